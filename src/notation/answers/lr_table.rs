//! An LR table as a student fills it, with their own names for the states.

use super::actions::{self, TypedAction, state_name};
use super::productions::Vocabulary;
use crate::notation::{Fault, Piece, table};
use indexmap::IndexMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct TypedCell {
    pub actions: Vec<TypedAction>,
    /// Where it stands in the text.
    pub at: usize,
}

/// For each state's name, its cells by `Grammar::slot`.
pub(crate) type TypedRows = IndexMap<String, Vec<TypedCell>>;

pub(crate) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<TypedRows, Fault> {
    let grammar = &vocabulary.grammar;
    let added_start = format!("{}'", grammar.name(grammar.start()));
    let table = table::read(
        &table::content_lines(text),
        table::ColumnNames::Known,
        |name| vocabulary.symbol(name).is_some() || name == added_start,
    )?;
    let names_a_state_e = table
        .rows
        .iter()
        .any(|row| row.label.text.eq_ignore_ascii_case("e"));
    let mut rows = TypedRows::new();
    for row in table
        .rows
        .iter()
        .filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
    {
        if row.label.is_empty() {
            return Err(row.label.fault("a row starts with the name of its state"));
        }
        let blank = TypedCell {
            actions: Vec::new(),
            at: row.label.at,
        };
        let cells = rows
            .entry(state_name(row.label.text))
            .or_insert_with(|| vec![blank; grammar.slot_count() - 1]);
        for (heading, &cell) in table.headings.iter().zip(&row.cells) {
            let Some(symbol) = vocabulary.symbol(heading.text) else {
                continue;
            };
            let own = &mut cells[grammar.slot(symbol)];
            let says_error = cell.text.eq_ignore_ascii_case("e") && !names_a_state_e;
            own.actions.extend(actions::read(
                cell,
                symbol.nonterminal().is_some() && !says_error,
                vocabulary,
            )?);
            own.at = cell.at;
        }
    }
    Ok(rows)
}
