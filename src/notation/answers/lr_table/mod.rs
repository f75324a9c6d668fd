//! An LR table as a student fills it, with their own names for the states.

mod entries;
mod grid;
mod lexicon;

use super::actions::{self, TypedAction, looks_like_a_state, state_name};
use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::Symbol;
use crate::wording::say;
use indexmap::IndexMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct TypedCell {
    pub actions: Vec<TypedAction>,
    /// Where it stands in the text.
    pub at: usize,
}

/// For each state's name, its cells by `Grammar::slot`.
pub(crate) type TypedRows = IndexMap<String, Vec<TypedCell>>;

/// A row on its own.
#[derive(Clone, Debug)]
pub(crate) struct SingleRow {
    /// What stands before its cells. It may be the state's name, or only a word such as "row".
    pub label: String,
    /// By `Grammar::slot`.
    pub cells: Vec<TypedCell>,
}

/// Cells that are written together, under one label.
struct WrittenRow<'a> {
    label: Piece<'a>,
    cells: Vec<(Symbol, Piece<'a>)>,
}

/// The words that may stand in a label beside the state's name.
const LABEL_WORDS: &[&str] = &[
    "state", "stato", "riga", "start", "initial", "iniziale", "action", "actions", "azione",
    "azioni", "goto",
];

/// A whole table: one grid, the action and goto grids one after the other, or a list of entries.
pub(crate) fn read(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<TypedRows, Fault> {
    let written = written_rows(text, vocabulary)?;
    let names_a_state_e = written
        .iter()
        .any(|row| row.label.text.eq_ignore_ascii_case("e"));

    let mut rows = TypedRows::new();
    for row in written.iter().filter(|row| !row.is_blank()) {
        if row.label.is_empty() {
            return Err(row
                .label
                .fault(say!("a row starts with the name of its state")));
        }
        if row.label.words().count() > 1 {
            row.check_label(vocabulary)?;
        }
        let cells = rows
            .entry(state_name(row.label.text))
            .or_insert_with(|| blank_cells(row.label.at, vocabulary));
        row.fill(cells, names_a_state_e, vocabulary)?;
    }

    // A row that is not filled yet says nothing, but stray words are no such row.
    for row in written.iter().filter(|row| row.is_blank()) {
        let name = state_name(row.label.text);
        let is_entered = rows.values().flatten().any(|cell| cell.leads_to(&name));
        if !name.is_empty()
            && !looks_like_a_state(&name)
            && !rows.contains_key(&name)
            && !is_entered
        {
            return Err(row.not_a_state());
        }
    }
    Ok(rows)
}

/// One row, with or without the name of its state.
pub(crate) fn read_row(text: Piece<'_>, vocabulary: &Vocabulary) -> Result<SingleRow, Fault> {
    let mut single = SingleRow {
        label: String::new(),
        cells: blank_cells(text.at, vocabulary),
    };
    if text.is_empty() {
        return Ok(single);
    }
    let written = match grid::without_a_label(text, vocabulary) {
        Some(row) => vec![row],
        None => written_rows(text, vocabulary)?,
    };
    for row in &written {
        row.check_label(vocabulary)?;
        let label = state_name(row.label.text);
        if row.is_blank() && (label.is_empty() || looks_like_a_state(&label)) {
            continue;
        }
        if single.label.is_empty() {
            single.label = label;
        } else if !label.is_empty() && label != single.label {
            return Err(row.label.fault(say!("only one row is asked for")));
        }
        row.fill(&mut single.cells, false, vocabulary)?;
    }
    Ok(single)
}

/// A grid is tried first, since its heading can look like an entry: `id = * $`.
fn written_rows<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<WrittenRow<'a>>, Fault> {
    let in_grid = grid::read(text, vocabulary).and_then(|rows| checked(rows, vocabulary));
    if in_grid.is_ok() {
        return in_grid;
    }
    let in_list = entries::read(text, vocabulary).and_then(|rows| checked(rows, vocabulary));
    let has_entries = in_list.iter().flatten().any(|row| !row.cells.is_empty());
    if has_entries || entries::are_meant(text) {
        return in_list;
    }
    in_grid
}

/// The same rows, if every cell of them can be read.
fn checked<'a>(
    rows: Vec<WrittenRow<'a>>,
    vocabulary: &Vocabulary,
) -> Result<Vec<WrittenRow<'a>>, Fault> {
    let mut cells = blank_cells(0, vocabulary);
    for row in &rows {
        row.fill(&mut cells, false, vocabulary)?;
    }
    Ok(rows)
}

fn blank_cells(at: usize, vocabulary: &Vocabulary) -> Vec<TypedCell> {
    let blank = TypedCell {
        actions: Vec::new(),
        at,
    };
    vec![blank; vocabulary.grammar.columns().count()]
}

impl TypedCell {
    fn leads_to(&self, name: &str) -> bool {
        self.actions.iter().any(|action| match action {
            TypedAction::Shift(Some(target)) | TypedAction::Goto(target) => target == name,
            TypedAction::Shift(None) | TypedAction::Reduce(_) | TypedAction::Accept => false,
        })
    }
}

impl WrittenRow<'_> {
    fn is_blank(&self) -> bool {
        self.cells.iter().all(|(_, cell)| cell.is_empty())
    }

    /// A label may have marks, short names and symbols, but no words of its own.
    fn check_label(&self, vocabulary: &Vocabulary) -> Result<(), Fault> {
        const LONGEST_NAME: usize = 3;
        for word in self.label.split(|sign| !sign.is_alphabetic()) {
            if word.text.chars().count() > LONGEST_NAME
                && !LABEL_WORDS.contains(&word.text.to_lowercase().as_str())
                && vocabulary.string(word).is_err()
            {
                return Err(self.not_a_state());
            }
        }
        Ok(())
    }

    fn not_a_state(&self) -> Fault {
        self.label.fault(say!(
            "a row starts with the name of its state, and {text} is not one",
            text = cited(self.label.text)
        ))
    }

    fn fill(
        &self,
        cells: &mut [TypedCell],
        names_a_state_e: bool,
        vocabulary: &Vocabulary,
    ) -> Result<(), Fault> {
        for &(symbol, written) in &self.cells {
            let says_error = written.text.eq_ignore_ascii_case("e") && !names_a_state_e;
            let is_goto = symbol.nonterminal().is_some() && !says_error;
            let actions = actions::read(written, is_goto, vocabulary)?;
            let cell = &mut cells[vocabulary.grammar.slot(symbol)];
            if cell.actions.is_empty() {
                cell.at = written.at;
            }
            cell.actions.extend(actions);
        }
        Ok(())
    }
}
