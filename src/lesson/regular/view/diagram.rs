//! An automaton's state diagram. All of it is laid out, and what is not there yet is hidden, so states stay put.

use super::{AutomatonDrawing, AutomatonFact};
use crate::figure::{Edge, Graph, GraphNode};
use crate::notation::automaton::shown_on_arrow;
use crate::theory::regular::{AutomatonMove, State};
use crate::wording::Span;
use std::rc::Rc;

/// The moves into a state are looked for among this many states, since that is done for every frame.
const MOST_TO_SEARCH: usize = 5000;

pub(super) fn diagram<'a>(drawing: &Rc<AutomatonDrawing<'a>>) -> Graph<'a> {
    let automaton = &drawing.view.automaton;
    let for_nodes = Rc::clone(drawing);
    let for_edges = Rc::clone(drawing);
    let for_sources = Rc::clone(drawing);
    Graph {
        len: automaton.state_count(),
        node: Box::new(move |index| for_nodes.node(State::new(index))),
        edges: Box::new(move |index| for_edges.edges(State::new(index))),
        sources: Box::new(move |index| for_sources.sources(State::new(index))),
        focus: drawing.showing.focus.unwrap_or(automaton.start).index(),
        places: None,
    }
}

impl AutomatonDrawing<'_> {
    fn node(&self, state: State) -> GraphNode {
        let automaton = &self.view.automaton;
        let tone = if state.index() < self.showing.rows {
            (self.showing.state_tone)(state)
        } else {
            None
        };
        let fact = AutomatonFact::State(self.view.role, state);
        GraphNode {
            name: Span::fact(automaton.name(state), fact).toned(tone.unwrap_or_default()),
            is_start: state == automaton.start,
            is_accepting: self.showing.has_ends && automaton.is_accepting(state),
            is_shown: tone.is_some(),
            ..GraphNode::default()
        }
    }

    fn edges(&self, from: State) -> Vec<Edge> {
        let moves = self.view.automaton.moves_from(from);
        moves.iter().map(|&outgoing| self.edge(outgoing)).collect()
    }

    fn edge(&self, automaton_move: AutomatonMove) -> Edge {
        // The labels of parallel edges are joined by commas, so a symbol that could be misread there is quoted.
        let symbol = match automaton_move.on {
            Some(on) => shown_on_arrow(self.view.automaton.symbol_name(on)),
            None => "ε".to_owned(),
        };
        let tone = (self.showing.move_tone)(automaton_move);
        let fact = self.view.move_fact(automaton_move);
        Edge {
            to: automaton_move.to.index(),
            label: Span::fact(symbol, fact).toned(tone.unwrap_or_default()),
            is_shown: tone.is_some(),
        }
    }

    /// The nodes that have an edge to this state.
    fn sources(&self, target: State) -> Vec<usize> {
        let automaton = &self.view.automaton;
        let mut sources = Vec::new();
        for from in automaton.states().take(MOST_TO_SEARCH) {
            if automaton
                .moves_from(from)
                .iter()
                .any(|outgoing| outgoing.to == target)
            {
                sources.push(from.index());
            }
        }
        sources
    }
}
