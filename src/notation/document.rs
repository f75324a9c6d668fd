//! Whatever a method can take as input, told from its content.

use super::fault::{Notes, cited};
use super::signs::{ARROWS, is_capital};
use super::source::refuse_controls;
use super::{Alphabet, Fault, Piece, automaton, expression, grammar, jflap, yacc};
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::regular::{Expression, FiniteAutomaton};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Document {
    Grammar(Arc<Grammar>),
    Unrestricted(Arc<Unrestricted>),
    Automaton(Arc<FiniteAutomaton>),
    Expression(Arc<Expression>),
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub document: Document,
    pub notes: Vec<String>,
    /// Where each production stands in the text, from production 1 on.
    pub places: Vec<Range<usize>>,
}

impl Reading {
    pub fn new(document: Document, notes: Notes) -> Self {
        Self {
            document,
            notes: notes.finish(),
            places: Vec::new(),
        }
    }

    pub fn place(&self, production: ProductionId) -> Option<Range<usize>> {
        self.places.get(production.index().checked_sub(1)?).cloned()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Any,
    /// Anything, but one line such as `r = a*b` is an expression with a name.
    Regular,
    Grammar,
    Automaton,
    Expression,
}

/// Reads tidy text.
pub(crate) fn read(text: &str) -> Result<Reading, Fault> {
    read_as(text, Wanted::Any)
}

pub(crate) fn read_as(text: &str, wanted: Wanted) -> Result<Reading, Fault> {
    refuse_controls(text)?;
    if jflap::is_meant_by(text) {
        return jflap::read(text);
    }
    if yacc::is_meant_by(text) {
        return yacc::read(text);
    }
    let mut notes = Notes::default();
    let document = match kind_of(text, wanted) {
        Wanted::Automaton => {
            Document::Automaton(Arc::new(automaton::read(Piece::whole(text), &mut notes)?))
        }
        Wanted::Expression => Document::Expression(Arc::new(expression::read(
            expression_line(text, &mut notes),
            None,
            &mut notes,
        )?)),
        _ => return grammar::read(text, &[]),
    };
    Ok(Reading::new(document, notes))
}

/// A line with `-a->` or δ is an automaton's, and one with a head before an arrow is a grammar's. Of the rest, one
/// line is an expression, and several are a table.
fn kind_of(text: &str, wanted: Wanted) -> Wanted {
    let lines = grammar::content_lines(text);
    let is_production = |&line: &Piece<'_>| {
        let has_head = line
            .split_once(ARROWS)
            .is_some_and(|(head, _)| head.text.contains(char::is_alphanumeric));
        grammar::has_strong_arrow(line) && has_head
            || ["\\to", "\\rightarrow", "\\longrightarrow", "\\Rightarrow"]
                .iter()
                .any(|arrow| line.text.contains(arrow) && !line.text.contains('\''))
    };
    let hangs = || {
        lines.windows(2).any(|pair| {
            pair[0].words().count() == 1
                && (pair[1].text.starts_with([':', '='])
                    || is_capital(pair[0].text) && pair[1].strip_any(ARROWS).is_some())
        })
    };
    let has_rows = || {
        lines.iter().any(|line| {
            line.trim_start_by(|sign| "|* ".contains(sign))
                .strip_any(&["->", "→"])
                .is_some()
        })
    };
    match lines[..] {
        _ if matches!(wanted, Wanted::Automaton | Wanted::Expression) => wanted,
        [only]
            if wanted != Wanted::Grammar
                && only
                    .text
                    .trim_start_matches(['(', 'ε', '∅', '|', '*', '?', '^', '+', ')'])
                    .starts_with('\'')
                && !automaton::is_automaton_line(only) =>
        {
            Wanted::Expression
        }
        _ if lines.iter().any(|&line| automaton::is_automaton_line(line))
            && !lines
                .iter()
                .any(|&line| !automaton::is_automaton_line(line) && is_production(&line)) =>
        {
            Wanted::Automaton
        }
        _ if text.trim().is_empty() || lines.iter().any(is_production) || hangs() => {
            Wanted::Grammar
        }
        [only]
            if wanted == Wanted::Regular
                && !only.split_once(&["=", ":"]).is_some_and(|(head, body)| {
                    is_capital(head.text) && body.text.contains(head.text)
                }) =>
        {
            Wanted::Expression
        }
        _ if has_rows() && lines.len() > 1 => Wanted::Automaton,
        _ if wanted == Wanted::Grammar
            || lines.iter().any(|&line| grammar::has_weak_arrow(line)) =>
        {
            Wanted::Grammar
        }
        [] | [_] => Wanted::Expression,
        _ => Wanted::Automaton,
    }
}

/// The expression itself, without comments above it, a name before it or LaTeX's dollars around it.
fn expression_line<'a>(text: &'a str, notes: &mut Notes) -> Piece<'a> {
    let line = match grammar::content_lines(text)[..] {
        [only] => only,
        _ => Piece::whole(text).trim(),
    };
    let line = line
        .inside("$", "$")
        .filter(|inside| inside.text.contains(['\\', '^']))
        .unwrap_or(line);
    match line.split_once(&[" = "]).filter(|(name, rest)| {
        name.text.chars().all(char::is_alphanumeric) && !rest.text.contains(name.text)
    }) {
        Some((name, rest)) => {
            notes.add(format!(
                "{} was taken for the expression's name. If = is a symbol, put it in quotes.",
                cited(name.text)
            ));
            rest
        }
        None => line,
    }
}

impl Document {
    /// Text that reads back as the same document.
    pub fn print(&self) -> String {
        match self {
            Self::Grammar(grammar) => grammar::print(grammar),
            Self::Unrestricted(grammar) => grammar::print_unrestricted(grammar),
            Self::Automaton(automaton) => automaton::print(automaton),
            Self::Expression(expression) => expression::print(expression) + "\n",
        }
    }

    /// The symbols of its words.
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Self::Grammar(grammar) => Alphabet::terminals(grammar),
            Self::Unrestricted(grammar) => Alphabet::new(grammar.terminals()),
            Self::Automaton(automaton) => Alphabet::new(&automaton.alphabet),
            Self::Expression(expression) => Alphabet::new(&expression.alphabet),
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Grammar(_) => "a context-free grammar",
            Self::Unrestricted(_) => "a grammar with several symbols on a left side",
            Self::Automaton(_) => "an automaton",
            Self::Expression(_) => "a regular expression",
        }
    }
}
