//! Random grammars, and brute-force answers about them that share no code with the algorithms.

use super::Word;
use super::grammar::{Draft, Grammar, Symbol};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// A fixed seed, so that every run tries the same cases.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

/// From text such as `S -> a S b | ; A -> c`: symbols are spaced, and capitals open nonterminals.
pub fn grammar(text: &str) -> Arc<Grammar> {
    let mut draft = Draft::default();
    let start = draft.nonterminal(text.split_whitespace().next().unwrap());
    for rule in text.split(';') {
        let (head, bodies) = rule.split_once("->").unwrap();
        let head = draft.nonterminal(head.trim());
        for body in bodies.split('|') {
            let symbol = |name: &str| match name.starts_with(char::is_uppercase) {
                true => Symbol::from(draft.nonterminal(name)),
                false => draft.terminal(name).into(),
            };
            let body = body.split_whitespace().map(symbol).collect();
            draft.add(head, body);
        }
    }
    Arc::new(draft.finish(start))
}

/// Small grammars, rich in ε-productions, unit cycles and useless symbols.
pub fn grammars() -> impl Strategy<Value = Arc<Grammar>> {
    let body = prop::collection::vec(
        prop::sample::select(vec!["S", "A", "B", "C", "a", "a", "b", "b", "c"]),
        0..4,
    );
    let rule = (
        prop::sample::select(vec!["S", "A", "A", "B", "B", "C"]),
        body.clone(),
    );
    (body, prop::collection::vec(rule, 0..7)).prop_map(|(first, rules)| {
        let rules = [("S", first)]
            .into_iter()
            .chain(rules)
            .map(|(head, body)| format!("{head} -> {}", body.join(" ")));
        grammar(&rules.collect::<Vec<_>>().join(";"))
    })
}

pub fn word(text: &str) -> Word {
    text.split_whitespace().map(str::to_owned).collect()
}

/// Every word over an alphabet up to a length, the shorter first.
pub fn all_words(alphabet: &[String], longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < longest).cloned() {
        words.extend(
            alphabet
                .iter()
                .map(|symbol| [&word[..], std::slice::from_ref(symbol)].concat()),
        );
        next += 1;
    }
    words
}

/// The words up to a length, each with its number of trees counted up to `cap`.
pub fn tree_counts(grammar: &Grammar, longest: usize, cap: u64) -> BTreeMap<Word, u64> {
    let mut counts = grammar.per_nonterminal(BTreeMap::<Word, u64>::new());
    loop {
        let mut fresh = grammar.per_nonterminal(BTreeMap::new());
        for (_, production) in grammar.productions() {
            let mut partial = BTreeMap::from([(Word::new(), 1)]);
            for &symbol in &production.body {
                let single = BTreeMap::from([(grammar.spell([symbol]), 1)]);
                let rights = symbol
                    .nonterminal()
                    .map_or(&single, |nonterminal| &counts[nonterminal.index()]);
                let mut grown = BTreeMap::new();
                for (left, lefts) in &partial {
                    for (right, ways) in rights
                        .iter()
                        .filter(|(right, _)| left.len() + right.len() <= longest)
                    {
                        let count = grown.entry([&left[..], right].concat()).or_insert(0);
                        *count = cap.min(*count + lefts * ways);
                    }
                }
                partial = grown;
            }
            for (word, ways) in partial {
                let count = fresh[production.head.index()].entry(word).or_insert(0);
                *count = cap.min(*count + ways);
            }
        }
        if fresh == counts {
            return fresh.swap_remove(grammar.start().index());
        }
        counts = fresh;
    }
}

pub fn language(grammar: &Grammar, longest: usize) -> BTreeSet<Word> {
    tree_counts(grammar, longest, 1).into_keys().collect()
}
