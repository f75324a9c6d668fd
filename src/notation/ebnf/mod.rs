//! Extended grammars: the dialects of EBNF, and the way from any reader's extended rules to a grammar.
//!
//! ISO 14977, Wirth's notation, W3C's and their mixtures share one reader, whose stages are `outline`, `scan`,
//! `rules`, `operators`, `parse` and `assemble`.

mod assemble;
mod classes;
mod doubt;
mod exceptions;
mod iso;
mod operators;
mod outline;
mod parse;
mod read;
mod recognise;
mod rules;
mod scan;
mod shape;
#[cfg(test)]
mod tests;
mod token;
mod words;

pub(super) use assemble::{WrittenAlternative, WrittenGrammar, WrittenRule, expanded};

use super::formats::Format;

/// A file's ending or a line `%ebnf` says that the text is EBNF.
pub(crate) static DECLARED: Format = Format {
    name: "EBNF",
    endings: &["ebnf", "wsn", "iso-ebnf", "w3c-ebnf"],
    likeness: recognise::as_declared,
    read: |text| read::read(text, Claim::Declared),
};

/// Only the content does. Files that end in .bnf hold plain grammars as often as extended ones.
pub(crate) static GUESSED: Format = Format {
    name: "EBNF",
    endings: &["bnf"],
    likeness: recognise::by_content,
    read: |text| read::read(text, Claim::Guessed),
};

/// How a text writes an option and a repetition, so that a lesson can show them the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// `x?` and `x*`
    #[default]
    Postfix,
    /// `[ x ]` and `{ x }`
    Brackets,
}

/// How a text came to be taken for EBNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Claim {
    Declared,
    Guessed,
}
