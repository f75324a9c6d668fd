//! The closure of a set of items, by a work list.
//!
//! Working A → α • B β, Δ brings in B → • γ, FIRST(βΔ) for each production of B. If those items are there already
//! and their lookaheads grow, they are worked again. All of B's items get the same lookaheads, so they share one set.

use super::item::{Item, Lookahead};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::observer::Observer;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub(crate) struct Closure {
    /// The kernel, then the added items, each with its place in `lookaheads`.
    pub(super) entries: Vec<(Item, usize)>,
    pub(super) lookaheads: Vec<Lookahead>,
}

/// Working the item at `cause` changed the items at `targets`.
#[derive(Clone, Debug)]
pub(crate) struct Worked {
    pub cause: usize,
    /// Δ: the cause's lookaheads at that moment.
    pub own: Lookahead,
    /// FIRST(βΔ).
    pub passed: Lookahead,
    pub targets: Range<usize>,
    /// The targets were added, rather than given more lookaheads.
    pub added: bool,
}

impl Closure {
    /// With no `sets` this is the LR(0) closure, and lookaheads are left empty.
    pub fn of(
        grammar: &Grammar,
        sets: Option<&Sets>,
        kernel: impl IntoIterator<Item = (Item, Lookahead)>,
        observer: &mut impl Observer<Worked>,
    ) -> Self {
        let mut closure = Self::default();
        for (item, lookahead) in kernel {
            closure.entries.push((item, closure.lookaheads.len()));
            closure.lookaheads.push(lookahead);
        }
        let mut opened: FxHashMap<NonterminalId, Range<usize>> = FxHashMap::default();
        let (mut work, mut passed) = (WorkList::default(), Lookahead::default());
        work.add(0..closure.entries.len(), &closure, grammar);

        while let Some((cause, nonterminal)) = work.take() {
            let (item, own) = closure.entries[cause];
            sets.iter().for_each(|sets| {
                passed.set_to_first(item.beyond(grammar), &closure.lookaheads[own], sets)
            });
            let added = !opened.contains_key(&nonterminal);
            let targets = opened
                .entry(nonterminal)
                .or_insert_with(|| closure.open(grammar, nonterminal))
                .clone();
            if targets.is_empty() {
                continue;
            }
            let shared = closure.entries[targets.start].1;
            if added || !closure.lookaheads[shared].covers(&passed) {
                observer.see(|| {
                    let own = closure.lookaheads[own].clone();
                    Worked {
                        cause,
                        own,
                        passed: passed.clone(),
                        targets: targets.clone(),
                        added,
                    }
                });
                closure.lookaheads[shared].unite(&passed);
                work.add(targets, &closure, grammar);
            }
        }
        closure
    }

    fn open(&mut self, grammar: &Grammar, nonterminal: NonterminalId) -> Range<usize> {
        let (first, shared) = (self.entries.len(), self.lookaheads.len());
        self.lookaheads.push(Lookahead::default());
        self.entries.extend(
            grammar
                .alternatives(nonterminal)
                .iter()
                .map(|&id| (Item::new(id, 0), shared)),
        );
        first..self.entries.len()
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn item(&self, index: usize) -> Item {
        self.entries[index].0
    }

    pub fn lookahead(&self, index: usize) -> &Lookahead {
        &self.lookaheads[self.entries[index].1]
    }

    pub fn position(&self, item: Item) -> Option<usize> {
        self.entries.iter().position(|entry| entry.0 == item)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Item, &Lookahead)> {
        self.entries
            .iter()
            .map(|&(item, shared)| (item, &self.lookaheads[shared]))
    }
}

/// A queue of the items with a nonterminal after the dot. None waits in it twice.
#[derive(Default)]
struct WorkList {
    queue: VecDeque<(usize, NonterminalId)>,
    waiting: Vec<bool>,
}

impl WorkList {
    fn add(&mut self, indices: Range<usize>, closure: &Closure, grammar: &Grammar) {
        self.waiting.resize(closure.len(), false);
        for (index, (item, _)) in indices.clone().zip(&closure.entries[indices]) {
            if let Some(Symbol::Nonterminal(next)) = item.next(grammar)
                && !std::mem::replace(&mut self.waiting[index], true)
            {
                self.queue.push_back((index, next));
            }
        }
    }

    fn take(&mut self) -> Option<(usize, NonterminalId)> {
        self.queue
            .pop_front()
            .inspect(|&(index, _)| self.waiting[index] = false)
    }
}
