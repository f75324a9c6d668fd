//! Which column of a trace holds what.

use super::lexicon::{
    INPUT_HEADINGS, MATCHED_HEADINGS, MOVE_HEADINGS, OTHER_WORDS, POSITION_HEADINGS, STACK_HEADINGS,
};
use super::rows::Cut;
use crate::notation::Piece;
use crate::notation::answers::paper::is_heading;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Matched,
    Stack,
    Input,
    Position,
    Move,
}

use Column::{Input, Matched, Move, Position, Stack};

const NAMES: [(Column, &str); 5] = [
    (Matched, MATCHED_HEADINGS),
    (Stack, STACK_HEADINGS),
    (Input, INPUT_HEADINGS),
    (Position, POSITION_HEADINGS),
    (Move, MOVE_HEADINGS),
];

/// The orders in which books print the columns, the commonest first.
const USUAL: &[&[Column]] = &[
    &[Stack, Input, Move],
    &[Matched, Stack, Input, Move],
    &[Input, Stack, Move],
    &[Matched, Input, Stack, Move],
    &[Stack, Position, Move],
];

/// The columns that a line names, if it is a heading.
pub(super) fn named_by(line: Piece<'_>) -> Option<Vec<Column>> {
    let mut nouns: Vec<&str> = OTHER_WORDS.split(' ').collect();
    for (_, names) in NAMES {
        nouns.extend(names.split(' '));
    }
    if !is_heading(line, &nouns) {
        return None;
    }

    let mut columns = Vec::new();
    let mut named_before = None;
    let text = line.text.to_lowercase();
    for word in text.split(|sign: char| !sign.is_alphabetic()) {
        let named = NAMES
            .iter()
            .find(|(_, names)| names.split(' ').any(|name| name == word))
            .map(|&(column, _)| column);
        // "Matched input" is one column.
        let is_qualified = named == Some(Input) && named_before == Some(Matched);
        if let Some(column) = named
            && !is_qualified
            && !columns.contains(&column)
        {
            columns.push(column);
        }
        named_before = named;
    }
    if columns.is_empty() {
        return None;
    }
    Some(columns)
}

/// The orders of columns that are worth trying on these cells.
pub(super) fn layouts<'h>(heading: Option<&'h [Column]>, cut: &Cut<'_>) -> Vec<&'h [Column]> {
    if cut.has_only_moves {
        return vec![&[Move]];
    }
    match heading {
        Some(named) if named.contains(&Stack) || named.contains(&Input) => vec![named],
        Some(_) | None => USUAL.to_vec(),
    }
}
