//! The few shapes that answers have, each with its one comparison.

pub(super) mod cells;
pub(super) mod construction;
pub(super) mod derivation;
pub(super) mod design;
pub(super) mod dfa;
pub(super) mod edits;
pub(super) mod equations;
pub(super) mod grammar;
pub(super) mod items;
pub(super) mod language;
pub(super) mod ll1_table;
pub(super) mod lr_automaton;
pub(super) mod lr_table;
pub(super) mod lr_trace;
pub(super) mod parse_tree;
pub(super) mod rules;
pub(super) mod short;
pub(super) mod top_down_machine;
pub(super) mod top_down_trace;
pub(super) mod words;
