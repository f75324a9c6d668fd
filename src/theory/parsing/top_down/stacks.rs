//! The stacks of a top-down search. They share what lies under their tops, so a push copies nothing, and equal stacks
//! are the same value, so a repeat is seen at once.

use crate::theory::grammar::Symbol;
use crate::theory::grammar::shortest::Shortest;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// One stack of a `SharedStacks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct StackId {
    top_frame: Option<usize>,
}

impl StackId {
    pub const EMPTY: Self = Self { top_frame: None };
}

/// A stack that is not empty, taken apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct StackFrame {
    pub top: Symbol,
    pub below: StackId,
}

#[derive(Default)]
pub(super) struct SharedStacks {
    /// Each frame, with how many terminals its whole stack needs.
    frames: IndexMap<StackFrame, usize, FxBuildHasher>,
}

impl SharedStacks {
    pub fn frame_count(&self) -> usize {
        self.frames.len()
    }

    /// The stack that has these symbols on `below`, with the first of them on top.
    pub fn push(&mut self, symbols: &[Symbol], below: StackId, shortest: &Shortest<'_>) -> StackId {
        let mut stack = below;
        for &top in symbols.iter().rev() {
            let needed = self
                .terminals_needed(stack)
                .saturating_add(shortest.length(&[top]));
            let frame = StackFrame { top, below: stack };
            let (index, _) = self.frames.insert_full(frame, needed);
            stack = StackId {
                top_frame: Some(index),
            };
        }
        stack
    }

    /// None for the empty stack.
    pub fn top_frame(&self, stack: StackId) -> Option<StackFrame> {
        let (&frame, _) = self.frames.get_index(stack.top_frame?)?;
        Some(frame)
    }

    /// The length of the shortest word that a stack derives, or `NEVER`.
    pub fn terminals_needed(&self, stack: StackId) -> usize {
        match stack.top_frame {
            Some(index) => self.frames[index],
            None => 0,
        }
    }

    /// From the top down.
    pub fn symbols(&self, stack: StackId) -> impl Iterator<Item = Symbol> {
        let frames =
            std::iter::successors(self.top_frame(stack), |frame| self.top_frame(frame.below));
        frames.map(|frame| frame.top)
    }
}
