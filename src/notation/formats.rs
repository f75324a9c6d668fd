//! The formats that have a reader of their own, one entry each. A text that is in none of them was typed for dotto.

use super::{Fault, Reading, jflap, yacc};
use super::{antlr, cup, ebnf, lark, nltk};
use crate::notation::foreign;
use std::path::Path;

/// How much a text looks like a format, by its content alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Unlike,
    /// It is taken for this format only in a file with one of the format's endings.
    Possible,
    /// It has a sign that no other format has, and no typed text either.
    Sure,
}

#[derive(Debug)]
pub(crate) struct Format {
    pub name: &'static str,
    /// In lower case, without the dot.
    pub endings: &'static [&'static str],
    /// It runs on every text at every key, so it must be quick, and linear in the text.
    pub likeness: fn(&str) -> Likeness,
    pub read: fn(&str) -> Result<Reading, Fault>,
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A format stands before those whose signs it shares, as Menhir's does before yacc's.
pub(crate) static FORMATS: &[&Format] = &[
    // Files of automata.
    &jflap::FORMAT,
    &super::dot::FORMAT,
    &super::json::FORMAT,
    &super::automaton::csv::FORMAT,
    // Files of generators that have a line with %%.
    &super::scanner::flex::FORMAT,
    &super::menhir::FORMAT,
    &yacc::FORMAT,
    // Files of other parser generators.
    &cup::FORMAT,
    &antlr::FORMAT,
    &lark::FORMAT,
    &nltk::FORMAT,
    // Extended grammars.
    &ebnf::DECLARED,
    &ebnf::GUESSED,
];

/// What follows the last dot of a file's name, in lower case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ending(String);

impl Ending {
    /// That of a text that is in no file.
    pub const NONE: Self = Self(String::new());

    pub fn of(path: &Path) -> Self {
        let ending = path.extension().unwrap_or_default();
        Self(ending.to_string_lossy().to_lowercase())
    }

    pub fn is_among(&self, endings: &[&str]) -> bool {
        endings.contains(&self.0.as_str())
    }
}

/// The ending decides where the content allows it, and failing that the content alone.
pub(crate) fn format_of(text: &str, ending: &Ending) -> Option<&'static Format> {
    // The patterns of a typed scanner may hold the signs of any format.
    if super::scanner::is_meant_by(text) {
        return None;
    }
    // A grammar's file may hold any amount of program.
    let formats = [foreign::LOOK_ALIKES, FORMATS, foreign::OTHERS].concat();
    for &format in &formats {
        if ending.is_among(format.endings) && (format.likeness)(text) >= Likeness::Possible {
            return Some(format);
        }
    }
    formats
        .into_iter()
        .find(|format| (format.likeness)(text) == Likeness::Sure)
}
