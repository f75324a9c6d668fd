//! What a Lark grammar says, before its names are resolved.

use super::scan::is_terminal_name;
use crate::notation::Piece;
use crate::notation::fault::Notes;
use crate::notation::markup::Markup;
use crate::notation::skipped::Skipped;
use crate::theory::grammar::extended::Times;
use indexmap::IndexMap;
use std::ops::Range;

/// What stands for one symbol, and so can be a template's argument.
pub(super) enum Value<'a> {
    /// A rule, a terminal or a template's parameter.
    Name(Piece<'a>),
    /// A string, a range or a regular expression.
    Literal(Piece<'a>),
    Instance {
        template: Piece<'a>,
        arguments: Vec<Value<'a>>,
    },
}

pub(super) enum Item<'a> {
    Value(Value<'a>),
    Group(Vec<Alternative<'a>>),
    Repeated(Box<Item<'a>>, Times),
}

pub(super) struct Alternative<'a> {
    pub items: Vec<Item<'a>>,
    pub span: Range<usize>,
}

/// Of a rule, a template or a terminal.
#[derive(Default)]
pub(super) struct Definition<'a> {
    pub parameters: Vec<&'a str>,
    pub alternatives: Vec<Alternative<'a>>,
    /// It comes from `%import` or `%declare`, so the alternatives are at most those of an `%extend`.
    pub is_external: bool,
}

pub(super) type Definitions<'a> = IndexMap<&'a str, Definition<'a>>;

#[derive(Default)]
pub(super) struct LarkFile<'a> {
    pub definitions: Definitions<'a>,
    /// The names in the bodies of rules, apart from parameters.
    pub used_names: Vec<Piece<'a>>,
    /// The literals in the bodies of rules.
    pub used_literals: Vec<Piece<'a>>,
    /// Whether it has an operator, a priority, an alias, a template, a range or a regular expression.
    pub is_more_than_bnf: bool,
    pub skipped: Skipped,
    pub notes: Notes,
    pub markup: Markup,
}

impl<'a> Definition<'a> {
    /// The literal that is its whole body.
    pub fn literal(&self) -> Option<&'a str> {
        let [only] = &self.alternatives[..] else {
            return None;
        };
        match only.items[..] {
            [Item::Value(Value::Literal(literal))] if !self.is_external => Some(literal.text),
            _ => None,
        }
    }
}

/// Whether it becomes a nonterminal. A rule of which this file has nothing is a terminal.
pub(super) fn is_rule(name: &str, definition: &Definition<'_>) -> bool {
    !is_terminal_name(name) && !definition.alternatives.is_empty()
}
