//! What the states of the DFA are called.

use crate::theory::regular::determinize::Subsets;
use crate::theory::regular::{FiniteAutomaton, State};

const LETTERS: usize = 26;

/// The name of one of `count` states: A, B, … if there are letters enough for all, and otherwise D0, D1, …
pub(crate) fn short_name(index: usize, count: usize) -> String {
    match ('A'..='Z').nth(index) {
        Some(letter) if count <= LETTERS => letter.to_string(),
        _ => numbered_name(index),
    }
}

fn numbered_name(index: usize) -> String {
    format!("D{index}")
}

/// The DFA with a short name for each subset. Letters are not used if the NFA uses them for its states.
pub(super) fn with_short_names(nfa: &FiniteAutomaton, subsets: &Subsets) -> FiniteAutomaton {
    let dfa = &subsets.dfa;
    if nfa.names.iter().any(|name| is_capital_letter(name)) {
        dfa.named(|state| numbered_name(state.index()))
    } else {
        dfa.named(|state| short_name(state.index(), dfa.len()))
    }
}

fn is_capital_letter(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z'])
}

/// For subsets of at most one member: the DFA with each state named as that member is.
pub(super) fn with_kept_names(nfa: &FiniteAutomaton, subsets: &Subsets) -> FiniteAutomaton {
    subsets
        .dfa
        .named(|state: State| match subsets.of(state).first() {
            Some(&member) => nfa.name(member).to_owned(),
            None => dead_state_name(nfa),
        })
}

/// `dead`, with as many primes as it takes to be a new name.
fn dead_state_name(nfa: &FiniteAutomaton) -> String {
    let mut name = "dead".to_owned();
    while nfa.names.contains(&name) {
        name.push('\'');
    }
    name
}
