//! Which pane the keys and the mouse go to.

use super::{EditorPane, Focus, PanelId, Stepper};
use crate::figure::Panel;
use crate::tui::widgets::pane::Pane;
use crossterm::event::MouseEvent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Forwards,
    Backwards,
}

impl Way {
    /// The next of so many places in a circle.
    fn after(self, place: usize, count: usize) -> usize {
        match self {
            Self::Forwards => (place + 1) % count,
            Self::Backwards => (place + count - 1) % count,
        }
    }
}

impl Stepper {
    pub fn turn_to(&mut self, focus: Focus) {
        self.focus = focus;
        match focus {
            Focus::Panel(PanelId { chapter, .. }) if chapter > 0 => self.chapter = chapter,
            Focus::Panel(_) | Focus::Story => {}
            Focus::Outside => {
                self.trial = None;
                self.next_beat = None;
                self.end_inquiry();
            }
        }
    }

    /// Leaves the editor for the construction that is on show.
    pub fn enter(&mut self) {
        self.turn_to(Focus::Panel(PanelId::first_of(self.chapter)));
    }

    /// Goes round the lesson's panes, the sentence, the input and the editor.
    pub(super) fn cycle_panes(&mut self, way: Way, editor: EditorPane) {
        if self.focus == Focus::Outside && way == Way::Forwards {
            return self.enter();
        }
        let mut stops = Vec::new();
        let mut given = Vec::new();
        for id in self.panel_ids() {
            if id.chapter > 0 {
                stops.push(Focus::Panel(id));
            } else if !self.layout.editor_replaces_given() {
                given.push(Focus::Panel(id));
            }
        }
        stops.push(Focus::Story);
        stops.append(&mut given);
        if editor == EditorPane::Present {
            stops.push(Focus::Outside);
        }
        let place = stops.iter().position(|&stop| stop == self.focus);
        self.turn_to(stops[way.after(place.unwrap_or(0), stops.len())]);
        self.carry_inquiry_along();
    }

    /// Goes round the tabs. The chapter is shown finished, and the next step is its first.
    pub(super) fn cycle_chapters(&mut self, way: Way) {
        let tabs = self.panes.len() - 1;
        if tabs > 0 {
            self.open_chapter(1 + way.after(self.chapter.saturating_sub(1), tabs));
        }
    }

    fn open_chapter(&mut self, chapter: usize) {
        self.chapter = chapter;
        self.enter();
        self.go(None);
        self.layout.rearrange();
    }

    pub(super) fn with_focused<T: Default>(
        &mut self,
        act: impl FnOnce(&mut Pane, &Panel<'_>) -> T,
    ) -> T {
        self.with_pane(self.focus, act)
    }

    pub(super) fn with_pane<T: Default>(
        &mut self,
        focus: Focus,
        act: impl FnOnce(&mut Pane, &Panel<'_>) -> T,
    ) -> T {
        match focus {
            Focus::Outside => T::default(),
            Focus::Story => {
                let panel = self.story_panel();
                act(&mut self.story, &panel)
            }
            Focus::Panel(PanelId { chapter, index }) => {
                let lesson = self.lesson.clone();
                let panels = lesson.chapters[chapter].panels(self.steps_shown(chapter));
                let Some(mut panel) = panels.into_iter().nth(index) else {
                    return T::default();
                };
                let pane = &mut self.panes[chapter][index];
                if self.diagrams {
                    let node = pane.followed_block(&panel);
                    panel = panel.pictured(node);
                }
                act(pane, &panel)
            }
        }
    }

    pub fn mouse(&mut self, event: MouseEvent) {
        let mut under = None;
        if self.story.is_under(event) {
            under = Some(Focus::Story);
        }
        for id in self.panel_ids() {
            if self.panes[id.chapter][id.index].is_under(event) {
                under = Some(Focus::Panel(id));
            }
        }
        let Some(focus) = under else { return };
        let is_click = self.with_pane(focus, |pane, panel| pane.mouse(panel, event));
        if is_click {
            self.turn_to(focus);
            self.inquire_into_click();
        }
    }
}
