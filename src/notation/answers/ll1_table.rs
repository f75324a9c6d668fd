//! An LL(1) table: a grid, or a line such as `M[S, a] = S → a S b` for each cell.

use super::paper::{Plain, entries, plain_word, says_none};
use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{is_dash, is_empty_set};
use crate::notation::{Fault, Piece, table};
use crate::theory::grammar::{NonterminalId, ProductionId, Symbol, TerminalId};
use crate::wording::say;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct TypedCell {
    pub at: usize,
    pub productions: BTreeSet<ProductionId>,
}

/// By row and column.
pub(crate) type TypedCells = BTreeMap<(NonterminalId, TerminalId), TypedCell>;

pub(crate) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<TypedCells, Fault> {
    let mut cells = TypedCells::new();
    if text.is_empty() {
        return Ok(cells);
    }
    let terminal = |name: &str| vocabulary.symbol(name).and_then(Symbol::terminal);
    let read_lines = |lines: &[_]| {
        table::read(lines, table::ColumnNames::Known, |name| {
            terminal(name).is_some()
        })
    };
    // A grid needs its indents, and a list of cells may have bullets.
    let typed = match read_lines(&table::content_lines(text)) {
        Ok(typed) => typed,
        Err(fault) => read_lines(&listed_cells(text, vocabulary)).map_err(|_| fault)?,
    };

    if let Some(first) = typed.headings.first()
        && typed.rows.first().is_none_or(|row| row.label.at > first.at)
    {
        check_corner(text.before(first.at - text.at))?;
    }

    let mut columns = Vec::new();
    for heading in &typed.headings {
        let column = terminal(heading.text);
        columns.push(column.ok_or_else(|| vocabulary.lookaheads.foreign(*heading))?);
    }
    for row in &typed.rows {
        let Some(head) = vocabulary
            .symbol(row.label.text)
            .and_then(Symbol::nonterminal)
        else {
            return Err(row.label.fault(say!("a row starts with a nonterminal")));
        };
        for (&column, &cell) in columns.iter().zip(&row.cells) {
            let typed_cell = cells.entry((head, column)).or_insert(TypedCell {
                at: cell.at,
                productions: BTreeSet::new(),
            });
            typed_cell
                .productions
                .extend(read_cell(cell, head, vocabulary)?);
        }
    }
    Ok(cells)
}

/// What stands before the first column's name may only name the table and its axes, as "M" and "Nonterminal" do.
fn check_corner(corner: Piece<'_>) -> Result<(), Fault> {
    const LONGEST_ABBREVIATION: usize = 2;
    #[rustfmt::skip]
    const NOUNS: &[&str] = &[
        "non", "nonterminal", "nonterminals", "terminal", "terminals", "nonterm", "term", "var", "variable", "variables",
        "input", "lookahead", "token", "stack", "top", "row", "head", "parse", "parsing", "predictive", "terminale",
        "terminali", "nonterminale", "nonterminali", "variabile", "variabili", "controllo", "pila", "riga",
    ];
    for line in table::content_lines(corner) {
        for word in line.split(|sign| !sign.is_alphabetic()) {
            let is_known = word.text.chars().count() <= LONGEST_ABBREVIATION
                || NOUNS.contains(&word.text.to_lowercase().as_str())
                || matches!(plain_word(word), Some((Plain::Filler, _)));
            if !is_known {
                return Err(word.fault(say!(
                    "{word} is not the name of a column",
                    word = cited(word.text)
                )));
            }
        }
    }
    Ok(())
}

fn listed_cells<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Vec<Piece<'a>> {
    let mut lines = entries(text, &vocabulary.symbols);
    if lines.iter().any(|line| !line.text.contains('=')) {
        lines.clear();
    }
    lines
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
    let says_error = cell
        .strip_any(&["errore", "error", "err"])
        .is_some_and(Piece::is_empty);
    if is_dash(cell.text)
        || is_empty_set(cell.text)
        || says_error
        || says_none(cell, &vocabulary.symbols, &[])
    {
        return Ok(Vec::new());
    }
    let mut productions = Vec::new();
    for part in cell
        .inside("{", "}")
        .unwrap_or(cell)
        .split(|sign| "/,;".contains(sign))
    {
        let Ok(production) = vocabulary.production(part, Some(head)) else {
            return Err(fault);
        };
        productions.push(production);
    }
    Ok(productions)
}
