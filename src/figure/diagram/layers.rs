//! Nodes in columns by their distance from the start, so that an arc goes one column on, stays, or goes back.

use crate::figure::{Graph, GraphNode};
use crate::wording::{Line, Span};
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
        let targets = |node| {
            (graph.edges)(node)
                .into_iter()
                .map(|edge| edge.to)
                .collect::<IndexSet<_>>()
        };
        let is_partial = graph.len > most
            || (0..graph.len)
                .map(|node| targets(node).len())
                .sum::<usize>()
                > 4 * most;
        let centre = graph.focus.min(graph.len.saturating_sub(1));
        let kept: IndexSet<_> = match is_partial {
            true => (graph.sources)(centre)
                .into_iter()
                .take(MOST_NEIGHBOURS / 2)
                .chain([centre])
                .chain(targets(centre).into_iter().take(MOST_NEIGHBOURS))
                .collect(),
            false => (0..graph.len).collect(),
        };
        let nodes: Vec<_> = kept.iter().map(|&node| (graph.node)(node)).collect();
        let mut labels: IndexMap<(usize, usize), Vec<(Span, bool)>> = IndexMap::new();
        for (from, &node) in kept.iter().enumerate() {
            for edge in (graph.edges)(node)
                .into_iter()
                .filter(|edge| !is_partial || node == centre || edge.to == centre)
            {
                kept.get_index_of(&edge.to).into_iter().for_each(|to| {
                    labels
                        .entry((from, to))
                        .or_default()
                        .push((edge.label.clone(), edge.is_shown))
                });
            }
        }
        let arc = |((from, to), labels): ((usize, usize), Vec<(Span, bool)>)| {
            let full = Line::joined(labels.iter().map(|own| own.0.clone()), ",").to_string();
            Arc {
                from,
                to,
                full,
                label: Line::joined(
                    labels
                        .into_iter()
                        .filter(|own| own.1 && nodes[from].is_shown && nodes[to].is_shown)
                        .map(|own| own.0),
                    ",",
                ),
            }
        };
        let arcs: Vec<_> = labels.into_iter().map(arc).collect();
        let mut own = Self {
            focus: kept.get_index_of(&centre).unwrap_or(0),
            column_of: vec![usize::MAX; nodes.len()],
            nodes,
            arcs,
            columns: Vec::new(),
            routes: Vec::new(),
            is_partial,
        };
        own.fill_columns();
        own.untangle();
        own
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
