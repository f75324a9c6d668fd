//! Left factoring, after which no two bodies of a nonterminal begin with the same symbol.

use super::history::NewRule;
use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol};
use crate::theory::limits::Stopped;
use indexmap::IndexMap;
use std::collections::VecDeque;

impl Rewriting {
    /// A → α β1 | … | α βn becomes A → α A' and A' → β1 | … | βn, with α as long as it can be.
    pub(super) fn left_factor(&mut self) -> Result<(), Stopped> {
        let mut work_list = VecDeque::from(self.heads());
        while let Some(head) = work_list.pop_front() {
            for rules in self.alternatives_by_first_symbol(head).into_values() {
                if rules.len() < 2 {
                    continue;
                }
                let alpha = self.longest_common_prefix(&rules).to_vec();
                let primed = self.new_primed_nonterminal(head);

                let factored_body = [&alpha[..], &[primed.into()]].concat();
                let mut new_rules = vec![NewRule::untraced(head, factored_body)];
                for &rule in &rules {
                    let beta = &self.body(rule)[alpha.len()..];
                    new_rules.push(NewRule::untraced(primed, beta.to_vec()));
                }
                self.replace_rules(Reason::Factor(alpha), rules, new_rules)?;

                // Some of the βs may still share a prefix among themselves.
                work_list.push_back(primed);
            }
        }
        Ok(())
    }

    fn alternatives_by_first_symbol(&self, head: NonterminalId) -> IndexMap<Symbol, Vec<RuleId>> {
        let mut groups: IndexMap<Symbol, Vec<RuleId>> = IndexMap::new();
        for rule in self.alternatives(head) {
            if let Some(&first) = self.body(rule).first() {
                groups.entry(first).or_default().push(rule);
            }
        }
        groups
    }

    /// The longest string that all the bodies of these rules begin with. There must be at least one rule.
    fn longest_common_prefix(&self, rules: &[RuleId]) -> &[Symbol] {
        let mut prefix = self.body(rules[0]);
        for &rule in &rules[1..] {
            let pairs = prefix.iter().zip(self.body(rule));
            let shared = pairs.take_while(|(one, other)| one == other).count();
            prefix = &prefix[..shared];
        }
        prefix
    }
}
