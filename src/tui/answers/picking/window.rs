//! Lines that may not fit their room: they follow the cursor, scroll, and can be clicked.

use super::Target;
use crate::tui::paint::{Painter, cells, columns};
use crate::wording::{Line, Span, Tone};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub(super) struct Window {
    /// How many rows the student has scrolled down from where the cursor puts the lines.
    scrolled: Cell<isize>,
    /// Where the last frame drew what can be clicked.
    targets: RefCell<Vec<(Rect, Target)>>,
}

/// Which end of the lines is shown when none has the cursor.
#[derive(Clone, Copy)]
pub(super) enum Resting {
    AtTheTop,
    AtTheBottom,
}

impl Window {
    pub fn scroll(&mut self, rows: isize) {
        self.scrolled.set(self.scrolled.get() + rows);
    }

    pub fn follow_the_cursor(&mut self) {
        self.scrolled.set(0);
    }

    /// For a frame that does not draw this window.
    pub fn hide(&self) {
        self.targets.borrow_mut().clear();
    }

    pub fn clicked(&self, event: MouseEvent) -> Option<Target> {
        if event.kind != MouseEventKind::Down(MouseButton::Left) {
            return None;
        }
        let position = Position::new(event.column, event.row);
        let targets = self.targets.borrow();
        let (_, target) = targets.iter().find(|(area, _)| area.contains(position))?;
        Some(*target)
    }

    /// The lines are in the painter's glyphs already. The last column is kept for the arrows that say there is more.
    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>, lines: &[Line], resting: Resting) {
        self.hide();
        let (room, edge) = columns(area, area.width.saturating_sub(1));
        if room.is_empty() {
            return;
        }
        let height = usize::from(room.height);
        let top = self.top(lines, height, resting);
        for (row, line) in lines.iter().skip(top).take(height).enumerate() {
            painter.line(room, row, line.clone());
            self.note_targets(room, row, line);
        }
        if top > 0 {
            painter.line(edge, 0, Span::new("▲", Tone::Dim));
        }
        if top + height < lines.len() {
            painter.line(edge, height - 1, Span::new("▼", Tone::Dim));
        }
    }

    /// The first line in sight. Scrolling past either end is forgotten.
    fn top(&self, lines: &[Line], height: usize, resting: Resting) -> usize {
        let lowest = lines.len().saturating_sub(height);
        let first_with = |tone: Tone| {
            let has_tone = |line: &Line| line.0.iter().any(|span| span.tone == tone);
            lines.iter().position(has_tone)
        };
        // Without a cursor, the first line that is marked wrong is the one to see.
        let wanted = first_with(Tone::Chosen).or(first_with(Tone::Conflict));
        let followed = match (wanted, resting) {
            // It keeps two rows below it, where the children of a leaf will be.
            (Some(row), _) => (row + 3).saturating_sub(height).min(row).min(lowest),
            (None, Resting::AtTheTop) => 0,
            (None, Resting::AtTheBottom) => lowest,
        };
        let top = followed
            .saturating_add_signed(self.scrolled.get())
            .min(lowest);
        self.scrolled
            .set(top.cast_signed() - followed.cast_signed());
        top
    }

    fn note_targets(&self, room: Rect, row: usize, line: &Line) {
        let mut x = room.x;
        for span in &line.0 {
            let width = cells(span.width()).min(room.right() - x);
            if let Some(&target) = span.link.as_ref().and_then(|link| link.fact::<Target>()) {
                let area = Rect::new(x, room.y + cells(row), width, 1);
                self.targets.borrow_mut().push((area, target));
            }
            x += width;
        }
    }
}

/// Each line wrapped to a window of this width, with its later rows indented.
pub(super) fn wrapped(lines: Vec<Line>, painter: &Painter<'_>, width: u16) -> Vec<Line> {
    const INDENT: usize = 6;
    let width = usize::from(width.saturating_sub(1));
    let mut rows = Vec::new();
    for line in lines {
        rows.extend(painter.look.glyphs.line(line).wrapped(width, INDENT));
    }
    rows
}
