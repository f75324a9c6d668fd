//! The symbols that a word or an answer may hold, and every way to spell each of them.

mod lexicon;
mod lists;
mod stand_ins;
#[cfg(test)]
mod tests;
mod words;

use super::fault::cited;
use super::signs::{shown, unquote};
use super::{Fault, Piece};
use crate::theory::grammar::Grammar;
use crate::wording::{Line, say};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use stand_ins::{escaped, in_ascii};
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    names: IndexSet<String>,
    /// Every accepted spelling, with the place of its name.
    spellings: FxHashMap<String, usize>,
    /// The lengths of the spellings, in bytes.
    lengths: BTreeSet<usize>,
}

impl Alphabet {
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut alphabet = Self {
            names: names.into_iter().map(Into::into).collect(),
            ..Self::default()
        };
        // A symbol's own name comes before another's stand-in.
        for spell in [str::to_owned, in_ascii, escaped] {
            for (index, name) in alphabet.names.iter().enumerate() {
                if !name.is_empty() {
                    alphabet.spellings.entry(spell(name)).or_insert(index);
                }
            }
        }
        alphabet.lengths = alphabet.spellings.keys().map(String::len).collect();
        alphabet
    }

    /// The names of states. Papers write q0, q_0 or q₀ for 0, and 0 for q0.
    pub fn of_states<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut alphabet = Self::new(names);
        for name in alphabet.names.clone() {
            let plain: String = name.nfkc().collect();
            let number = plain.trim_start_matches(['q', '_']);
            if number.is_empty() || !number.chars().all(|sign| sign.is_ascii_digit()) {
                continue;
            }
            let lowered: String = number.chars().map(subscript).collect();
            let spellings = [
                format!("q{number}"),
                format!("Q{number}"),
                format!("q_{number}"),
                format!("q{lowered}"),
                number.to_owned(),
            ];
            alphabet = alphabet.also_spelt(&name, spellings);
        }
        alphabet
    }

    /// Adds spellings of a symbol, if it is here. One that already spells another keeps that meaning.
    pub fn also_spelt<S: Into<String>>(
        mut self,
        name: &str,
        spellings: impl IntoIterator<Item = S>,
    ) -> Self {
        if let Some(index) = self.names.get_index_of(name) {
            for spelling in spellings {
                let spelling: String = spelling.into();
                self.lengths.insert(spelling.len());
                self.spellings.entry(spelling).or_insert(index);
            }
        }
        self
    }

    /// Adds a symbol after the others.
    pub fn with_name(mut self, name: &str) -> Self {
        self.names.insert(name.to_owned());
        self.also_spelt(name, [name])
    }

    /// Other courses write the end marker in other ways.
    pub fn with_other_end_markers(self) -> Self {
        self.also_spelt("$", ["#", "⊣", "\\$", "EOF", "$end"])
    }

    pub fn terminals(grammar: &Grammar) -> Self {
        Self::new(grammar.spell(grammar.terminals()))
    }

    pub fn lookaheads(grammar: &Grammar) -> Self {
        Self::new(grammar.spell(grammar.lookaheads())).with_other_end_markers()
    }

    /// Terminals, the end marker and nonterminals.
    pub fn symbols(grammar: &Grammar) -> Self {
        Self::new(grammar.spell(grammar.columns())).with_other_end_markers()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn find(&self, spelling: &str) -> Option<&str> {
        self.spellings
            .get(spelling)
            .map(|&index| self.names[index].as_str())
    }

    /// Whether some spelling opens with these letters and goes on.
    pub fn has_longer_spelling(&self, letters: &str) -> bool {
        let mut spellings = self.spellings.keys();
        spellings.any(|spelling| spelling.len() > letters.len() && spelling.starts_with(letters))
    }

    /// The symbols that can open a piece, the longest first, each with what it leaves.
    pub fn openings<'a>(&self, piece: Piece<'a>) -> impl Iterator<Item = (&str, Piece<'a>)> {
        let in_quotes = unquote(piece).and_then(|(name, rest)| Some((self.find(&name)?, rest)));
        let fitting = self.lengths.range(..=piece.text.len()).rev();
        let bare = fitting.filter_map(move |&length| {
            Some((self.find(piece.text.get(..length)?)?, piece.after(length)))
        });
        in_quotes.into_iter().chain(bare)
    }

    /// The symbol with this spelling, or else a fault at the place where it is written.
    pub fn require(&self, spelling: &str, place: Piece<'_>) -> Result<&str, Fault> {
        self.find(spelling)
            .ok_or_else(|| place.fault(self.lacks(spelling)))
    }

    /// The fault of a text that opens with no symbol.
    pub fn foreign(&self, stuck: Piece<'_>) -> Fault {
        let has_long_names = self.names().any(|name| name.chars().count() != 1);
        let (run, _) = stuck.take_while(char::is_alphanumeric);
        let culprit = if has_long_names && !run.is_empty() {
            run
        } else {
            stuck.first_char()
        };
        culprit.fault(self.lacks(culprit.text))
    }

    fn lacks(&self, spelling: &str) -> Line {
        const MOST_LISTED: usize = 20;
        let symbol = cited(spelling);
        if self.names.is_empty() {
            return say!("{symbol} is not a symbol here: there are none", symbol);
        }
        let mut listed: Vec<_> = self.names().take(MOST_LISTED).map(shown).collect();
        if self.names.len() > MOST_LISTED {
            listed.push("…".to_owned());
        }
        say!(
            "{symbol} is not one of the symbols {symbols}",
            symbol,
            symbols = listed.join(" ")
        )
    }
}

fn subscript(digit: char) -> char {
    let lowered = digit.to_digit(10).map(|value| u32::from('₀') + value);
    lowered.and_then(char::from_u32).unwrap_or(digit)
}
