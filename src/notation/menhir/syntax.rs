//! Rules as they are written, less their bindings, attributes and actions.

use crate::notation::Piece;
use std::ops::Range;

/// How deep arguments may nest, and how deep `%inline` rules may use each other.
pub(super) const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Rules<'a> {
    /// In the order of the file. A name may head several.
    pub named: Vec<Rule<'a>>,
    pub anonymous: Vec<Rule<'a>>,
}

pub(super) struct Rule<'a> {
    /// For an anonymous rule, its first token.
    pub head: Piece<'a>,
    pub parameters: Vec<Piece<'a>>,
    pub is_inline: bool,
    pub branches: Vec<Branch<'a>>,
}

/// One production of a rule.
pub(super) struct Branch<'a> {
    pub body: Vec<Actual<'a>>,
    /// The symbol after `%prec`.
    pub rank: Option<Piece<'a>>,
    /// It ends where a `%prec` can be added.
    pub span: Range<usize>,
}

pub(super) struct Actual<'a> {
    pub callee: Callee<'a>,
    pub arguments: Vec<Actual<'a>>,
    pub span: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Callee<'a> {
    /// A token, an alias or a rule.
    Symbol(Piece<'a>),
    /// By its index among the parameters of the rule.
    Parameter { index: usize, name: Piece<'a> },
    /// The rule that `?`, `*` or `+` stands for.
    Shorthand(&'static str),
    /// By its index in `Rules::anonymous`. It shares the parameters of the rule around it.
    Anonymous(usize),
}

impl Actual<'_> {
    pub fn depth(&self) -> usize {
        let deepest = self.arguments.iter().map(Self::depth).max();
        1 + deepest.unwrap_or(0)
    }
}
