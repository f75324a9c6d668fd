//! How near a wrong design is to a language: by the edits that mend it, and by the share of words on which it errs.
//!
//! These are two of the measures of Alur, D'Antoni, Gulwani, Kini and Viswanathan, "Automated Grading of DFA
//! Constructions" (2013).

mod agreement;
mod automaton_edits;
mod expression_edits;
mod small_nfa;
mod telling;
#[cfg(test)]
mod tests;

pub(crate) use agreement::agreement;
pub(crate) use automaton_edits::{Edit, Goal, fewest_edits};
pub(crate) use expression_edits::part_to_edit;
pub(crate) use telling::{Confusion, confusion, separating_suffix, shortest_words};
