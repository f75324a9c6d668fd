//! The ways in which the lines of a trace are cut into columns.

use crate::notation::Piece;
use crate::notation::answers::productions::Vocabulary;
use crate::notation::table::{Separator, cells, framed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Stack,
    Buffer,
    Action,
}

pub(super) struct Row<'a> {
    pub line: Piece<'a>,
    pub cells: Vec<Piece<'a>>,
}

const SEPARATORS: [Separator; 5] = [
    Separator::Sign('|'),
    Separator::Sign('\t'),
    Separator::Gap,
    Separator::Sign(';'),
    Separator::Sign(','),
];
/// What stands between two configurations.
const TURNSTILES: &[&str] = &["⊢", "|-", "├"];
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("⟨", "⟩"), ("<", ">")];

/// The orders that the columns may have, the usual one first.
pub(super) fn layouts(is_buffer_first: bool) -> &'static [&'static [Column]] {
    use Column::{Action, Buffer, Stack};
    if is_buffer_first {
        return &[&[Buffer, Stack, Action], &[Buffer, Stack, Stack, Action]];
    }
    &[
        &[Stack, Buffer, Action],
        &[Stack, Stack, Buffer, Action],
        &[Buffer, Stack, Action],
        &[Stack, Action],
    ]
}

/// Each cutting that gives the first line several cells, without the column that numbers the lines.
pub(super) fn cuttings<'a>(lines: &[Piece<'a>], vocabulary: &Vocabulary) -> Vec<Vec<Row<'a>>> {
    let rows_of = |split: Vec<Vec<Piece<'a>>>| -> Vec<Row<'a>> {
        let rows = lines.iter().zip(split);
        rows.map(|(&line, cells)| Row { line, cells }).collect()
    };
    let mut cuttings = vec![configurations(lines, vocabulary)];
    for separator in SEPARATORS {
        cuttings.push(rows_of(framed(lines, separator)));
    }
    cuttings.push(rows_of(around_the_end_marker(lines, vocabulary)));
    cuttings.push(rows_of(framed(lines, Separator::Space)));

    cuttings.retain(|rows| rows.first().is_some_and(|first| first.cells.len() > 1));
    for rows in &mut cuttings {
        drop_numbering(rows);
    }
    cuttings
}

/// A stack keeps its bottom, so first words that count up are the numbers of the lines.
fn drop_numbering(rows: &mut [Row<'_>]) {
    let mut numbers = Vec::new();
    let mut rests = Vec::new();
    for row in rows.iter() {
        let Some(&cell) = row.cells.first() else {
            return;
        };
        let (number, rest) = cell.take_while(|sign| !sign.is_whitespace());
        numbers.push(number.text.trim_matches(['(', ')', '.', ':']));
        rests.push(rest.trim());
    }
    let counts_from = |first: usize| {
        let mut pairs = (first..).zip(&numbers);
        pairs.all(|(count, number)| count.to_string() == *number)
    };
    if rows.len() < 2 || !(counts_from(0) || counts_from(1)) {
        return;
    }
    let is_a_column = rests.iter().all(|rest| rest.is_empty());
    for (row, rest) in rows.iter_mut().zip(rests) {
        if is_a_column {
            row.cells.remove(0);
        } else {
            row.cells[0] = rest;
        }
    }
}

/// Tuples such as `(022, aa, bb$)`, each perhaps with its action. Turnstiles may join several on a line.
fn configurations<'a>(lines: &[Piece<'a>], vocabulary: &Vocabulary) -> Vec<Row<'a>> {
    let mut rows = Vec::new();
    for &line in lines {
        let mut rest = line;
        while !rest.is_empty() {
            let (one, after) = rest.split_once(TURNSTILES).unwrap_or((rest, rest.end()));
            if !one.is_empty() {
                rows.push(Row {
                    line: one,
                    cells: tuple(one, vocabulary).unwrap_or(vec![one]),
                });
            }
            rest = after;
        }
    }
    rows
}

fn tuple<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<Vec<Piece<'a>>> {
    let text = text
        .strip_any(&["=>", "⇒", "->", "→"])
        .unwrap_or(text)
        .trim();
    let (open, close) = BRACKETS
        .into_iter()
        .find(|(open, _)| text.text.starts_with(open))?;
    let inside = text.after(open.len());

    // The bracket may be a terminal too. The one that closes the tuple comes after the end marker, or else last.
    let places = || inside.text.match_indices(close).map(|(offset, _)| offset);
    let after_marker = places().find(|&offset| ends_the_input(inside.before(offset), vocabulary));
    let end = after_marker.or(places().last())?;

    let action = inside.after(end + close.len());
    let inside = inside.before(end);
    let is_separator =
        |sign: char| inside.text.contains(sign) && vocabulary.symbol(&sign.to_string()).is_none();
    let separator = [',', ';', '|'].into_iter().find(|&sign| is_separator(sign));
    let mut parts = cells(inside, Separator::Sign(separator.unwrap_or(',')));
    let action = action.trim_start_by(|sign| sign.is_whitespace() || ",;:|".contains(sign));
    if !action.is_empty() {
        parts.push(action);
    }
    Some(parts)
}

fn ends_the_input(text: Piece<'_>, vocabulary: &Vocabulary) -> bool {
    let Some(last) = text.text.trim_end().chars().last() else {
        return false;
    };
    vocabulary.symbol(&last.to_string()) == Some(vocabulary.grammar.end().into())
}

/// With single spaces only, the buffer is the run of terminals before the last end marker.
fn around_the_end_marker<'a>(lines: &[Piece<'a>], vocabulary: &Vocabulary) -> Vec<Vec<Piece<'a>>> {
    // If the whole input is written as one word, so is what is left of it on the later lines.
    let mut is_one_word = None;
    let mut rows = Vec::new();
    for &line in lines {
        let words: Vec<_> = line.words().collect();
        let last = words
            .iter()
            .rposition(|&word| ends_the_input(word, vocabulary));
        let Some(last) = last.filter(|&last| last > 0) else {
            rows.push(vec![line]);
            continue;
        };
        let is_glued = vocabulary.symbol(words[last].text).is_none();
        let is_input = |word: Piece<'_>| vocabulary.lookaheads.split(word).is_ok();
        let is_one_word =
            *is_one_word.get_or_insert(is_glued && (last == 1 || !is_input(words[last - 1])));

        let mut first = last;
        while !is_one_word && first > 1 && is_input(words[first - 1]) {
            first -= 1;
        }
        let start = words[first].at - line.at;
        let end = words[last].span().end - line.at;
        rows.push(vec![
            line.before(start).trim(),
            line.before(end).after(start),
            line.after(end).trim(),
        ]);
    }
    rows
}
