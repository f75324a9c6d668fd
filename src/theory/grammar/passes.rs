//! Passes over the productions until nothing changes, as on the blackboard.
//!
//! A production is looked at again only when something it depends on has changed. The passes find the same
//! facts in the same order as full ones would, but a long chain costs a step a link, not a pass a link.

use super::{Grammar, ProductionId};
use std::collections::BTreeSet;

/// One look at one production. Visits are ordered as they are made: by pass, and within a pass from the top down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ProductionVisit {
    /// Counted from 1.
    pub pass: usize,
    pub production: ProductionId,
}

pub(super) struct Passes {
    current: ProductionVisit,
    waiting: BTreeSet<ProductionVisit>,
}

impl Passes {
    /// The first pass looks at every production.
    pub fn over(grammar: &Grammar) -> Self {
        let in_first_pass = |production| ProductionVisit {
            pass: 1,
            production,
        };
        Self {
            current: in_first_pass(ProductionId::AUGMENTED),
            waiting: grammar
                .productions()
                .map(|(production, _)| in_first_pass(production))
                .collect(),
        }
    }

    /// The next production to look at. There is none once a further pass would change nothing.
    pub fn next_visit(&mut self) -> Option<ProductionVisit> {
        self.current = self.waiting.pop_first()?;
        Some(self.current)
    }

    /// Something that these productions depend on has changed, so they need another look.
    pub fn revisit(&mut self, productions: &[ProductionId]) {
        for &production in productions {
            if production == ProductionId::AUGMENTED {
                continue;
            }
            // This pass still comes to the productions further down. The others wait for the next one.
            let pass = if production > self.current.production {
                self.current.pass
            } else {
                self.current.pass + 1
            };
            self.waiting.insert(ProductionVisit { pass, production });
        }
    }
}
