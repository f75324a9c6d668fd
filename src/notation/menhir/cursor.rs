//! A place in the list of tokens.

use super::scan::{Token, TokenKind};
use crate::notation::Piece;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t, 'a> {
    rest: &'t [Token<'a>],
    /// Where the last token that was taken ends.
    pub passed: usize,
    pub text: &'a str,
}

impl<'t, 'a> Cursor<'t, 'a> {
    pub fn new(tokens: &'t [Token<'a>], text: &'a str) -> Self {
        Self {
            rest: tokens,
            passed: 0,
            text,
        }
    }

    pub fn rest(&self) -> &'t [Token<'a>] {
        self.rest
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token, or the empty place after the last one.
    pub fn here(&self) -> Piece<'a> {
        match self.rest.first() {
            Some(token) => token.piece,
            None => Piece::whole(self.text).before(self.passed).end(),
        }
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.here().text == text
    }

    pub fn is_at_kind(&self, kind: TokenKind) -> bool {
        self.rest.first().is_some_and(|token| token.kind == kind)
    }

    pub fn advance(&mut self) -> Piece<'a> {
        let piece = self.here();
        self.rest = self.rest.get(1..).unwrap_or_default();
        self.passed = piece.span().end;
        piece
    }

    /// Takes the next token if it has this text.
    pub fn take(&mut self, text: &str) -> Option<Piece<'a>> {
        if !self.is_at(text) {
            return None;
        }
        Some(self.advance())
    }

    pub fn take_kind(&mut self, kind: TokenKind) -> Option<Piece<'a>> {
        if !self.is_at_kind(kind) {
            return None;
        }
        Some(self.advance())
    }

    /// A name or an alias.
    pub fn take_symbol(&mut self) -> Option<Piece<'a>> {
        if !self.is_at_kind(TokenKind::Name) && !self.is_at_kind(TokenKind::Alias) {
            return None;
        }
        Some(self.advance())
    }

    pub fn skip_semicolons(&mut self) {
        while self.is_at(";") {
            self.advance();
        }
    }
}
