//! Grammars that have a production several times. No reader makes one, but Bison keeps a rule as often as it is written.

use super::{Grammar, ProductionId};

/// One of the times that a production is written.
#[derive(Clone, Debug)]
pub(crate) struct Occurrence {
    pub production: ProductionId,
    /// The name given with `%prec` this time.
    pub ranked_as: Option<String>,
}

impl Grammar {
    /// The grammar whose productions, from 1 on, are these occurrences. The symbols keep their numbers.
    pub(crate) fn with_occurrences(&self, occurrences: &[Occurrence]) -> Self {
        let mut productions = vec![self.production(ProductionId::AUGMENTED).clone()];
        let mut ranked_as = vec![None];
        for occurrence in occurrences {
            productions.push(self.production(occurrence.production).clone());
            ranked_as.push(occurrence.ranked_as.clone());
        }

        let mut alternatives = self.per_nonterminal(Vec::new());
        for (index, production) in productions.iter().enumerate() {
            alternatives[production.head.index()].push(ProductionId::new(index));
        }
        Self {
            productions,
            alternatives,
            ranked_as,
            ..self.clone()
        }
    }
}
