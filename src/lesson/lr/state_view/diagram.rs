//! The automaton as a diagram, with a box of items for each state.

use super::rows::StateRows;
use super::{StateProgress, StateView};
use crate::figure::{Edge, Graph, GraphNode};
use crate::lesson::lr::LrFact;
use crate::theory::lr::StateId;
use crate::wording::{Line, Span, Tone};

const MOST_ITEMS_IN_A_BOX: usize = 12;

impl StateView {
    /// It shows the first `states_made` states, each as far as `progress` says. The others only keep their places.
    pub fn diagram<'a>(
        &'a self,
        states_made: usize,
        progress: impl Fn(StateId) -> StateProgress + Copy + 'a,
        focus: StateId,
    ) -> Graph<'a> {
        let progress_if_made = move |index: usize| {
            if index < states_made {
                Some(progress(StateId::new(index)))
            } else {
                None
            }
        };
        Graph {
            len: self.automaton.len(),
            node: Box::new(move |index| self.node(StateId::new(index), progress_if_made(index))),
            edges: Box::new(move |index| self.edges(StateId::new(index), progress_if_made(index))),
            sources: Box::new(move |index| {
                let predecessors = self.automaton.predecessors(StateId::new(index));
                predecessors.iter().map(|state| state.index()).collect()
            }),
            focus: focus.index(),
            places: None,
        }
    }

    fn node(&self, state: StateId, progress: Option<StateProgress>) -> GraphNode {
        let name = self.voice.state_name(state);
        let finished = StateRows::of(self, state, StateProgress::COMPLETE);
        let kernel_size = self.automaton.kernel(state).len();
        let mut node = GraphNode {
            name: Span::fact(name, LrFact::State(self.layer, state)),
            lines: Vec::new(),
            full: box_lines(&finished).iter().map(Line::to_string).collect(),
            kernel_lines: finished
                .rows
                .partition_point(|row| row.position < kernel_size),
            is_start: state == StateId::FIRST,
            is_accepting: false,
            is_shown: progress.is_some(),
        };
        if let Some(mut progress) = progress {
            // A new state is lit up by its name, and not item by item.
            if progress.is_new {
                node.name.tone = Tone::New;
                progress.is_new = false;
            }
            node.lines = box_lines(&StateRows::of(self, state, progress));
        }
        node
    }

    fn edges(&self, state: StateId, progress: Option<StateProgress>) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (earlier_moves, (symbol, to)) in self.automaton.moves(state).enumerate() {
            let fact = LrFact::Move(self.layer, state, symbol);
            let mut edge = Edge {
                to: to.index(),
                label: Span::fact(self.voice.symbol(symbol), fact),
                is_shown: false,
            };
            if let Some(progress) = progress {
                edge.label.tone = progress.tone_of_move(symbol);
                edge.is_shown = earlier_moves < progress.moves;
            }
            edges.push(edge);
        }
        edges
    }
}

fn box_lines(items: &StateRows<'_>) -> Vec<Line> {
    let mut lines = Vec::new();
    for &row in items.rows.iter().take(MOST_ITEMS_IN_A_BOX) {
        lines.push(items.line(row));
    }
    if items.rows.len() > MOST_ITEMS_IN_A_BOX {
        lines.push("…".into());
    }
    lines
}
