//! A grammar under rewriting, with the history of its rules.

use crate::theory::grammar::{Draft, Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Stopped};
use rustc_hash::FxHashSet;

const MAX_SYMBOLS: usize = 20_000_000;

index_type!(
    /// A rule that a rewriting has or once had. The given productions come first.
    RuleId
);

/// A rule as a piece of a leftmost derivation in the given grammar, with a hole for each symbol of its body.
pub(super) type Trace = Vec<Option<ProductionId>>;

/// Traces serve to draw trees, so one too long to draw is given up.
const LONGEST_TRACE: usize = 400;

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub production: Production,
    /// The changes that brought it and took it away.
    pub came: Option<usize>,
    pub went: Option<usize>,
    pub(super) trace: Option<Trace>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Undefined(Vec<NonterminalId>),
    Unproductive(Vec<NonterminalId>),
    Unreachable(Vec<NonterminalId>),
    Nullable(Vec<NonterminalId>),
    /// The course's order would explode on this rule, so it is split first.
    SplitEarly,
    NewStart,
    Variants(RuleId),
    DropEmpty,
    /// The nonterminals that unit productions lead to from a head.
    Units(NonterminalId, Vec<NonterminalId>),
    NameTerminal(Symbol),
    Split,
    /// Left recursion hides behind nullable symbols or in a cycle, so those go first.
    Prepare,
    Substitute {
        into: NonterminalId,
        opening: NonterminalId,
    },
    DirectRecursion(NonterminalId),
    /// Substituting would explode on this group, so its left corners are named instead.
    LeftCorners(Vec<NonterminalId>),
    Factor(Vec<Symbol>),
}

#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub reason: Reason,
    pub went: Vec<RuleId>,
    pub came: Vec<RuleId>,
}

pub(super) type NewRule = (NonterminalId, Vec<Symbol>, Option<Trace>);

#[derive(Clone)]
pub(crate) struct Rewriting {
    pub symbols: Draft,
    pub start: NonterminalId,
    pub rules: Vec<Rule>,
    pub changes: Vec<Change>,
    /// Each nonterminal's rules, past and present.
    pub by_head: Vec<Vec<RuleId>>,
    present: FxHashSet<Production>,
    counter: usize,
    pub(super) size: usize,
    pub(super) limits: Limits,
}

/// Fills one hole of a trace with another trace.
pub(super) fn fill(outer: &Option<Trace>, hole: usize, inner: &Option<Trace>) -> Option<Trace> {
    let (outer, inner) = (outer.as_ref()?, inner.as_ref()?);
    let (at, _) = outer
        .iter()
        .enumerate()
        .filter(|(_, own)| own.is_none())
        .nth(hole)?;
    (outer.len() + inner.len() <= LONGEST_TRACE)
        .then(|| [&outer[..at], inner, &outer[at + 1..]].concat())
}

impl Rewriting {
    pub(super) fn of(grammar: &Grammar, limits: &Limits) -> Self {
        let (symbols, by_head) = (
            Draft::with_symbols_of(grammar),
            vec![Vec::new(); grammar.nonterminals().len()],
        );
        let mut rewriting = Self {
            symbols,
            start: grammar.start(),
            rules: Vec::new(),
            changes: Vec::new(),
            by_head,
            present: FxHashSet::default(),
            counter: 0,
            size: 0,
            limits: limits.clone(),
        };
        for (id, own) in grammar.productions() {
            let trace = (own.body.len() < LONGEST_TRACE).then(|| {
                [Some(id)]
                    .into_iter()
                    .chain(own.body.iter().map(|_| None))
                    .collect()
            });
            rewriting.add((own.head, own.body.clone(), trace), None);
        }
        rewriting.size = 0;
        rewriting
    }

    fn add(&mut self, (head, body, trace): NewRule, came: Option<usize>) -> Option<RuleId> {
        let (id, production) = (RuleId::new(self.rules.len()), Production { head, body });
        self.size += 16 + production.body.len() + trace.as_ref().map_or(0, Vec::len) / 2;
        self.present.insert(production.clone()).then(|| {
            self.by_head[head.index()].push(id);
            self.rules.push(Rule {
                production,
                came,
                went: None,
                trace,
            });
            id
        })
    }

