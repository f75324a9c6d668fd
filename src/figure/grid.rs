//! A table laid out in character cells: its first column, then a run of the others.

use super::{Glyphs, Table};
use crate::wording::{Line, Tone};
use std::ops::Range;

const GAP: usize = 2;
/// A table with this few columns is squeezed into the room there is, rather than scrolled.
const FEW_COLUMNS: usize = 5;
const NARROWEST: usize = 10;

pub(crate) struct Grid<'t, 'a> {
    table: &'t Table<'a>,
    glyphs: Glyphs,
    /// The columns after the first that are laid out.
    pub columns: Range<usize>,
    widths: Vec<usize>,
}

impl<'t, 'a> Grid<'t, 'a> {
    pub fn whole(table: &'t Table<'a>, glyphs: Glyphs) -> Self {
        Self::measured(table, glyphs, 0..table.rows, 1..table.columns.max(1))
    }

    /// As many columns from `first` on as fit, each as wide as these rows need.
    pub fn fitting(
        table: &'t Table<'a>,
        glyphs: Glyphs,
        rows: Range<usize>,
        first: usize,
        room: usize,
    ) -> Self {
        let first = first.min(table.columns.saturating_sub(1)).max(1);
        let at_most = table
            .columns
            .min(first + room / (table.least_width + GAP) + 1)
            .max(first);
        let mut grid = Self::measured(table, glyphs, rows, first..at_most);
        if table.columns <= FEW_COLUMNS {
            while grid.width() > room
                && let Some(widest) = grid
                    .widths
                    .iter_mut()
                    .max()
                    .filter(|widest| **widest > NARROWEST)
            {
                *widest = (*widest - 1).min(room);
            }
        }
        grid.widths[0] = grid.widths[0].min(room / 2).max(1);
        while grid.width() > room && grid.columns.len() > 1 {
            grid.columns.end -= 1;
            grid.widths.pop();
        }
        let excess = grid.width().saturating_sub(room);
        grid.widths
            .iter_mut()
            .skip(1)
            .for_each(|only| *only = only.saturating_sub(excess).max(2));
        grid
    }

    fn measured(
        table: &'t Table<'a>,
        glyphs: Glyphs,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Self {
        let mut widths = vec![table.least_width; columns.len() + 1];
        widths[0] = 1;
        let mut grid = Self {
            table,
            glyphs,
            columns,
            widths: Vec::new(),
        };
        for cells in [grid.headings()]
            .into_iter()
            .chain(rows.map(|row| grid.cells(row)))
        {
            widths
                .iter_mut()
                .zip(cells)
                .for_each(|(width, cell)| *width = cell.width().max(*width));
        }
        grid.widths = widths;
        grid
    }

    fn shown(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(0).chain(self.columns.clone())
    }

    fn width(&self) -> usize {
        self.shown()
            .zip(&self.widths)
            .map(|(column, width)| self.gap(column).width() + width)
            .sum()
    }

    fn gap(&self, column: usize) -> Line {
        match column {
            0 => Line::default(),
            _ if self.table.divider == Some(column) => {
                self.glyphs.line(Line::from(" │ ").toned(Tone::Dim))
            }
            _ => " ".repeat(GAP).into(),
        }
    }

    fn headings(&self) -> Vec<Line> {
        self.shown()
            .map(|column| {
                self.glyphs
                    .line((self.table.heading)(column))
                    .toned(Tone::Strong)
            })
            .collect()
    }

    fn cells(&self, row: usize) -> Vec<Line> {
        let cells = match self.columns.start {
            1 => (self.table.cells)(row, 0..self.columns.end),
            _ => [
                (self.table.cells)(row, 0..1),
                (self.table.cells)(row, self.columns.clone()),
            ]
            .concat(),
        };
        cells
            .into_iter()
            .map(|cell| self.glyphs.line(cell))
            .collect()
    }

    pub fn heading(&self) -> Vec<Line> {
        self.lines(self.headings())
    }

    pub fn row(&self, row: usize) -> Vec<Line> {
        self.lines(self.cells(row))
    }

    fn lines(&self, cells: Vec<Line>) -> Vec<Line> {
        let mut wrapped: Vec<_> = cells
            .into_iter()
            .zip(&self.widths)
            .map(|(cell, &width)| cell.wrapped(width, 1).into_iter())
            .collect();
        let height = wrapped
            .iter()
            .map(ExactSizeIterator::len)
            .max()
            .unwrap_or(0);
        let line = |_| {
            let mut line = Line::default();
            for ((column, parts), &width) in self.shown().zip(&mut wrapped).zip(&self.widths) {
                let part = parts.next().unwrap_or_default();
                let lead = if self.table.right_aligned == Some(column) {
                    width.saturating_sub(part.width())
                } else {
                    0
                };
                line = line
                    .and(self.gap(column))
                    .and(Line::from(" ".repeat(lead)).and(part).padded(width));
            }
            line
        };
        (0..height).map(line).collect()
    }
}
