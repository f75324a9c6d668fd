//! An automaton's transition table: a row for each state, and a column for each symbol.

use super::AutomatonDrawing;
use crate::figure::Table;
use crate::lesson::voice::set;
use crate::theory::regular::{AutomatonMove, InputSymbol, State};
use crate::wording::{Line, Span, Tone, text};
use std::ops::Range;
use std::rc::Rc;

/// What a column holds.
#[derive(Clone, Copy)]
enum TransitionColumn {
    Names,
    /// The moves on a symbol, or on ε.
    Moves(Option<InputSymbol>),
    Remarks,
}

pub(super) fn table<'a>(drawing: &Rc<AutomatonDrawing<'a>>, rows: usize) -> Table<'a> {
    let mut columns = 1 + drawing.move_columns();
    let mut divider = None;
    if drawing.showing.remarks.is_some() {
        divider = Some(columns);
        columns += 1;
    }

    let for_headings = Rc::clone(drawing);
    let heading = move |column: usize| for_headings.heading(column);
    let for_cells = Rc::clone(drawing);
    let cells = move |row: usize, columns: Range<usize>| {
        columns
            .map(|column| for_cells.cell(State::new(row), column))
            .collect()
    };
    Table {
        least_width: 2,
        divider,
        ..Table::new((rows, columns), heading, cells)
    }
}

impl AutomatonDrawing<'_> {
    /// One for each symbol, and then one for ε if the automaton has ε-moves.
    fn move_columns(&self) -> usize {
        self.view.automaton.alphabet.len() + usize::from(self.view.has_empty_moves)
    }

    fn column(&self, column: usize) -> TransitionColumn {
        if column == 0 {
            TransitionColumn::Names
        } else if column <= self.view.automaton.alphabet.len() {
            TransitionColumn::Moves(Some(InputSymbol::new(column - 1)))
        } else if column <= self.move_columns() {
            TransitionColumn::Moves(None)
        } else {
            TransitionColumn::Remarks
        }
    }

    fn heading(&self, column: usize) -> Line {
        match self.column(column) {
            TransitionColumn::Names => Line::default(),
            TransitionColumn::Moves(on) => self.view.symbol(on).into(),
            TransitionColumn::Remarks => match &self.showing.remarks {
                Some(remarks) => remarks.heading.clone(),
                None => Line::default(),
            },
        }
    }

    fn cell(&self, state: State, column: usize) -> Line {
        let Some(tone) = (self.showing.state_tone)(state) else {
            return Line::default();
        };
        match self.column(column) {
            TransitionColumn::Names => text![self.marks(state), self.view.state(state).toned(tone)],
            TransitionColumn::Moves(on) => self.targets_cell(state, on),
            TransitionColumn::Remarks => match &self.showing.remarks {
                Some(remarks) => (remarks.remark)(state),
                None => Line::default(),
            },
        }
    }

    /// `→` for the start state, and `*` for one that accepts. There is always room for both, so the names line up.
    fn marks(&self, state: State) -> &'static str {
        let automaton = &self.view.automaton;
        let starts = self.showing.has_ends && state == automaton.start;
        let accepts = self.showing.has_ends && automaton.is_accepting(state);
        match (starts, accepts) {
            (true, true) => "→*",
            (true, false) => "→ ",
            (false, true) => " *",
            (false, false) => "  ",
        }
    }

    /// A dash says that there is no move. A cell whose moves are still to come stays blank.
    fn targets_cell(&self, from: State, on: Option<InputSymbol>) -> Line {
        let mut has_moves = false;
        let mut targets = Vec::new();
        for to in self.view.automaton.targets(from, on) {
            has_moves = true;
            let automaton_move = AutomatonMove { from, on, to };
            if let Some(tone) = (self.showing.move_tone)(automaton_move) {
                let fact = self.view.move_fact(automaton_move);
                targets.push(Span::fact(self.view.state_name(to), fact).toned(tone));
            }
        }

        if !has_moves {
            Span::new("-", Tone::Dim).into()
        } else if targets.len() > 1 {
            set(targets)
        } else {
            Line(targets)
        }
    }
}
