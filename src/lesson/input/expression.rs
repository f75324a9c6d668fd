//! A regular expression as an input.

use super::{InputKind, Need};
use crate::figure::Panel;
use crate::lesson::given::labelled_names;
use crate::lesson::regular::syntax;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::expression::{print, print_part, symbol};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::wording::{Line, Link, phrase};
use serde_json::Value;
use std::sync::Arc;

/// How many characters of a huge expression are shown.
const LONGEST_SHOWN: usize = 4000;

impl InputKind for Arc<Expression> {
    fn meets(&self, need: Need) -> bool {
        match need {
            Need::Regular | Need::Comparable => true,
            Need::ContextFreeGrammar | Need::AnyGrammar | Need::Scanner => false,
        }
    }

    fn first_method(&self) -> &'static Method {
        &methods::THOMPSON
    }

    fn panel<'a>(&self, title: String, _side: usize) -> Panel<'a> {
        let expression = print_part(self, self.root(), LONGEST_SHOWN, &mut symbol);
        let symbols = labelled_names(phrase!("symbols"), self.alphabet.clone());
        Panel::new(title, vec![expression.into(), symbols])
    }

    /// Its panel has no facts.
    fn why(&self, _: &Link, _side: usize) -> Option<Vec<Line>> {
        None
    }

    fn overview(&self, _: &Limits) -> Line {
        Line::default()
    }

    fn picture<'a>(&self, _: &Limits) -> Result<Panel<'a>, Refusal> {
        Ok(syntax::tree_panel(self, |_, label| label))
    }

    fn json(&self) -> Value {
        print(self).trim_end().into()
    }

    fn fits_in_summary(&self) -> bool {
        true
    }

    fn to_automaton(&self, limits: &Limits) -> Result<Arc<FiniteAutomaton>, Refusal> {
        Ok(Arc::new(automaton_of(self, limits)?))
    }

    fn to_expression(&self, _: &Limits) -> Result<Arc<Expression>, Refusal> {
        Ok(self.clone())
    }

    fn to_grammar(&self, limits: &Limits) -> Result<Arc<Grammar>, Refusal> {
        self.to_automaton(limits)?.to_grammar(limits)
    }
}
