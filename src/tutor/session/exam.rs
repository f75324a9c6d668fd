//! What a session does more while it is a mock exam: the clock, handing in, and the total.

use super::{MarkedAnswer, Session, is_attempt};
use crate::notation::source::tidy;
use crate::tutor::sitting::{FULL_MARK, Sitting};
use crate::tutor::store::Store;
use crate::tutor::{Exercise, Marked, Verdict};

/// The clock is saved this often, in seconds.
const SAVED_EVERY: u64 = 5;

/// The ids of the parts that would earn nothing as they stand. Whether an answer can be read says nothing of whether
/// it is right, so these may be shown before the paper is handed in.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Gaps {
    pub blank: Vec<String>,
    pub unreadable: Vec<String>,
}

impl Gaps {
    pub fn of(exercise: &Exercise, marks: &[Marked]) -> Self {
        let mut gaps = Self::default();
        for (question, marked) in exercise.questions.iter().zip(marks) {
            match marked.verdict {
                Verdict::Blank => gaps.blank.push(question.id.clone()),
                Verdict::Unreadable => gaps.unreadable.push(question.id.clone()),
                Verdict::Right | Verdict::Wrong => {}
            }
        }
        gaps
    }
}

/// A paper after marking, with its points scaled to the full mark.
pub(crate) struct ExamResult {
    pub parts: Vec<PartResult>,
    /// To one decimal.
    pub mark: f64,
}

pub(crate) struct PartResult {
    pub earned: f64,
    pub worth: f64,
    pub verdict: Verdict,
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
        let scale = FULL_MARK / f64::from(self.exercise.points());
        let mut results = Vec::new();
        for (part, marked) in marks.into_iter().enumerate() {
            let worth = f64::from(self.exercise.questions[part].points) * scale;
            results.push(PartResult {
                earned: marked.score() * worth,
                worth,
                verdict: marked.verdict,
            });

            let checked = MarkedAnswer {
                answer: tidy(self.answer(part)),
                marked,
            };
            if is_first_time && is_attempt(&checked.marked) {
                self.record(part, &checked, store);
            }
            self.parts[part].best = Some(checked.marked.score());
            self.parts[part].last_marked = Some(checked);
        }

        let total: f64 = results.iter().map(|result| result.earned).sum();
        let mark = (total * 10.0).round() / 10.0;
        if let Some(sitting) = &mut self.sitting {
            sitting.mark = Some(mark);
        }
        self.save(store);
        ExamResult {
            parts: results,
            mark,
        }
    }
}
