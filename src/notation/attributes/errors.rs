//! The words for what is wrong with a rule.

use crate::notation::fault::cited;
use crate::notation::{Fault, grammar::production};
use crate::theory::attributes::{Definition, RuleError, RuleErrorKind, Type};
use crate::theory::grammar::{Grammar, Symbol};
use crate::wording::{Line, Phrase, phrase, say};

/// Its span is in the definition's text.
pub(crate) fn fault_of(error: &RuleError, grammar: &Grammar) -> Fault {
    Fault::at(error.span.clone(), cause(&error.kind, grammar))
}

/// The cause after its line and column.
pub(crate) fn describe(error: &RuleError, definition: &Definition, grammar: &Grammar) -> String {
    fault_of(error, grammar).described(&definition.text)
}

fn cause(kind: &RuleErrorKind, grammar: &Grammar) -> Line {
    let dotted =
        |symbol: &Symbol, attribute: &str| cited(&format!("{}.{attribute}", grammar.name(*symbol)));
    match kind {
        RuleErrorKind::Missing {
            symbol,
            attribute,
            production: Some(id),
        } => say!(
            "a rule for {attribute} is missing in the production {production}",
            attribute = dotted(symbol, attribute),
            production = production(grammar, *id)
        ),
        RuleErrorKind::Missing {
            symbol,
            attribute,
            production: None,
        } => say!(
            "a rule for {attribute} is missing at the root, which has no parent to inherit from: add a start production that gives it a value",
            attribute = dotted(symbol, attribute)
        ),
        RuleErrorKind::Doubled { symbol, attribute } => say!(
            "{attribute} is defined twice: this production already has a rule for it",
            attribute = dotted(symbol, attribute)
        ),
        RuleErrorKind::BothFlows { symbol, attribute } => say!(
            "{attribute} has one rule as the head's attribute and one as a child's, but it cannot be both synthesised and inherited",
            attribute = dotted(symbol, attribute)
        ),
        RuleErrorKind::UnknownName { symbol, attribute } => say!(
            "{attribute} is unknown: a terminal has only the attributes lexval and lexeme",
            attribute = dotted(symbol, attribute)
        ),
        RuleErrorKind::TerminalAssigned { symbol } => say!(
            "{terminal} is a terminal, so its attributes come from the word and no rule sets them",
            terminal = cited(grammar.name(*symbol))
        ),
        RuleErrorKind::NoNumeral { symbol } => say!(
            "{attribute} has no value: write a number in the word in place of {terminal}",
            attribute = dotted(symbol, "lexval"),
            terminal = cited(grammar.name(*symbol))
        ),
        RuleErrorKind::WrongType { wanted, found } => say!(
            "this has the wrong type: it is {found}, where {wanted} is needed",
            found = type_name(*found),
            wanted = type_name(*wanted)
        ),
        RuleErrorKind::FractionalExponent => {
            say!("the exponent is not a whole number, so this power has no exact value")
        }
        RuleErrorKind::DivisionByZero => say!("this is a division by zero"),
        RuleErrorKind::TooLarge(Type::Number) => {
            say!("this number is too large to hold: the limit is about 9,800 digits")
        }
        RuleErrorKind::TooLarge(_) => {
            say!("this value is too large to hold: the limit is 16 MiB when written out")
        }
        RuleErrorKind::TooMuchWork => {
            say!("the values in this tree are too large in all: here the work passes its limit")
        }
        RuleErrorKind::Circular => {
            say!("this rule needs its own result, so the rules go round in a circle")
        }
    }
}

fn type_name(of_value: Type) -> Phrase {
    match of_value {
        Type::Number => phrase!("a number"),
        Type::Text => phrase!("a text"),
        Type::Boolean => phrase!("a boolean"),
        Type::Term => phrase!("a term"),
    }
}
