//! Removing left recursion, by the textbook's substitution wherever that works.

use super::history::{NewRule, WORK_PER_RULE};
use super::{Reason, Rewriting, RuleId};
use crate::theory::grammar::{NonterminalId, Symbol, shape};
use crate::theory::limits::Stopped;

/// Substituting can double a grammar for each nonterminal of a group. It is given up once it has cost this much work,
/// and `MOST_GROWTH_PER_RULE` more for each rule that there was before.
const MOST_GROWTH: usize = 60_000;
const MOST_GROWTH_PER_RULE: usize = 100;

impl Rewriting {
    pub(super) fn remove_left_recursion(&mut self) -> Result<(), Stopped> {
        // Substitution is sure to work only without ε-productions and unit productions. But it often works with them,
        // and then the result stays closer to the given grammar.
        if let Some(result) = self.after_substitution()? {
            *self = result;
            return Ok(());
        }

        self.announce(Reason::Prepare)?;
        self.remove_epsilon_productions()?;
        self.remove_unit_productions()?;
        if let Some(result) = self.after_substitution()? {
            *self = result;
            return Ok(());
        }

        // Substitution would work now, but its result is too large.
        for group in self.left_recursive_groups() {
            self.name_left_corners(group)?;
        }
        Ok(())
    }

    /// The groups of nonterminals that are left-recursive through each other.
    fn left_recursive_groups(&mut self) -> Vec<Vec<NonterminalId>> {
        let snapshot = self.snapshot();
        let mut groups = Vec::new();
        for group in shape::left_recursive(&snapshot.grammar) {
            groups.push(self.renumbered(&snapshot, &group));
        }
        groups
    }

    /// The textbook's algorithm, run on a copy. There is no result if it grows too much or leaves left recursion behind.
    fn after_substitution(&self) -> Result<Option<Self>, Stopped> {
        let most_work = self.work_spent() + MOST_GROWTH + MOST_GROWTH_PER_RULE * self.rule_count();
        let mut copy = self.clone();

        for group in copy.left_recursive_groups() {
            // Number the group A1 … An. After the turn of Ai, none of its bodies begins with any of A1 … Ai.
            for (index, &head) in group.iter().enumerate() {
                for &earlier in &group[..index] {
                    copy.spend(1)?;
                    let rules = copy.alternatives_beginning_with(head, earlier);
                    if copy.work_spent() + copy.cost_of_substituting(earlier, &rules) > most_work {
                        return Ok(None);
                    }
                    copy.substitute(head, earlier, rules)?;
                }
                copy.remove_direct_left_recursion(head)?;
            }
        }

        if !copy.left_recursive_groups().is_empty() {
            return Ok(None);
        }
        Ok(Some(copy))
    }

    fn begins_with(&self, rule: RuleId, nonterminal: NonterminalId) -> bool {
        self.body(rule).first() == Some(&Symbol::Nonterminal(nonterminal))
    }

    fn alternatives_beginning_with(
        &self,
        head: NonterminalId,
        first: NonterminalId,
    ) -> Vec<RuleId> {
        let mut rules = self.alternatives(head);
        rules.retain(|&rule| self.begins_with(rule, first));
        rules
    }

    /// The least work that it takes to put the bodies of `earlier` into these rules.
    fn cost_of_substituting(&self, earlier: NonterminalId, rules: &[RuleId]) -> usize {
        if rules.is_empty() {
            return 0;
        }
        WORK_PER_RULE * rules.len() * self.alternatives(earlier).len()
    }

    /// Each of these rules Ai → Aj γ becomes Ai → δ1 γ | … | δk γ, where Aj → δ1 | … | δk.
    fn substitute(
        &mut self,
        head: NonterminalId,
        earlier: NonterminalId,
        rules: Vec<RuleId>,
    ) -> Result<(), Stopped> {
        if rules.is_empty() {
            return Ok(());
        }
        let earlier_rules = self.alternatives(earlier);
        let mut new_rules = Vec::new();
        for &rule in &rules {
            let gamma = &self.body(rule)[1..];
            for &earlier_rule in &earlier_rules {
                let delta = self.body(earlier_rule);
                new_rules.push(NewRule::untraced(head, [delta, gamma].concat()));
            }
        }
        self.replace_rules(Reason::Substitute { head, earlier }, rules, new_rules)
    }

    /// A → A α | β becomes A → β A' and A' → α A' | ε.
    fn remove_direct_left_recursion(&mut self, head: NonterminalId) -> Result<(), Stopped> {
        let reason = Reason::DirectRecursion(head);
        let mut recursive = Vec::new();
        let mut others = Vec::new();
        for rule in self.alternatives(head) {
            if self.begins_with(rule, head) {
                recursive.push(rule);
            } else {
                others.push(rule);
            }
        }

        // Without a β, A derives no word. Without an α, the only recursion is A → A. Neither needs an A'.
        let has_alpha = recursive.iter().any(|&rule| self.body(rule).len() > 1);
        if others.is_empty() || !has_alpha {
            return self.remove_rules(reason, recursive);
        }

        let primed = self.new_primed_nonterminal(head);
        let then_primed = |symbols: &[Symbol]| [symbols, &[primed.into()]].concat();
        let mut new_rules = Vec::new();
        for &rule in &others {
            let beta = self.body(rule);
            new_rules.push(NewRule::untraced(head, then_primed(beta)));
        }
        for &rule in &recursive {
            let alpha = &self.body(rule)[1..];
            if !alpha.is_empty() {
                new_rules.push(NewRule::untraced(primed, then_primed(alpha)));
            }
        }
        new_rules.push(NewRule::untraced(primed, Vec::new()));

        self.replace_rules(reason, [recursive, others].concat(), new_rules)
    }
}
