use super::{Goal, agreement, confusion, fewest_edits};
use crate::theory::limits::Limits;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::{Dfa, FiniteAutomaton, State};
use crate::theory::testing::all_words;

/// The complete automaton of three states over a and b that this number, below 3⁶ · 2³, encodes.
fn numbered(mut number: usize) -> FiniteAutomaton {
    let mut dfa = Dfa::over(&["a".to_owned(), "b".to_owned()]);
    for _ in 0..6 {
        dfa.next.push(State::new(number % 3));
        number /= 3;
    }
    dfa.accepting = (0..3).map(|state| number >> state & 1 == 1).collect();
    dfa.named(|state| state.to_string())
}

fn minimal(automaton: &FiniteAutomaton) -> Dfa {
    let limits = Limits::default();
    let complete = determinize(automaton, &limits).unwrap().dfa;
    minimize(&complete, &limits).unwrap().dfa
}

#[test]
fn as_many_edits_mend_an_automaton_as_spoilt_it_and_a_confusion_is_real() {
    let limits = Limits::default();
    let mut confusions = 0;
    for number in (729..729 * 7).step_by(53) {
        let key = numbered(number);
        let mut spoilt = key.clone();
        for slips in 1..=2 {
            let changed = &mut spoilt.moves[(number + slips) % 3][number % 2];
            changed.to = State::new((changed.to.index() + 1) % 3);

            let repair = fewest_edits(&spoilt, &minimal(&key), Goal::Deterministic, &limits);
            let repair = repair.unwrap().unwrap();
            assert!(repair.edits.len() <= slips, "{number}");
            assert_eq!(repair.mended.nondeterminism(), None);
            for word in all_words(&key.alphabet, 6) {
                assert_eq!(repair.mended.accepts(&word), key.accepts(&word), "{number}");
            }

            if let Some(found) = confusion(&spoilt, &minimal(&key), &limits).unwrap() {
                for (word, is_in) in [(found.inside, true), (found.outside, false)] {
                    assert_eq!(spoilt.run(&word).last(), Some(vec![found.state]));
                    assert_eq!(key.accepts(&[word, found.suffix.clone()].concat()), is_in);
                }
                confusions += 1;
            }
        }
    }
    assert!(confusions > 20);
}

#[test]
fn a_guess_agrees_with_no_language_and_a_language_agrees_with_itself() {
    let limits = Limits::default();
    let guesses = [minimal(&numbered(0)), minimal(&numbered(729 * 7))];
    for number in (729..729 * 7).step_by(101) {
        let key = minimal(&numbered(number));
        if key.len() > 1 {
            assert!(agreement(&key, &key, &limits).unwrap() > 0.999);
            for guess in &guesses {
                assert!(agreement(guess, &key, &limits).unwrap() < 0.001);
            }
        }
    }
}
