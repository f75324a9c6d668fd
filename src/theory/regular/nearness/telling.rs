//! Words that show what a state stands for, and why two words cannot share one.

use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{Dfa, FiniteAutomaton, State};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

fn extended(word: &Word, symbol: &str) -> Word {
    let mut longer = word.clone();
    longer.push(symbol.to_owned());
    longer
}

/// For each state of a deterministic automaton, the first few words that lead to it, the shorter first.
pub(crate) fn shortest_words(automaton: &FiniteAutomaton, most: usize) -> Vec<Vec<Word>> {
    let mut words = vec![Vec::new(); automaton.state_count()];
    let mut queue = VecDeque::from([(automaton.start, Word::new())]);
    while let Some((state, word)) = queue.pop_front() {
        if words[state.index()].len() == most {
            continue;
        }
        for outgoing in automaton.moves_from(state) {
            if let Some(on) = outgoing.on {
                queue.push_back((outgoing.to, extended(&word, automaton.symbol_name(on))));
            }
        }
        words[state.index()].push(word);
    }
    words
}

/// A shortest word that is accepted from just one of two states.
pub(crate) fn separating_suffix(
    dfa: &Dfa,
    first: State,
    second: State,
    limits: &Limits,
) -> Result<Option<Word>, Stopped> {
    let mut seen = BTreeSet::from([(first, second)]);
    let mut queue = VecDeque::from([(first, second, Word::new())]);
    while let Some((first, second, word)) = queue.pop_front() {
        if dfa.is_accepting(first) != dfa.is_accepting(second) {
            return Ok(Some(word));
        }
        for (on, symbol) in dfa.inputs().zip(&dfa.alphabet) {
            let pair = (dfa.target(first, on), dfa.target(second, on));
            if seen.insert(pair) {
                queue.push_back((pair.0, pair.1, extended(&word, symbol)));
            }
        }
        limits.allow_states(seen.len())?;
    }
    Ok(None)
}

/// Two words after which an automaton is in the same state and no other, though the language treats them differently.
#[derive(Clone, Debug)]
pub(crate) struct Confusion {
    pub state: State,
    /// With the suffix, it is in the language.
    pub inside: Word,
    /// With the suffix, it is not.
    pub outside: Word,
    pub suffix: Word,
}

/// The first one, breadth first. The key must be minimal.
pub(crate) fn confusion(
    automaton: &FiniteAutomaton,
    key: &Dfa,
    limits: &Limits,
) -> Result<Option<Confusion>, Stopped> {
    // Each set of active states is followed once, from the first word that leads to it.
    let mut first_words: BTreeMap<Vec<State>, (State, Word)> = BTreeMap::new();
    let mut queue = VecDeque::from([(Dfa::START, Word::new())]);
    while let Some((in_key, word)) = queue.pop_front() {
        limits.allow_states(first_words.len())?;
        let active = automaton.run(&word).last().unwrap_or_default();
        let Some((earlier_in_key, earlier)) = first_words.get(&active) else {
            for (on, symbol) in key.inputs().zip(&key.alphabet) {
                queue.push_back((key.target(in_key, on), extended(&word, symbol)));
            }
            first_words.insert(active, (in_key, word));
            continue;
        };
        if let [state] = active[..]
            && let Some(suffix) = separating_suffix(key, *earlier_in_key, in_key, limits)?
        {
            let end = key.walk(&[word.as_slice(), &suffix].concat());
            let (inside, outside) = if end.is_some_and(|end| key.is_accepting(end)) {
                (word, earlier.clone())
            } else {
                (earlier.clone(), word)
            };
            return Ok(Some(Confusion {
                state,
                inside,
                outside,
                suffix,
            }));
        }
    }
    Ok(None)
}
