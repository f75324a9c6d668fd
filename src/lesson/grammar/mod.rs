//! Lessons on grammars.

pub(crate) mod classify;
pub(crate) mod sets;
pub(crate) mod trees;
