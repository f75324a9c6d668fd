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

    pub fn leaf(&mut self, symbol: Symbol) -> NodeId {
        self.nodes.push(Node {
            symbol,
            production: None,
            children: Vec::new(),
        });
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn join(
        &mut self,
        grammar: &Grammar,
        production: ProductionId,
        children: Vec<NodeId>,
    ) -> NodeId {
        self.nodes.push(Node {
            symbol: grammar.head(production).into(),
            production: Some(production),
            children,
        });
        NodeId::new(self.nodes.len() - 1)
    }
}

/// One tree, whole or with nonterminals still among its leaves. Its root is node 0, and a parent comes before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tree {
    pub forest: Forest,
}

impl Tree {
    pub const ROOT: NodeId = NodeId::new(0);

    pub fn seed(grammar: &Grammar) -> Self {
        let mut forest = Forest::default();
        forest.leaf(grammar.start().into());
        Self { forest }
    }

    /// Gives a leaf the children of a production.
    pub fn expand(
        &mut self,
        grammar: &Grammar,
        node: NodeId,
        production: ProductionId,
    ) -> &[NodeId] {
        let children = grammar
            .body(production)
            .iter()
            .map(|&symbol| self.forest.leaf(symbol))
            .collect();
        self.forest.nodes[node.index()] = Node {
            symbol: grammar.head(production).into(),
            production: Some(production),
            children,
        };
        &self.forest.node(node).children
    }

    pub fn of(grammar: &Grammar, leftmost: &[ProductionId]) -> Self {
        let (mut tree, mut open) = (Self::seed(grammar), vec![Self::ROOT]);
        for &production in leftmost {
            let Some(node) = open.pop() else { break };
            let children = tree
                .expand(grammar, node, production)
                .iter()
                .zip(grammar.body(production));
            open.extend(
                children
                    .rev()
                    .filter(|(_, symbol)| symbol.nonterminal().is_some())
                    .map(|(&child, _)| child),
            );
        }
        tree
    }

    pub fn len(&self) -> usize {
        self.forest.nodes.len()
    }

    /// Pre-order. From the right, it is post-order read backwards.
    pub fn walk(&self, order: Order) -> Vec<NodeId> {
        let (mut walked, mut open) = (Vec::new(), vec![Self::ROOT]);
        while let Some(node) = open.pop() {
            walked.push(node);
            let children = self.forest.node(node).children.iter();
            if order == Order::Leftmost {
                open.extend(children.rev())
            } else {
                open.extend(children)
            }
        }
        walked
    }

    pub fn by_levels(&self) -> Vec<NodeId> {
        let mut walked = vec![Self::ROOT];
        for index in 0..self.len() {
            walked.extend(&self.forest.node(walked[index]).children);
        }
        walked
    }

    pub fn derivation(&self, order: Order) -> Vec<ProductionId> {
        self.walk(order)
            .into_iter()
            .filter_map(|node| self.forest.node(node).production)
            .collect()
    }

    /// The leaves from left to right, without the nodes that derive ε.
    pub fn frontier(&self) -> Vec<NodeId> {
        self.walk(Order::Leftmost)
            .into_iter()
            .filter(|&node| self.forest.node(node).production.is_none())
            .collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Leftmost,
    Rightmost,
}

impl Order {
    /// Where the nonterminal to rewrite next stands.
    pub fn position(self, form: &[Symbol]) -> Option<usize> {
        let open = |symbol: &Symbol| symbol.nonterminal().is_some();
        match self {
            Self::Leftmost => form.iter().position(open),
            Self::Rightmost => form.iter().rposition(open),
        }
    }

    /// The sentential forms of a derivation, from the start symbol on.
    pub fn forms<'a>(
        self,
        grammar: &'a Grammar,
        productions: &'a [ProductionId],
    ) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let mut productions = productions.iter();
        std::iter::successors(Some(vec![Symbol::from(grammar.start())]), move |form| {
            let (production, position) = (*productions.next()?, self.position(form)?);
            Some(
                [
                    &form[..position],
                    grammar.body(production),
                    &form[position + 1..],
                ]
                .concat(),
            )
        })
    }
}
