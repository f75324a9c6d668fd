//! Minimisation: merge the states of a DFA that no word tells apart.
//!
//! Those states are found by refining the partition {accepting, others}. Read `rounds` first: it is the blackboard's
//! way, and lessons step through it, but it can take as many rounds as there are states. `hopcroft` gives the same
//! blocks in O(n log n) for each symbol.

mod hopcroft;
mod partition;
mod rounds;

pub(crate) use partition::{Partition, blocks, partition_by};
pub(crate) use rounds::{refine, rounds};

use super::{Dfa, State};
use crate::theory::limits::{Limits, Stopped};
use hopcroft::Hopcroft;

#[derive(Clone, Debug)]
pub(crate) struct Minimal {
    pub dfa: Dfa,
    /// For each state of the given DFA, the number of the state that it was merged into.
    pub partition: Partition,
}

pub(crate) fn minimize(dfa: &Dfa, limits: &Limits) -> Result<Minimal, Stopped> {
    let mut hopcroft = Hopcroft::new(dfa);
    while let Some(splitter) = hopcroft.next_splitter() {
        limits.go_on()?;
        hopcroft.split_by(splitter);
    }
    Ok(quotient(dfa, hopcroft.partition()))
}

/// The DFA that has a state for each block. A block accepts and moves as its first state does.
///
/// The given DFA is numbered breadth first, so blocks in the order of their first states are too.
pub(crate) fn quotient(dfa: &Dfa, partition: Partition) -> Minimal {
    let mut merged = Dfa::over(&dfa.alphabet);
    for state in dfa.states() {
        let is_first_of_its_block = partition[state.index()] == merged.len();
        if is_first_of_its_block {
            merged.accepting.push(dfa.is_accepting(state));
            for target in dfa.row(state) {
                merged.next.push(State::new(partition[target.index()]));
            }
        }
    }
    Minimal {
        dfa: merged,
        partition,
    }
}
