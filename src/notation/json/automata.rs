//! Automata in JSON: dotto's own, automata-lib's, and those of Evan Wallace's FSM designer.

use super::node::{Node, Object};
use crate::notation::Fault;
use crate::notation::automaton::arrow_symbols;
use crate::notation::automaton::builder::Builder;
use crate::notation::automaton::other_machines::{self, OtherMachine};
use crate::notation::fault::{Notes, cited};
use crate::notation::signs::is_epsilon;
use crate::theory::regular::{FiniteAutomaton, State};
use crate::wording::say;

/// Keys that no finite automaton has, on the machine or on a move.
const OTHER_KEYS: &[(OtherMachine, &[&str])] = &[
    (
        OtherMachine::Turing,
        &[
            "tape_symbols",
            "blank_symbol",
            "blank",
            "write",
            "direction",
        ],
    ),
    (
        OtherMachine::Pushdown,
        &[
            "bottom",
            "stack_symbols",
            "initial_stack_symbol",
            "pop",
            "push",
        ],
    ),
    (
        OtherMachine::WithOutput,
        &["output", "outputs", "output_symbols"],
    ),
];

struct Reader<'n> {
    builder: Builder,
    notes: &'n mut Notes,
    /// The object has a list of its states, so a name that is not in it may be a slip.
    lists_states: bool,
}

/// None if the object has none of the known shapes.
pub(super) fn read(
    object: &Object<'_>,
    notes: &mut Notes,
) -> Result<Option<FiniteAutomaton>, Fault> {
    let has = |key| object.find(key).is_some();
    let mut reader = Reader {
        builder: Builder::default(),
        notes,
        lists_states: false,
    };
    if has("transitions") {
        refuse_other_machines(object)?;
    }
    if has("transitions") && has("initial_state") && has("final_states") {
        reader.read_automata_lib(object)?;
    } else if has("transitions") && has("start") && has("accepting") {
        reader.read_dottos(object)?;
    } else if is_a_design(object) {
        reader.read_design(object)?;
    } else {
        return Ok(None);
    }
    match reader.builder.finish(reader.notes) {
        Some(automaton) => Ok(Some(automaton)),
        None => Err(object
            .node
            .fault(say!("the automaton in this JSON has no start state"))),
    }
}

fn refuse_other_machines(object: &Object<'_>) -> Result<(), Fault> {
    for &(machine, keys) in OTHER_KEYS {
        if let Some(member) = object
            .members
            .iter()
            .find(|member| keys.contains(&member.key.as_str()))
        {
            return Err(machine.refused_at(member.key_node.piece));
        }
    }
    Ok(())
}

/// Other tools save nodes and links too, but only the designer's say whether they accept in this way.
fn is_a_design(object: &Object<'_>) -> bool {
    let nodes = object.find("nodes");
    object.find("links").is_some()
        && nodes.is_some_and(|nodes| nodes.piece.text.contains("\"isAcceptState\""))
}

/// The text of a node or a link, in which the designer spells ε as LaTeX does.
fn designed_text(object: &Object<'_>) -> Result<String, Fault> {
    let text = object.get("text")?.text()?;
    Ok(text
        .trim()
        .replace("\\epsilon", "ε")
        .replace("\\lambda", "λ"))
}

