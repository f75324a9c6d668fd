//! LALR(1) by merging: the LR(1) states with one LR(0) core become one, and their lookaheads are united.
//!
//! It needs the canonical automaton, which can be hundreds of times larger; `equations` does without.

use super::StateId;
use super::automaton::Automaton;
use super::item::Lookahead;

pub(crate) struct Merged {
    /// It has the LR(0) automaton's numbers.
    pub automaton: Automaton,
    /// For each of its states, the LR(1) states in it.
    pub members: Vec<Vec<StateId>>,
}

pub(crate) fn merge(lr0: Automaton, lr1: &Automaton) -> Merged {
    let mut members = vec![Vec::new(); lr0.len()];
    let mut united: Vec<_> = lr0
        .states()
        .map(|core| vec![Lookahead::default(); lr0.kernel(core).len()])
        .collect();
    let mut cores: Vec<StateId> = Vec::with_capacity(lr1.len());
    for state in lr1.states() {
        // One path leads to a state in the one automaton and to its core in the other.
        let core = lr1
            .origin(state)
            .and_then(|(parent, symbol)| lr0.target(cores[parent.index()], symbol));
        let core = core.unwrap_or(StateId::FIRST);
        cores.push(core);
        members[core.index()].push(state);
        for (item, lookahead) in lr1.kernel(state) {
            if let Some(position) = lr0.kernel_position(core, item) {
                united[core.index()][position].unite(lookahead);
            }
        }
    }
    let automaton =
        lr0.with_lookaheads(|state, position| std::mem::take(&mut united[state.index()][position]));
    Merged { automaton, members }
}
