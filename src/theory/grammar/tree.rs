//! Parse trees. The nodes lie in one list, so no walk and no drop recurses on a tree's depth.

use super::{Grammar, ProductionId, Symbol};
use crate::theory::index::index_type;

index_type!(
    /// A node of one tree. Nodes are numbered as they are made.
    NodeId
);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub symbol: Symbol,
    /// None on a leaf. A node with a production and no children derives ε.
    pub production: Option<ProductionId>,
    pub children: Vec<NodeId>,
}

/// One tree, or the several that a bottom-up parser holds before it accepts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Forest {
    nodes: Vec<Node>,
}

impl Forest {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// Adds a tree of one node.
    pub fn leaf(&mut self, symbol: Symbol) -> NodeId {
        self.add(Node {
            symbol,
            production: None,
            children: Vec::new(),
        })
    }

    /// Puts trees under a new root, the head of a production, as a reduction does.
    pub fn join(
        &mut self,
        grammar: &Grammar,
        production: ProductionId,
        children: Vec<NodeId>,
    ) -> NodeId {
        self.add(Node {
            symbol: grammar.head(production).into(),
            production: Some(production),
            children,
        })
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }
}

/// One tree, whole or with nonterminals still among its leaves.
///
/// It grows from the top, so its root is node 0, and a parent has a lower number than its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tree {
    pub forest: Forest,
}

impl Tree {
    pub const ROOT: NodeId = NodeId::new(0);

    /// The start symbol alone.
    pub fn seed(grammar: &Grammar) -> Self {
        let mut forest = Forest::default();
        forest.leaf(grammar.start().into());
        Self { forest }
    }

    /// The tree of a leftmost derivation.
    pub fn of(grammar: &Grammar, leftmost: &[ProductionId]) -> Self {
        let mut tree = Self::seed(grammar);

        // The leaves that are nonterminals, with the leftmost on top.
        let mut unexpanded = vec![Self::ROOT];
        for &production in leftmost {
            let Some(node) = unexpanded.pop() else {
                break;
            };
            tree.expand(grammar, node, production);
            for &child in tree.node(node).children.iter().rev() {
                if tree.node(child).symbol.nonterminal().is_some() {
                    unexpanded.push(child);
                }
            }
        }
        tree
    }

    /// Gives a leaf one child for each symbol in the body of a production, and returns the children.
    pub fn expand(
        &mut self,
        grammar: &Grammar,
        node: NodeId,
        production: ProductionId,
    ) -> &[NodeId] {
        let body = grammar.body(production);
        let mut children = Vec::with_capacity(body.len());
        for &symbol in body {
            children.push(self.forest.leaf(symbol));
        }
        self.forest.nodes[node.index()] = Node {
            symbol: grammar.head(production).into(),
            production: Some(production),
            children,
        };
        &self.node(node).children
    }

    pub fn len(&self) -> usize {
        self.forest.nodes.len()
    }

    pub fn node(&self, id: NodeId) -> &Node {
        self.forest.node(id)
    }

    /// Every node, each parent before its children.
    pub fn top_down(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.len()).map(NodeId::new)
    }

    /// The nodes as a derivation meets them: each before its children, and these from the left or from the right.
    pub fn walk(&self, order: DerivationOrder) -> Vec<NodeId> {
        let mut visited = Vec::new();
        let mut stack = vec![Self::ROOT];
        while let Some(node) = stack.pop() {
            visited.push(node);

            // The child that is pushed last is visited first.
            let children = &self.node(node).children;
            match order {
                DerivationOrder::Leftmost => stack.extend(children.iter().rev()),
                DerivationOrder::Rightmost => stack.extend(children),
            }
        }
        visited
    }

    /// Each node before its children.
    pub fn pre_order(&self) -> Vec<NodeId> {
        self.walk(DerivationOrder::Leftmost)
    }

    /// Each node after its children. That is the walk from the right, read backwards.
    pub fn post_order(&self) -> Vec<NodeId> {
        let mut nodes = self.walk(DerivationOrder::Rightmost);
        nodes.reverse();
        nodes
    }

    /// Row by row, each from left to right.
    pub fn level_order(&self) -> Vec<NodeId> {
        // The list is also the queue: the nodes from `next` on are waiting to add their children.
        let mut nodes = vec![Self::ROOT];
        let mut next = 0;
        while next < nodes.len() {
            nodes.extend(&self.node(nodes[next]).children);
            next += 1;
        }
        nodes
    }

    /// The productions of the tree's leftmost or rightmost derivation.
    pub fn derivation(&self, order: DerivationOrder) -> Vec<ProductionId> {
        self.walk(order)
            .into_iter()
            .filter_map(|node| self.node(node).production)
            .collect()
    }

    /// The leaves from left to right, without the nodes that derive ε.
    pub fn frontier(&self) -> Vec<NodeId> {
        let mut nodes = self.pre_order();
        nodes.retain(|&node| self.node(node).production.is_none());
        nodes
    }
}

/// Which nonterminal each step of a derivation rewrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DerivationOrder {
    Leftmost,
    Rightmost,
}

impl DerivationOrder {
    /// Where the nonterminal to rewrite next stands.
    pub fn position(self, form: &[Symbol]) -> Option<usize> {
        let is_nonterminal = |symbol: &Symbol| symbol.nonterminal().is_some();
        match self {
            Self::Leftmost => form.iter().position(is_nonterminal),
            Self::Rightmost => form.iter().rposition(is_nonterminal),
        }
    }

    /// The sentential forms of a derivation, from the start symbol on. They are made one at a time, since all
    /// together they take quadratic room.
    pub fn forms<'a>(
        self,
        grammar: &'a Grammar,
        productions: &'a [ProductionId],
    ) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let start = vec![Symbol::from(grammar.start())];
        let mut productions = productions.iter();
        std::iter::successors(Some(start), move |form| {
            let production = *productions.next()?;
            self.rewrite(form, grammar.body(production))
        })
    }

    /// One step: α A β ⇒ α γ β, where γ is the body. None if the form has no nonterminal.
    fn rewrite(self, form: &[Symbol], body: &[Symbol]) -> Option<Vec<Symbol>> {
        let position = self.position(form)?;
        let before = &form[..position];
        let after = &form[position + 1..];
        Some([before, body, after].concat())
    }
}
