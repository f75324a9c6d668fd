//! What an ANTLR file says, before its names are resolved.

use crate::notation::Piece;
use crate::notation::fault::Notes;
use crate::notation::markup::Markup;
use crate::notation::skipped::Skipped;
use crate::theory::grammar::extended::Times;
use std::ops::Range;

/// The token that ends every input.
pub(super) const EOF: &str = "EOF";

pub(super) enum Element<'a> {
    Rule(Piece<'a>),
    Token(Piece<'a>),
    Literal(Piece<'a>),
    /// `~(A | 'b')`, or with nothing excluded `.`.
    AnyToken {
        sign: Piece<'a>,
        excluded: Vec<Element<'a>>,
    },
    Block(Vec<Alternative<'a>>),
    Repeated(Box<Element<'a>>, Times),
}

pub(super) struct Alternative<'a> {
    pub elements: Vec<Element<'a>>,
    pub span: Range<usize>,
}

pub(super) struct ParserRule<'a> {
    pub name: Piece<'a>,
    pub alternatives: Vec<Alternative<'a>>,
    /// The rules that it names, at any depth.
    pub calls: Vec<&'a str>,
}

/// A lexer rule other than a fragment, or a name in `tokens { }`.
pub(super) struct TokenRule<'a> {
    pub name: &'a str,
    /// The literal that is its whole body.
    pub literal: Option<&'a str>,
    /// False if a command such as `-> skip` keeps it from the parser.
    pub reaches_parser: bool,
}

#[derive(Default)]
pub(super) struct AntlrFile<'a> {
    pub rules: Vec<ParserRule<'a>>,
    pub tokens: Vec<TokenRule<'a>>,
    /// The tokens and the literals that the parser rules have.
    pub used_tokens: Vec<&'a str>,
    pub used_literals: Vec<&'a str>,
    pub imports: Vec<&'a str>,
    pub skipped: Skipped,
    pub notes: Notes,
    pub markup: Markup,
}

impl Element<'_> {
    pub fn is_rule(&self, name: &str) -> bool {
        matches!(self, Self::Rule(rule) if rule.text == name)
    }

    pub fn is_eof(&self) -> bool {
        matches!(self, Self::Token(token) if token.text == EOF)
    }
}