impl Reader<'_> {
    fn state(&mut self, node: Node<'_>) -> Result<State, Fault> {
        let name = node.name()?;
        if self.lists_states && self.builder.sketch.find(&name).is_none() {
            self.notes.add(say!(
                "{name} is not in the list of states, so it was added.",
                name = cited(&name)
            ));
        }
        Ok(self.builder.sketch.state(&name))
    }

    fn states(&mut self, node: Node<'_>) -> Result<Vec<State>, Fault> {
        let mut states = Vec::new();
        for item in node.one_or_more() {
            states.push(self.state(item)?);
        }
        Ok(states)
    }

    fn declare(
        &mut self,
        states: Option<Node<'_>>,
        alphabet: Option<Node<'_>>,
    ) -> Result<(), Fault> {
        if let Some(states) = states {
            for item in states.items()? {
                self.state(item)?;
            }
            self.lists_states = true;
        }
        if let Some(alphabet) = alphabet {
            for item in alphabet.items()? {
                self.builder.sketch.symbol(&item.name()?);
            }
        }
        Ok(())
    }

    /// Null and the empty string stand for ε. Any other string is one symbol.
    fn add_moves(&mut self, from: State, on: Node<'_>, to: Node<'_>) -> Result<(), Fault> {
        let symbol = if on.is_null() {
            String::new()
        } else {
            on.text()?
        };
        if let Some(machine) = other_machines::of_label(&symbol) {
            return Err(machine.refused_at(on.piece));
        }
        if is_epsilon(&symbol) {
            self.notes.add(say!(
                "{symbol} was read as a symbol. In JSON an ε-move is on null, or on \"\".",
                symbol = cited(&symbol)
            ));
        }
        let symbols = [Some(symbol).filter(|symbol| !symbol.is_empty())];
        let targets = self.states(to)?;
        let added = self.builder.add_moves(from, &symbols, &targets);
        added.map_err(|cause| to.fault(cause))
    }

    /// `"transitions": [{"from": "p", "on": "a", "to": "q"}]`
    fn read_dottos(&mut self, object: &Object<'_>) -> Result<(), Fault> {
        self.declare(object.find("states"), object.find("alphabet"))?;
        self.builder.starts = self.states(object.get("start")?)?;
        for item in object.get("transitions")?.items()? {
            let transition = item.object()?;
            refuse_other_machines(&transition)?;
            let from = self.state(transition.get("from")?)?;
            self.add_moves(from, transition.get("on")?, transition.get("to")?)?;
        }
        self.builder.sketch.accepting = self.states(object.get("accepting")?)?;
        Ok(())
    }

    /// `"transitions": {"p": {"a": "q", "": ["p", "q"]}}`
    fn read_automata_lib(&mut self, object: &Object<'_>) -> Result<(), Fault> {
        self.declare(object.find("states"), object.find("input_symbols"))?;
        self.builder.starts = self.states(object.get("initial_state")?)?;
        for row in object.get("transitions")?.object()?.members {
            let from = self.state(row.key_node)?;
            for cell in row.value.object()?.members {
                // A pushdown automaton has one more level, for the top of its stack.
                if cell.value.is_object() {
                    return Err(OtherMachine::Pushdown.refused_at(cell.value.piece.first_char()));
                }
                self.add_moves(from, cell.key_node, cell.value)?;
            }
        }
        self.builder.sketch.accepting = self.states(object.get("final_states")?)?;
        Ok(())
    }

    /// Nodes with a text, and links that name them by their places in the list.
    fn read_design(&mut self, object: &Object<'_>) -> Result<(), Fault> {
        let mut states = Vec::new();
        for (index, item) in object.get("nodes")?.items()?.into_iter().enumerate() {
            let node = item.object()?;
            let mut name = designed_text(&node)?;
            if other_machines::has_output(&name) {
                return Err(OtherMachine::Moore.refused_at(node.get("text")?.piece));
            }
            if name.is_empty() || self.builder.sketch.find(&name).is_some() {
                name = format!("{name}#{index}");
            }
            let state = self.builder.sketch.fresh(&name);
            if node.find("isAcceptState").is_some_and(Node::is_true) {
                self.builder.sketch.accepting.push(state);
            }
            states.push(state);
        }

        for item in object.get("links")?.items()? {
            let link = item.object()?;
            let end = |key| {
                let node = link.get(key)?;
                let state = node
                    .piece
                    .text
                    .parse()
                    .ok()
                    .and_then(|index: usize| states.get(index));
                state
                    .copied()
                    .ok_or_else(|| node.fault(say!("the JSON has no node with this number")))
            };
            match link.get("type")?.text()?.as_str() {
                "StartLink" => self.builder.starts.push(end("node")?),
                "SelfLink" => self.add_link(&link, end("node")?, end("node")?)?,
                _ => self.add_link(&link, end("nodeA")?, end("nodeB")?)?,
            }
        }
        Ok(())
    }

    fn add_link(&mut self, link: &Object<'_>, from: State, to: State) -> Result<(), Fault> {
        let label = designed_text(link)?;
        if let Some(machine) = other_machines::of_label(&label) {
            return Err(machine.refused_at(link.get("text")?.piece));
        }
        if label.is_empty() {
            self.notes
                .add(say!("A link with no label was read as an ε-move."));
        }
        let symbols = arrow_symbols(&label, self.notes);
        let added = self.builder.add_moves(from, &symbols, &[to]);
        added.map_err(|cause| link.node.fault(cause))
    }
}
