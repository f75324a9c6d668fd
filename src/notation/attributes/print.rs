//! Rules as text that reads back as the same rules.

use super::operators::{Level, binding, spellings};
use crate::notation::signs::{quoted, shown};
use crate::notation::{Document, grammar as bare, read};
use crate::theory::attributes::{Definition, Formula, FormulaKind, Owner, Reference, Rule, RuleId};
use crate::theory::grammar::{Grammar, ProductionId, Symbol};
use rustc_hash::FxHashMap;

/// The grammar with its rules, a production to a line.
pub(crate) fn print(definition: &Definition, grammar: &Grammar) -> String {
    let plain = write(definition, grammar, shown);
    let reads_back = read(&plain).is_ok_and(|reading| {
        let is_same = matches!(&reading.document, Document::Grammar(read) if **read == *grammar);
        is_same && reading.notes.is_empty()
    });
    if reads_back {
        plain
    } else {
        write(definition, grammar, quoted)
    }
}

/// Such as `E → E1 + T`, without its rules.
pub(crate) fn print_production(
    definition: &Definition,
    grammar: &Grammar,
    production: ProductionId,
) -> String {
    let names = Names::of(definition, grammar, production, shown);
    if names.body.is_empty() {
        return format!("{} → ε", names.head);
    }
    format!("{} → {}", names.head, names.body.join(" "))
}

/// Such as `E.v = E1.v + T.v`, without braces.
pub(crate) fn print_rule(definition: &Definition, grammar: &Grammar, id: RuleId) -> String {
    Names::of(definition, grammar, id.production, shown).rule(definition.rule(id))
}

/// Such as `E1.v`.
pub(crate) fn print_reference(
    definition: &Definition,
    grammar: &Grammar,
    production: ProductionId,
    reference: &Reference,
) -> String {
    Names::of(definition, grammar, production, shown).reference(reference)
}

/// With the caller's text for each attribute, such as its value. A negative number or a fraction gets brackets
/// where it needs them.
pub(crate) fn print_formula_with(
    formula: &Formula,
    attribute: &dyn Fn(&Reference) -> String,
) -> String {
    at_level(formula, Level::If, attribute)
}

fn at_level(formula: &Formula, loosest: Level, attribute: &dyn Fn(&Reference) -> String) -> String {
    let inner = |operand: &Formula, level| at_level(operand, level, attribute);
    let call = |name: &str, arguments: &[Formula]| {
        let arguments: Vec<_> = arguments
            .iter()
            .map(|argument| inner(argument, Level::If))
            .collect();
        format!("{name}({})", arguments.join(", "))
    };
    let (level, text) = match &formula.kind {
        FormulaKind::Constant(value) => (Level::Atom, value.quoted()),
        FormulaKind::Attribute(reference) => {
            let text = attribute(reference);
            (level_of_value(&text), text)
        }
        FormulaKind::Negative(operand) => (
            Level::Negative,
            format!("-{}", inner(operand, Level::Power)),
        ),
        FormulaKind::Not(operand) => (Level::Not, format!("not {}", inner(operand, Level::Not))),
        FormulaKind::Binary {
            operator,
            left,
            right,
        } => {
            let binding = binding(*operator);
            let left = inner(left, binding.left);
            let right = inner(right, binding.right);
            (
                binding.level,
                format!("{left} {} {right}", spellings(*operator)[0]),
            )
        }
        FormulaKind::If {
            condition,
            then,
            otherwise,
        } => {
            let condition = inner(condition, Level::Or);
            let then = inner(then, Level::Or);
            let otherwise = inner(otherwise, Level::If);
            (
                Level::If,
                format!("if {condition} then {then} else {otherwise}"),
            )
        }
        FormulaKind::Max(arguments) => (Level::Atom, call("max", arguments)),
        FormulaKind::Min(arguments) => (Level::Atom, call("min", arguments)),
        FormulaKind::Term { name, arguments } => (Level::Atom, call(name, arguments)),
    };
    if level < loosest {
        format!("({text})")
    } else {
        text
    }
}

fn level_of_value(text: &str) -> Level {
    let is_number = text.starts_with(|sign: char| sign == '-' || sign.is_ascii_digit());
    if is_number && text.contains('/') {
        Level::Product
    } else if text.starts_with('-') {
        Level::Negative
    } else {
        Level::Atom
    }
}

fn write(definition: &Definition, grammar: &Grammar, terminal: fn(&str) -> String) -> String {
    let mut text = String::new();
    for declaration in bare::print(grammar)
        .lines()
        .filter(|line| line.starts_with('%'))
    {
        text += &format!("{declaration}\n");
    }
    for (id, _) in grammar.productions() {
        let names = Names::of(definition, grammar, id, terminal);
        let mut parts = vec![names.head.clone(), "→".to_owned()];
        if names.body.is_empty() {
            parts.push("ε".to_owned());
        }

        let mut written = 0;
        for block in definition
            .rules(id)
            .chunk_by(|one, next| one.position == next.position)
        {
            parts.extend_from_slice(&names.body[written..block[0].position]);
            written = block[0].position;
            let rules: Vec<_> = block.iter().map(|rule| names.rule(rule)).collect();
            parts.push(format!("{{ {} }}", rules.join("; ")));
        }
        parts.extend_from_slice(&names.body[written..]);
        if let Some(rank) = grammar.ranked_as(id) {
            parts.push(format!("%prec {}", terminal(rank)));
        }
        text += &format!("{}\n", parts.join(" "));
    }
    text
}

/// What the rules of one production call its symbols.
struct Names<'a> {
    definition: &'a Definition,
    head: String,
    body: Vec<String>,
}

impl<'a> Names<'a> {
    fn of(
        definition: &'a Definition,
        grammar: &Grammar,
        production: ProductionId,
        terminal: fn(&str) -> String,
    ) -> Self {
        let head = Symbol::from(grammar.head(production));
        let mut counts: FxHashMap<Symbol, usize> = FxHashMap::default();
        for &symbol in grammar.body(production).iter().chain([&head]) {
            *counts.entry(symbol).or_default() += 1;
        }

        // A symbol is numbered where it stands twice and a rule could name it.
        let mut numbers: FxHashMap<Symbol, usize> = FxHashMap::default();
        let mut body = Vec::new();
        for &symbol in grammar.body(production) {
            let name = grammar.name(symbol);
            if symbol.terminal().is_some() && definition.attributes(symbol).next().is_none() {
                body.push(terminal(name));
            } else if counts[&symbol] == 1 || definition.rules(production).is_empty() {
                body.push(name.to_owned());
            } else {
                let number = numbers.entry(symbol).or_default();
                *number += 1;
                body.push(numbered(grammar, name, *number));
            }
        }
        Self {
            definition,
            head: grammar.name(head).to_owned(),
            body,
        }
    }

    fn reference(&self, reference: &Reference) -> String {
        let owner = match reference.owner {
            Owner::Head => &self.head,
            Owner::Body(index) => &self.body[index],
        };
        format!("{owner}.{}", self.definition.name(reference.attribute))
    }

    fn rule(&self, rule: &Rule) -> String {
        let formula = print_formula_with(&rule.formula, &|reference| self.reference(reference));
        match rule.target() {
            Some(target) => format!("{} = {formula}", self.reference(target)),
            None => format!("print({formula})"),
        }
    }
}

/// `E1`, or `E_1` where that would be another symbol.
fn numbered(grammar: &Grammar, name: &str, number: usize) -> String {
    let glued = format!("{name}{number}");
    if name.ends_with(char::is_numeric) || grammar.symbol(&glued).is_some() {
        return format!("{name}_{number}");
    }
    glued
}
