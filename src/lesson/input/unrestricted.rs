//! A grammar of type 0 or 1 as an input.

use super::{InputKind, Need};
use crate::figure::Panel;
use crate::lesson::given::{labelled_names, why_production};
use crate::lesson::voice::GrammarFact;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::grammar::print_unrestricted;
use crate::notation::signs::shown;
use crate::theory::Word;
use crate::theory::grammar::Grammar;
use crate::theory::grammar::unrestricted::Unrestricted;
use crate::theory::limits::Limits;
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::wording::{Ink, Line, Link, Span, Tone, phrase, say, text};
use serde_json::Value;
use std::sync::Arc;

impl InputKind for Arc<Unrestricted> {
    fn meets(&self, need: Need) -> bool {
        match need {
            Need::AnyGrammar => true,
            Need::ContextFreeGrammar | Need::Regular | Need::Comparable | Need::Scanner => false,
        }
    }

    fn first_method(&self) -> &'static Method {
        &methods::CLASSIFY
    }

    fn panel<'a>(&self, title: String, _side: usize) -> Panel<'a> {
        let terminals = self.terminals();
        let mut lines = vec![labelled_names(phrase!("terminals"), terminals.clone())];
        for (id, rule) in self.rules() {
            let left = inked_side(self.spell(&rule.left), &terminals);
            let right = inked_side(self.spell(&rule.right), &terminals);
            lines.push(text![
                Span::new(format!("{id} "), Tone::Dim),
                Span::fact(text![left, " → ", right], GrammarFact::Production(id)),
            ]);
        }
        Panel::new(title, lines)
    }

    fn why(&self, fact: &Link, _side: usize) -> Option<Vec<Line>> {
        why_production(fact)
    }

    fn overview(&self, _: &Limits) -> Line {
        Line::default()
    }

    fn picture<'a>(&self, _: &Limits) -> Result<Panel<'a>, Refusal> {
        Err(Refusal::unsuited(say!(
            "only a regular grammar has a picture of its own, and this one has several symbols on a left side"
        )))
    }

    fn json(&self) -> Value {
        print_unrestricted(self).trim_end().into()
    }

    fn fits_in_summary(&self) -> bool {
        false
    }

    fn to_automaton(&self, _: &Limits) -> Result<Arc<FiniteAutomaton>, Refusal> {
        Err(not_regular())
    }

    fn to_expression(&self, _: &Limits) -> Result<Arc<Expression>, Refusal> {
        Err(not_regular())
    }

    fn to_grammar(&self, _: &Limits) -> Result<Arc<Grammar>, Refusal> {
        Err(Refusal::unsuited(say!(
            "this needs a context-free grammar, with one nonterminal on each left side, but this grammar has several symbols on one"
        )))
    }
}

/// One side of a production.
fn inked_side(names: Word, terminals: &Word) -> Line {
    if names.is_empty() {
        return "ε".into();
    }
    let mut symbols = Vec::new();
    for name in &names {
        let ink = if terminals.contains(name) {
            Ink::Terminal
        } else {
            Ink::Nonterminal
        };
        symbols.push(Span::inked(shown(name), ink));
    }
    Line::joined(symbols, " ")
}

fn not_regular() -> Refusal {
    Refusal::unsuited(say!(
        "this method needs an automaton, an expression or a regular grammar, but this is a grammar with several symbols on a left side"
    ))
}
