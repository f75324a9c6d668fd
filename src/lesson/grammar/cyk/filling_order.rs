//! The order in which a lesson fills the cells. Any order will do in which a cell comes after the cells of its parts.

use crate::theory::parsing::cyk::CykCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FillingOrder {
    /// All cells of length 1 from left to right, then those of length 2, and so on.
    ByLength,
    /// As each symbol is read, the cells that end with it, the shortest first.
    Online,
}

impl FillingOrder {
    /// The cell that a step fills. None past the last step.
    pub fn cell_at(self, step: usize, word_length: usize) -> Option<CykCell> {
        let mut steps_left = step;
        match self {
            Self::ByLength => {
                for length in 1..=word_length {
                    let cells_of_length = word_length - length + 1;
                    if steps_left < cells_of_length {
                        let start = steps_left;
                        return Some(CykCell { start, length });
                    }
                    steps_left -= cells_of_length;
                }
            }
            Self::Online => {
                // As many cells end with a symbol as there are symbols up to it.
                for end in 1..=word_length {
                    if steps_left < end {
                        let length = steps_left + 1;
                        let start = end - length;
                        return Some(CykCell { start, length });
                    }
                    steps_left -= end;
                }
            }
        }
        None
    }

    /// The step that fills a cell.
    pub fn step_of(self, cell: CykCell, word_length: usize) -> usize {
        match self {
            Self::ByLength => {
                // The rows from this length on are a smaller triangle.
                let not_shorter = cell_count(word_length - cell.length + 1);
                cell_count(word_length) - not_shorter + cell.start
            }
            // The cells that end earlier are the table of the word before this cell's last symbol.
            Self::Online => cell_count(cell.end() - 1) + cell.length - 1,
        }
    }
}

/// How many cells the table of a word has.
pub(super) fn cell_count(word_length: usize) -> usize {
    word_length * (word_length + 1) / 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_fills_a_cell_of_its_own() {
        for order in [FillingOrder::ByLength, FillingOrder::Online] {
            for word_length in 0..7 {
                let steps = cell_count(word_length);
                for step in 0..steps {
                    let cell = order.cell_at(step, word_length).unwrap();
                    assert!(cell.end() <= word_length);
                    assert_eq!(order.step_of(cell, word_length), step);
                }
                assert_eq!(order.cell_at(steps, word_length), None);
            }
        }
    }
}
