//! Which words an automaton accepts. All its paths are followed at once, as a set of active states.

use super::{FiniteAutomaton, State};
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::determinize::{epsilon_closure, move_on};
use std::collections::BTreeSet;

/// The beginning of some accepted word, with the states that are active after it.
#[derive(Clone)]
struct ReadPrefix {
    word: Word,
    active: Vec<State>,
}

impl FiniteAutomaton {
    /// `move_on` for a symbol that is given by its name. There is no move on a symbol that the alphabet lacks.
    pub(crate) fn moved(&self, states: &[State], symbol: &str) -> Vec<State> {
        match self.input(symbol) {
            Some(on) => move_on(self, states, on),
            None => Vec::new(),
        }
    }

    /// The set of active states before each symbol, and after the last. Each is made when it is asked for.
    pub(crate) fn run<'a>(&'a self, word: &'a [String]) -> impl Iterator<Item = Vec<State>> + 'a {
        let mut unread = word.iter();
        let at_first = epsilon_closure(self, [self.start]);
        std::iter::successors(Some(at_first), move |active| {
            let symbol = unread.next()?;
            Some(epsilon_closure(self, self.moved(active, symbol)))
        })
    }

    /// Whether a word, given as the names of its symbols, is in its language.
    pub fn accepts(&self, word: &[String]) -> bool {
        let at_the_end = self.run(word).last().unwrap_or_default();
        self.accepting_member(&at_the_end).is_some()
    }

    /// Its words, the shorter first, unless they have more than `most_prefixes` prefixes, as those of an infinite
    /// language do.
    pub(crate) fn finite_words(
        &self,
        most_prefixes: usize,
        limits: &Limits,
    ) -> Result<Option<Vec<Word>>, Stopped> {
        let is_live = self.live();
        let mut prefixes = vec![ReadPrefix {
            word: Word::new(),
            active: epsilon_closure(self, [self.start]),
        }];

        // Breadth first, extend each prefix by every symbol after which acceptance is still possible.
        let mut extended = 0;
        while extended < prefixes.len() {
            limits.go_on()?;
            if prefixes.len() > most_prefixes {
                return Ok(None);
            }
            let prefix = prefixes[extended].clone();
            extended += 1;

            let mut readable = BTreeSet::new();
            for &state in &prefix.active {
                readable.extend(
                    self.moves_from(state)
                        .iter()
                        .filter_map(|outgoing| outgoing.on),
                );
            }
            for on in readable {
                let active = epsilon_closure(self, move_on(self, &prefix.active, on));
                if active.iter().any(|state| is_live[state.index()]) {
                    let mut word = prefix.word.clone();
                    word.push(self.symbol_name(on).to_owned());
                    prefixes.push(ReadPrefix { word, active });
                }
            }
        }

        let mut words = Vec::new();
        for prefix in prefixes {
            if self.accepting_member(&prefix.active).is_some() {
                words.push(prefix.word);
            }
        }
        Ok(Some(words))
    }
}
