//! Counting the parse trees of one word.

use super::grammar::Grammar;
use std::collections::{BTreeMap, BTreeSet};

/// Counts stop here, so that a grammar with a cycle has a count too.
const SEVERAL: usize = 2;

struct Counter<'a> {
    nonterminals: BTreeSet<&'a String>,
    /// How many trees are known for a nonterminal and a part of the word.
    trees: BTreeMap<(&'a String, &'a [String]), usize>,
}

impl Grammar {
    pub fn has_several_trees(&self, word: &[String]) -> bool {
        let mut counter = Counter {
            nonterminals: self.nonterminals(),
            trees: BTreeMap::new(),
        };
        for length in 0..=word.len() {
            for start in 0..=word.len() - length {
                counter.count(self, &word[start..start + length]);
            }
        }
        counter.trees_of(&self.start, word) == SEVERAL
    }
}

impl<'a> Counter<'a> {
    /// The shorter parts are counted already. Unit and empty productions make this part's counts depend on each
    /// other, so they are taken again until they stay the same.
    fn count(&mut self, grammar: &'a Grammar, part: &'a [String]) {
        let mut has_changed = true;
        while has_changed {
            let mut totals = BTreeMap::new();
            for production in &grammar.productions {
                *totals.entry(&production.head).or_insert(0) += self.ways(&production.body, part);
            }
            has_changed = false;
            for (head, total) in totals {
                let count = total.min(SEVERAL);
                has_changed |= self.trees.insert((head, part), count) != Some(count);
            }
        }
    }

    fn trees_of(&self, symbol: &String, part: &[String]) -> usize {
        if self.nonterminals.contains(symbol) {
            self.trees.get(&(symbol, part)).copied().unwrap_or(0)
        } else {
            usize::from(part.len() == 1 && part[0] == *symbol)
        }
    }

    /// In how many ways a string of symbols derives the part.
    fn ways(&self, symbols: &[String], part: &[String]) -> usize {
        let Some((first, rest)) = symbols.split_first() else {
            return usize::from(part.is_empty());
        };
        let mut ways = 0;
        for cut in 0..=part.len() {
            let trees = self.trees_of(first, &part[..cut]);
            if trees > 0 {
                ways += trees * self.ways(rest, &part[cut..]);
            }
        }
        ways
    }
}
