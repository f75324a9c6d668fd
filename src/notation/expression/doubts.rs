//! Notes on what was read in one way, and could have been meant in another.

use super::ExpressionOptions;
use super::class::SymbolClass;
use super::token::{ExpressionToken, Meaning, Neighbours};
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::is_epsilon_sign;
use crate::notation::{Fault, Piece};
use crate::wording::{Line, say, say_counted};
use indexmap::IndexSet;

/// What some courses and tools write for the empty word.
const EPSILON_STAND_INS: &[&str] = &["$", "#", "&", "!", "@", "~", "€", "_"];

/// These are escapes to a programmer, and spaces in LaTeX.
const LATEX_SPACES: &[&str] = &["\\,", "\\;", "\\:", "\\!", "\\ "];

/// No punctuation becomes a symbol silently, unless it is quoted, escaped or known to be one.
pub(super) fn about_symbols(
    tokens: &[ExpressionToken<'_>],
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) {
    const MOST_LISTED: usize = 10;
    if options.known.is_some() {
        return;
    }
    let mut punctuation = IndexSet::new();
    for (index, token) in tokens.iter().enumerate() {
        let written = token.piece.text;
        let name = match &token.meaning {
            Meaning::Symbol(name) => name,
            Meaning::Class(class) => {
                about_class(class, token.piece, notes);
                continue;
            }
            _ => continue,
        };
        let is_bare_sign = name == written && !name.contains(char::is_alphanumeric);
        if EPSILON_STAND_INS.contains(&written)
            && Neighbours::of(tokens, index).enclose_an_alternative()
        {
            notes.add(say!(
                "{sign} was read as a symbol. If it is the empty word, write ε or eps.",
                sign = cited(written)
            ));
        } else if matches!(written, "Σ" | "\\Sigma") {
            notes.add(say!(
                "Σ was read as a symbol. For any symbol, write them out, as in (a|b)."
            ));
        } else if written == "U" && stands_apart(tokens, index) {
            notes.add(say!("U was read as a symbol. Union is | or ∪."));
        } else if (is_bare_sign && written != ".") || LATEX_SPACES.contains(&written) {
            // A full stop has a note of its own.
            punctuation.insert(name.as_str());
        }
    }
    if !punctuation.is_empty() {
        let signs = punctuation.iter().take(MOST_LISTED).map(|sign| cited(sign));
        notes.add(say_counted!(
            punctuation.len(),
            "{signs} was read as a symbol. In quotes it leaves no doubt.",
            "{signs} were read as symbols. In quotes they leave no doubt.",
            signs = Line::listed(signs)
        ));
    }
}

/// Whether a space follows the token, and no letter touches it.
fn stands_apart(tokens: &[ExpressionToken<'_>], index: usize) -> bool {
    let piece = tokens[index].piece;
    let follows_letter = tokens[..index].last().is_some_and(|previous| {
        previous.piece.span().end == piece.at
            && previous.piece.text.starts_with(char::is_alphabetic)
    });
    let next = tokens.get(index + 1);
    !follows_letter && next.is_some_and(|next| next.piece.at > piece.span().end)
}

/// Textbooks group with square brackets too, as in `[a(b+c)]*`, and people list members as in `[a, b]`.
fn about_class(class: &SymbolClass, piece: Piece<'_>, notes: &mut Notes) {
    let has_words =
        piece.text.contains(char::is_alphanumeric) && !piece.text.contains(['\\', '\'']);
    if !has_words {
        return;
    }
    for sign in class.listed() {
        if "|+*(,∪ ".contains(sign) || is_epsilon_sign(sign) {
            notes.add(say!(
                "{class} was read as a class of single symbols, and {sign} as one of them. To group, use round brackets.",
                class = cited(piece.text),
                sign = cited(&sign.to_string())
            ));
            return;
        }
    }
}

/// Where digits are symbols, `0^21` could be 0²1.
pub(super) fn about_powers(
    tokens: &[ExpressionToken<'_>],
    options: ExpressionOptions<'_>,
    notes: &mut Notes,
) -> Result<(), Fault> {
    let is_digit = |name: &str| name.starts_with(|sign: char| sign.is_ascii_digit());
    let has_digits = options
        .known
        .is_some_and(|known| known.names().any(is_digit))
        || tokens.iter().any(|token| is_digit(token.piece.text));
    if !has_digits {
        return Ok(());
    }
    for (index, token) in tokens.iter().enumerate() {
        let Some(digits) = token.piece.text.strip_prefix('^').map(str::trim) else {
            continue;
        };
        if digits.len() < 2 || !is_digit(digits) {
            continue;
        }
        let next = tokens.get(index + 1);
        if next.is_some_and(|next| next.piece.text.starts_with(['^', '*'])) {
            return Err(token.piece.fault(say!(
                "it is not clear where this power ends; put it in braces, as in 0^{{2}}1^{{3}}"
            )));
        }
        notes.add(say!(
            "All the digits of {power} were read as the power. To end a power sooner, put it in braces, as in 0^{{2}}1.",
            power = cited(token.piece.text)
        ));
    }
    Ok(())
}

/// To a programmer a space is a symbol.
pub(super) fn about_spaces(tokens: &[ExpressionToken<'_>], notes: &mut Notes) {
    for pair in tokens.windows(2) {
        let has_gap = pair[0].piece.span().end < pair[1].piece.at;
        let is_beside_union = pair
            .iter()
            .any(|token| matches!(token.meaning, Meaning::Union | Meaning::Comma));
        if has_gap && !is_beside_union {
            notes.add(say!(
                "Spaces were skipped. As a symbol, a space is written ' '."
            ));
            return;
        }
    }
}
