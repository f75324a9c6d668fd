//! The ways to cut a trace into rows and cells.

use crate::notation::answers::paper::without_list_marks;
use crate::notation::table::{Separator, cells, content_lines, framed};
use crate::notation::{Alphabet, Piece};

const END_MARKERS: [char; 3] = ['$', '#', '⊣'];
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("<", ">"), ("⟨", "⟩")];
const SEPARATORS: [Separator; 6] = [
    Separator::Sign('|'),
    Separator::Sign('\t'),
    Separator::Gap,
    Separator::Sign(';'),
    Separator::Sign(','),
    Separator::Space,
];

pub(super) struct Row<'a> {
    pub line: Piece<'a>,
    pub cells: Vec<Piece<'a>>,
}

impl<'a> Row<'a> {
    /// This cell and all that follow it, as one piece.
    pub fn rest_from(&self, index: usize) -> Piece<'a> {
        let end = self.cells[self.cells.len() - 1].span().end;
        self.line
            .before(end - self.line.at)
            .after(self.cells[index].at - self.line.at)
    }
}

pub(super) struct Cut<'a> {
    pub rows: Vec<Row<'a>>,
    pub has_only_moves: bool,
}

/// A line that opens with # is no comment if the end marker comes again in it: its stack starts at the bottom.
pub(super) fn lines<'a>(text: Piece<'a>, symbols: &Alphabet) -> Vec<Piece<'a>> {
    let mut lines = Vec::new();
    for line in text.filled_lines() {
        let is_row = line
            .strip_prefix("#")
            .is_some_and(|rest| rest.text.contains(['#', '|']));
        if is_row || !content_lines(line).is_empty() {
            lines.push(line);
        }
    }
    without_list_marks(lines, symbols)
}

/// The likelier cuts come first.
pub(super) fn cuts<'a>(lines: &[Piece<'a>], symbols: &Alphabet) -> Vec<Cut<'a>> {
    let mut tables: Vec<Vec<Row<'a>>> = Vec::new();
    for separator in [',', ';', '|'] {
        tables.extend(configurations(lines, Separator::Sign(separator), symbols));
    }
    for separator in SEPARATORS {
        let mut rows = Vec::new();
        for (cells, &line) in framed(lines, separator).into_iter().zip(lines) {
            rows.push(Row { line, cells });
        }
        tables.push(rows);
    }
    tables.push(lines.iter().map(|&line| at_end_markers(line)).collect());

    let mut cuts = Vec::new();
    for mut rows in tables {
        if rows.first().is_some_and(|first| first.cells.len() > 1) {
            drop_idle_columns(&mut rows, symbols);
            cuts.push(Cut {
                rows,
                has_only_moves: false,
            });
        }
    }
    for separator in ['\n', ';', ','] {
        cuts.push(list_of_moves(lines, separator));
    }
    cuts
}

fn list_of_moves<'a>(lines: &[Piece<'a>], separator: char) -> Cut<'a> {
    let mut rows = Vec::new();
    for line in lines {
        for piece in line.split(|sign| sign == separator).map(Piece::trim) {
            if !piece.is_empty() {
                rows.push(Row {
                    line: piece,
                    cells: vec![piece],
                });
            }
        }
    }
    Cut {
        rows,
        has_only_moves: true,
    }
}

/// With single spaces only, the stack and the input each stop at an end marker.
fn at_end_markers(line: Piece<'_>) -> Row<'_> {
    let mut cells = Vec::new();
    let mut rest = line;
    while cells.len() < 2
        && let Some((offset, marker)) = rest.text.match_indices(END_MARKERS).next()
    {
        cells.push(rest.before(offset + marker.len()).trim());
        rest = rest.after(offset + marker.len());
    }
    cells.push(rest.trim());
    Row { line, cells }
}

/// Rows such as `(S$, ab$) ⊢ (aSb$, ab$)`. A move may follow the closing bracket.
fn configurations<'a>(
    lines: &[Piece<'a>],
    separator: Separator,
    symbols: &Alphabet,
) -> Option<Vec<Row<'a>>> {
    let mut rows = Vec::new();
    for &line in lines {
        let mut rest = line;
        while !rest.is_empty() {
            let (piece, after) = rest
                .split_once(&["⊢", "|--", "|-", "├", "\\vdash"])
                .unwrap_or((rest, rest.end()));
            if !piece.is_empty() {
                rows.push(configuration(piece, separator, symbols)?);
            }
            rest = after;
        }
    }
    Some(rows)
}

fn configuration<'a>(line: Piece<'a>, separator: Separator, symbols: &Alphabet) -> Option<Row<'a>> {
    let (opened, closer) = BRACKETS
        .iter()
        .find_map(|&(opener, closer)| Some((line.strip_prefix(opener)?, closer)))?;
    let closers: Vec<usize> = opened
        .text
        .match_indices(closer)
        .map(|(offset, _)| offset)
        .collect();
    // Where the bracket is a terminal too, the one that closes comes after an end marker, or else last.
    let follows_a_marker = |offset: &&usize| {
        let after = &opened.text[**offset + closer.len()..];
        opened.text[..**offset].trim_end().ends_with(END_MARKERS)
            && after.starts_with(' ')
            && !after.contains(END_MARKERS)
    };
    let close = *match symbols.find(closer) {
        None => closers.first()?,
        Some(_) => closers.iter().find(follows_a_marker).or(closers.last())?,
    };
    let mut cells = cells(opened.before(close), separator);
    cells.push(opened.after(close + closer.len()).trim());
    Some(Row { line, cells })
}

/// Takes out what says nothing: empty cells at the end, the numbers of the steps, and the automaton's only state.
fn drop_idle_columns(rows: &mut [Row<'_>], symbols: &Alphabet) {
    let counts_from = |first: usize| {
        (first..).zip(rows.iter()).all(|(number, row)| {
            row.cells.first().is_some_and(|cell| {
                cell.text.trim_matches(['(', ')', '.', ':']) == number.to_string()
            })
        })
    };
    if counts_from(0) || counts_from(1) {
        for row in rows.iter_mut() {
            row.cells.remove(0);
        }
    }

    let names_the_state = |row: &Row<'_>| {
        row.cells
            .first()
            .is_some_and(|&cell| matches!(cell.text, "q" | "q0") && symbols.split(cell).is_err())
    };
    if rows.iter().all(names_the_state) {
        for row in rows.iter_mut() {
            row.cells.remove(0);
        }
    }

    let filled = |row: &Row<'_>| row.cells.iter().rposition(|cell| !cell.is_empty());
    let width = rows.iter().filter_map(filled).max().unwrap_or(0) + 1;
    for row in rows {
        row.cells.truncate(width);
    }
}
