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
            let mut symbols = Vec::new();
            for name in body.split_whitespace() {
                if name.starts_with(char::is_uppercase) {
                    symbols.push(Symbol::from(draft.nonterminal(name)));
                } else {
                    symbols.push(Symbol::from(draft.terminal(name)));
                }
            }
            draft.add(head, symbols);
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
        let mut text = format!("S -> {}", first.join(" "));
        for (head, body) in rules {
            text += &format!(";{head} -> {}", body.join(" "));
        }
        grammar(&text)
    })
}

pub fn word(text: &str) -> Word {
    text.split_whitespace().map(str::to_owned).collect()
}

/// Every word over an alphabet up to a length, the shorter first.
pub fn all_words(alphabet: &[String], longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while next < words.len() && words[next].len() < longest {
        for symbol in alphabet {
            let mut longer = words[next].clone();
            longer.push(symbol.clone());
            words.push(longer);
        }
        next += 1;
    }
    words
}

/// Words, each with its number of trees.
type TreesPerWord = BTreeMap<Word, u64>;

/// The words up to a length, each with its number of trees counted up to `cap`.
pub fn tree_counts(grammar: &Grammar, longest: usize, cap: u64) -> TreesPerWord {
    // Round n counts the trees of height n at most. The cap makes the rounds settle, even on a cycle.
    let mut counts = grammar.per_nonterminal(TreesPerWord::new());
    loop {
        let mut taller = grammar.per_nonterminal(TreesPerWord::new());
        for (_, production) in grammar.productions() {
            let mut of_body = TreesPerWord::from([(Word::new(), 1)]);
            for &symbol in &production.body {
                let of_symbol = match symbol {
                    Symbol::Terminal(_) => &TreesPerWord::from([(grammar.spell([symbol]), 1)]),
                    Symbol::Nonterminal(nonterminal) => &counts[nonterminal.index()],
                };
                of_body = concatenate(&of_body, of_symbol, longest, cap);
            }
            for (word, trees) in of_body {
                let count = taller[production.head.index()].entry(word).or_insert(0);
                *count = cap.min(*count + trees);
            }
        }
        if taller == counts {
            return taller.swap_remove(grammar.start().index());
        }
        counts = taller;
    }
}

fn concatenate(
    lefts: &TreesPerWord,
    rights: &TreesPerWord,
    longest: usize,
    cap: u64,
) -> TreesPerWord {
    let mut joined = TreesPerWord::new();
    for (left, left_trees) in lefts {
        for (right, right_trees) in rights {
            if left.len() + right.len() <= longest {
                let count = joined.entry([&left[..], right].concat()).or_insert(0);
                *count = cap.min(*count + left_trees * right_trees);
            }
        }
    }
    joined
}

pub fn language(grammar: &Grammar, longest: usize) -> BTreeSet<Word> {
    tree_counts(grammar, longest, 1).into_keys().collect()
}
