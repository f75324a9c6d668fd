//! The panes that keep the given data and the earlier answers in sight, and follow what the student is working from.

use super::layout::{FOLDED, FRAME_COLUMNS, FRAME_ROWS};
use crate::figure::{Glyphs, Room};
use crate::tui::answers::Subject;
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::widgets::pane::{Lighting, Pane};
use crate::tutor::in_sight::Exhibit;
use crate::wording::{Line, Link, Span, Tone, text};
use crossterm::event::MouseEvent;
use ratatui::layout::{Position, Rect};
use std::cell::Cell;

#[derive(Default)]
pub(super) struct Exhibits {
    exhibits: Vec<Exhibit>,
    /// One for each exhibit.
    windows: Vec<Window>,
}

#[derive(Default)]
struct Window {
    pane: Pane,
    lit: Vec<Link>,
    /// Where it was last drawn, with its frame.
    area: Cell<Rect>,
}

impl Window {
    fn room(&self) -> Room {
        let area = self.area.get();
        Room {
            width: usize::from(area.width.saturating_sub(FRAME_COLUMNS).max(4)),
            height: usize::from(area.height.saturating_sub(FRAME_ROWS)),
        }
    }
}

impl Exhibits {
    pub fn new(exhibits: Vec<Exhibit>) -> Self {
        let windows = exhibits.iter().map(|_| Window::default()).collect();
        Self { exhibits, windows }
    }

    pub fn all(&self) -> &[Exhibit] {
        &self.exhibits
    }

    /// A pane that the student has scrolled stays put until its subject changes.
    pub fn follow(&mut self, subject: &Subject) {
        for (exhibit, window) in self.exhibits.iter().zip(&mut self.windows) {
            let facts = exhibit.facts_about(subject.state.as_deref(), subject.symbol.as_deref());
            if facts != window.lit {
                window.lit.clone_from(&facts);
                let named = facts.len();
                window.pane.follow(&Lighting { facts, named });
            }
        }
    }

    pub fn scroll(&mut self, index: usize, command: Command, glyphs: Glyphs) {
        let window = &mut self.windows[index];
        let panel = self.exhibits[index].panel(window.room(), glyphs);
        window.pane.scroll(&panel, command);
    }

    pub fn under(&self, event: MouseEvent) -> Option<usize> {
        let position = Position::new(event.column, event.row);
        let mut windows = self.windows.iter();
        windows.position(|window| window.area.get().contains(position))
    }

    /// True for a click.
    pub fn mouse(&mut self, index: usize, event: MouseEvent, glyphs: Glyphs) -> bool {
        let window = &mut self.windows[index];
        let panel = self.exhibits[index].panel(window.room(), glyphs);
        let is_click = window.pane.mouse(&panel, event);
        // Nothing here has a reason to ask for.
        window.pane.deselect();
        is_click
    }

    pub fn draw(&self, areas: &[Rect], painter: &mut Painter<'_>, focus: Option<usize>) {
        for (index, &area) in areas.iter().enumerate() {
            let exhibit = &self.exhibits[index];
            let window = &self.windows[index];
            window.area.set(area);
            if area.is_empty() {
                continue;
            }
            if area.height == FOLDED {
                let title = text![" ▸ ", &exhibit.title];
                let key = Span::new(format!("{} ", Command::Look.key()), Tone::Dim);
                painter.ends(area, title, Line::from(key));
                continue;
            }
            let panel = exhibit.panel(window.room(), painter.look.glyphs);
            let is_focused = focus == Some(index);
            window
                .pane
                .draw(area, painter, &panel, is_focused, &window.lit);
        }
    }
}
