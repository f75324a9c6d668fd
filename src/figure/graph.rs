//! A state diagram. It is always the whole construction, so that states keep their places while it is stepped.

use crate::wording::{Line, Span};
use rustc_hash::FxHashMap;

pub(crate) struct Graph<'a> {
    pub len: usize,
    pub node: Box<dyn Fn(usize) -> GraphNode + 'a>,
    pub edges: Box<dyn Fn(usize) -> Vec<Edge> + 'a>,
    /// Some of the nodes with an edge into a node.
    pub sources: Box<dyn Fn(usize) -> Vec<usize> + 'a>,
    /// The node that the last step was about.
    pub focus: usize,
    /// A construction with a shape of its own says where its nodes stand.
    pub places: Option<&'a Places>,
}

/// No edge may join two nodes of one column, or pass through the place of a node.
#[derive(Debug, Default)]
pub(crate) struct Places {
    pub nodes: Vec<GridPlace>,
    /// By source and target, the rows of the edges that go round something.
    pub detours: FxHashMap<(usize, usize), isize>,
}

/// Rows count downwards. Nodes of one column are at least two rows apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct GridPlace {
    pub column: usize,
    pub row: isize,
}

impl Places {
    /// The row on which an edge passes the columns between its ends: its source's, unless it makes a detour.
    pub fn row_of_edge(&self, from: usize, to: usize) -> isize {
        let detour = self.detours.get(&(from, to));
        detour.copied().unwrap_or(self.nodes[from].row)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GraphNode {
    pub name: Span,
    /// What a box holds under its name; it has room for `full` from the first step on.
    pub lines: Vec<Line>,
    pub full: Vec<String>,
    /// How many of those lines, from the first, are kept when room is short.
    pub kernel_lines: usize,
    pub is_start: bool,
    pub is_accepting: bool,
    pub is_shown: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub to: usize,
    pub label: Span,
    pub is_shown: bool,
}
