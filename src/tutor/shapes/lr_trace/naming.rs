//! The student's names for the states, as far as they have been used.

use crate::notation::answers::lr_trace::TypedStates;
use crate::theory::lr::StateId;
use crate::tutor::shapes::lr_table::NamedTable;
use std::collections::BTreeMap;

pub(super) struct Naming<'a> {
    table: &'a NamedTable,
    names: BTreeMap<StateId, String>,
    /// A wrong name is charged once, and then stands.
    forgiven: Vec<(String, StateId)>,
}

impl<'a> Naming<'a> {
    pub fn new(table: &'a NamedTable) -> Self {
        Self {
            table,
            names: BTreeMap::new(),
            forgiven: Vec::new(),
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.names.values().any(|taken| taken == name)
    }

    /// The student's name, or else the table's, with primes if the student uses that for another state.
    pub fn name(&self, state: StateId) -> String {
        if let Some(name) = self.names.get(&state) {
            return name.clone();
        }
        let mut name = self.table.names[state.index()].clone();
        while self.is_taken(&name) {
            name.push('\'');
        }
        name
    }

    /// The state that a name stands for. One that is not used yet is taken to be the table's.
    pub fn state(&self, name: &str) -> Option<StateId> {
        if let Some((&state, _)) = self.names.iter().find(|(_, used)| *used == name) {
            return Some(state);
        }
        let index = self.table.names.iter().position(|known| known == name)?;
        Some(StateId::new(index))
    }

    /// Whether the name is this state's, or both are still free.
    pub fn could_be(&self, name: &str, state: StateId) -> bool {
        match self.names.get(&state) {
            Some(used) => used == name,
            None => !self.is_taken(name),
        }
    }

    /// Whether this name can stand for this state. The first use of both ties them together.
    pub fn admits(&mut self, name: &str, state: StateId) -> bool {
        if !self.names.contains_key(&state) && !self.is_taken(name) {
            self.names.insert(state, name.to_owned());
        }
        let pair = (name.to_owned(), state);
        if self.names.get(&state) == Some(&pair.0) || self.forgiven.contains(&pair) {
            return true;
        }
        self.forgiven.push(pair);
        false
    }

    /// The name that is written for each of these states.
    pub fn written(&self, typed: &TypedStates, states: &[Option<StateId>]) -> Vec<String> {
        let mut digits = match typed {
            TypedStates::Named(names) => return names.clone(),
            TypedStates::RunTogether(digits) => digits.as_str(),
        };
        // Each state takes its known name if that comes next, and else one digit. The top takes what is left.
        let mut names = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let above = states.len() - index - 1;
            let room = digits.len().saturating_sub(above);
            let length = match state.map(|state| self.name(state)) {
                _ if above == 0 => room,
                Some(known) if digits[..room].starts_with(&known) => known.len(),
                _ => room.min(1),
            };
            names.push(digits[..length].to_owned());
            digits = &digits[length..];
        }
        names
    }
}
