//! The NFA of items, which accepts the viable prefixes. Its subset construction is the LR(0) automaton.

mod recovery;

pub(crate) use recovery::{Chain, NotItems, Recovered, RecoveryFailure, recover};

use super::automaton::Automaton;
use super::item::Item;
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::regular::{FiniteAutomaton, Sketch, State};
use indexmap::IndexSet;

const MAX_EMPTY_MOVES: usize = 20_000_000;

pub(crate) struct ItemNfa {
    pub automaton: FiniteAutomaton,
    /// Each state's item.
    pub items: Vec<Item>,
}

/// It has a state for each item that S' → • S leads to, and every state accepts.
pub(crate) fn item_nfa(grammar: &Grammar, limits: &Limits) -> Result<ItemNfa, Stopped> {
    let mut items = IndexSet::new();
    add_items_of(grammar, ProductionId::AUGMENTED, &mut items);
    let mut sketch = Sketch::default();
    let mut empty_moves = 0;

    // The items before `number` have their moves. New items join at the end, and get theirs in turn.
    let mut number = 0;
    while let Some(&item) = items.get_index(number) {
        let state = sketch.state(&number.to_string());
        sketch.accepting.push(state);

        // A → α • X β moves on X to A → α X • β, which is the next state.
        if let Some(symbol) = item.next(grammar) {
            sketch.add(state, Some(grammar.name(symbol)), State::new(number + 1));
        }

        // A → α • B β moves on ε to B → • γ, for each production of B.
        if let Some(Symbol::Nonterminal(nonterminal)) = item.next(grammar) {
            for &production in grammar.alternatives(nonterminal) {
                let first_item = add_items_of(grammar, production, &mut items);
                sketch.add(state, None, first_item);
                empty_moves += 1;
            }
        }

        limits.allow_states(items.len())?;
        limits.allow(empty_moves, MAX_EMPTY_MOVES, Quantity::Moves)?;
        number += 1;
    }
    Ok(ItemNfa {
        automaton: sketch.finish(State::new(0)),
        items: items.into_iter().collect(),
    })
}

/// Adds the items of a production side by side, unless they are there. Returns the state of the first.
fn add_items_of(grammar: &Grammar, production: ProductionId, items: &mut IndexSet<Item>) -> State {
    let (first, is_new) = items.insert_full(Item::new(production, 0));
    if is_new {
        for dot in 1..=grammar.body(production).len() {
            items.insert(Item::new(production, dot));
        }
    }
    State::new(first)
}

/// The LR(0) automaton as an acceptor of viable prefixes. Its states keep their numbers.
pub(crate) fn as_finite(automaton: &Automaton) -> FiniteAutomaton {
    let mut sketch = Sketch::default();
    for state in automaton.states() {
        let added = sketch.state(&state.to_string());
        sketch.accepting.push(added);
    }
    for from in automaton.states() {
        for (symbol, to) in automaton.moves(from) {
            let name = automaton.grammar.name(symbol);
            sketch.add(State::new(from.index()), Some(name), State::new(to.index()));
        }
    }
    sketch.finish(State::new(0))
}
