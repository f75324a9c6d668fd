//! Lessons on grammars.

pub(super) mod ambiguity;
mod by_hand;
pub(crate) mod classify;
pub(crate) mod comparison;
pub(crate) mod cyk;
pub(crate) mod derive;
pub(super) mod ebnf;
pub(crate) mod ll1;
pub(crate) mod prediction;
pub(super) mod rewriting;
pub(crate) mod sets;
pub(super) mod top_down;
pub(crate) mod trees;
