//! A DFA that a question gives, made complete, with the names that the student sees.

use crate::lesson::Refusal;
use crate::notation::Document;
use crate::notation::signs::{is_dash, is_empty_set};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::{Dfa, State};
use crate::tutor::Setting;
use crate::wording::say;

/// What the student calls the state that a missing move leads to.
const DEAD: &str = "dead";

pub(super) struct NamedDfa {
    pub dfa: Dfa,
    pub names: Vec<String>,
    /// The added dead state, if there is one.
    pub dead: Option<State>,
}

impl NamedDfa {
    /// One of the question's inputs, over the symbols of all of them.
    pub fn of(setting: &Setting<'_>, input: usize) -> Result<Self, Refusal> {
        let needs_dfas = || {
            Refusal::unsuited(say!(
                "this question needs DFAs, since its answer names their states"
            ))
        };
        let mut automata = Vec::new();
        for document in &setting.request.inputs {
            let Document::Automaton(automaton) = document else {
                return Err(needs_dfas());
            };
            automata.push(automaton);
        }
        let given = automata.get(input).ok_or_else(needs_dfas)?;
        if given.nondeterminism().is_some() {
            return Err(needs_dfas());
        }
        let other = automata[automata.len() - 1 - input];
        let subsets = determinize(&given.widened(&other.alphabet), setting.limits())?;

        let mut names = Vec::new();
        let mut dead = None;
        for state in subsets.dfa.states() {
            if let Some(&only) = subsets.of(state).first() {
                names.push(given.name(only).to_owned());
            } else {
                names.push(DEAD.to_owned());
                dead = Some(state);
            }
        }
        Ok(Self {
            dfa: subsets.dfa,
            names,
            dead,
        })
    }

    pub fn name(&self, state: State) -> &String {
        &self.names[state.index()]
    }

    pub fn find(&self, typed: &str) -> Option<State> {
        let typed = typed.trim_matches(['*', ' ']);
        if let Some(index) = self.names.iter().position(|name| name == typed) {
            return Some(State::new(index));
        }
        if is_dash(typed) || is_empty_set(typed) {
            self.dead
        } else {
            None
        }
    }
}
