//! Expressions that simplify themselves as they are made, by the laws a careful student uses.
//!
//! Equal terms are stored once, so two terms are compared by their numbers. This file is the store; `laws` makes
//! stars, concatenations and unions.

mod factoring;
mod laws;
mod writing;

use super::InputSymbol;
use crate::theory::index::index_type;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// The work of looking a term up, apart from its operands.
const WORK_PER_TERM: usize = 8;

index_type!(
    /// An expression in one pool of `Terms`.
    Term
);

impl Term {
    pub(crate) const NOTHING: Self = Self::new(0);
    pub(crate) const EPSILON: Self = Self::new(1);
}

/// The top of a term. No union has a union among its operands, and no concatenation a concatenation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum TermNode {
    Symbol(InputSymbol),
    /// Of none, it is ∅.
    Union(Vec<Term>),
    /// Of none, it is ε.
    Concatenation(Vec<Term>),
    Star(Term),
}

impl TermNode {
    fn operands(&self) -> &[Term] {
        match self {
            Self::Symbol(_) => &[],
            Self::Union(operands) | Self::Concatenation(operands) => operands,
            Self::Star(inner) => std::slice::from_ref(inner),
        }
    }
}

/// What is known of a term without walking it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measure {
    /// How many symbols it has when it is written out.
    pub symbols: usize,
    /// How deeply its operators nest.
    pub depth: usize,
    /// Whether its language has ε.
    pub nullable: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Terms {
    nodes: IndexSet<TermNode, FxBuildHasher>,
    /// One for each node.
    measures: Vec<Measure>,
    /// Grows with the time and the memory spent.
    pub work: usize,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            nodes: IndexSet::default(),
            measures: Vec::new(),
            work: 0,
        };
        // These two take the numbers of `Term::NOTHING` and `Term::EPSILON`.
        terms.store(TermNode::Union(Vec::new()));
        terms.store(TermNode::Concatenation(Vec::new()));
        terms
    }
}

impl Terms {
    /// The label of a move: a symbol, or ε.
    pub fn symbol(&mut self, on: Option<InputSymbol>) -> Term {
        match on {
            Some(symbol) => self.store(TermNode::Symbol(symbol)),
            None => Term::EPSILON,
        }
    }

    pub fn measure(&self, term: Term) -> Measure {
        self.measures[term.index()]
    }

    /// How many symbols the term has when it is written out.
    pub fn size(&self, term: Term) -> usize {
        self.measure(term).symbols
    }

    pub fn is_nullable(&self, term: Term) -> bool {
        self.measure(term).nullable
    }

    pub fn is_union(&self, term: Term) -> bool {
        self.alternatives(&term).len() > 1
    }

    fn node(&self, term: Term) -> &TermNode {
        &self.nodes[term.index()]
    }

    /// The operands of a union. Any other term is its own only alternative.
    fn alternatives<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.node(*term) {
            TermNode::Union(alternatives) => alternatives,
            _ => std::slice::from_ref(term),
        }
    }

    /// The operands of a concatenation. Any other term is its own only factor.
    fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.node(*term) {
            TermNode::Concatenation(factors) => factors,
            _ => std::slice::from_ref(term),
        }
    }

    /// x, if the term is x*.
    fn under_star(&self, term: Term) -> Option<Term> {
        match self.node(term) {
            TermNode::Star(inner) => Some(*inner),
            _ => None,
        }
    }

    /// Terms share their operands, so a size can be exponential in the room that it takes here. Hence it saturates.
    fn total_size(&self, terms: &[Term]) -> usize {
        let mut total: usize = 0;
        for &term in terms {
            total = total.saturating_add(self.size(term));
        }
        total
    }

    /// The term with this node at its top, just as it is.
    fn store(&mut self, node: TermNode) -> Term {
        self.work += WORK_PER_TERM + node.operands().len();
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            let measure = self.measure_node(&self.nodes[index]);
            self.measures.push(measure);
        }
        Term::new(index)
    }

    fn measure_node(&self, node: &TermNode) -> Measure {
        let operands = node.operands();
        let nullable = match node {
            TermNode::Symbol(_) => {
                return Measure {
                    symbols: 1,
                    depth: 0,
                    nullable: false,
                };
            }
            TermNode::Union(_) => operands.iter().any(|&term| self.is_nullable(term)),
            TermNode::Concatenation(_) => operands.iter().all(|&term| self.is_nullable(term)),
            TermNode::Star(_) => true,
        };
        let deepest = operands.iter().map(|&term| self.measure(term).depth).max();
        Measure {
            symbols: self.total_size(operands),
            depth: 1 + deepest.unwrap_or(0),
            nullable,
        }
    }
}
