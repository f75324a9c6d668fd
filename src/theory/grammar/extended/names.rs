//! Readable names for the nonterminals that an expansion adds.

use super::{ExtendedGrammar, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// A longer stem is cut short, so that names made from names stay readable.
const LONGEST_STEM: usize = 32;

pub(super) struct FreshNames {
    taken: FxHashSet<String>,
    /// The last number that each wanted name was given, so that no number is tried twice.
    last_numbers: FxHashMap<String, usize>,
}

impl FreshNames {
    /// Names that no symbol of the grammar has.
    pub fn beside(grammar: &ExtendedGrammar) -> Self {
        let mut taken = FxHashSet::default();
        taken.insert(grammar.start.clone());
        let mut waiting: Vec<&Term> = Vec::new();
        for rule in &grammar.rules {
            taken.insert(rule.head.clone());
            waiting.extend(&rule.alternatives);
        }
        while let Some(term) = waiting.pop() {
            if let Term::Symbol(symbol) = term
                && !taken.contains(symbol.name())
            {
                taken.insert(symbol.name().to_owned());
            }
            waiting.extend(term.parts());
        }
        Self {
            taken,
            last_numbers: FxHashMap::default(),
        }
    }

    /// `stem_suffix`, or failing that `stem_suffix2`, `stem_suffix3` and so on.
    pub fn take(&mut self, stem: &str, suffix: &str) -> String {
        let wanted = format!("{stem}_{suffix}");
        let number = self.last_numbers.entry(wanted.clone()).or_insert(1);
        let mut name = wanted.clone();
        while self.taken.contains(&name) {
            *number += 1;
            name = format!("{wanted}{number}");
        }
        self.taken.insert(name.clone());
        name
    }
}

/// The letters and digits of a name, with `_` for whatever separates them. None unless a letter comes first.
pub(super) fn stem_of(name: &str) -> Option<String> {
    let opening: String = name.chars().take(LONGEST_STEM).collect();
    let words: Vec<&str> = opening
        .split(|sign: char| !sign.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let stem = words.join("_");
    stem.starts_with(char::is_alphabetic).then_some(stem)
}
