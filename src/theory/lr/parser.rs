//! The shift/reduce parser. It runs on any table, a student's included, and keeps every configuration.
//!
//! Stacks share their frames, so a whole run takes memory in proportion to its steps.

use super::table::ParseTable;
use super::{Action, StateId};
use crate::theory::grammar::tree::{Forest, NodeId};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Quantity, Stopped};
use rustc_hash::{FxHashMap, FxHashSet};

const MAX_STEPS: usize = 2_000_000;

/// All that the parser needs of a table.
pub(crate) trait ActionSource {
    /// A cell's actions, the preferred one first.
    fn actions(&self, state: StateId, symbol: Symbol) -> Vec<Action>;
}

impl ActionSource for ParseTable {
    fn actions(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        self.cell(state, symbol)
    }
}

index_type!(
    /// A frame, and with it the whole stack of which it is the top.
    FrameId
);

/// One state on a stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LrFrame {
    pub state: StateId,
    /// Nothing lies below the initial state.
    pub below: Option<Below>,
}

/// What lies under a state on the stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Below {
    /// The tree of the symbol that was pushed with the state.
    pub tree: NodeId,
    /// The frame under that symbol.
    pub frame: FrameId,
}

/// A configuration, and what was done in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LrMove {
    pub top: FrameId,
    /// How many symbols of the word have been shifted.
    pub consumed: usize,
    /// No action means an error.
    pub action: Option<Action>,
}

impl LrMove {
    /// The production by which it reduces, if it does.
    pub fn reduction(&self) -> Option<ProductionId> {
        match self.action {
            Some(Action::Reduce(production)) => Some(production),
            _ => None,
        }
    }
}

/// A conflict that the run met.
#[derive(Clone, Debug)]
pub(crate) struct LrConflictMet {
    pub at_move: usize,
    pub options: Vec<Action>,
    pub taken: Action,
    /// Whether the caller chose the action. If not, it is the first of the options.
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

/// The record of one parse. It has at least one move.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub word: Vec<TerminalId>,
    pub moves: Vec<LrMove>,
    pub forks: Vec<LrConflictMet>,
    pub outcome: Outcome,
    pub forest: Forest,
    frames: Vec<LrFrame>,
}

impl Run {
    pub fn frame(&self, id: FrameId) -> LrFrame {
        self.frames[id.index()]
    }

    /// The frames of a stack, from its top down.
    pub fn stack(&self, top: FrameId) -> impl Iterator<Item = LrFrame> {
        std::iter::successors(Some(self.frame(top)), |frame| {
            let below = frame.below?;
            Some(self.frame(below.frame))
        })
    }

    /// The symbol that was pushed with a frame's state.
    pub fn symbol_of(&self, frame: LrFrame) -> Option<Symbol> {
        let below = frame.below?;
        Some(self.forest.node(below.tree).symbol)
    }

    /// The symbols on a stack, from the bottom up.
    pub fn symbols(&self, top: FrameId) -> Vec<Symbol> {
        let frames = self.stack(top);
        let mut symbols: Vec<_> = frames.filter_map(|frame| self.symbol_of(frame)).collect();
        symbols.reverse();
        symbols
    }

    /// The reductions read backwards, which are the rightmost derivation of an accepted word.
    pub fn rightmost(&self) -> Vec<ProductionId> {
        let backwards = self.moves.iter().rev();
        backwards.filter_map(LrMove::reduction).collect()
    }
}

/// Parses a word. `choose` is asked at each conflict; where it gives no answer, the cell's first action is taken.
pub(crate) fn parse(
    grammar: &Grammar,
    table: &impl ActionSource,
    word: &[TerminalId],
    mut choose: impl FnMut(&[Action]) -> Option<Action>,
    limits: &Limits,
) -> Result<Run, Stopped> {
    let mut parser = LrParser::new(grammar, table, word);
    let mut watch = LoopWatch::default();

    let outcome = loop {
        limits.allow(parser.moves.len(), MAX_STEPS, Quantity::ParserSteps)?;

        // Look up the state on top of the stack and the next terminal.
        let state = parser.state();
        let options = table.actions(state, parser.next_terminal().into());
        let is_conflict = options.len() > 1;
        let choice = if is_conflict { choose(&options) } else { None };

        // Left to itself, the parser does the same in the same place, so to come back is to loop. A choice may
        // lead it out.
        if choice.is_some() {
            watch = LoopWatch::default();
        } else if watch.comes_back(state, &parser.stack) {
            parser.record(None);
            break Outcome::Endless;
        }

        let Some(action) = choice.or(options.first().copied()) else {
            parser.record(None);
            break Outcome::EmptyCell;
        };
        if is_conflict {
            parser.forks.push(LrConflictMet {
                at_move: parser.moves.len(),
                options,
                taken: action,
                chosen: choice.is_some(),
            });
        }
        parser.record(Some(action));

        let is_at_end = parser.consumed == word.len();
        match action {
            Action::Shift(target) if !is_at_end => {
                parser.shift(target);
                watch = LoopWatch::default();
            }
            Action::Reduce(production) => {
                if let Err(outcome) = parser.reduce(production) {
                    break outcome;
                }
            }
            Action::Accept if is_at_end => break Outcome::Accepted,
            // Only a faulty table shifts the end marker, accepts early, or has a goto under a terminal.
            Action::Shift(_) | Action::Accept | Action::Goto(_) => break Outcome::EmptyCell,
        }
    };

    Ok(Run {
        word: word.to_vec(),
        moves: parser.moves,
        forks: parser.forks,
        outcome,
        forest: parser.forest,
        frames: parser.frames,
    })
}

