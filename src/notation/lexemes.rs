//! A cursor over the lexemes of a parser generator's file. Each format brings its own scanner.

use super::fault::cited;
use super::{Fault, Piece};
use crate::wording::say;
use std::ops::Range;

/// A head is copied for each of its productions, so its length must be bounded.
const MAX_NAME_BYTES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LexemeKind {
    Name,
    Number,
    /// With its quotes.
    Literal,
    /// A regular expression, with its slashes.
    Pattern,
    /// With its brackets.
    Code,
    Sign,
    /// Only in the formats whose rules end with their line.
    LineEnd,
    /// The lexeme is the sign that opens something, and `closer` never follows.
    Unclosed {
        closer: &'static str,
    },
    OverlongName,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<'a> {
    pub kind: LexemeKind,
    pub piece: Piece<'a>,
}

impl<'a> Lexeme<'a> {
    /// The first `length` bytes of `rest`.
    pub fn opening(rest: Piece<'a>, length: usize, kind: LexemeKind) -> Self {
        let piece = rest.before(length);
        Self { kind, piece }
    }

    /// The first of `long_signs` that opens `rest`, or else its first character.
    pub fn sign(rest: Piece<'a>, long_signs: &[&str]) -> Self {
        if rest.is_empty() {
            return Self::opening(rest, 0, LexemeKind::End);
        }
        let long_sign = long_signs.iter().find(|sign| rest.text.starts_with(**sign));
        let length = long_sign.map_or(rest.first_char().text.len(), |sign| sign.len());
        Self::opening(rest, length, LexemeKind::Sign)
    }

    pub fn unclosed(rest: Piece<'a>, opener: &str, closer: &'static str) -> Self {
        Self::opening(rest, opener.len(), LexemeKind::Unclosed { closer })
    }
}

/// Finds the first lexeme of a text, past any spaces and comments.
pub(super) type Scanner = for<'a> fn(Piece<'a>) -> Lexeme<'a>;

/// It scans on demand, so a clone is a cheap way to look ahead.
#[derive(Clone)]
pub(super) struct Lexemes<'a> {
    text: Piece<'a>,
    scan: Scanner,
    next: Lexeme<'a>,
    taken_until: usize,
}

impl<'a> Lexemes<'a> {
    pub fn new(text: Piece<'a>, scan: Scanner) -> Self {
        let mut lexemes = Self {
            text,
            scan,
            next: Lexeme::opening(text, 0, LexemeKind::End),
            taken_until: text.at,
        };
        lexemes.go_to(text.at);
        lexemes
    }

    /// Goes on from this offset in the whole text.
    pub fn go_to(&mut self, offset: usize) {
        self.taken_until = offset;
        self.next = (self.scan)(self.text.after(offset - self.text.at));
        if self.next.kind == LexemeKind::Name && self.next.piece.text.len() > MAX_NAME_BYTES {
            self.next.kind = LexemeKind::OverlongName;
        }
    }

    pub fn peek(&self) -> Lexeme<'a> {
        self.next
    }

    /// The cursor as it will be after the next lexeme.
    pub fn ahead(&self) -> Self {
        let mut ahead = self.clone();
        ahead.advance();
        ahead
    }

    /// The text from the next lexeme on.
    pub fn rest(&self) -> Piece<'a> {
        self.text.after(self.next.piece.at - self.text.at)
    }

    /// At the end, or at a lexeme that cannot be passed.
    pub fn is_stopped(&self) -> bool {
        matches!(
            self.next.kind,
            LexemeKind::End | LexemeKind::Unclosed { .. } | LexemeKind::OverlongName
        )
    }

    pub fn is_at_kind(&self, kind: LexemeKind) -> bool {
        self.next.kind == kind
    }

    /// Whether this sign or keyword is next.
    pub fn is_at(&self, text: &str) -> bool {
        self.next.piece.text == text && !self.is_stopped()
    }

    pub fn is_at_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is_at(text))
    }

    /// Passes the next lexeme, unless the cursor is stopped.
    pub fn advance(&mut self) -> Piece<'a> {
        let piece = self.next.piece;
        if !self.is_stopped() {
            self.go_to(piece.span().end);
        }
        piece
    }

    pub fn take(&mut self, text: &str) -> Option<Piece<'a>> {
        if !self.is_at(text) {
            return None;
        }
        Some(self.advance())
    }

    pub fn take_kind(&mut self, kind: LexemeKind) -> Option<Piece<'a>> {
        if !self.is_at_kind(kind) {
            return None;
        }
        Some(self.advance())
    }

    /// From `start` to the end of the last lexeme taken. It is empty if none was taken since.
    pub fn span_from(&self, start: usize) -> Range<usize> {
        start.min(self.taken_until)..self.taken_until
    }

    /// A fault at the next lexeme. One that is broken in itself says so in place of `message`.
    pub fn fault(&self, message: impl Into<String>) -> Fault {
        let piece = self.next.piece;
        match self.next.kind {
            LexemeKind::Unclosed { closer } => piece.fault(say!(
                "this {opener} is never closed with {closer}",
                opener = cited(piece.text),
                closer = cited(closer)
            )),
            LexemeKind::OverlongName => piece.fault(say!(
                "this name is too long: the limit is {limit} bytes",
                limit = MAX_NAME_BYTES
            )),
            LexemeKind::End | LexemeKind::LineEnd => Fault {
                message: message.into(),
                span: self.taken_until..self.taken_until,
            },
            _ => piece.fault(message),
        }
    }
}
