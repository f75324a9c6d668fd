//! Whatever a method can take as input, told from its content.

use super::attributes::{self, Attributed};
use super::fault::Notes;
use super::formats::{Ending, Format, format_of};
use super::markup::Markup;
use super::recognise::{Notation, recognise, unknown};
use super::scanner;
use super::source::refuse_controls;
use super::{Alphabet, Annex, Fault, Piece, automaton, expression, grammar};
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::theory::scanner::Scanner;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Document {
    Grammar(Arc<Grammar>),
    Unrestricted(Arc<Unrestricted>),
    Automaton(Arc<FiniteAutomaton>),
    Expression(Arc<Expression>),
    Scanner(Arc<Scanner>),
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub document: Document,
    pub notes: Vec<String>,
    /// Where each production stands in the text, from production 1 on.
    pub places: Vec<Range<usize>>,
    pub markup: Markup,
    pub annex: Annex,
    /// None for a text that was typed for dotto.
    pub format: Option<&'static Format>,
}

impl Reading {
    pub fn new(document: Document, notes: Notes) -> Self {
        Self {
            document,
            notes: notes.finish(),
            places: Vec::new(),
            markup: Markup::default(),
            annex: Annex::default(),
            format: None,
        }
    }

    /// Text that reads back as the same document, with its attribute rules.
    pub fn print(&self) -> String {
        match (&self.document, &self.annex.attributes) {
            (Document::Grammar(grammar), Some(definition)) => {
                attributes::print(definition, grammar)
            }
            _ => self.document.print(),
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
    Scanner,
}

/// Reads tidy text.
pub(crate) fn read(text: &str) -> Result<Reading, Fault> {
    read_as(text, Wanted::Any)
}

pub(crate) fn read_as(text: &str, wanted: Wanted) -> Result<Reading, Fault> {
    read_file(text, &Ending::NONE, wanted)
}

/// The format is settled first. From then on the text has one reader, and its faults are that reader's.
pub(crate) fn read_file(text: &str, ending: &Ending, wanted: Wanted) -> Result<Reading, Fault> {
    refuse_controls(text)?;
    if let Some(attributed) = Attributed::find(text, ending) {
        return attributed.read(|bare| grammar::read(bare, &[]));
    }
    let Some(format) = format_of(text, ending) else {
        return read_typed(text, wanted);
    };
    let mut reading = (format.read)(text)?;
    reading.format = Some(format);
    Ok(reading)
}

fn read_typed(text: &str, wanted: Wanted) -> Result<Reading, Fault> {
    let mut notes = Notes::default();
    let mut markup = Markup::of(Piece::whole(text));
    let document = match recognise(text, wanted) {
        Notation::Grammar => return grammar::read(text, &[]),
        Notation::Unknown => return Err(unknown(text)),
        Notation::Automaton => {
            let automaton = automaton::read_marking(Piece::whole(text), &mut notes, &mut markup)?;
            Document::Automaton(Arc::new(automaton))
        }
        Notation::Scanner => {
            let scanner = scanner::read_marking(text, &mut notes, &mut markup)?;
            Document::Scanner(Arc::new(scanner))
        }
        Notation::Expression => {
            let expression = expression::read_marking(text, &mut notes, &mut markup)?;
            Document::Expression(Arc::new(expression))
        }
    };
    Ok(Reading {
        markup,
        ..Reading::new(document, notes)
    })
}

impl Document {
    /// Text that reads back as the same document.
    pub fn print(&self) -> String {
        match self {
            Self::Grammar(grammar) => grammar::print(grammar),
            Self::Unrestricted(grammar) => grammar::print_unrestricted(grammar),
            Self::Automaton(automaton) => automaton::print(automaton),
            Self::Expression(expression) => expression::print(expression) + "\n",
            Self::Scanner(scanner) => scanner::print(scanner),
        }
    }

    /// The symbols of its words.
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Self::Grammar(grammar) => Alphabet::terminals(grammar),
            Self::Unrestricted(grammar) => Alphabet::new(grammar.terminals()),
            Self::Automaton(automaton) => Alphabet::new(&automaton.alphabet),
            Self::Expression(expression) => Alphabet::new(&expression.alphabet),
            // It takes a text of any characters, and no word over an alphabet.
            Self::Scanner(_) => Alphabet::new(Vec::<String>::new()),
        }
    }
}
