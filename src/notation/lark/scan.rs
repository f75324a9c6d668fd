//! The lexemes of a Lark grammar.

use crate::notation::Piece;
use crate::notation::code::quoted_length;
use crate::notation::lexemes::{Lexeme, LexemeKind};

pub(super) fn scan(text: Piece<'_>) -> Lexeme<'_> {
    let mut rest = after_spaces(text);
    if rest.text.starts_with('\n') {
        // A definition ends with its line, unless the next line that holds something opens with a bar.
        let line_end = rest;
        while let Some(next_line) = rest.strip_prefix("\n") {
            rest = after_spaces(next_line);
        }
        if !rest.text.starts_with('|') {
            return Lexeme::opening(line_end, rest.at - line_end.at, LexemeKind::LineEnd);
        }
    }

    let bytes = rest.text.as_bytes();
    match bytes.first() {
        Some(b'"') => match quoted_length(bytes, b'"') {
            Some(length) => {
                let flag = usize::from(bytes.get(length) == Some(&b'i'));
                Lexeme::opening(rest, length + flag, LexemeKind::Literal)
            }
            None => Lexeme::unclosed(rest, "\"", "\""),
        },
        // No regular expression opens with a star, and a typed grammar's comment does.
        Some(b'/') if !rest.text.starts_with("/*") => pattern(rest),
        Some(b'0'..=b'9') => {
            let (number, _) = rest.take_while(|sign| sign.is_ascii_digit());
            Lexeme::opening(rest, number.text.len(), LexemeKind::Number)
        }
        _ if rest.text.starts_with(is_in_name) => {
            let (name, _) = rest.take_while(is_in_name);
            Lexeme::opening(rest, name.text.len(), LexemeKind::Name)
        }
        _ => Lexeme::sign(rest, &["/*", "->", "..", "::=", ":="]),
    }
}

pub(super) fn is_in_name(sign: char) -> bool {
    sign.is_alphanumeric() || sign == '_'
}

/// A terminal's name is in capitals, and a rule's in small letters.
pub(super) fn is_terminal_name(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

/// A regular expression and its flags. It may span lines.
fn pattern(rest: Piece<'_>) -> Lexeme<'_> {
    let bytes = rest.text.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == b'/' {
            let (flags, _) = rest
                .after(at + 1)
                .take_while(|sign| "imslux".contains(sign));
            return Lexeme::opening(rest, at + 1 + flags.text.len(), LexemeKind::Pattern);
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    Lexeme::unclosed(rest, "/", "/")
}

/// Past spaces, a comment, and any line's end that has a backslash before it.
fn after_spaces(text: Piece<'_>) -> Piece<'_> {
    let is_space = |sign: char| sign.is_whitespace() && sign != '\n';
    let mut rest = text.trim_start_by(is_space);
    while let Some(after_backslash) = rest.strip_prefix("\\")
        && let Some(next_line) = after_backslash.trim_start_by(is_space).strip_prefix("\n")
    {
        rest = next_line.trim_start_by(is_space);
    }
    if rest.text.starts_with("//") || rest.text.starts_with('#') {
        return rest.trim_start_by(|sign| sign != '\n');
    }
    rest
}
