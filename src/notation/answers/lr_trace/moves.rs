//! The actions of a trace, which say more than a table's: "shift a, go to 2", "reduce by S → a; goto 3".

use crate::notation::answers::actions::{
    GOTO, REDUCE, SHIFT, after_words, looks_like_a_state, reduction, says_accept, says_error,
    state_name,
};
use crate::notation::answers::productions::Vocabulary;
use crate::notation::fault::cited;
use crate::notation::signs::is_dash;
use crate::notation::{Fault, Piece};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::say;

/// What the student leaves unsaid is None.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TypedMove {
    Shift {
        symbol: Option<Symbol>,
        state: Option<String>,
    },
    Reduce(Option<ProductionId>),
    /// The first half of a reduction.
    Pop,
    /// The second half of a reduction.
    Goto(Option<String>),
    Accept,
    Error,
}

impl TypedMove {
    pub fn ends(&self) -> bool {
        matches!(self, Self::Accept | Self::Error)
    }
}

/// No action takes more words than this, even with its production in full.
const MOST_WORDS: usize = 32;
const JOINING: &[&str] = &["and", "then", "poi"];
const BEFORE_A_STATE: &[&str] = &["to", "state", "stato", "allo", "in"];

fn is_separator(sign: char) -> bool {
    sign.is_whitespace() || ",;".contains(sign)
}

/// The actions that a text lists, each with its place.
pub(super) fn read<'a>(
    text: Piece<'a>,
    vocabulary: &Vocabulary,
) -> Result<Vec<(TypedMove, Piece<'a>)>, Fault> {
    let mut moves: Vec<(TypedMove, Piece<'a>)> = Vec::new();
    let mut rest = text.trim();
    if is_dash(rest.text) {
        return Ok(moves);
    }
    while !rest.is_empty() {
        let Some((action, piece)) = opening_move(rest, vocabulary) else {
            return Err(rest.fault(say!(
                "{text} is not an action: write s4, r2, acc or error, with a production that the grammar has",
                text = cited(rest.text)
            )));
        };
        match (moves.last_mut(), action) {
            // "Shift and go to 2" is one action.
            (Some((TypedMove::Shift { state, .. }, _)), TypedMove::Goto(target))
                if state.is_none() =>
            {
                *state = target;
            }
            (_, action) => moves.push((action, piece)),
        }
        rest = rest.after(piece.text.len()).trim_start_by(is_separator);
        rest = after_words(rest, JOINING);
    }
    Ok(moves)
}

/// The longest action that opens a text.
fn opening_move<'a>(text: Piece<'a>, vocabulary: &Vocabulary) -> Option<(TypedMove, Piece<'a>)> {
    let mut ends = Vec::new();
    for (offset, sign) in text.text.char_indices() {
        if is_separator(sign) && !text.text[..offset].ends_with(' ') {
            ends.push(offset);
        }
        if ends.len() == MOST_WORDS {
            break;
        }
    }
    ends.push(text.text.len());
    for end in ends.into_iter().rev() {
        let piece = text.before(end);
        let plain = piece.trim_by(|sign| ".!".contains(sign));
        if let Some(action) = one(piece, vocabulary).or_else(|| one(plain, vocabulary)) {
            return Some((action, piece));
        }
    }
    None
}

fn one(text: Piece<'_>, vocabulary: &Vocabulary) -> Option<TypedMove> {
    let text = text.inside("[", "]").unwrap_or(text);
    if says_accept(text) {
        return Some(TypedMove::Accept);
    }
    if says_error(text) {
        return Some(TypedMove::Error);
    }
    if text.text.eq_ignore_ascii_case("pop") {
        return Some(TypedMove::Pop);
    }
    match reduction(text, vocabulary) {
        Some(ProductionId::AUGMENTED) => return Some(TypedMove::Accept),
        Some(production) => return Some(TypedMove::Reduce(Some(production))),
        None => {}
    }
    if text.strip_any(REDUCE).is_some_and(Piece::is_empty) {
        return Some(TypedMove::Reduce(None));
    }
    if let Some(rest) = text.strip_any(GOTO) {
        if rest.is_empty() {
            return Some(TypedMove::Goto(None));
        }
        return Some(TypedMove::Goto(Some(state(rest)?)));
    }
    shift(text.strip_any(SHIFT)?, vocabulary)
}

/// What follows the word "shift": nothing, a terminal or a state.
fn shift(rest: Piece<'_>, vocabulary: &Vocabulary) -> Option<TypedMove> {
    let mut symbol = None;
    let mut target = None;
    let named = rest.trim().inside("(", ")").unwrap_or(rest).trim();
    if !named.text.starts_with(char::is_numeric)
        && named.at > rest.at
        && let Some(terminal @ Symbol::Terminal(_)) = vocabulary.symbol(named.text)
    {
        symbol = Some(terminal);
    } else if !rest.is_empty() {
        // In "s s", each letter is a shift.
        if rest.text.starts_with(' ') && named.text.starts_with(['s', 'r', 'T']) {
            named.strip_any(&["state", "stato", "to "])?;
        }
        target = Some(state(rest)?);
    }
    Some(TypedMove::Shift {
        symbol,
        state: target,
    })
}

fn state(text: Piece<'_>) -> Option<String> {
    let name = state_name(after_words(text, BEFORE_A_STATE).text);
    looks_like_a_state(&name).then_some(name)
}
