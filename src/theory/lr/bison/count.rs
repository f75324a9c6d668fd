//! A table's states and conflicts, as Bison counts them.

use super::CutOffStates;
use crate::theory::lr::table::{ActionCell, Decision, ParseTable};
use crate::theory::lr::{Action, Ruling, StateId};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Conflicts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Count {
    pub states: usize,
    pub conflicts: Conflicts,
    /// The states that were dropped, because precedence removed every way into them.
    pub cut_off_states: usize,
    /// The cells that count as more than one conflict.
    pub crowded_cells: usize,
    /// The cells that `%nonassoc` made errors, and in which two reductions still count as a conflict.
    pub error_cells: usize,
}

impl Count {
    pub(super) fn of(table: &ParseTable, cut_off: CutOffStates) -> Self {
        let is_kept = match cut_off {
            CutOffStates::Dropped => reachable(table),
            CutOffStates::Kept => vec![true; table.automaton.len()],
        };
        let states = is_kept.iter().filter(|&&is_kept| is_kept).count();
        let mut count = Self {
            states,
            cut_off_states: table.automaton.len() - states,
            ..Self::default()
        };

        let clashes: BTreeSet<ActionCell> = table.clashes().collect();
        for (state, terminal) in clashes {
            if is_kept[state.index()] {
                count.add_cell(table, (state, terminal));
            }
        }
        count
    }

    fn add_cell(&mut self, table: &ParseTable, cell: ActionCell) {
        let (state, terminal) = cell;
        let candidates = table.candidates(state, terminal.into());
        let rulings = rulings(table, cell);

        // To accept is to shift the end token.
        let offers_shift = matches!(candidates.first(), Some(Action::Shift(_) | Action::Accept));
        let shifts = offers_shift && !removes_shift(rulings);

        // An error strikes out the shift and the one reduction that was compared with it. The others still count.
        let struck_out = rulings
            .iter()
            .filter(|ruling| ruling.decision != Decision::Reduce);
        let reductions = candidates.len() - usize::from(offers_shift) - struck_out.count();

        // A shift is one conflict however many reductions it meets. Each reduction after the first is another.
        let shift_reduce = usize::from(shifts && reductions > 0);
        let reduce_reduce = reductions.saturating_sub(1);
        self.conflicts.shift_reduce += shift_reduce;
        self.conflicts.reduce_reduce += reduce_reduce;

        if shift_reduce + reduce_reduce > 1 {
            self.crowded_cells += 1;
        }
        let is_error = rulings
            .iter()
            .any(|ruling| ruling.decision == Decision::Error);
        if is_error && reduce_reduce > 0 {
            self.error_cells += 1;
        }
    }
}

fn rulings(table: &ParseTable, cell: ActionCell) -> &[Ruling] {
    match table.settled.get(&cell) {
        Some(settlement) => &settlement.rulings,
        None => &[],
    }
}

fn removes_shift(rulings: &[Ruling]) -> bool {
    rulings
        .iter()
        .any(|ruling| ruling.decision != Decision::Shift)
}

/// For each state, whether the gotos and the shifts that precedence left lead to it from the initial state.
fn reachable(table: &ParseTable) -> Vec<bool> {
    let mut is_reached = vec![false; table.automaton.len()];
    is_reached[StateId::FIRST.index()] = true;
    let mut pending = vec![StateId::FIRST];
    while let Some(state) = pending.pop() {
        for (symbol, target) in table.automaton.moves(state) {
            if is_reached[target.index()] {
                continue;
            }
            if let Some(terminal) = symbol.terminal()
                && removes_shift(rulings(table, (state, terminal)))
            {
                continue;
            }
            is_reached[target.index()] = true;
            pending.push(target);
        }
    }
    is_reached
}
