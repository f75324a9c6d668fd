//! JFLAP files, versions 4 to 8: finite automata, grammars and expressions.

mod automaton;
mod expression;
mod grammar;
#[cfg(test)]
mod tests;
mod write;
mod xml;

pub(crate) use write::write;

use super::fault::{Notes, cited};
use super::formats::{Format, Likeness};
use super::signs::ARROWS;
use super::{Document, Fault, Piece, Reading};
use std::sync::Arc;
use xml::{all, child, fault, text_of};

/// Something that JFLAP saves and dotto does not read.
struct OtherMachine {
    /// A part of the file's type.
    key: &'static str,
    name: &'static str,
}

const OTHER_MACHINES: &[OtherMachine] = &[
    OtherMachine {
        key: "pda",
        name: "a pushdown automaton",
    },
    OtherMachine {
        key: "turing",
        name: "a Turing machine",
    },
    OtherMachine {
        key: "tm",
        name: "a Turing machine",
    },
    OtherMachine {
        key: "mealy",
        name: "a Mealy machine",
    },
    OtherMachine {
        key: "moore",
        name: "a Moore machine",
    },
    OtherMachine {
        key: "system",
        name: "an L-system",
    },
    OtherMachine {
        key: "pumping",
        name: "a pumping lemma game",
    },
];

pub(crate) static FORMAT: Format = Format {
    name: "JFLAP",
    endings: &["jff", "jflap"],
    likeness,
    read,
};

fn likeness(text: &str) -> Likeness {
    if is_meant_by(text) {
        return Likeness::Sure;
    }
    Likeness::Unlike
}

pub(crate) fn is_meant_by(text: &str) -> bool {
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

/// A file that is handed in as an answer.
pub(crate) fn read_answer(answer: Piece<'_>) -> Result<Reading, Fault> {
    read(answer.text).map_err(|fault| Fault {
        span: fault.span.start + answer.at..fault.span.end + answer.at,
        ..fault
    })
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
    let document = xml::parse(text)?;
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
            Document::Expression(Arc::new(expression::read(node, &mut notes)?))
        }
        other => {
            let known = OTHER_MACHINES
                .iter()
                .find(|machine| other.contains(machine.key));
            let what = known.map_or_else(
                || format!("a structure of type {}", cited(other)),
                |machine| machine.name.to_owned(),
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
