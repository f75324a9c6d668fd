//! What an answer says about a state beside its items. It is held against the student's own items, so that a slip in
//! those is not charged again.

use super::{ItemRules, ItemSet, kernel_among};
use crate::notation::Fault;
use crate::notation::answers::items::print;
use crate::notation::answers::lr_automaton::{Restatement, TypedReduction, TypedState};
use crate::theory::grammar::{ProductionId, TerminalSet};
use crate::theory::lr::item::Item;
use crate::tutor::Flaw;
use crate::tutor::mark::{Spot, StatePart};
use crate::wording::say;

impl ItemRules<'_> {
    pub(super) fn false_claims(
        &self,
        typed: &TypedState<'_>,
        items: &ItemSet,
    ) -> Result<Vec<Flaw>, Fault> {
        let mut flaws = Vec::new();
        for restatement in &typed.restatements {
            flaws.extend(self.flaw_of_restatement(restatement, items)?);
        }
        for reduction in &typed.reductions {
            flaws.extend(self.flaw_of_reduction(reduction, items));
        }
        Ok(flaws)
    }

    fn flaw_of_restatement(
        &self,
        restatement: &Restatement<'_>,
        items: &ItemSet,
    ) -> Result<Option<Flaw>, Fault> {
        let kernel = kernel_among(items);
        let place = Spot::Part(StatePart::Kernel);
        let flaw = match restatement {
            Restatement::Kernel(typed) => {
                if self.items_of(typed, items)? == kernel {
                    return Ok(None);
                }
                let nudge = say!("What you give as the kernel is not the kernel of these items.");
                let rule = say!(
                    "The kernel has the items whose dot is not in front, or else just the start item."
                );
                let fix = say!(
                    "The kernel of your items is {kernel}.",
                    kernel = self.printed(&kernel)
                );
                Flaw::new(place, nudge.clone().then(rule), fix).nudging(nudge)
            }
            Restatement::Result(typed) => {
                let restated = self.items_of(typed, items)?;
                if restated == kernel || restated == *items {
                    return Ok(None);
                }
                let fault = say!("You write this state twice, with different items.");
                let fix = say!("Give one name only to sets that have the same items.");
                Flaw::new(place, fault, fix).told_at_once()
            }
        };
        Ok(Some(flaw))
    }

    fn flaw_of_reduction(&self, reduction: &TypedReduction, items: &ItemSet) -> Option<Flaw> {
        let production = reduction.production;
        let item = Item::new(production, self.voice.grammar.body(production).len());
        let core = self.voice.core(item);
        let place = Spot::Part(StatePart::Item(core.text.clone()));
        let Some(lookaheads) = items.get(&item) else {
            let fault =
                say!("You note its action, but the state does not have this complete item.");
            let fix = say!("Take that action out, or correct its number.");
            return Some(Flaw::new(place, fault, fix).told_at_once());
        };
        let allowed = self.reduces_on(production, lookaheads);
        if allowed.contains(reduction.on.as_ref()?) {
            return None;
        }
        let fault = say!("The terminals that you note for its action are not right.");
        let fix = say!(
            "{core} acts on {terminals}.",
            core,
            terminals = self.voice.set(&allowed[0])
        );
        Some(Flaw::new(place, fault, fix).told_at_once())
    }

    /// The LR(0) automaton serves two tables, so there the terminals of either are right.
    fn reduces_on(&self, production: ProductionId, lookaheads: &TerminalSet) -> Vec<TerminalSet> {
        let grammar = &self.voice.grammar;
        if production == ProductionId::AUGMENTED {
            return vec![grammar.no_terminals().with([grammar.end()])];
        }
        if self.lookaheads {
            return vec![lookaheads.clone()];
        }
        let follow = self.sets.follow(grammar.head(production));
        vec![
            grammar.no_terminals().with(follow.iter()),
            grammar.no_terminals().with(grammar.lookaheads()),
        ]
    }

    /// The items on one line.
    pub fn printed(&self, items: &ItemSet) -> String {
        let mut printed = Vec::new();
        for (&item, set) in items {
            let lookaheads = self.lookaheads.then_some(set);
            printed.push(print(&self.voice.grammar, item, lookaheads));
        }
        printed.join("; ")
    }
}
