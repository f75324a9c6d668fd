//! From an automaton to a regular grammar, and back.

mod to_automaton;
mod to_grammar;

pub(in crate::lesson) use to_automaton::teach_automaton;
pub(in crate::lesson) use to_grammar::teach_grammar;
