//! Rows of character cells, filled from any place in any order.

use crate::wording::{Line, Span};

#[derive(Default)]
pub(crate) struct Canvas {
    rows: Vec<Vec<(usize, Span)>>,
}

impl Canvas {
    /// What is put must not overlap what is there.
    pub fn put(&mut self, mut column: usize, row: usize, text: impl Into<Line>) {
        self.rows
            .resize_with(self.rows.len().max(row + 1), Vec::new);
        for span in text.into().0 {
            let width = span.width();
            self.rows[row].push((column, span));
            column += width;
        }
    }

    pub fn lines(self) -> Vec<Line> {
        let line = |mut spans: Vec<(usize, Span)>| {
            spans.sort_by_key(|(column, _)| *column);
            let (mut line, mut used) = (Line::default(), 0);
            for (column, span) in spans {
                line.push(" ".repeat(column.saturating_sub(used)));
                used = used.max(column) + span.width();
                line.push(span);
            }
            line
        };
        self.rows.into_iter().map(line).collect()
    }
}
