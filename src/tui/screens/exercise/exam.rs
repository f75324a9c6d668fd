//! What an exercise screen does more while it is a mock exam: it runs the clock, and has the paper marked.

use super::result::ResultPage;
use super::work::Report;
use super::{ExerciseScreen, Page};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tutor::Marked;
use crate::tutor::session::{Gaps, Session};
use crate::tutor::sitting::Sitting;
use crate::wording::{Line, say};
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

/// Says the time and the total of a paper that is begun or resumed.
pub(super) fn announce(session: &Session, context: &mut Context) {
    if let Some(sitting) = session.sitting()
        && !session.is_over()
    {
        context.say(sitting.terms(session.exercise()));
    }
}

impl ExerciseScreen {
    pub(super) fn is_handed_in(&self) -> bool {
        self.handing_in == HandingIn::Done
    }

    pub(super) fn ask_to_hand_in(&mut self, context: &Context) {
        if self.handing_in == HandingIn::NotAsked {
            self.handing_in = HandingIn::AskedOnce;
            self.find_gaps(context);
        } else {
            self.hand_in(context);
        }
    }

    /// Anything but a second request to hand in takes the first one back.
    pub(super) fn go_on_sitting(&mut self) {
        if self.handing_in == HandingIn::AskedOnce {
            self.handing_in = HandingIn::NotAsked;
            self.marking = None;
        }
    }

    fn find_gaps(&mut self, context: &Context) {
        let exercise = self.session.exercise().clone();
        let answers = self.session.answers().clone();
        let conventions = context.store.settings.conventions;
        self.marking = Some(Job::start(&context.waker, move |limits| {
            Gaps::of(&exercise, &answers, conventions, limits)
                .map_or_else(Report::Refused, Report::Gaps)
        }));
    }

    fn hand_in(&mut self, context: &Context) {
        // When the time is up, what is half entered still counts.
        if self.session.is_being_sat() {
            self.rest();
        }
        self.handing_in = HandingIn::Done;
        self.typed_ahead.clear();
        if self.page == Page::Parts {
            self.page = Page::Result;
        }
        let exercise = self.session.exercise().clone();
        let answers = self.session.answers().clone();
        let conventions = context.store.settings.conventions;
        self.marking = Some(Job::start(&context.waker, move |limits| {
            let marks = exercise.mark(&answers, conventions, limits);
            marks.map_or_else(Report::Refused, Report::Paper)
        }));
    }

    pub(super) fn take_marks(&mut self, marks: Vec<Marked>, context: &mut Context) {
        let result = self.session.hand_in(marks, &mut context.store);
        self.result = Some(ResultPage::new(result));
        // The part is set again, as it was marked and with all that the exam withheld.
        let part = match self.page {
            Page::PastAttempt => self.index,
            Page::Parts | Page::Result => self.session.part_to_do(),
        };
        self.turn_to(part, context);
    }

    pub(super) fn run_clock(&mut self, context: &mut Context) {
        if self.session.sitting().is_none() || self.is_handed_in() {
            return;
        }
        let seconds = self.clock.read(Instant::now());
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
        Some(
            self.clock
                .next_second()
                .saturating_duration_since(Instant::now()),
        )
    }
}
