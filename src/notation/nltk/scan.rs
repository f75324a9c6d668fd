//! The lexemes of an NLTK grammar.

use crate::notation::Piece;
use crate::notation::lexemes::{Lexeme, LexemeKind};

pub(super) fn scan(text: Piece<'_>) -> Lexeme<'_> {
    let rest = after_spaces(text);

    // In a Python string on one line, a line's end is written `\n`.
    for line_end in ["\n", "\\n"] {
        if rest.text.starts_with(line_end) {
            return Lexeme::opening(rest, line_end.len(), LexemeKind::LineEnd);
        }
    }
    if rest.text.starts_with('#') {
        let (comment, _) = rest.take_while(|sign| sign != '\n');
        return Lexeme::opening(rest, comment.text.len(), LexemeKind::Sign);
    }
    for quote in ["'", "\""] {
        // A terminal has no escapes.
        if let Some(inside) = rest.strip_prefix(quote) {
            let (name, after) = inside.take_while(|sign| sign != '\n' && !quote.contains(sign));
            if !after.text.starts_with(quote) {
                return Lexeme::unclosed(rest, quote, quote);
            }
            return Lexeme::opening(rest, name.text.len() + 2, LexemeKind::Literal);
        }
    }
    if let Some(inside) = rest.strip_prefix("[") {
        let (weight, after) = inside.take_while(|sign| sign.is_ascii_digit() || sign == '.');
        if !weight.is_empty() && after.text.starts_with(']') {
            return Lexeme::opening(rest, weight.text.len() + 2, LexemeKind::Number);
        }
    }
    if rest.text.starts_with(opens_name) {
        let (name, _) = rest.take_while(|sign| opens_name(sign) || "^<>-".contains(sign));
        return Lexeme::opening(rest, name.text.len(), LexemeKind::Name);
    }
    Lexeme::sign(rest, &["->"])
}

fn opens_name(sign: char) -> bool {
    sign.is_alphanumeric() || matches!(sign, '_' | '/')
}

/// A backslash at the end of a line joins the next line to it.
fn after_spaces(text: Piece<'_>) -> Piece<'_> {
    let is_space = |sign: char| sign.is_whitespace() && sign != '\n';
    let mut rest = text.trim_start_by(is_space);
    while let Some(after_backslash) = rest.strip_prefix("\\")
        && let Some(next_line) = after_backslash.trim_start_by(is_space).strip_prefix("\n")
    {
        rest = next_line.trim_start_by(is_space);
    }
    rest
}
