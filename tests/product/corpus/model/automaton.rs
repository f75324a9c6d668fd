//! A finite automaton, run on sets of states.

use super::Word;
use serde::Deserialize;
use std::collections::{BTreeSet, VecDeque};

type States = BTreeSet<String>;

#[derive(Deserialize)]
pub struct Automaton {
    pub start: String,
    pub accepting: States,
    pub transitions: Vec<Transition>,
}

#[derive(Deserialize)]
pub struct Transition {
    pub from: String,
    /// None is ε.
    pub on: Option<String>,
    pub to: String,
}

impl Automaton {
    pub fn is_deterministic(&self) -> bool {
        let mut seen = BTreeSet::new();
        for Transition { from, on, .. } in &self.transitions {
            if on.is_none() || !seen.insert((from, on)) {
                return false;
            }
        }
        true
    }

    /// Tries every word up to a length.
    pub fn words(&self, longest: usize) -> BTreeSet<Word> {
        let mut accepted = BTreeSet::new();
        let mut pending = vec![(Word::new(), self.initial())];
        while let Some((word, states)) = pending.pop() {
            if word.len() < longest {
                for symbol in self.alphabet() {
                    pending.push((extended(&word, symbol), self.step(&states, symbol)));
                }
            }
            if self.accepts_in(&states) {
                accepted.insert(word);
            }
        }
        accepted
    }

    /// A shortest word that only one of the two accepts. None proves their languages equal.
    pub fn difference(&self, other: &Self) -> Option<Word> {
        let alphabet = &self.alphabet() | &other.alphabet();
        let mut seen = BTreeSet::new();
        let mut pending = VecDeque::from([(Word::new(), self.initial(), other.initial())]);
        while let Some((word, here, there)) = pending.pop_front() {
            if self.accepts_in(&here) != other.accepts_in(&there) {
                return Some(word);
            }
            if !seen.insert((here.clone(), there.clone())) {
                continue;
            }
            for symbol in &alphabet {
                pending.push_back((
                    extended(&word, symbol),
                    self.step(&here, symbol),
                    other.step(&there, symbol),
                ));
            }
        }
        None
    }

    fn alphabet(&self) -> BTreeSet<&String> {
        let transitions = self.transitions.iter();
        transitions
            .filter_map(|transition| transition.on.as_ref())
            .collect()
    }

    fn accepts_in(&self, states: &States) -> bool {
        !states.is_disjoint(&self.accepting)
    }

    fn initial(&self) -> States {
        self.closure(States::from([self.start.clone()]))
    }

    fn step(&self, states: &States, symbol: &String) -> States {
        self.closure(self.targets(states, Some(symbol)))
    }

    fn closure(&self, mut states: States) -> States {
        loop {
            let reached = self.targets(&states, None);
            if reached.is_subset(&states) {
                return states;
            }
            states.extend(reached);
        }
    }

    fn targets(&self, states: &States, on: Option<&String>) -> States {
        let mut targets = States::new();
        for transition in &self.transitions {
            if transition.on.as_ref() == on && states.contains(&transition.from) {
                targets.insert(transition.to.clone());
            }
        }
        targets
    }
}

fn extended(word: &Word, symbol: &str) -> Word {
    let mut word = word.clone();
    word.push(symbol.to_owned());
    word
}
