//! "Why?": selecting a fact, reading its reason, and following that back to the grammar.

use super::{Focus, Stepper};
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::widgets::pane::Pane;
use crate::wording::{Line, Link};

#[derive(Default)]
pub(super) struct Inquiry {
    pub is_on: bool,
    /// The facts asked about, each named in the reason for the one before.
    pub trail: Vec<Link>,
    pub reason: Vec<Line>,
    /// The last fact and those that its reason names.
    pub lit: Vec<Link>,
    came_from: Option<Focus>,
}

impl Stepper {
    pub fn lit(&self) -> &[Link] {
        &self.inquiry.lit
    }

    pub(super) fn end_inquiry(&mut self) {
        self.inquiry = Inquiry::default();
        self.panes
            .iter_mut()
            .flatten()
            .chain([&mut self.story])
            .for_each(Pane::deselect);
    }

    pub(super) fn begin_inquiry(&mut self, context: &mut Context) {
        self.with_focused(Pane::select_first);
        self.inquiry.is_on = self.selected().is_some();
        match self.inquiry.is_on {
            true => self.explain_selection(),
            false => {
                context.say("Nothing in this pane has a reason to ask for. Tab goes to the next.")
            }
        }
    }

    pub(super) fn carry_inquiry_along(&mut self) {
        if self.inquiry.is_on {
            self.with_focused(Pane::select_first);
            self.explain_selection();
        }
    }

    pub(super) fn inquire_into_click(&mut self) {
        match self.selected().filter(|_| self.trial.is_none()) {
            Some(fact) => {
                if self.focus != Focus::Story {
                    self.inquiry.trail.clear();
                }
                self.inquiry.is_on = true;
                self.ask(fact);
            }
            None => self.end_inquiry(),
        }
    }

    fn selected(&mut self) -> Option<Link> {
        self.with_focused(|pane, panel| pane.selected(panel))
    }

    pub(super) fn move_selection(&mut self, command: Command) {
        self.with_focused(|pane, panel| pane.move_selection(panel, command));
        self.explain_selection();
    }

    /// In a figure the reason follows the selection. In the reason itself it waits for Enter.
    fn explain_selection(&mut self) {
        if let Some(fact) = self.selected().filter(|_| self.focus != Focus::Story) {
            self.inquiry.trail.clear();
            self.ask(fact);
        }
    }

    /// Scrolls each pane to the first of these facts that it shows.
    fn bring_into_sight(&self, facts: &[Link], except: Option<Focus>) {
        for chapter in 0..self.panes.len() {
            for (index, panel) in self.panels(chapter).iter().enumerate() {
                let block = facts
                    .iter()
                    .find_map(&panel.locate)
                    .filter(|_| except != Some(Focus::Panel { chapter, index }));
                block
                    .into_iter()
                    .for_each(|block| self.panes[chapter][index].reveal(block));
            }
        }
    }

    /// Shows a fact and lights it up, in the first chapter that has it.
    pub fn point_at(&mut self, fact: Link) {
        let has_it = |&chapter: &usize| {
            self.panels(chapter)
                .iter()
                .any(|panel| (panel.locate)(&fact).is_some())
        };
        if let Some(chapter) = (1..self.panes.len()).find(has_it) {
            self.turn_to(Focus::Panel { chapter, index: 0 });
        }
        self.inquiry.lit = vec![fact];
        self.bring_into_sight(&self.inquiry.lit, None);
    }

    fn ask(&mut self, fact: Link) {
        let reason = self
            .lesson
            .why(&fact)
            .unwrap_or_else(|| vec!["There is nothing more behind this.".into()]);
        let lit: Vec<_> = [&fact]
            .into_iter()
            .chain(reason.iter().flat_map(Line::links))
            .cloned()
            .collect();
        self.bring_into_sight(&lit, Some(self.focus));
        self.inquiry.trail.push(fact);
        (self.inquiry.reason, self.inquiry.lit) = (reason, lit);
        self.story.restart();
        if self.focus == Focus::Story {
            self.with_focused(Pane::select_first);
        }
    }

    pub(super) fn follow(&mut self, context: &mut Context) {
        let names_facts = self.inquiry.lit.len() > 1;
        match (self.focus, self.selected()) {
            (Focus::Story, Some(fact)) => self.ask(fact),
            (Focus::Panel { .. }, _) if names_facts => {
                (self.inquiry.came_from, self.focus) = (Some(self.focus), Focus::Story);
                self.with_focused(Pane::select_first);
            }
            _ => context.say("This reason rests on no other fact. Esc goes back."),
        }
    }

    pub(super) fn retreat(&mut self) {
        self.inquiry.trail.pop();
        match (self.inquiry.trail.pop(), self.inquiry.came_from) {
            (Some(earlier), _) => self.ask(earlier),
            (None, Some(pane)) if self.focus == Focus::Story => {
                self.focus = pane;
                self.explain_selection();
            }
            _ => self.end_inquiry(),
        }
    }
}
