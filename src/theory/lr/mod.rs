//! LR parsing: items, their automata, the tables, and the shift/reduce parser.

pub(crate) mod automaton;
pub(crate) mod bison;
pub(crate) mod classes;
pub(crate) mod closure;
pub(crate) mod conflicts;
pub(crate) mod equations;
pub(crate) mod item;
pub(crate) mod item_nfa;
pub(crate) mod menhir;
pub(crate) mod merge;
pub(crate) mod parser;
pub(crate) mod plain;
mod precedence;
pub(crate) mod provenance;
pub(crate) mod remedies;
pub(crate) mod table;
#[cfg(test)]
mod tests;

pub use automaton::StateId;
pub(crate) use precedence::Ruling;
pub use table::{Action, LrMethod};
