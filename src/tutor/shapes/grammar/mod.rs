//! A grammar as an answer: right if it has the form asked for and the same language, whatever its names.

mod counterparts;
mod credit;
mod exact;
mod form;
mod language;
mod mending;
mod named;
mod start;

use crate::lesson::grammar::derive;
use crate::lesson::{Lesson, Request};
use crate::notation::answers::grammar;
use crate::notation::{Document, Fault, Piece};
use crate::theory::Word;
use crate::theory::grammar::{Draft, Grammar};
use crate::theory::limits::Limits;
use crate::theory::parsing::comparison::{Comparison, compare};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::language::too_large;
use crate::tutor::{Flaw, Mark};
use crate::wording::say;
use credit::Shortfall;
use language::{Evidence, Finding};
use mending::Mending;
use named::Edit;
use std::sync::Arc;

pub(crate) use exact::mark_productions;
pub(crate) use form::Form;
pub(crate) use named::NamedProduction;
pub(crate) use start::starting_at;

/// The work that one search among a grammar's words may take.
pub(crate) const BUDGET: usize = 6_000_000;
/// An answer that needs more edits than this is not nearly right, and they would only point the way to the key.
const MOST_EDITS_TO_POINT_AT: usize = 3;
/// Where the form is the whole point, the right language alone earns no more than this.
const MOST_WITHOUT_THE_FORM: f64 = 0.5;

/// A draft with the grammar's symbols, and with all its productions but the ε-productions.
pub(crate) fn without_empty_bodies(grammar: &Grammar) -> Draft {
    let mut draft = Draft::with_symbols_of(grammar);
    for (_, production) in grammar.productions() {
        if !production.body.is_empty() {
            draft.add(production.head, production.body.clone());
        }
    }
    draft
}

/// Whether no short word tells the two apart.
pub(crate) fn agrees(one: &Grammar, other: &Grammar, limits: &Limits) -> bool {
    compare(one, other, BUDGET / 4, limits)
        .is_ok_and(|outcome| !matches!(outcome, Comparison::Differ(..)))
}

/// What a question wants of a grammar.
pub(crate) struct Wanted {
    /// One right answer.
    pub key: Arc<Grammar>,
    pub form: Form,
    /// The grammar that the student starts from. There is none in a design.
    pub given: Option<Arc<Grammar>>,
    /// The terminals of the exercise. The key need not have them all.
    pub terminals: Word,
}

impl Wanted {
    /// The mark, and the grammar as it was taken.
    pub fn mark(&self, answer: Piece<'_>, limits: &Limits) -> Result<(Mark, Arc<Grammar>), Fault> {
        let mut mark = Mark::default();
        let answer = self.read(answer, &mut mark, limits)?;
        let mut other_flaws = self.form.flaws(&answer, limits).map_err(too_large)?;
        let has_the_form = other_flaws.is_empty();
        if has_the_form {
            other_flaws = self.undefined_nonterminals(&answer);
            mark.product = Some(Document::Grammar(answer.clone()));
        }

        let mut shortfall = Shortfall {
            answer: &answer,
            mending: None,
            other_flaws: other_flaws.len(),
        };
        let mending;
        match language::examine(&answer, &self.key, limits)? {
            Finding::Same(remark) => mark.remark(remark),
            Finding::Different(evidence) => {
                mending = mending::mend(
                    &answer,
                    &self.key,
                    self.form,
                    evidence.sample.clone(),
                    limits,
                );
                // A flaw that goes when the language is mended is part of the same slip.
                let left = self.form.count_flaws(&mending.mended, limits);
                shortfall.other_flaws = shortfall.other_flaws.min(left);
                shortfall.mending = Some(&mending);
                mark.flaws = flaws_of_language(&evidence, &mending, has_the_form && left > 0);
                if let Some(sample) = evidence.sample {
                    mark.replay = replay(&answer, &sample.word, limits);
                    mark.word = Some(sample.word);
                }
            }
        }
        mark.flaws.extend(other_flaws);

        if !mark.is_right() {
            mark.credit = match &self.given {
                Some(given) => shortfall.credit_as_rewriting(given, &self.key, limits),
                None => shortfall.credit_as_design(&self.key, limits),
            };
            if !has_the_form && shortfall.other_flaws > 0 && !self.form.is_mended_piecemeal() {
                mark.credit = mark.credit.min(MOST_WITHOUT_THE_FORM);
            }
        } else if self.form == Form::Unambiguous {
            mark.remark(say!(
                "No short word has two trees. That is a test, not a proof."
            ));
        }
        Ok((mark, answer))
    }