/// A parse under way.
struct LrParser<'a, T> {
    grammar: &'a Grammar,
    table: &'a T,
    word: &'a [TerminalId],
    consumed: usize,
    /// From the bottom up. The initial state is never popped.
    stack: Vec<FrameId>,
    /// Every frame that was ever pushed.
    frames: Vec<LrFrame>,
    forest: Forest,
    moves: Vec<LrMove>,
    forks: Vec<LrConflictMet>,
}

impl<'a, T: ActionSource> LrParser<'a, T> {
    fn new(grammar: &'a Grammar, table: &'a T, word: &'a [TerminalId]) -> Self {
        let bottom = LrFrame {
            state: StateId::FIRST,
            below: None,
        };
        Self {
            grammar,
            table,
            word,
            consumed: 0,
            stack: vec![FrameId::new(0)],
            frames: vec![bottom],
            forest: Forest::default(),
            moves: Vec::new(),
            forks: Vec::new(),
        }
    }

    fn top(&self) -> FrameId {
        self.stack[self.stack.len() - 1]
    }

    fn state(&self) -> StateId {
        self.frames[self.top().index()].state
    }

    fn next_terminal(&self) -> TerminalId {
        match self.word.get(self.consumed) {
            Some(&terminal) => terminal,
            None => self.grammar.end(),
        }
    }

    /// Keeps the present configuration, with what is done in it.
    fn record(&mut self, action: Option<Action>) {
        self.moves.push(LrMove {
            top: self.top(),
            consumed: self.consumed,
            action,
        });
    }

    fn push(&mut self, tree: NodeId, state: StateId) {
        let below = Some(Below {
            tree,
            frame: self.top(),
        });
        self.stack.push(FrameId::new(self.frames.len()));
        self.frames.push(LrFrame { state, below });
    }

    /// Pops a symbol with its state, and gives the symbol's tree. It fails at the bottom of the stack.
    fn pop(&mut self) -> Option<NodeId> {
        let below = self.frames[self.top().index()].below?;
        self.stack.pop();
        Some(below.tree)
    }

    fn shift(&mut self, target: StateId) {
        let terminal = self.next_terminal();
        let leaf = self.forest.leaf(terminal.into());
        self.push(leaf, target);
        self.consumed += 1;
    }

    fn reduce(&mut self, production: ProductionId) -> Result<(), Outcome> {
        // Pop the body, from its last symbol to its first.
        let body = self.grammar.body(production);
        let mut children = Vec::with_capacity(body.len());
        for &symbol in body.iter().rev() {
            match self.pop() {
                Some(tree) if self.forest.node(tree).symbol == symbol => children.push(tree),
                _ => return Err(Outcome::Broken(production)),
            }
        }
        children.reverse();

        // The state that this uncovers says where to go on the head.
        let head = self.grammar.head(production);
        let gotos = self.table.actions(self.state(), head.into());
        let Some(&Action::Goto(target)) = gotos.first() else {
            return Err(Outcome::Broken(production));
        };
        let tree = self.forest.join(self.grammar, production, children);
        self.push(tree, target);
        Ok(())
    }
}

/// Between two shifts the parser sees only its stack. It is in a loop when a state comes back on top of the
/// same frame as before, or above its own earlier frame.
#[derive(Default)]
struct LoopWatch {
    /// Each state that has been on top, with the frame that was under it.
    seen_on: FxHashSet<(StateId, Option<FrameId>)>,
    last_seen: FxHashMap<StateId, Sighting>,
}

/// Where a state stood on the stack.
#[derive(Clone, Copy)]
struct Sighting {
    height: usize,
    frame: FrameId,
}

impl LoopWatch {
    /// Notes the state on top of the stack, and tells whether the parser is in a loop.
    fn comes_back(&mut self, state: StateId, stack: &[FrameId]) -> bool {
        let height = stack.len() - 1;
        let sighting = Sighting {
            height,
            frame: stack[height],
        };

        // If its earlier frame was never popped, all that happened since will happen again: the stack grows for ever.
        let earlier = self.last_seen.insert(state, sighting);
        if let Some(earlier) = earlier
            && stack.get(earlier.height) == Some(&earlier.frame)
        {
            return true;
        }

        // If it stands on the same frame as before, the whole stack is as it was.
        let frame_below = stack[..height].last().copied();
        let is_new = self.seen_on.insert((state, frame_below));
        !is_new
    }
}
