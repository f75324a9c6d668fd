//! An LR table against its key, whatever the student called the states.

mod marking;
mod own_table;
mod pairing;
mod row;

use crate::notation::answers::actions::TypedAction;
use crate::theory::grammar::Symbol;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};
use crate::wording::{Line, say};

pub(crate) use marking::KeyReasons;
pub(crate) use pairing::TableComparison;
pub(crate) use row::RowKey;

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

pub(super) fn target(action: Action) -> Option<StateId> {
    match action {
        Action::Shift(state) | Action::Goto(state) => Some(state),
        Action::Reduce(_) | Action::Accept => None,
    }
}

/// The sort of thing that is wrong with a cell.
fn cell_nudge(typed: &[TypedAction], wanted: &[Action]) -> Line {
    match (typed, wanted) {
        ([], _) => say!("This cell should not be empty."),
        (_, []) => say!("This cell should be empty."),
        ([TypedAction::Shift(None)], [Action::Shift(_)]) => {
            say!("This shift needs its state, as the other moves have.")
        }
        ([TypedAction::Shift(_)], [Action::Shift(_)])
        | ([TypedAction::Goto(_)], [Action::Goto(_)]) => {
            say!("This cell leads to the wrong state.")
        }
        _ => say!("This cell has the wrong actions."),
    }
}
