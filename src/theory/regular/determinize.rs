//! The subset construction, with ε-closure. The empty subset is the dead state. It can take 2^n states.
//!
//! A subset of a small automaton is the bits of one word, and of any other a sorted list. Both give the same DFA.

use super::{Dfa, FiniteAutomaton, State};
use crate::theory::limits::{Limits, Stopped};
use hashbrown::hash_table::{Entry, HashTable};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Members of subsets and cells of the table together; about half a gigabyte.
const MAX_ENTRIES: usize = 120_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Subsets {
    pub dfa: Dfa,
    /// The sorted members of every subset, end to end, since an allocation for each would take most of the time.
    members: Vec<State>,
    /// Where each subset begins, and then where the last one ends.
    starts: Vec<u32>,
}

/// The subsets made so far, each with its hash.
type Known = HashTable<(u32, State)>;

impl Subsets {
    fn over(nfa: &FiniteAutomaton) -> Self {
        Self {
            dfa: Dfa {
                alphabet: nfa.alphabet.clone(),
                ..Dfa::default()
            },
            members: Vec::new(),
            starts: vec![0],
        }
    }

    fn allow(&self, states: usize, limits: &Limits) -> Result<(), Stopped> {
        limits.allow_states(states)?;
        limits.allow(
            self.members.len() + self.dfa.next.len(),
            MAX_ENTRIES,
            "members of subsets and cells",
        )
    }

    pub fn of(&self, state: State) -> &[State] {
        &self.members[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[State]> {
        self.dfa.states().map(|state| self.of(state))
    }

    /// The state of a sorted subset, which is a new one unless it is known.
    fn collect(&mut self, members: &[State], known: &mut Known) -> State {
        let (hash, new) = (
            FxBuildHasher.hash_one(members) as u32,
            State::new(known.len()),
        );
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        match known.entry(
            widened(hash),
            |&(own, state)| own == hash && self.of(state) == members,
            |own| widened(own.0),
        ) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => {
                entry.insert((hash, new));
                self.members.extend(members);
                self.starts.push(self.members.len() as u32);
                new
            }
        }
    }
}

pub(crate) fn determinize(nfa: &FiniteAutomaton, limits: &Limits) -> Result<Subsets, Stopped> {
    determinize_from(nfa, &[nfa.start], limits)
}

pub(crate) fn determinize_from(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    if nfa.state_count() <= u64::BITS as usize {
        by_bits(nfa, start, limits)
    } else {
        by_lists(nfa, start, limits)
    }
}

pub(super) fn by_bits(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    let closed = |states: Vec<State>| {
        nfa.closure(states)
            .iter()
            .fold(0_u64, |bits, state| bits | 1 << state.index())
    };
    let column = |on| {
        nfa.states()
            .map(|state| closed(nfa.targets(state, Some(on)).collect()))
            .collect()
    };
    let columns: Vec<Vec<u64>> = nfa.inputs().map(column).collect();
    let (mut subsets, mut known) = (Subsets::over(nfa), IndexSet::with_hasher(FxBuildHasher));
    known.insert(closed(start.to_vec()));
    while let Some(mut bits) = known.get_index(subsets.dfa.len()).copied() {
        let first = subsets.members.len();
        while bits != 0 {
            subsets
                .members
                .push(State::new(bits.trailing_zeros() as usize));
            bits &= bits - 1;
        }
        subsets.starts.push(subsets.members.len() as u32);
        let members = &subsets.members[first..];
        subsets
            .dfa
            .accepting
            .push(members.iter().any(|&member| nfa.is_accepting(member)));
        for column in &columns {
            let target = members
                .iter()
                .fold(0, |bits, member| bits | column[member.index()]);
            subsets
                .dfa
                .next
                .push(State::new(known.insert_full(target).0));
        }
        subsets.allow(known.len(), limits)?;
    }
    Ok(subsets)
}

pub(super) fn by_lists(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    let (mut subsets, mut known) = (Subsets::over(nfa), Known::new());
    subsets.collect(&nfa.closure(start.iter().copied()), &mut known);
    let (mut moved, mut seen) = (
        vec![Vec::new(); nfa.alphabet.len()],
        vec![false; nfa.state_count()],
    );
    let has_empty_moves = nfa.has_empty_moves();
    while subsets.dfa.len() < known.len() {
        let mut accepts = false;
        for &member in subsets.of(State::new(subsets.dfa.len())) {
            accepts |= nfa.is_accepting(member);
            for &(on, to) in &nfa.moves[member.index()] {
                if let Some(on) = on {
                    moved[on.index()].push(to);
                }
            }
        }
        subsets.dfa.accepting.push(accepts);
        for targets in &mut moved {
            if has_empty_moves {
                close(nfa, targets, &mut seen);
            }
            if !targets.is_sorted_by(|left, right| left < right) {
                targets.sort_unstable();
                targets.dedup();
            }
            let target = subsets.collect(targets, &mut known);
            subsets.dfa.next.push(target);
            targets.clear();
        }
        subsets.allow(known.len(), limits)?;
    }
    Ok(subsets)
}

/// Adds all that ε-moves reach. `seen` is all false before and after.
fn close(nfa: &FiniteAutomaton, states: &mut Vec<State>, seen: &mut [bool]) {
    let mut is_new = |state: &State| !std::mem::replace(&mut seen[state.index()], true);
    states.retain(&mut is_new);
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        states.extend(nfa.targets(state, None).filter(&mut is_new));
        next += 1;
    }
    states.iter().for_each(|state| seen[state.index()] = false);
}
