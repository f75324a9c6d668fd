//! The LL(1) table. A → α goes in row A under each terminal of FIRST(α), and, if α is nullable, under each terminal of
//! FOLLOW(A) too. The grammar is LL(1) if no cell gets two productions.

mod parser;

pub(crate) use parser::{Ll1Action, Ll1Move, Ll1Run};

use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, ProductionId, TerminalId, TerminalSet,
};

#[derive(Clone, Debug)]
pub(crate) struct Ll1Table {
    /// For each production, the terminals under which it stands in its head's row.
    pub predicted_on: Vec<TerminalSet>,
    /// The row and column of each cell with several productions, row by row.
    pub conflicts: Vec<(NonterminalId, TerminalId)>,
}

/// The lookaheads on which a production is predicted.
fn predict_set(production: &Production, sets: &Sets) -> TerminalSet {
    let mut lookaheads = sets.first_of(&production.body);
    if sets.is_nullable(&production.body) {
        lookaheads.unite(sets.follow(production.head));
    }
    lookaheads
}

impl Ll1Table {
    pub fn of(grammar: &Grammar, sets: &Sets) -> Self {
        let predicted_on = grammar
            .augmented_productions()
            .map(|(_, production)| predict_set(production, sets))
            .collect();
        Self::predicting(grammar, predicted_on)
    }

    /// The table that has each production under these terminals, be they right or wrong.
    pub fn predicting(grammar: &Grammar, predicted_on: Vec<TerminalSet>) -> Self {
        let mut conflicts = Vec::new();
        for head in grammar.nonterminals() {
            // A conflict is a column that a production needs when an earlier one of the row has taken it.
            let mut taken = grammar.no_terminals();
            let mut taken_twice = grammar.no_terminals();
            for production in grammar.alternatives(head) {
                let columns = &predicted_on[production.index()];
                taken_twice.unite(&taken.common(columns));
                taken.unite(columns);
            }
            for terminal in taken_twice.iter() {
                conflicts.push((head, terminal));
            }
        }
        Self {
            predicted_on,
            conflicts,
        }
    }

    /// The productions in row `head` under `terminal`.
    pub fn cell(
        &self,
        grammar: &Grammar,
        head: NonterminalId,
        terminal: TerminalId,
    ) -> Vec<ProductionId> {
        let mut productions = Vec::new();
        for &production in grammar.alternatives(head) {
            if self.predicted_on[production.index()].contains(terminal) {
                productions.push(production);
            }
        }
        productions
    }

    /// What that cell holds in the right table, worked out from the sets alone.
    pub fn predicted(
        grammar: &Grammar,
        sets: &Sets,
        head: NonterminalId,
        terminal: TerminalId,
    ) -> Vec<ProductionId> {
        let mut productions = Vec::new();
        for &production in grammar.alternatives(head) {
            if predict_set(grammar.production(production), sets).contains(terminal) {
                productions.push(production);
            }
        }
        productions
    }

    /// The terminals under which a row has a production.
    pub fn filled_columns(&self, grammar: &Grammar, head: NonterminalId) -> TerminalSet {
        let mut columns = grammar.no_terminals();
        for production in grammar.alternatives(head) {
            columns.unite(&self.predicted_on[production.index()]);
        }
        columns
    }
}
