//! What a rewritten rule stands for in the given grammar, so that a tree of the normal form can be mapped back.
//!
//! A trace is a piece of a leftmost derivation in the given grammar, with a hole for each symbol of the rule's body.
//! Given 1: S → A b and 2: A → ε, the rule S → A b has the trace `1 _ _`, and its variant S → b has `1 2 _`.

use super::{Rewriting, RuleId};
use crate::theory::grammar::{ProductionId, Symbol};
use std::slice;

/// Traces serve to draw trees, so one too long to draw is given up.
const LONGEST_TRACE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TracePart {
    /// A production of the given grammar is applied.
    Apply(ProductionId),
    /// The next symbol of the rule's body is derived here.
    Hole,
}

#[derive(Clone, Debug)]
pub(super) enum Trace {
    Known(Vec<TracePart>),
    /// It grew too long, or the transformation keeps no traces.
    Unknown,
}

impl Trace {
    /// The trace of one of the given grammar's own productions.
    pub fn of_given(production: ProductionId, body_length: usize) -> Self {
        if body_length >= LONGEST_TRACE {
            return Self::Unknown;
        }
        let mut parts = vec![TracePart::Hole; 1 + body_length];
        parts[0] = TracePart::Apply(production);
        Self::Known(parts)
    }

    /// The trace of a rule such as T → a, which only gives a symbol another name and so applies no production.
    pub fn of_renaming() -> Self {
        Self::Known(vec![TracePart::Hole])
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Known(parts) => parts.len(),
            Self::Unknown => 0,
        }
    }

    /// This trace, with another in the hole of the body's symbol at `position`.
    pub fn filled(&self, position: usize, filling: &Self) -> Self {
        let (Self::Known(outer), Self::Known(inner)) = (self, filling) else {
            return Self::Unknown;
        };
        if outer.len() + inner.len() > LONGEST_TRACE {
            return Self::Unknown;
        }
        let Some(hole) = find_hole(outer, position) else {
            return Self::Unknown;
        };
        Self::Known([&outer[..hole], inner, &outer[hole + 1..]].concat())
    }

    /// For splitting A → B C D into A → B X and X → C D: gives the trace of the first, and keeps that of the second.
    pub fn split_off_first_symbol(&mut self) -> Self {
        let Self::Known(parts) = self else {
            return Self::Unknown;
        };
        let Some(first_hole) = find_hole(parts, 0) else {
            return Self::Unknown;
        };
        let mut front = Vec::with_capacity(first_hole + 2);
        front.extend(parts.drain(..=first_hole));
        // This hole is for X.
        front.push(TracePart::Hole);
        Self::Known(front)
    }
}

/// Where in a trace the hole for the body's symbol at `position` is.
fn find_hole(parts: &[TracePart], position: usize) -> Option<usize> {
    let mut holes = (0..parts.len()).filter(|&index| parts[index] == TracePart::Hole);
    holes.nth(position)
}

/// A rule whose trace is being read: what is left of the trace, and the symbols for its remaining holes.
struct OpenRule<'a> {
    parts: slice::Iter<'a, TracePart>,
    body: slice::Iter<'a, Symbol>,
}

impl Rewriting {
    /// The productions of the given grammar that a rule applies, as far as its trace is known.
    pub fn productions_behind(&self, rule: RuleId) -> Vec<ProductionId> {
        let mut productions = Vec::new();
        if let Trace::Known(parts) = self.trace(rule) {
            for &part in parts {
                if let TracePart::Apply(production) = part {
                    productions.push(production);
                }
            }
        }
        productions
    }

    /// A leftmost derivation in the normal form, as one in the given grammar. `rules` are those of the snapshot.
    /// There is none if a trace on the way was given up.
    pub fn as_given(
        &self,
        rules: &[RuleId],
        leftmost: &[ProductionId],
    ) -> Option<Vec<ProductionId>> {
        let mut rules_applied = leftmost.iter().map(|id| rules[id.index() - 1]);
        let mut given = Vec::new();

        // Both derivations are leftmost, so each nonterminal's hole takes the trace of the next rule applied.
        let mut stack = vec![self.open_rule(rules_applied.next()?)?];
        while let Some(rule) = stack.last_mut() {
            match rule.parts.next() {
                Some(&TracePart::Apply(production)) => given.push(production),
                Some(TracePart::Hole) => {
                    if let Symbol::Nonterminal(_) = rule.body.next()? {
                        stack.push(self.open_rule(rules_applied.next()?)?);
                    }
                }
                None => {
                    stack.pop();
                }
            }
        }
        Some(given)
    }

    fn open_rule(&self, rule: RuleId) -> Option<OpenRule<'_>> {
        let Trace::Known(parts) = self.trace(rule) else {
            return None;
        };
        Some(OpenRule {
            parts: parts.iter(),
            body: self.body(rule).iter(),
        })
    }
}
