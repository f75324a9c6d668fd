//! A state diagram. It is always the whole construction, so that states keep their places while it is stepped.

use crate::wording::{Line, Span};

pub(crate) struct Graph<'a> {
    pub len: usize,
    pub node: Box<dyn Fn(usize) -> GraphNode + 'a>,
    pub edges: Box<dyn Fn(usize) -> Vec<Edge> + 'a>,
    /// Some of the nodes with an edge into a node.
    pub sources: Box<dyn Fn(usize) -> Vec<usize> + 'a>,
    /// The node that the last step was about.
    pub focus: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GraphNode {
    pub name: Span,
    /// What a box holds under its name; it has room for `full` from the first step on.
    pub lines: Vec<Line>,
    pub full: Vec<String>,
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
