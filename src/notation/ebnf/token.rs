//! The tokens of every dialect of EBNF.

use crate::notation::Piece;
use crate::theory::grammar::extended::Times;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// `<a name>`
    Angled,
    Quoted(String),
    /// `[a-z]`, `[^"]` or `#x20`
    Class,
    /// `"a" … "z"`
    Range(char, char),
    /// ISO's `? any text ?`
    Special,
    Definer,
    Open(Bracket),
    Close(Bracket),
    Bar,
    /// Any other punctuation. It is a terminal, unless it is given one of the kinds below.
    Sign,
    /// A quote or a comment that has no end.
    Unclosed,
    /// A whole line, such as `%start S`.
    Directive,
    Postfix(Times),
    /// ISO's `3 *`
    Prefix(usize),
    /// ISO's comma between the parts of a sequence.
    Comma,
    /// The minus of `a - b`.
    Except,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub piece: Piece<'a>,
    pub opens_line: bool,
}

impl Token<'_> {
    pub fn is_sign(&self, sign: &str) -> bool {
        self.kind == Kind::Sign && self.piece.text == sign
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angled)
    }

    /// A terminal that is marked as one.
    pub fn is_literal(&self) -> bool {
        matches!(
            self.kind,
            Kind::Quoted(_) | Kind::Class | Kind::Range(..) | Kind::Special
        )
    }

    pub fn starts_operand(&self) -> bool {
        self.is_name() || self.is_literal() || matches!(self.kind, Kind::Open(_) | Kind::Prefix(_))
    }

    pub fn ends_operand(&self) -> bool {
        self.is_name()
            || self.is_literal()
            || matches!(self.kind, Kind::Close(_) | Kind::Postfix(_))
    }

    /// Whether the next token follows with no space between.
    pub fn touches(&self, next: &Self) -> bool {
        self.piece.span().end == next.piece.at
    }

    /// A name without its angle brackets, and with single spaces.
    pub fn name(&self) -> String {
        let name = self.piece.inside("<", ">").unwrap_or(self.piece);
        let words: Vec<&str> = name.text.split_whitespace().collect();
        words.join(" ")
    }

    /// What the sign would mean after an operand.
    pub fn as_postfix(&self) -> Option<Times> {
        match (&self.kind, self.piece.text) {
            (Kind::Sign, "*") => Some(Times::ZeroOrMore),
            (Kind::Sign, "+" | "⁺") => Some(Times::OneOrMore),
            (Kind::Sign, "?") => Some(Times::Optional),
            _ => None,
        }
    }
}

/// The stretch of the text from one token to another.
pub(super) fn stretch<'a>(text: &'a str, first: &Token<'_>, last: &Token<'_>) -> Piece<'a> {
    Piece::whole(text)
        .before(last.piece.span().end)
        .after(first.piece.at)
}
