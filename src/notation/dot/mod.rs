//! Graphviz's DOT, where it draws a finite automaton. `scan` and `parse` know the language, and `meaning` the customs.

mod graph;
mod labels;
mod lexicon;
mod meaning;
mod parse;
mod scan;
#[cfg(test)]
mod tests;

use super::fault::Notes;
use super::formats::{Format, Likeness};
use super::markup::Markup;
use super::{Document, Fault, Piece, Reading};
use scan::{Scanner, TokenKind};
use std::sync::Arc;

pub(crate) static FORMAT: Format = Format {
    name: "DOT",
    endings: &["dot", "gv"],
    likeness,
    read,
};

/// A graph opens with `digraph` or `graph`, perhaps a name, and a brace.
fn likeness(text: &str) -> Likeness {
    let mut scanner = Scanner::new(Piece::whole(text));
    let mut opening = Vec::new();
    while opening.len() < 4
        && let Ok(token) = scanner.next_token()
    {
        opening.push(token);
    }
    if opening
        .first()
        .is_some_and(|token| token.is_keyword("strict"))
    {
        opening.remove(0);
    }
    let [keyword, rest @ ..] = &opening[..] else {
        return Likeness::Unlike;
    };
    if !keyword.is_keyword("digraph") && !keyword.is_keyword("graph") {
        return Likeness::Unlike;
    }
    match rest {
        [brace, ..] if brace.is_sign("{") => Likeness::Sure,
        [name, brace, ..] if name.kind != TokenKind::Sign && brace.is_sign("{") => Likeness::Sure,
        // A grammar of DOT itself has a rule for `graph`.
        [next, ..] if next.kind == TokenKind::Sign => Likeness::Unlike,
        _ => Likeness::Possible,
    }
}

fn read(text: &str) -> Result<Reading, Fault> {
    let mut notes = Notes::default();
    let mut markup = Markup::of(Piece::whole(text));
    let graph = parse::graph(Piece::whole(text), &mut notes)?;
    let automaton = meaning::automaton(&graph, &mut notes, &mut markup)?;
    Ok(Reading {
        markup,
        ..Reading::new(Document::Automaton(Arc::new(automaton)), notes)
    })
}
