//! The flaws of an LR table, once its rows are paired with the key's.

use super::TableComparison;
use super::{cell_nudge, target};
use crate::lesson::voice::Voice;
use crate::theory::grammar::Symbol;
use crate::theory::lr::{Action, StateId};
use crate::tutor::mark::Spot;
use crate::tutor::{Flaw, Mark};
use crate::wording::{Line, say};

/// A wrong cell shows in the mark, however large the table is.
const MOST_WITH_A_SLIP: f64 = 0.97;

/// How feedback speaks of the key. It cannot use the key's numbers, since the student's may differ.
pub(crate) trait KeyReasons {
    fn place(&self, state: StateId) -> Spot;
    /// Says which state a row stands for.
    fn row_stands_for(&self, state: StateId) -> Line;
    /// Says why a cell holds what it does.
    fn cell_rule(&self, state: StateId, symbol: Symbol) -> Line;
}

impl TableComparison<'_> {
    pub fn mark(&self, voice: &Voice, reasons: &dyn KeyReasons) -> Mark {
        let mut mark = Mark::default();
        for (state, row) in self.pairing.iter().enumerate() {
            if let Some(row) = *row {
                self.mark_row(&mut mark, StateId::new(state), row, voice, reasons);
            }
        }
        for (state, row) in self.pairing.iter().enumerate() {
            if row.is_none() && self.filled_cells(state) > 0 {
                mark.flaws
                    .push(self.missing_row(StateId::new(state), voice, reasons));
            }
        }
        for row in self.spare_rows(&self.pairing) {
            let row = self.name(row);
            let fault =
                say!("It stands for no state of the automaton, or for one that has a row already.");
            let fix = say!("Take row {row} out.", row);
            let flaw = Flaw::new(Spot::Row(row.to_owned()), fault, fix);
            mark.flaws.push(flaw.told_at_once());
        }

        // Only the cells that the key fills count, and a wrong entry elsewhere cancels one of them.
        let total: usize = (0..self.pairing.len())
            .map(|state| self.filled_cells(state))
            .sum();
        let slips = self.cost(&self.pairing);
        mark.weigh(total.saturating_sub(slips), slips);
        mark.credit = mark.credit.min(MOST_WITH_A_SLIP);
        mark
    }

    fn mark_row(
        &self,
        mark: &mut Mark,
        state: StateId,
        row: usize,
        voice: &Voice,
        reasons: &dyn KeyReasons,
    ) {
        let cells = self.typed[row]
            .iter()
            .zip(&self.key.table.rows[state.index()]);
        for ((cell, actions), symbol) in cells.zip(voice.grammar.columns()) {
            if self.agrees(&self.pairing, cell, actions) {
                if !cell.actions.is_empty() {
                    mark.check(cell.at, None);
                }
                continue;
            }
            let nudge = cell_nudge(&cell.actions, actions);
            let fault = nudge
                .clone()
                .then(reasons.row_stands_for(state))
                .then(reasons.cell_rule(state, symbol));

            let row = self.name(row).to_owned();
            let column = voice.symbol(symbol);
            let fix = match self.in_own_names(voice, actions) {
                _ if actions.is_empty() => {
                    say!("Leave row {row} under {column} empty.", row, column)
                }
                Some(actions) => say!(
                    "In row {row} under {column}, write {actions}.",
                    row,
                    column,
                    actions
                ),
                None => say!(
                    "Row {row} moves on {column} to a state that has no row yet. Add one.",
                    row,
                    column
                ),
            };
            let place = Spot::Cell {
                row,
                column: column.text,
            };
            mark.check(cell.at, Some(Flaw::new(place, fault, fix).nudging(nudge)));
        }
    }

    fn missing_row(&self, state: StateId, voice: &Voice, reasons: &dyn KeyReasons) -> Flaw {
        let mut cells = voice
            .grammar
            .columns()
            .zip(&self.key.table.rows[state.index()]);
        let mut fix = Line::default();
        if let Some((symbol, actions)) = cells.find(|(_, actions)| !actions.is_empty()) {
            let column = voice.symbol(symbol);
            fix = match self.in_own_names(voice, actions) {
                Some(actions) => say!("Its row has {actions} under {column}.", actions, column),
                None => say!(
                    "Its row moves on {column} to a state that has no row yet.",
                    column
                ),
            };
            fix.add_sentence(reasons.cell_rule(state, symbol));
        }
        Flaw::new(reasons.place(state), say!("It has no row."), fix).told_at_once()
    }

    /// A cell of the key in the student's numbering. None if it leads to a state that has no row yet.
    fn in_own_names(&self, voice: &Voice, actions: &[Action]) -> Option<String> {
        let mut codes = Vec::new();
        for &action in actions {
            let Some(state) = target(action) else {
                codes.push(voice.action(action));
                continue;
            };
            let name = self.name((*self.pairing.get(state.index())?)?);
            if let Action::Shift(_) = action {
                codes.push(format!("s{name}").into());
            } else {
                codes.push(name.into());
            }
        }
        Some(Line::joined(codes, "/").into())
    }
}
