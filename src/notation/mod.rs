//! How people type and save grammars, automata, expressions and answers. Nothing here knows which method will run.

mod alphabet;
pub(crate) mod amending;
mod annex;
pub(crate) mod answers;
mod antlr;
pub(crate) mod attributes;
pub(crate) mod automaton;
mod code;
mod cup;
mod document;
mod dot;
pub(crate) mod ebnf;
pub(crate) mod expression;
pub(crate) mod fault;
mod foreign;
pub(crate) mod formats;
pub(crate) mod grammar;
pub(crate) mod jflap;
mod json;
mod lark;
mod lexemes;
pub(crate) mod markup;
mod menhir;
mod nltk;
mod piece;
mod prose;
mod recognise;
pub(crate) mod scanner;
pub(crate) mod signs;
mod skipped;
#[cfg(any(test, fuzzing))]
pub(crate) mod soundness;
pub(crate) mod source;
mod spellings;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod yacc;

pub(crate) use alphabet::Alphabet;
pub(crate) use annex::Annex;
pub(crate) use document::{Document, Reading, Wanted, read, read_as, read_file};
pub(crate) use fault::{Fault, ReadError};
pub(crate) use formats::Ending;
pub(crate) use piece::Piece;
pub(crate) use source::Source;
