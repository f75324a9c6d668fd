//! Passes over the productions until nothing changes, as on the blackboard.
//!
//! A production is looked at again only when something it depends on has changed. The passes find the same
//! facts in the same order as full ones would, but a long chain costs a step a link, not a pass a link.

use super::{Grammar, ProductionId};
use std::collections::BTreeSet;

pub(super) struct Passes {
    pass: usize,
    at: ProductionId,
    waiting: BTreeSet<(usize, ProductionId)>,
}

impl Passes {
    pub fn over(grammar: &Grammar) -> Self {
        Self {
            pass: 1,
            at: ProductionId::AUGMENTED,
            waiting: grammar.productions().map(|(id, _)| (1, id)).collect(),
        }
    }

    /// The next production to look at, with the number of its pass.
    pub fn advance(&mut self) -> Option<(usize, ProductionId)> {
        (self.pass, self.at) = self.waiting.pop_first()?;
        Some((self.pass, self.at))
    }

    pub fn revisit(&mut self, productions: &[ProductionId]) {
        for &id in productions
            .iter()
            .filter(|&&id| id != ProductionId::AUGMENTED)
        {
            self.waiting
                .insert((self.pass + usize::from(id <= self.at), id));
        }
    }
}
