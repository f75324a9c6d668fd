//! The figures that are drawn whole, to fit the room that they are given, and not row by row.

use super::{Figure, Glyphs, board, diagram, tree};
use crate::wording::{Line, Link};

/// A size in character cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Room {
    pub width: usize,
    pub height: usize,
}

impl Room {
    pub const UNLIMITED: Self = Self {
        width: usize::MAX / 4,
        height: usize::MAX / 4,
    };

    pub fn taken_by(lines: &[Line]) -> Self {
        Self {
            width: lines.iter().map(Line::width).max().unwrap_or(0),
            height: lines.len(),
        }
    }

    pub fn holds(self, other: Self) -> bool {
        other.width <= self.width && other.height <= self.height
    }
}

/// What a drawing is fitted to.
#[derive(Clone, Copy)]
pub(crate) struct Easel<'a> {
    pub glyphs: Glyphs,
    pub room: Room,
    /// A drawing that leaves something out keeps these facts.
    pub named: &'a [Link],
}

/// None for a list or a table. A drawing that cannot be made small enough is larger than its room.
pub(crate) fn draw(figure: &Figure<'_>, easel: Easel<'_>) -> Option<Vec<Line>> {
    match figure {
        Figure::List(_) | Figure::Table(_) => None,
        Figure::Board(board) => Some(board::draw(board, easel)),
        Figure::Trees(trees) => Some(tree::draw(trees, easel.glyphs, easel.room.width)),
        Figure::Diagram(graph) => Some(diagram::draw(graph, easel)),
    }
}
