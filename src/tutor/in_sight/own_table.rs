//! A parsing table as the student filled it in, right or wrong.

use crate::figure::{Glyphs, Panel, Room, Table, terminal};
use crate::notation::Piece;
use crate::notation::answers::actions::TypedAction;
use crate::notation::answers::lr_table;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::shown;
use crate::notation::table::{self, ColumnNames};
use crate::theory::grammar::Symbol;
use crate::wording::{Ink, Line, Link, Span};

/// An empty cell shows this, so that it can be lit.
const EMPTY_CELL: &str = " ";

pub(super) struct OwnTable {
    vocabulary: Vocabulary,
    columns: Vec<Symbol>,
    rows: Vec<OwnRow>,
    pub size: Room,
}

struct OwnRow {
    name: Span,
    cells: Vec<Line>,
}

/// Column 0 names the rows.
#[derive(Debug, PartialEq)]
struct OwnCell {
    row: usize,
    column: usize,
}

impl OwnTable {
    /// None if the answer does not read as an LR table.
    pub fn of_lr(answer: Piece<'_>, vocabulary: Vocabulary, glyphs: Glyphs) -> Option<Self> {
        let mut rows = Vec::new();
        for (name, typed) in lr_table::read(answer, &vocabulary).ok()? {
            let mut cells = Vec::new();
            for cell in &typed {
                cells.push(Line::joined(cell.actions.iter().map(code), "/"));
            }
            let name = Span::inked(name, Ink::State);
            rows.push(OwnRow { name, cells });
        }
        let columns = vocabulary.grammar.columns().collect();
        Some(Self::new(vocabulary, columns, rows, glyphs))
    }

    /// None if the answer does not read as a table with the grammar's symbols for its columns.
    pub fn of_ll1(answer: Piece<'_>, vocabulary: Vocabulary, glyphs: Glyphs) -> Option<Self> {
        let is_heading = |text: &str| vocabulary.symbol(text).is_some();
        let lines = table::content_lines(answer);
        let typed = table::read(&lines, ColumnNames::Known, is_heading).ok()?;
        let mut columns = Vec::new();
        for heading in &typed.headings {
            columns.push(vocabulary.symbol(heading.text)?);
        }
        let mut rows = Vec::new();
        for row in &typed.rows {
            rows.push(OwnRow {
                name: Span::inked(row.label.text, Ink::Nonterminal),
                cells: row.cells.iter().map(|cell| cell.text.into()).collect(),
            });
        }
        Some(Self::new(vocabulary, columns, rows, glyphs))
    }

    fn new(
        vocabulary: Vocabulary,
        columns: Vec<Symbol>,
        rows: Vec<OwnRow>,
        glyphs: Glyphs,
    ) -> Self {
        let mut table = Self {
            vocabulary,
            columns,
            rows,
            size: Room::default(),
        };
        let lines: Vec<Line> = terminal::lines(&table.panel("").figure, glyphs, 0).collect();
        table.size = Room::taken_by(&lines);
        // On a screen a rule stands between the columns, which a printed table lacks.
        table.size.width += table.columns.len();
        table
    }

    pub fn panel(&self, title: &str) -> Panel<'_> {
        let mut headings = vec![Line::default()];
        for &symbol in &self.columns {
            let ink = match symbol.nonterminal() {
                Some(_) => Ink::Nonterminal,
                None => Ink::Terminal,
            };
            headings.push(Span::inked(shown(self.vocabulary.grammar.name(symbol)), ink).into());
        }
        let mut table = Table::by_row(headings, self.rows.len(), |row| self.linked_row(row));
        let mut columns = self.columns.iter();
        let first_goto = columns.position(|symbol| symbol.nonterminal().is_some());
        table.divider = first_goto.map(|column| column + 1);
        Panel::new(title, table).locating(|fact| Some(fact.fact::<OwnCell>()?.row))
    }

    fn linked_row(&self, row: usize) -> Vec<Line> {
        let OwnRow { name, cells } = &self.rows[row];
        let mut linked = vec![Span::fact(name, OwnCell { row, column: 0 }).into()];
        for (index, cell) in cells.iter().enumerate() {
            let mut content = cell.clone();
            if content.is_empty() {
                content = EMPTY_CELL.into();
            }
            let column = index + 1;
            linked.push(Span::fact(content, OwnCell { row, column }).into());
        }
        linked
    }

    /// The cell, or just the row if the table has no such column.
    pub fn fact_about(&self, name: &str, symbol: Option<&str>) -> Option<Link> {
        let row = self.rows.iter().position(|row| row.name.text == name)?;
        let symbol = symbol.and_then(|symbol| self.vocabulary.symbol(symbol));
        let index = self.columns.iter().position(|&other| Some(other) == symbol);
        let column = index.map_or(0, |index| index + 1);
        Some(Link::new(OwnCell { row, column }))
    }
}

/// As it is typed to drive a parse.
fn code(action: &TypedAction) -> Span {
    match action {
        TypedAction::Shift(Some(state)) => Span::inked(format!("s{state}"), Ink::Shift),
        TypedAction::Shift(None) => Span::inked("s", Ink::Shift),
        TypedAction::Goto(state) => Span::inked(state, Ink::Goto),
        TypedAction::Reduce(id) => Span::inked(format!("r{}", id.index()), Ink::Reduce),
        TypedAction::Accept => Span::inked("acc", Ink::Accept),
    }
}
