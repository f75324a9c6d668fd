//! The LL(1) table, a filled cell at each step. In its figure, column 0 has the rows' nonterminals.

use super::reasons;
use crate::figure::{Panel, Table};
use crate::lesson::grammar::prediction::Ll1Cell;
use crate::lesson::json::{Json, numbers};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::lesson::{Chapter, Expected, Step};
use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{NonterminalId, ProductionId, TerminalId};
use crate::theory::parsing::ll1::Ll1Table;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, say_counted};
use serde_json::Value;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

const MOST_BODIES_IN_A_CELL: usize = 4;

pub(crate) struct Ll1Chapter {
    voice: Voice,
    pub(super) sets: Arc<Sets>,
    pub table: Arc<Ll1Table>,
    /// Row by row. They are listed only when a step needs them.
    filled_cells: OnceLock<Vec<Ll1Cell>>,
}

/// How much of the table the steps so far have filled.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FilledPart {
    Nothing,
    /// Up to this cell, which the latest step filled.
    UpTo(Ll1Cell),
    Everything,
}

impl FilledPart {
    fn includes(self, cell: Ll1Cell) -> bool {
        match self {
            Self::Nothing => false,
            Self::UpTo(latest) => cell <= latest,
            Self::Everything => true,
        }
    }
}

impl Ll1Chapter {
    pub fn new(voice: &Voice) -> Self {
        let sets = Sets::of(&voice.grammar);
        let table = Ll1Table::of(&voice.grammar, &sets);
        Self::showing(voice, sets, table)
    }

    /// The same frame around a student's own table.
    pub fn with_table(voice: &Voice, table: Ll1Table) -> Self {
        Self::showing(voice, Sets::of(&voice.grammar), table)
    }

    fn showing(voice: &Voice, sets: Sets, table: Ll1Table) -> Self {
        Self {
            voice: voice.clone(),
            sets: Arc::new(sets),
            table: Arc::new(table),
            filled_cells: OnceLock::new(),
        }
    }

    /// What a cell should hold, and why. For a conflict, also its cause and its cure.
    pub fn account(&self, head: NonterminalId, terminal: TerminalId) -> Line {
        reasons::account(&self.voice, &self.sets, Ll1Cell { head, terminal }, None)
    }

    fn productions_in(&self, cell: Ll1Cell) -> Vec<ProductionId> {
        self.table
            .cell(&self.voice.grammar, cell.head, cell.terminal)
    }

    fn filled_cells(&self) -> &[Ll1Cell] {
        self.filled_cells.get_or_init(|| {
            let grammar = &self.voice.grammar;
            let mut cells = Vec::new();
            for head in grammar.nonterminals() {
                for terminal in self.table.filled_columns(grammar, head).iter() {
                    cells.push(Ll1Cell { head, terminal });
                }
            }
            cells
        })
    }

    fn filled_after(&self, done: usize) -> FilledPart {
        if done == 0 {
            return FilledPart::Nothing;
        }
        match self.filled_cells().get(done - 1) {
            Some(&latest) => FilledPart::UpTo(latest),
            None => FilledPart::Everything,
        }
    }

    fn heading(&self, column: usize) -> Line {
        if column == 0 {
            return Line::default();
        }
        self.voice.symbol(TerminalId::new(column - 1)).into()
    }

    fn content(&self, row: usize, column: usize, filled: FilledPart) -> Line {
        let head = NonterminalId::new(row);
        if column == 0 {
            return self.voice.symbol(head).into();
        }
        let cell = Ll1Cell {
            head,
            terminal: TerminalId::new(column - 1),
        };
        let productions = if filled.includes(cell) {
            self.productions_in(cell)
        } else {
            Vec::new()
        };

        let mut bodies = Vec::new();
        for &production in productions.iter().take(MOST_BODIES_IN_A_CELL) {
            bodies.push(self.voice.string(self.voice.grammar.body(production)));
        }
        let mut span = Span::fact(Line::joined(bodies, " | "), cell);
        if productions.is_empty() {
            // An empty cell needs some width to be selected and asked about.
            span.text.push(' ');
        } else if productions.len() > 1 {
            span.text.push_str(" !");
            span.tone = Tone::Conflict;
        } else if filled == FilledPart::UpTo(cell) {
            span.tone = Tone::New;
        }
        span.into()
    }

    fn figure(&self, filled: FilledPart) -> Table<'_> {
        let rows = self.voice.grammar.nonterminals().len();
        let columns = self.voice.grammar.lookaheads().len() + 1;
        let heading = move |column| self.heading(column);
        let cells = move |row, columns: Range<usize>| {
            columns
                .map(|column| self.content(row, column, filled))
                .collect()
        };
        let mut table = Table::new((rows, columns), heading, cells);
        table.least_width = 5;
        table.divider = Some(1);
        table
    }
}

impl Chapter for Ll1Chapter {
    fn name(&self) -> Phrase {
        phrase!("Table")
    }

    fn len(&self) -> usize {
        self.filled_cells().len()
    }

    fn step(&self, index: usize) -> Step {
        let cell = self.filled_cells()[index];
        let question = say!(
            "Which productions go in row {head} under {terminal}?",
            head = self.voice.symbol(cell.head),
            terminal = self.voice.symbol(cell.terminal),
        );
        let expected = Expected::productions(&self.voice.grammar, &self.productions_in(cell));
        let account = reasons::account(&self.voice, &self.sets, cell, Some(Link::new(cell)));
        Step::told(account).asking(question, expected)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let filled = self.filled_after(done);
        // The conflicts are listed row by row too, so those that are shown come first.
        let conflicts = self
            .table
            .conflicts
            .partition_point(|&(head, terminal)| filled.includes(Ll1Cell { head, terminal }));
        let focus = match filled {
            FilledPart::UpTo(latest) => Some((latest.head.index(), latest.terminal.index() + 1)),
            FilledPart::Nothing | FilledPart::Everything => None,
        };

        let panel = Panel::new(phrase!("LL(1) table"), self.figure(filled))
            .aside(say_counted!(conflicts, "1 conflict", "{count} conflicts"))
            .focus_cell(focus)
            .locating(|fact| Some(fact.fact::<Ll1Cell>()?.head.index()));
        vec![panel]
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&cell) = fact.fact::<Ll1Cell>() else {
            return Vec::new();
        };
        let mut productions = Vec::new();
        for id in self.productions_in(cell) {
            productions.push(Link::new(GrammarFact::Production(id)));
        }
        productions
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let &Ll1Cell { head, terminal } = fact.fact()?;
        Some(vec![self.account(head, terminal)])
    }

    fn json(&self, json: &mut Json) {
        let grammar = &self.voice.grammar;
        let mut rows = Json::new();
        for head in grammar.nonterminals() {
            let mut row = Json::new();
            for terminal in self.table.filled_columns(grammar, head).iter() {
                let productions = self.productions_in(Ll1Cell { head, terminal });
                row.insert(grammar.name(terminal).to_owned(), numbers(&productions));
            }
            rows.insert(grammar.name(head).to_owned(), Value::Object(row));
        }
        json.insert("table".to_owned(), Value::Object(rows));
    }
}
