//! What an exercise screen does more while it is a mock exam: it runs the clock, and has the paper marked.

use super::work::Report;
use super::{ExerciseScreen, points};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::Reader;
use crate::tutor::session::{ExamResult, Gaps};
use crate::tutor::sitting::Sitting;
use crate::tutor::{Exercise, Marked, Verdict};
use crate::wording::{Line, Phrase, Tone, phrase, say};
use std::time::{Duration, Instant};

/// How far the student is in handing the paper in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HandingIn {
    NotAsked,
    /// Asking once more confirms it.
    AskedOnce,
    Done,
}

pub(super) fn status(sitting: &Sitting) -> Line {
    if let Some(mark) = sitting.mark {
        return say!("{mark} out of 30", mark = mark.to_string());
    }
    let left = sitting.seconds_left();
    say!(
        "{time} left",
        time = format!("{}:{:02}", left / 60, left % 60)
    )
}

pub(super) fn gaps_warning(gaps: &Gaps) -> Line {
    let mut warning = Line::default();
    if !gaps.blank.is_empty() {
        warning.add_sentence(say!("Blank: {parts}.", parts = gaps.blank.join(", ")));
    }
    if !gaps.unreadable.is_empty() {
        warning.add_sentence(say!(
            "Not in the shape asked for: {parts}.",
            parts = gaps.unreadable.join(", ")
        ));
    }
    warning.then(say!(
        "{key} again hands the paper in, for good.",
        key = Command::HandIn.key()
    ))
}

fn verdict_word(verdict: Verdict) -> Phrase {
    match verdict {
        Verdict::Right => phrase!("right"),
        Verdict::Wrong => phrase!("wrong"),
        Verdict::Blank => phrase!("blank"),
        Verdict::Unreadable => phrase!("unreadable"),
    }
}

pub(super) fn result_sheet(exercise: &Exercise, result: &ExamResult) -> Reader {
    let mut lines = Vec::new();
    for (question, part) in exercise.questions.iter().zip(&result.parts) {
        let share = say!(
            "{earned} of {worth}",
            earned = format!("{:>5}", points(part.earned)),
            worth = format!("{:<6}", points(part.worth)),
        );
        lines.push(
            format!(
                "{:4}{:38}{share}{}",
                question.id,
                question.kind.title,
                verdict_word(part.verdict)
            )
            .into(),
        );
    }
    lines.push(Line::default());
    let closing = say!(
        "The paper's {points} points are scaled to 30. Each part now shows its feedback, and {key} its solution.",
        key = Command::Solution.key(),
        points = exercise.points().to_string(),
    );
    lines.push(closing.toned(Tone::Dim));
    Reader::new(
        say!("{mark} out of 30", mark = result.mark.to_string()),
        lines,
    )
}

impl ExerciseScreen {
    pub(super) fn is_handed_in(&self) -> bool {
        self.handing_in == HandingIn::Done
    }

    pub(super) fn ask_to_hand_in(&mut self, context: &Context) {
        if self.handing_in == HandingIn::NotAsked {
            self.handing_in = HandingIn::AskedOnce;
            self.mark_paper(context, Report::Gaps);
        } else {
            self.hand_in(context);
        }
    }

    /// Anything but a second request to hand in takes the first one back.
    pub(super) fn go_on_sitting(&mut self) {
        if self.handing_in == HandingIn::AskedOnce {
            self.handing_in = HandingIn::NotAsked;
        }
    }

    fn hand_in(&mut self, context: &Context) {
        self.handing_in = HandingIn::Done;
        self.mark_paper(context, Report::Paper);
    }

    fn mark_paper(&mut self, context: &Context, report: fn(Vec<Marked>) -> Report) {
        let exercise = self.session.exercise().clone();
        let answers = self.session.answers().clone();
        let conventions = context.store.settings.conventions;
        self.marking = Some(Job::start(&context.waker, move |limits| {
            match exercise.mark(&answers, conventions, limits) {
                Ok(marks) => report(marks),
                Err(refusal) => Report::Refused(refusal),
            }
        }));
    }

    pub(super) fn run_clock(&mut self, context: &mut Context) {
        if self.session.sitting().is_none() || self.is_handed_in() {
            return;
        }
        let seconds = self.counted_to.elapsed().as_secs();
        self.counted_to += Duration::from_secs(seconds);
        self.session.pass_time(seconds, &mut context.store);
        if self.session.is_over() {
            self.hand_in(context);
        }
    }

    /// When the clock next shows another second.
    pub(super) fn next_second(&self) -> Option<Duration> {
        if !self.session.is_being_sat() || self.is_handed_in() {
            return None;
        }
        let next = self.counted_to + Duration::from_secs(1);
        Some(next.saturating_duration_since(Instant::now()))
    }
}
