//! Rows of character cells, filled from any place in any order.

use crate::wording::{Line, Span};

struct PlacedSpan {
    column: usize,
    span: Span,
}

#[derive(Default)]
pub(crate) struct Canvas {
    rows: Vec<Vec<PlacedSpan>>,
}

impl Canvas {
    /// What is put must not overlap what is there.
    pub fn put(&mut self, mut column: usize, row: usize, text: impl Into<Line>) {
        if self.rows.len() <= row {
            self.rows.resize_with(row + 1, Vec::new);
        }
        for span in text.into().0 {
            let width = span.width();
            self.rows[row].push(PlacedSpan { column, span });
            column += width;
        }
    }

    pub fn lines(self) -> Vec<Line> {
        self.rows.into_iter().map(line_of).collect()
    }
}

/// The spans from left to right, with spaces in the gaps.
fn line_of(mut row: Vec<PlacedSpan>) -> Line {
    row.sort_by_key(|placed| placed.column);
    let mut line = Line::default();
    let mut used = 0;
    for PlacedSpan { column, span } in row {
        line.push(" ".repeat(column.saturating_sub(used)));
        used = used.max(column) + span.width();
        line.push(span);
    }
    line
}
