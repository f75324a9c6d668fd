//! The shape of any LR table on a page, a student's too: a column of states, the actions, then the gotos.

use crate::figure;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::theory::lr::item::Item;
use crate::theory::lr::{Action, StateId};
use crate::wording::{Line, Link};
use std::ops::Range;

/// An empty cell holds a space, so that there is something to select and to ask about.
pub(super) const EMPTY_CELL: &str = " ";

/// The column of a symbol. Column 0 names the states.
pub(super) fn column_of(grammar: &Grammar, symbol: Symbol) -> usize {
    grammar.slot(symbol) + 1
}

/// The inverse of `Grammar::slot`.
pub(super) fn symbol_in_slot(grammar: &Grammar, slot: usize) -> Symbol {
    let terminals = grammar.lookaheads().len();
    if slot < terminals {
        TerminalId::new(slot).into()
    } else {
        NonterminalId::new(slot - terminals).into()
    }
}

/// A table whose rows are made on demand, from a state's name and from a run of its cells by `Grammar::slot`.
pub(super) fn lr_table<'a>(
    voice: &'a Voice,
    states: usize,
    name: impl Fn(StateId) -> Line + 'a,
    cells: impl Fn(StateId, Range<usize>) -> Vec<Line> + 'a,
) -> figure::Table<'a> {
    let grammar = &voice.grammar;
    let heading = |column: usize| {
        if column == 0 {
            return Line::default();
        }
        voice.symbol(symbol_in_slot(grammar, column - 1)).into()
    };
    let row = move |row: usize, columns: Range<usize>| {
        let state = StateId::new(row);
        let slots = columns.start.saturating_sub(1)..columns.end.saturating_sub(1);
        let mut lines = cells(state, slots);
        if columns.contains(&0) {
            lines.insert(0, name(state));
        }
        lines
    };

    // S' has a slot but no column, which makes up for the column of states.
    let columns = grammar.slot_count();
    figure::Table {
        divider: Some(column_of(grammar, grammar.start().into())),
        least_width: 3,
        right_aligned: Some(0),
        ..figure::Table::new((states, columns), heading, row)
    }
}

/// The row in which a fact belongs.
pub(super) fn row_of(fact: &Link) -> Option<usize> {
    let state = fact.fact::<LrFact>()?.state(LrLayer::Main)?;
    Some(state.index())
}

/// What is lit with a cell: its row's state, and the production and the item or the move behind each action.
pub(super) fn cell_companions(
    grammar: &Grammar,
    state: StateId,
    symbol: Symbol,
    actions: &[Action],
) -> Vec<Link> {
    let mut companions = vec![Link::new(LrFact::State(LrLayer::Main, state))];
    for &action in actions {
        match action {
            Action::Reduce(production) => {
                let complete = Item::new(production, grammar.body(production).len());
                companions.push(Link::new(GrammarFact::Production(production)));
                companions.push(Link::new(LrFact::Item(LrLayer::Main, state, complete)));
            }
            Action::Shift(_) | Action::Goto(_) => {
                companions.push(Link::new(LrFact::Move(LrLayer::Main, state, symbol)));
            }
            Action::Accept => {}
        }
    }
    companions
}
