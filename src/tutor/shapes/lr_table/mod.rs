//! An LR table against its key, whatever the student called the states.

mod marking;
mod own_table;
mod pairing;

use crate::theory::grammar::Symbol;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};

pub(crate) use marking::KeyReasons;
pub(crate) use pairing::TableComparison;

/// A table with the names of its states.
#[derive(Clone)]
pub(crate) struct NamedTable {
    pub table: PlainTable,
    pub names: Vec<String>,
}

impl NamedTable {
    pub fn numbered(table: PlainTable) -> Self {
        Self {
            names: (0..table.rows.len())
                .map(|index| index.to_string())
                .collect(),
            table,
        }
    }

    /// The same table without some of its actions.
    pub fn without(&self, is_dropped: impl Fn(Symbol, Action) -> bool) -> Self {
        let mut other = self.clone();
        for row in &mut other.table.rows {
            for (cell, symbol) in row.iter_mut().zip(self.table.grammar.columns()) {
                cell.retain(|&action| !is_dropped(symbol, action));
            }
        }
        other
    }
}

fn target(action: Action) -> Option<StateId> {
    match action {
        Action::Shift(state) | Action::Goto(state) => Some(state),
        Action::Reduce(_) | Action::Accept => None,
    }
}
