//! A tree with its values, and the ways to find things in it that the chapters share.

use super::rules::Rules;
use crate::theory::attributes::{Evaluation, Value, Vertex, VertexId};
use crate::theory::grammar::tree::{NodeId, Tree};
use crate::wording::{Line, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// One attribute of one node with its value, or one run of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ValueFact(pub VertexId);

pub(super) struct AnnotatedTree {
    pub rules: Rules,
    pub tree: Tree,
    pub evaluation: Evaluation,
    /// By vertex, its place in the order of evaluation. A circle leaves some without one.
    ranks: Vec<Option<usize>>,
    parents: Vec<Option<NodeId>>,
    /// By node, the actions of its production from left to right.
    actions: FxHashMap<NodeId, Vec<VertexId>>,
    on_circle: FxHashSet<VertexId>,
}

impl AnnotatedTree {
    pub fn new(rules: &Rules, tree: Tree, evaluation: Evaluation) -> Self {
        let mut ranks = vec![None; evaluation.graph.len()];
        for (rank, id) in evaluation.order.iter().enumerate() {
            ranks[id.index()] = Some(rank);
        }

        let mut parents = vec![None; tree.len()];
        for node in tree.top_down() {
            for child in &tree.node(node).children {
                parents[child.index()] = Some(node);
            }
        }

        let mut actions: FxHashMap<NodeId, Vec<VertexId>> = FxHashMap::default();
        for id in evaluation.graph.ids() {
            let vertex = evaluation.graph.vertex(id);
            if vertex.instance.is_none() {
                actions.entry(vertex.site).or_default().push(id);
            }
        }

        Self {
            rules: rules.clone(),
            on_circle: evaluation.circle.iter().flatten().copied().collect(),
            tree,
            evaluation,
            ranks,
            parents,
            actions,
        }
    }

    pub fn vertex(&self, id: VertexId) -> &Vertex {
        self.evaluation.graph.vertex(id)
    }

    pub fn value(&self, id: VertexId) -> Option<&Value> {
        self.evaluation.value(id)
    }

    pub fn rank(&self, id: VertexId) -> Option<usize> {
        self.ranks[id.index()]
    }

    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.parents[node.index()]
    }

    pub fn actions_at(&self, node: NodeId) -> &[VertexId] {
        self.actions.get(&node).map_or(&[], Vec::as_slice)
    }

    /// Each depends on the next, and the last on the first. It is empty if there is no circle.
    pub fn circle(&self) -> &[VertexId] {
        self.evaluation.circle.as_deref().unwrap_or_default()
    }

    pub fn is_on_circle(&self, id: VertexId) -> bool {
        self.on_circle.contains(&id)
    }

    /// `E.v`, or an action's text.
    pub fn name(&self, id: VertexId) -> Span {
        let vertex = self.vertex(id);
        let name = match vertex.instance {
            Some(instance) => {
                let symbol = self.tree.node(instance.node).symbol;
                self.rules.attribute(symbol, instance.attribute)
            }
            None => Line::from(vertex.rule.map(|rule| self.rules.rule(rule))),
        };
        Span::fact(name, ValueFact(id))
    }
}
