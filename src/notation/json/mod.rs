//! JSON: dotto's own automata, grammars and results, and the automata of two other tools.

mod automata;
mod node;
#[cfg(test)]
mod tests;

use super::fault::{Notes, cited};
use super::formats::{Format, Likeness};
use super::grammar::{GrammarToken, Written, context_free};
use super::signs::is_capital;
use super::{Document, Fault, Piece, Reading, expression};
use crate::wording::say;
use node::{Node, Object};
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub(crate) static FORMAT: Format = Format {
    name: "JSON",
    endings: &["json"],
    likeness,
    read,
};

/// A key in quotes and its colon are the sure sign. Sets such as `{a, ba}*` and `{"a", "b"}` have none.
fn likeness(text: &str) -> Likeness {
    let text = text.trim_start();
    if !text.starts_with(['{', '[']) {
        return Likeness::Unlike;
    }
    let in_lists = text.trim_start_matches(|sign: char| sign == '[' || sign.is_whitespace());
    if let Some(members) = in_lists.strip_prefix('{')
        && opens_with_a_key(members.trim_start())
    {
        return Likeness::Sure;
    }
    // A class such as `["']` is an expression.
    if in_lists.starts_with('"') && text.contains(',') && Node::parse(Piece::whole(text)).is_ok() {
        return Likeness::Sure;
    }
    Likeness::Possible
}

/// Python prints its keys in single quotes. That is broken JSON rather than anything else.
fn opens_with_a_key(members: &str) -> bool {
    for quote in ['"', '\''] {
        if let Some(inside) = members.strip_prefix(quote)
            && let Some((key, rest)) = inside.split_once(quote)
        {
            let rest = rest.trim_start();
            let is_arrow = rest.starts_with("::=") || rest.starts_with(":=");
            return rest.starts_with(':') && !is_arrow && (quote == '"' || key.len() > 1);
        }
    }
    false
}

fn read(text: &str) -> Result<Reading, Fault> {
    let root = Node::parse(Piece::whole(text))?;
    let Ok(object) = root.object() else {
        return Err(not_dottos(root));
    };

    // The output of `solve` holds its result, or failing that the grammar that it read.
    let held = object.find("result").or(object.find("grammar"));
    let Some(held) = held else {
        if object.find("notes").is_some()
            && object.find("transitions").is_none()
            && object.find("productions").is_none()
        {
            return Err(root.fault(say!(
                "this JSON is dotto's output, but it has no `result` to read; --summary leaves that out, and some methods have none"
            )));
        }
        return read_object(&object, text);
    };
    if held.is_string() && object.find("result").is_some() {
        return read_expression(held);
    }
    match held.object() {
        Ok(inner) => read_object(&inner, text),
        Err(_) => Err(not_dottos(held)),
    }
}

fn not_dottos(node: Node<'_>) -> Fault {
    node.fault(say!(
        "this is JSON, but not of a kind that dotto reads: an automaton has the keys states, start, accepting and transitions, a grammar has start and productions, and the output of solve has result"
    ))
}

fn read_object(object: &Object<'_>, text: &str) -> Result<Reading, Fault> {
    if object.find("productions").is_some() {
        return read_grammar(object, text);
    }
    let mut notes = Notes::default();
    let Some(automaton) = automata::read(object, &mut notes)? else {
        return Err(not_dottos(object.node));
    };
    Ok(Reading::new(
        Document::Automaton(Arc::new(automaton)),
        notes,
    ))
}

fn read_expression(node: Node<'_>) -> Result<Reading, Fault> {
    let typed = node.name()?;
    let mut notes = Notes::default();
    let expression = expression::read(Piece::whole(&typed), None, &mut notes);
    let expression = expression.map_err(|fault| node.fault(fault.message))?;
    Ok(Reading::new(
        Document::Expression(Arc::new(expression)),
        notes,
    ))
}

/// A symbol is a nonterminal if it is the start or heads a production.
fn read_grammar(object: &Object<'_>, text: &str) -> Result<Reading, Fault> {
    let start = object.get("start")?.name()?;
    let mut nonterminals = FxHashSet::from_iter([start.clone()]);
    let mut productions = Vec::new();
    for item in object.get("productions")?.items()? {
        let production = item.object()?;
        nonterminals.insert(production.get("head")?.name()?);
        productions.push(production);
    }

    let mut notes = Notes::default();
    let mut written = Vec::new();
    for production in productions {
        let mut body = Vec::new();
        for symbol in production.get("body")?.items()? {
            let name = symbol.name()?;
            if nonterminals.contains(&name) {
                body.push(GrammarToken::Nonterminal(name));
                continue;
            }
            if is_capital(&name) {
                notes.add(say!(
                    "{name} heads no production, so it was read as a terminal.",
                    name = cited(&name)
                ));
            }
            body.push(GrammarToken::Terminal(name));
        }
        written.push(Written {
            head: vec![GrammarToken::Nonterminal(production.get("head")?.name()?)],
            body,
            span: production.node.piece.span(),
            ranked_as: None,
        });
    }
    context_free(&start, &written, Vec::new(), text, notes)
}
