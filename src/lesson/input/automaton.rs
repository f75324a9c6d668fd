//! A finite automaton as an input.

use super::{InputKind, Need};
use crate::figure::Panel;
use crate::lesson::regular::view::{AutomatonRole, Showing, View};
use crate::lesson::{Method, Refusal, json, methods};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::regular::{Expression, FiniteAutomaton, arden, linear};
use crate::wording::{Line, Link};
use serde_json::Value;
use std::sync::Arc;

impl InputKind for Arc<FiniteAutomaton> {
    fn meets(&self, need: Need) -> bool {
        match need {
            Need::Regular | Need::Comparable => true,
            Need::ContextFreeGrammar | Need::AnyGrammar | Need::Scanner => false,
        }
    }

    fn first_method(&self) -> &'static Method {
        if self.nondeterminism().is_some() {
            return &methods::SUBSET;
        }
        &methods::MINIMIZE
    }

    fn panel<'a>(&self, title: String, side: usize) -> Panel<'a> {
        View::new(self.clone(), AutomatonRole::Input(side)).panel(title, Showing::all())
    }

    fn why(&self, fact: &Link, side: usize) -> Option<Vec<Line>> {
        View::new(self.clone(), AutomatonRole::Input(side)).why_given(fact)
    }

    fn overview(&self, _: &Limits) -> Line {
        Line::default()
    }

    fn picture<'a>(&self, _: &Limits) -> Result<Panel<'a>, Refusal> {
        Ok(self.panel(String::new(), 0))
    }

    fn json(&self) -> Value {
        json::automaton(self)
    }

    fn fits_in_summary(&self) -> bool {
        false
    }

    fn to_automaton(&self, _: &Limits) -> Result<Arc<FiniteAutomaton>, Refusal> {
        Ok(self.clone())
    }

    fn to_expression(&self, limits: &Limits) -> Result<Arc<Expression>, Refusal> {
        Ok(Arc::new(arden::solve(self, limits)?.expression(self)))
    }

    fn to_grammar(&self, _: &Limits) -> Result<Arc<Grammar>, Refusal> {
        Ok(Arc::new(linear::to_grammar(self).grammar))
    }
}
