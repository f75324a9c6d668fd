//! Wires in a grid of cells. A cell's character follows from the ways that lead out of it.

use crate::figure::Room;
use crate::wording::{Span, Tone};

const LEFT: u8 = 1;
const RIGHT: u8 = 2;
const UP: u8 = 4;
const DOWN: u8 = 8;
/// By the sum of the ways out.
const SIGNS: [char; 16] = [
    ' ', '─', '─', '─', '│', '┘', '└', '┴', '│', '┐', '┌', '┬', '│', '┤', '├', '┼',
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Default)]
struct Wire {
    ways: u8,
    tone: Tone,
}

pub(super) struct Wires {
    rows: Vec<Vec<Wire>>,
}

impl Wires {
    pub fn new(size: Room) -> Self {
        Self {
            rows: vec![vec![Wire::default(); size.width]; size.height],
        }
    }

    /// Each point is in the row or in the column of the one before it.
    pub fn run(&mut self, points: &[Cell], tone: Tone) {
        for pair in points.windows(2) {
            let Cell { row, column } = pair[0];
            for left in column.min(pair[1].column)..column.max(pair[1].column) {
                self.open(row, left, RIGHT, tone);
                self.open(row, left + 1, LEFT, tone);
            }
            for upper in row.min(pair[1].row)..row.max(pair[1].row) {
                self.open(upper, column, DOWN, tone);
                self.open(upper + 1, column, UP, tone);
            }
        }
    }

    /// Gives the tail of a wire one more way out, towards the state in the cell beside it.
    pub fn attach(&mut self, tail: Cell, state: Cell, tone: Tone) {
        let way = if state.row < tail.row {
            UP
        } else if state.row > tail.row {
            DOWN
        } else if state.column < tail.column {
            LEFT
        } else {
            RIGHT
        };
        self.open(tail.row, tail.column, way, tone);
    }

    fn open(&mut self, row: usize, column: usize, way: u8, tone: Tone) {
        let wire = &mut self.rows[row][column];
        wire.ways |= way;
        if tone != Tone::Plain {
            wire.tone = tone;
        }
    }

    /// Makes room for a label or an arrowhead.
    pub fn erase(&mut self, first: Cell, width: usize) {
        for wire in self.rows[first.row]
            .iter_mut()
            .skip(first.column)
            .take(width)
        {
            *wire = Wire::default();
        }
    }

    /// Each unbroken stretch of one tone, and where it starts.
    pub fn spans(&self) -> Vec<(Cell, Span)> {
        let are_alike = |left: &Wire, right: &Wire| {
            left.tone == right.tone && (left.ways == 0) == (right.ways == 0)
        };
        let mut spans = Vec::new();
        for (row, wires) in self.rows.iter().enumerate() {
            let mut column = 0;
            for stretch in wires.chunk_by(are_alike) {
                if stretch[0].ways != 0 {
                    let text: String = stretch
                        .iter()
                        .map(|wire| SIGNS[usize::from(wire.ways)])
                        .collect();
                    spans.push((Cell { row, column }, Span::new(text, stretch[0].tone)));
                }
                column += stretch.len();
            }
        }
        spans
    }
}
