//! Lessons on LR parsing: the automaton, the two ways to LALR(1), the table and the parse.

pub(crate) mod advice;
mod augmented;
mod automaton;
pub(crate) mod conflicts;
mod equations;
mod merging;
mod methods;
mod names;
pub(crate) mod parse;
pub(crate) mod prefixes;
pub(crate) mod reasons;
mod state_view;
pub(crate) mod table;

pub(super) use methods::{Choices, teach, teach_symbolic};
pub(crate) use names::{LrFact, LrLayer, action_code, class_badges, class_key, class_name};
