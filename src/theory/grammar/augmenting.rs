//! Grammars that come augmented. Where the start symbol has one unit production and is in no body, papers take that
//! production as production 0, and add none of their own.

use super::{Draft, Grammar, ProductionId};

/// Where production 0 comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Augmenting {
    /// It is S' → S, under a fresh name.
    Added,
    /// It is the start symbol's only production.
    Given,
}

impl Grammar {
    pub(crate) fn augmenting(&self) -> Augmenting {
        self.augmenting
    }

    /// The production that can serve as production 0.
    pub(crate) fn given_production_zero(&self) -> Option<ProductionId> {
        let &[only] = self.alternatives(self.start()) else {
            return None;
        };
        let &[symbol] = self.body(only) else {
            return None;
        };
        let has_productions = !self.alternatives(symbol.nonterminal()?).is_empty();
        let is_in_a_body = self
            .productions()
            .any(|(_, production)| production.body.contains(&self.start().into()));
        if self.augmenting == Augmenting::Given || is_in_a_body || !has_productions {
            return None;
        }
        Some(only)
    }

    /// This grammar with that production as production 0. The others keep their order, and count from 1.
    pub(crate) fn with_given_production_zero(&self) -> Option<Self> {
        let zero = self.given_production_zero()?;
        let mut draft = Draft::with_symbols_of(self);
        draft.levels = self.levels.clone();
        for (id, production) in self.productions() {
            if id != zero {
                let rank = self.ranked_as(id).map(str::to_owned);
                draft.add_ranked(production.head, production.body.clone(), rank);
            }
        }
        let mut grammar = draft.finish(self.body(zero)[0].nonterminal()?);

        // The added start symbol is the last nonterminal. It takes the name of the given one.
        let given_start = self.name(self.start()).to_owned();
        grammar.nonterminals.pop();
        grammar.nonterminals.insert(given_start);
        grammar.augmenting = Augmenting::Given;
        Some(grammar)
    }
}

impl ProductionId {
    /// The number that this production gets when production `zero` becomes production 0.
    pub(crate) fn renumbered(self, zero: Self) -> Self {
        if self == zero {
            Self::AUGMENTED
        } else if self > zero {
            Self::new(self.index() - 1)
        } else {
            self
        }
    }

    /// The number that it had before.
    pub(crate) fn as_written(self, zero: Self) -> Self {
        if self == Self::AUGMENTED {
            zero
        } else if self >= zero {
            Self::new(self.index() + 1)
        } else {
            self
        }
    }
}
