//! A scanner as an input.

use super::{InputKind, Need};
use crate::figure::Panel;
use crate::lesson::regular::view::Showing;
use crate::lesson::scanner::dfa_view;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::scanner::{head, print};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::theory::scanner::Scanner;
use crate::wording::{Ink, Line, Link, Span, Tone, say, text};
use serde_json::Value;
use std::sync::Arc;

/// The patterns stand in one column, unless that would begin further right than this.
const WIDEST_HEAD: usize = 24;

impl InputKind for Arc<Scanner> {
    fn meets(&self, need: Need) -> bool {
        match need {
            Need::Scanner => true,
            Need::ContextFreeGrammar | Need::AnyGrammar | Need::Regular | Need::Comparable => false,
        }
    }

    fn first_method(&self) -> &'static Method {
        &methods::SCAN
    }

    fn panel<'a>(&self, title: String, _side: usize) -> Panel<'a> {
        let mut heads = Vec::new();
        for rule in &self.rules {
            heads.push(Line::from(Span::inked(head(&rule.outcome), Ink::Terminal)));
        }
        let widest = heads.iter().map(Line::width).max().unwrap_or_default();
        let digits = self.rules.len().to_string().len();
        let mut lines = Vec::new();
        for (index, head) in heads.into_iter().enumerate() {
            lines.push(text![
                Span::new(format!("{:>digits$} ", index + 1), Tone::Dim),
                head.padded(widest.min(WIDEST_HEAD)),
                " = ",
                &self.rules[index].written,
            ]);
        }
        Panel::new(title, lines)
    }

    /// Its panel has no facts.
    fn why(&self, _: &Link, _side: usize) -> Option<Vec<Line>> {
        None
    }

    fn overview(&self, _: &Limits) -> Line {
        Line::default()
    }

    /// The joined DFA, in which each accepting state bears its rule's name.
    fn picture<'a>(&self, limits: &Limits) -> Result<Panel<'a>, Refusal> {
        let view = dfa_view(self, limits)?;
        Ok(view.panel(String::new(), Showing::all()))
    }

    fn json(&self) -> Value {
        print(self).trim_end().into()
    }

    fn fits_in_summary(&self) -> bool {
        false
    }

    fn to_automaton(&self, _: &Limits) -> Result<Arc<FiniteAutomaton>, Refusal> {
        Err(no_one_language())
    }

    fn to_expression(&self, _: &Limits) -> Result<Arc<Expression>, Refusal> {
        Err(no_one_language())
    }

    fn to_grammar(&self, _: &Limits) -> Result<Arc<Grammar>, Refusal> {
        Err(no_one_language())
    }
}

fn no_one_language() -> Refusal {
    Refusal::unsuited(say!(
        "this needs an automaton, an expression or a grammar, but this is a scanner, which has a language for each rule; the method scan builds its DFA"
    ))
}
