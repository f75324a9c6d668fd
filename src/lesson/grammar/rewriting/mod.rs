//! The transformations: at each step, which productions were removed and which were added.

mod panel;
mod questions;
mod sentences;

use crate::figure::Panel;
use crate::lesson::voice::GrammarFact;
use crate::lesson::{Chapter, Given, Lesson, Refusal, Request, Step, Switch, inks};
use crate::theory::grammar::rewrite::{
    EmptyWord, Goal, GrammarChange, Reason, Rewriting, RuleId, rewrite_language,
};
use crate::theory::grammar::{NonterminalId, ProductionId, shape, useful};
use crate::wording::{Line, Link, Phrase, phrase, say, say_counted};
use std::sync::Arc;

pub(in crate::lesson) fn teach(request: &Request, goal: Goal) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(title(goal), Given::one(request.input()?));
    let given = request.grammar()?;
    let drops_empty_word = request.has(Switch::DropEmptyWord)
        && matches!(goal, Goal::NoEpsilon | Goal::NormalForm)
        && useful::nullable(given).contains(given.start());
    let empty_word = if drops_empty_word {
        EmptyWord::Drop
    } else {
        EmptyWord::Keep
    };
    let rewriting = rewrite_language(given, goal, empty_word, &request.limits)?;
    let result = Arc::new(rewriting.snapshot().grammar);

    if rewriting.changes.iter().all(GrammarChange::touches_no_rule) {
        lesson.conclude(say!(
            "The grammar already has this form, so nothing changes."
        ));
    } else if drops_empty_word {
        lesson.conclude(say_counted!(
            result.production_count(),
            "The result has one production and generates the language less the empty word.",
            "The result has {count} productions and generates the language less the empty word.",
        ));
    } else {
        lesson.conclude(say_counted!(
            result.production_count(),
            "The result has one production and generates the same language.",
            "The result has {count} productions and generates the same language.",
        ));
    }

    // A clean grammar can still have a cycle, which is worth a warning.
    if goal == Goal::Clean
        && let Some(cycle) = shape::cycles(&result).first()
    {
        lesson.conclude(say!(
            "{nonterminal} derives itself, so some words have infinitely many trees. Removing ε-productions and unit productions breaks that cycle.",
            nonterminal = inks::nonterminal(result.name(cycle[0])),
        ));
    }

    lesson.yield_grammar(&result);
    RewritingChapter::new(rewriting).finish(&mut lesson);
    Ok(lesson)
}

fn title(goal: Goal) -> Phrase {
    match goal {
        Goal::Clean => phrase!("Cleaning"),
        Goal::NoEpsilon => phrase!("Removing ε-productions"),
        Goal::NoUnits => phrase!("Removing unit productions"),
        Goal::NormalForm => phrase!("Chomsky normal form"),
        Goal::NoLeftRecursion => phrase!("Removing left recursion"),
        Goal::LeftFactored => phrase!("Left factoring"),
    }
}

/// Its steps are the rewriting's changes.
pub(super) struct RewritingChapter {
    rewriting: Rewriting,
    /// Every nonterminal that there ever is, in the order in which they are shown.
    heads: Vec<NonterminalId>,
}

/// The grammar has this rule, at least for a while.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RuleFact(pub RuleId);

/// A nonterminal, at the head of its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct HeadFact(NonterminalId);

/// The search for the given productions that a rule comes from looks at no more rules than this.
const MOST_ANCESTORS: usize = 40;

impl RewritingChapter {
    pub fn new(rewriting: Rewriting) -> Self {
        Self {
            heads: rewriting.heads(),
            rewriting,
        }
    }

    /// The given productions that a rule comes from. Without a trace, they are those of the rules that it replaced.
    fn origins(&self, rule: RuleId) -> Vec<ProductionId> {
        let mut origins = Vec::new();
        let mut ancestors = vec![rule];
        let mut next = 0;
        while next < ancestors.len().min(MOST_ANCESTORS) {
            let ancestor = ancestors[next];
            next += 1;
            let Some(change) = self.rewriting.rule(ancestor).added_in else {
                origins.push(given_production(ancestor));
                continue;
            };
            let traced = self.rewriting.productions_behind(ancestor);
            if traced.is_empty() {
                let replaced = &self.rewriting.changes[change].removed;
                ancestors.extend(replaced.iter().take(MOST_ANCESTORS));
            }
            origins.extend(traced);
        }
        origins
    }

    /// Adds this chapter to a lesson, with a note wherever it departs from the course's method.
    pub fn finish(self, lesson: &mut Lesson) {
        let changes = &self.rewriting.changes;
        if changes
            .iter()
            .any(|change| change.reason == Reason::SplitEarly)
        {
            lesson.note(say!(
                "The course's order would give a body exponentially many variants, so that body was split before ε was removed."
            ));
        }
        if changes
            .iter()
            .any(|change| matches!(change.reason, Reason::LeftCorners(_)))
        {
            lesson.note(say!(
                "The course's substitutions would grow exponentially here, so the left-corner transformation was used instead."
            ));
        }
        lesson.add(self);
    }
}

/// The given productions are the first rules, but are numbered from 1.
fn given_production(rule: RuleId) -> ProductionId {
    ProductionId::new(rule.index() + 1)
}

impl Chapter for RewritingChapter {
    fn name(&self) -> Phrase {
        phrase!("Rewriting")
    }

    fn len(&self) -> usize {
        self.rewriting.changes.len()
    }

    fn step(&self, index: usize) -> Step {
        let change = &self.rewriting.changes[index];
        let step = Step::told(self.describe(change));
        match self.quiz(change) {
            Some(quiz) => step.asking(quiz.question, quiz.expected),
            None => step,
        }
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Some(&RuleFact(rule)) = fact.fact() else {
            return Vec::new();
        };
        let origins = self.origins(rule).into_iter();
        origins
            .map(|origin| Link::new(GrammarFact::Production(origin)))
            .collect()
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        vec![self.grammar_panel(done)]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        if let Some(&HeadFact(head)) = fact.fact() {
            return Some(vec![self.why_head(head)]);
        }
        let &RuleFact(rule) = fact.fact()?;
        Some(self.why_rule(rule))
    }
}
