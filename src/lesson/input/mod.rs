//! The kinds of input. Each is one implementation of `InputKind`, which holds all that the lessons need to know of it.

mod automaton;
mod expression;
mod grammar;
pub(crate) mod scanner;
mod unrestricted;

pub(super) use grammar::{ProductionZero, grammar_panel, linear_side};
pub(crate) use grammar::{declarations, numbered_production};

use super::{Method, Refusal};
use crate::figure::Panel;
use crate::notation::Document;
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::wording::{Line, Link};
use serde_json::Value;
use std::sync::Arc;

/// What a method needs its input to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    ContextFreeGrammar,
    AnyGrammar,
    /// Anything that can be made a finite automaton.
    Regular,
    /// Anything whose language can be compared with another's.
    Comparable,
    Scanner,
}

/// No function here has a default, so the compiler lists all that a new kind of input still lacks.
pub(crate) trait InputKind {
    fn meets(&self, need: Need) -> bool;

    /// The method that the workbench starts with.
    fn first_method(&self) -> &'static Method;

    /// The input as it was read. `side` counts the lesson's inputs from 0.
    fn panel<'a>(&self, title: String, side: usize) -> Panel<'a>;

    /// The reason for a fact of that panel. Every chain of reasons ends in one of these.
    fn why(&self, fact: &Link, side: usize) -> Option<Vec<Line>>;

    /// A line that sums it up, whatever the method. It may be empty.
    fn overview(&self, limits: &Limits) -> Line;

    /// The figure that stands for it in SVG, DOT or TikZ.
    fn picture<'a>(&self, limits: &Limits) -> Result<Panel<'a>, Refusal>;

    fn json(&self) -> Value;

    /// Whether, as a method's result, it is short enough for a summary.
    fn fits_in_summary(&self) -> bool;

    fn to_automaton(&self, limits: &Limits) -> Result<Arc<FiniteAutomaton>, Refusal>;

    fn to_expression(&self, limits: &Limits) -> Result<Arc<Expression>, Refusal>;

    fn to_grammar(&self, limits: &Limits) -> Result<Arc<Grammar>, Refusal>;
}

impl Document {
    pub fn as_input(&self) -> &dyn InputKind {
        match self {
            Self::Grammar(grammar) => grammar,
            Self::Unrestricted(grammar) => grammar,
            Self::Automaton(automaton) => automaton,
            Self::Expression(expression) => expression,
            Self::Scanner(scanner) => scanner,
        }
    }
}
