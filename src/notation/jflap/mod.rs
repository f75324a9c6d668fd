//! JFLAP files, versions 4 to 8: finite automata, grammars and expressions.

mod automaton;
mod grammar;
mod write;

pub(crate) use write::write;

use super::fault::{Notes, cited};
use super::signs::ARROWS;
use super::signs::quoted;
use super::source::{refuse_controls, tidy};
use super::{Document, Fault, Piece, Reading, expression};
use roxmltree::Node;
use std::sync::Arc;

/// The XML parser recurses, and no JFLAP file comes near this.
const MAX_DEPTH: usize = 100;

const OTHER_MACHINES: &[(&str, &str)] = &[
    ("pda", "a pushdown automaton"),
    ("turing", "a Turing machine"),
    ("tm", "a Turing machine"),
    ("mealy", "a Mealy machine"),
    ("moore", "a Moore machine"),
    ("system", "an L-system"),
    ("pumping", "a pumping lemma game"),
];

pub(super) fn is_meant_by(text: &str) -> bool {
    let text = text.trim_start();
    let names_a_head = text.split_once('>').is_some_and(|(_, rest)| {
        ARROWS
            .iter()
            .any(|arrow| rest.trim_start().starts_with(arrow))
    });
    text.starts_with("<?xml")
        || (text.starts_with("<structure") || text.starts_with("<!--"))
            && text.contains("</")
            && !names_a_head
}

fn fault(node: Node<'_, '_>, message: impl Into<String>) -> Fault {
    Fault {
        message: message.into(),
        span: node.range(),
    }
}

fn child<'a, 'i>(node: Node<'a, 'i>, names: &[&str]) -> Option<Node<'a, 'i>> {
    node.children()
        .find(|own| names.contains(&own.tag_name().name()))
}

fn all<'a, 'i>(node: Node<'a, 'i>, name: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |own| own.has_tag_name(name))
}

/// A part of a version 8 file.
fn section<'a, 'i>(node: Node<'a, 'i>, kind: &str) -> Option<Node<'a, 'i>> {
    node.descendants()
        .find(|own| own.attribute("type") == Some(kind))
}

/// Character references can hide a control character from the check on the whole file.
fn safe(node: Node<'_, '_>, text: &str) -> Result<String, Fault> {
    refuse_controls(&tidy(text)).map_err(|own| fault(node, own.message))?;
    Ok(tidy(text).replace(['\n', '\t'], " "))
}

fn text_of(node: Option<Node<'_, '_>>) -> Result<String, Fault> {
    let Some(node) = node else {
        return Ok(String::new());
    };
    let text: String = node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|own| own.text())
        .collect();
    safe(node, text.trim())
}

fn refuse_depth(text: &str) -> Result<(), Fault> {
    let (mut depth, mut rest) = (0_usize, Piece::whole(text));
    while let Some(tag) = rest.text.find('<').map(|open| rest.after(open + 1)) {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| tag.text.starts_with(open));
        let mut quote = None;
        let closes = |sign: char| {
            quote = if quote == Some(sign) {
                None
            } else {
                quote.or(matches!(sign, '"' | '\'').then_some(sign))
            };
            sign == '>' && quote.is_none()
        };
        let Some(end) =
            skipped.map_or_else(|| tag.text.find(closes), |(_, close)| tag.text.find(close))
        else {
            break;
        };
        if skipped.is_none() && !tag.text[..end].ends_with('/') {
            depth = if tag.text.starts_with('/') {
                depth.saturating_sub(1)
            } else {
                depth + 1
            };
        }
        if depth > MAX_DEPTH {
            return Err(tag.first_char().fault(format!(
                "elements are nested too deep for a JFLAP file: the limit is {MAX_DEPTH}"
            )));
        }
        rest = tag.after(end);
    }
    Ok(())
}

pub(super) fn read(text: &str) -> Result<Reading, Fault> {
    // Nothing may stand before an XML declaration, so what does is cut off and counted back in.
    let xml = text.trim_start();
    let skipped = text.len() - xml.len();
    let shifted = |span: std::ops::Range<usize>| span.start + skipped..span.end + skipped;
    let reading = read_xml(xml).map_err(|own| Fault {
        span: shifted(own.span),
        ..own
    })?;
    Ok(Reading {
        places: reading.places.into_iter().map(shifted).collect(),
        ..reading
    })
}

fn read_xml(text: &str) -> Result<Reading, Fault> {
    refuse_depth(text)?;
    let document = roxmltree::Document::parse(text).map_err(|error| {
        let line = Piece::whole(text)
            .lines()
            .nth(error.pos().row as usize - 1)
            .unwrap_or(Piece::whole(text));
        let column = line
            .text
            .char_indices()
            .nth(error.pos().col as usize - 1)
            .map_or(line.text.len(), |(offset, _)| offset);
        line.after(column)
            .first_char()
            .fault(format!("this is not well-formed XML: {error}"))
    })?;
    let root = document.root_element();
    let wrappers = ["editor_panel", "transition_graph"];
    let typed = all(root, "structure").find_map(|own| {
        Some((
            own,
            own.attribute("type")
                .filter(|kind| !wrappers.contains(kind))?
                .to_owned(),
        ))
    });
    let (node, kind) = match (child(root, &["type"]), typed) {
        (Some(own), _) => (root, text_of(Some(own))?),
        (None, Some(typed)) => typed,
        _ => {
            return Err(fault(
                root,
                "this XML is no JFLAP file: it has no structure with a type",
            ));
        }
    };
    let mut notes = Notes::default();
    let document = match kind.to_lowercase().as_str() {
        "fa" | "fsa" => Document::Automaton(Arc::new(automaton::read(node, &mut notes)?)),
        "grammar" | "cfg" => return grammar::read(node, text),
        "re" | "regex" | "regular_expression" => {
            Document::Expression(Arc::new(read_expression(node, &mut notes)?))
        }
        other => {
            let known = OTHER_MACHINES.iter().find(|(key, _)| other.contains(key));
            let what = known.map_or_else(
                || format!("a structure of type {}", cited(other)),
                |(_, name)| (*name).to_owned(),
            );
            return Err(fault(
                child(root, &["type"]).unwrap_or(node),
                format!(
                    "this JFLAP file holds {what}; dotto reads finite automata, grammars and expressions"
                ),
            ));
        }
    };
    Ok(Reading::new(document, notes))
}

/// In JFLAP `+` is union, `!` and λ are ε, and every other sign is a symbol.
fn read_expression(
    node: Node<'_, '_>,
    notes: &mut Notes,
) -> Result<crate::theory::regular::Expression, Fault> {
    let holder = all(node, "expression")
        .next()
        .or_else(|| section(node, "expression"))
        .ok_or_else(|| fault(node, "this JFLAP file has no expression"))?;
    let typed = text_of(Some(holder))?;
    if typed.contains('|') {
        notes.add("| was read as union, as its author meant. JFLAP would take it for a symbol; its union is +.");
    }
    let spell = |sign: char| match sign {
        '+' | '|' => "|".to_owned(),
        '!' | 'λ' | 'ε' => "ε".to_owned(),
        'ø' | 'Ø' | '∅' => "∅".to_owned(),
        '(' | ')' | '*' | ' ' => sign.to_string(),
        _ => quoted(&sign.to_string()),
    };
    let own: String = if typed.is_empty() {
        "ε".to_owned()
    } else {
        typed.chars().map(spell).collect()
    };
    expression::read(Piece::whole(&own), None, notes)
        .map_err(|own| fault(holder, format!("in the expression, {}", own.message)))
}
