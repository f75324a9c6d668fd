//! A scanner as typed rules, which read back as the same scanner.

use super::patterns::PatternReader;
use super::rules::HEADING;
use crate::notation::Piece;
use crate::notation::fault::Notes;
use crate::notation::markup::Markup;
use crate::notation::signs::{is_name_char, quoted};
use crate::theory::regular::{Operation, Part};
use crate::theory::scanner::{CharacterSet, Outcome, Pattern, Rule, Scanner};

pub(crate) fn print(scanner: &Scanner) -> String {
    let mut text = String::new();
    for rule in &scanner.rules {
        text += &format!("{} = {}\n", head(&rule.outcome), body(rule));
    }
    if !super::is_meant_by(&text) {
        return format!("{HEADING}\n{text}");
    }
    text
}

/// What stands before a rule's `=`.
pub(crate) fn head(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Token(name) if name.chars().all(is_name_char) => format!("token {name}"),
        Outcome::Token(name) => format!("token {}", quoted(name)),
        Outcome::Character => "literal".to_owned(),
        Outcome::Skip => "skip".to_owned(),
    }
}

/// The author's own spelling, unless it needs definitions, or means something else outside flex.
fn body(rule: &Rule) -> String {
    let mut notes = Notes::default();
    let mut markup = Markup::default();
    let written = Piece::whole(&rule.written).trim();
    match PatternReader::new(&mut notes, &mut markup).read(written) {
        Ok((pattern, _)) if pattern == rule.pattern => written.text.to_owned(),
        Ok(_) | Err(_) => spelt(&rule.pattern),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concatenation,
    Postfix,
}

enum Pending {
    /// A part, in a place where it must bind at least so tightly.
    Part(Part, Binding),
    Sign(&'static str),
}

fn spelt(pattern: &Pattern) -> String {
    let mut text = String::new();
    let mut pending = vec![Pending::Part(pattern.root(), Binding::Union)];
    while let Some(next) = pending.pop() {
        let (part, needed) = match next {
            Pending::Part(part, needed) => (part, needed),
            Pending::Sign(sign) => {
                text += sign;
                continue;
            }
        };
        let operation = pattern.parts[part.index()];
        let binding = match operation {
            Operation::Union(..) => Binding::Union,
            Operation::Concatenation(..) => Binding::Concatenation,
            _ => Binding::Postfix,
        };
        if binding < needed {
            text += "(";
            pending.push(Pending::Sign(")"));
        }

        // What is to be written last is pushed first.
        let postfix = |inner, sign| [Pending::Sign(sign), Pending::Part(inner, Binding::Postfix)];
        match operation {
            Operation::Nothing => text += "∅",
            Operation::Epsilon => text += "ε",
            Operation::Symbol(symbol) => text += &set(&pattern.sets[symbol.index()]),
            Operation::Union(left, right) => {
                pending.push(Pending::Part(right, Binding::Concatenation));
                pending.push(Pending::Sign("|"));
                pending.push(Pending::Part(left, Binding::Union));
            }
            Operation::Concatenation(left, right) => {
                pending.push(Pending::Part(right, Binding::Postfix));
                pending.push(Pending::Part(left, Binding::Concatenation));
            }
            Operation::Star(inner) => pending.extend(postfix(inner, "*")),
            Operation::Plus(inner) => pending.extend(postfix(inner, "+")),
            Operation::Optional(inner) => pending.extend(postfix(inner, "?")),
        }
    }
    text
}

fn set(characters: &CharacterSet) -> String {
    match characters.only() {
        Some(only) if only.is_ascii_alphanumeric() => return only.to_string(),
        Some(only) => return format!("'{}'", escaped(only, "'\\")),
        None => {}
    }
    let others = characters.complement();
    if others.only() == Some('\n') {
        return ".".to_owned();
    }
    if characters.is_open_ended() && !others.ranges().is_empty() {
        return format!("[^{}]", members(&others));
    }
    format!("[{}]", members(characters))
}

fn members(characters: &CharacterSet) -> String {
    const SIGNS: &str = "[]^-'\\";
    let mut text = String::new();
    for range in characters.ranges() {
        let first = *range.start();
        // After an escape, letters could spell a command of LaTeX, as in `\to`.
        if first.is_ascii_alphabetic()
            && ["\\n", "\\t", "\\r"].iter().any(|end| text.ends_with(end))
        {
            text += &by_code(first);
        } else {
            text += &escaped(first, SIGNS);
        }
        if range.clone().nth(2).is_some() {
            text += "-";
        }
        if first < *range.end() {
            text += &escaped(*range.end(), SIGNS);
        }
    }
    text
}

fn escaped(character: char, signs: &str) -> String {
    match character {
        '\n' => "\\n".to_owned(),
        '\t' => "\\t".to_owned(),
        '\r' => "\\r".to_owned(),
        _ if signs.contains(character) => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => by_code(character),
    }
}

fn by_code(character: char) -> String {
    format!("\\u{{{:x}}}", u32::from(character))
}