    /// A change that does nothing is not recorded, unless it is only there to be told.
    pub(super) fn change(
        &mut self,
        reason: Reason,
        went: Vec<RuleId>,
        came: Vec<NewRule>,
    ) -> Result<(), Stopped> {
        let index = self.changes.len();
        for id in &went {
            self.rules[id.index()].went = Some(index);
            self.present.remove(&self.rules[id.index()].production);
        }
        let came: Vec<_> = came
            .into_iter()
            .filter_map(|rule| self.add(rule, Some(index)))
            .collect();
        if !went.is_empty()
            || !came.is_empty()
            || matches!(reason, Reason::Nullable(_) | Reason::Prepare)
        {
            self.changes.push(Change { reason, went, came });
        }
        self.spend(0)
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.size += work;
        self.limits.allow(
            self.size,
            MAX_SYMBOLS,
            "symbols in the rewritten productions",
        )
    }

    pub fn body(&self, id: RuleId) -> &[Symbol] {
        &self.rules[id.index()].production.body
    }

    pub fn head(&self, id: RuleId) -> NonterminalId {
        self.rules[id.index()].production.head
    }

    pub(super) fn trace(&self, id: RuleId) -> &Option<Trace> {
        &self.rules[id.index()].trace
    }

    /// The start first.
    pub fn heads(&self) -> Vec<NonterminalId> {
        [self.start]
            .into_iter()
            .chain(
                (0..self.by_head.len())
                    .map(NonterminalId::new)
                    .filter(|&head| head != self.start),
            )
            .collect()
    }

    pub(super) fn alternatives(&self, head: NonterminalId) -> Vec<RuleId> {
        self.by_head[head.index()]
            .iter()
            .copied()
            .filter(|id| self.rules[id.index()].went.is_none())
            .collect()
    }

    pub(super) fn present(&self) -> Vec<RuleId> {
        self.heads()
            .into_iter()
            .flat_map(|head| self.alternatives(head))
            .collect()
    }

    /// A new nonterminal: the first of the wished names that is free, or else `stem` with a number.
    pub(super) fn fresh(&mut self, wishes: &[String], stem: &str) -> NonterminalId {
        let mut name = wishes
            .iter()
            .find(|name| !self.symbols.has_name(name))
            .cloned();
        while name.as_ref().is_none_or(|name| self.symbols.has_name(name)) {
            self.counter += 1;
            name = Some(format!("{stem}{}", self.counter));
        }
        self.by_head.push(Vec::new());
        self.symbols.nonterminal(&name.unwrap_or_default())
    }

    pub(super) fn restart_numbering(&mut self) {
        self.counter = 0;
    }

    /// The grammar as it stands, with the rule that each of its productions is.
    pub fn grammar(&self) -> (Grammar, Vec<RuleId>) {
        let (mut draft, present) = (self.symbols.clone(), self.present());
        present
            .iter()
            .for_each(|&id| _ = draft.add(self.head(id), self.body(id).to_vec()));
        (draft.finish(self.start), present)
    }

    /// A nonterminal of `grammar()`, under its number here.
    pub(super) fn own(&mut self, grammar: &Grammar, nonterminal: NonterminalId) -> NonterminalId {
        self.symbols.nonterminal(grammar.name(nonterminal))
    }

    /// A leftmost derivation of the normal form, as one of the given grammar.
    pub fn as_given(
        &self,
        present: &[RuleId],
        leftmost: &[ProductionId],
    ) -> Option<Vec<ProductionId>> {
        let mut steps = leftmost.iter().map(|id| present[id.index() - 1]);
        let mut open = |given: &mut Vec<_>| {
            let rule = steps.next()?;
            given.push((self.trace(rule).as_ref()?.iter(), self.body(rule).iter()));
            Some(())
        };
        let (mut given, mut pending) = (Vec::new(), Vec::new());
        open(&mut pending)?;
        while let Some((trace, body)) = pending.last_mut() {
            match trace.next() {
                None => _ = pending.pop(),
                Some(Some(production)) => given.push(*production),
                Some(None) if body.next()?.nonterminal().is_some() => open(&mut pending)?,
                Some(None) => {}
            }
        }
        Some(given)
    }
}
