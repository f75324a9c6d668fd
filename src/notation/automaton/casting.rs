//! Noting where the reader found the states and the symbols of an automaton.

use super::AutomatonReader;
use crate::notation::Piece;
use crate::notation::markup::Role;
use crate::notation::signs::{is_dash, is_empty_set, is_epsilon};

impl AutomatonReader {
    pub(super) fn cast_states(&mut self, states: Piece<'_>) {
        if !is_dash(states.text) && !is_empty_set(states.text) {
            self.markup.cast(states.span(), Role::State);
        }
    }

    pub(super) fn cast_symbols(&mut self, label: Piece<'_>) {
        if !is_epsilon(label.text) {
            self.markup.cast(label.span(), Role::Terminal);
        }
    }
}
