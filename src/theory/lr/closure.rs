//! The `closure` of `automaton/textbook.rs`, tuned for real grammars. A test holds the two equal, step by step.
//!
//! Working A → α • B β, Δ brings in B → • γ, FIRST(βΔ) for each production of B. So all the items of B get the same
//! lookaheads. Here they are added together and share one set, and one comparison tells whether they change.

use super::automaton::Worked;
use super::item::{Item, Lookahead};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::observer::Observer;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::ops::Range;

/// The items of a state: the kernel, and then those that it brings in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Closure {
    pub(super) entries: Vec<ClosureEntry>,
    pub(super) lookaheads: Vec<Lookahead>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ClosureEntry {
    pub item: Item,
    /// Where the item's set is in `Closure::lookaheads`.
    pub set: usize,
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
        closure.add_each(kernel);
        let mut work_list = WorkList::default();
        work_list.add(0..closure.len(), &closure, grammar);

        // The positions of the items of each nonterminal that has been brought in.
        let mut items_of: FxHashMap<NonterminalId, Range<usize>> = FxHashMap::default();
        // FIRST(βΔ). Every round writes it into the same memory.
        let mut passed = Lookahead::default();

        while let Some(waiting) = work_list.take() {
            let cause = waiting.position;
            if let Some(sets) = sets {
                let beta = closure.item(cause).beyond(grammar);
                passed.set_to_first(beta, closure.lookahead(cause), sets);
            }

            // Find the items of B, or add them.
            let known = items_of.entry(waiting.nonterminal);
            let added = matches!(known, Entry::Vacant(_));
            let targets = known
                .or_insert_with(|| closure.add_items_of(grammar, waiting.nonterminal))
                .clone();
            if targets.is_empty() {
                continue;
            }

            // If they are new or their lookaheads grow, they must be worked in their turn.
            let shared_set = closure.entries[targets.start].set;
            if added || !closure.lookaheads[shared_set].covers(&passed) {
                observer.see(|| Worked {
                    cause,
                    delta: closure.lookahead(cause).clone(),
                    passed: passed.clone(),
                    targets: targets.clone(),
                    added,
                });
                closure.lookaheads[shared_set].unite(&passed);
                work_list.add(targets, &closure, grammar);
            }
        }
        closure
    }

    /// Holds items that are closed already.
    pub(super) fn of_closed(items: impl IntoIterator<Item = (Item, Lookahead)>) -> Self {
        let mut closure = Self::default();
        closure.add_each(items);
        closure
    }

    /// Adds items that have a set each.
    fn add_each(&mut self, items: impl IntoIterator<Item = (Item, Lookahead)>) {
        for (item, lookahead) in items {
            let set = self.lookaheads.len();
            self.lookaheads.push(lookahead);
            self.entries.push(ClosureEntry { item, set });
        }
    }

    /// Adds B → • γ for each production of B, with one empty set for them all. Returns their positions.
    fn add_items_of(&mut self, grammar: &Grammar, nonterminal: NonterminalId) -> Range<usize> {
        let set = self.lookaheads.len();
        self.lookaheads.push(Lookahead::default());

        let start = self.entries.len();
        let productions = grammar.alternatives(nonterminal).iter();
        self.entries
            .extend(productions.map(|&production| ClosureEntry {
                item: Item::new(production, 0),
                set,
            }));
        start..self.entries.len()
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn item(&self, position: usize) -> Item {
        self.entries[position].item
    }

    pub fn lookahead(&self, position: usize) -> &Lookahead {
        &self.lookaheads[self.entries[position].set]
    }

    pub fn position(&self, item: Item) -> Option<usize> {
        self.entries.iter().position(|entry| entry.item == item)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Item, &Lookahead)> {
        self.entries
            .iter()
            .map(|entry| (entry.item, &self.lookaheads[entry.set]))
    }
}

/// A queue of the items with a nonterminal after the dot. None waits in it twice.
#[derive(Default)]
struct WorkList {
    queue: VecDeque<WaitingItem>,
    /// By position in the closure.
    is_waiting: Vec<bool>,
}

struct WaitingItem {
    position: usize,
    /// The symbol after its dot.
    nonterminal: NonterminalId,
}

impl WorkList {
    fn add(&mut self, positions: Range<usize>, closure: &Closure, grammar: &Grammar) {
        self.is_waiting.resize(closure.len(), false);
        let entries = &closure.entries[positions.clone()];
        for (position, entry) in positions.zip(entries) {
            if let Some(Symbol::Nonterminal(nonterminal)) = entry.item.next(grammar)
                && !self.is_waiting[position]
            {
                self.is_waiting[position] = true;
                self.queue.push_back(WaitingItem {
                    position,
                    nonterminal,
                });
            }
        }
    }

    fn take(&mut self) -> Option<WaitingItem> {
        let waiting = self.queue.pop_front()?;
        self.is_waiting[waiting.position] = false;
        Some(waiting)
    }
}
