//! From an item in a state outwards to the start symbol: a shortest whole word around it, by A* search.

use super::backwards::Backwards;
use crate::theory::grammar::opening::Opening;
use crate::theory::grammar::shortest::{NEVER, Shortest};
use crate::theory::grammar::tree::Tree;
use crate::theory::grammar::{ProductionId, TerminalId};
use crate::theory::lr::item::Item;
use crate::theory::lr::table::Cell;
use crate::theory::lr::{Action, StateId};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A word whose parse takes an action in a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Example {
    pub action: Action,
    pub word: Vec<TerminalId>,
    /// How much of the word is read by then.
    pub position: usize,
    /// Its tree, as a leftmost derivation.
    pub leftmost: Vec<ProductionId>,
}

/// The path from a conflict up through a tree, and what hangs to the right of it.
#[derive(Clone, Debug)]
pub(super) struct Spine {
    pub action: Action,
    /// Innermost first. Each has the dot before the head of the one before.
    pub items: Vec<Item>,
    /// The leftmost derivation of all that follows the conflict.
    pub right: Vec<ProductionId>,
}

/// The upper part of a spine.
pub(super) type Outer = (Vec<Item>, Vec<ProductionId>);

impl Spine {
    pub fn at(action: Action, item: Item) -> Self {
        Self {
            action,
            items: vec![item],
            right: Vec::new(),
        }
    }

    pub fn within(mut self, (items, right): &Outer) -> Self {
        self.items.extend(items);
        self.right.extend(right);
        self
    }
}

pub(super) struct Context<'a, 'g> {
    pub backwards: &'a mut Backwards<'g>,
    pub shortest: &'a Shortest<'g>,
    /// For the cell's terminal.
    pub opening: &'a Opening<'a>,
    pub cell: Cell,
}

/// An item in a state, and whether the cell's terminal is still to come.
type Place = (StateId, Item, bool);

impl Context<'_, '_> {
    /// How many terminals at least stand before the dot and around the item's head.
    pub fn least_outside(&self, item: Item) -> usize {
        let grammar = self.backwards.grammar();
        let around = match item.production {
            ProductionId::AUGMENTED => 0,
            production => self.shortest.around(grammar.head(production)),
        };
        around.saturating_add(self.shortest.part(item.production, 0..item.dot()))
    }

    /// The way up from an item in any of these states. With `lacks_terminal`, what follows it must open with the
    /// cell's terminal.
    pub fn complete(
        &mut self,
        states: &[StateId],
        item: Item,
        lacks_terminal: bool,
        work: &mut usize,
    ) -> Option<Outer> {
        let (grammar, automaton) = (self.backwards.grammar(), self.backwards.automaton);
        let mut places: Vec<(Place, Option<usize>)> = states
            .iter()
            .map(|&state| ((state, item, lacks_terminal), None))
            .collect();
        // Among equals, the one with most behind it is nearest to the start.
        let mut ready: BinaryHeap<_> = (0..places.len())
            .map(|index| (Reverse(0), 0_usize, Reverse(index)))
            .collect();
        let mut done = FxHashSet::default();
        while let Some((_, length, Reverse(index))) = ready.pop() {
            let (state, item, lacks) = places[index].0;
            if !done.insert((state, item, lacks)) {
                continue;
            }
            if item == Item::START && (!lacks || self.cell.1 == grammar.end()) {
                return self.retrace(&places, index);
            }
            let mut earlier = Vec::new();
            if let Some(before) = item.retreated() {
                let passed = self
                    .shortest
                    .part(item.production, before.dot()..item.dot());
                earlier.extend(
                    automaton
                        .predecessors(state)
                        .iter()
                        .map(|&parent| ((parent, before, lacks), passed)),
                );
            } else {
                for parent in self
                    .backwards
                    .waiting_for(state, grammar.head(item.production))
                {
                    let rest = parent.beyond(grammar);
                    let length = self.shortest.part(
                        parent.production,
                        parent.dot() + 1..parent.dot() + 1 + rest.len(),
                    );
                    earlier.extend(
                        (!lacks || length == 0).then_some(((state, parent, lacks), length)),
                    );
                    let opened = lacks.then(|| self.opening.best(rest)).flatten();
                    earlier.extend(opened.map(|(length, _)| ((state, parent, false), length)));
                }
            }
            *work += earlier.len();
            for (place, added) in earlier
                .into_iter()
                .filter(|(place, _)| !done.contains(place))
            {
                let length = length.saturating_add(added);
                let least = length.saturating_add(self.least_outside(place.1));
                if least != NEVER {
                    ready.push((Reverse(least), length, Reverse(places.len())));
                    places.push((place, Some(index)));
                }
            }
        }
        None
    }

    fn retrace(&self, places: &[(Place, Option<usize>)], last: usize) -> Option<Outer> {
        let mut path: Vec<_> = std::iter::successors(Some(last), |&index| places[index].1)
            .map(|index| places[index].0)
            .collect();
        path.reverse();
        let (mut items, mut right) = Outer::default();
        for pair in path.windows(2).filter(|pair| pair[0].1.dot() == 0) {
            let ((_, _, lacked), (_, parent, lacks)) = (pair[0], pair[1]);
            let rest = parent.beyond(self.backwards.grammar());
            items.push(parent);
            if lacked && !lacks {
                self.opening.derive(rest, &mut right)?
            } else {
                self.shortest.derive(rest, &mut right)?
            }
        }
        Some((items, right))
    }

    /// Gives each symbol to the left of a whole spine its shortest word.
    pub fn example(&self, spine: Spine) -> Option<Example> {
        let (grammar, mut leftmost, mut position) = (self.backwards.grammar(), Vec::new(), 0_usize);
        for item in spine.items.iter().rev() {
            let left = &grammar.body(item.production)[..item.dot()];
            leftmost.extend(Some(item.production).filter(|&own| own != ProductionId::AUGMENTED));
            self.shortest.derive(left, &mut leftmost)?;
            position += self.shortest.length(left);
        }
        leftmost.extend(spine.right);
        let tree = Tree::of(grammar, &leftmost);
        let word = tree
            .frontier()
            .into_iter()
            .map(|leaf| tree.forest.node(leaf).symbol.terminal());
        Some(Example {
            action: spine.action,
            word: word.collect::<Option<_>>()?,
            position,
            leftmost,
        })
    }
}
