//! The rules as written, and beside them the productions that grow from them.

use super::working::{BodyFact, HelperFact, OperatorFact, ReplacementFact, Working};
use super::writing::{Progress, Writer};
use crate::figure::{List, Panel};
use crate::lesson::{Chapter, Step};
use crate::wording::{Line, Link, Phrase, Tone, phrase, say_counted};
use std::sync::Arc;

pub(super) struct Written(pub Arc<Working>);

pub(super) struct Expanding(pub Arc<Working>);

impl Chapter for Written {
    fn name(&self) -> Phrase {
        phrase!("Given")
    }

    fn panels(&self, _: usize) -> Vec<Panel<'_>> {
        let working = &*self.0;
        let writer = Writer {
            working,
            progress: Progress::AsWritten,
        };
        let count = working.grammar.rules.len();
        let list = List::new(count, move |rule| vec![writer.rule(rule)]);
        let panel = Panel::new(self.name(), list)
            .aside(say_counted!(count, "{count} rule", "{count} rules"))
            .locating(|fact| Some(working.operators[fact.fact::<OperatorFact>()?.0].rule));
        vec![panel]
    }
}

impl Expanding {
    /// A rule, and under it the nonterminals that have been made for it.
    fn block(&self, rule: usize, done: usize) -> Vec<Line> {
        let working = &*self.0;
        let writer = Writer {
            working,
            progress: Progress::After(done),
        };
        let mut lines = vec![writer.rule(rule)];
        for helper in working.helpers_of(rule) {
            let step = working.made_in[helper];
            if step + 1 == done {
                lines.push(working.helper_rule(helper).toned(Tone::New));
            } else if step < done {
                lines.push(working.helper_rule(helper));
            }
        }
        lines
    }

    /// The step that brings a fact of the productions about.
    fn step_of(&self, fact: &Link) -> Option<usize> {
        if let Some(&ReplacementFact(step)) = fact.fact() {
            return Some(step);
        }
        let helper = match fact.fact() {
            Some(&HelperFact(helper)) => helper,
            None => fact.fact::<BodyFact>()?.helper,
        };
        Some(self.0.made_in[helper])
    }
}

impl Chapter for Expanding {
    fn name(&self) -> Phrase {
        phrase!("Expansion")
    }

    fn len(&self) -> usize {
        self.0.operators.len()
    }

    fn step(&self, index: usize) -> Step {
        self.0.step(index)
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let operators = &self.0.operators;
        let title = if done > operators.len() {
            phrase!("Result")
        } else {
            phrase!("The grammar so far")
        };
        let latest = done.checked_sub(1).and_then(|step| operators.get(step));
        let list = List::new(self.0.grammar.rules.len(), move |rule| {
            self.block(rule, done)
        });
        let panel = Panel::new(title, list)
            .focus(latest.map(|operator| operator.rule))
            .locating(|fact| Some(operators[self.step_of(fact)?].rule));
        vec![panel]
    }

    /// An operator is lit whole, with those inside it.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        const MOST_LIT: usize = 40;
        let step = match fact.fact() {
            Some(&OperatorFact(step)) => Some(step),
            None => self.step_of(fact),
        };
        let Some(step) = step else {
            return Vec::new();
        };
        let inner = self.0.operators[step].inner.clone();
        let steps = std::iter::once(step).chain(inner.take(MOST_LIT));
        steps.map(|step| Link::new(OperatorFact(step))).collect()
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if let Some(&OperatorFact(step)) = fact.fact() {
            return Some(vec![self.0.meaning(step)]);
        }
        if let Some(&ReplacementFact(step)) = fact.fact() {
            return Some(self.0.why_replacement(step));
        }
        if let Some(&HelperFact(helper)) = fact.fact() {
            return Some(self.0.why_helper(helper));
        }
        Some(self.0.why_body(*fact.fact()?))
    }
}
