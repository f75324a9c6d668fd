//! An LL(1) table as an answer.

use crate::lesson::voice::Voice;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::signs::{is_dash, is_empty_set};
use crate::notation::{Fault, Piece, table};
use crate::theory::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};
use crate::theory::parsing::ll1::Ll1Table;
use crate::tutor::mark::Spot;
use crate::tutor::{Flaw, Mark, Tick};
use crate::wording::{Line, say};
use std::collections::BTreeMap;

pub(crate) struct TypedLl1Table {
    pub table: Ll1Table,
    /// The offset of each cell in the text.
    offsets: BTreeMap<(NonterminalId, TerminalId), usize>,
    /// The offsets of the cells that have a production of another row's head, as no right table does.
    strays: Vec<usize>,
}

impl TypedLl1Table {
    pub fn read(answer: Piece<'_>, vocabulary: &Vocabulary) -> Result<Self, Fault> {
        let grammar = &vocabulary.grammar;
        let terminal = |name: &str| vocabulary.symbol(name).and_then(Symbol::terminal);
        let mut predicted = vec![grammar.no_terminals(); grammar.production_count() + 1];
        let mut offsets = BTreeMap::new();
        let mut strays = Vec::new();
        if !answer.is_empty() {
            let typed = table::read(
                &table::content_lines(answer),
                table::ColumnNames::Known,
                |name| terminal(name).is_some(),
            )?;
            for row in &typed.rows {
                let Some(head) = vocabulary
                    .symbol(row.label.text)
                    .and_then(Symbol::nonterminal)
                else {
                    return Err(row.label.fault(say!("a row starts with a nonterminal")));
                };
                let columns = typed
                    .headings
                    .iter()
                    .filter_map(|heading| terminal(heading.text));
                for (column, &cell) in columns.zip(&row.cells) {
                    offsets.entry((head, column)).or_insert(cell.at);
                    for production in read_cell(cell, head, vocabulary)? {
                        if grammar.head(production) == head {
                            predicted[production.index()].insert(column);
                        } else {
                            strays.push(cell.at);
                        }
                    }
                }
            }
        }
        Ok(Self {
            table: Ll1Table::predicting(grammar, predicted),
            offsets,
            strays,
        })
    }

    /// `account` says why a cell of the key holds what it does.
    pub fn compare(
        &self,
        voice: &Voice,
        key: &Ll1Table,
        account: impl Fn(NonterminalId, TerminalId) -> Line,
    ) -> Mark {
        let grammar = &voice.grammar;
        let mut mark = Mark::default();
        let mut counted_cells = 0;
        for head in grammar.nonterminals() {
            for terminal in grammar.lookaheads() {
                let given = self.table.cell(grammar, head, terminal);
                let wanted = key.cell(grammar, head, terminal);
                let offset = self.offsets.get(&(head, terminal)).copied();
                let has_stray = offset.is_some_and(|at| self.strays.contains(&at));
                let is_blank = given.is_empty() && !has_stray;
                if is_blank && wanted.is_empty() {
                    continue;
                }
                counted_cells += 1;

                let is_right = given == wanted && !has_stray;
                if let Some(at) = offset {
                    mark.ticks
                        .push((at, if is_right { Tick::Right } else { Tick::Wrong }));
                }
                if is_right {
                    continue;
                }
                let place = Spot::Cell {
                    row: voice.symbol(head).text,
                    column: voice.symbol(terminal).text,
                };
                let fault = if is_blank {
                    say!("This cell should not be empty.")
                } else {
                    say!("This cell is not right.")
                };
                let why = account(head, terminal);
                mark.flaws
                    .push(Flaw::new(place, fault.then(why.clone()), why));
            }
        }
        mark.tally(counted_cells - mark.flaws.len(), counted_cells);
        mark
    }
}

fn read_cell(
    cell: Piece<'_>,
    head: NonterminalId,
    vocabulary: &Vocabulary,
) -> Result<Vec<ProductionId>, Fault> {
    if cell.is_empty() {
        return Ok(Vec::new());
    }
    // A dash or a comma may be a terminal, so the cell is first tried as one production.
    let fault = match vocabulary.production(cell, Some(head)) {
        Ok(production) => return Ok(vec![production]),
        Err(fault) => fault,
    };
    if is_dash(cell.text) || is_empty_set(cell.text) || cell.text.eq_ignore_ascii_case("error") {
        return Ok(Vec::new());
    }
    let mut productions = Vec::new();
    for part in cell.split(|sign| "/,;".contains(sign)) {
        let Ok(production) = vocabulary.production(part, Some(head)) else {
            return Err(fault);
        };
        productions.push(production);
    }
    Ok(productions)
}
