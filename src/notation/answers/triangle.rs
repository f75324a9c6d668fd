//! A CYK table as typed: rows of sets, or cells such as `X[1,2] = {S}`. Which cell is which is left to the marking, which
//! tries each layout.

use super::paper::{entries, is_heading, says_none};
use crate::notation::table::{Separator, content_lines, framed};
use crate::notation::{Alphabet, Fault, Piece};
use crate::theory::Word;
use crate::wording::say;

const NOUNS: &[&str] = &[
    "cyk",
    "cky",
    "length",
    "lengths",
    "position",
    "start",
    "row",
    "lunghezza",
    "posizione",
    "riga",
];
const LABELS: &[&str] = &[
    "length",
    "lunghezza",
    "len",
    "row",
    "riga",
    "from",
    "l =",
    "i =",
    "j =",
    "l=",
    "i=",
    "j=",
];

#[derive(Clone, Default)]
pub(crate) struct TypedCell {
    /// A blank cell has none at all, where ∅ has an empty list.
    pub members: Option<Word>,
    pub at: usize,
}

pub(crate) type TriangleRow = Vec<TypedCell>;

pub(crate) struct TriangleReader {
    pub nonterminals: Alphabet,
    pub terminals: Alphabet,
    /// The length of the word.
    pub size: usize,
}

impl TriangleReader {
    pub fn read(&self, text: Piece<'_>) -> Result<Vec<TriangleRow>, Fault> {
        let mut listed = entries(text, &self.terminals);
        listed.retain(|&line| !self.is_title(line));
        if listed.first().is_some_and(|&line| indexed(line).is_some()) {
            return self.read_list(&listed);
        }
        self.read_rows(text)
    }

    fn is_title(&self, line: Piece<'_>) -> bool {
        is_heading(line, NOUNS) && self.nonterminals.set(line).is_err()
    }

    /// The first index of a cell is its row, and the second its column.
    fn read_list(&self, lines: &[Piece<'_>]) -> Result<Vec<TriangleRow>, Fault> {
        let mut rows = vec![vec![TypedCell::default(); self.size]; self.size];
        for &line in lines {
            let mut rest = line;
            while !rest.is_empty() {
                let Some(IndexedCell { row, column, value }) = indexed(rest) else {
                    return Err(rest.fault(say!("this is not a cell: write it as X[1,2] = A, B")));
                };
                let name = rest.before(value.at - rest.at).trim();
                if !(1..=self.size).contains(&row) || !(1..=self.size).contains(&column) {
                    return Err(name.fault(say!(
                        "the cells are numbered from 1 to {size}",
                        size = self.size
                    )));
                }
                let cell = &mut rows[row - 1][column - 1];
                if cell.members.is_some() {
                    return Err(name.fault(say!("this cell was given before")));
                }

                // The set ends where the next cell begins.
                let next = value
                    .words()
                    .skip(1)
                    .find(|word| indexed(value.after(word.at - value.at)).is_some());
                let length = next.map_or(value.text.len(), |next| next.at - value.at);
                *cell = self.cell(
                    value
                        .before(length)
                        .trim_by(|sign| " \t,;|.".contains(sign)),
                )?;
                rest = value.after(length);
            }
        }
        Ok(rows)
    }

    fn read_rows(&self, text: Piece<'_>) -> Result<Vec<TriangleRow>, Fault> {
        // A row of a grid that is only tabs still counts as a row.
        let mut lines: Vec<_> = if text.text.contains('\t') {
            text.lines().filter(|line| !line.is_empty()).collect()
        } else {
            content_lines(text)
        };
        lines.retain(|&line| !self.is_title(line));

        // In "length 2: S | A" the label is no cell of its own.
        for line in &mut lines {
            if let Some((label, rest)) = line.split_once(&[":"])
                && self.is_label(label)
                && !rest.is_empty()
                && !rest.text.starts_with(['|', ';'])
                && !line.text.contains('\t')
            {
                *line = rest;
            }
        }

        let mut rows = framed(&lines, separator(&lines));
        rows.retain(|row| !self.only_names_columns(row));
        let is_labelled = rows
            .iter()
            .all(|row| row.first().is_some_and(|&cell| self.is_label(cell)));
        let mut read = Vec::new();
        for row in rows {
            let cells = row.into_iter().skip(usize::from(is_labelled));
            read.push(
                cells
                    .map(|cell| self.cell(cell))
                    .collect::<Result<_, _>>()?,
            );
        }
        Ok(read)
    }

    fn cell(&self, cell: Piece<'_>) -> Result<TypedCell, Fault> {
        let members = if cell.is_empty() {
            None
        } else {
            match self.nonterminals.set(cell) {
                Ok(members) => Some(members),
                Err(_) if says_none(cell, &self.nonterminals, &[]) => Some(Word::new()),
                Err(fault) => return Err(fault),
            }
        };
        Ok(TypedCell {
            members,
            at: cell.at,
        })
    }

    /// A number or a part of the word, perhaps after "length".
    fn is_label(&self, cell: Piece<'_>) -> bool {
        if cell.is_empty() || self.nonterminals.set(cell).is_ok() {
            return false;
        }
        let bare = cell.strip_any(LABELS).unwrap_or(cell);
        bare.words().all(|word| {
            let number = word.text.trim_end_matches([':', ')', '.']).parse::<usize>();
            number.is_ok() || self.terminals.split(word).is_ok()
        })
    }

    fn only_names_columns(&self, row: &[Piece<'_>]) -> bool {
        // A label with blanks after it is a row that was left empty.
        if row.len() > 1 && row[1..].iter().all(|cell| cell.is_empty()) {
            return false;
        }
        let is_corner =
            |cell: &Piece<'_>| ["i\\j", "j\\i", "i/j", "j/i", "l\\i"].contains(&cell.text);
        row.iter().any(|&cell| self.is_label(cell))
            && row
                .iter()
                .all(|cell| cell.is_empty() || is_corner(cell) || self.is_label(*cell))
    }
}

fn separator(lines: &[Piece<'_>]) -> Separator {
    for sign in ['|', '\t', ';'] {
        if lines.iter().any(|line| line.text.contains(sign)) {
            return Separator::Sign(sign);
        }
    }
    if lines.iter().any(|line| line.text.trim().contains("  ")) {
        return Separator::Gap;
    }
    Separator::Space
}

struct IndexedCell<'a> {
    row: usize,
    column: usize,
    /// All that follows the equals sign.
    value: Piece<'a>,
}

/// A text that opens as `X[1,2] =`, `V_{1,2} =`, `X12 =` or `(1,2):` does.
fn indexed(text: Piece<'_>) -> Option<IndexedCell<'_>> {
    let (letter, rest) = text.take_while(char::is_alphabetic);
    let (indices, rest) =
        rest.take_while(|sign| sign.is_ascii_digit() || "_[](){}, ".contains(sign));
    let value = rest.strip_any(&["=", ":"])?.trim();
    if letter.text.chars().count() > 1 || indices.text.starts_with([',', ' ', '}']) {
        return None;
    }
    let mut numbers: Vec<Piece<'_>> = indices.split(|sign| !sign.is_ascii_digit()).collect();
    numbers.retain(|number| !number.is_empty());
    let (row, column) = match numbers[..] {
        [row, column] => (row, column),
        [both] if both.text.len() == 2 && !letter.is_empty() => (both.before(1), both.after(1)),
        _ => return None,
    };
    Some(IndexedCell {
        row: row.text.parse().ok()?,
        column: column.text.parse().ok()?,
        value,
    })
}
