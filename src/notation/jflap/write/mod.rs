//! Writing JFLAP 7 files. The language is kept, and what JFLAP cannot say is refused, never renamed.

mod automaton;
mod expression;
mod grammar;

use crate::notation::Document;
use crate::notation::fault::cited;
use crate::notation::signs::is_epsilon_sign;
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::wording::{Line, say};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

pub(crate) fn write(document: &Document) -> Result<String, String> {
    match document {
        Document::Automaton(automaton) => Ok(file("fa", &automaton::body(automaton)?)),
        Document::Expression(expression) => Ok(file("re", &expression::body(expression)?)),
        Document::Grammar(grammar) if !grammar.levels().is_empty() => {
            Err(say!("JFLAP has no precedence declarations; take them out first").into())
        }
        Document::Grammar(grammar) => {
            Ok(file("grammar", &grammar::body(&Unrestricted::of(grammar))?))
        }
        Document::Scanner(_) => Err(say!("JFLAP has no scanners").into()),
        Document::Unrestricted(grammar) => Ok(file("grammar", &grammar::body(grammar)?)),
    }
}

fn file(kind: &str, body: &str) -> String {
    format!("{DECLARATION}\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The character that a symbol is in JFLAP.
fn character(name: &str) -> Result<char, Line> {
    let symbol = cited(name);
    let [sign] = name.chars().collect::<Vec<_>>()[..] else {
        return Err(say!(
            "JFLAP's symbols are one character each, and {symbol} is not; rename it",
            symbol
        ));
    };
    if sign.is_whitespace() || is_epsilon_sign(sign) {
        return Err(say!(
            "in JFLAP {symbol} would pass for the empty word, so it cannot be a symbol; rename it",
            symbol
        ));
    }
    if sign.len_utf16() > 1 {
        return Err(say!(
            "JFLAP would take {symbol} for two characters; rename it",
            symbol
        ));
    }
    Ok(sign)
}

/// The same for a symbol that is on a move, or will be once JFLAP converts an expression.
fn character_on_move(name: &str) -> Result<char, Line> {
    if name == "[" {
        return Err(say!(
            "JFLAP takes `[` on a move for the start of a range such as [a-z], and fails on it; rename that symbol"
        ));
    }
    character(name)
}
