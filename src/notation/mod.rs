//! How people type and save grammars, automata, expressions and answers. Nothing here knows which method will run.

mod alphabet;
pub(crate) mod answers;
mod document;
pub(crate) mod fault;
pub(crate) mod grammar;
mod piece;
pub(crate) mod signs;
pub(crate) mod source;
pub(crate) mod table;

pub(crate) use alphabet::Alphabet;
pub(crate) use document::{Document, Reading, Wanted, read, read_as};
pub(crate) use fault::Fault;
pub(crate) use piece::Piece;
pub(crate) use source::Source;
