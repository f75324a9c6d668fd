//! The parsers and searches, held against brute force.

use super::comparison::{Comparison, compare};
use super::cyk::CykTable;
use super::earley::{self, TreeCount};
use super::ll1::{Ll1Action, Ll1Table};
use super::top_down::{Exploration, Strategy};
use super::words::{Ambiguity, shortest_ambiguous};
use crate::theory::Word;
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::tree::{DerivationOrder, Tree};
use crate::theory::grammar::unrestricted::{SearchOutcome, Unrestricted};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::testing::{all_words, grammar, grammars, language, seeded, tree_counts, word};
use num_bigint::BigUint;
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

/// A parser is tried on every word up to this length.
const LONGEST_PARSED: usize = 3;
/// A search is checked against every word up to this length.
const LONGEST_SEARCHED: usize = 5;

fn words_to_parse(grammar: &Grammar) -> Vec<Word> {
    all_words(&grammar.spell(grammar.terminals()), LONGEST_PARSED)
}

fn rewritten(grammar: &Grammar, goal: Goal) -> Arc<Grammar> {
    let rewriting = rewrite(grammar, goal, &Limits::default()).unwrap();
    let rewritten = rewriting.snapshot().grammar;
    Arc::new(rewritten)
}

fn cyk_table(grammar: &Arc<Grammar>, word: &[String]) -> CykTable {
    let terminals: Vec<_> = word
        .iter()
        .map(|name| grammar.symbol(name)?.terminal())
        .collect();
    CykTable::of(grammar, &terminals, &Limits::default()).unwrap()
}

/// Each production rewrites the nonterminal whose turn it is, and the last one leaves the word.
fn assert_derives(
    grammar: &Grammar,
    order: DerivationOrder,
    productions: &[ProductionId],
    word: &[String],
) {
    let forms: Vec<_> = order.forms(grammar, productions).collect();
    assert_eq!(forms.len(), productions.len() + 1);
    for (form, &production) in forms.iter().zip(productions) {
        let position = order.position(form).unwrap();
        assert_eq!(form[position], grammar.head(production).into());
    }
    assert_eq!(grammar.spell(forms[productions.len()].clone()), word);
}

#[test]
fn trees_are_counted_exactly() {
    let limits = Limits::default();
    let grammar = grammar("S -> S S | a");
    let word = word(&"a ".repeat(41));
    let catalan: BigUint = "2622127042276492108820".parse().unwrap();

    let table = cyk_table(&grammar, &word);
    assert_eq!(table.count(&limits).unwrap().total, catalan);

    let terminals = grammar.terminals_of(&word).unwrap();
    let chart = earley::parse(&grammar, &terminals, &limits).unwrap();
    assert_eq!(chart.count(), TreeCount::Finite(catalan));
}

fn check_earley(grammar: &Grammar) {
    const MOST_TREES: usize = 20;
    let limits = Limits::default();
    let counts = tree_counts(grammar, LONGEST_PARSED, MOST_TREES as u64);
    for word in words_to_parse(grammar) {
        let terminals = grammar.terminals_of(&word).unwrap();
        let chart = earley::parse(grammar, &terminals, &limits).unwrap();

        // Brute force stops counting at MOST_TREES, so only a smaller count is exact.
        let count = counts.get(&word).copied().unwrap_or(0) as usize;
        assert!(chart.count().at_least(count));
        if count < MOST_TREES {
            assert!(!chart.count().at_least(count + 1));
        }

        let trees = chart.trees(MOST_TREES, &limits).unwrap();
        let distinct: BTreeSet<_> = trees.iter().collect();
        match chart.count() {
            TreeCount::Infinite => assert_eq!(distinct.len(), 2),
            TreeCount::Finite(_) => assert_eq!(distinct.len(), count),
        }
        for leftmost in &trees {
            assert_derives(grammar, DerivationOrder::Leftmost, leftmost, &word);
            let rightmost = Tree::of(grammar, leftmost).derivation(DerivationOrder::Rightmost);
            assert_derives(grammar, DerivationOrder::Rightmost, &rightmost, &word);
        }
    }
}

fn check_cyk(grammar: &Grammar) {
    let language = language(grammar, LONGEST_PARSED);
    let normal = rewritten(grammar, Goal::NormalForm);
    let counts = tree_counts(&normal, LONGEST_PARSED, 1000);
    for word in words_to_parse(grammar) {
        let table = cyk_table(&normal, &word);
        assert_eq!(table.accepts(), language.contains(&word));

        let count = counts.get(&word).copied().unwrap_or(0);
        assert_eq!(table.count(&Limits::default()).unwrap().total, count.into());
    }
}

