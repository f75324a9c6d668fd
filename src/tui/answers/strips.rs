//! Lines of small pieces that wrap, scroll to the cursor, and can be clicked.

use crate::figure::Glyphs;
use crate::tui::paint::{Beyond, Painter, SELECTED, cells, rows};
use crate::wording::Line;
use crossterm::event::{MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::{Cell, RefCell};

/// The pieces of one frame. A `Target` is what a click on a piece selects.
pub(super) struct Strips<Target> {
    glyphs: Glyphs,
    width: usize,
    pieces: Vec<Placed<Target>>,
    x: usize,
    y: usize,
    /// Where a line goes on once it wraps.
    indent: usize,
    /// The last line that must be in sight.
    cursor_line: usize,
    caret: Option<usize>,
}

struct Placed<Target> {
    x: usize,
    y: usize,
    line: Line,
    target: Target,
    is_selected: bool,
}

/// What is kept from one frame to the next.
pub(super) struct Viewport<Target> {
    top: Cell<usize>,
    drawn: RefCell<Vec<(Rect, Target)>>,
}

impl<Target: Copy> Viewport<Target> {
    pub fn new() -> Self {
        Self {
            top: Cell::new(0),
            drawn: RefCell::default(),
        }
    }

    pub fn clicked(&self, event: MouseEvent) -> Option<Target> {
        if !matches!(event.kind, MouseEventKind::Down(_)) {
            return None;
        }
        let pointer = Position::new(event.column, event.row);
        let drawn = self.drawn.borrow();
        let (_, target) = drawn.iter().find(|(area, _)| area.contains(pointer))?;
        Some(*target)
    }
}

impl<Target: Copy> Strips<Target> {
    pub fn new(area: Rect, painter: &Painter<'_>) -> Self {
        Self {
            glyphs: painter.look.glyphs,
            width: usize::from(area.width),
            pieces: Vec::new(),
            x: 0,
            y: 0,
            indent: 0,
            cursor_line: 0,
            caret: None,
        }
    }

    pub fn put(&mut self, piece: impl Into<Line>, target: Target) {
        let line = self.glyphs.line(piece.into());
        let width = line.width();
        if self.x + width > self.width && self.x > self.indent {
            self.x = self.indent;
            self.y += 1;
        }
        self.pieces.push(Placed {
            x: self.x,
            y: self.y,
            line,
            target,
            is_selected: false,
        });
        self.x += width;
    }

    /// Puts the cursor on the last piece.
    pub fn select(&mut self) {
        self.cursor_line = self.y;
        if let Some(piece) = self.pieces.last_mut() {
            piece.is_selected = true;
        }
    }

    /// Puts the cursor after the last piece.
    pub fn place_caret(&mut self) {
        self.cursor_line = self.y;
        self.caret = Some(self.x);
    }

    pub fn indent_here(&mut self) {
        self.indent = self.x.min(self.width / 2);
    }

    pub fn end_line(&mut self) {
        self.x = 0;
        self.y += 1;
        self.indent = 0;
    }

    /// Gives the room that is left under the lines.
    pub fn draw(
        self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        viewport: &Viewport<Target>,
    ) -> Rect {
        // Where not all of it fits, the last row is for the arrows that say so.
        let overflows = self.y > usize::from(area.height) && area.height > 1;
        let (shown, _) = rows(area, area.height - u16::from(overflows));
        let height = usize::from(shown.height).max(1);
        let top = viewport.top.get().min(self.y.saturating_sub(height));
        let top = top.clamp(
            (self.cursor_line + 1).saturating_sub(height),
            self.cursor_line,
        );
        viewport.top.set(top);

        let place = |x: usize, y: usize, width: usize| {
            let x = shown.x.saturating_add(cells(x));
            Rect::new(x, shown.y + cells(y - top), cells(width), 1).intersection(shown)
        };
        let mut drawn = Vec::new();
        for piece in self.pieces {
            if !(top..top + height).contains(&piece.y) {
                continue;
            }
            let cell = place(piece.x, piece.y, piece.line.width());
            if cell.is_empty() {
                continue;
            }
            painter.line(cell, 0, piece.line);
            if piece.is_selected && focused {
                painter.buffer.set_style(cell, SELECTED);
            }
            drawn.push((cell, piece.target));
        }
        viewport.drawn.replace(drawn);

        if let Some(x) = self.caret {
            let cell = place(x, self.cursor_line, 1);
            if focused && !cell.is_empty() {
                painter.cursor = Some(cell.as_position());
            }
        }
        if overflows {
            let beyond = Beyond {
                up: top > 0,
                down: top + height < self.y,
                ..Beyond::default()
            };
            painter.more(shown, beyond);
        }
        rows(area, cells(self.y)).1
    }
}
