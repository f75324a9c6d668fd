//! The subset construction as the textbook gives it.
//!
//! Each state of the DFA is a set of states of the NFA: all those in which the NFA can be after some word. A set is
//! kept as a sorted list, so that equal sets are equal lists.

use super::Subsets;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{FiniteAutomaton, InputSymbol, State};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// ε-closure(T): the states of T, and all that ε-moves alone reach from them.
pub(crate) fn epsilon_closure(
    nfa: &FiniteAutomaton,
    states: impl IntoIterator<Item = State>,
) -> Vec<State> {
    // The set keeps its members in the order in which they came, so it is also the queue of those to be followed.
    let mut closure: IndexSet<State, FxBuildHasher> = states.into_iter().collect();
    let mut followed = 0;
    while followed < closure.len() {
        let state = closure[followed];
        for target in nfa.targets(state, None) {
            closure.insert(target);
        }
        followed += 1;
    }
    closure.sort_unstable();
    closure.into_iter().collect()
}

/// move(T, a): the states that one move on a reaches from a state of T. Rust keeps the name `move` for itself.
pub(crate) fn move_on(nfa: &FiniteAutomaton, states: &[State], symbol: InputSymbol) -> Vec<State> {
    let mut targets = Vec::new();
    for &state in states {
        targets.extend(nfa.targets(state, Some(symbol)));
    }
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// A state of the DFA is *open* from when it is found until its row of the table is filled, and then *closed*.
pub(crate) fn subset_construction(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    // Every subset found so far. Its place here is its number as a state of the DFA.
    let mut found: IndexSet<Vec<State>> = IndexSet::new();
    // The closed states with their rows. They are always the first of those found, and the rest are open.
    let mut closed = Subsets::over(nfa);

    // Before it reads anything, the NFA can be wherever ε-moves lead from its start.
    found.insert(epsilon_closure(nfa, start.iter().copied()));

    while closed.dfa.len() < found.len() {
        // Take the oldest open state, so that the states are numbered breadth first.
        let subset = found[closed.dfa.len()].clone();

        let mut row = Vec::new();
        for symbol in nfa.inputs() {
            let target = epsilon_closure(nfa, move_on(nfa, &subset, symbol));
            // A subset that is new becomes an open state. The empty one is no exception: it is the dead state.
            let (number, _is_new) = found.insert_full(target);
            row.push(State::new(number));
        }

        // A subset accepts if any of its members does.
        let accepts = subset.iter().any(|&member| nfa.is_accepting(member));
        closed.add_members(&subset);
        closed.dfa.accepting.push(accepts);
        closed.dfa.next.extend(row);

        closed.check_size(found.len(), limits)?;
    }
    Ok(closed)
}
