//! From a drawing to its automaton: a double rim accepts, and an arrow from nowhere enters the start state.

use super::graph::{Direction, Edge, Graph, Node, Shape};
use super::labels::shown;
use super::lexicon::START_WORDS;
use super::scan::Token;
use crate::notation::automaton::arrow_symbols;
use crate::notation::automaton::builder::{Builder, doubt_the_letter_e};
use crate::notation::automaton::other_machines::{self, OtherMachine};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::{Markup, Role};
use crate::notation::{Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, State};
use crate::wording::say;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

/// A longer label is a description, and the node goes by its id.
const LONGEST_NAME: usize = 400;

/// An edge, the way that it points.
struct Arrow<'a> {
    from: usize,
    to: usize,
    /// A place among the drawing's labels. None if nothing is written on it.
    label: Option<usize>,
    is_invisible: bool,
    place: Piece<'a>,
}

struct Label<'a> {
    text: String,
    place: Piece<'a>,
}

struct Drawing<'g, 'a> {
    graph: &'g Graph<'a>,
    /// What each node shows.
    names: Vec<String>,
    arrows: Vec<Arrow<'a>>,
    /// By their offsets in the text. Many edges may share one.
    labels: IndexMap<usize, Label<'a>>,
}

pub(super) fn automaton(
    graph: &Graph<'_>,
    notes: &mut Notes,
    markup: &mut Markup,
) -> Result<FiniteAutomaton, Fault> {
    let drawing = Drawing::of(graph);
    let is_state = drawing.which_are_states();
    drawing.refuse_other_drawings(&is_state)?;

    let mut builder = Builder::default();
    let states = drawing.add_states(&is_state, &mut builder, notes, markup);
    let mut symbols = Vec::new();
    for label in drawing.labels.values() {
        markup.cast(label.place.span(), Role::Terminal);
        symbols.push(symbols_of(&label.text, notes));
    }

    let mut first_source = None;
    for arrow in &drawing.arrows {
        match (states[arrow.from], states[arrow.to]) {
            (None, Some(start)) => builder.starts.push(start),
            // An invisible edge between states only shapes the layout.
            _ if arrow.is_invisible => {}
            // Some books mark an accepting state by an arrow that leaves it for nowhere.
            (Some(accepting), None) => builder.sketch.accepting.push(accepting),
            (Some(from), Some(to)) => {
                first_source = first_source.or(Some(arrow.from));
                let on = match arrow.label {
                    Some(label) => &symbols[label][..],
                    None => {
                        notes.add(say!(
                            "The edge from {from} to {to} has no label, so it was read as an ε-move.",
                            from = cited(&drawing.names[arrow.from]),
                            to = cited(&drawing.names[arrow.to])
                        ));
                        &[None]
                    }
                };
                let added = builder.add_moves(from, on, &[to]);
                added.map_err(|cause| arrow.place.fault(cause))?;
            }
            (None, None) => {}
        }
    }

    if builder.starts.is_empty()
        && let Some(node) = first_source
    {
        builder.starts.extend(states[node]);
        notes.add(say!(
            "No arrow marks the start state, so {state} was taken, where the first edge begins. To choose it, add an edge from \"\" to it.",
            state = cited(&drawing.names[node])
        ));
    }
    if builder.sketch.accepting.is_empty() {
        notes.add(say!(
            "No state is drawn as accepting, so the language is empty. Give one [shape=doublecircle]."
        ));
    }
    let Some(automaton) = builder.finish(notes) else {
        return Err(graph.keyword.fault(say!(
            "this DOT graph has no moves and no start state, so it is no automaton"
        )));
    };
    let quoted_e = drawing
        .labels
        .values()
        .find(|label| label.text.contains("'e'"));
    doubt_the_letter_e(&automaton, quoted_e.map_or("", |label| &label.text), notes);
    Ok(automaton)
}

fn symbols_of(label: &str, notes: &mut Notes) -> Vec<Option<String>> {
    let mut symbols = Vec::new();
    for line in Piece::whole(label).filled_lines() {
        // dot2tex sets a label as mathematics.
        let formula = line.inside("$\\", "$").map(|_| line.text.trim_matches('$'));
        symbols.extend(arrow_symbols(formula.unwrap_or(line.text), notes));
    }
    symbols
}

/// The first line of its label, or else its id. It is empty if the label is.
fn name_of(id: &str, node: &Node<'_>) -> String {
    let Some(label) = node
        .look
        .label
        .filter(|label| label.piece.text.len() <= LONGEST_NAME)
    else {
        return id.replace('\n', " ");
    };
    let text = shown(label, id);
    let first_line = text.split('\n').find(|line| !line.is_empty());
    first_line.unwrap_or_default().to_owned()
}

fn is_start_word(text: &str) -> bool {
    let word = text.trim_matches(|sign: char| sign == '_' || sign == ' ' || sign.is_ascii_digit());
    let is_numeral = word.is_empty() && text.contains(|sign: char| sign.is_ascii_digit());
    !is_numeral
        && START_WORDS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
}

impl<'g, 'a> Drawing<'g, 'a> {
    fn of(graph: &'g Graph<'a>) -> Self {
        let mut drawing = Self {
            graph,
            names: graph
                .nodes
                .iter()
                .map(|(id, node)| name_of(id, node))
                .collect(),
            arrows: Vec::new(),
            labels: IndexMap::new(),
        };
        for edge in &graph.edges {
            drawing.add_arrows(edge);
        }
        drawing
    }

