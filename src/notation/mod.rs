//! How people type and save grammars, automata, expressions and answers. Nothing here knows which method will run.

mod alphabet;
pub(crate) mod amending;
mod annex;
pub(crate) mod answers;
pub(crate) mod automaton;
mod document;
#[allow(dead_code, unused_imports)]
pub(crate) mod ebnf;
pub(crate) mod expression;
pub(crate) mod fault;
mod foreign;
pub(crate) mod formats;
pub(crate) mod grammar;
pub(crate) mod jflap;
pub(crate) mod markup;
mod menhir;
mod piece;
mod prose;
mod recognise;
pub(crate) mod signs;
#[cfg(any(test, fuzzing))]
pub(crate) mod soundness;
pub(crate) mod source;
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
