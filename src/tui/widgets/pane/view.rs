//! The part of a figure that a pane has in sight.

use super::sheet::{LineOrigin, ScreenLine, Sheet, TableCell, TableWindow};
use crate::figure::flow::BlockSizes;
use crate::figure::{Easel, Figure, Glyphs, Panel, Room};
use crate::tui::keys::Command;
use crate::wording::{Line, Link};
use ratatui::layout::Rect;

/// How many characters a figure moves sideways for one key. A table moves by a column.
const PAN: usize = 8;
/// What a pane is taken to have until it is first drawn.
const USUAL_ROOM: Room = Room {
    width: 76,
    height: 12,
};

#[derive(Clone)]
pub(super) enum Rows {
    From(LineOrigin),
    /// What lies between these is folded away.
    Only(Vec<LineOrigin>),
}

impl Default for Rows {
    fn default() -> Self {
        Self::From(LineOrigin::default())
    }
}

#[derive(Clone, Default)]
pub(super) struct View {
    /// The inside of the frame when the pane was last drawn.
    pub inside: Rect,
    pub glyphs: Glyphs,
    pub sizes: Option<BlockSizes>,
    pub rows: Rows,
    /// How many characters, or columns of a table, are out of sight to the left.
    pub left: usize,
    /// Columns of a table that are shown however far apart they are.
    pub pinned_columns: Vec<usize>,
    pub lit_cells: Vec<TableCell>,
    /// What is to be kept in sight, the most wanted first.
    pub facts: Vec<Link>,
    /// How many of those facts are named. The others only go along with them.
    pub named: usize,
}

impl View {
    /// The size that the figure has, between a gutter on the left and a margin on the right.
    pub fn room(&self) -> Room {
        if self.inside.is_empty() {
            return USUAL_ROOM;
        }
        Room {
            width: usize::from(self.inside.width).saturating_sub(2).max(4),
            height: usize::from(self.inside.height),
        }
    }

    /// How many lines there are under the heading.
    pub fn height(&self, sheet: &Sheet<'_>) -> usize {
        self.room()
            .height
            .saturating_sub(sheet.heading.len())
            .max(1)
    }

    pub fn top(&self) -> LineOrigin {
        match &self.rows {
            Rows::From(top) => *top,
            Rows::Only(kept) => kept.first().copied().unwrap_or_default(),
        }
    }

    pub fn unfold(&mut self) {
        self.rows = Rows::From(self.top());
        self.pinned_columns.clear();
    }

    pub fn sheet<'a>(&self, panel: &'a Panel<'_>) -> Sheet<'a> {
        self.sheet_pointing_at(panel, Vec::new())
    }

    pub fn sheet_pointing_at<'a>(
        &self,
        panel: &'a Panel<'_>,
        lit_cells: Vec<TableCell>,
    ) -> Sheet<'a> {
        let room = self.room();
        let rows = match &self.rows {
            Rows::From(top) => (top.block..top.block + room.height).collect(),
            Rows::Only(kept) => kept.iter().map(|origin| origin.block).collect(),
        };
        let mut columns = Vec::new();
        if let Figure::Table(table) = &panel.figure {
            let first = (self.left + 1).min(table.columns.saturating_sub(1)).max(1);
            columns.extend(
                self.pinned_columns
                    .iter()
                    .filter(|&&column| column < table.columns),
            );
            let others = (first..table.columns).take(room.width);
            columns.extend(others.filter(|column| !self.pinned_columns.contains(column)));
        }
        let easel = Easel {
            glyphs: self.glyphs,
            room,
            named: &self.facts,
        };
        let window = TableWindow {
            rows,
            columns,
            lit_cells,
        };
        Sheet::of(&panel.figure, easel, self.sizes.as_ref(), window)
    }

    /// The lines in sight, from the top down.
    pub fn lines(&self, sheet: &Sheet<'_>) -> Vec<ScreenLine> {
        let height = self.height(sheet);
        match &self.rows {
            Rows::From(top) => sheet.down(*top).take(height).collect(),
            Rows::Only(kept) => {
                let lines = kept.iter().filter_map(|&origin| sheet.line_at(origin));
                lines.take(height).collect()
            }
        }
    }

    /// How many characters are cut off each line. A table leaves out whole columns instead.
    pub fn pan(&self, sheet: &Sheet<'_>) -> usize {
        match sheet.columns {
            Some(_) => 0,
            None => self.left,
        }
    }

    pub fn has_more_right(
        &self,
        panel: &Panel<'_>,
        sheet: &Sheet<'_>,
        lines: &[ScreenLine],
    ) -> bool {
        if let (Figure::Table(table), Some(shown)) = (&panel.figure, &sheet.columns) {
            return shown.last().is_some_and(|last| last + 1 < table.columns);
        }
        let edge = self.left + self.room().width + 1;
        lines.iter().any(|line| goes_past(&line.line, edge))
    }

    pub fn scroll(&mut self, panel: &Panel<'_>, command: Command) {
        self.unfold();
        let sheet = self.sheet(panel);
        let top = self.top();
        let page = self.height(&sheet).saturating_sub(1).max(1);
        let sideways = if sheet.columns.is_some() { 1 } else { PAN };
        let new_top = match command {
            Command::Up => sheet.up(top).next(),
            Command::Down => sheet.down(top).nth(1),
            Command::PageUp => sheet.up(top).take(page).last(),
            Command::PageDown => sheet.down(top).take(page + 1).last(),
            Command::PanLeft | Command::Left => {
                self.left = self.left.saturating_sub(sideways);
                None
            }
            Command::PanRight | Command::Right => {
                if self.has_more_right(panel, &sheet, &self.lines(&sheet)) {
                    self.left += sideways;
                }
                None
            }
            _ => None,
        };
        if let Some(line) = new_top {
            self.rows = Rows::From(line.origin);
        }
    }

    /// Scrolls back so that the figure's last line is the last in sight.
    pub fn end_with_last_line(&mut self, sheet: &Sheet<'_>) {
        let end = LineOrigin::at(sheet.len, 0);
        let top = sheet.up(end).take(self.height(sheet)).last();
        self.rows = Rows::From(top.map(|line| line.origin).unwrap_or_default());
    }
}

fn goes_past(line: &Line, column: usize) -> bool {
    if line.width() <= column {
        return false;
    }
    let beyond = line.clipped(column, usize::MAX / 2);
    beyond.0.iter().any(|span| !span.text.trim().is_empty())
}
