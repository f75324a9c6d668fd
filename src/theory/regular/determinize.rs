//! The subset construction, with ε-closure. The empty subset is the dead state. It can take 2^n states.

use super::{Dfa, FiniteAutomaton, State};
use crate::theory::limits::{Limits, Stopped};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// Members of subsets and cells of the table together; about half a gigabyte.
const MAX_ENTRIES: usize = 120_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Subsets {
    pub dfa: Dfa,
    /// For each state of the DFA, its members, sorted.
    pub members: IndexSet<Box<[State]>, FxBuildHasher>,
}

impl Subsets {
    pub fn of(&self, state: State) -> &[State] {
        &self.members[state.index()]
    }
}

pub(crate) fn determinize(nfa: &FiniteAutomaton, limits: &Limits) -> Result<Subsets, Stopped> {
    determinize_from(nfa, &[nfa.start], limits)
}

pub(crate) fn determinize_from(nfa: &FiniteAutomaton, start: &[State], limits: &Limits) -> Result<Subsets, Stopped> {
    let mut subsets =
        Subsets { dfa: Dfa { alphabet: nfa.alphabet.clone(), ..Dfa::default() }, members: IndexSet::default() };
    subsets.members.insert(nfa.closure(start.iter().copied()).into());
    let (mut moved, mut seen, mut entries) = (vec![Vec::new(); nfa.alphabet.len()], vec![false; nfa.state_count()], 0);
    let has_empty_moves = nfa.has_empty_moves();
    while let Some(open) = subsets.members.get_index(subsets.dfa.len()) {
        subsets.dfa.accepting.push(open.iter().any(|&member| nfa.is_accepting(member)));
        for &(on, to) in open.iter().flat_map(|member| &nfa.moves[member.index()]) {
            if let Some(on) = on {
                moved[on.index()].push(to);
            }
        }
        for targets in &mut moved {
            targets.retain(|state| !std::mem::replace(&mut seen[state.index()], true));
            let mut next = if has_empty_moves { 0 } else { targets.len() };
            while let Some(&state) = targets.get(next) {
                targets.extend(
                    nfa.targets(state, None).filter(|state| !std::mem::replace(&mut seen[state.index()], true)),
                );
                next += 1;
            }
            targets.iter().for_each(|state| seen[state.index()] = false);
            targets.sort_unstable();
            let known = subsets.members.get_index_of(&targets[..]);
            entries += 1 + if known.is_none() { targets.len() } else { 0 };
            subsets
                .dfa
                .next
                .push(State::new(known.unwrap_or_else(|| subsets.members.insert_full(targets[..].into()).0)));
            targets.clear();
        }
        limits.allow_states(subsets.members.len())?;
        limits.allow(entries, MAX_ENTRIES, "members of subsets and cells")?;
    }
    Ok(subsets)
}
