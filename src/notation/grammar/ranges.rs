//! Alternatives that are left out with dots, as in `0 | 1 | … | 9`.

use super::alternatives::Alternative;
use super::chunks::{Chunk, ChunkForm};
use crate::notation::fault::Notes;
use crate::wording::say;
use std::ops::RangeInclusive;

const DOTS: &[&str] = &[
    "...", "…", "..", "....", "⋯", "\\dots", "\\ldots", "\\cdots",
];
/// Each makes up to two dozen productions out of a few bytes.
const MOST_RANGES: usize = 1000;

/// The alternatives, with the digits or small letters that dots stand for.
pub(super) fn filled_in<'a>(
    alternatives: Vec<Alternative<'a>>,
    text: &str,
    notes: &mut Notes,
) -> Vec<Alternative<'a>> {
    let mut filled: Vec<Alternative<'a>> = Vec::with_capacity(alternatives.len());
    let mut ranges = 0;
    let mut rest = alternatives.into_iter().peekable();
    while let Some(alternative) = rest.next() {
        let Some(dots) = alternative.lone().filter(|run| DOTS.contains(run)) else {
            filled.push(alternative);
            continue;
        };
        let at = alternative.span.start;
        let range = range_between(filled.last(), rest.peek());
        let Some(range) = range.filter(|_| ranges < MOST_RANGES) else {
            let note = say!(
                "{dots} was read as it stands. If it leaves out some alternatives, write them all.",
                dots
            );
            notes.add_at(text, at, note);
            filled.push(alternative);
            continue;
        };

        ranges += 1;
        let note = say!(
            "{dots} was read as all the terminals between {first} and {last}.",
            dots,
            first = range.start().to_string(),
            last = range.end().to_string()
        );
        notes.add_at(text, at, note);
        let last = *range.end();
        for sign in range.skip(1).filter(|&sign| sign != last) {
            let mut member = alternative.clone();
            member.chunks = vec![Chunk {
                piece: alternative.chunks[0].piece,
                form: ChunkForm::Quoted(sign.to_string()),
            }];
            filled.push(member);
        }
    }
    filled
}

fn range_between(
    before: Option<&Alternative<'_>>,
    after: Option<&Alternative<'_>>,
) -> Option<RangeInclusive<char>> {
    let before = before?;
    let after = after?;
    let first = only_sign(before)?;
    let last = only_sign(after)?;
    let are_digits = first.is_ascii_digit() && last.is_ascii_digit();
    let are_letters = first.is_ascii_lowercase() && last.is_ascii_lowercase();
    let is_range = before.rule == after.rule && first < last && (are_digits || are_letters);
    is_range.then_some(first..=last)
}

fn only_sign(alternative: &Alternative<'_>) -> Option<char> {
    let [chunk] = &alternative.chunks[..] else {
        return None;
    };
    match &chunk.form {
        ChunkForm::Bare => chunk.piece.text.parse().ok(),
        ChunkForm::Quoted(name) => name.parse().ok(),
        ChunkForm::Angled(_) => None,
    }
}
