//! Actions in any course's letters: `s4`, `shift 4`, `T`; `r2`, `R(S → aSb)`; `acc`, `A`; `3`, `G3`; `E`.

use super::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::{is_dash, is_empty_set, is_name_char};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::ProductionId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TypedAction {
    /// The state may be left out.
    Shift(Option<String>),
    Reduce(ProductionId),
    Accept,
    Goto(String),
}

/// One spelling for `3`, `q3`, `I₃` and `state 3`. Any other name stays as it is.
pub(crate) fn state_name(text: &str) -> String {
    let text = text
        .trim()
        .trim_start_matches(['▸', '>', '→', '-', ' '])
        .trim_matches(['(', ')', ':']);
    let digit = |sign: char| {
        if ('₀'..='₉').contains(&sign) {
            char::from_digit(u32::from(sign) - u32::from('₀'), 10)
        } else {
            Some(sign)
        }
    };
    let plain: String = text.chars().filter_map(digit).collect();
    let number = plain.trim_start_matches(|sign: char| sign.is_alphabetic() || " _".contains(sign));
    let prefix = plain[..plain.len() - number.len()]
        .trim_end_matches([' ', '_'])
        .to_lowercase();
    let is_numbered = number.starts_with(|sign: char| sign.is_ascii_digit())
        && ["", "q", "i", "p", "s", "state", "stato"].contains(&prefix.as_str());
    if is_numbered {
        number.to_owned()
    } else {
        plain
    }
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
    let says_error = ["e", "err", "error", "errore", "reject"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(cell.text));
    if cell.is_empty()
        || is_dash(cell.text)
        || is_empty_set(cell.text)
        || (says_error && (!is_goto || cell.text.len() > 1))
    {
        return Ok(Vec::new());
    }
    several(cell, is_goto, vocabulary, MOST_IN_A_CELL).ok_or_else(|| {
        let forms = if is_goto {
            "a goto is a state, such as 3"
        } else {
            "write s4, r2 or acc, with a production that the grammar has"
        };
        cell.fault(format!("{} is not an action: {forms}", cited(cell.text)))
    })
}

const MOST_IN_A_CELL: usize = 8;

/// A slash may part two actions or stand in a production, so each place is tried.
fn several(
    text: Piece<'_>,
    is_goto: bool,
    vocabulary: &Vocabulary,
    most: usize,
) -> Option<Vec<TypedAction>> {
    if let Some(only) = one(text, is_goto, vocabulary) {
        return Some(vec![only]);
    }
    let mut places = text
        .text
        .match_indices(['/', ',', ';', ' '])
        .take(4 * MOST_IN_A_CELL)
        .filter(|_| most > 1);
    places.find_map(|(offset, _)| {
        let first = one(text.before(offset).trim(), is_goto, vocabulary)?;
        let rest = text
            .after(offset)
            .trim_start_by(|sign| "/,; ".contains(sign));
        Some([vec![first], several(rest, is_goto, vocabulary, most - 1)?].concat())
    })
}

fn one(text: Piece<'_>, is_goto: bool, vocabulary: &Vocabulary) -> Option<TypedAction> {
    let state = |text: Piece<'_>| {
        Some(state_name(text.text)).filter(|name| {
            !name.is_empty()
                && name
                    .chars()
                    .all(|sign| is_name_char(sign) || "&'-".contains(sign))
        })
    };
    let goto = text
        .strip_any(&["goto", "go to", "g"])
        .and_then(state)
        .filter(|_| is_goto || text.text.len() > 1);
    if is_goto {
        let is_word = text.text.len() > 1 && !text.text.chars().all(char::is_alphabetic);
        return goto
            .filter(|_| is_word)
            .or_else(|| state(text))
            .map(TypedAction::Goto);
    }
    if ["acc", "accept", "accepted", "accetta", "a", "ok"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text.text))
    {
        return Some(TypedAction::Accept);
    }
    let named = text
        .strip_any(&["reduce by", "reduce", "riduci", "r"])
        .and_then(|rest| vocabulary.production(rest, None).ok());
    let in_full = || {
        vocabulary
            .head(text)
            .and_then(|_| vocabulary.production(text, None).ok())
            .filter(|&id| id != ProductionId::AUGMENTED)
    };
    if let Some(production) = named.or_else(in_full) {
        return Some(if production == ProductionId::AUGMENTED {
            TypedAction::Accept
        } else {
            TypedAction::Reduce(production)
        });
    }
    match text
        .strip_any(&["shift", "sposta", "sh", "s", "t"])
        .map(Piece::trim)
    {
        Some(rest) if rest.is_empty() => Some(TypedAction::Shift(None)),
        Some(rest) => state(rest).map(|name| TypedAction::Shift(Some(name))),
        None => goto.map(TypedAction::Goto),
    }
}
