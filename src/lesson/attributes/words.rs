//! Words to try on rules, which need numerals and names where the rules read them.

use crate::lesson::words::SuggestedWords;
use crate::notation::attributes::split_word;
use crate::notation::signs::spelt;
use crate::theory::Word;
use crate::theory::attributes::{Definition, Lexical};
use crate::theory::grammar::Grammar;

/// They differ, and none is 0 or 1, so that a wrong grouping shows in the value.
const NUMERALS: [&str; 7] = ["8", "3", "2", "5", "7", "4", "6"];
const NAMES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

impl SuggestedWords {
    pub fn with_lexemes(self, grammar: &Grammar, definition: &Definition) -> Self {
        let fill = |word| with_lexemes(word, grammar, definition);
        Self {
            meeting_conflict: self.meeting_conflict.map(fill),
            short: self.short.into_iter().map(fill).collect(),
        }
    }
}

/// The word stays as it is if it would not be read back as the same terminals.
fn with_lexemes(word: Word, grammar: &Grammar, definition: &Definition) -> Word {
    let Some(terminals) = grammar.terminals_of(&word) else {
        return word;
    };
    let is_free = |text: &&str| grammar.terminals_of(&[(*text).to_owned()]).is_none();
    let mut numerals = NUMERALS.into_iter().filter(is_free).cycle();
    let mut names = NAMES.into_iter().filter(is_free).cycle();

    let mut filled = Vec::new();
    for (&terminal, name) in terminals.iter().zip(&word) {
        let is_numeral = Lexical::Lexval.value(name).is_some();
        let lexeme = if is_numeral {
            None
        } else if definition.reads(terminal, Lexical::Lexval) {
            numerals.next()
        } else if definition.reads(terminal, Lexical::Lexeme) {
            names.next()
        } else {
            None
        };
        filled.push(lexeme.unwrap_or(name).to_owned());
    }

    match split_word(grammar, definition, &spelt(&filled)) {
        Ok(split) if split.terminals == terminals => filled,
        _ => word,
    }
}
