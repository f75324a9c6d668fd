//! The subset construction, which makes a DFA of an NFA. An NFA of n states can need 2^n subsets.
//!
//! Read `plain` first: it is the textbook's algorithm, and lessons step through it. `tuned` has two quicker forms,
//! for large automata and for work whose steps nobody sees. All three give the same DFA, with the same numbers.

pub(super) mod plain;
mod subsets;
pub(super) mod tuned;

pub(crate) use plain::{epsilon_closure, move_on};
pub(crate) use subsets::{DfaCell, Subsets};

use super::{FiniteAutomaton, State};
use crate::theory::limits::{Limits, Stopped};

/// The plain form is tried on an NFA whose table has up to this many cells.
const MOST_PLAIN_CELLS: usize = 300;
/// It gives way to a tuned form once it has found more subsets than this.
const MOST_PLAIN_SUBSETS: usize = 64;

pub(crate) fn determinize(nfa: &FiniteAutomaton, limits: &Limits) -> Result<Subsets, Stopped> {
    determinize_from(nfa, &[nfa.start], limits)
}

/// The construction for an NFA that has these start states in place of its one.
pub(crate) fn determinize_from(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    if nfa.state_count() <= tuned::MOST_STATES_AS_BITS {
        tuned::by_bits(nfa, start, limits)
    } else {
        tuned::by_lists(nfa, start, limits)
    }
}

/// The construction for a lesson: the plain one, unless it is far longer than anybody would step through.
pub(crate) fn determinize_for_steps(
    nfa: &FiniteAutomaton,
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    if nfa.state_count() * nfa.alphabet.len() > MOST_PLAIN_CELLS {
        return determinize(nfa, limits);
    }
    // Even a small NFA can have very many subsets, and only the construction itself can tell.
    match plain::subset_construction(nfa, &[nfa.start], &limits.capped(MOST_PLAIN_SUBSETS)) {
        Ok(subsets) => {
            // The caller's cap may be the smaller one.
            limits.allow_states(subsets.dfa.len())?;
            Ok(subsets)
        }
        Err(Stopped::States(_)) => determinize(nfa, limits),
        Err(stopped) => Err(stopped),
    }
}
