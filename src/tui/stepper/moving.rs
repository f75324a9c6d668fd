//! Going from step to step, by hand or by itself, and lighting what each step names.

use super::{Bookmark, Focus, PanelId, Stepper};
use crate::lesson::Fork;
use crate::tui::widgets::pane::Lighting;
use crate::wording::Link;
use std::time::{Duration, Instant};

/// A step on a real grammar can name hundreds of terminals, which no screen could show.
const MOST_NAMED: usize = 48;
const PACE: Duration = Duration::from_millis(900);

impl Stepper {
    /// The facts that are lit, the most important first.
    pub fn lit(&self) -> &[Link] {
        &self.lighting.facts
    }

    /// Goes to the first step of the method's own construction.
    pub fn begin(&mut self) {
        self.enter();
        self.go(None);
        self.step_on();
    }

    /// Puts the last chapter at its start, ready to be stepped. If an earlier one opens the word, that is taken.
    pub fn begin_last(&mut self) {
        let last = self.lesson.main_chapters() - 1;
        self.chapter = self.lesson.opening_of_the_word().unwrap_or(last);
        self.enter();
        self.go_to_start();
    }

    pub(super) fn go_to_start(&mut self) {
        let chapter = self.chapter;
        self.go(Some(Bookmark { chapter, done: 0 }));
    }

    fn end_of(&self, chapter: usize) -> Bookmark {
        let done = self.len(chapter);
        Bookmark { chapter, done }
    }

    pub(super) fn go(&mut self, position: Option<Bookmark>) {
        self.position = position;
        self.story.restart();
        self.reset_trial();
        match position {
            None => self.next_beat = None,
            Some(Bookmark { chapter, .. }) => {
                let looks_elsewhere =
                    matches!(self.focus, Focus::Panel(id) if id.chapter != chapter);
                if self.chapter != chapter || looks_elsewhere {
                    self.turn_to(Focus::Panel(PanelId::first_of(chapter)));
                }
            }
        }
        self.end_inquiry();
    }

    /// Lights what the last step names, and has every pane bring it into sight.
    pub(super) fn light_step(&mut self) {
        let lighting = match self.position {
            Some(Bookmark { chapter, done }) if done > 0 => {
                let step = self.lesson.chapters[chapter].step(done - 1);
                self.lighting_of(step.sentence.links(), &step.setting)
            }
            _ => Lighting::default(),
        };
        self.light(lighting, None);
    }

    pub(super) fn lighting_of<'a>(
        &self,
        named: impl IntoIterator<Item = &'a Link>,
        setting: &[Link],
    ) -> Lighting {
        let mut facts: Vec<Link> = Vec::new();
        for fact in named.into_iter().take(MOST_NAMED) {
            if !facts.contains(fact) {
                facts.push(fact.clone());
            }
        }
        let named = facts.len();
        facts.extend_from_slice(setting);
        Lighting {
            facts: self.lesson.with_companions(&facts),
            named,
        }
    }

    /// A pane in which the student is selecting stays where it is.
    pub(super) fn light(&mut self, lighting: Lighting, staying: Option<Focus>) {
        for id in self.panel_ids() {
            if staying != Some(Focus::Panel(id)) {
                self.panes[id.chapter][id.index].follow(&lighting);
            }
        }
        self.lighting = lighting;
    }

    /// The position, if it is in the chapter that the step keys work on.
    pub(super) fn position_in_chapter(&self) -> Option<Bookmark> {
        self.position
            .filter(|position| position.chapter == self.chapter)
    }

    pub(super) fn step_on(&mut self) {
        let has_steps = |&chapter: &usize| self.len(chapter) > 0;
        let next = match self.position_in_chapter() {
            Some(Bookmark { chapter, done }) if done < self.len(chapter) => {
                let done = done + 1;
                Some(Bookmark { chapter, done })
            }
            Some(Bookmark { chapter, .. }) => {
                let later = (chapter + 1..self.lesson.main_chapters()).find(has_steps);
                later.map(|chapter| Bookmark { chapter, done: 0 })
            }
            None => {
                let first = (self.chapter..self.panes.len()).find(has_steps);
                first.map(|chapter| Bookmark { chapter, done: 1 })
            }
        };
        if next.is_none() {
            self.trial = None;
        }
        self.go(next);
    }

    pub(super) fn step_back(&mut self) {
        let before = match self.position_in_chapter() {
            Some(Bookmark { chapter, done: 0 }) => {
                match (0..chapter).rfind(|&earlier| self.len(earlier) > 0) {
                    Some(earlier) => Some(self.end_of(earlier)),
                    None => self.position,
                }
            }
            Some(Bookmark { chapter, done }) => {
                let done = done - 1;
                Some(Bookmark { chapter, done })
            }
            None => {
                let chapter = self.chapter;
                let done = self.len(chapter).checked_sub(1);
                done.map(|done| Bookmark { chapter, done })
            }
        };
        self.go(before);
    }

    pub(super) fn fork(&self) -> Option<Fork> {
        let Bookmark { chapter, done } = self.position.unwrap_or(self.end_of(self.chapter));
        self.lesson.chapters[chapter].fork(done)
    }

    /// Takes an option of the open fork, counted from 0.
    pub fn pick(&mut self, option: usize) {
        let Some(fork) = self.fork() else { return };
        let Some(picked) = fork.options.into_iter().nth(option) else {
            return;
        };
        if self.position.is_none() {
            self.position = Some(self.end_of(self.chapter));
        }
        self.chosen = Some(picked.choices);
        self.steps_on_arrival = true;
    }

    /// Takes a step and sets the time of the next. Playing stops at the end, and at a fork.
    pub(super) fn beat(&mut self) {
        self.step_on();
        self.next_beat = None;
        if self.position.is_some() && self.fork().is_none() {
            self.next_beat = Some(Instant::now() + PACE);
        }
    }

    pub fn poll(&mut self) {
        if self.next_beat.is_some_and(|beat| beat <= Instant::now()) {
            self.beat();
        }
    }

    pub fn next_tick(&self) -> Option<Duration> {
        let beat = self.next_beat?;
        Some(beat.saturating_duration_since(Instant::now()))
    }
}
