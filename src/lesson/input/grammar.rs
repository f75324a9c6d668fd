//! A context-free grammar as an input.

use super::{InputKind, Need};
use crate::figure::{Block, List, Panel, Row};
use crate::lesson::given::{labelled_names, why_production};
use crate::lesson::lr::class_badges;
use crate::lesson::voice::Voice;
use crate::lesson::{Conventions, Given, Method, Refusal, json, methods};
use crate::notation::grammar::{directive, production};
use crate::notation::signs::{shown, spelt};
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::regular::linear::{self, Side};
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::wording::{Ink, Line, Link, Span, Tone, phrase, say, say_counted, text};
use serde_json::Value;
use std::sync::Arc;

const TERMINALS_IN_A_LINE: usize = 40;

impl InputKind for Arc<Grammar> {
    fn meets(&self, need: Need) -> bool {
        match need {
            Need::ContextFreeGrammar | Need::AnyGrammar | Need::Comparable => true,
            Need::Scanner => false,
            Need::Regular => linear::side(self).is_some(),
        }
    }

    fn first_method(&self) -> &'static Method {
        if self.levels().is_empty() {
            return &methods::SLR;
        }
        // Precedence is declared for yacc, whose method this is.
        &methods::LALR
    }

    fn panel<'a>(&self, title: String, side: usize) -> Panel<'a> {
        // The productions of a second input are not facts of the lesson.
        let voice = Voice {
            is_given: side == 0,
            ..Voice::new(self, Conventions::default())
        };
        grammar_panel(title, voice, ProductionZero::Hidden)
    }

    fn why(&self, fact: &Link, _side: usize) -> Option<Vec<Line>> {
        why_production(fact)
    }

    fn overview(&self, limits: &Limits) -> Line {
        class_badges(self, limits)
    }

    fn picture<'a>(&self, limits: &Limits) -> Result<Panel<'a>, Refusal> {
        if !self.meets(Need::Regular) {
            return Err(Refusal::unsuited(say!(
                "only a regular grammar has a picture of its own; the methods lr0 and derive draw its automaton and its trees"
            )));
        }
        self.to_automaton(limits)?.picture(limits)
    }

    fn json(&self) -> Value {
        json::grammar(self)
    }

    fn fits_in_summary(&self) -> bool {
        false
    }

    fn to_automaton(&self, limits: &Limits) -> Result<Arc<FiniteAutomaton>, Refusal> {
        let made = linear::to_automaton(self, linear_side(self)?, limits)?;
        Ok(Arc::new(made.automaton))
    }

    fn to_expression(&self, limits: &Limits) -> Result<Arc<Expression>, Refusal> {
        self.to_automaton(limits)?.to_expression(limits)
    }

    fn to_grammar(&self, _: &Limits) -> Result<Arc<Grammar>, Refusal> {
        Ok(self.clone())
    }
}

/// Only the LR methods speak of S' → S.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lesson) enum ProductionZero {
    Shown,
    Hidden,
}

/// The terminals, then the productions with their numbers.
pub(in crate::lesson) fn grammar_panel<'a>(
    title: String,
    voice: Voice,
    zero: ProductionZero,
) -> Panel<'a> {
    let is_given = voice.is_given;
    let count = voice.grammar.production_count();

    // The terminals are in the block of production 0, so that a production's block has its number.
    let block = move |index: usize| {
        if index == 0 {
            return first_block(voice.clone(), zero);
        }
        vec![numbered_production(&voice, ProductionId::new(index))].into()
    };
    let size = say_counted!(count, "{count} production", "{count} productions");
    let panel = Panel::new(title, List::new(count + 1, block)).aside(size);
    if !is_given {
        return panel;
    }
    panel.locating(|fact| Given::production(fact).map(ProductionId::index))
}

pub(crate) fn numbered_production(voice: &Voice, id: ProductionId) -> Line {
    let digits = voice.grammar.production_count().to_string().len();
    let number = Span::new(format!("{:>digits$} ", id.index()), Tone::Dim);
    let mut line = text![number, voice.production(id)];
    if let Some(rank) = voice.grammar.ranked_as(id) {
        line.push(text![
            Span::new("  %prec ", Tone::Dim),
            Span::inked(shown(rank), Ink::Terminal)
        ]);
    }
    line
}

/// The terminals and the declared precedence.
pub(crate) fn declarations(voice: Voice) -> Vec<Line> {
    let block = first_block(voice, ProductionZero::Hidden);
    (0..block.len).map(|row| block.line(row)).collect()
}

/// The terminals, in as many lines as they need, the declared precedence, and then production 0 if it is shown.
fn first_block<'a>(voice: Voice, zero: ProductionZero) -> Block<'a> {
    let terminal_count = voice.grammar.terminals().len();
    let terminal_lines = terminal_count.div_ceil(TERMINALS_IN_A_LINE).max(1);
    let declared_lines = terminal_lines + voice.grammar.levels().len();
    let row = move |line: usize| {
        if line == declared_lines {
            return Row::from(numbered_production(&voice, ProductionId::AUGMENTED));
        }
        if line >= terminal_lines {
            let level = &voice.grammar.levels()[line - terminal_lines];
            let keyword = format!("%{} ", directive(level.associativity));
            let names = Span::inked(spelt(&level.names), Ink::Terminal);
            return Row::from(text![Span::new(keyword, Tone::Dim), names]);
        }
        let on_line = voice
            .grammar
            .terminals()
            .skip(line * TERMINALS_IN_A_LINE)
            .take(TERMINALS_IN_A_LINE);
        let names = voice.grammar.spell(on_line);
        if line == 0 {
            return Row::from(labelled_names(phrase!("terminals"), names));
        }
        Row::from(Line::from(Span::inked(spelt(names), Ink::Terminal)))
    };
    Block {
        len: match zero {
            ProductionZero::Shown => declared_lines + 1,
            ProductionZero::Hidden => declared_lines,
        },
        row: Box::new(row),
        text_width: 0,
        new: None,
    }
}

/// The side on which a regular grammar is linear. Any other is refused, with the productions that are to blame.
pub(in crate::lesson) fn linear_side(grammar: &Grammar) -> Result<Side, Refusal> {
    let not_right = linear::offender(grammar, Side::Right);
    let not_left = linear::offender(grammar, Side::Left);
    let cause = match (not_right, not_left) {
        (None, _) => return Ok(Side::Right),
        (_, None) => return Ok(Side::Left),
        (Some(one), Some(other)) if one == other => say!(
            "this method needs a regular grammar, which is right-linear or left-linear; {production} is neither",
            production = production(grammar, one),
        ),
        (Some(one), Some(other)) => say!(
            "this method needs a regular grammar, which is right-linear or left-linear; {one} is not right-linear, and {other} is not left-linear",
            one = production(grammar, one),
            other = production(grammar, other),
        ),
    };
    Err(Refusal::unsuited(cause))
}
