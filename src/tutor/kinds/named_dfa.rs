//! A DFA that a question gives, made complete, with the names that the student sees.

use crate::lesson::Refusal;
use crate::notation::{Alphabet, Document};
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::{Dfa, State};
use crate::tutor::Setting;
use crate::wording::say;

/// What the student calls the state that a missing move leads to.
const DEAD: &str = "dead";
const OTHER_NAMES_OF_DEAD: [&str; 16] = [
    "Dead", "sink", "Sink", "trap", "Trap", "error", "err", "pozzo", "morto", "⊥", "∅", "Ø", "-",
    "--", "–", "—",
];

pub(super) struct NamedDfa {
    pub dfa: Dfa,
    pub names: Vec<String>,
    /// The added dead state, if there is one.
    pub dead: Option<State>,
    /// The names of the given states that no word reaches, which `dfa` lacks.
    pub unreachable: Vec<String>,
    /// The names of all the given states, in their order.
    given_names: Vec<String>,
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
                let mut name = DEAD.to_owned();
                while given.names.contains(&name) {
                    name.push('\'');
                }
                names.push(name);
                dead = Some(state);
            }
        }
        let mut unreachable = Vec::new();
        for (name, is_reachable) in given.names.iter().zip(given.reachable()) {
            if !is_reachable {
                unreachable.push(name.clone());
            }
        }
        Ok(Self {
            unreachable,
            given_names: given.names.clone(),
            dfa: subsets.dfa,
            names,
            dead,
        })
    }

    pub fn name(&self, state: State) -> &String {
        &self.names[state.index()]
    }

    /// Every way to write each of its states, the unreachable ones too.
    pub fn spellings(&self) -> Alphabet {
        self.spellings_of(self.names.iter().chain(&self.unreachable))
    }

    /// The same in the given order, which does not show which states are unreachable.
    pub fn spellings_as_given(&self) -> Alphabet {
        let dead = self.dead.map(|dead| self.name(dead));
        self.spellings_of(self.given_names.iter().chain(dead))
    }

    fn spellings_of<'a>(&self, names: impl Iterator<Item = &'a String>) -> Alphabet {
        let names = Alphabet::of_states(names);
        match self.dead {
            Some(dead) => names.also_spelt(self.name(dead), OTHER_NAMES_OF_DEAD),
            None => names,
        }
    }

    /// None for a state that no word reaches.
    pub fn find(&self, name: &str) -> Option<State> {
        self.names
            .iter()
            .position(|known| known == name)
            .map(State::new)
    }
}
