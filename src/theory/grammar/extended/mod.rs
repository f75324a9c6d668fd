//! Extended grammars, whose bodies are expressions over the symbols, and their expansion into productions.

mod expansion;
mod names;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use expansion::{Expansion, Helper, Limit, Purpose, TooLarge, expand};

/// A reader refuses brackets and operators that are nested deeper than this, before it builds their `Term`.
pub(crate) const MAX_NESTING: usize = 64;

/// The largest number in a counted repetition.
pub(crate) const MAX_COUNT: usize = 1000;

/// A symbol by its name. A terminal and a nonterminal may have the same one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Named {
    Terminal(String),
    Nonterminal(String),
}

impl Named {
    pub fn name(&self) -> &str {
        match self {
            Self::Terminal(name) | Self::Nonterminal(name) => name,
        }
    }
}

/// The body of an extended rule, or a part of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Symbol(Named),
    /// With no parts it is ε.
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeated(Box<Term>, Times),
}

/// How often a term stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Times {
    Optional,
    ZeroOrMore,
    OneOrMore,
    /// With no `most` there is no upper bound.
    Counted {
        least: usize,
        most: Option<usize>,
    },
}

impl Term {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn terminal(name: impl Into<String>) -> Self {
        Self::Symbol(Named::Terminal(name.into()))
    }

    pub fn nonterminal(name: impl Into<String>) -> Self {
        Self::Symbol(Named::Nonterminal(name.into()))
    }

    /// A sequence of one part is that part.
    pub fn sequence(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        Self::Sequence(parts)
    }

    /// A choice of one alternative is that alternative.
    pub fn choice(mut alternatives: Vec<Self>) -> Self {
        if alternatives.len() == 1 {
            return alternatives.remove(0);
        }
        Self::Choice(alternatives)
    }

    pub fn repeated(self, times: Times) -> Self {
        Self::Repeated(Box::new(self), times)
    }

    /// The terms that stand directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Symbol(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeated(operand, _) => std::slice::from_ref(operand),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ExtendedRule {
    pub head: String,
    pub alternatives: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ExtendedGrammar {
    pub start: String,
    /// Several rules may have the same head.
    pub rules: Vec<ExtendedRule>,
}
