//! Removing useless symbols: first those that derive no word, then those that cannot be reached.

use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::{Grammar, NonterminalId, Symbol, useful};
use crate::theory::limits::Stopped;

impl Rewriting {
    /// The order matters: removing an unproductive symbol's productions can make other symbols unreachable.
    pub(super) fn clean(&mut self) -> Result<(), Stopped> {
        // A nonterminal without productions is unproductive too, but is usually a slip, so it gets a step of its own.
        let undefined = self.find_nonterminals(useful::undefined);
        self.remove_nonterminals(undefined, Reason::Undefined)?;

        let unproductive = self.find_nonterminals(unproductive);
        self.remove_nonterminals(unproductive, Reason::Unproductive)?;

        let unreachable = self.find_nonterminals(unreachable);
        self.remove_nonterminals(unreachable, Reason::Unreachable)
    }

    /// Removes what is left without productions, and what that leaves without any in turn.
    pub(super) fn remove_undefined_repeatedly(&mut self) -> Result<(), Stopped> {
        let undefined = self.find_nonterminals(eventually_undefined);
        self.remove_nonterminals(undefined, Reason::Undefined)
    }

    /// What a search finds in the grammar as it stands.
    pub(super) fn find_nonterminals(
        &mut self,
        search: fn(&Grammar) -> Vec<NonterminalId>,
    ) -> Vec<NonterminalId> {
        let snapshot = self.snapshot();
        let found = search(&snapshot.grammar);
        self.renumbered(&snapshot, &found)
    }

    /// Removes every rule that has one of these nonterminals on either side.
    pub(super) fn remove_nonterminals(
        &mut self,
        mut nonterminals: Vec<NonterminalId>,
        reason: fn(Vec<NonterminalId>) -> Reason,
    ) -> Result<(), Stopped> {
        nonterminals.sort_unstable();
        let is_removed = |symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(nonterminal) => nonterminals.binary_search(nonterminal).is_ok(),
        };

        let mut rules: Vec<RuleId> = Vec::new();
        for rule in self.current_rules() {
            let head = Symbol::Nonterminal(self.head(rule));
            if is_removed(&head) || self.body(rule).iter().any(is_removed) {
                rules.push(rule);
            }
        }
        self.remove_rules(reason(nonterminals), rules)
    }
}

pub(super) fn unproductive(grammar: &Grammar) -> Vec<NonterminalId> {
    useful::productive(grammar).unmarked(grammar)
}

fn unreachable(grammar: &Grammar) -> Vec<NonterminalId> {
    useful::reachable(grammar).unmarked(grammar)
}

/// The nonterminals that have no productions once all those that use an undefined one are dropped.
fn eventually_undefined(grammar: &Grammar) -> Vec<NonterminalId> {
    let remaining = useful::without_undefined(grammar);
    let is_still_defined = |nonterminal| match remaining.symbol(grammar.name(nonterminal)) {
        Some(Symbol::Nonterminal(kept)) => !remaining.alternatives(kept).is_empty(),
        Some(Symbol::Terminal(_)) | None => false,
    };
    grammar
        .nonterminals()
        .filter(|&nonterminal| !is_still_defined(nonterminal))
        .collect()
}
