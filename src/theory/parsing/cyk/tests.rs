//! The plain form and the tuned form fill the same table.

use super::{CykCell, CykEntry, CykForm, CykTable};
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::{Grammar, TerminalId};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::testing::{grammar, grammars, seeded};
use proptest::prelude::*;
use std::sync::Arc;

fn terminals(grammar: &Grammar, names: &[&str]) -> Vec<Option<TerminalId>> {
    names
        .iter()
        .map(|name| grammar.symbol(name)?.terminal())
        .collect()
}

fn assert_the_forms_agree(grammar: &Arc<Grammar>, names: &[&str]) {
    let limits = Limits::default();
    let word = terminals(grammar, names);
    let plain = CykTable::in_form(CykForm::Plain, grammar, &word, &limits).unwrap();
    let tuned = CykTable::in_form(CykForm::BitSets, grammar, &word, &limits).unwrap();

    for length in 1..=word.len() {
        for start in 0..=word.len() - length {
            for nonterminal in grammar.nonterminals() {
                let entry = CykEntry::new(nonterminal, CykCell { start, length });
                assert_eq!(plain.has(entry), tuned.has(entry), "{entry:?}");
                for most in [0, 2, usize::MAX] {
                    assert_eq!(
                        plain.backpointers(entry, most),
                        tuned.backpointers(entry, most)
                    );
                }
            }
        }
    }
    assert_eq!(plain.accepts(), tuned.accepts());

    let plain_counts = plain.count(&limits).unwrap();
    let tuned_counts = tuned.count(&limits).unwrap();
    assert_eq!(plain_counts.total, tuned_counts.total);
    assert_eq!(plain_counts.trees(&plain, 5), tuned_counts.trees(&tuned, 5));
}

fn words(length: std::ops::Range<usize>) -> impl Strategy<Value = Vec<&'static str>> {
    prop::collection::vec(prop::sample::select(vec!["a", "b"]), length)
}

/// Grammars in normal form that derive most words in many ways, so that their tables are well filled.
fn dense_grammars() -> impl Strategy<Value = Arc<Grammar>> {
    let nonterminal = prop::sample::select(vec!["S", "A", "B"]);
    let rule = prop::array::uniform3(nonterminal)
        .prop_map(|[head, left, right]| format!("{head} -> {left} {right}"));
    prop::collection::vec(rule, 2..8)
        .prop_map(|rules| grammar(&format!("S -> a; A -> a; B -> b; {}", rules.join(";"))))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_forms_agree_on_any_grammar(grammar in grammars(), word in words(0..7)) {
        // As it stands it has productions that both must ignore, and it may lack a symbol of the word.
        assert_the_forms_agree(&grammar, &word);

        let rewriting = rewrite(&grammar, Goal::NormalForm, &Limits::default()).unwrap();
        let normal = rewriting.snapshot().grammar;
        assert_the_forms_agree(&Arc::new(normal), &word);
    }

    #[test]
    fn the_forms_agree_on_ambiguous_words(grammar in dense_grammars(), word in words(1..10)) {
        assert_the_forms_agree(&grammar, &word);
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn the_forms_agree_across_chunks_of_bits(grammar in dense_grammars(), word in words(63..135)) {
        assert_the_forms_agree(&grammar, &word);
    }
}

#[test]
fn a_word_of_an_exercise_gets_the_plain_form_and_a_long_one_does_not() {
    let grammar = grammar("S -> A B | A C; C -> S B; A -> a; B -> b");
    assert_eq!(CykForm::suited_to(&grammar, 16), CykForm::Plain);
    assert_eq!(CykForm::suited_to(&grammar, 150), CykForm::BitSets);
}

#[test]
fn both_forms_notice_cancellation() {
    let grammar = grammar("S -> S S | a");
    let word = terminals(&grammar, &["a", "a"]);
    let limits = Limits::default();
    limits.cancel();
    for form in [CykForm::Plain, CykForm::BitSets] {
        let table = CykTable::in_form(form, &grammar, &word, &limits);
        assert_eq!(table.err(), Some(Stopped::Cancelled));
    }
}
