//! Which states are drawn when there is no room for all of them.

use crate::figure::diagram::Arrangement;
use crate::figure::{Easel, Graph};
use crate::wording::{Line, Link, Span, Tone, say, say_counted};
use indexmap::IndexSet;

/// A sentence may name a whole set of states. The first few stand for it.
const MOST_CURRENT: usize = 6;
/// A node is costly to make, so only this many are asked for their names.
const MOST_ASKED: usize = 8;

fn is_named(span: &Span, named: &[Link]) -> bool {
    span.link.as_ref().is_some_and(|link| named.contains(link))
}

/// The states that are named, that hold a named item, or that a named edge joins. Failing those, the focus.
pub(super) fn current_among_all(whole: &Arrangement, named: &[Link]) -> Vec<usize> {
    let has_named = |line: &Line| line.0.iter().any(|span| is_named(span, named));
    let mut current = IndexSet::new();
    for (index, node) in whole.nodes.iter().enumerate() {
        if node.is_shown && (is_named(&node.name, named) || node.lines.iter().any(has_named)) {
            current.insert(index);
        }
    }
    for arc in &whole.arcs {
        if has_named(&arc.label) {
            current.extend([arc.from, arc.to]);
        }
    }
    if current.is_empty() {
        current.insert(whole.focus);
    }
    current.into_iter().take(MOST_CURRENT).collect()
}

/// A large automaton cannot be searched for each frame. This is its focus, and what is named one edge away from that.
pub(super) fn current_near_focus(graph: &Graph<'_>, named: &[Link]) -> Vec<usize> {
    let focus = graph.focus.min(graph.len - 1);
    let mut current = IndexSet::from([focus]);
    if named.is_empty() {
        return vec![focus];
    }

    let edges = (graph.edges)(focus);
    for edge in &edges {
        if is_named(&edge.label, named) {
            current.insert(edge.to);
        }
    }
    for source in (graph.sources)(focus).into_iter().take(MOST_ASKED) {
        let entering = (graph.edges)(source);
        let has_named_edge = entering
            .iter()
            .any(|edge| edge.to == focus && is_named(&edge.label, named));
        if has_named_edge || is_named(&(graph.node)(source).name, named) {
            current.insert(source);
        }
    }
    for edge in edges.iter().take(MOST_ASKED) {
        if is_named(&(graph.node)(edge.to).name, named) {
            current.insert(edge.to);
        }
    }
    current.into_iter().take(MOST_CURRENT).collect()
}

pub(super) struct Neighbourhood {
    pub current: Vec<usize>,
    /// Those that are the last to be left out come first.
    neighbours: Vec<usize>,
}

impl Neighbourhood {
    pub fn of(graph: &Graph<'_>, current: Vec<usize>) -> Self {
        let mut sources = Vec::new();
        let mut targets = Vec::new();
        let mut later_targets = Vec::new();
        for &state in &current {
            sources.extend((graph.sources)(state));
            for edge in (graph.edges)(state) {
                if edge.is_shown {
                    targets.push(edge.to);
                } else {
                    later_targets.push(edge.to);
                }
            }
        }

        // One way in says where the state stands. After that, where it leads matters more.
        sources.retain(|source| !current.contains(source));
        let mut neighbours: IndexSet<usize> = sources.iter().copied().take(1).collect();
        neighbours.extend(targets);
        neighbours.extend(later_targets);
        neighbours.extend(sources);
        neighbours.retain(|neighbour| !current.contains(neighbour));
        Self {
            current,
            neighbours: neighbours.into_iter().collect(),
        }
    }

    /// The graph with only the edges that touch a current state. Those between neighbours would hide them.
    pub fn star<'a>(&'a self, graph: &'a Graph<'_>) -> Graph<'a> {
        let edges = |state: usize| {
            let mut edges = (graph.edges)(state);
            if !self.current.contains(&state) {
                edges.retain(|edge| self.current.contains(&edge.to));
            }
            edges
        };
        Graph {
            len: graph.len,
            node: Box::new(&graph.node),
            edges: Box::new(edges),
            sources: Box::new(&graph.sources),
            focus: graph.focus,
            places: graph.places,
        }
    }

    /// The current states, and then at most so many neighbours.
    pub fn states(&self, most: usize) -> Vec<usize> {
        let mut neighbours: Vec<usize> = self.neighbours.iter().copied().take(most).collect();
        neighbours.sort_unstable();
        [self.current.clone(), neighbours].concat()
    }

    /// Says what those states leave out.
    pub fn note(&self, graph: &Graph<'_>, most: usize, easel: Easel<'_>) -> Vec<Line> {
        let left_out = graph.len - self.states(most).len();
        let mut note = if left_out == 0 {
            say!("Edges between neighbours are not shown.")
        } else {
            say_counted!(
                left_out,
                "1 state is not shown.",
                "{count} states are not shown."
            )
        };
        if self.neighbours.len() > most {
            note.add_sentence(say!("Not all neighbours fit."));
        }
        let note = easel.glyphs.line(note.toned(Tone::Dim));
        note.wrapped(easel.room.width, 0)
    }
}
