//! Undefined, then unproductive, then unreachable symbols. The last can only be known once the others are gone.

use super::{Reason, Rewriting};
use crate::theory::grammar::useful::{self, Marked};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol};
use crate::theory::limits::Stopped;
use std::collections::BTreeSet;

impl Rewriting {
    pub(super) fn clean(&mut self) -> Result<(), Stopped> {
        self.drop_where(Reason::Undefined, |grammar| {
            grammar
                .nonterminals()
                .filter(|&own| grammar.alternatives(own).is_empty())
                .collect()
        })?;
        self.drop_where(Reason::Unproductive, |grammar| {
            unmarked(grammar, &useful::productive(grammar))
        })?;
        self.drop_where(Reason::Unreachable, |grammar| {
            unmarked(grammar, &useful::reachable(grammar))
        })
    }

    /// Drops what is left without productions, and what that leaves without any in turn.
    pub(super) fn drop_undefined(&mut self) -> Result<(), Stopped> {
        self.drop_where(Reason::Undefined, |grammar| {
            let kept = useful::without_undefined(grammar);
            let is_defined = |own| {
                kept.symbol(grammar.name(own))
                    .and_then(Symbol::nonterminal)
                    .is_some_and(|own| !kept.alternatives(own).is_empty())
            };
            grammar
                .nonterminals()
                .filter(|&own| !is_defined(own))
                .collect()
        })
    }

    /// Drops every rule that has one of the picked nonterminals on either side.
    pub(super) fn drop_where(
        &mut self,
        reason: fn(Vec<NonterminalId>) -> Reason,
        pick: impl FnOnce(&Grammar) -> Vec<NonterminalId>,
    ) -> Result<(), Stopped> {
        let (grammar, mut went) = self.grammar();
        let picked: BTreeSet<_> = pick(&grammar)
            .into_iter()
            .map(|own| self.own(&grammar, own))
            .collect();
        went.retain(|&id| {
            picked.contains(&self.head(id))
                || self.body(id).iter().any(|symbol| {
                    symbol
                        .nonterminal()
                        .is_some_and(|own| picked.contains(&own))
                })
        });
        self.change(reason(picked.into_iter().collect()), went, Vec::new())
    }
}

pub(super) fn unmarked(grammar: &Grammar, marked: &Marked) -> Vec<NonterminalId> {
    grammar
        .nonterminals()
        .filter(|&own| !marked.contains(own))
        .collect()
}
