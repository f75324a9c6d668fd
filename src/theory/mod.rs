//! The algorithms. Nothing here words a sentence, reads a file or draws.

pub(crate) mod attributes;
pub(crate) mod components;
pub(crate) mod grammar;
mod index;
pub(crate) mod limits;
pub(crate) mod lr;
pub(crate) mod observer;
pub(crate) mod parsing;
pub(crate) mod regular;
pub(crate) mod scanner;
#[cfg(test)]
pub(crate) mod testing;

/// A word spelt with the names of its symbols, so that it means the same to every grammar and automaton.
pub type Word = Vec<String>;
