//! An expansion, kept in the form that the steps and the panels need.

use super::writing::{Progress, Writer};
use crate::notation::ebnf::Spelling;
use crate::theory::grammar::extended::{ExtendedGrammar, Helper, Named, Term, Times, expand};
use crate::wording::Span;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

/// The operator that this step replaces, as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct OperatorFact(pub usize);

/// The symbols that this step puts in the operator's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ReplacementFact(pub usize);

/// A new nonterminal, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct HelperFact(pub usize);

/// One production of a new nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BodyFact {
    pub helper: usize,
    pub body: usize,
}

/// The work of one step.
pub(super) struct Operator {
    pub rule: usize,
    /// None for a choice.
    pub times: Option<Times>,
    /// With the operators inside it replaced already.
    pub text: Span,
    pub symbols: Vec<Named>,
    pub helpers: Range<usize>,
    /// The steps that replaced the operators inside it.
    pub inner: Range<usize>,
}

pub(super) struct Working {
    pub grammar: Arc<ExtendedGrammar>,
    pub spelling: Spelling,
    pub operators: Vec<Operator>,
    pub helpers: Vec<Helper>,
    /// For each helper, the step that made it.
    pub made_in: Vec<usize>,
    /// Equal terms are replaced in different steps, so a term is known by its address in `grammar`.
    steps: FxHashMap<usize, usize>,
}

impl Working {
    /// None if the grammar is too large to expand, which its reader has ruled out.
    pub fn of(grammar: &Arc<ExtendedGrammar>, spelling: Spelling) -> Option<Self> {
        let expansion = expand(grammar).ok()?;
        let mut working = Self {
            grammar: grammar.clone(),
            spelling,
            operators: Vec::new(),
            helpers: expansion.helpers,
            made_in: Vec::new(),
            steps: FxHashMap::default(),
        };
        for (step, replacement) in expansion.replacements.into_iter().enumerate() {
            let term = replacement.term;
            let writer = Writer {
                working: &working,
                progress: Progress::After(step),
            };
            let times = match term {
                Term::Repeated(_, times) => Some(*times),
                Term::Symbol(_) | Term::Sequence(_) | Term::Choice(_) => None,
            };
            let operator = Operator {
                rule: replacement.origin.rule,
                times,
                text: writer.operator(term).into(),
                symbols: replacement.symbols,
                inner: working.first_step_in(term).unwrap_or(step)..step,
                helpers: replacement.helpers,
            };
            working.made_in.resize(operator.helpers.end, step);
            working.steps.insert(address(term), step);
            working.operators.push(operator);
        }
        Some(working)
    }

    /// The step that replaces this term, if it is an operator that needs one.
    pub fn step_of(&self, term: &Term) -> Option<usize> {
        self.steps.get(&address(term)).copied()
    }

    fn first_step_in(&self, term: &Term) -> Option<usize> {
        if let Some(step) = self.step_of(term) {
            return Some(self.operators[step].inner.start);
        }
        term.parts()
            .iter()
            .find_map(|part| self.first_step_in(part))
    }

    /// The helpers that are made for a rule.
    pub fn helpers_of(&self, rule: usize) -> Range<usize> {
        let start = self
            .helpers
            .partition_point(|helper| helper.origin.rule < rule);
        let end = self
            .helpers
            .partition_point(|helper| helper.origin.rule <= rule);
        start..end
    }
}

fn address(term: &Term) -> usize {
    std::ptr::from_ref(term).addr()
}
