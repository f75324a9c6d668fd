//! Grammars as text that reads back as the same grammar.

use super::boundaries::is_always_noted;
use super::warnings::warnings;
use crate::notation::signs::{quoted, shown, spelt};
use crate::notation::{Document, Reading};
use crate::theory::grammar::unrestricted::{Letter, Unrestricted};
use crate::theory::grammar::{Associativity, Grammar, ProductionId, Symbol};

/// Terminals that may pass for layout or for ε.
const PUNCTUATION: [&str; 6] = [";", ".", ",", "/", "-", "0"];

/// How much is put in quotes and brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dress {
    Plain,
    /// Quotes on punctuation.
    Light,
    /// Quotes on the terminals that are not a single letter or digit.
    Careful,
    Quoted,
    /// Angle brackets on every nonterminal as well, which leaves no doubt.
    Full,
}

impl Dress {
    fn terminal(self, name: &str) -> String {
        let is_letter_or_digit = name.len() == 1
            && name.starts_with(|sign: char| sign.is_lowercase() || sign.is_numeric());
        let needs_quotes = match self {
            Self::Plain => false,
            Self::Light => PUNCTUATION.contains(&name),
            Self::Careful => !is_letter_or_digit || name == "e",
            Self::Quoted | Self::Full => true,
        };
        if needs_quotes {
            quoted(name)
        } else {
            shown(name)
        }
    }

    fn nonterminal(self, name: &str) -> String {
        if self == Self::Full {
            format!("<{name}>")
        } else {
            name.to_owned()
        }
    }
}

/// The plainest text that reads back with no guess.
fn plainest(write: impl Fn(Dress) -> String, is_same: impl Fn(&Reading) -> bool) -> String {
    let mut tried = String::new();
    for dress in [Dress::Plain, Dress::Light, Dress::Careful, Dress::Quoted] {
        let text = write(dress);
        if text != tried && crate::notation::read(&text).is_ok_and(|reading| is_same(&reading)) {
            return text;
        }
        tried = text;
    }
    write(Dress::Full)
}

pub(crate) fn print(grammar: &Grammar) -> String {
    // The same grammar has the same warnings, so any further note is about a guess.
    let mut warning_count = warnings(grammar).len();
    if !needs_start_line(grammar) && is_always_noted(grammar) {
        warning_count += 1;
    }
    let is_same = |reading: &Reading| {
        let Document::Grammar(read) = &reading.document else {
            return false;
        };
        **read == *grammar && reading.notes.len() <= warning_count
    };
    plainest(|dress| write(grammar, dress), is_same)
}

/// `A → a B`, for a sentence.
pub(crate) fn production(grammar: &Grammar, id: ProductionId) -> String {
    let head = shown(grammar.name(grammar.head(id)));
    let body = spelt(grammar.spell(grammar.body(id).iter().copied()));
    format!("{head} → {body}")
}

fn needs_start_line(grammar: &Grammar) -> bool {
    !grammar.alternatives(grammar.start()).is_empty()
        && grammar.head(ProductionId::new(1)) != grammar.start()
}

fn write(grammar: &Grammar, dress: Dress) -> String {
    let mut lines: Vec<String> = Vec::new();
    for level in grammar.levels() {
        let names: Vec<_> = level
            .names
            .iter()
            .map(|name| dress.terminal(name))
            .collect();
        lines.push(format!(
            "%{} {}",
            directive(level.associativity),
            names.join(" ")
        ));
    }

    let start = dress.nonterminal(grammar.name(grammar.start()));
    if needs_start_line(grammar) {
        lines.push(format!("%start {start}"));
    } else if grammar.alternatives(grammar.start()).is_empty() {
        lines.push(format!("{start} → ∅"));
    }

    // Productions that follow each other with one head share a line.
    let mut previous_head = None;
    for (id, production) in grammar.productions() {
        let body = write_body(grammar, id, dress);
        if previous_head == Some(production.head)
            && let Some(line) = lines.last_mut()
        {
            line.push_str(&format!(" | {body}"));
        } else {
            let head = dress.nonterminal(grammar.name(production.head));
            lines.push(format!("{head} → {body}"));
        }
        previous_head = Some(production.head);
    }
    lines.join("\n") + "\n"
}

fn write_body(grammar: &Grammar, id: ProductionId, dress: Dress) -> String {
    let mut names = Vec::new();
    for &symbol in grammar.body(id) {
        names.push(match symbol {
            Symbol::Terminal(_) => dress.terminal(grammar.name(symbol)),
            Symbol::Nonterminal(_) => dress.nonterminal(grammar.name(symbol)),
        });
    }
    let body = joined(&names);
    match grammar.ranked_as(id) {
        Some(rank) => format!("{body} %prec {}", dress.terminal(rank)),
        None => body,
    }
}

fn joined(names: &[String]) -> String {
    if names.is_empty() {
        "ε".to_owned()
    } else {
        names.join(" ")
    }
}

pub(crate) fn directive(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Forbidden => "nonassoc",
        Associativity::Unstated => "precedence",
    }
}

pub(crate) fn print_unrestricted(grammar: &Unrestricted) -> String {
    let is_same = |reading: &Reading| {
        let Document::Unrestricted(read) = &reading.document else {
            return false;
        };
        **read == *grammar
    };
    plainest(|dress| write_unrestricted(grammar, dress), is_same)
}

fn write_unrestricted(grammar: &Unrestricted, dress: Dress) -> String {
    let mut text = String::new();
    for (_, rule) in grammar.rules() {
        let left = write_side(grammar, &rule.left, dress);
        let right = write_side(grammar, &rule.right, dress);
        text.push_str(&format!("{left} → {right}\n"));
    }
    text
}

fn write_side(grammar: &Unrestricted, letters: &[Letter], dress: Dress) -> String {
    let mut names = Vec::new();
    for &letter in letters {
        let name = grammar.name(letter);
        if grammar.is_nonterminal(letter) {
            names.push(dress.nonterminal(name));
        } else {
            names.push(dress.terminal(name));
        }
    }
    joined(&names)
}
