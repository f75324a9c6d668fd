//! The sorts of line that can be told without the lines around them.

use super::lexicon::INITIAL;
use super::moves::{self, WrittenMove, after_spaces};
use super::{TypedReduction, reductions};
use crate::notation::answers::items::{self, TypedItem};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::ProductionId;

/// At most this many words follow an item as a remark on it.
const LONGEST_REMARK: usize = 40;

pub(super) struct ItemLine<'a> {
    pub items: Vec<TypedItem<'a>>,
    pub remark: Option<Remark<'a>>,
}

pub(super) enum Remark<'a> {
    Move(WrittenMove<'a>),
    Reduction(TypedReduction),
}

/// A line of items, which may end in a move or a reduction.
pub(super) fn items<'a>(line: Piece<'a>, vocabulary: &Vocabulary) -> Result<ItemLine<'a>, Fault> {
    let fault = match items::read(line, vocabulary) {
        Ok(items) => {
            return Ok(ItemLine {
                items,
                remark: None,
            });
        }
        Err(fault) => fault,
    };
    let words: Vec<_> = line.words().skip(1).collect();
    for word in &words[words.len().saturating_sub(LONGEST_REMARK)..] {
        let cut = word.at - line.at;
        if remark(line.after(cut), ProductionId::AUGMENTED, vocabulary).is_some()
            && let Ok(items) = items::read(line.before(cut), vocabulary)
            && let Some(last) = items.last()
        {
            let remark = remark(line.after(cut), last.readings[0].production, vocabulary);
            return Ok(ItemLine { items, remark });
        }
    }
    Err(fault)
}

fn remark<'a>(
    text: Piece<'a>,
    beside: ProductionId,
    vocabulary: &Vocabulary,
) -> Option<Remark<'a>> {
    match moves::opening(text, vocabulary) {
        Some(written) if written.rest.is_empty() => Some(Remark::Move(written)),
        _ => reductions::read(text, Some(beside), vocabulary).map(Remark::Reduction),
    }
}

/// Whether a word has a number, or is a single letter.
pub(super) fn is_like_a_name(word: Piece<'_>) -> bool {
    word.text.contains(char::is_numeric) || word.text.chars().count() == 1
}

pub(super) fn is_rule(line: Piece<'_>) -> bool {
    let is_stroke = |sign: char| "-_=─━═╌—–┄".contains(sign);
    line.text.chars().all(|sign| is_stroke(sign) || sign == ' ')
        && line.text.chars().filter(|&sign| is_stroke(sign)).count() > 1
}

/// The name in `start: 0`.
pub(super) fn initial_state(line: Piece<'_>) -> Option<Piece<'_>> {
    let rest = line.strip_any(INITIAL)?.trim().strip_any(&[":", "="])?;
    let (name, rest) = moves::name(after_spaces(rest))?;
    rest.is_empty().then_some(name)
}

/// The number in `3) …`, `(3) …` or `3. …`, and the rest.
pub(super) fn ordinal(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let bare = line.strip_prefix("(").unwrap_or(line);
    let (number, rest) = bare.take_while(|sign| sign.is_ascii_digit());
    let rest = rest.strip_any(&[")", "."])?;
    let is_apart = rest.is_empty() || rest.text.starts_with(char::is_whitespace);
    (!number.is_empty() && is_apart).then_some((number, rest))
}
