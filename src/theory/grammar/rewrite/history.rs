//! A grammar under rewriting, with the history of its rules.

use super::EmptyWord;
use super::Reason;
use super::trace::Trace;
use crate::theory::grammar::{Draft, Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Quantity, Stopped};
use rustc_hash::FxHashSet;

/// The most work that a rewriting may do, counted in symbols.
const MAX_SYMBOLS: usize = 20_000_000;

/// What it costs to keep a rule, apart from its body and its trace.
pub(super) const WORK_PER_RULE: usize = 16;

index_type!(
    /// A rule that a rewriting has or once had. The given productions come first.
    RuleId
);

/// A production, with the numbers of the changes between which the grammar has it.
#[derive(Clone, Debug)]
pub(crate) struct RecordedRule {
    production: Production,
    /// None for a production of the given grammar.
    pub added_in: Option<usize>,
    /// None while the grammar has it.
    pub removed_in: Option<usize>,
    trace: Trace,
}

/// A rule that a change is about to add.
pub(super) struct NewRule {
    pub head: NonterminalId,
    pub body: Vec<Symbol>,
    pub trace: Trace,
}

impl NewRule {
    /// For the transformations whose trees are never mapped back.
    pub fn untraced(head: NonterminalId, body: Vec<Symbol>) -> Self {
        Self {
            head,
            body,
            trace: Trace::Unknown,
        }
    }
}

/// One step of a transformation.
#[derive(Clone, Debug)]
pub(crate) struct GrammarChange {
    pub reason: Reason,
    pub removed: Vec<RuleId>,
    pub added: Vec<RuleId>,
}

impl GrammarChange {
    pub fn touches_no_rule(&self) -> bool {
        self.removed.is_empty() && self.added.is_empty()
    }
}

/// A rewriting's grammar at one moment. That grammar numbers its symbols and productions afresh.
pub(crate) struct Snapshot {
    pub grammar: Grammar,
    /// The rule behind each production, from production 1 on.
    pub rules: Vec<RuleId>,
}

impl Snapshot {
    pub(super) fn rule(&self, production: ProductionId) -> RuleId {
        self.rules[production.index() - 1]
    }
}

#[derive(Clone)]
pub(crate) struct Rewriting {
    /// Only the names: this draft has no productions.
    pub symbols: Draft,
    pub(super) start: NonterminalId,
    pub(super) empty_word: EmptyWord,
    pub changes: Vec<GrammarChange>,
    rules: Vec<RecordedRule>,
    /// Each nonterminal's rules, past and present.
    rules_by_head: Vec<Vec<RuleId>>,
    /// What the grammar has now, so that nothing is added twice.
    current_productions: FxHashSet<Production>,
    /// The number in the latest name such as X3.
    last_name_number: usize,
    work: usize,
    limits: Limits,
}

// Making changes.
impl Rewriting {
    pub(super) fn of(grammar: &Grammar, limits: &Limits) -> Self {
        let mut rewriting = Self {
            symbols: Draft::with_symbols_of(grammar),
            start: grammar.start(),
            empty_word: EmptyWord::Keep,
            changes: Vec::new(),
            rules: Vec::new(),
            rules_by_head: vec![Vec::new(); grammar.nonterminals().len()],
            current_productions: FxHashSet::default(),
            last_name_number: 0,
            work: 0,
            limits: limits.clone(),
        };
        for (id, production) in grammar.productions() {
            let rule = NewRule {
                head: production.head,
                body: production.body.clone(),
                trace: Trace::of_given(id, production.body.len()),
            };
            rewriting.insert(rule, None);
        }
        rewriting
    }

    /// Removes some rules and adds others, as one step. A change that comes to nothing is not recorded.
    pub(super) fn replace_rules(
        &mut self,
        reason: Reason,
        removed: Vec<RuleId>,
        new_rules: Vec<NewRule>,
    ) -> Result<(), Stopped> {
        let this_change = self.changes.len();
        for id in &removed {
            let rule = &mut self.rules[id.index()];
            rule.removed_in = Some(this_change);
            self.current_productions.remove(&rule.production);
        }

        let mut work = 0;
        let mut added = Vec::new();
        for rule in new_rules {
            work += WORK_PER_RULE + rule.body.len() + rule.trace.len() / 2;
            if let Some(id) = self.insert(rule, Some(this_change)) {
                added.push(id);
            }
        }

        let change = GrammarChange {
            reason,
            removed,
            added,
        };
        if change.reason.is_announcement() || !change.touches_no_rule() {
            self.changes.push(change);
        }
        self.spend(work)
    }

    pub(super) fn add_rules(&mut self, reason: Reason, rules: Vec<NewRule>) -> Result<(), Stopped> {
        self.replace_rules(reason, Vec::new(), rules)
    }

    pub(super) fn remove_rules(
        &mut self,
        reason: Reason,
        rules: Vec<RuleId>,
    ) -> Result<(), Stopped> {
        self.replace_rules(reason, rules, Vec::new())
    }