fn check_predictive_parser(grammar: &Grammar) {
    let limits = Limits::default();
    let language = language(grammar, LONGEST_PARSED);
    let table = Ll1Table::of(grammar, &Sets::of(grammar));
    for word in words_to_parse(grammar) {
        let terminals = grammar.terminals_of(&word).unwrap();
        let run = table.parse(grammar, &terminals, |_| None, &limits).unwrap();
        if run.outcome() == Ll1Action::Accept {
            assert_derives(grammar, DerivationOrder::Leftmost, &run.leftmost(), &word);
        } else if table.conflicts.is_empty() {
            assert!(!language.contains(&word));
        }
    }
}

fn check_top_down_search(grammar: &Grammar) {
    let language = language(grammar, LONGEST_PARSED);
    for word in words_to_parse(grammar) {
        let terminals = grammar.terminals_of(&word).unwrap();
        // The word's length varies the strategy.
        let strategy = Strategy {
            depth_first: word.len() % 2 == 0,
            prunes: word.len() != 1,
        };
        let search = Exploration::of(grammar, &terminals, strategy, &Limits::default()).unwrap();
        match search.leftmost() {
            Some(leftmost) => assert_derives(grammar, DerivationOrder::Leftmost, &leftmost, &word),
            None => assert!(search.gave_up || !language.contains(&word)),
        }
    }
}

fn check_unrestricted_search(grammar: &Grammar) {
    // The search is sure to end only if no production shrinks.
    let unrestricted = Unrestricted::of(grammar);
    if unrestricted.shrinking().is_some() {
        return;
    }
    let language = language(grammar, LONGEST_PARSED);
    for word in words_to_parse(grammar) {
        let search = unrestricted.search(&word, &Limits::default()).unwrap();
        assert_eq!(
            matches!(search, SearchOutcome::Found(_)),
            language.contains(&word)
        );
    }
}

fn check_ambiguity(grammar: &Grammar) {
    let counts = tree_counts(grammar, LONGEST_SEARCHED, 2);
    let shortest_length = counts
        .iter()
        .filter(|&(_, &count)| count > 1)
        .map(|(word, _)| word.len())
        .min();
    match shortest_ambiguous(grammar, 300_000, &Limits::default()).unwrap() {
        Ambiguity::Word(word) if word.len() <= LONGEST_SEARCHED => {
            assert_eq!(Some(word.len()), shortest_length);
            assert_eq!(counts[&grammar.spell(word)], 2);
        }
        Ambiguity::Word(_) => assert_eq!(shortest_length, None),
        Ambiguity::NoneBelow(length) => {
            assert!(shortest_length.is_none_or(|shortest| shortest >= length));
        }
    }
}

fn check_comparison(first: &Grammar, second: &Grammar) {
    let first_language = language(first, LONGEST_SEARCHED);
    let second_language = language(second, LONGEST_SEARCHED);
    let shortest_length = first_language
        .symmetric_difference(&second_language)
        .map(Vec::len)
        .min();
    match compare(first, second, 300_000, &Limits::default()).unwrap() {
        Comparison::Differ(word, is_in_first) if word.len() <= LONGEST_SEARCHED => {
            assert_eq!(Some(word.len()), shortest_length);
            assert_eq!(first_language.contains(&word), is_in_first);
            assert_eq!(second_language.contains(&word), !is_in_first);
        }
        Comparison::Differ(..) | Comparison::Same(_) => assert_eq!(shortest_length, None),
        Comparison::AgreeBelow(length) => {
            assert!(shortest_length.is_none_or(|shortest| shortest >= length));
        }
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn earley_counts_and_lists_the_trees_of_brute_force(grammar in grammars()) {
        check_earley(&grammar);
    }

    #[test]
    fn cyk_agrees_with_brute_force(grammar in grammars()) {
        check_cyk(&grammar);
    }

    #[test]
    fn the_predictive_parser_agrees_with_brute_force(grammar in grammars()) {
        check_predictive_parser(&grammar);
    }

    #[test]
    fn the_top_down_search_agrees_with_brute_force(grammar in grammars()) {
        check_top_down_search(&grammar);
    }

    #[test]
    fn the_unrestricted_search_agrees_with_brute_force(grammar in grammars()) {
        check_unrestricted_search(&grammar);
    }

    #[test]
    fn the_ambiguous_word_is_a_shortest_one(grammar in grammars()) {
        check_ambiguity(&grammar);
    }

    #[test]
    fn a_comparison_claims_only_what_holds(first in grammars(), second in grammars()) {
        check_comparison(&first, &second);

        let equivalent = rewritten(&first, Goal::NoLeftRecursion);
        let comparison = compare(&first, &equivalent, 100_000, &Limits::default()).unwrap();
        prop_assert!(!matches!(comparison, Comparison::Differ(..)));
    }
}
