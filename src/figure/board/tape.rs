//! The columns that the tape and the trees share, and which of them are in sight.

use super::Board;
use super::fitting::ellipsis;
use crate::figure::canvas::Canvas;
use crate::figure::{Easel, Glyphs};
use crate::wording::Line;
use std::ops::Range;

const GAP: usize = 2;

/// How many cells beyond the head stay in sight, if they fit.
const CELLS_AHEAD: usize = 2;

/// The tape moves by this many cells at once, so that it stands still for most steps.
const STRIDE: usize = 4;

/// One for each cell of the tape, or for each leaf if those are more.
pub(super) struct Columns {
    pub shown: Range<usize>,
    /// Where each column would start if all were shown; then where one more would.
    starts: Vec<usize>,
    /// The room of an ellipsis at either end.
    margin: usize,
}

impl Columns {
    pub fn around_head(board: &Board, easel: Easel<'_>) -> Self {
        let mut starts = vec![0];
        let mut used = 0;
        for width in widths(board) {
            used += width + GAP;
            starts.push(used);
        }
        let count = starts.len() - 1;
        let mut columns = Self {
            shown: 0..count.min(board.head + 1 + CELLS_AHEAD),
            starts,
            margin: ellipsis(easel.glyphs).width() + 1,
        };

        // Give up what was read longest ago, and only then the cells beyond the head.
        let room = easel.room.width;
        while columns.width() > room && columns.shown.start < board.head {
            let is_far = columns.shown.start + 2 * STRIDE <= board.head;
            columns.shown.start += if is_far { STRIDE } else { 1 };
        }
        while columns.width() > room && columns.shown.end > board.head + 1 {
            columns.shown.end -= 1;
        }

        // Fill the rest of the room with what is still to come.
        let least_end = columns.shown.end;
        columns.shown.end = count;
        while columns.width() > room && columns.shown.end > least_end {
            columns.shown.end -= 1;
        }
        columns
    }

    /// Where a column that is in sight lies on the screen.
    pub fn extent(&self, column: usize) -> Range<usize> {
        let indent = if self.shown.start > 0 { self.margin } else { 0 };
        let start = indent + self.starts[column] - self.starts[self.shown.start];
        let width = self.starts[column + 1] - self.starts[column] - GAP;
        start..start + width
    }

    pub fn middle(&self, column: usize) -> usize {
        let extent = self.extent(column);
        extent.start + (extent.len() - 1) / 2
    }

    /// With the ellipses.
    pub fn width(&self) -> usize {
        let end = self.extent(self.shown.end - 1).end;
        let goes_on = self.shown.end + 1 < self.starts.len();
        if goes_on { end + self.margin } else { end }
    }

    /// The labels that are in sight, each in the middle of its column.
    pub fn line_of(&self, labels: &[Line], glyphs: Glyphs) -> Line {
        let mut canvas = Canvas::default();
        if self.shown.start > 0 {
            canvas.put(0, 0, ellipsis(glyphs));
        }
        for (column, label) in labels
            .iter()
            .enumerate()
            .take(self.shown.end)
            .skip(self.shown.start)
        {
            let start = self.middle(column) - label.width().saturating_sub(1) / 2;
            canvas.put(start, 0, label.clone());
        }
        if labels.len() > self.shown.end {
            canvas.put(self.extent(self.shown.end - 1).end + 1, 0, ellipsis(glyphs));
        }
        canvas.lines().pop().unwrap_or_default()
    }
}

/// A column is wide enough for its cell, its leaf, and each node that stands over that leaf.
fn widths(board: &Board) -> Vec<usize> {
    let nodes = &board.trees.nodes;
    let leaves = board.trees.leaves();
    let count = leaves.len().max(board.tape.len()).max(board.head + 1);
    let mut widths = vec![board.least_width.max(1); count];
    for (column, cell) in board.tape.iter().enumerate() {
        widths[column] = widths[column].max(cell.width());
    }

    let mut column_of = vec![0; nodes.len()];
    for (column, &leaf) in leaves.iter().enumerate() {
        column_of[leaf] = column;
    }
    for (index, node) in nodes.iter().enumerate().rev() {
        if !node.children.is_empty() {
            let middle_child = node.children[(node.children.len() - 1) / 2];
            column_of[index] = column_of[middle_child];
        }
        let column = column_of[index];
        widths[column] = widths[column].max(node.label.width());
    }
    widths
}
