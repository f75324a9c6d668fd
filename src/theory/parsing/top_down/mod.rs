//! Top-down search on a pushdown automaton, over pairs of a stack and a position in the word.
//!
//! It starts from the start symbol at position 0, and takes one waiting pair after another. With a nonterminal on top
//! it *predicts* each production of it, and with the word's next symbol on top it *matches* that. It accepts when the
//! stack and the word are both used up.
//!
//! Pruning ends it on any grammar without ε-productions. With them, or without pruning, only the budget does.

mod stacks;

use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use rustc_hash::FxHashMap;
use stacks::{SharedStacks, StackFrame, StackId};
use std::collections::VecDeque;
use std::ops::Range;

const PAIRS_WITH_PRUNING: usize = 20_000;
/// Without pruning the point is to watch the search run away, and a few hundred pairs show that.
const PAIRS_WITHOUT_PRUNING: usize = 500;
const MORE_PAIRS_PER_SYMBOL: usize = 20;
/// Long bodies fill the memory with few pairs, so the stacks have a budget too.
const FRAMES_PER_PAIR: usize = 50;

index_type!(
    /// A pair of one search, numbered in the order in which they were made.
    PairId
);

#[derive(Clone, Copy, Debug)]
pub(crate) struct SearchPair {
    stack: StackId,
    /// How many symbols of the word are read.
    pub position: usize,
    pub origin: PairOrigin,
    pub fate: Fate,
}

/// How a pair was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PairOrigin {
    Start,
    Match {
        parent: PairId,
    },
    Prediction {
        parent: PairId,
        production: ProductionId,
    },
}

/// What became of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Waiting,
    Predicted,
    Matched,
    Mismatch,
    /// The stack needs this many symbols, and fewer are left.
    Pruned {
        needed: usize,
    },
    /// A pair with the same stack and position was taken before.
    Repeat {
        of: PairId,
    },
    Accepted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    pub depth_first: bool,
    pub prunes: bool,
}

impl Strategy {
    /// How many pairs the search may make.
    fn budget(self, word_length: usize) -> usize {
        let pairs = if self.prunes {
            PAIRS_WITH_PRUNING
        } else {
            PAIRS_WITHOUT_PRUNING
        };
        pairs + MORE_PAIRS_PER_SYMBOL * word_length
    }
}

/// One round of the search.
pub(crate) struct TakenPair {
    pub pair: PairId,
    /// The indices of the pairs that it gave.
    pub successors: Range<usize>,
}

/// The record of a search.
pub(crate) struct Exploration {
    stacks: SharedStacks,
    pairs: Vec<SearchPair>,
    /// In the order in which they were taken.
    pub taken: Vec<TakenPair>,
    pub gave_up: bool,
}

struct TopDownSearch<'a> {
    grammar: &'a Grammar,
    word: &'a [TerminalId],
    strategy: Strategy,
    shortest: Shortest<'a>,
    /// For each stack and position, the first pair that was taken with them.
    first_taken: FxHashMap<(StackId, usize), PairId>,
    record: Exploration,
}

impl<'a> TopDownSearch<'a> {
    fn new(grammar: &'a Grammar, word: &'a [TerminalId], strategy: Strategy) -> Self {
        Self {
            grammar,
            word,
            strategy,
            shortest: Shortest::of(grammar),
            first_taken: FxHashMap::default(),
            record: Exploration {
                stacks: SharedStacks::default(),
                pairs: Vec::new(),
                taken: Vec::new(),
                gave_up: false,
            },
        }
    }

