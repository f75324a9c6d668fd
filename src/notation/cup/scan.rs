//! The lexemes of a CUP file.

use crate::notation::Piece;
use crate::notation::code::after_blanks;
use crate::notation::lexemes::{Lexeme, LexemeKind};

pub(super) fn scan(text: Piece<'_>) -> Lexeme<'_> {
    let rest = after_blanks(text);
    if rest.text.starts_with("/*") {
        return Lexeme::unclosed(rest, "/*", "*/");
    }
    if let Some(code) = rest.text.strip_prefix("{:") {
        // CUP does not look into the Java, so the first `:}` ends it, even in a string.
        return match code.find(":}") {
            Some(length) => Lexeme::opening(rest, length + "{::}".len(), LexemeKind::Code),
            None => Lexeme::unclosed(rest, "{:", ":}"),
        };
    }
    let (name, _) = rest.take_while(|sign| sign.is_alphanumeric() || matches!(sign, '_' | '$'));
    if !name.is_empty() {
        return Lexeme::opening(rest, name.text.len(), LexemeKind::Name);
    }
    Lexeme::sign(rest, &["::=", "%prec"])
}
