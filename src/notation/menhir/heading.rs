//! How a rule starts, in both of Menhir's syntaxes: `name(X):` and `let name(X) :=`.

use super::cursor::Cursor;
use super::scan::TokenKind;
use crate::notation::Piece;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Colon,
    Let,
}

pub(super) struct Heading<'a> {
    pub name: Piece<'a>,
    pub parameters: Vec<Piece<'a>>,
    pub syntax: Syntax,
    pub is_inline: bool,
}

/// Takes all that stands before a rule's first production. If no rule starts here, the cursor is of no further use.
pub(super) fn take_heading<'a>(cursor: &mut Cursor<'_, 'a>) -> Option<Heading<'a>> {
    let mut is_inline = false;
    while cursor.is_at("%public") || cursor.is_at("%inline") {
        is_inline |= cursor.advance().text == "%inline";
    }
    let mut name = cursor.take_kind(TokenKind::Name)?;
    let mut syntax = Syntax::Colon;
    if name.text == "let" && cursor.is_at_kind(TokenKind::Name) {
        name = cursor.advance();
        syntax = Syntax::Let;
    }
    let mut parameters = Vec::new();
    if cursor.take("(").is_some() {
        parameters.push(cursor.take_kind(TokenKind::Name)?);
        while cursor.take(",").is_some() {
            parameters.push(cursor.take_kind(TokenKind::Name)?);
        }
        cursor.take(")")?;
    }
    match (syntax, cursor.advance().text) {
        (Syntax::Colon, ":") | (Syntax::Let, ":=") => {}
        (Syntax::Let, "==") => is_inline = true,
        _ => return None,
    }
    Some(Heading {
        name,
        parameters,
        syntax,
        is_inline,
    })
}
