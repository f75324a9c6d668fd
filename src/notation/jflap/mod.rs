//! JFLAP files, versions 4 to 8: finite automata, grammars and expressions.

mod automaton;
mod expression;
mod grammar;
mod labels;
mod recognise;
#[cfg(test)]
mod tests;
mod write;
mod xml;

pub(crate) use recognise::is_meant_by;
pub(crate) use write::write;

use super::fault::{Notes, cited};
use super::formats::Format;
use super::signs::is_epsilon_sign;
use super::{Document, Fault, Piece, Reading};
use crate::theory::Word;
use crate::wording::{Phrase, phrase, say};
use roxmltree::Node;
use std::ops::Range;
use std::sync::Arc;
use xml::{all, child, fault, text_of};

pub(crate) static FORMAT: Format = Format {
    name: "JFLAP",
    endings: &["jff", "jflap"],
    likeness: recognise::likeness,
    read,
};

/// Something that JFLAP saves and dotto does not read.
struct OtherMachine {
    /// Its type holds one of these.
    keys: &'static [&'static str],
    name: Phrase,
}

const OTHER_MACHINES: &[OtherMachine] = &[
    OtherMachine {
        keys: &["pda"],
        name: phrase!("a pushdown automaton"),
    },
    OtherMachine {
        keys: &["turing", "tm"],
        name: phrase!("a Turing machine"),
    },
    OtherMachine {
        keys: &["mealy"],
        name: phrase!("a Mealy machine"),
    },
    OtherMachine {
        keys: &["moore"],
        name: phrase!("a Moore machine"),
    },
    OtherMachine {
        keys: &["system"],
        name: phrase!("an L-system"),
    },
    OtherMachine {
        keys: &["pumping"],
        name: phrase!("a pumping lemma game"),
    },
];

/// The element that holds what was saved.
struct Structure<'a, 'i> {
    node: Node<'a, 'i>,
    kind: String,
}

/// A file that is handed in as an answer.
pub(crate) fn read_answer(answer: Piece<'_>) -> Result<Reading, Fault> {
    // Nothing may stand before an XML declaration, so what does is cut off and counted back in.
    let xml = answer.trim_start_by(char::is_whitespace);
    let shifted = |span: Range<usize>| span.start + xml.at..span.end + xml.at;
    match read_xml(xml.text) {
        Ok(mut reading) => {
            reading.places = reading.places.into_iter().map(shifted).collect();
            Ok(reading)
        }
        Err(fault) => Err(Fault::at(shifted(fault.span), fault.message)),
    }
}

pub(super) fn read(text: &str) -> Result<Reading, Fault> {
    read_answer(Piece::whole(text))
}

fn read_xml(text: &str) -> Result<Reading, Fault> {
    if text.is_empty() {
        return Err(Fault::at_start(say!(
            "this JFLAP file is empty; save it again from JFLAP"
        )));
    }
    recognise::refuse_other_xml(Piece::whole(text))?;
    let tree = xml::parse(text)?;
    let Structure { node, kind } = structure_in(tree.root_element())?;

    let mut notes = Notes::default();
    let document = match kind.to_lowercase().as_str() {
        "fa" | "fsa" => Document::Automaton(Arc::new(automaton::read(node, &mut notes)?)),
        "grammar" | "cfg" => return grammar::read(node, text),
        "re" | "regex" | "regular_expression" => {
            Document::Expression(Arc::new(expression::read(node, &mut notes)?))
        }
        other => return Err(other_machine(node, other)),
    };
    Ok(Reading::new(document, notes))
}

fn structure_in<'a, 'i>(root: Node<'a, 'i>) -> Result<Structure<'a, 'i>, Fault> {
    // Up to version 7 the type is an element.
    if let Some(element) = child(root, &["type"]) {
        let kind = text_of(Some(element))?;
        return Ok(Structure { node: root, kind });
    }
    // In version 8 it is an attribute, and the editor wraps the machine in structures of its own.
    for node in all(root, "structure") {
        if let Some(kind) = node.attribute("type")
            && !matches!(kind, "editor_panel" | "transition_graph")
        {
            let kind = kind.to_owned();
            return Ok(Structure { node, kind });
        }
    }
    Err(fault(
        root,
        say!("this XML is no JFLAP file: it has no structure with a type"),
    ))
}

fn other_machine(node: Node<'_, '_>, kind: &str) -> Fault {
    let place = child(node, &["type"]).unwrap_or(node);
    for machine in OTHER_MACHINES {
        if machine.keys.iter().any(|key| kind.contains(key)) {
            return fault(
                place,
                say!(
                    "this JFLAP file holds {machine}; dotto reads finite automata, grammars and expressions",
                    machine = machine.name
                ),
            );
        }
    }
    fault(
        place,
        say!(
            "this JFLAP file holds a structure of type {kind}; dotto reads finite automata, grammars and expressions",
            kind = cited(kind)
        ),
    )
}

/// Each character as a symbol, but for a typed λ.
fn characters(text: &str, notes: &mut Notes) -> Word {
    if text.contains(is_epsilon_sign) {
        notes.add(say!(
            "A typed λ or ε was read as the empty word, as its author meant. JFLAP would read it as a symbol."
        ));
    }
    let symbols = text.chars().filter(|&sign| !is_epsilon_sign(sign));
    symbols.map(String::from).collect()
}
