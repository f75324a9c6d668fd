//! Which of the student's rows stands for which state of the key. The kindest pairing that is found counts.

use super::NamedTable;
use super::target;
use crate::notation::answers::actions::TypedAction;
use crate::notation::answers::lr_table::{TypedCell, TypedRows};
use crate::theory::limits::Limits;
use crate::theory::lr::Action;
use std::collections::VecDeque;

/// Up to this many rows, every exchange of two is tried to find the kindest reading.
const MOST_ROWS_TO_SHUFFLE: usize = 40;
/// This many rows are tried as the initial state.
const MOST_STARTS: usize = 4;

/// For each state of the key, the student's row that stands for it.
type Pairing = Vec<Option<usize>>;

pub(crate) struct TableComparison<'a> {
    pub(super) key: &'a NamedTable,
    pub(super) typed: &'a TypedRows,
    /// No shift names its state and there are no gotos, so only the rows' names tell which state is which.
    pub is_bare: bool,
    pub(super) pairing: Pairing,
}

fn typed_target(action: &TypedAction) -> Option<&String> {
    match action {
        TypedAction::Shift(name) => name.as_ref(),
        TypedAction::Goto(name) => Some(name),
        TypedAction::Reduce(_) | TypedAction::Accept => None,
    }
}

impl<'a> TableComparison<'a> {
    pub fn new(typed: &'a TypedRows, key: &'a NamedTable, limits: &Limits) -> Self {
        let mut entered = Vec::new();
        for cell in typed.values().flatten() {
            entered.extend(cell.actions.iter().filter_map(typed_target));
        }
        let by_name = key
            .names
            .iter()
            .map(|name| typed.get_index_of(name))
            .collect();
        let mut comparison = Self {
            key,
            typed,
            is_bare: entered.is_empty(),
            pairing: by_name,
        };
        if comparison.is_bare || comparison.is_right() {
            return comparison;
        }

        // The initial state is the first row, or one that no move enters.
        let mut candidates = vec![comparison.pairing.clone()];
        for (row, name) in typed.keys().enumerate() {
            if candidates.len() <= MOST_STARTS && (row == 0 || !entered.contains(&name)) {
                candidates.push(comparison.walked(row));
            }
        }
        let improved = candidates
            .into_iter()
            .map(|pairing| comparison.improved(pairing, limits));
        comparison.pairing = improved
            .min_by_key(|pairing| comparison.cost(pairing))
            .unwrap_or_default();
        comparison
    }

    pub fn is_right(&self) -> bool {
        self.cost(&self.pairing) == 0
    }

    /// Pairs the rows that the same moves lead to.
    fn walked(&self, start: usize) -> Pairing {
        let mut pairing = vec![None; self.key.names.len()];
        pairing[0] = Some(start);
        let mut queue = VecDeque::from([(0, start)]);
        while let Some((state, row)) = queue.pop_front() {
            for (actions, cell) in self.key.table.rows[state].iter().zip(&self.typed[row]) {
                if let Some(next_state) = actions.iter().copied().find_map(target)
                    && let Some(name) = cell.actions.iter().find_map(typed_target)
                    && let Some(next_row) = self.typed.get_index_of(name)
                    && pairing.get(next_state.index()) == Some(&None)
                    && !pairing.contains(&Some(next_row))
                {
                    pairing[next_state.index()] = Some(next_row);
                    queue.push_back((next_state.index(), next_row));
                }
            }
        }
        pairing
    }

    /// Gives a state another row for as long as that leaves fewer cells wrong.
    fn improved(&self, mut pairing: Pairing, limits: &Limits) -> Pairing {
        if self.typed.len().max(pairing.len()) > MOST_ROWS_TO_SHUFFLE {
            return pairing;
        }
        let mut cost = self.cost(&pairing);
        let mut has_improved = true;
        while has_improved && cost > 0 && limits.go_on().is_ok() {
            has_improved = false;
            for state in 0..pairing.len() {
                for row in 0..self.typed.len() {
                    let mut tried = pairing.clone();
                    match tried.iter().position(|&paired| paired == Some(row)) {
                        Some(other) => tried.swap(state, other),
                        None => tried[state] = Some(row),
                    }
                    let tried_cost = self.cost(&tried);
                    if tried_cost < cost {
                        pairing = tried;
                        cost = tried_cost;
                        has_improved = true;
                    }
                }
            }
        }
        pairing
    }

    /// How many cells are wrong under a pairing.
    pub(super) fn cost(&self, pairing: &Pairing) -> usize {
        let mut cost = self.spare_rows(pairing).count();
        for (state, row) in pairing.iter().enumerate() {
            let Some(row) = *row else {
                cost += self.filled_cells(state);
                continue;
            };
            for (cell, actions) in self.typed[row].iter().zip(&self.key.table.rows[state]) {
                if !self.agrees(pairing, cell, actions) {
                    cost += 1;
                }
            }
        }
        cost
    }

    pub(super) fn agrees(&self, pairing: &Pairing, cell: &TypedCell, actions: &[Action]) -> bool {
        let is_in_key = |typed| {
            actions
                .iter()
                .any(|&action| self.is_same(pairing, typed, action))
        };
        let is_typed = |action| {
            cell.actions
                .iter()
                .any(|typed| self.is_same(pairing, typed, action))
        };
        cell.actions.iter().all(is_in_key)
            && actions
                .iter()
                .all(|&action| !self.is_asked_for(action) || is_typed(action))
    }

    fn is_same(&self, pairing: &Pairing, typed: &TypedAction, action: Action) -> bool {
        match (typed, action) {
            (TypedAction::Shift(None), Action::Shift(_)) => self.is_bare,
            // A move to a row that is not written yet can only be right, unless that name is taken.
            (TypedAction::Shift(Some(name)), Action::Shift(state))
            | (TypedAction::Goto(name), Action::Goto(state)) => {
                self.typed.get_index_of(name) == pairing.get(state.index()).copied().flatten()
            }
            (TypedAction::Reduce(typed), Action::Reduce(production)) => *typed == production,
            (TypedAction::Accept, Action::Accept) => true,
            _ => false,
        }
    }

    /// A bare table is not asked for its gotos.
    fn is_asked_for(&self, action: Action) -> bool {
        !(self.is_bare && matches!(action, Action::Goto(_)))
    }

    /// How many cells of the key's row the student has to fill.
    pub(super) fn filled_cells(&self, state: usize) -> usize {
        let cells = self.key.table.rows[state].iter();
        cells
            .filter(|cell| cell.iter().any(|&action| self.is_asked_for(action)))
            .count()
    }

    /// The rows that hold something and stand for no state.
    pub(super) fn spare_rows(&self, pairing: &Pairing) -> impl Iterator<Item = usize> {
        (0..self.typed.len()).filter(|&row| {
            !pairing.contains(&Some(row))
                && self.typed[row].iter().any(|cell| !cell.actions.is_empty())
        })
    }

    pub(super) fn name(&self, row: usize) -> &str {
        self.typed.get_index(row).map_or("", |(name, _)| name)
    }
}
