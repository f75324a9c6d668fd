//! "Why?": selecting a fact, reading its reason, and following that back to the grammar.

use super::{Focus, PanelId, Stepper};
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tui::widgets::pane::Pane;
use crate::wording::{Line, Link, say};

#[derive(Default)]
pub(super) struct Inquiry {
    pub is_on: bool,
    /// The facts asked about, each named in the reason for the one before.
    pub trail: Vec<Link>,
    pub reason: Vec<Line>,
    /// The pane whose selection the reason started from.
    came_from: Option<Focus>,
}

impl Stepper {
    pub(super) fn end_inquiry(&mut self) {
        self.inquiry = Inquiry::default();
        self.story.deselect();
        for pane in self.panes.iter_mut().flatten() {
            pane.deselect();
        }
        self.light_step();
    }

    /// Starts from what the step names, or else from the pane in focus.
    pub(super) fn begin_inquiry(&mut self, context: &mut Context) {
        if !self.select_named_fact() {
            self.with_focused(Pane::select_first);
        }
        self.inquiry.is_on = self.selected().is_some();
        if self.inquiry.is_on {
            self.explain_selection();
        } else {
            context.say(say!(
                "Nothing in this pane has a reason to ask for. {key} goes to the next.",
                key = Command::NextPane.key()
            ));
        }
    }

    /// Selects the first fact of the sentence that some pane has in sight.
    fn select_named_fact(&mut self) -> bool {
        // A fact is at home in the earliest pane that can locate it, and only mentioned in the others.
        let mut ids = self.panel_ids();
        ids.retain(|&id| self.pane(id).is_some_and(Pane::is_shown) || id.chapter == self.chapter);
        ids.sort_by_key(|&id| self.focus != Focus::Panel(id));
        for index in 0..self.lighting.named {
            let fact = self.lighting.facts[index].clone();
            let mut candidates = ids.clone();
            candidates.sort_by_key(|&id| !self.locates(id, &fact));
            for id in candidates {
                let focus = Focus::Panel(id);
                if self.with_pane(focus, |pane, panel| pane.select_followed(panel, index)) {
                    // The step keys stay with their chapter.
                    self.focus = focus;
                    return true;
                }
            }
        }
        false
    }

    fn locates(&self, id: PanelId, fact: &Link) -> bool {
        let panels = self.panels(id.chapter);
        panels
            .get(id.index)
            .is_some_and(|panel| (panel.locate)(fact).is_some())
    }

    pub(super) fn carry_inquiry_along(&mut self) {
        if self.inquiry.is_on {
            self.with_focused(Pane::select_first);
            self.explain_selection();
        }
    }

    pub(super) fn inquire_into_click(&mut self) {
        match self.selected() {
            Some(fact) if self.trial.is_none() => {
                if self.focus != Focus::Story {
                    self.inquiry.trail.clear();
                }
                self.inquiry.is_on = true;
                self.ask(fact);
            }
            _ => self.end_inquiry(),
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
        if self.focus != Focus::Story
            && let Some(fact) = self.selected()
        {
            self.inquiry.trail.clear();
            self.ask(fact);
        }
    }

    /// Shows a fact and lights it up, in the first chapter that has it.
    pub fn point_at(&mut self, fact: Link) {
        for id in self.panel_ids() {
            if id.chapter > 0 && self.locates(id, &fact) {
                self.turn_to(Focus::Panel(id));
                break;
            }
        }
        self.light(self.lighting_of([&fact], &[]), None);
    }

    fn ask(&mut self, fact: Link) {
        let reason = match self.lesson.why(&fact) {
            Some(reason) => reason,
            None => vec![say!("There is nothing more behind this.")],
        };
        let named = [&fact]
            .into_iter()
            .chain(reason.iter().flat_map(Line::links));
        self.light(self.lighting_of(named, &[]), Some(self.focus));
        self.inquiry.trail.push(fact);
        self.inquiry.reason = reason;
        self.story.restart();
        if self.focus == Focus::Story {
            self.with_focused(Pane::select_first);
        }
    }

    pub(super) fn follow(&mut self, context: &mut Context) {
        let names_other_facts = self.lighting.named > 1;
        match (self.focus, self.selected()) {
            (Focus::Story, Some(fact)) => self.ask(fact),
            (Focus::Panel(_), _) if names_other_facts => {
                self.inquiry.came_from = Some(self.focus);
                self.focus = Focus::Story;
                self.with_focused(Pane::select_first);
            }
            _ => context.say(say!(
                "This reason rests on no other fact. {key} goes back.",
                key = Command::Back.key()
            )),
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
            _ => {
                self.end_inquiry();
                if self.position.is_some() {
                    self.enter();
                }
            }
        }
    }
}
