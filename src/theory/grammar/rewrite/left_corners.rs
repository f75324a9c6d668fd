//! The left-corner transformation, which removes left recursion where substitution would grow exponentially.
//!
//! For each A and B of a left-recursive group, a new nonterminal A/B derives what is left of an A that has begun
//! with a B. The grammar must have neither unit productions nor nullable symbols in its bodies.

use super::history::NewRule;
use super::{Reason, Rewriting};
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::limits::Stopped;
use rustc_hash::FxHashMap;

/// Charged beforehand for each rule and nonterminal to be made, so that a huge group is refused before it fills memory.
const ADVANCE_PER_ITEM: usize = 8;

impl Rewriting {
    pub(super) fn name_left_corners(&mut self, group: Vec<NonterminalId>) -> Result<(), Stopped> {
        let mut old_rules = Vec::new();
        for &member in &group {
            old_rules.extend(self.alternatives(member));
        }
        self.spend(ADVANCE_PER_ITEM * group.len() * (old_rules.len() + group.len()))?;

        let mut new_rules = Vec::new();
        for &goal in &group {
            // With A as the goal, `rest_after[B]` is A/B.
            let mut rest_after = FxHashMap::default();
            for &corner in &group {
                rest_after.insert(corner, self.new_nonterminal(&[], "R"));
            }

            for &rule in &old_rules {
                let body = self.body(rule);
                let rest_after_head = [Symbol::Nonterminal(rest_after[&self.head(rule)])];
                if let [Symbol::Nonterminal(corner), beta @ ..] = body
                    && let Some(&rest_after_corner) = rest_after.get(corner)
                {
                    // C → B β, with B in the group, gives A/B → β A/C: a β turns the B into a C.
                    let new_body = [beta, &rest_after_head].concat();
                    new_rules.push(NewRule::untraced(rest_after_corner, new_body));
                } else {
                    // Any other C → α gives A → α A/C: an A can begin with that C.
                    let new_body = [body, &rest_after_head].concat();
                    new_rules.push(NewRule::untraced(goal, new_body));
                }
            }

            // A/A → ε: an A that has begun with an A may be complete.
            new_rules.push(NewRule::untraced(rest_after[&goal], Vec::new()));
        }
        self.replace_rules(Reason::LeftCorners(group), old_rules, new_rules)
    }
}