    /// Records a step that changes no rule.
    pub(super) fn announce(&mut self, reason: Reason) -> Result<(), Stopped> {
        self.replace_rules(reason, Vec::new(), Vec::new())
    }

    /// Gives the rule's number, unless the grammar has that production already.
    fn insert(&mut self, rule: NewRule, added_in: Option<usize>) -> Option<RuleId> {
        let NewRule { head, body, trace } = rule;
        let production = Production { head, body };
        let is_new = self.current_productions.insert(production.clone());
        if !is_new {
            return None;
        }
        let id = RuleId::new(self.rules.len());
        self.rules_by_head[head.index()].push(id);
        self.rules.push(RecordedRule {
            production,
            added_in,
            removed_in: None,
            trace,
        });
        Some(id)
    }

    /// Counts work against the budget, and notices cancellation.
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work;
        self.limits
            .allow(self.work, MAX_SYMBOLS, Quantity::RewrittenSymbols)
    }

    pub(super) fn work_spent(&self) -> usize {
        self.work
    }
}

// Naming new nonterminals.
impl Rewriting {
    /// A new nonterminal: the first of the preferred names that is free, or else `stem` with a number.
    pub(super) fn new_nonterminal(&mut self, preferred: &[String], stem: &str) -> NonterminalId {
        let name = match preferred.iter().find(|name| !self.symbols.has_name(name)) {
            Some(name) => name.clone(),
            None => self.next_numbered_name(stem),
        };
        self.rules_by_head.push(Vec::new());
        self.symbols.nonterminal(&name)
    }

    /// The new nonterminal A' for an A.
    pub(super) fn new_primed_nonterminal(&mut self, nonterminal: NonterminalId) -> NonterminalId {
        let stem = self.name_without_primes(nonterminal);
        self.new_nonterminal(&[format!("{stem}'"), format!("{stem}''")], &stem)
    }

    pub(super) fn name_without_primes(&self, nonterminal: NonterminalId) -> String {
        let name = self.symbols.name(nonterminal.into());
        name.trim_end_matches('\'').to_owned()
    }

    fn next_numbered_name(&mut self, stem: &str) -> String {
        loop {
            self.last_name_number += 1;
            let name = format!("{stem}{}", self.last_name_number);
            if !self.symbols.has_name(&name) {
                return name;
            }
        }
    }

    /// Lets numbered names count from 1 again.
    pub(super) fn restart_numbering(&mut self) {
        self.last_name_number = 0;
    }
}

// Reading the grammar and its history.
impl Rewriting {
    pub fn rule(&self, id: RuleId) -> &RecordedRule {
        &self.rules[id.index()]
    }

    pub fn head(&self, id: RuleId) -> NonterminalId {
        self.rule(id).production.head
    }

    pub fn body(&self, id: RuleId) -> &[Symbol] {
        &self.rule(id).production.body
    }

    pub(super) fn trace(&self, id: RuleId) -> &Trace {
        &self.rule(id).trace
    }

    /// How many rules there have ever been.
    pub(super) fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// Every nonterminal that there has ever been, by its number.
    pub(super) fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.rules_by_head.len()).map(NonterminalId::new)
    }

    /// The same in the order in which a grammar is written, with the start symbol first.
    pub fn heads(&self) -> Vec<NonterminalId> {
        let mut heads = vec![self.start];
        heads.extend(self.nonterminals().filter(|&head| head != self.start));
        heads
    }

    /// Every rule that a nonterminal has ever had, the oldest first.
    pub fn history_of(&self, head: NonterminalId) -> &[RuleId] {
        &self.rules_by_head[head.index()]
    }

    /// The rules that a nonterminal has now.
    pub(super) fn alternatives(&self, head: NonterminalId) -> Vec<RuleId> {
        self.history_of(head)
            .iter()
            .copied()
            .filter(|&id| self.rule(id).removed_in.is_none())
            .collect()
    }

    /// The rules that the grammar has now, head by head.
    pub(super) fn current_rules(&self) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for head in self.heads() {
            rules.extend(self.alternatives(head));
        }
        rules
    }

    /// The grammar as it stands.
    pub fn snapshot(&self) -> Snapshot {
        let rules = self.current_rules();
        let mut draft = self.symbols.clone();
        for &rule in &rules {
            draft.add(self.head(rule), self.body(rule).to_vec());
        }
        Snapshot {
            grammar: draft.finish(self.start),
            rules,
        }
    }

    /// Nonterminals of a snapshot's grammar, under the numbers that they have here.
    pub(super) fn renumbered(
        &mut self,
        snapshot: &Snapshot,
        nonterminals: &[NonterminalId],
    ) -> Vec<NonterminalId> {
        let mut renumbered = Vec::with_capacity(nonterminals.len());
        for &nonterminal in nonterminals {
            let name = snapshot.grammar.name(nonterminal);
            renumbered.push(self.symbols.nonterminal(name));
        }
        renumbered
    }
}
