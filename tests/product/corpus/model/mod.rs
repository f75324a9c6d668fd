//! Grammars and automata by brute force. Nothing here uses dotto, so a mistake there cannot hide itself.

pub mod automaton;
pub mod expression;
pub mod grammar;
pub mod shape;
mod tests;
mod trees;

pub type Word = Vec<String>;

/// The symbols of a text that has spaces between them.
pub fn spaced(text: &str) -> Word {
    text.split_whitespace().map(str::to_owned).collect()
}