    fn add_arrows(&mut self, edge: &Edge<'a>) {
        let written = edge.look.label.or(edge.look.side_label);
        let label = written.and_then(|token| self.label(token));
        let arrow = |from, to| Arrow {
            from,
            to,
            label,
            is_invisible: edge.look.is_invisible,
            place: edge.arrow,
        };
        if edge.look.direction != Direction::Back {
            self.arrows.push(arrow(edge.from, edge.to));
        }
        if matches!(edge.look.direction, Direction::Back | Direction::Both) {
            self.arrows.push(arrow(edge.to, edge.from));
        }
    }

    /// None for a blank one.
    fn label(&mut self, token: Token<'a>) -> Option<usize> {
        let entry = self.labels.entry(token.piece.at);
        let index = entry.index();
        let label = entry.or_insert_with(|| Label {
            text: shown(token, "").trim().to_owned(),
            place: token.piece,
        });
        (!label.text.is_empty()).then_some(index)
    }

    /// For each node, whether it is a state rather than the loose end of an arrow, or a caption.
    fn which_are_states(&self) -> Vec<bool> {
        let count = self.names.len();
        let mut has_move = vec![false; count];
        let mut is_entered = vec![false; count];
        let mut is_left = vec![false; count];
        let says_start: Vec<bool> = self
            .labels
            .values()
            .map(|label| is_start_word(&label.text))
            .collect();
        for arrow in &self.arrows {
            is_left[arrow.from] = true;
            is_entered[arrow.to] |= !arrow.is_invisible;
            if let Some(label) = arrow.label {
                has_move[arrow.from] |= !says_start[label];
                has_move[arrow.to] = true;
            }
        }

        let mut is_state = Vec::new();
        for (index, node) in self.graph.nodes.values().enumerate() {
            let look = node.look;
            let is_unseen =
                look.is_invisible || look.shape == Shape::Rimless || look.peripheries == Some(0);
            let is_loose_end = if is_entered[index] {
                is_unseen && !is_left[index]
            } else {
                is_unseen || is_left[index] && is_start_word(&self.names[index]) && !accepts(node)
            };
            is_state.push(has_move[index] || !is_loose_end);
        }
        is_state
    }

    fn refuse_other_drawings(&self, is_state: &[bool]) -> Result<(), Fault> {
        let is_between_states =
            |arrow: &&Arrow<'_>| is_state[arrow.from] && is_state[arrow.to] && !arrow.is_invisible;
        let has_label = self.arrows.iter().any(|arrow| arrow.label.is_some());
        let is_undirected = |edge: &Edge<'_>| edge.look.direction == Direction::Neither;
        if !has_label && let Some(edge) = self.graph.edges.iter().find(|edge| is_undirected(edge)) {
            return Err(edge.arrow.fault(say!(
                "this DOT graph is a tree or some other drawing, not an automaton: its edges have neither arrowheads nor labels"
            )));
        }
        if !has_label && let Some(arrow) = self.arrows.iter().find(is_between_states) {
            return Err(arrow.place.fault(say!(
                "no edge of this DOT graph has a label, so it is a tree or some other drawing, not an automaton; a move is written p -> q [label=a]"
            )));
        }

        let mut lines = Vec::new();
        for label in self.labels.values() {
            for line in label.text.lines() {
                if let Some(machine) = other_machines::of_label(line) {
                    return Err(machine.refused_at(label.place));
                }
                lines.push(line);
            }
        }
        if other_machines::all_turn_a_head(lines) {
            return Err(OtherMachine::Turing.refused_at(self.labels[0].place));
        }

        let mut states = (0..is_state.len()).filter(|&node| is_state[node]);
        if let Some(first) = states.clone().next()
            && states.all(|node| other_machines::has_output(&self.names[node]))
        {
            return Err(OtherMachine::Moore.refused_at(self.graph.nodes[first].place));
        }
        Ok(())
    }

    /// Each node's state, if it is one. States come in the order of their own statements.
    fn add_states(
        &self,
        is_state: &[bool],
        builder: &mut Builder,
        notes: &mut Notes,
        markup: &mut Markup,
    ) -> Vec<Option<State>> {
        let nodes = &self.graph.nodes;
        let mut order: Vec<usize> = (0..nodes.len()).filter(|&node| is_state[node]).collect();
        order.sort_by_key(|&node| nodes[node].declared_at.unwrap_or(nodes[node].place.at));

        // Two nodes with one label are still two states.
        let mut seen = FxHashSet::default();
        let mut labels_are_names = true;
        for &node in &order {
            let name = &self.names[node];
            let is_new = seen.insert(name);
            if !is_new && !name.is_empty() && labels_are_names {
                notes.add(say!(
                    "Several nodes have the label {name}, so the states are named by their ids.",
                    name = cited(name)
                ));
            }
            labels_are_names &= is_new && !name.is_empty();
        }

        let mut states = vec![None; nodes.len()];
        for index in order {
            let Some((id, node)) = nodes.get_index(index) else {
                continue;
            };
            let name = if labels_are_names {
                self.names[index].clone()
            } else if id.is_empty() || id.contains('\n') {
                format!("q{index}")
            } else {
                id.clone()
            };
            let state = builder.sketch.fresh(&name);
            if accepts(node) {
                builder.sketch.accepting.push(state);
            }
            markup.cast(node.place.span(), Role::State);
            states[index] = Some(state);
        }
        states
    }
}

fn accepts(node: &Node<'_>) -> bool {
    match node.look.peripheries {
        Some(rims) => rims >= 2,
        None => node.look.shape == Shape::Double,
    }
}
