//! A JFLAP automaton. Moves refer to ids, which have gaps; names may repeat or be blank.

use super::labels;
use super::xml::{all, all_in_section, child, fault, safe, section, text_of};
use crate::notation::Fault;
use crate::notation::fault::{Notes, cited};
use crate::theory::regular::{FiniteAutomaton, Sketch, State};
use crate::wording::say;
use roxmltree::Node;
use rustc_hash::FxHashMap;

/// A range makes many moves out of a few bytes.
const MAX_MOVES: usize = 1_000_000;

#[derive(Default)]
struct Drawing {
    sketch: Sketch,
    states_by_id: FxHashMap<String, State>,
    starts: Vec<State>,
    moves: usize,
}

pub(super) fn read(root: Node<'_, '_>, notes: &mut Notes) -> Result<FiniteAutomaton, Fault> {
    let mut drawing = Drawing::default();
    for node in all(section(root, "state_set").unwrap_or(root), "state") {
        drawing.add_state(node)?;
    }

    // Version 8 lists the start and the final states apart.
    for node in all_in_section(root, "start_state", "state") {
        let state = drawing.state_named_in(node)?;
        drawing.starts.push(state);
    }
    for node in all_in_section(root, "final_states", "state") {
        let state = drawing.state_named_in(node)?;
        drawing.sketch.accepting.push(state);
    }

    for node in all(root, "transition").chain(all(root, "fsa_trans")) {
        drawing.add_transition(node, notes)?;
    }
    let [start] = drawing.starts[..] else {
        return Err(fault(
            root,
            say!(
                "this automaton has {count} start states, and needs one: in JFLAP, right-click a state and tick Initial",
                count = drawing.starts.len()
            ),
        ));
    };
    Ok(drawing.sketch.finish(start))
}

pub(super) fn refuse_too_many(moves: usize, place: Node<'_, '_>) -> Result<(), Fault> {
    if moves > MAX_MOVES {
        return Err(fault(
            place,
            say!(
                "this automaton has too many moves once its ranges are written out: the limit is {limit}",
                limit = MAX_MOVES
            ),
        ));
    }
    Ok(())
}

impl Drawing {
    fn add_state(&mut self, node: Node<'_, '_>) -> Result<(), Fault> {
        let id = field(node, "id")?;
        if self.states_by_id.contains_key(&id) {
            return Err(fault(
                node,
                say!("two states have the id {id}", id = cited(&id)),
            ));
        }
        let mut name = field(node, "name")?;
        if name.is_empty() {
            name = format!("q{id}");
        } else if self.sketch.find(&name).is_some() {
            name = format!("{name}_{id}");
        }

        let state = self.sketch.fresh(&name);
        self.states_by_id.insert(id, state);
        if child(node, &["initial"]).is_some() {
            self.starts.push(state);
        }
        if child(node, &["final"]).is_some() {
            self.sketch.accepting.push(state);
        }
        Ok(())
    }

    fn add_transition(&mut self, node: Node<'_, '_>, notes: &mut Notes) -> Result<(), Fault> {
        let from = self.end_of(node, "from")?;
        let to = self.end_of(node, "to")?;
        let words = labels::words(child(node, &["read", "input"]), notes)?;
        self.moves += words.len();
        refuse_too_many(self.moves, node)?;
        for word in words {
            self.sketch.add_path(from, &word, to);
        }
        Ok(())
    }

    fn end_of(&self, transition: Node<'_, '_>, end: &str) -> Result<State, Fault> {
        let Some(node) = child(transition, &[end]) else {
            return Err(fault(
                transition,
                say!("this transition has no <{end}>", end),
            ));
        };
        self.state_named_in(node)
    }

    /// Up to version 7 the element's text is the id; in version 8 it has a child for it.
    fn state_named_in(&self, node: Node<'_, '_>) -> Result<State, Fault> {
        let id = text_of(child(node, &["id"]).or(Some(node)))?;
        match self.states_by_id.get(&id) {
            Some(&state) => Ok(state),
            None => Err(fault(
                node,
                say!("no state has the id {id}", id = cited(&id)),
            )),
        }
    }
}

/// Up to version 7 it is an attribute; in version 8, a child.
fn field(node: Node<'_, '_>, name: &str) -> Result<String, Fault> {
    match node.attribute(name) {
        Some(value) => safe(node, value.trim()),
        None => text_of(child(node, &[name])),
    }
}
