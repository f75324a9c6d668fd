//! A move as it is entered, and the copying that it calls for.

use super::{OwnItem, OwnMove, OwnState, OwnStates};
use crate::theory::grammar::{Grammar, Symbol};
use std::collections::BTreeSet;

/// What becomes of a move's target if it has items already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OldState {
    Kept,
    /// It gains the carried items and their lookaheads, as in LALR(1).
    Merged,
}

/// A move whose symbol is known.
#[derive(Clone, Debug)]
pub(crate) struct Crossing {
    pub on: Symbol,
    pub picked: BTreeSet<usize>,
    /// The item that the student points at, if any.
    pub pointer: Option<usize>,
    /// The name of the state that it leads to. It is empty for a new one.
    pub target: String,
    /// The target was not typed, so a digit replaces it.
    pub is_target_offered: bool,
    /// The position of the move that is being changed.
    pub replaces: Option<usize>,
}

impl Crossing {
    pub fn new(on: Symbol, replaces: Option<usize>) -> Self {
        Self {
            on,
            picked: BTreeSet::new(),
            pointer: None,
            target: String::new(),
            is_target_offered: false,
            replaces,
        }
    }

    pub fn toggle(&mut self, item: usize) {
        if !self.picked.remove(&item) {
            self.picked.insert(item);
        }
    }

    pub fn lead_to(&mut self, name: &str) {
        name.clone_into(&mut self.target);
        self.is_target_offered = true;
    }

    /// Whether the student has said where it leads, so that only Enter is lacking.
    pub fn is_decided(&self) -> bool {
        !self.target.is_empty()
    }

    /// The picked items with their dots one symbol further, whichever symbol that is.
    pub fn carried(&self, from: &OwnState, grammar: &Grammar) -> Vec<OwnItem> {
        let mut carried = Vec::new();
        for (index, item) in from.items.iter().enumerate() {
            if self.picked.contains(&index) {
                let mut item = item.clone();
                item.advance_dot(grammar);
                carried.push(item);
            }
        }
        carried
    }
}

impl OwnStates {
    pub fn target_of(&self, crossing: &Crossing) -> String {
        if crossing.is_decided() {
            return crossing.target.clone();
        }
        self.fresh_name()
    }

    /// Gives the move's position among those of its state.
    pub fn add_move(
        &mut self,
        from: usize,
        crossing: &Crossing,
        old_state: OldState,
        grammar: &Grammar,
    ) -> usize {
        // A state that is new, or still empty, gets the carried items as they are.
        let carried = crossing.carried(&self.states[from], grammar);
        let to = self.target_of(crossing);
        let position = self.find_or_add(&to);
        let target = &mut self.states[position];
        if target.items.is_empty() {
            target.items = carried;
        } else if old_state == OldState::Merged {
            target.merge(carried);
        }

        let edge = OwnMove {
            on: crossing.on,
            to,
        };
        let moves = &mut self.states[from].moves;
        if let Some(index) = crossing.replaces {
            moves[index] = edge;
            return index;
        }
        moves.push(edge);
        moves.len() - 1
    }
}
