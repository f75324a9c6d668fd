//! The automaton read backwards: from an item to the items that brought it into its state.

use crate::theory::grammar::{Grammar, NonterminalId};
use crate::theory::lr::StateId;
use crate::theory::lr::automaton::Automaton;
use crate::theory::lr::item::Item;
use crate::theory::lr::table::Cell;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Backwards<'a> {
    pub automaton: &'a Automaton,
    /// For the states met so far, the items with a nonterminal after the dot, sorted by it.
    waiting: FxHashMap<StateId, Vec<(NonterminalId, Item)>>,
}

impl<'a> Backwards<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            waiting: FxHashMap::default(),
        }
    }

    pub fn grammar(&self) -> &'a Grammar {
        &self.automaton.grammar
    }

    /// The items of a state that have the dot before a nonterminal.
    pub fn waiting_for(
        &mut self,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = Item> {
        let automaton = self.automaton;
        let all = self.waiting.entry(state).or_insert_with(|| {
            let closure = automaton.closure(state);
            let next =
                |(item, _): (Item, _)| Some((item.next(&automaton.grammar)?.nonterminal()?, item));
            let mut all: Vec<_> = closure.iter().filter_map(next).collect();
            all.sort_unstable();
            all
        });
        let first = all.partition_point(|entry| entry.0 < nonterminal);
        all[first..]
            .iter()
            .take_while(move |entry| entry.0 == nonterminal)
            .map(|entry| entry.1)
    }

    /// Whether some one path into the state gives both items the cell's terminal as a lookahead. That is whether
    /// they clash in an LR(1) state, found without the LR(1) automaton.
    pub fn share_lookahead(&mut self, (state, terminal): Cell, items: [Item; 2]) -> bool {
        let (grammar, sets) = (self.grammar(), &self.automaton.sets);
        // An item is dropped once the source of its lookahead is found.
        let first = (state, items.map(Some));
        let (mut seen, mut open) = (FxHashSet::from_iter([first]), vec![first]);
        while let Some((state, items)) = open.pop() {
            if items == [None, None] {
                return true;
            }
            let mut earlier = Vec::new();
            let opened =
                (0..2).find_map(|side| Some((side, items[side].filter(|item| item.dot() == 0)?)));
            if let Some((side, item)) = opened {
                let mut replace = |by| {
                    earlier.push((
                        state,
                        if side == 0 {
                            [by, items[1]]
                        } else {
                            [items[0], by]
                        },
                    ))
                };
                if item == Item::START && terminal == grammar.end() {
                    replace(None);
                }
                for parent in self.waiting_for(state, grammar.head(item.production)) {
                    if sets.first_of(parent.beyond(grammar)).contains(terminal) {
                        replace(None);
                    } else if sets.vanishes(parent.beyond(grammar)) {
                        replace(Some(parent));
                    }
                }
            } else {
                let before = items.map(|item| item?.retreated());
                earlier.extend(
                    self.automaton
                        .predecessors(state)
                        .iter()
                        .map(|&parent| (parent, before)),
                );
            }
            open.extend(earlier.into_iter().filter(|&place| seen.insert(place)));
        }
        false
    }
}
