//! A student's table, shown beside a parse on it.

use super::layout::{EMPTY_CELL, cell_companions, lr_table, row_of, symbol_in_slot};
use crate::figure::Panel;
use crate::lesson::Chapter;
use crate::lesson::lr::names::ink_of;
use crate::lesson::lr::{LrFact, LrLayer};
use crate::lesson::voice::Voice;
use crate::theory::lr::plain::PlainTable;
use crate::theory::lr::{Action, StateId};
use crate::wording::{Ink, Line, Link, Phrase, Span, phrase};

pub(crate) struct OwnTable {
    pub voice: Voice,
    pub table: PlainTable,
    /// What the student called each state.
    pub names: Vec<String>,
}

impl OwnTable {
    fn state_name(&self, state: StateId) -> Line {
        let name = Span::inked(&self.names[state.index()], Ink::State);
        Span::fact(name, LrFact::State(LrLayer::Main, state)).into()
    }

    fn code(&self, action: Action) -> Span {
        let code = match action {
            Action::Shift(state) => format!("s{}", self.names[state.index()]),
            Action::Goto(state) => self.names[state.index()].clone(),
            Action::Reduce(_) | Action::Accept => return self.voice.action(action),
        };
        Span::inked(code, ink_of(action))
    }

    fn cell(&self, state: StateId, slot: usize) -> Line {
        let fact = LrFact::Cell(state, symbol_in_slot(&self.voice.grammar, slot));
        let actions = &self.table.rows[state.index()][slot];
        if actions.is_empty() {
            return Span::fact(EMPTY_CELL, fact).into();
        }
        let codes: Vec<_> = actions.iter().map(|&action| self.code(action)).collect();
        Span::fact(Line::joined(codes, "/"), fact).into()
    }
}

impl Chapter for OwnTable {
    fn name(&self) -> Phrase {
        phrase!("Your table")
    }

    fn panels(&self, _done: usize) -> Vec<Panel<'_>> {
        let table = lr_table(
            &self.voice,
            self.names.len(),
            |state| self.state_name(state),
            |state, slots| slots.map(|slot| self.cell(state, slot)).collect(),
        );
        vec![Panel::new(self.name(), table).locating(row_of)]
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&LrFact::Cell(state, symbol)) = fact.fact() else {
            return Vec::new();
        };
        let grammar = &self.voice.grammar;
        let actions = &self.table.rows[state.index()][grammar.slot(symbol)];
        cell_companions(grammar, state, symbol, actions)
    }
}
