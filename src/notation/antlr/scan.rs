//! The lexemes of an ANTLR grammar. What `[` opens depends on the kind of rule, so the parser skips that.

use crate::notation::Piece;
use crate::notation::code::{after_blanks, nested_length, quoted_length};
use crate::notation::lexemes::{Lexeme, LexemeKind};

pub(super) fn scan(text: Piece<'_>) -> Lexeme<'_> {
    let rest = after_blanks(text);
    let bytes = rest.text.as_bytes();
    match bytes {
        [b'/', b'*', ..] => Lexeme::unclosed(rest, "/*", "*/"),
        [b'{', ..] => match nested_length(bytes, b'}') {
            Some(length) => Lexeme::opening(rest, length, LexemeKind::Code),
            None => Lexeme::unclosed(rest, "{", "}"),
        },
        [b'\'', ..] => match quoted_length(bytes, b'\'') {
            Some(length) => Lexeme::opening(rest, length, LexemeKind::Literal),
            None => Lexeme::unclosed(rest, "'", "'"),
        },
        _ if rest.text.starts_with(char::is_alphabetic) => {
            let (name, _) = rest.take_while(|sign| sign.is_alphanumeric() || sign == '_');
            Lexeme::opening(rest, name.text.len(), LexemeKind::Name)
        }
        _ => Lexeme::sign(rest, &["::=", "::", ":=", "+=", "->", "=>", ".."]),
    }
}

/// The name of a token starts with a capital, and that of a parser rule does not.
pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
