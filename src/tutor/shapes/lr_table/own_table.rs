//! The student's LR table as one that can be run.

use super::target;
use super::{NamedTable, TableComparison};
use crate::notation::answers::actions::TypedAction;
use crate::notation::answers::lr_table::TypedCell;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};
use indexmap::IndexSet;

impl TableComparison<'_> {
    /// None if no row stands for the initial state. A bare table borrows its moves from the key.
    pub fn own_table(&self) -> Option<NamedTable> {
        let initial = (*self.pairing.first()?)?;
        let mut order = vec![initial];
        order.extend((0..self.typed.len()).filter(|&row| row != initial));

        let mut names: IndexSet<String> =
            order.iter().map(|&row| self.name(row).to_owned()).collect();
        let mut rows = Vec::new();
        for &row in &order {
            let state = self.pairing.iter().position(|&paired| paired == Some(row));
            let mut cells = Vec::new();
            for (slot, cell) in self.typed[row].iter().enumerate() {
                let lent: &[Action] = match state {
                    Some(state) if self.is_bare => &self.key.table.rows[state][slot],
                    _ => &[],
                };
                cells.push(self.actions_of(cell, lent, &mut names));
            }
            rows.push(cells);
        }

        // A state that is only ever moved to has an empty row.
        let columns = self.key.table.rows[0].len();
        rows.resize(names.len(), vec![Vec::new(); columns]);
        Some(NamedTable {
            table: PlainTable {
                grammar: self.key.table.grammar.clone(),
                rows,
            },
            names: names.into_iter().collect(),
        })
    }

    /// `lent` is the key's cell, if its move is borrowed. A name that is not in `names` yet is added.
    fn actions_of(
        &self,
        cell: &TypedCell,
        lent: &[Action],
        names: &mut IndexSet<String>,
    ) -> Vec<Action> {
        let mut state_named = |name: &String| StateId::new(names.insert_full(name.clone()).0);
        let lent_target = lent
            .iter()
            .copied()
            .find_map(target)
            .map(|state| &self.key.names[state.index()]);
        let mut actions = Vec::new();
        for typed in &cell.actions {
            match typed {
                TypedAction::Shift(name) => {
                    if let Some(name) = name.as_ref().or(lent_target) {
                        actions.push(Action::Shift(state_named(name)));
                    }
                }
                TypedAction::Goto(name) => actions.push(Action::Goto(state_named(name))),
                TypedAction::Reduce(production) => actions.push(Action::Reduce(*production)),
                TypedAction::Accept => actions.push(Action::Accept),
            }
        }
        if let ([Action::Goto(_), ..], Some(name)) = (lent, lent_target) {
            actions.push(Action::Goto(state_named(name)));
        }
        actions.sort_unstable();
        actions
    }

    /// Whether the table is the key with some state in it twice.
    pub fn repeats_a_state(&self) -> bool {
        if self.is_bare || self.typed.len() <= self.key.names.len() {
            return false;
        }
        let Some(own) = self.own_table() else {
            return false;
        };

        // Walk both tables side by side. They must act alike in every pair of a row and a state.
        let mut pairs = IndexSet::from([(0, 0)]);
        let mut next = 0;
        while let Some(&(row, state)) = pairs.get_index(next) {
            for (given, wanted) in own.table.rows[row].iter().zip(&self.key.table.rows[state]) {
                if given.len() != wanted.len() {
                    return false;
                }
                for (&given, &wanted) in given.iter().zip(wanted) {
                    if let (Some(next_row), Some(next_state)) = (target(given), target(wanted)) {
                        pairs.insert((next_row.index(), next_state.index()));
                    } else if given != wanted {
                        return false;
                    }
                }
            }
            next += 1;
        }
        pairs.len() > self.key.names.len()
    }
}
