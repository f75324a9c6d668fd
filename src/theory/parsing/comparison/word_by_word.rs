//! Comparing two grammars by listing their words. That finds a shortest difference, but it proves the languages the
//! same only if both are finite.

use super::{Comparison, Proof};
use crate::theory::Word;
use crate::theory::grammar::{Grammar, Symbol, TerminalId, shape};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::words::{WordSet, Words};
use std::collections::BTreeSet;

const LONGEST_WORD: usize = 40;
const MOST_PASSES: usize = 50;

/// Both grammars must be clean.
pub(super) fn compare_words(
    first: &Grammar,
    second: &Grammar,
    budget: usize,
    limits: &Limits,
) -> Result<Comparison, Stopped> {
    let longest_of_both = match (longest_word(first), longest_word(second)) {
        (Some(first_longest), Some(second_longest)) => Some(first_longest.max(second_longest)),
        _ => None,
    };
    let renaming = TerminalRenaming::between(first, second);
    let mut first_listing = Words::new(first, budget);
    let mut second_listing = Words::new(second, budget);

    for length in 0..=LONGEST_WORD {
        let Some(first_words) = first_listing.advance(limits)? else {
            return Ok(Comparison::AgreeBelow(length));
        };
        let Some(second_words) = second_listing.advance(limits)? else {
            return Ok(Comparison::AgreeBelow(length));
        };

        // Spelling the words out is slow, so it waits until there is a difference to name.
        if !renaming.makes_equal(first_words, second_words) {
            let first_spelt = spelt(first, first_words);
            let second_spelt = spelt(second, second_words);
            if let Some(word) = first_spelt.symmetric_difference(&second_spelt).next() {
                return Ok(Comparison::Differ(word.clone(), first_spelt.contains(word)));
            }
        }

        if longest_of_both == Some(length) {
            return Ok(Comparison::Same(Proof::Finite));
        }
    }
    Ok(Comparison::AgreeBelow(LONGEST_WORD + 1))
}

/// For each terminal of the first grammar, the terminal of that name in the second.
struct TerminalRenaming(Vec<Option<TerminalId>>);

impl TerminalRenaming {
    fn between(first: &Grammar, second: &Grammar) -> Self {
        let namesake = |terminal| second.symbol(first.name(terminal))?.terminal();
        Self(first.terminals().map(namesake).collect())
    }

    /// None if the second grammar lacks one of the word's terminals.
    fn rename(&self, word: &[TerminalId]) -> Option<Vec<TerminalId>> {
        word.iter()
            .map(|terminal| self.0[terminal.index()])
            .collect()
    }

    fn makes_equal(&self, first_words: &WordSet, second_words: &WordSet) -> bool {
        if first_words.len() != second_words.len() {
            return false;
        }
        first_words.iter().all(|word| match self.rename(word) {
            Some(renamed) => second_words.contains(renamed.as_slice()),
            None => false,
        })
    }
}

/// In alphabetical order.
fn spelt(grammar: &Grammar, words: &WordSet) -> BTreeSet<Word> {
    words
        .iter()
        .map(|word| grammar.spell(word.iter().copied()))
        .collect()
}

/// The length of a clean grammar's longest word. None if the grammar is recursive, or too deep to tell.
fn longest_word(grammar: &Grammar) -> Option<usize> {
    if shape::is_recursive(grammar) {
        return None;
    }

    // Each pass carries the lengths at least one level further up the trees.
    let mut longest = grammar.per_nonterminal(0_usize);
    for _ in 0..MOST_PASSES {
        let mut has_grown = false;
        for (_, production) in grammar.productions() {
            let mut length = 0_usize;
            for &symbol in &production.body {
                let symbol_length = match symbol {
                    Symbol::Terminal(_) => 1,
                    Symbol::Nonterminal(nonterminal) => longest[nonterminal.index()],
                };
                length = length.saturating_add(symbol_length);
            }
            if length > longest[production.head.index()] {
                longest[production.head.index()] = length;
                has_grown = true;
            }
        }
        if !has_grown {
            return Some(longest[grammar.start().index()]);
        }
    }
    None
}
