//! Two quicker forms of the construction in `plain`. They find the same subsets in the same order, but make no
//! allocation for each one.
//!
//! `by_bits` keeps a subset of a small NFA as the bits of one machine word. `by_lists` takes an NFA of any size.

use super::{Subsets, epsilon_closure};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, State};
use hashbrown::hash_table::{Entry, HashTable};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// A set of states, in which bit i stands for state i.
type StateBits = u64;

pub(super) const MOST_STATES_AS_BITS: usize = StateBits::BITS as usize;

/// ε-closure(move(T, a)) is the union of ε-closure(move({s}, a)) over the members s of T. So those are worked out
/// once, and each cell of the DFA takes only one "or" for each member.
pub(crate) fn by_bits(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    // For each symbol a, and in its column for each state s: ε-closure(move({s}, a)).
    let mut columns: Vec<Vec<StateBits>> = Vec::with_capacity(nfa.alphabet.len());
    for symbol in nfa.inputs() {
        let column = nfa
            .states()
            .map(|state| closure_as_bits(nfa, nfa.targets(state, Some(symbol))));
        columns.push(column.collect());
    }

    let mut subsets = Subsets::over(nfa);
    let mut found = IndexSet::with_hasher(FxBuildHasher);
    found.insert(closure_as_bits(nfa, start.iter().copied()));

    while let Some(&oldest_open) = found.get_index(subsets.dfa.len()) {
        // Read the members off the bits, the lowest first.
        let first_member = subsets.members.len();
        let mut bits = oldest_open;
        while bits != 0 {
            let lowest = bits.trailing_zeros() as usize;
            subsets.members.push(State::new(lowest));
            // This clears the lowest bit that is set.
            bits &= bits - 1;
        }
        subsets.end_subset();
        let members = &subsets.members[first_member..];

        let accepts = members.iter().any(|&member| nfa.is_accepting(member));
        subsets.dfa.accepting.push(accepts);
        for column in &columns {
            let mut target: StateBits = 0;
            for member in members {
                target |= column[member.index()];
            }
            let (number, _is_new) = found.insert_full(target);
            subsets.dfa.next.push(State::new(number));
        }
        subsets.check_size(found.len(), limits)?;
    }
    Ok(subsets)
}

fn closure_as_bits(nfa: &FiniteAutomaton, states: impl Iterator<Item = State>) -> StateBits {
    let mut bits = 0;
    for state in epsilon_closure(nfa, states) {
        bits |= 1 << state.index();
    }
    bits
}

/// One pass over the members of a subset finds its moves on all the symbols, and the lists that hold them are used
/// again for the next subset.
pub(crate) fn by_lists(
    nfa: &FiniteAutomaton,
    start: &[State],
    limits: &Limits,
) -> Result<Subsets, Stopped> {
    let mut subsets = Subsets::over(nfa);
    let mut found = FoundSubsets::default();
    found.find_or_add(&epsilon_closure(nfa, start.iter().copied()), &mut subsets);

    let has_empty_moves = nfa.has_empty_moves();
    let mut targets_by_symbol = vec![Vec::new(); nfa.alphabet.len()];
    let mut is_member = vec![false; nfa.state_count()];

    while subsets.dfa.len() < found.len() {
        let oldest_open = State::new(subsets.dfa.len());

        // move(T, a), for every a at once.
        let mut accepts = false;
        for &member in subsets.of(oldest_open) {
            accepts |= nfa.is_accepting(member);
            for &AutomatonMove { on, to, .. } in nfa.moves_from(member) {
                if let Some(symbol) = on {
                    targets_by_symbol[symbol.index()].push(to);
                }
            }
        }
        subsets.dfa.accepting.push(accepts);

        for targets in &mut targets_by_symbol {
            if has_empty_moves {
                close_in_place(nfa, targets, &mut is_member);
            }
            // The targets often come in order and without repeats, which is quicker to check than to bring about.
            if !targets.is_sorted_by(|left, right| left < right) {
                targets.sort_unstable();
                targets.dedup();
            }
            let target = found.find_or_add(targets, &mut subsets);
            subsets.dfa.next.push(target);
            targets.clear();
        }
        subsets.check_size(found.len(), limits)?;
    }
    Ok(subsets)
}

/// Turns a list of states into its ε-closure, in no particular order. `is_member` is all false before and after.
fn close_in_place(nfa: &FiniteAutomaton, states: &mut Vec<State>, is_member: &mut [bool]) {
    // Keep one copy of each state.
    let mut kept = 0;
    for place in 0..states.len() {
        let state = states[place];
        if !is_member[state.index()] {
            is_member[state.index()] = true;
            states[kept] = state;
            kept += 1;
        }
    }
    states.truncate(kept);

    let mut followed = 0;
    while let Some(&state) = states.get(followed) {
        for target in nfa.targets(state, None) {
            if !is_member[target.index()] {
                is_member[target.index()] = true;
                states.push(target);
            }
        }
        followed += 1;
    }

    for state in states {
        is_member[state.index()] = false;
    }
}

/// Finds the state of a subset. The members are not copied here: they are looked up in the `Subsets` being built.
#[derive(Default)]
struct FoundSubsets {
    table: HashTable<HashedSubset>,
}

/// The hash is kept so that the table can grow, and most comparisons can fail, without reading any members.
struct HashedSubset {
    hash: u32,
    state: State,
}

impl FoundSubsets {
    fn len(&self) -> usize {
        self.table.len()
    }

    /// The state that has these sorted members. If there is none, it is added to `subsets` as an open state.
    fn find_or_add(&mut self, members: &[State], subsets: &mut Subsets) -> State {
        let hash = FxBuildHasher.hash_one(members) as u32;
        let new_state = State::new(self.table.len());
        let entry = self.table.entry(
            widened(hash),
            |known| known.hash == hash && subsets.of(known.state) == members,
            |known| widened(known.hash),
        );
        match entry {
            Entry::Occupied(known) => known.get().state,
            Entry::Vacant(vacancy) => {
                vacancy.insert(HashedSubset {
                    hash,
                    state: new_state,
                });
                subsets.add_members(members);
                new_state
            }
        }
    }
}

/// The table uses both the highest and the lowest bits of a 64-bit hash, so a short one is put in both halves.
fn widened(hash: u32) -> u64 {
    (u64::from(hash) << 32) | u64::from(hash)
}
