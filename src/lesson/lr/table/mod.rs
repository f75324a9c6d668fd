//! The LR table, filled cell by cell.

mod account;
mod layout;
mod students;

use super::{LrFact, LrLayer, action_code, class_name};
use crate::figure::Panel;
use crate::lesson::json::Json;
use crate::lesson::voice::Voice;
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::Symbol;
use crate::theory::lr::classes::Class;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, StateId};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted, text};
pub(super) use account::CellAccount;
pub(crate) use account::tell_ruling;
use layout::{EMPTY_CELL, cell_companions, column_of, lr_table, row_of, symbol_in_slot};
use serde_json::{Map, Value};
use std::ops::Range;
use std::sync::{Arc, OnceLock};
pub(crate) use students::OwnTable;

/// The actions of a cell, such as `s6/r5`.
pub(crate) fn cell_codes(voice: &Voice, actions: &[Action]) -> Span {
    let codes: Vec<_> = actions.iter().map(|&action| voice.action(action)).collect();
    Line::joined(codes, "/").into()
}

/// A cell as it stands in the table. A conflict has a mark, so that it is seen without colour too.
fn cell_span(voice: &Voice, actions: &[Action]) -> Span {
    match actions {
        [] => Span::new(EMPTY_CELL, Tone::Plain),
        &[action] => Span::new(voice.action(action), Tone::Plain),
        _ => Span::new(text![cell_codes(voice, actions), "!"], Tone::Conflict),
    }
}

/// Each step fills one cell, row by row and from left to right. Cells without a candidate have no step.
pub(crate) struct TableChapter {
    voice: Voice,
    table: Arc<ParseTable>,
    /// For each row, the step that fills its first cell; then the number of steps.
    row_starts: OnceLock<Vec<usize>>,
}

/// A cell of either part of the table. They sort in the order in which they are filled.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct TableEntry {
    state: StateId,
    symbol: Symbol,
}

/// How much of the table the steps have filled.
#[derive(Clone, Copy, PartialEq)]
enum FilledEntries {
    Nothing,
    /// This cell is the newest.
    UpTo(TableEntry),
    Everything,
}

impl FilledEntries {
    fn includes(self, entry: TableEntry) -> bool {
        match self {
            Self::Nothing => false,
            Self::UpTo(newest) => entry <= newest,
            Self::Everything => true,
        }
    }
}

impl TableChapter {
    pub fn new(voice: &Voice, table: &Arc<ParseTable>) -> Self {
        Self {
            voice: voice.clone(),
            table: table.clone(),
            row_starts: OnceLock::new(),
        }
    }

    fn row_starts(&self) -> &[usize] {
        self.row_starts.get_or_init(|| {
            let mut starts = vec![0];
            let mut steps = 0;
            for state in self.table.automaton.states() {
                steps += self.table.filled(state).len();
                starts.push(steps);
            }
            starts
        })
    }

    /// The cell that a step fills.
    fn entry_at(&self, step: usize) -> Option<TableEntry> {
        if step >= self.len() {
            return None;
        }
        let starts = self.row_starts();
        let row = starts.partition_point(|&start| start <= step) - 1;
        let state = StateId::new(row);
        let symbol = self.table.filled(state)[step - starts[row]];
        Some(TableEntry { state, symbol })
    }

    fn filled_after(&self, done: usize) -> FilledEntries {
        if done == 0 {
            return FilledEntries::Nothing;
        }
        match self.entry_at(done - 1) {
            Some(newest) => FilledEntries::UpTo(newest),
            None => FilledEntries::Everything,
        }
    }

    fn account(&self, state: StateId, symbol: Symbol) -> CellAccount<'_> {
        CellAccount {
            voice: &self.voice,
            table: &self.table,
            state,
            symbol,
        }
    }

    fn state_name(&self, state: StateId) -> Line {
        let name = self.voice.state_name(state);
        Span::fact(name, LrFact::State(LrLayer::Main, state)).into()
    }

    /// A run of one row's cells, as far as they are filled.
    fn cells(&self, state: StateId, slots: Range<usize>, filled: FilledEntries) -> Vec<Line> {
        let mut lines = Vec::with_capacity(slots.len() + 1);
        for (actions, slot) in self.table.cells(state, slots.clone()).iter().zip(slots) {
            let symbol = symbol_in_slot(&self.voice.grammar, slot);
            let entry = TableEntry { state, symbol };
            let mut span = if filled.includes(entry) {
                cell_span(&self.voice, actions)
            } else {
                cell_span(&self.voice, &[])
            };
            if filled == FilledEntries::UpTo(entry) && span.tone == Tone::Plain {
                span.tone = Tone::New;
            }
            span.link = Some(Link::new(LrFact::Cell(state, symbol)));
            lines.push(span.into());
        }
        lines
    }

    /// How many conflicts have come to light so far.
    fn conflict_count(&self, filled: FilledEntries) -> Line {
        let count = self.table.conflicts.partition_point(|&(state, terminal)| {
            let symbol = terminal.into();
            filled.includes(TableEntry { state, symbol })
        });
        let label = say_counted!(count, "1 conflict", "{count} conflicts");
        if count == 0 {
            label
        } else {
            label.toned(Tone::Conflict)
        }
    }

    fn row_json(&self, state: StateId) -> Value {
        let mut row = Map::new();
        for symbol in self.table.filled(state) {
            // Precedence may have emptied the cell.
            let actions = self.table.cell(state, symbol);
            if !actions.is_empty() {
                let name = self.voice.grammar.name(symbol).to_owned();
                row.insert(name, actions.into_iter().map(action_code).collect());
            }
        }
        row.into()
    }
}

impl Chapter for TableChapter {
    fn name(&self) -> Phrase {
        phrase!("Table")
    }

    fn len(&self) -> usize {
        self.row_starts()[self.table.automaton.len()]
    }

    fn step(&self, index: usize) -> Step {
        let Some(TableEntry { state, symbol }) = self.entry_at(index) else {
            return Step::told(Line::default());
        };
        let question = say!(
            "What goes in row {row}, under {symbol}?",
            row = self.voice.state_name(state),
            symbol = self.voice.symbol(symbol),
        );
        let expected = Expected::Actions {
            grammar: self.voice.grammar.clone(),
            actions: self.table.cell(state, symbol),
        };
        Step::told(self.account(state, symbol).as_step()).asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let filled = self.filled_after(done);
        let figure = lr_table(
            &self.voice,
            self.table.automaton.len(),
            |state| self.state_name(state),
            move |state, slots| self.cells(state, slots, filled),
        );
        let focus = match filled {
            FilledEntries::UpTo(TableEntry { state, symbol }) => {
                Some((state.index(), column_of(&self.voice.grammar, symbol)))
            }
            FilledEntries::Nothing | FilledEntries::Everything => None,
        };
        let method = class_name(Class::Lr(self.table.method));
        let panel = Panel::new(say!("{method} table", method), figure)
            .aside(self.conflict_count(filled))
            .focus_cell(focus)
            .locating(row_of);
        vec![panel]
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&LrFact::Cell(state, symbol)) = fact.fact() else {
            return Vec::new();
        };
        let grammar = &self.voice.grammar;
        let actions = self.table.cell(state, symbol);
        cell_companions(grammar, state, symbol, &actions)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &LrFact::Cell(state, symbol) = fact.fact()? else {
            return None;
        };
        Some(vec![self.account(state, symbol).told()])
    }

    fn json(&self, json: &mut Json) {
        let states = self.table.automaton.states();
        let rows = states.map(|state| self.row_json(state)).collect();
        json.insert("table".to_owned(), rows);
    }
}
