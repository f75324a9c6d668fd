//! What the states of an automaton must remember: as a hint, and as the explanation of a solution.

use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::nearness::{separating_suffix, shortest_words};
use crate::theory::regular::{Dfa, FiniteAutomaton, State};
use crate::tutor::mark::quoted;
use crate::wording::{Line, say, say_counted};
use std::collections::BTreeSet;

/// A larger automaton is not explained state by state.
pub(crate) const MOST_STATES_EXPLAINED: usize = 16;
const PAIRS_TOLD_APART: usize = 2;
const EXAMPLES_OF_A_STATE: usize = 3;

/// A shortest word for each state of the minimal DFA, and how some are told apart. It gives no move away.
pub(crate) fn what_to_remember(minimal: &Dfa, limits: &Limits) -> Result<Line, Stopped> {
    let words = shortest_words(&minimal.named(|_| String::new()), 1).concat();
    let live: Vec<State> = minimal
        .states()
        .filter(|&state| !minimal.is_trap(state))
        .collect();
    let word_of = |state: State| quoted(&words[state.index()]);

    let mut hint = Line::default();
    if !live.is_empty() {
        hint = say_counted!(
            live.len(),
            "There is nothing to remember while a word can still be accepted: every such word is in the same case as {words}.",
            "A state must remember which of {count} cases the word so far is in. Their shortest words are {words}.",
            words = Line::listed(live.iter().map(|&state| word_of(state))),
        );
    }
    for pair in live.windows(2).take(PAIRS_TOLD_APART) {
        let Some(suffix) = separating_suffix(minimal, pair[0], pair[1], limits)? else {
            continue;
        };
        let first = word_of(pair[0]);
        let second = word_of(pair[1]);
        hint.add_sentence(if suffix.is_empty() {
            say!("Of {first} and {second}, just one is in the language.", first, second)
        } else {
            say!(
                "Add {suffix} to {first} and to {second}, and just one of them gives a word of the language.",
                suffix = quoted(&suffix),
                first,
                second
            )
        });
    }
    if let Some(trap) = minimal.states().find(|&state| minimal.is_trap(state)) {
        hint.add_sentence(say!(
            "No word of the language begins with {word}.",
            word = word_of(trap)
        ));
    }
    Ok(hint)
}

/// For each state of a deterministic automaton, the words that lead to it and what they still lack.
pub(crate) fn explain_states(automaton: &FiniteAutomaton) -> Vec<Line> {
    let words = shortest_words(automaton, EXAMPLES_OF_A_STATE + 1);
    let mut lines = Vec::new();
    for (state, words) in automaton.states().zip(words) {
        let name = automaton.name(state);
        let examples = Line::listed(
            words
                .iter()
                .take(EXAMPLES_OF_A_STATE)
                .map(|word| quoted(word)),
        );
        let reached = if words.len() > EXAMPLES_OF_A_STATE {
            say!(
                "State {name} stands for words such as {examples}.",
                name,
                examples
            )
        } else {
            say!("State {name} stands only for {examples}.", name, examples)
        };
        let prospect = match shortest_ending(automaton, state) {
            None => say!("Nothing that follows can give a word of the language."),
            Some(ending) if ending.is_empty() => {
                say!("What was read is in the language, so it accepts.")
            }
            Some(ending) => say!(
                "The shortest way to finish a word from there is {ending}.",
                ending = quoted(&ending)
            ),
        };
        lines.push(reached.then(prospect));
    }
    lines
}

/// A word of the language that is long enough to show the automaton at work.
pub(crate) fn word_to_show(automaton: &FiniteAutomaton) -> Word {
    let mut accepted = Vec::new();
    for (state, words) in automaton
        .states()
        .zip(shortest_words(automaton, EXAMPLES_OF_A_STATE + 1))
    {
        if automaton.is_accepting(state) {
            accepted.extend(words);
        }
    }
    let states_visited = |word: &Word| automaton.run(word).collect::<BTreeSet<_>>().len();
    accepted
        .into_iter()
        .max_by_key(states_visited)
        .unwrap_or_default()
}

fn shortest_ending(automaton: &FiniteAutomaton, state: State) -> Option<Word> {
    let mut from_there = automaton.clone();
    from_there.start = state;
    let mut endings = Vec::new();
    for (end, words) in automaton.states().zip(shortest_words(&from_there, 1)) {
        if automaton.is_accepting(end) {
            endings.extend(words);
        }
    }
    endings.into_iter().min_by_key(Vec::len)
}
