//! Whatever a method can take as input, told from its content.

use super::source::refuse_controls;
use super::{Alphabet, Fault, grammar};
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::theory::grammar::{Grammar, ProductionId};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Document {
    Grammar(Arc<Grammar>),
    Unrestricted(Arc<Unrestricted>),
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub document: Document,
    pub notes: Vec<String>,
    /// Where each production stands in the text, from production 1 on.
    pub places: Vec<Range<usize>>,
}

impl Reading {
    pub fn place(&self, production: ProductionId) -> Option<Range<usize>> {
        self.places.get(production.index().checked_sub(1)?).cloned()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Any,
    Grammar,
    Automaton,
    Expression,
}

/// Reads tidy text.
pub(crate) fn read(text: &str) -> Result<Reading, Fault> {
    read_as(text, Wanted::Any)
}

pub(crate) fn read_as(text: &str, _wanted: Wanted) -> Result<Reading, Fault> {
    refuse_controls(text)?;
    grammar::read(text, &[])
}

impl Document {
    /// Text that reads back as the same document.
    pub fn print(&self) -> String {
        match self {
            Self::Grammar(grammar) => grammar::print(grammar),
            Self::Unrestricted(grammar) => grammar::print_unrestricted(grammar),
        }
    }

    /// The symbols of its words.
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Self::Grammar(grammar) => Alphabet::terminals(grammar),
            Self::Unrestricted(grammar) => Alphabet::new(grammar.terminals()),
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Grammar(_) => "a context-free grammar",
            Self::Unrestricted(_) => "a grammar with several symbols on a left side",
        }
    }
}
