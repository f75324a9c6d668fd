//! A grammar's words, length by length, within a budget of work. It also finds a shortest word with two trees.
//!
//! Level n makes, for each nonterminal and each opening of a body, just the words that fit into a whole word of n
//! symbols. A word that is made twice has two trees, and the first level at which that happens is the shortest.

use crate::theory::grammar::shortest::{NEVER, Shortest};
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeMap;

pub(crate) type Found = IndexSet<Box<[TerminalId]>, FxBuildHasher>;

/// Joins the words of an opening with those of the next symbol, into the longer opening or into the head.
struct Join {
    production: ProductionId,
    position: usize,
    left: usize,
    right: usize,
    into: usize,
    /// How many terminals at least stand around the result.
    around: usize,
}

pub(crate) struct Words<'a> {
    grammar: &'a Grammar,
    shortest: Shortest<'a>,
    joins: Vec<Join>,
    /// By length: for each symbol's slot, then for ε, then for each opening.
    sets: Vec<BTreeMap<usize, Found>>,
    /// The length that `advance` makes next.
    pub level: usize,
    budget: usize,
    pub ambiguous: Option<Vec<TerminalId>>,
}

impl<'a> Words<'a> {
    pub fn new(grammar: &'a Grammar, budget: usize) -> Self {
        let (shortest, empty) = (Shortest::of(grammar), grammar.slot_count());
        let mut sets = vec![BTreeMap::new(); empty + 1];
        grammar.terminals().for_each(|terminal| {
            sets[terminal.index()] = BTreeMap::from([(1, Found::from_iter([[terminal].into()]))])
        });
        sets[empty] = BTreeMap::from([(0, Found::from_iter([Box::default()]))]);
        let mut joins = Vec::new();
        for (production, own) in grammar.productions().filter(|(_, own)| {
            shortest.around(own.head) != NEVER && shortest.length(&own.body) != NEVER
        }) {
            let (mut left, mut after) = (empty, shortest.length(&own.body));
            for position in 0..own.body.len().max(1) {
                after -= shortest.length(own.body.get(position..=position).unwrap_or_default());
                let is_last = position + 1 >= own.body.len();
                sets.extend((!is_last).then(BTreeMap::new));
                let into = if is_last {
                    grammar.slot(own.head.into())
                } else {
                    sets.len() - 1
                };
                let right = own
                    .body
                    .get(position)
                    .map_or(empty, |&symbol| grammar.slot(symbol));
                joins.push(Join {
                    production,
                    position,
                    left,
                    right,
                    into,
                    around: shortest.around(own.head) + after,
                });
                left = into;
            }
        }
        Self {
            grammar,
            shortest,
            joins,
            sets,
            level: 0,
            budget,
            ambiguous: None,
        }
    }

    /// The words of the next length, or none once the budget is spent.
    pub fn advance(&mut self, limits: &Limits) -> Result<Option<&Found>, Stopped> {
        let (mut joined, mut growing) = (FxHashMap::default(), true);
        while std::mem::take(&mut growing) {
            limits.go_on()?;
            for index in 0..self.joins.len() {
                let Join {
                    left,
                    right,
                    around,
                    ..
                } = self.joins[index];
                let total = self.level.checked_sub(around);
                let sizes = total.into_iter().flat_map(|total| {
                    self.sets[left]
                        .range(..=total)
                        .map(move |(&length, lefts)| (length, total - length, lefts.len()))
                });
                let sizes: Vec<_> = sizes.collect();
                if !self.spend(1 + sizes.len()) {
                    return Ok(None);
                }
                for (length, rest, lefts) in sizes {
                    let rights = self.sets[right].get(&rest).map_or(0, Found::len);
                    let (old_lefts, old_rights) = if rights > 0 {
                        joined
                            .insert((index, length), (lefts, rights))
                            .unwrap_or((0, 0))
                    } else {
                        (0, 0)
                    };
                    let new = lefts * rights - old_lefts * old_rights;
                    if !self.spend(new.saturating_mul(30 + self.level)) {
                        return Ok(None);
                    }
                    let pairs = (0..lefts).filter(|_| new > 0).flat_map(|first| {
                        (if first < old_lefts { old_rights } else { 0 }..rights)
                            .map(move |second| (first, second))
                    });
                    pairs.for_each(|(first, second)| {
                        self.join(index, (length, first), (rest, second))
                    });
                    growing |= new > 0;
                }
            }
        }
        self.level += 1;
        Ok(Some(
            self.sets[self.grammar.slot(self.grammar.start().into())]
                .entry(self.level - 1)
                .or_default(),
        ))
    }

    fn spend(&mut self, work: usize) -> bool {
        self.budget = self.budget.saturating_sub(work);
        self.budget > 0
    }

    fn join(
        &mut self,
        index: usize,
        (length, first): (usize, usize),
        (rest, second): (usize, usize),
    ) {
        let Join {
            production,
            position,
            left,
            right,
            into,
            ..
        } = self.joins[index];
        let word: Box<[TerminalId]> = [
            &self.sets[left][&length][first][..],
            &self.sets[right][&rest][second],
        ]
        .concat()
        .into();
        let words = self.sets[into].entry(word.len()).or_default();
        let (place, is_new) = words.insert_full(word);
        if !is_new && self.ambiguous.is_none() {
            let inner = words[place]
                .iter()
                .map(|&terminal| Symbol::from(terminal))
                .chain(
                    self.grammar
                        .body(production)
                        .iter()
                        .skip(position + 1)
                        .copied(),
                );
            self.ambiguous = self.shortest.word(
                &self
                    .shortest
                    .in_context(self.grammar.head(production), inner.collect()),
                self.level,
            );
        }
    }
}

pub(crate) enum Ambiguity {
    Word(Vec<TerminalId>),
    /// No word shorter than this has two trees.
    NoneBelow(usize),
}

pub(crate) fn shortest_ambiguous(
    grammar: &Grammar,
    budget: usize,
    limits: &Limits,
) -> Result<Ambiguity, Stopped> {
    const LONGEST: usize = 300;
    let mut words = Words::new(grammar, budget);
    while words.ambiguous.is_none() && words.level <= LONGEST && words.advance(limits)?.is_some() {}
    Ok(words
        .ambiguous
        .map_or(Ambiguity::NoneBelow(words.level), Ambiguity::Word))
}
