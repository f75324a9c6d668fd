//! Regular languages: finite automata, expressions, and the ways between them.

pub(crate) mod arden;
mod automaton;
pub(crate) mod determinize;
pub(crate) mod equivalence;
mod expression;
pub(crate) mod linear;
pub(crate) mod minimize;
pub(crate) mod nearness;
pub(crate) mod positions;
pub(crate) mod terms;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod thompson;

pub use automaton::FiniteAutomaton;
pub(crate) use automaton::{
    AutomatonMove, Dfa, InputSymbol, NamedMove, Nondeterminism, Sketch, State,
};
pub use expression::Expression;
pub(crate) use expression::{Operation, Part};
