//! What an exercise screen does more while it is a mock exam: the clock, and handing in.

use super::view::points;
use super::{ExerciseScreen, Report};
use crate::notation::source::tidy;
use crate::tui::jobs::Job;
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::Reader;
use crate::tutor::sitting::{FULL_MARK, Sitting};
use crate::tutor::store::{self, Attempt};
use crate::tutor::{Marked, Verdict};
use crate::wording::{Line, Tone};
use std::time::{Duration, Instant};

pub(super) struct Exam {
    pub sitting: Sitting,
    counted_to: Instant,
    is_confirming: bool,
    is_marking: bool,
}

impl Exam {
    pub fn new(sitting: Sitting) -> Self {
        Self {
            sitting,
            counted_to: Instant::now(),
            is_confirming: false,
            is_marking: false,
        }
    }

    pub fn status(&self) -> Line {
        let left = self.sitting.seconds_left();
        self.sitting
            .mark
            .map_or_else(
                || format!("{}:{:02} left ", left / 60, left % 60),
                |mark| format!("{mark} out of 30 "),
            )
            .into()
    }

    pub fn next_tick(&self) -> Option<Duration> {
        self.sitting
            .mark
            .is_none()
            .then(|| Duration::from_secs(1).saturating_sub(self.counted_to.elapsed()))
    }
}

impl ExerciseScreen {
    pub(super) fn is_being_sat(&self) -> bool {
        self.exam
            .as_ref()
            .is_some_and(|exam| exam.sitting.mark.is_none())
    }

    pub(super) fn is_handed_in(&self) -> bool {
        self.exam.as_ref().is_some_and(|exam| exam.is_marking)
    }

    pub(super) fn ask_to_hand_in(&mut self, context: &mut Context) {
        if self
            .exam
            .as_mut()
            .is_some_and(|exam| std::mem::replace(&mut exam.is_confirming, true))
        {
            return self.hand_in(context);
        }
        let (exercise, answers, conventions) = (
            self.exercise.clone(),
            self.answers.clone(),
            context.store.settings.conventions,
        );
        self.marking = Some(Job::start(&context.waker, move |limits| {
            let marks = exercise
                .mark(&answers, conventions, limits)
                .unwrap_or_default();
            let with = |verdict: Verdict, what: &str| {
                let parts = exercise
                    .questions
                    .iter()
                    .zip(&marks)
                    .filter(|(_, marked)| marked.verdict == verdict);
                let ids: Vec<_> = parts.map(|(question, _)| question.id.as_str()).collect();
                if ids.is_empty() {
                    String::new()
                } else {
                    format!("{what}: {}. ", ids.join(", "))
                }
            };
            // Whether an answer reads says nothing of whether it is right, so this gives nothing away.
            Report::Gaps(
                with(Verdict::Blank, "Blank")
                    + &with(Verdict::Unreadable, "Not in the shape asked for"),
            )
        }));
    }

    pub(super) fn is_answered(&self, index: usize) -> bool {
        self.answers
            .get(&self.exercise.questions[index].id)
            .is_some_and(|answer| !answer.trim().is_empty())
    }

    pub(super) fn go_on_sitting(&mut self) {
        self.exam
            .iter_mut()
            .for_each(|exam| exam.is_confirming = false);
    }

    fn hand_in(&mut self, context: &Context) {
        self.exam.iter_mut().for_each(|exam| exam.is_marking = true);
        let (exercise, answers, conventions) = (
            self.exercise.clone(),
            self.answers.clone(),
            context.store.settings.conventions,
        );
        self.marking = Some(Job::start(&context.waker, move |limits| {
            let marks = exercise.mark(&answers, conventions, limits);
            if limits.go_on().is_err() {
                return Report::Cancelled;
            }
            Report::Paper(marks.unwrap_or_default())
        }));
    }

    /// A paper that was handed in is marked again when it is reopened, since only its answers are kept.
    pub(super) fn run_clock(&mut self, context: &mut Context) {
        const SAVED_EVERY: u64 = 5;
        let Some(exam) = self.exam.as_mut().filter(|exam| !exam.is_marking) else {
            return;
        };
        let seconds = exam.counted_to.elapsed().as_secs();
        exam.counted_to += Duration::from_secs(seconds);
        exam.sitting.seconds_used += seconds;
        if exam.sitting.mark.is_some() || exam.sitting.seconds_left() == 0 {
            self.hand_in(context);
        } else if seconds > 0 && exam.sitting.seconds_used % SAVED_EVERY == 0 {
            exam.sitting.keep(&self.exercise, &mut context.store);
        }
    }

    pub(super) fn take_marks(&mut self, marks: Vec<Marked>, context: &mut Context) {
        let (is_new, scale) = (
            self.is_being_sat(),
            FULL_MARK / f64::from(self.exercise.points()),
        );
        let (mut total, mut lines) = (0.0, Vec::new());
        for ((question, part), marked) in self
            .exercise
            .questions
            .iter()
            .zip(&mut self.parts)
            .zip(marks)
        {
            let (answer, worth) = (
                tidy(self.answers.get(&question.id).map_or("", String::as_str)),
                f64::from(question.points) * scale,
            );
            if is_new && matches!(marked.verdict, Verdict::Right | Verdict::Wrong) {
                context.store.record(Attempt::at_part(
                    &self.exercise,
                    question,
                    &marked,
                    &answer,
                    store::now(),
                ));
            }
            total += marked.score() * worth;
            lines.push(
                format!(
                    "{:4}{:38}{:>5} of {:<6}{}",
                    question.id,
                    question.kind.title,
                    points(marked.score() * worth),
                    points(worth),
                    marked.verdict.key()
                )
                .into(),
            );
            (part.best, part.marked) = (Some(marked.score()), Some((marked, answer)));
        }
        let mark = (total * 10.0).round() / 10.0;
        for exam in self.exam.iter_mut() {
            exam.sitting.mark = Some(mark);
            exam.sitting.keep(&self.exercise, &mut context.store);
        }
        lines.extend([
            Line::default(),
            Line::from(format!(
                "The paper's {} points are scaled to 30. Each part now shows its feedback, and ^O its solution.",
                self.exercise.points()
            ))
            .toned(Tone::Dim),
        ]);
        context.open(Reader::new(format!("{mark} out of 30"), lines));
    }
}
