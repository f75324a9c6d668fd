//! Grammars as text that reads back as the same grammar.

use super::warnings::warnings;
use crate::notation::signs::{is_capital, quoted, shown, spelt};
use crate::notation::{Document, Reading};
use crate::theory::grammar::unrestricted::{Letter, Unrestricted};
use crate::theory::grammar::{Associativity, Grammar, ProductionId, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dress {
    Plain,
    /// Quotes on the terminals that are not a single letter or digit.
    Careful,
    Quoted,
    /// Angle brackets on every nonterminal as well, which leaves no doubt.
    Full,
}

impl Dress {
    fn terminal(self, name: &str) -> String {
        let is_simple = name.len() == 1
            && name != "e"
            && name
                .chars()
                .all(|sign| sign.is_lowercase() || sign.is_numeric());
        if self == Self::Plain || (self == Self::Careful && is_simple) {
            shown(name)
        } else {
            quoted(name)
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
    let reads_back =
        |text: &String| crate::notation::read(text).is_ok_and(|reading| is_same(&reading));
    [Dress::Plain, Dress::Careful, Dress::Quoted]
        .into_iter()
        .map(&write)
        .find(reads_back)
        .unwrap_or_else(|| write(Dress::Full))
}

pub(crate) fn print(grammar: &Grammar) -> String {
    let warning_count = warnings(grammar).len();
    let is_same = |reading: &Reading| {
        let Document::Grammar(read) = &reading.document else {
            return false;
        };
        // The same grammar has the same warnings, so any further note is about a guess.
        **read == *grammar && reading.notes.len() == warning_count
    };
    plainest(|dress| write(grammar, dress), is_same)
}

/// `A → a B`, for a sentence.
pub(crate) fn production(grammar: &Grammar, id: ProductionId) -> String {
    format!(
        "{} → {}",
        shown(grammar.name(grammar.head(id))),
        spelt(grammar.spell(grammar.body(id).iter().copied()))
    )
}

fn write(grammar: &Grammar, dress: Dress) -> String {
    let name = |symbol: Symbol| match symbol {
        Symbol::Terminal(_) => dress.terminal(grammar.name(symbol)),
        Symbol::Nonterminal(_) => dress.nonterminal(grammar.name(symbol)),
    };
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
    let start = name(grammar.start().into());
    if grammar.alternatives(grammar.start()).is_empty() {
        lines.push(format!("{start} → ∅"));
    } else if grammar.head(ProductionId::new(1)) != grammar.start() {
        lines.push(format!("%start {start}"));
    }
    let mut previous = None;
    for (id, production) in grammar.productions() {
        let symbols: Vec<_> = production.body.iter().map(|&symbol| name(symbol)).collect();
        let rank = grammar
            .ranked_as(id)
            .map(|rank| format!(" %prec {}", dress.terminal(rank)))
            .unwrap_or_default();
        let body = if symbols.is_empty() {
            "ε".to_owned()
        } else {
            symbols.join(" ")
        } + &rank;
        match lines
            .last_mut()
            .filter(|_| previous == Some(production.head))
        {
            Some(line) => line.push_str(&format!(" | {body}")),
            None => lines.push(format!("{} → {body}", name(production.head.into()))),
        }
        previous = Some(production.head);
    }
    lines.join("\n") + "\n"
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
    let write = |dress: Dress| {
        let side = |letters: &[Letter]| {
            let name =
                |&letter: &Letter| match (grammar.is_nonterminal(letter), grammar.name(letter)) {
                    (true, name) if is_capital(name) => dress.nonterminal(name),
                    (true, name) => format!("<{name}>"),
                    (false, name) => dress.terminal(name),
                };
            if letters.is_empty() {
                "ε".to_owned()
            } else {
                letters.iter().map(name).collect::<Vec<_>>().join(" ")
            }
        };
        grammar
            .rules()
            .map(|(_, rule)| format!("{} → {}\n", side(&rule.left), side(&rule.right)))
            .collect()
    };
    let is_same = |reading: &Reading| {
        let Document::Unrestricted(read) = &reading.document else {
            return false;
        };
        **read == *grammar
    };
    plainest(write, is_same)
}
