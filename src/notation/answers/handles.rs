//! Right-sentential forms, a line for each, with the handle and the longest viable prefix.

use super::paper::{entries, is_heading, says_none};
use super::productions::Vocabulary;
use crate::notation::signs::ARROWS;
use crate::notation::table::{Separator, framed};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::say;

#[rustfmt::skip]
const HEADING: &[&str] = &[
    "right", "sentential", "form", "forms", "handle", "handles", "longest", "viable", "prefix", "prefixes", "reducing",
    "production", "reduction", "rule", "stack", "step", "forma", "sentenziale", "destra", "maniglia", "prefisso",
    "prefissi", "ammissibile", "ammissibili", "preformula", "produzione", "riduzione", "pila", "passo",
];

pub(crate) struct HandleRow {
    pub at: usize,
    pub form: Vec<Symbol>,
    /// The productions that the handle's columns can name. There are none if they name no production.
    pub productions: Vec<ProductionId>,
    /// The longest viable prefix, or a list of them all. It is empty if the line has no such column.
    pub prefixes: Vec<Vec<Symbol>>,
}

pub(crate) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<Vec<HandleRow>, Fault> {
    let mut lines = entries(text, &vocabulary.symbols);
    if lines.first().is_some_and(|&line| is_heading(line, HEADING)) {
        lines.remove(0);
    }
    let mut table = cut(&lines);
    let is_numbered = (1..).zip(&table).all(|(number, cells): (usize, _)| {
        cells.len() > 2 && cells[0].text.trim_end_matches('.') == number.to_string()
    });

    let start = [Symbol::from(vocabulary.grammar.start())];
    let mut rows = Vec::new();
    for (cells, line) in table.iter_mut().zip(&lines) {
        if is_numbered && lines.len() > 1 {
            cells.remove(0);
        }
        let Some((&first, others)) = cells.split_first() else {
            continue;
        };
        let form = vocabulary.string(first)?;
        // The list may end with the start symbol, which has no handle, and is its own viable prefix.
        let says_nothing = |(index, cell): (usize, &Piece<'_>)| {
            cell.is_empty()
                || matches!(cell.text, "-" | "accept")
                || says_none(*cell, &vocabulary.symbols, HEADING)
                || (index > 0 && cell.text == first.text)
        };
        if form != start || !others.iter().enumerate().all(says_nothing) {
            rows.push(row(*line, form, others, vocabulary)?);
        }
    }
    Ok(rows)
}

/// By the first separator that the first line has.
fn cut<'a>(lines: &[Piece<'a>]) -> Vec<Vec<Piece<'a>>> {
    let others = [
        Separator::Gap,
        Separator::Sign(';'),
        Separator::Sign(','),
        Separator::Space,
    ];
    let mut table = framed(lines, Separator::Sign('|'));
    for separator in others {
        if table.first().is_some_and(|cells| cells.len() < 2) {
            table = framed(lines, separator);
        }
    }
    table
}

fn row(
    line: Piece<'_>,
    form: Vec<Symbol>,
    cells: &[Piece<'_>],
    vocabulary: &Vocabulary,
) -> Result<HandleRow, Fault> {
    let is_misshapen = || {
        line.fault(say!(
            "a line has a form, its handle and its longest viable prefix, with | between them"
        ))
    };
    let (&handle, others) = cells.split_first().ok_or_else(is_misshapen)?;
    let mut row = HandleRow {
        at: line.at,
        form,
        productions: vocabulary.productions_named(handle)?,
        prefixes: Vec::new(),
    };
    for &cell in others.iter().filter(|cell| !cell.is_empty()) {
        if cell.split_once(ARROWS).is_some() && vocabulary.string(cell).is_err() {
            // The Dragon book has a column for the handle, and another for its production.
            let named = vocabulary.productions_named(cell)?;
            row.productions
                .retain(|production| named.contains(production));
        } else if !row.prefixes.is_empty() {
            return Err(is_misshapen());
        } else if let Ok(prefix) = vocabulary.string(cell) {
            row.prefixes.push(prefix);
        } else {
            for prefix in cell
                .inside("{", "}")
                .unwrap_or(cell)
                .split(|sign| sign == ',')
            {
                row.prefixes.push(vocabulary.string(prefix)?);
            }
        }
    }
    // An empty cell stands for the empty prefix.
    if row.prefixes.is_empty() && others.last().is_some_and(|cell| cell.is_empty()) {
        row.prefixes.push(Vec::new());
    }
    Ok(row)
}
