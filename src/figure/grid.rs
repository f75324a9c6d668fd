//! A table laid out in character cells: its first column, then some of the others.

use super::{Glyphs, Table};
use crate::wording::{Line, Tone};

const GAP: usize = 2;
/// A table with this few columns is squeezed into the room there is, rather than scrolled.
const FEW_COLUMNS: usize = 5;
const NARROWEST: usize = 10;

/// What stands between two columns.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ruling {
    /// Spaces, so that a printed table can be copied and read back.
    Open,
    /// A line for the eye to follow.
    Ruled,
}

#[derive(Clone, Copy)]
struct Column {
    index: usize,
    width: usize,
}

pub(crate) struct Grid<'t, 'a> {
    table: &'t Table<'a>,
    glyphs: Glyphs,
    ruling: Ruling,
    /// From left to right. The first is the one that names the rows.
    columns: Vec<Column>,
}

impl<'t, 'a> Grid<'t, 'a> {
    pub fn whole(table: &'t Table<'a>, glyphs: Glyphs) -> Self {
        let others: Vec<usize> = (1..table.columns).collect();
        Self::measured(table, glyphs, Ruling::Open, 0..table.rows, &others)
    }

    /// As many of the `wanted` columns as fit, the first ones first, each as wide as these rows need.
    pub fn fitting(
        table: &'t Table<'a>,
        glyphs: Glyphs,
        rows: &[usize],
        wanted: impl Iterator<Item = usize>,
        room: usize,
    ) -> Self {
        let at_most = room / (table.least_width + GAP) + 1;
        let mut wanted: Vec<usize> = wanted.take(at_most).collect();
        let mut grid = Self::measured(table, glyphs, Ruling::Ruled, rows.iter().copied(), &wanted);
        if table.columns <= FEW_COLUMNS {
            grid.squeeze(room);
        }
        if grid.width() > room {
            grid.columns[0].width = grid.columns[0].width.min(room / 2).max(1);
        }

        // Give up the columns that are wanted least.
        while grid.width() > room && wanted.len() > 1 {
            let given_up = wanted.pop();
            grid.columns.retain(|column| Some(column.index) != given_up);
        }

        // A single column that is still too wide has its cells wrapped.
        let excess = grid.width().saturating_sub(room);
        if let [_, only] = &mut grid.columns[..] {
            only.width = only.width.saturating_sub(excess).max(2);
        }
        grid
    }

    fn measured(
        table: &'t Table<'a>,
        glyphs: Glyphs,
        ruling: Ruling,
        rows: impl Iterator<Item = usize>,
        others: &[usize],
    ) -> Self {
        let mut columns = vec![Column { index: 0, width: 1 }];
        for &index in others {
            let width = table.least_width;
            columns.push(Column { index, width });
        }
        columns.sort_by_key(|column| column.index);
        let mut grid = Self {
            table,
            glyphs,
            ruling,
            columns,
        };
        grid.widen_for(&grid.headings());
        for row in rows {
            grid.widen_for(&grid.cells(row));
        }
        grid
    }

    fn widen_for(&mut self, cells: &[Line]) {
        for (column, cell) in self.columns.iter_mut().zip(cells) {
            column.width = column.width.max(cell.width());
        }
    }

    /// Narrows the widest column, a cell at a time, for as long as that helps.
    fn squeeze(&mut self, room: usize) {
        while self.width() > room {
            match self.columns.iter_mut().max_by_key(|column| column.width) {
                Some(widest) if widest.width > NARROWEST => {
                    widest.width = (widest.width - 1).min(room);
                }
                _ => return,
            }
        }
    }

    /// The columns that are laid out, from left to right.
    pub fn shown(&self) -> Vec<usize> {
        self.columns.iter().map(|column| column.index).collect()
    }

    pub fn width(&self) -> usize {
        let mut width = 0;
        for (place, column) in self.columns.iter().enumerate() {
            width += self.gap(place).chars().count() + column.width;
        }
        width
    }

    /// What stands to the left of the column at this place.
    fn gap(&self, place: usize) -> &'static str {
        if place == 0 {
            return "";
        }
        let index = self.columns[place].index;
        let is_divider = self.table.divider == Some(index);
        let skips_some = index > self.columns[place - 1].index + 1;
        match self.ruling {
            Ruling::Open if is_divider => " │ ",
            Ruling::Open => "  ",
            Ruling::Ruled if skips_some => " ┊ ",
            Ruling::Ruled if is_divider => "║ ",
            Ruling::Ruled if place == 1 || self.table.columns <= FEW_COLUMNS => " │ ",
            Ruling::Ruled => "│ ",
        }
    }

    /// One for each column that is laid out.
    pub fn headings(&self) -> Vec<Line> {
        let mut headings = Vec::new();
        for column in &self.columns {
            let heading = (self.table.heading)(column.index);
            headings.push(self.glyphs.line(heading).toned(Tone::Strong));
        }
        headings
    }

    /// One for each column that is laid out.
    pub fn cells(&self, row: usize) -> Vec<Line> {
        let mut cells = Vec::with_capacity(self.columns.len());
        let are_neighbours = |left: &Column, right: &Column| left.index + 1 == right.index;
        for run in self.columns.chunk_by(are_neighbours) {
            let first = run[0].index;
            for cell in (self.table.cells)(row, first..first + run.len()) {
                cells.push(self.glyphs.line(cell));
            }
        }
        cells
    }

    pub fn heading(&self) -> Vec<Line> {
        self.lines(self.headings())
    }

    pub fn row(&self, row: usize) -> Vec<Line> {
        self.lines(self.cells(row))
    }

    /// Cells side by side, in as many lines as the tallest is wrapped to.
    pub fn lines(&self, cells: Vec<Line>) -> Vec<Line> {
        let mut wrapped = Vec::with_capacity(cells.len());
        let mut height = 0;
        for (cell, column) in cells.into_iter().zip(&self.columns) {
            let parts = cell.wrapped(column.width, 1);
            height = height.max(parts.len());
            wrapped.push(parts.into_iter());
        }

        let mut lines = vec![Line::default(); height];
        for line in &mut lines {
            for (place, parts) in wrapped.iter_mut().enumerate() {
                let gap = Line::from(self.gap(place));
                if self.ruling == Ruling::Ruled || self.table.divider == Some(place) {
                    line.push(self.glyphs.line(gap).toned(Tone::Dim));
                } else {
                    line.push(gap);
                }
                let column = self.columns[place];
                let part = parts.next().unwrap_or_default();
                let padding = " ".repeat(column.width.saturating_sub(part.width()));
                if self.table.right_aligned == Some(column.index) {
                    line.push(padding);
                    line.push(part);
                } else {
                    line.push(part);
                    line.push(padding);
                }
            }
        }
        lines
    }
}
