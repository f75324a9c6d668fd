//! Nodes in columns, so that arcs run forwards where they can and seldom cross.

mod order;
mod placed;
mod ranks;
mod search;

use crate::figure::{Edge, Graph, GraphNode};
use crate::wording::Line;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use search::Effort;

const MOST_NEIGHBOURS: usize = 8;

/// All the edges from one node to another.
#[derive(Clone, Debug)]
pub(crate) struct Arc {
    pub from: usize,
    pub to: usize,
    /// What is there so far, and the room that all of it takes.
    pub label: Line,
    pub full: String,
}

/// A place in a column: a node, or an arc that passes through, given by its number and the column's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Slot {
    Node(usize),
    Passing(usize, usize),
}

pub(crate) struct Arrangement {
    pub nodes: Vec<GraphNode>,
    pub arcs: Vec<Arc>,
    pub columns: Vec<Vec<Slot>>,
    /// For each arc, the places that it goes through, from its source to its target.
    pub routes: Vec<Vec<Slot>>,
    pub column_of: Vec<usize>,
    /// The row of each slot, if the graph gives its nodes places.
    pub rows: Option<FxHashMap<Slot, isize>>,
    pub focus: usize,
    /// Only a neighbourhood is arranged.
    pub is_partial: bool,
}

impl Arrangement {
    /// A graph with more nodes than `most` shows just the neighbourhood of its focus.
    pub fn of(graph: &Graph<'_>, most: usize) -> Self {
        if fits(graph, most) {
            let all: Vec<usize> = (0..graph.len).collect();
            return Self::of_nodes(graph, &all);
        }

        let centre = graph.focus.min(graph.len.saturating_sub(1));
        let mut kept = IndexSet::<usize>::new();
        kept.extend((graph.sources)(centre).iter().take(MOST_NEIGHBOURS / 2));
        kept.insert(centre);
        kept.extend(targets(graph, centre).iter().take(MOST_NEIGHBOURS));
        let mut arcs = arcs_among(graph, &kept);
        arcs.retain(|arc| kept[arc.from] == centre || kept[arc.to] == centre);
        Self {
            is_partial: true,
            ..Self::arrange(graph, &kept, arcs, Effort::FRAME)
        }
    }

    /// Just these nodes, with the edges among them. They are numbered in the order given, without repeats.
    pub fn of_nodes(graph: &Graph<'_>, nodes: &[usize]) -> Self {
        let kept = nodes.iter().copied().collect();
        Self::arrange(graph, &kept, arcs_among(graph, &kept), Effort::FRAME)
    }

    /// The whole graph, unless it is too large, after a longer search than a frame has time for.
    pub fn for_print(graph: &Graph<'_>, most: usize) -> Option<Self> {
        if !fits(graph, most) {
            return None;
        }
        let all = (0..graph.len).collect();
        Some(Self::arrange(
            graph,
            &all,
            arcs_among(graph, &all),
            Effort::PRINT,
        ))
    }

    fn arrange(
        graph: &Graph<'_>,
        kept: &IndexSet<usize>,
        mut arcs: Vec<Arc>,
        effort: Effort,
    ) -> Self {
        let nodes: Vec<GraphNode> = kept.iter().map(|&node| (graph.node)(node)).collect();
        for arc in &mut arcs {
            if !nodes[arc.from].is_shown || !nodes[arc.to].is_shown {
                arc.label = Line::default();
            }
        }

        let (columns, rows) = match graph.places {
            Some(places) => {
                let (columns, rows) = placed::columns_and_rows(places, kept, &arcs);
                (columns, Some(rows))
            }
            None => (search::best_columns(&nodes, &arcs, effort), None),
        };

        let mut column_of = vec![0; nodes.len()];
        for (column, slots) in columns.iter().enumerate() {
            for &slot in slots {
                if let Slot::Node(node) = slot {
                    column_of[node] = column;
                }
            }
        }
        let mut routes = Vec::new();
        for (index, arc) in arcs.iter().enumerate() {
            routes.push(route(index, arc, &column_of));
        }

        Self {
            focus: kept.get_index_of(&graph.focus).unwrap_or(0),
            is_partial: nodes.len() < graph.len,
            nodes,
            arcs,
            columns,
            routes,
            column_of,
            rows,
        }
    }

    pub fn column(&self, slot: Slot) -> usize {
        match slot {
            Slot::Node(node) => self.column_of[node],
            Slot::Passing(_, column) => column,
        }
    }
}

/// Parallel edges share an arc.
fn arcs_among(graph: &Graph<'_>, kept: &IndexSet<usize>) -> Vec<Arc> {
    let mut parallel: IndexMap<(usize, usize), Vec<Edge>> = IndexMap::new();
    for (from, &node) in kept.iter().enumerate() {
        for edge in (graph.edges)(node) {
            if let Some(to) = kept.get_index_of(&edge.to) {
                parallel.entry((from, to)).or_default().push(edge);
            }
        }
    }

    let mut arcs = Vec::new();
    for ((from, to), edges) in parallel {
        let shown = edges.iter().filter(|edge| edge.is_shown);
        let texts: Vec<&str> = edges.iter().map(|edge| edge.label.text.as_str()).collect();
        arcs.push(Arc {
            from,
            to,
            label: Line::joined(shown.map(|edge| edge.label.clone()), ","),
            full: texts.join(","),
        });
    }
    arcs
}

/// An arc's source, a slot in each column that it passes, and its target.
fn route(index: usize, arc: &Arc, column_of: &[usize]) -> Vec<Slot> {
    let from = column_of[arc.from];
    let to = column_of[arc.to];
    let passing = |column| Slot::Passing(index, column);

    let mut slots = vec![Slot::Node(arc.from)];
    if from < to {
        slots.extend((from + 1..to).map(passing));
    } else {
        slots.extend((to + 1..from).rev().map(passing));
    }
    slots.push(Slot::Node(arc.to));
    slots
}

fn targets(graph: &Graph<'_>, node: usize) -> IndexSet<usize> {
    (graph.edges)(node).iter().map(|edge| edge.to).collect()
}

/// Whether it has at most so many nodes, and four arcs for each of them.
fn fits(graph: &Graph<'_>, most: usize) -> bool {
    let arc_counts = (0..graph.len).map(|node| targets(graph, node).len());
    graph.len <= most && arc_counts.sum::<usize>() <= 4 * most
}
