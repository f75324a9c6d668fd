//! Formats that dotto can recognise and does not read. Each is refused by its name, with what to do instead.

mod documents;
mod generators;
mod lexicon;
#[cfg(test)]
mod tests;

use super::formats::{Format, Likeness};
use super::{Fault, Piece, Reading};
use crate::wording::Line;

/// These share a sign with a format that is read, so they are looked for first.
pub(super) static LOOK_ALIKES: &[&Format] = &[
    &documents::EXERCISE,
    &documents::TIKZ,
    &generators::OCAMLLEX,
    &generators::JAVACC,
    &generators::LALRPOP,
    &generators::LEMON,
    &generators::TREE_SITTER,
    &generators::SABLECC,
    &generators::COCO,
    &generators::NEARLEY,
    &generators::BNFC,
    &generators::GOLD,
    &generators::ABNF,
    &generators::PEG,
    &generators::DCG,
];

/// A file in a format that is read may hold a piece of one of these, so they are looked for last.
pub(super) static OTHERS: &[&Format] = &[
    &documents::MERMAID,
    &documents::OMEGA_AUTOMATON,
    &documents::SECTIONS,
    &documents::SET,
    &documents::YAML,
    &documents::PROGRAM,
];

/// A format shows itself early, so a large text is not gone through once for each of them.
pub(super) fn opening(text: &str) -> &str {
    const LENGTH: usize = 1 << 15;
    &text[..text.floor_char_boundary(LENGTH)]
}

/// The trimmed lines of the opening that hold something.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = opening(text).lines().map(str::trim);
    lines.filter(|line| !line.is_empty())
}

fn has_line(text: &str, wanted: &str) -> bool {
    lines(text).any(|line| line == wanted)
}

pub(super) fn has_line_opening(text: &str, starts: &[&str]) -> bool {
    lines(text).any(|line| starts.iter().any(|start| line.starts_with(start)))
}

/// For a format whose ending alone is not trusted, since a typed grammar may be saved under any name.
fn sure_if(has_its_sign: bool) -> Likeness {
    if has_its_sign {
        return Likeness::Sure;
    }
    Likeness::Unlike
}

/// For a format whose files never hold an arrow as dotto's texts do.
fn sure_or_possible(has_its_sign: bool, text: &str) -> Likeness {
    if has_its_sign {
        return Likeness::Sure;
    }
    if opening(text).contains("->") || opening(text).contains('→') {
        return Likeness::Unlike;
    }
    Likeness::Possible
}

fn refuse(text: &str, refusal: Line) -> Result<Reading, Fault> {
    let first_line = Piece::whole(text).filled_lines().next();
    Err(first_line.unwrap_or(Piece::whole(text)).fault(refusal))
}
