//! A parse as it stands on a blackboard: trees over a tape, the tape's head, and a stack.
//!
//! ```text
//!  ┌───E───┐
//!  T   │   T
//! id   +  id   $
//!              ▲ next
//! ┌─╔═══╤═══╤═══╗
//! │0║E 1│+ 6│T 9║
//! └─╚═══╧═══╧═══╝ the handle of E → E + T
//! ```
//!
//! A board is plain data, and nothing checks that its parts agree, so it can show a parse that has gone wrong.

mod fitting;
mod forest;
mod stack;
mod tape;
#[cfg(test)]
mod tests;

pub(crate) use fitting::draw;

use super::{Figure, Trees};
use crate::wording::Line;

/// One moment of a parse. Of a long parse it holds only what is near the head, with an ellipsis for the rest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Board {
    pub growth: Growth,
    /// From left to right, each leaf stands over one cell of the tape.
    pub trees: Trees,
    /// The cell under a leaf that stands for no symbol of the word is empty.
    pub tape: Vec<Line>,
    /// The cell that is read next.
    pub head: usize,
    pub stack: Stack,
    /// A few words beside the stack, such as what its handle is the handle of.
    pub remark: Line,
    /// Room is kept for this many levels above the leaves, so that the tape stays put while the trees grow.
    pub least_levels: usize,
    /// A cell of the tape is at least this wide, so that it stays put when a wider label comes to stand over it.
    pub least_width: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Growth {
    /// The leaves are the part of the tape that is read. The top of the stack is on the right.
    #[default]
    Upwards,
    /// The leaves have a line of their own over the tape. The top of the stack is on the left.
    Downwards,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Stack {
    /// From the top down.
    pub cells: Vec<StackCell>,
    /// There are more cells below these.
    pub goes_deeper: bool,
    /// How many cells at the top are marked as the handle.
    pub handle: usize,
    pub states: StatesStand,
}

/// Either part may be empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct StackCell {
    pub symbol: Line,
    pub state: Line,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum StatesStand {
    #[default]
    BesideSymbols,
    /// As a second stack, under that of the symbols.
    Apart,
}

impl Board {
    /// How many levels the tallest tree has above its leaves.
    pub fn levels(&self) -> usize {
        self.trees.depths().into_iter().max().unwrap_or(0)
    }
}

impl From<Board> for Figure<'_> {
    fn from(board: Board) -> Self {
        Self::Board(board)
    }
}