    fn run(mut self, limits: &Limits) -> Result<Exploration, Stopped> {
        let start = self.push(&[self.grammar.start().into()], StackId::EMPTY);
        self.add_pair(start, 0, PairOrigin::Start);
        let mut waiting = VecDeque::from([PairId::new(0)]);

        while let Some(pair) = waiting.pop_front() {
            limits.go_on()?;
            let first_successor = self.record.pair_count();
            let fate = self.take(pair);
            let successors = first_successor..self.record.pair_count();
            self.record.pairs[pair.index()].fate = fate;
            self.record.taken.push(TakenPair {
                pair,
                successors: successors.clone(),
            });

            self.record.gave_up = self.is_over_budget();
            if fate == Fate::Accepted || self.record.gave_up {
                break;
            }

            // The two strategies differ only here: the new pairs wait in front of the older ones, or behind them.
            if self.strategy.depth_first {
                for successor in successors.rev() {
                    waiting.push_front(PairId::new(successor));
                }
            } else {
                for successor in successors {
                    waiting.push_back(PairId::new(successor));
                }
            }
        }
        Ok(self.record)
    }

    /// Adds the pairs that are one move away from this one.
    fn take(&mut self, pair: PairId) -> Fate {
        let stack = self.record.pair(pair).stack;
        let position = self.record.pair(pair).position;
        let unread = &self.word[position..];

        // The same stack and position can only lead to the same pairs again.
        let first = *self.first_taken.entry((stack, position)).or_insert(pair);
        if first != pair {
            return Fate::Repeat { of: first };
        }

        let Some(StackFrame { top, below }) = self.record.stacks.top_frame(stack) else {
            if unread.is_empty() {
                return Fate::Accepted;
            }
            return Fate::Mismatch;
        };

        let needed = self.record.stacks.terminals_needed(stack);
        if self.strategy.prunes && needed > unread.len() {
            return Fate::Pruned { needed };
        }

        match top {
            Symbol::Nonterminal(head) => {
                for &production in self.grammar.alternatives(head) {
                    let predicted = self.push(self.grammar.body(production), below);
                    let origin = PairOrigin::Prediction {
                        parent: pair,
                        production,
                    };
                    self.add_pair(predicted, position, origin);
                }
                Fate::Predicted
            }
            Symbol::Terminal(terminal) if unread.first() == Some(&terminal) => {
                self.add_pair(below, position + 1, PairOrigin::Match { parent: pair });
                Fate::Matched
            }
            Symbol::Terminal(_) => Fate::Mismatch,
        }
    }

    fn push(&mut self, symbols: &[Symbol], below: StackId) -> StackId {
        self.record.stacks.push(symbols, below, &self.shortest)
    }

    fn add_pair(&mut self, stack: StackId, position: usize, origin: PairOrigin) {
        self.record.pairs.push(SearchPair {
            stack,
            position,
            origin,
            fate: Fate::Waiting,
        });
    }

    fn is_over_budget(&self) -> bool {
        let budget = self.strategy.budget(self.word.len());
        self.record.pair_count() > budget
            || self.record.stacks.frame_count() > FRAMES_PER_PAIR * budget
    }
}

impl Exploration {
    pub fn of(
        grammar: &Grammar,
        word: &[TerminalId],
        strategy: Strategy,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        TopDownSearch::new(grammar, word, strategy).run(limits)
    }

    /// How many pairs were made, whether or not they were taken.
    pub fn pair_count(&self) -> usize {
        self.pairs.len()
    }

    pub fn pair(&self, pair: PairId) -> &SearchPair {
        &self.pairs[pair.index()]
    }

    /// A pair's stack, from its top down.
    pub fn stack(&self, pair: PairId) -> impl Iterator<Item = Symbol> {
        self.stacks.symbols(self.pair(pair).stack)
    }

    /// The predictions on the way to the accepting pair, if there is one. They are a leftmost derivation.
    pub fn leftmost(&self) -> Option<Vec<ProductionId>> {
        let mut pair = self.taken.last()?.pair;
        if self.pair(pair).fate != Fate::Accepted {
            return None;
        }

        let mut productions = Vec::new();
        loop {
            match self.pair(pair).origin {
                PairOrigin::Start => break,
                PairOrigin::Match { parent } => pair = parent,
                PairOrigin::Prediction { parent, production } => {
                    productions.push(production);
                    pair = parent;
                }
            }
        }
        productions.reverse();
        Some(productions)
    }
}
