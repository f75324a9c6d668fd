//! What can be wrong with rules, and where.

use super::{Lexical, Type};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::theory::limits::Stopped;
use std::ops::Range;

/// A cause, and the bytes of the definition's text that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RuleError {
    pub kind: RuleErrorKind,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RuleErrorKind {
    /// An attribute is needed, and no rule gives it a value.
    Missing {
        symbol: Symbol,
        attribute: String,
        /// The production that should have the rule. None for an inherited attribute of the root.
        production: Option<ProductionId>,
    },
    /// One production has two rules for the same attribute of the same occurrence.
    Doubled {
        symbol: Symbol,
        attribute: String,
    },
    /// One rule makes it synthesised, and another inherited.
    BothFlows {
        symbol: Symbol,
        attribute: String,
    },
    /// A terminal has `lexval` and `lexeme` only.
    UnknownName {
        symbol: Symbol,
        attribute: String,
    },
    /// A rule gives a value to an attribute of a terminal.
    TerminalAssigned {
        symbol: Symbol,
    },
    /// The word has no numeral for a terminal whose `lexval` is read.
    NoNumeral {
        symbol: Symbol,
    },
    WrongType {
        wanted: Type,
        found: Type,
    },
    FractionalExponent,
    DivisionByZero,
    TooLarge(Type),
    /// No one value is too large, but all together are.
    TooMuchWork,
    /// The rules of one production wait for each other. Only the LR stack fails so; a tree gives its circle.
    Circular,
}

impl RuleErrorKind {
    pub fn at(self, span: &Range<usize>) -> RuleError {
        RuleError {
            kind: self,
            span: span.clone(),
        }
    }

    /// Why an attribute that is read has no value.
    pub(super) fn absent(
        symbol: Symbol,
        attribute: &str,
        production: Option<ProductionId>,
    ) -> Self {
        if symbol.terminal().is_some() && Lexical::named(attribute).is_some() {
            return Self::NoNumeral { symbol };
        }
        Self::Missing {
            symbol,
            attribute: attribute.to_owned(),
            production,
        }
    }
}

/// Why an evaluation has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Rule(RuleError),
    Stopped(Stopped),
}

impl From<RuleError> for Failure {
    fn from(error: RuleError) -> Self {
        Self::Rule(error)
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}
