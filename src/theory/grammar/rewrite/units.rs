//! Removing unit productions, those of the form A → B.

use super::history::NewRule;
use super::trace::Trace;
use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::limits::Stopped;
use indexmap::IndexMap;

/// Every B with A ⇒* B by unit productions alone, each with that derivation. A itself is the first.
type UnitClosure = IndexMap<NonterminalId, Trace>;

/// A nonterminal's rules, in the two sorts that matter here.
#[derive(Default)]
struct SortedRules {
    units: Vec<UnitRule>,
    others: Vec<RuleId>,
}

/// A → target.
struct UnitRule {
    rule: RuleId,
    target: NonterminalId,
}

impl Rewriting {
    pub(super) fn remove_unit_productions(&mut self) -> Result<(), Stopped> {
        // Each head is worked out from the rules as they were before any head was changed.
        let original: Vec<SortedRules> = self
            .nonterminals()
            .map(|head| self.sorted_rules(head))
            .collect();

        for head in self.heads() {
            // 1. Find every B that A reaches by unit productions.
            let closure = self.unit_closure(head, &original)?;

            // 2. For each B → α that is not a unit production, A gets A → α. It has its own bodies already.
            let mut reached = Vec::new();
            let mut new_rules = Vec::new();
            for (nonterminal, derivation) in closure.into_iter().skip(1) {
                reached.push(nonterminal);
                for &rule in &original[nonterminal.index()].others {
                    new_rules.push(NewRule {
                        head,
                        body: self.body(rule).to_vec(),
                        trace: derivation.filled(0, self.trace(rule)),
                    });
                }
            }

            // 3. These take the place of A's unit productions.
            let units = &original[head.index()].units;
            let removed = units.iter().map(|unit| unit.rule).collect();
            self.replace_rules(Reason::Units { head, reached }, removed, new_rules)?;
        }
        Ok(())
    }

    fn sorted_rules(&self, head: NonterminalId) -> SortedRules {
        let mut sorted = SortedRules::default();
        for rule in self.alternatives(head) {
            if let [Symbol::Nonterminal(target)] = *self.body(rule) {
                sorted.units.push(UnitRule { rule, target });
            } else {
                sorted.others.push(rule);
            }
        }
        sorted
    }

    /// A breadth-first search along the unit productions.
    fn unit_closure(
        &mut self,
        head: NonterminalId,
        original: &[SortedRules],
    ) -> Result<UnitClosure, Stopped> {
        let mut closure = UnitClosure::from([(head, Trace::of_renaming())]);

        // The closure is its own queue.
        let mut explored = 0;
        while let Some((&nonterminal, _)) = closure.get_index(explored) {
            let rules = &original[nonterminal.index()];
            for unit in &rules.units {
                if !closure.contains_key(&unit.target) {
                    let derivation = closure[explored].filled(0, self.trace(unit.rule));
                    closure.insert(unit.target, derivation);
                }
            }
            self.spend(rules.units.len() + rules.others.len())?;
            explored += 1;
        }
        Ok(closure)
    }
}
