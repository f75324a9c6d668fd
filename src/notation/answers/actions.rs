//! Actions in any course's letters: `s4`, `shift 4`, `T`; `r2`, `R(S → aSb)`; `acc`, `A`; `3`, `G3`; `E`.

use super::lexicon::{ACCEPT, BEFORE_A_PRODUCTION, ERROR, STATE_PREFIXES};
pub(super) use super::lexicon::{GOTO, REDUCE, SHIFT};
use super::paper::spelt_as;
use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{ARROWS, is_dash, is_empty_set, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::ProductionId;
use crate::wording::say;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TypedAction {
    /// The state may be left out.
    Shift(Option<String>),
    Reduce(ProductionId),
    Accept,
    Goto(String),
}

const MOST_IN_A_CELL: usize = 8;

/// One spelling for `3`, `q3`, `I₃` and `state 3`. Any other name stays as it is.
pub(crate) fn state_name(text: &str) -> String {
    let text = text
        .trim()
        .trim_start_matches(['▸', '>', '→', '-', ' '])
        .trim_matches(['(', ')', ':']);
    let plain: String = text.chars().map(raised).collect();
    let number = plain.trim_start_matches(|sign: char| sign.is_alphabetic() || " _".contains(sign));
    let prefix = plain[..plain.len() - number.len()]
        .trim_end_matches([' ', '_'])
        .to_lowercase();
    if is_numbered(number) && STATE_PREFIXES.contains(&prefix.as_str()) {
        return number.to_owned();
    }
    plain
}

/// The plain digit for a subscript.
fn raised(sign: char) -> char {
    if !('₀'..='₉').contains(&sign) {
        return sign;
    }
    char::from_digit(u32::from(sign) - u32::from('₀'), 10).unwrap_or(sign)
}

pub(crate) fn is_numbered(name: &str) -> bool {
    name.starts_with(|sign: char| sign.is_ascii_digit())
}

/// Whether this is a state's name and no word: one letter, or a number such as 4, 4&11 or n4.
pub(crate) fn looks_like_a_state(name: &str) -> bool {
    let name = name.trim_end_matches('\'');
    let number = name.trim_start_matches(char::is_alphabetic);
    let letters = name.chars().count() - number.chars().count();
    if number.is_empty() {
        return letters == 1;
    }
    let is_number = number
        .chars()
        .all(|sign| sign.is_ascii_digit() || "_&-".contains(sign));
    letters <= 2 && is_number && number.ends_with(|sign: char| sign.is_ascii_digit())
}

fn is_one_of(text: Piece<'_>, words: &[&str]) -> bool {
    words
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text.text))
}

pub(super) fn says_accept(text: Piece<'_>) -> bool {
    is_one_of(text, ACCEPT)
}

pub(super) fn says_error(text: Piece<'_>) -> bool {
    is_one_of(text, ERROR)
}

/// Without these words at its start, in any order.
pub(super) fn after_words<'a>(text: Piece<'a>, words: &[&str]) -> Piece<'a> {
    let mut rest = text.trim();
    while let Some(((), after)) = spelt_as(rest, &[((), words)]) {
        rest = after.trim();
    }
    rest
}

/// A cell's actions. There are none in an empty cell, or in one that says "error".
pub(crate) fn read(
    cell: Piece<'_>,
    is_goto: bool,
    vocabulary: &Vocabulary,
) -> Result<Vec<TypedAction>, Fault> {
    let cell = cell.trim_by(|sign| sign.is_whitespace() || sign == '!');
    let cell = cell
        .inside("[", "]")
        .or_else(|| cell.inside("{", "}"))
        .unwrap_or(cell)
        .trim();
    // Under a nonterminal, the letter E alone may name a state.
    let is_error = says_error(cell) && (!is_goto || cell.text.len() > 1);
    if cell.is_empty() || is_dash(cell.text) || is_empty_set(cell.text) || is_error {
        return Ok(Vec::new());
    }
    if let Some(actions) = several(cell, is_goto, vocabulary, MOST_IN_A_CELL) {
        return Ok(actions);
    }
    let text = cited(cell.text);
    if is_goto {
        return Err(cell.fault(say!(
            "{text} is not an action: a goto is a state, such as 3",
            text
        )));
    }
    Err(cell.fault(say!(
        "{text} is not an action: write s4, r2 or acc, with a production that the grammar has",
        text
    )))
}

