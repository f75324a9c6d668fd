//! LALR(1) by merging: the LR(1) states with one LR(0) core become one, and their lookaheads are united.
//!
//! It needs the canonical automaton, which can be hundreds of times larger; `equations` does without.

use super::StateId;
use super::automaton::Automaton;
use super::item::Lookahead;
use crate::theory::limits::{Limits, Stopped};

pub(crate) struct Merged {
    /// It has the LR(0) automaton's numbers.
    pub automaton: Automaton,
    /// For each of its states, the LR(1) states in it.
    pub members: Vec<Vec<StateId>>,
}

pub(crate) fn merge(lr0: Automaton, lr1: &Automaton, limits: &Limits) -> Result<Merged, Stopped> {
    // Group the LR(1) states by core.
    let mut members = vec![Vec::new(); lr0.len()];
    for (state, core) in lr1.states().zip(cores(&lr0, lr1)) {
        members[core.index()].push(state);
    }

    // A kernel item gets the lookaheads that it has in any member. The members may list it in different positions.
    let mut united = Vec::with_capacity(lr0.len());
    for core in lr0.states() {
        limits.go_on()?;
        let mut lookaheads = vec![Lookahead::default(); lr0.kernel(core).len()];
        for &member in &members[core.index()] {
            for (item, lookahead) in lr1.kernel(member) {
                if let Some(position) = lr0.kernel_position(core, item) {
                    lookaheads[position].unite(lookahead);
                }
            }
        }
        united.push(lookaheads);
    }

    let automaton =
        lr0.with_lookaheads(|state, position| std::mem::take(&mut united[state.index()][position]));
    Ok(Merged { automaton, members })
}

/// For each LR(1) state, the LR(0) state that has the same items.
fn cores(lr0: &Automaton, lr1: &Automaton) -> Vec<StateId> {
    let mut cores: Vec<StateId> = Vec::with_capacity(lr1.len());
    for state in lr1.states() {
        let Some(origin) = lr1.origin(state) else {
            cores.push(StateId::FIRST);
            continue;
        };
        // One path leads to a state in the one automaton and to its core in the other.
        // A parent has a lower number, so its core is known.
        let parent_core = cores[origin.parent.index()];
        let core = lr0.target(parent_core, origin.symbol);
        cores.push(core.unwrap_or(StateId::FIRST));
    }
    cores
}
