//! Answers as students type them, and the model answers in the same forms.

pub(crate) mod actions;
pub(crate) mod choice;
pub(crate) mod conflicts;
pub(crate) mod derivation;
pub(crate) mod equations;
pub(crate) mod grammar;
pub(crate) mod handles;
pub(crate) mod items;
pub(crate) mod labelled_sets;
pub(crate) mod language_claims;
pub(crate) mod ll1_table;
pub(crate) mod lr_automaton;
pub(crate) mod lr_table;
pub(crate) mod lr_trace;
pub(crate) mod merges;
pub(crate) mod paper;
pub(crate) mod productions;
pub(crate) mod regular;
pub(crate) mod short;
pub(crate) mod top_down_trace;
pub(crate) mod triangle;
pub(crate) mod value;
pub(crate) mod variables;