    fn read(
        &self,
        answer: Piece<'_>,
        mark: &mut Mark,
        limits: &Limits,
    ) -> Result<Arc<Grammar>, Fault> {
        let typed = grammar::read(answer, &self.terminals)?;
        mark.remarks = typed.notes;
        if let Some(start) = typed.named_start {
            return Ok(Arc::new(start::starting_at(&typed.grammar, start)));
        }
        let Some(restarted) = start::with_likelier_start(&typed.grammar, &self.key, limits) else {
            return Ok(typed.grammar);
        };
        mark.remark(say!(
            "{start} was taken for the start symbol.",
            start = restarted.name(restarted.start())
        ));
        Ok(Arc::new(restarted))
    }

    /// A rewriting may leave a nonterminal of the given grammar without productions. Any other is a slip.
    fn undefined_nonterminals(&self, answer: &Grammar) -> Vec<Flaw> {
        let mut flaws = Vec::new();
        for nonterminal in answer.nonterminals().skip(1) {
            let name = answer.name(nonterminal);
            let is_given = self
                .given
                .as_ref()
                .is_some_and(|given| given.symbol(name).is_some());
            if answer.alternatives(nonterminal).is_empty() && !is_given {
                let fault = say!("{name} stands in a body, but it has no production.", name);
                let fix = say!(
                    "Give {name} its productions, or take out the bodies that have it.",
                    name
                );
                flaws.push(Flaw::new(Spot::Variable(name.to_owned()), fault, fix).told_at_once());
            }
        }
        flaws
    }
}

/// The evidence, at the place of the first edit, and then the other edits.
fn flaws_of_language(evidence: &Evidence, mending: &Mending, spoils_the_form: bool) -> Vec<Flaw> {
    if mending.edits.is_empty() || mending.edits.len() > MOST_EDITS_TO_POINT_AT {
        let (place, fix) = match &evidence.sample {
            Some(sample) if sample.is_inside => (
                Spot::Word(sample.word.clone()),
                say!(
                    "Try to derive that word in your grammar, and add the production that you miss."
                ),
            ),
            Some(sample) => (
                Spot::Word(sample.word.clone()),
                say!(
                    "Derive that word in your grammar, and find the production that should not be there."
                ),
            ),
            None => (
                Spot::Whole(Aspect::Productions),
                say!(
                    "A language is infinite just when a nonterminal derives itself with terminals beside it."
                ),
            ),
        };
        return vec![Flaw::new(place, evidence.told.clone(), fix).told_at_once()];
    }

    let mut flaws: Vec<Flaw> = mending.edits.iter().map(flaw_mended_by).collect();
    let first = &mut flaws[0];
    first.nudge = Some(evidence.told.clone());
    first.fault = first.fault.clone().then(evidence.told.clone());
    if spoils_the_form {
        first.fix.add_sentence(say!(
            "Then bring the grammar back to the form that is asked for."
        ));
    }
    flaws
}

fn flaw_mended_by(edit: &Edit) -> Flaw {
    let flaw = match edit {
        Edit::Add(to) => Flaw::new(
            Spot::Variable(to.head.clone()),
            say!("One of its productions is missing."),
            say!("Add {production}.", production = to.shown()),
        ),
        Edit::Drop(from) => Flaw::new(
            Spot::Production(from.shown()),
            say!("This production should not be there."),
            say!("Take {production} out.", production = from.shown()),
        ),
        Edit::Change { from, to } => Flaw::new(
            Spot::Production(from.shown()),
            say!("This production has to change."),
            say!(
                "Write {right} in place of {wrong}.",
                right = to.shown(),
                wrong = from.shown()
            ),
        ),
    };
    flaw.told_at_once()
}

fn replay(answer: &Arc<Grammar>, word: &[String], limits: &Limits) -> Option<Arc<Lesson>> {
    let request = Request {
        word: Some(word.to_vec()),
        limits: limits.clone(),
        ..Request::of(Document::Grammar(answer.clone()))
    };
    derive::teach(&request).ok().map(Arc::new)
}
