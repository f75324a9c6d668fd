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
        self.nodes.push(Node { symbol, production: None, children: Vec::new() });
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn join(&mut self, grammar: &Grammar, production: ProductionId, children: Vec<NodeId>) -> NodeId {
        self.nodes.push(Node { symbol: grammar.head(production).into(), production: Some(production), children });
        NodeId::new(self.nodes.len() - 1)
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
            Some([&form[..position], grammar.body(production), &form[position + 1..]].concat())
        })
    }
}
