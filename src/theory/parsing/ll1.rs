//! The LL(1) table: A → α is predicted on FIRST(α), and on FOLLOW(A) too when α is nullable.

use crate::theory::grammar::sets::Sets;
use crate::theory::grammar::{Grammar, NonterminalId, TerminalId, TerminalSet};

#[derive(Clone, Debug)]
pub(crate) struct Ll1Table {
    /// The cells with several productions, row by row.
    pub conflicts: Vec<(NonterminalId, TerminalId)>,
}

impl Ll1Table {
    pub fn of(grammar: &Grammar, sets: &Sets) -> Self {
        let predict = |(_, production): (_, &crate::theory::grammar::Production)| {
            let mut set = sets.first_of(&production.body);
            if sets.vanishes(&production.body) {
                set.unite(sets.follow(production.head));
            }
            set
        };
        let predicted_on: Vec<TerminalSet> = grammar.augmented_productions().map(predict).collect();
        let mut conflicts = Vec::new();
        for head in grammar.nonterminals() {
            let (mut seen, mut twice) = (grammar.no_terminals(), grammar.no_terminals());
            for production in grammar.alternatives(head) {
                twice.unite(&seen.common(&predicted_on[production.index()]));
                seen.unite(&predicted_on[production.index()]);
            }
            conflicts.extend(twice.iter().map(|terminal| (head, terminal)));
        }
        Self { conflicts }
    }
}