/// A slash may separate two actions or stand in a production, so each place is tried.
fn several(
    text: Piece<'_>,
    is_goto: bool,
    vocabulary: &Vocabulary,
    most: usize,
) -> Option<Vec<TypedAction>> {
    let only = if is_goto {
        under_a_nonterminal(text)
    } else {
        under_a_terminal(text, vocabulary)
    };
    if let Some(only) = only {
        return Some(vec![only]);
    }
    if most == 1 {
        return None;
    }
    let is_separator = |sign: char| "/,; ".contains(sign);
    let places = text.text.match_indices(is_separator);
    for (offset, _) in places.take(4 * MOST_IN_A_CELL) {
        let rest = text.after(offset).trim_start_by(is_separator);
        if !text.text[..offset].ends_with(' ')
            && let Some(mut actions) = several(text.before(offset), is_goto, vocabulary, 1)
            && let Some(others) = several(rest, is_goto, vocabulary, most - 1)
        {
            actions.extend(others);
            return Some(actions);
        }
    }
    None
}

fn state(text: Piece<'_>) -> Option<String> {
    let name = state_name(text.text);
    let is_allowed = |sign: char| is_name_char(sign) || "&'-".contains(sign);
    if name.is_empty() || !name.chars().all(is_allowed) {
        return None;
    }
    Some(name)
}

fn under_a_nonterminal(text: Piece<'_>) -> Option<TypedAction> {
    // The G of a name such as GO is part of it.
    if !text.text.chars().all(char::is_alphabetic)
        && let Some(name) = text.strip_any(GOTO).and_then(state)
    {
        return Some(TypedAction::Goto(name));
    }
    state(text).map(TypedAction::Goto)
}

fn under_a_terminal(text: Piece<'_>, vocabulary: &Vocabulary) -> Option<TypedAction> {
    if says_accept(text) {
        return Some(TypedAction::Accept);
    }
    match reduction(text, vocabulary) {
        Some(ProductionId::AUGMENTED) => return Some(TypedAction::Accept),
        Some(production) => return Some(TypedAction::Reduce(production)),
        None => {}
    }
    let Some(rest) = text.strip_any(SHIFT) else {
        return state(text.strip_any(GOTO)?).map(TypedAction::Goto);
    };
    if rest.trim().is_empty() {
        return Some(TypedAction::Shift(None));
    }
    let name = state(after_words(rest, &["to"]))?;
    Some(TypedAction::Shift(Some(name)))
}

/// The production of `r2`, `reduce by S → a`, `r2 (S → a)` or just `S → a`.
pub(super) fn reduction(text: Piece<'_>, vocabulary: &Vocabulary) -> Option<ProductionId> {
    if let Some(rest) = text.strip_any(REDUCE) {
        let rest = rest.strip_prefix(":").unwrap_or(rest);
        let named = production(after_words(rest, BEFORE_A_PRODUCTION), vocabulary);
        if named.is_some() {
            return named;
        }
    }
    vocabulary.head(text)?;
    let in_full = vocabulary.production(text, None).ok();
    in_full.filter(|&id| id != ProductionId::AUGMENTED)
}

/// By its number, in full, or in both ways if they agree.
fn production(text: Piece<'_>, vocabulary: &Vocabulary) -> Option<ProductionId> {
    let (digits, rest) = text.take_while(|sign| sign.is_ascii_digit());
    if !digits.is_empty() && !rest.is_empty() {
        let by_number = vocabulary.production(digits, None).ok()?;
        let rest = rest.trim_start_by(|sign| " :,=".contains(sign));
        vocabulary.head(rest)?;
        return production(rest, vocabulary).filter(|&in_full| in_full == by_number);
    }
    // Any name may be the added start symbol, but several words are no name.
    if let Some((head, _)) = text.split_once(ARROWS)
        && head.words().count() > 1
        && !head.text.starts_with('(')
    {
        return None;
    }
    vocabulary.production(text, None).ok()
}
