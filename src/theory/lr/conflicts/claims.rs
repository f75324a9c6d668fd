//! The items behind the actions of a cell.

use crate::theory::grammar::ProductionId;
use crate::theory::lr::Action;
use crate::theory::lr::item::Item;
use crate::theory::lr::table::{ActionCell, ParseTable};

/// An item, and the action that it asks for in a cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Claim {
    pub action: Action,
    pub item: Item,
}

/// The items that put an action in a cell: one for a reduction, and perhaps several for a shift.
pub(crate) fn items_behind(
    table: &ParseTable,
    (state, terminal): ActionCell,
    action: Action,
) -> Vec<Item> {
    let grammar = table.grammar();
    let complete_item = |production| Item::new(production, grammar.body(production).len());
    match action {
        Action::Reduce(production) => vec![complete_item(production)],
        Action::Accept => vec![complete_item(ProductionId::AUGMENTED)],
        Action::Shift(_) | Action::Goto(_) => {
            let mut items = Vec::new();
            for (item, _) in table.automaton.closure(state).iter() {
                if item.next(grammar) == Some(terminal.into()) {
                    items.push(item);
                }
            }
            items
        }
    }
}

/// Every claim on a cell, in the order of its actions.
pub(super) fn claims_on(table: &ParseTable, cell: ActionCell) -> Vec<Claim> {
    let (state, terminal) = cell;
    let mut claims = Vec::new();
    for action in table.cell(state, terminal.into()) {
        for item in items_behind(table, cell, action) {
            claims.push(Claim { action, item });
        }
    }
    claims
}
