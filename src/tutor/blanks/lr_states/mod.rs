//! LR states as the student makes them. Dots are moved and lookaheads carried on request, and nothing is judged.

mod crossing;
mod figure;
mod spellings;
mod text;

pub(crate) use crossing::{Crossing, OldState};
pub(crate) use figure::own_states_panel;
pub(crate) use spellings::Spellings;

use crate::lesson::Conventions;
use crate::lesson::voice::Voice;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::theory::lr::item::Item;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ItemKind {
    Lr0,
    /// With lookaheads.
    Lr1,
}

#[derive(Clone)]
pub(crate) struct LrBlank {
    pub voice: Voice,
    pub item_kind: ItemKind,
    /// Otherwise the answer is the items of one state, which has no name and no moves.
    pub is_automaton: bool,
}

impl LrBlank {
    /// For one state, or for any few items.
    pub fn items(grammar: &Arc<Grammar>, conventions: Conventions, item_kind: ItemKind) -> Self {
        Self {
            voice: Voice::new(grammar, conventions),
            item_kind,
            is_automaton: false,
        }
    }

    pub fn automaton(
        grammar: &Arc<Grammar>,
        conventions: Conventions,
        item_kind: ItemKind,
    ) -> Self {
        Self {
            is_automaton: true,
            ..Self::items(grammar, conventions, item_kind)
        }
    }

    pub fn has_lookaheads(&self) -> bool {
        self.item_kind == ItemKind::Lr1
    }
}

/// The student's states in the order in which they were made. There is always at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OwnStates {
    pub states: Vec<OwnState>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OwnState {
    pub name: String,
    pub items: Vec<OwnItem>,
    pub moves: Vec<OwnMove>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OwnItem {
    pub core: Item,
    pub lookaheads: TerminalSet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OwnMove {
    pub on: Symbol,
    /// A name, which in a half-written answer may be no state's yet.
    pub to: String,
}

/// One line of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StateLine {
    Name,
    Item(usize),
    Move(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StatePlace {
    pub state: usize,
    pub line: StateLine,
}

impl OwnItem {
    /// With the dot in front, and no lookaheads.
    pub fn of(production: ProductionId, grammar: &Grammar) -> Self {
        Self {
            core: Item::new(production, 0),
            lookaheads: grammar.no_terminals(),
        }
    }

    pub fn put_dot(&mut self, dot: usize) {
        self.core = Item::new(self.core.production, dot);
    }

    /// A dot at the end stays there.
    pub fn advance_dot(&mut self, grammar: &Grammar) {
        if !self.core.is_complete(grammar) {
            self.core = self.core.advanced();
        }
    }

    pub fn retreat_dot(&mut self) {
        self.core = self.core.retreated().unwrap_or(self.core);
    }

    pub fn toggle_lookahead(&mut self, terminal: TerminalId, grammar: &Grammar) {
        if self.lookaheads.contains(terminal) {
            let only_it = grammar.no_terminals().with([terminal]);
            self.lookaheads = self.lookaheads.minus(&only_it);
        } else {
            self.lookaheads.insert(terminal);
        }
    }
}

impl OwnState {
    fn named(name: String) -> Self {
        Self {
            name,
            items: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// An item that is here already gains the lookaheads, and any other is added.
    fn merge(&mut self, items: Vec<OwnItem>) {
        for item in items {
            match self.items.iter_mut().find(|old| old.core == item.core) {
                Some(old) => old.lookaheads.unite(&item.lookaheads),
                None => self.items.push(item),
            }
        }
    }
}

impl Default for OwnStates {
    fn default() -> Self {
        Self {
            states: vec![OwnState::named("0".to_owned())],
        }
    }
}

impl OwnStates {
    pub fn position(&self, name: &str) -> Option<usize> {
        self.states.iter().position(|state| state.name == name)
    }

    /// The least number from the first state's on that no state has and no move leads to.
    pub fn fresh_name(&self) -> String {
        let mut number: u64 = self.states[0].name.parse::<u32>().unwrap_or(0).into();
        while self.mentions(&number.to_string()) {
            number += 1;
        }
        number.to_string()
    }

    fn mentions(&self, name: &str) -> bool {
        let leads_there = |state: &OwnState| state.moves.iter().any(|edge| edge.to == name);
        self.position(name).is_some() || self.states.iter().any(leads_there)
    }

    /// The position of the state of this name, which is made if there is none.
    pub fn find_or_add(&mut self, name: &str) -> usize {
        if let Some(position) = self.position(name) {
            return position;
        }
        self.states.push(OwnState::named(name.to_owned()));
        self.states.len() - 1
    }

    /// The moves into the state follow it. If another state has the name, the two exchange theirs.
    pub fn rename(&mut self, state: usize, new_name: &str) {
        let old_name = self.states[state].name.clone();
        let exchange = |name: &mut String| {
            if *name == old_name {
                new_name.clone_into(name);
            } else if name == new_name {
                name.clone_from(&old_name);
            }
        };
        let is_taken = self.position(new_name).is_some();
        for state in &mut self.states {
            exchange(&mut state.name);
            for edge in &mut state.moves {
                if is_taken || edge.to == old_name {
                    exchange(&mut edge.to);
                }
            }
        }
    }

    /// A state takes the moves into it along.
    pub fn remove(&mut self, place: StatePlace) {
        match place.line {
            StateLine::Item(index) => _ = self.states[place.state].items.remove(index),
            StateLine::Move(index) => _ = self.states[place.state].moves.remove(index),
            StateLine::Name if self.states.len() == 1 => *self = Self::default(),
            StateLine::Name => {
                let removed = self.states.remove(place.state);
                for state in &mut self.states {
                    state.moves.retain(|edge| edge.to != removed.name);
                }
            }
        }
    }
}
