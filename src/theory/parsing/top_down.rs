//! Top-down search on a pushdown automaton: predict and match over (stack, position) pairs.
//!
//! Pruning ends it on any grammar without ε-productions. With them, or without pruning, only the budget does.

use crate::theory::grammar::shortest::Shortest;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The place of a stack's top among the shared frames; none for the empty stack.
type Stack = Option<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Waiting,
    Predicted,
    Matched,
    Mismatch,
    /// The stack needs this many symbols, and fewer are left.
    Pruned(usize),
    Repeat(usize),
    Accepted,
}

#[derive(Clone, Debug)]
pub(crate) struct Pair {
    stack: Stack,
    pub position: usize,
    /// The pair that it came from, and the production if it was predicted.
    pub origin: Option<(usize, Option<ProductionId>)>,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    pub depth_first: bool,
    pub prunes: bool,
}

pub(crate) struct Exploration {
    /// Each top symbol and the stack under it, with how many terminals that whole stack needs.
    frames: IndexMap<(Symbol, Stack), usize, rustc_hash::FxBuildHasher>,
    pub pairs: Vec<Pair>,
    /// The pairs in the order they were taken, each with how many there were afterwards.
    pub taken: Vec<(usize, usize)>,
    pub gave_up: bool,
}

impl Exploration {
    pub fn of(
        grammar: &Grammar,
        word: &[TerminalId],
        strategy: Strategy,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let budget = if strategy.prunes {
            20_000 + 20 * word.len()
        } else {
            500 + 20 * word.len()
        };
        let shortest = Shortest::of(grammar);
        let mut search = Self {
            frames: IndexMap::default(),
            pairs: Vec::new(),
            taken: Vec::new(),
            gave_up: false,
        };
        let stack = search.push(&shortest, &[grammar.start().into()], None);
        search.pairs.push(Pair {
            stack,
            position: 0,
            origin: None,
            fate: Fate::Waiting,
        });
        let (mut open, mut seen) = (VecDeque::from([0]), FxHashMap::default());
        while let Some(index) = open.pop_front() {
            limits.go_on()?;
            let (
                Pair {
                    stack, position, ..
                },
                made,
            ) = (search.pairs[index].clone(), search.pairs.len());
            let top = stack
                .and_then(|top| search.frames.get_index(top))
                .map(|(&(symbol, under), &needs)| (symbol, under, needs));
            let first = *seen.entry((stack, position)).or_insert(index);
            search.pairs[index].fate = match top {
                _ if first != index => Fate::Repeat(first),
                None if position == word.len() => Fate::Accepted,
                Some((.., needs)) if strategy.prunes && needs > word.len() - position => {
                    Fate::Pruned(needs)
                }
                Some((Symbol::Terminal(terminal), under, _))
                    if word.get(position) == Some(&terminal) =>
                {
                    search.pairs.push(Pair {
                        stack: under,
                        position: position + 1,
                        origin: Some((index, None)),
                        fate: Fate::Waiting,
                    });
                    Fate::Matched
                }
                Some((Symbol::Nonterminal(head), under, _)) => {
                    for &id in grammar.alternatives(head) {
                        let stack = search.push(&shortest, grammar.body(id), under);
                        search.pairs.push(Pair {
                            stack,
                            position,
                            origin: Some((index, Some(id))),
                            fate: Fate::Waiting,
                        });
                    }
                    Fate::Predicted
                }
                _ => Fate::Mismatch,
            };
            search.taken.push((index, search.pairs.len()));
            search.gave_up = search.pairs.len() > budget || search.frames.len() > 50 * budget;
            if search.gave_up || search.pairs[index].fate == Fate::Accepted {
                break;
            }
            if strategy.depth_first {
                (made..search.pairs.len())
                    .rev()
                    .for_each(|new| open.push_front(new))
            } else {
                open.extend(made..search.pairs.len())
            }
        }
        Ok(search)
    }

    fn push(&mut self, shortest: &Shortest<'_>, symbols: &[Symbol], under: Stack) -> Stack {
        symbols.iter().rev().fold(under, |under, &symbol| {
            let needs = under
                .map_or(0, |top| self.frames[top])
                .saturating_add(shortest.length(&[symbol]));
            Some(self.frames.insert_full((symbol, under), needs).0)
        })
    }

    /// From its top down.
    pub fn stack(&self, pair: usize) -> impl Iterator<Item = Symbol> {
        let frame = |stack: Stack| self.frames.get_index(stack?).map(|(&frame, _)| frame);
        std::iter::successors(frame(self.pairs[pair].stack), move |&(_, under)| {
            frame(under)
        })
        .map(|(symbol, _)| symbol)
    }

    pub fn leftmost(&self) -> Option<Vec<ProductionId>> {
        let &(last, _) = self
            .taken
            .last()
            .filter(|(last, _)| self.pairs[*last].fate == Fate::Accepted)?;
        let mut productions: Vec<_> =
            std::iter::successors(self.pairs[last].origin, |&(from, _)| {
                self.pairs[from].origin
            })
            .filter_map(|(_, by)| by)
            .collect();
        productions.reverse();
        Some(productions)
    }
}
