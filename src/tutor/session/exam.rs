//! What a session does more while it is a mock exam: the clock, the gaps, and handing in.

use super::{ExamResult, MarkedAnswer, Session, is_attempt};
use crate::lesson::{Conventions, Refusal};
use crate::notation::source::tidy;
use crate::theory::limits::Limits;
use crate::tutor::sitting::Sitting;
use crate::tutor::store::Store;
use crate::tutor::{Answers, Disclosure, Exercise, Marked};
use std::time::{Duration, Instant};

/// The clock is saved this often, in seconds.
const SAVED_EVERY: u64 = 5;
/// The clock is read every second. After a longer silence than this, dotto was stopped without notice.
const LONGEST_SILENCE: u64 = 3;

/// The ids of the parts that would earn nothing as they stand. Whether an answer can be read says nothing of whether
/// it is right, so these may be shown before the paper is handed in.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Gaps {
    pub blank: Vec<String>,
    pub unreadable: Vec<String>,
}

impl Gaps {
    /// Each answer is read as its part was shown. Read against a model answer, it would tell what that holds.
    pub fn of(
        exercise: &Exercise,
        answers: &Answers,
        conventions: Conventions,
        limits: &Limits,
    ) -> Result<Self, Refusal> {
        let mut gaps = Self::default();
        for (part, question) in exercise.questions.iter().enumerate() {
            let answer = answers.get(&question.id).map_or("", String::as_str);
            if tidy(answer).trim().is_empty() {
                gaps.blank.push(question.id.clone());
                continue;
            }
            let task = exercise.task_as_sat(part, answers, conventions, limits)?;
            if !task.rests_on_model() && task.as_read(answer, limits)?.fault.is_some() {
                gaps.unreadable.push(question.id.clone());
            }
        }
        Ok(gaps)
    }
}

/// Counts the seconds for which a paper is open and dotto is running.
pub(crate) struct Clock {
    counted_to: Instant,
}

impl Clock {
    pub fn starting(now: Instant) -> Self {
        Self { counted_to: now }
    }

    /// The whole seconds that have passed since it was last read.
    pub fn read(&mut self, now: Instant) -> u64 {
        let seconds = now.saturating_duration_since(self.counted_to).as_secs();
        self.counted_to += Duration::from_secs(seconds);
        if seconds > LONGEST_SILENCE {
            0
        } else {
            seconds
        }
    }

    pub fn next_second(&self) -> Instant {
        self.counted_to + Duration::from_secs(1)
    }
}

impl Session {
    pub fn sitting(&self) -> Option<&Sitting> {
        self.sitting.as_ref()
    }

    /// Whether this is an exam that has no mark yet.
    pub fn is_being_sat(&self) -> bool {
        self.sitting
            .as_ref()
            .is_some_and(|sitting| sitting.mark.is_none())
    }

    /// Whether this is an exam that takes no more answers, since its time is up or it was handed in.
    pub fn is_over(&self) -> bool {
        let Some(sitting) = &self.sitting else {
            return false;
        };
        sitting.mark.is_some() || sitting.seconds_left() == 0
    }

    pub fn pass_time(&mut self, seconds: u64, store: &mut Store) {
        if self.is_over() {
            return;
        }
        let Some(sitting) = &mut self.sitting else {
            return;
        };
        let before = sitting.seconds_used;
        sitting.seconds_used += seconds;
        if sitting.seconds_used / SAVED_EVERY > before / SAVED_EVERY {
            sitting.keep(&self.exercise, store);
        }
    }

    /// Takes the marks of the whole paper. Only its answers are kept, so a paper that is reopened is marked again;
    /// its attempts are recorded just the first time.
    pub fn hand_in(&mut self, marks: Vec<Marked>, store: &mut Store) -> ExamResult {
        let is_first_time = self.is_being_sat();
        let result = ExamResult::of(&self.exercise, &marks);
        for (part, marked) in marks.into_iter().enumerate() {
            let checked = MarkedAnswer {
                answer: tidy(self.answer(part)),
                marked,
            };
            if is_first_time && is_attempt(&checked.marked) {
                self.record(part, &checked, store);
            }
            self.parts[part].disclosure = Disclosure::All;
            self.parts[part].best = Some(checked.marked.score());
            self.parts[part].last_marked = Some(checked);
        }

        if let Some(sitting) = &mut self.sitting {
            sitting.mark = Some(result.mark);
        }
        self.save(store);
        result
    }
}
