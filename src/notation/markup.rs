//! What a reader took each stretch of a text for. An editor colours by it, and declarations are put in by it.

use super::Piece;
use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// An arrow, a bar, an operator or ε.
    #[default]
    Sign,
    /// A terminal, or a symbol of an automaton or an expression.
    Terminal,
    Nonterminal,
    State,
    /// A comment, a declaration, code, or a line that was skipped.
    Aside,
}

#[derive(Clone, Debug)]
pub(crate) struct Casting {
    pub span: Range<usize>,
    pub role: Role,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Markup {
    /// Where two overlap, the later one holds.
    pub castings: Vec<Casting>,
    /// Where each level of precedence is declared, from its `%` to its last name.
    pub levels: Vec<Range<usize>>,
    /// Where a grammar's declarations end and its rules begin, if its format has declarations.
    pub rules_start: Option<usize>,
}

impl Markup {
    /// All of the text is an aside, until the reader finds a use for it.
    pub fn of(text: Piece<'_>) -> Self {
        let mut markup = Self::default();
        markup.cast(text.span(), Role::Aside);
        markup
    }

    pub fn cast(&mut self, span: Range<usize>, role: Role) {
        self.castings.push(Casting { span, role });
    }
}
