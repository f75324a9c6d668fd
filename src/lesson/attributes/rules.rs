//! The rules as sentences and figures name them, and the first chapter, which lists them.

use crate::figure::{Block, List, Panel, Row};
use crate::lesson::given::why_production;
use crate::lesson::json::{self, Json};
use crate::lesson::voice::{GrammarFact, Voice};
use crate::lesson::{Chapter, Given, declarations};
use crate::notation::attributes::{print_production, print_reference, print_rule};
use crate::theory::attributes::{AttributeId, Definition, Owner, Reference, RuleId};
use crate::theory::grammar::{ProductionId, Symbol};
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say, text};
use std::sync::Arc;

/// A longer production does not push the rules of all others to the right.
const WIDEST_LINED_UP: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RuleFact(pub RuleId);

#[derive(Clone)]
pub(super) struct Rules {
    pub voice: Voice,
    pub definition: Arc<Definition>,
}

impl Rules {
    /// With its occurrences numbered as the rules have them: `E → E1 + T`.
    pub fn production(&self, id: ProductionId) -> Span {
        let printed = print_production(&self.definition, &self.voice.grammar, id);
        self.voice.leading_to(printed, id)
    }

    pub fn rule(&self, id: RuleId) -> Span {
        let printed = print_rule(&self.definition, &self.voice.grammar, id);
        Span::fact(printed, RuleFact(id))
    }

    /// `E1.v`, as a rule of this production has it.
    pub fn reference(&self, production: ProductionId, reference: &Reference) -> String {
        print_reference(&self.definition, &self.voice.grammar, production, reference)
    }

    /// `E.v`, for any E.
    pub fn attribute(&self, symbol: Symbol, attribute: AttributeId) -> Line {
        text![
            self.voice.symbol(symbol),
            ".",
            self.definition.name(attribute)
        ]
    }
}

pub(super) struct GivenRules(pub Rules);

impl GivenRules {
    fn numbered_production(&self, id: ProductionId) -> Line {
        let digits = self.0.voice.grammar.production_count().to_string().len();
        let number = Span::new(format!("{:>digits$} ", id.index()), Tone::Dim);
        text![number, self.0.production(id)]
    }

    /// The production, and beside it one rule on each row.
    fn block(&self, production: ProductionId, width: usize) -> Block<'_> {
        let mut text = self.numbered_production(production);
        let mut rows = Vec::new();
        for index in 0..self.0.definition.rules(production).len() {
            let id = RuleId { production, index };
            rows.push(Row::Text {
                text: std::mem::take(&mut text),
                remark: Line::from(self.0.rule(id)).and(self.place_of_action(id)),
            });
        }
        if rows.is_empty() {
            rows.push(Row::from(text));
        }
        Block::of_rows(rows, width)
    }

    /// Where an action stands, unless that is the end of its body.
    fn place_of_action(&self, id: RuleId) -> Option<Line> {
        let rule = self.0.definition.rule(id);
        let body = self.0.voice.grammar.body(id.production);
        if rule.target().is_some() || rule.position == body.len() {
            return None;
        }
        let rest = self.0.voice.string(&body[rule.position..]);
        Some(text!["  ", say!("before {rest}", rest)].toned(Tone::Dim))
    }

    fn why_rule(&self, id: RuleId) -> Line {
        let production = self.0.production(id.production);
        let target = self.0.definition.rule(id).target();
        match target.map(|target| target.owner) {
            Some(Owner::Head) => say!(
                "This rule was given with {production}. It defines an attribute of the head, at each node that has this production.",
                production
            ),
            Some(Owner::Body(_)) => say!(
                "This rule was given with {production}. It defines an attribute of a child, under each node that has this production.",
                production
            ),
            None => say!(
                "This action was given with {production}. It runs when a walk of the tree from the left comes to its place.",
                production
            ),
        }
    }
}

impl Chapter for GivenRules {
    fn name(&self) -> Phrase {
        phrase!("Given")
    }

    fn panels(&self, _done: usize) -> Vec<Panel<'_>> {
        let grammar = &self.0.voice.grammar;
        let mut width = 0;
        for (id, _) in grammar.productions() {
            let needed = self.numbered_production(id).width();
            if needed <= WIDEST_LINED_UP {
                width = width.max(needed);
            }
        }

        // The declarations are block 0, so that a production's block has its number.
        let list = List::new(grammar.production_count() + 1, move |index| {
            if index == 0 {
                return Block::from(declarations(self.0.voice.clone()));
            }
            self.block(ProductionId::new(index), width)
        });
        let locate = |fact: &Link| match fact.fact() {
            Some(RuleFact(rule)) => Some(rule.production.index()),
            None => Given::production(fact).map(ProductionId::index),
        };
        vec![Panel::new(self.name(), list).locating(locate)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        match fact.fact() {
            Some(&RuleFact(id)) => Some(vec![self.why_rule(id)]),
            None => why_production(fact),
        }
    }

    /// A rule lights its production.
    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(RuleFact(rule)) = fact.fact() else {
            return Vec::new();
        };
        vec![Link::new(GrammarFact::Production(rule.production))]
    }

    fn json(&self, json: &mut Json) {
        json.insert("grammar".to_owned(), json::grammar(&self.0.voice.grammar));
    }
}
