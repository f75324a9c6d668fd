//! Items, A → α • β, and what may follow them.

use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalSet};
use crate::theory::index::index_type;

index_type!(
    /// An unknown set of lookaheads in the symbolic automaton: x0, x1, …
    VariableId
);

/// A production with a dot in its body. What stands before the dot has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub production: ProductionId,
    /// How many symbols stand before the dot.
    dot: u32,
}

impl Item {
    /// S' → • S.
    pub const START: Self = Self::new(ProductionId::AUGMENTED, 0);

    pub const fn new(production: ProductionId, dot: usize) -> Self {
        Self {
            production,
            dot: dot as u32,
        }
    }

    pub fn dot(self) -> usize {
        self.dot as usize
    }

    /// The symbol after the dot; none when the item is complete.
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.body(self.production).get(self.dot()).copied()
    }

    pub fn is_complete(self, grammar: &Grammar) -> bool {
        self.next(grammar).is_none()
    }

    /// β in A → α • X β. It is empty when the item is complete.
    pub fn beyond(self, grammar: &Grammar) -> &[Symbol] {
        let body = grammar.body(self.production);
        body.get(self.dot() + 1..).unwrap_or_default()
    }

    /// The item with the dot moved over the next symbol.
    pub fn advanced(self) -> Self {
        Self {
            dot: self.dot + 1,
            ..self
        }
    }

    /// The item that this one was before its dot moved; none when the dot is in front.
    pub fn retreated(self) -> Option<Self> {
        let dot = self.dot.checked_sub(1)?;
        Some(Self { dot, ..self })
    }
}

/// Nothing in LR(0), terminals in LR(1), terminals and variables in the symbolic automaton.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lookahead {
    pub terminals: TerminalSet,
    /// In increasing order.
    pub variables: Vec<VariableId>,
}

impl From<TerminalSet> for Lookahead {
    fn from(terminals: TerminalSet) -> Self {
        Self {
            terminals,
            variables: Vec::new(),
        }
    }
}

impl From<VariableId> for Lookahead {
    fn from(variable: VariableId) -> Self {
        Self {
            terminals: TerminalSet::default(),
            variables: vec![variable],
        }
    }
}

impl Lookahead {
    /// Becomes FIRST(βΔ) in the memory that it has, since a closure asks for many.
    pub fn set_to_first(&mut self, beta: &[Symbol], delta: &Self, sets: &Sets) {
        sets.put_first_of(beta, &mut self.terminals);
        self.variables.clear();
        // Δ can come first only if all of β can derive ε.
        if sets.is_nullable(beta) {
            self.unite(delta);
        }
    }

    /// Whether it holds everything that the other does.
    pub fn covers(&self, other: &Self) -> bool {
        let has_variable = |variable| self.variables.binary_search(variable).is_ok();
        self.terminals.covers(&other.terminals) && other.variables.iter().all(has_variable)
    }

    pub fn unite(&mut self, other: &Self) {
        self.terminals.unite(&other.terminals);
        for &variable in &other.variables {
            if let Err(position) = self.variables.binary_search(&variable) {
                self.variables.insert(position, variable);
            }
        }
    }
}
