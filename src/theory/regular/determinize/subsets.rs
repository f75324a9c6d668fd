//! What the subset construction gives: a DFA, and the subset that each of its states stands for.

use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::regular::{Dfa, FiniteAutomaton, InputSymbol, State};

/// Members of subsets and cells of the table together; about half a gigabyte.
const MAX_ENTRIES: usize = 120_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Subsets {
    pub dfa: Dfa,
    /// The sorted members of every subset, end to end, since an allocation for each would take most of the time.
    pub(super) members: Vec<State>,
    /// Where each subset begins in `members`, and then where the last one ends.
    starts: Vec<u32>,
}

/// A cell of a DFA's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DfaCell {
    pub state: State,
    pub on: InputSymbol,
}

impl Subsets {
    /// No subsets yet, and an empty table over the NFA's alphabet.
    pub(super) fn over(nfa: &FiniteAutomaton) -> Self {
        Self {
            dfa: Dfa::over(&nfa.alphabet),
            members: Vec::new(),
            starts: vec![0],
        }
    }

    /// Records the sorted members of the next state.
    pub(super) fn add_members(&mut self, members: &[State]) {
        self.members.extend_from_slice(members);
        self.end_subset();
    }

    /// Makes the members that were added since the last call the subset of the next state.
    pub(super) fn end_subset(&mut self) {
        self.starts.push(self.members.len() as u32);
    }

    /// Stops a construction that has found too many states, takes too much memory, or was cancelled.
    pub(super) fn check_size(&self, states_found: usize, limits: &Limits) -> Result<(), Stopped> {
        limits.allow_states(states_found)?;
        let entries = self.members.len() + self.dfa.next.len();
        limits.allow(entries, MAX_ENTRIES, Quantity::SubsetEntries)
    }

    /// The states of the NFA that a state of the DFA stands for.
    pub fn of(&self, state: State) -> &[State] {
        let start = self.starts[state.index()] as usize;
        let end = self.starts[state.index() + 1] as usize;
        &self.members[start..end]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[State]> {
        self.dfa.states().map(|state| self.of(state))
    }

    /// The state of the empty subset, if some word leads to it.
    pub fn dead_state(&self) -> Option<State> {
        self.dfa.states().find(|&state| self.of(state).is_empty())
    }

    /// For each state, the cell in which it was found. The start state has none.
    pub fn origins(&self) -> Vec<Option<DfaCell>> {
        let mut origins = vec![None];
        for state in self.dfa.states() {
            for on in self.dfa.inputs() {
                // States are numbered as they are found, so a new one has the first number that is unused.
                if self.dfa.target(state, on).index() == origins.len() {
                    origins.push(Some(DfaCell { state, on }));
                }
            }
        }
        origins
    }
}
