use super::comparison::{Comparison, compare};
use super::cyk::CykTable;
use super::earley::{self, TreeCount};
use super::ll1::{Deed, Ll1Table};
use super::top_down::{Exploration, Strategy};
use super::words::{Ambiguity, shortest_ambiguous};
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::tree::{Order, Tree};
use crate::theory::grammar::unrestricted::{Search, Unrestricted};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::testing::{all_words, grammar, grammars, language, seeded, tree_counts, word};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

fn derives(grammar: &Grammar, order: Order, productions: &[ProductionId], word: &[String]) -> bool {
    let forms: Vec<_> = order.forms(grammar, productions).collect();
    let fits = |(form, &id): (&Vec<_>, &ProductionId)| {
        order
            .position(form)
            .is_some_and(|at| form[at] == grammar.head(id).into())
    };
    forms.len() == productions.len() + 1
        && forms.iter().zip(productions).all(fits)
        && grammar.spell(forms[productions.len()].clone()) == word
}

#[test]
fn trees_are_counted_exactly() {
    let (grammar, limits) = (grammar("S -> S S | a"), Limits::default());
    let word = grammar.terminals_of(&word(&"a ".repeat(41))).unwrap();
    let catalan: num_bigint::BigUint = "2622127042276492108820".parse().unwrap();
    let table = CykTable::of(
        &grammar,
        &word.iter().copied().map(Some).collect::<Vec<_>>(),
        &limits,
    )
    .unwrap();
    assert_eq!(table.count(&limits).unwrap().total, catalan);
    assert_eq!(
        earley::parse(&grammar, &word, &limits).unwrap().count(),
        TreeCount::Finite(catalan)
    );
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn earley_counts_and_lists_the_trees_of_brute_force(grammar in grammars()) {
        let (counts, limits) = (tree_counts(&grammar, 3, 20), Limits::default());
        for word in all_words(&grammar.spell(grammar.terminals()), 3) {
            let chart = earley::parse(&grammar, &grammar.terminals_of(&word).unwrap(), &limits).unwrap();
            let (count, trees) = (counts.get(&word).map_or(0, |&count| count as usize), chart.trees(20, &limits).unwrap());
            prop_assert!(chart.count().at_least(count) && (count == 20 || !chart.count().at_least(count + 1)));
            prop_assert_eq!(trees.iter().collect::<BTreeSet<_>>().len(), if chart.count() == TreeCount::Infinite { 2 } else { count });
            for leftmost in trees {
                prop_assert!(derives(&grammar, Order::Leftmost, &leftmost, &word));
                prop_assert!(derives(&grammar, Order::Rightmost, &Tree::of(&grammar, &leftmost).derivation(Order::Rightmost), &word));
            }
        }
    }

    #[test]
    fn cyk_and_the_top_down_parsers_agree_with_brute_force(grammar in grammars()) {
        let (words, limits) = (language(&grammar, 3), Limits::default());
        let (normal, table) = (Arc::new(rewrite(&grammar, Goal::NormalForm, &limits).unwrap().grammar().0), Ll1Table::of(&grammar, &Sets::of(&grammar)));
        let counts = tree_counts(&normal, 3, 1000);
        for word in all_words(&grammar.spell(grammar.terminals()), 3) {
            let terminals = grammar.terminals_of(&word).unwrap();
            let cyk = CykTable::of(&normal, &word.iter().map(|name| normal.symbol(name)?.terminal()).collect::<Vec<_>>(), &limits).unwrap();
            prop_assert_eq!(cyk.accepts(), words.contains(&word));
            prop_assert_eq!(cyk.count(&limits).unwrap().total, counts.get(&word).copied().unwrap_or(0).into());
            let run = table.parse(&grammar, &terminals, |_| None, &limits).unwrap();
            match run.outcome() {
                Deed::Accept => prop_assert!(derives(&grammar, Order::Leftmost, &run.leftmost(), &word)),
                _ => prop_assert!(!table.conflicts.is_empty() || !words.contains(&word)),
            }
            let search = Exploration::of(&grammar, &terminals, Strategy { depth_first: word.len() % 2 == 0, prunes: word.len() != 1 }, &limits).unwrap();
            match search.leftmost() {
                Some(leftmost) => prop_assert!(derives(&grammar, Order::Leftmost, &leftmost, &word)),
                None => prop_assert!(search.gave_up || !words.contains(&word)),
            }
            let general = Unrestricted::of(&grammar);
            if general.shrinking().is_none() {
                prop_assert_eq!(matches!(general.search(&word, &limits).unwrap(), Search::Found(_)), words.contains(&word));
            }
        }
    }

    #[test]
    fn the_ambiguous_word_is_a_shortest_one(grammar in grammars()) {
        let counts = tree_counts(&grammar, 5, 2);
        let plain = counts.iter().filter(|(_, count)| **count > 1).map(|(word, _)| word.len()).min();
        match shortest_ambiguous(&grammar, 300_000, &Limits::default()).unwrap() {
            Ambiguity::Word(word) if word.len() <= 5 => prop_assert_eq!((Some(word.len()), counts[&grammar.spell(word)]), (plain, 2)),
            Ambiguity::Word(_) => prop_assert_eq!(plain, None),
            Ambiguity::NoneBelow(length) => prop_assert!(plain.is_none_or(|plain| plain >= length)),
        }
    }

    #[test]
    fn a_comparison_claims_only_what_holds(one in grammars(), other in grammars()) {
        let (own, others, limits) = (language(&one, 5), language(&other, 5), Limits::default());
        let plain = own.symmetric_difference(&others).map(Vec::len).min();
        match compare(&one, &other, 300_000, &limits).unwrap() {
            Comparison::Differ(word, in_first) if word.len() <= 5 => prop_assert_eq!((Some(word.len()), own.contains(&word), others.contains(&word)), (plain, in_first, !in_first)),
            Comparison::AgreeBelow(length) => prop_assert!(plain.is_none_or(|plain| plain >= length)),
            _ => prop_assert_eq!(plain, None),
        }
        let rewritten = rewrite(&one, Goal::NoLeftRecursion, &limits).unwrap().grammar().0;
        prop_assert!(!matches!(compare(&one, &rewritten, 100_000, &limits).unwrap(), Comparison::Differ(..)));
    }
}
