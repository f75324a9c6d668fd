//! Nodes in columns by their distance from the start, so that an arc goes one column on, stays, or goes back.

use crate::figure::{Edge, Graph, GraphNode};
use crate::wording::Line;
use indexmap::{IndexMap, IndexSet};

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

/// A place in a column: a node, or an arc that passes through on its way back.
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
        Self {
            is_partial: true,
            ..Self::arrange(graph, &kept, |from, to| from == centre || to == centre)
        }
    }

    /// Just these nodes, with the edges among them. They are numbered in the order given, without repeats.
    pub fn of_nodes(graph: &Graph<'_>, nodes: &[usize]) -> Self {
        let kept = nodes.iter().copied().collect();
        Self::arrange(graph, &kept, |_, _| true)
    }

    fn arrange(
        graph: &Graph<'_>,
        kept: &IndexSet<usize>,
        keeps_edge: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let nodes: Vec<GraphNode> = kept.iter().map(|&node| (graph.node)(node)).collect();

        // Parallel edges share an arc.
        let mut parallel: IndexMap<(usize, usize), Vec<Edge>> = IndexMap::new();
        for (from, &node) in kept.iter().enumerate() {
            for edge in (graph.edges)(node) {
                if let Some(to) = kept.get_index_of(&edge.to)
                    && keeps_edge(node, edge.to)
                {
                    parallel.entry((from, to)).or_default().push(edge);
                }
            }
        }
        let mut arcs = Vec::new();
        for ((from, to), edges) in parallel {
            let has_ends = nodes[from].is_shown && nodes[to].is_shown;
            let shown = edges.iter().filter(|edge| has_ends && edge.is_shown);
            let label = Line::joined(shown.map(|edge| edge.label.clone()), ",");
            let full = Line::joined(edges.into_iter().map(|edge| edge.label), ",");
            arcs.push(Arc {
                from,
                to,
                label,
                full: full.to_string(),
            });
        }

        let mut arrangement = Self {
            focus: kept.get_index_of(&graph.focus).unwrap_or(0),
            column_of: vec![usize::MAX; nodes.len()],
            is_partial: nodes.len() < graph.len,
            nodes,
            arcs,
            columns: Vec::new(),
            routes: Vec::new(),
        };
        arrangement.fill_columns();
        arrangement.untangle();
        arrangement
    }

    fn fill_columns(&mut self) {
        let starts =
            (0..self.nodes.len()).filter(|&node| self.nodes[node].is_start && !self.is_partial);
        for root in starts.chain(0..self.nodes.len()).collect::<Vec<_>>() {
            let mut queue = std::collections::VecDeque::from([(root, 0)]);
            while let Some((node, column)) = queue.pop_front() {
                if self.column_of[node] == usize::MAX {
                    self.column_of[node] = column;
                    self.columns
                        .resize(self.columns.len().max(column + 1), Vec::new());
                    self.columns[column].push(Slot::Node(node));
                    queue.extend(
                        self.arcs
                            .iter()
                            .filter(|arc| arc.from == node)
                            .map(|arc| (arc.to, column + 1)),
                    );
                }
            }
        }
        for (index, arc) in self.arcs.iter().enumerate() {
            let (from, to) = (self.column_of[arc.from], self.column_of[arc.to]);
            let mut between: Vec<_> = (from.min(to) + 1..from.max(to))
                .map(|column| Slot::Passing(index, column))
                .collect();
            between
                .iter()
                .zip(from.min(to) + 1..)
                .for_each(|(&slot, column)| self.columns[column].push(slot));
            if from > to {
                between.reverse();
            }
            self.routes.push(
                [Slot::Node(arc.from)]
                    .into_iter()
                    .chain(between)
                    .chain([Slot::Node(arc.to)])
                    .collect(),
            );
        }
    }

    pub fn column(&self, slot: Slot) -> usize {
        match slot {
            Slot::Node(node) => self.column_of[node],
            Slot::Passing(_, column) => column,
        }
    }

    pub fn rank(&self, slot: Slot) -> usize {
        self.columns[self.column(slot)]
            .iter()
            .position(|&own| own == slot)
            .unwrap_or(0)
    }

    /// Sorts each column by where its neighbours in the column before stand, which removes most crossings.
    fn untangle(&mut self) {
        for column in 1..self.columns.len() {
            let weight = |&slot: &Slot| {
                let hops = self
                    .routes
                    .iter()
                    .flat_map(|route| route.windows(2))
                    .filter(|hop| hop.contains(&slot));
                let ranks: Vec<_> = hops
                    .flatten()
                    .filter(|&&other| self.column(other) + 1 == column)
                    .map(|&other| self.rank(other))
                    .collect();
                ranks.iter().sum::<usize>() * 100 / ranks.len().max(1)
            };
            let mut sorted = self.columns[column].clone();
            sorted.sort_by_cached_key(weight);
            self.columns[column] = sorted;
        }
    }
}

fn targets(graph: &Graph<'_>, node: usize) -> IndexSet<usize> {
    (graph.edges)(node).iter().map(|edge| edge.to).collect()
}

/// Whether it has at most so many nodes, and four arcs for each of them.
fn fits(graph: &Graph<'_>, most: usize) -> bool {
    let arc_counts = (0..graph.len).map(|node| targets(graph, node).len());
    graph.len <= most && arc_counts.sum::<usize>() <= 4 * most
}
