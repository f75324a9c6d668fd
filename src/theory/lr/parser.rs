//! The shift/reduce parser. It runs on any table, a student's included, and keeps every configuration.
//!
//! Stacks share their frames, so a whole run takes memory in proportion to its steps.

use super::table::Table;
use super::{Action, StateId};
use crate::theory::grammar::tree::{Forest, NodeId};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_STEPS: usize = 2_000_000;

pub(crate) trait Cells {
    /// A cell's actions, the preferred one first.
    fn actions(&self, state: StateId, symbol: Symbol) -> Vec<Action>;
}

impl Cells for Table {
    fn actions(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        self.cell(state, symbol)
    }
}

index_type!(
    /// The top of one stack.
    FrameId
);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub state: StateId,
    /// The tree of the symbol under the state, and the frame under that.
    pub below: Option<(NodeId, FrameId)>,
}

/// A configuration and what was done in it; no action means an error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub top: FrameId,
    pub consumed: usize,
    pub action: Option<Action>,
}

/// A conflict that the run met.
#[derive(Clone, Debug)]
pub(crate) struct Fork {
    pub at_move: usize,
    pub options: Vec<Action>,
    pub taken: Action,
    pub chosen: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Accepted,
    EmptyCell,
    /// It would go on reducing without ever reading a symbol.
    Endless,
    /// A reduction found no body on the stack or no goto. Only a faulty table does that.
    Broken(ProductionId),
}

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub word: Vec<TerminalId>,
    pub moves: Vec<Move>,
    pub forks: Vec<Fork>,
    pub outcome: Outcome,
    pub forest: Forest,
    frames: Vec<Frame>,
}

/// `choose` is asked at each conflict; where it gives no answer the cell's first action is taken.
pub(crate) fn parse(
    grammar: &Grammar,
    table: &impl Cells,
    word: &[TerminalId],
    mut choose: impl FnMut(&[Action]) -> Option<Action>,
    limits: &Limits,
) -> Result<Run, Stopped> {
    let mut run = Run {
        word: word.to_vec(),
        moves: Vec::new(),
        forks: Vec::new(),
        outcome: Outcome::EmptyCell,
        forest: Forest::default(),
        frames: vec![Frame {
            state: StateId::FIRST,
            below: None,
        }],
    };
    let (mut stack, mut consumed, mut watch) = (vec![FrameId::new(0)], 0, LoopWatch::default());
    run.outcome = loop {
        limits.allow(run.moves.len(), MAX_STEPS, "parser steps")?;
        let top = stack[stack.len() - 1];
        let (state, next) = (
            run.frame(top).state,
            word.get(consumed).copied().unwrap_or(grammar.end()),
        );
        let options = table.actions(state, next.into());
        let choice = if options.len() > 1 {
            choose(&options)
        } else {
            None
        };
        let endless = choice.is_none() && watch.repeats(state, &stack);
        let action = choice.or(options.first().copied()).filter(|_| !endless);
        if let Some(taken) = action.filter(|_| options.len() > 1) {
            run.forks.push(Fork {
                at_move: run.moves.len(),
                options,
                taken,
                chosen: choice.is_some(),
            });
        }
        run.moves.push(Move {
            top,
            consumed,
            action,
        });
        if choice.is_some() || matches!(action, Some(Action::Shift(_))) {
            watch = LoopWatch::default();
        }
        match action {
            None if endless => break Outcome::Endless,
            Some(Action::Shift(target)) if consumed < word.len() => {
                let leaf = run.forest.leaf(next.into());
                run.push(&mut stack, leaf, target);
                consumed += 1;
            }
            Some(Action::Reduce(production)) => {
                if run.reduce(grammar, table, &mut stack, production).is_none() {
                    break Outcome::Broken(production);
                }
            }
            Some(Action::Accept) if consumed == word.len() => break Outcome::Accepted,
            None | Some(Action::Goto(_) | Action::Shift(_) | Action::Accept) => {
                break Outcome::EmptyCell;
            }
        }
    };
    Ok(run)
}

impl Run {
    pub fn frame(&self, id: FrameId) -> Frame {
        self.frames[id.index()]
    }

    /// The frames of a stack, from its top down.
    pub fn stack(&self, top: FrameId) -> impl Iterator<Item = Frame> {
        std::iter::successors(Some(self.frame(top)), |frame| {
            Some(self.frame(frame.below?.1))
        })
    }

    /// The symbols on a stack, from the bottom up.
    pub fn symbols(&self, top: FrameId) -> Vec<Symbol> {
        let mut symbols: Vec<_> = self
            .stack(top)
            .filter_map(|frame| Some(self.forest.node(frame.below?.0).symbol))
            .collect();
        symbols.reverse();
        symbols
    }

    /// The reductions read backwards.
    pub fn rightmost(&self) -> Vec<ProductionId> {
        let reduction = |step: &Move| {
            if let Some(Action::Reduce(id)) = step.action {
                Some(id)
            } else {
                None
            }
        };
        self.moves.iter().rev().filter_map(reduction).collect()
    }

    fn push(&mut self, stack: &mut Vec<FrameId>, node: NodeId, state: StateId) {
        self.frames.push(Frame {
            state,
            below: stack.last().map(|&top| (node, top)),
        });
        stack.push(FrameId::new(self.frames.len() - 1));
    }

    fn reduce(
        &mut self,
        grammar: &Grammar,
        table: &impl Cells,
        stack: &mut Vec<FrameId>,
        production: ProductionId,
    ) -> Option<()> {
        let body = grammar.body(production);
        let kept = stack
            .len()
            .checked_sub(body.len())
            .filter(|&kept| kept > 0)?;
        let children: Vec<_> = stack
            .drain(kept..)
            .filter_map(|frame| Some(self.frame(frame).below?.0))
            .collect();
        if !children
            .iter()
            .map(|&child| self.forest.node(child).symbol)
            .eq(body.iter().copied())
        {
            return None;
        }
        let uncovered = self.frame(stack[kept - 1]).state;
        let Action::Goto(target) = *table
            .actions(uncovered, grammar.head(production).into())
            .first()?
        else {
            return None;
        };
        let node = self.forest.join(grammar, production, children);
        self.push(stack, node, target);
        Some(())
    }
}

/// Between two shifts the parser sees only its stack. It is in a loop when a state comes back on top of the
/// same frame as before, or above its own earlier frame.
#[derive(Default)]
struct LoopWatch {
    on_frame: FxHashSet<(StateId, Option<FrameId>)>,
    last_seen: FxHashMap<StateId, (usize, FrameId)>,
}

impl LoopWatch {
    fn repeats(&mut self, state: StateId, stack: &[FrameId]) -> bool {
        let height = stack.len() - 1;
        let earlier = self.last_seen.insert(state, (height, stack[height]));
        let grows = earlier.is_some_and(|(height, frame)| stack.get(height) == Some(&frame));
        grows
            || !self
                .on_frame
                .insert((state, height.checked_sub(1).map(|below| stack[below])))
    }
}
