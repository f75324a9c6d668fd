//! A JFLAP automaton. Moves refer to ids, which have gaps; names may repeat or be blank.

use super::xml::{all, child, fault, safe, section, text_of};
use crate::notation::Fault;
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::is_epsilon_sign;
use crate::theory::Word;
use crate::theory::regular::{FiniteAutomaton, Sketch};
use roxmltree::Node;
use rustc_hash::FxHashMap;

/// Up to version 7 it is an attribute or the text; in version 8, a child.
fn field(node: Node<'_, '_>, name: &str) -> Result<String, Fault> {
    node.attribute(name).map_or_else(
        || text_of(child(node, &[name])),
        |own| safe(node, own.trim()),
    )
}

pub(super) fn read(root: Node<'_, '_>, notes: &mut Notes) -> Result<FiniteAutomaton, Fault> {
    let (mut sketch, mut states, mut starts) =
        (Sketch::default(), FxHashMap::default(), Vec::new());
    for node in all(section(root, "state_set").unwrap_or(root), "state") {
        let (id, name) = (field(node, "id")?, field(node, "name")?);
        let name = match name {
            _ if name.is_empty() => format!("q{id}"),
            _ if sketch.find(&name).is_some() => format!("{name}_{id}"),
            _ => name,
        };
        let state = sketch.fresh(&name);
        if states.insert(id.clone(), state).is_some() {
            return Err(fault(
                node,
                format!("two states have the id {}", cited(&id)),
            ));
        }
        starts.extend(child(node, &["initial"]).map(|_| state));
        sketch
            .accepting
            .extend(child(node, &["final"]).map(|_| state));
    }
    let referred = |node: Node<'_, '_>| {
        let id = text_of(child(node, &["id"]).or(Some(node)))?;
        states
            .get(&id)
            .copied()
            .ok_or_else(|| fault(node, format!("no state has the id {}", cited(&id))))
    };
    let listed = |kind| {
        section(root, kind)
            .into_iter()
            .flat_map(|own| all(own, "state"))
            .map(referred)
            .collect::<Result<Vec<_>, _>>()
    };
    starts.extend(listed("start_state")?);
    sketch.accepting.extend(listed("final_states")?);
    for node in all(root, "transition").chain(all(root, "fsa_trans")) {
        let end = |name| {
            referred(
                child(node, &[name])
                    .ok_or_else(|| fault(node, format!("this transition has no <{name}>")))?,
            )
        };
        let (from, to, label) = (end("from")?, end("to")?, child(node, &["read", "input"]));
        let is_space = label.and_then(|own| own.text()) == Some(" ");
        if is_space {
            notes.add("A label that is one space was read as ε, as its author meant. JFLAP would wait for a space.");
        }
        words(&text_of(label)?, notes)
            .iter()
            .for_each(|word| _ = sketch.add_path(from, word, to));
    }
    match starts[..] {
        [start] => Ok(sketch.finish(start)),
        _ => Err(fault(
            root,
            format!(
                "this automaton has {} start states, and needs one: in JFLAP, right-click a state and tick Initial",
                starts.len()
            ),
        )),
    }
}

/// `ab` is two symbols in a row, and `[0-9]` is any one of a range.
fn words(label: &str, notes: &mut Notes) -> Vec<Word> {
    if let ['[', first, '-', last, ']'] = label.chars().collect::<Vec<_>>()[..]
        && first.is_ascii_alphanumeric()
        && last.is_ascii_alphanumeric()
        && first <= last
    {
        return (first..=last).map(|sign| vec![sign.to_string()]).collect();
    }
    let parts: Vec<_> = label.split(',').map(str::trim).collect();
    let is_list = parts.len() > 1 && parts.iter().all(|part| !part.is_empty());
    if is_list {
        notes.add(format!("The label {} was read as a move for each part, as its author meant. JFLAP would read the comma as a symbol.", cited(label)));
    }
    let mut word = |part: &str| {
        if part.contains(is_epsilon_sign) {
            notes.add(
                "A typed λ or ε was read as the empty word, as its author meant. JFLAP would read it as a symbol.",
            );
        }
        part.chars()
            .filter(|&sign| !is_epsilon_sign(sign))
            .map(String::from)
            .collect()
    };
    if is_list {
        parts.into_iter().map(word).collect()
    } else {
        vec![word(label)]
    }
}
