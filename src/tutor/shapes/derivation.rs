//! A derivation as an answer. Each step is checked against the form before it, so any right one is right.

use crate::lesson::voice::Voice;
use crate::notation::answers::derivation::TypedStep;
use crate::notation::signs::spelt;
use crate::theory::grammar::tree::DerivationOrder;
use crate::theory::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::tutor::mark::{Aspect, Spot, quoted};
use crate::tutor::{Flaw, Mark, Tick};
use crate::wording::{Line, say};

pub(crate) fn print(
    grammar: &Grammar,
    order: DerivationOrder,
    productions: &[ProductionId],
) -> String {
    let forms: Vec<_> = order
        .forms(grammar, productions)
        .map(|form| spelt(grammar.spell(form)))
        .collect();
    forms.join(" ⇒ ")
}

/// What a derivation or a tree has to reach.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    /// None if any word will do.
    pub word: Option<&'a [TerminalId]>,
    /// How many steps the model answer takes.
    pub steps: usize,
}

impl Goal<'_> {
    /// Gives credit for the sound steps, against those that are wrong or still to be taken.
    pub(super) fn weigh(self, mark: &mut Mark, sound: usize, last_form: &[Symbol]) {
        let unexpanded = last_form
            .iter()
            .filter(|symbol| symbol.nonterminal().is_some())
            .count();
        let standing = sound.min(self.steps.saturating_sub(unexpanded.max(1)));
        mark.weigh(standing, mark.flaws.len().max(self.steps - standing));
    }

    /// Whether the terminals of a form leave it any chance of becoming the word.
    pub(super) fn is_in_reach(self, form: &[Symbol]) -> bool {
        let Some(word) = self.word else {
            return true;
        };
        let terminals: Vec<TerminalId> =
            form.iter().filter_map(|symbol| symbol.terminal()).collect();
        if terminals.len() == form.len() {
            return terminals == word;
        }
        let opening = form.iter().map_while(|symbol| symbol.terminal()).count();
        let closing = form
            .iter()
            .rev()
            .map_while(|symbol| symbol.terminal())
            .count();
        terminals.len() <= word.len()
            && word.starts_with(&terminals[..opening])
            && word.ends_with(&terminals[terminals.len() - closing..])
    }
}

/// Without an order any nonterminal may be rewritten.
pub(crate) fn compare(
    voice: &Voice,
    steps: &[TypedStep],
    order: Option<DerivationOrder>,
    goal: Goal<'_>,
) -> Mark {
    let grammar = &voice.grammar;
    let start = [Symbol::from(grammar.start())];
    let mut mark = Mark::default();
    let mut sound = 0;
    let mut form = &start[..];
    // The form before the last one, if the last step was wrong.
    let mut before_the_slip: Option<&[Symbol]> = None;
    for (index, step) in steps.iter().enumerate() {
        let mut flaw = flaw_of_step(voice, form, step, order, index + 1);
        // A form that is miscopied spoils the step into it and the step out of it. That is one slip.
        if flaw.is_some()
            && before_the_slip
                .is_some_and(|before| takes_two_steps(grammar, before, &step.form, order))
        {
            flaw = None;
        }
        if flaw.is_none() && goal.is_in_reach(&step.form) {
            sound += 1;
        }
        before_the_slip = flaw.is_some().then_some(form);
        mark.check(step.at, flaw);
        form = &step.form;
    }

    // A wrong step is why the word is missed, if there is one, so that is not charged again.
    let is_word = DerivationOrder::Leftmost.position(form).is_none();
    if mark.ticked(Tick::Wrong) == 0 || !(is_word || before_the_slip.is_some()) {
        mark.flaws.extend(flaw_of_end(voice, form, goal.word));
    }
    let last_form = if before_the_slip.is_some() { &[] } else { form };
    goal.weigh(&mut mark, sound, last_form);
    mark
}

/// The production that turns one form into the other at this position.
pub(super) fn rewriting_at(
    grammar: &Grammar,
    before: &[Symbol],
    after: &[Symbol],
    position: usize,
) -> Option<ProductionId> {
    let head = before[position].nonterminal()?;
    let body_length = (after.len() + 1).checked_sub(before.len())?;
    let body = &after[position..position + body_length];
    let production = grammar
        .alternatives(head)
        .iter()
        .find(|&&id| grammar.body(id) == body)?;
    let keeps_the_rest =
        after.starts_with(&before[..position]) && after.ends_with(&before[position + 1..]);
    keeps_the_rest.then_some(*production)
}

/// The places at which a step in this order may rewrite.
fn positions(form: &[Symbol], order: Option<DerivationOrder>) -> Vec<usize> {
    match order {
        Some(order) => order.position(form).into_iter().collect(),
        None => (0..form.len()).collect(),
    }
}

/// The productions by which one step in this order leads from one form to the other.
fn rewritings(
    grammar: &Grammar,
    before: &[Symbol],
    after: &[Symbol],
    order: Option<DerivationOrder>,
) -> Vec<ProductionId> {
    positions(before, order)
        .into_iter()
        .filter_map(|position| rewriting_at(grammar, before, after, position))
        .collect()
}

fn takes_two_steps(
    grammar: &Grammar,
    before: &[Symbol],
    after: &[Symbol],
    order: Option<DerivationOrder>,
) -> bool {
    const LONGEST_FORM: usize = 60;
    if before.len() > LONGEST_FORM {
        return false;
    }
    for position in positions(before, order) {
        let Some(head) = before[position].nonterminal() else {
            continue;
        };
        for &production in grammar.alternatives(head) {
            let between = [
                &before[..position],
                grammar.body(production),
                &before[position + 1..],
            ]
            .concat();
            if !rewritings(grammar, &between, after, order).is_empty() {
                return true;
            }
        }
    }
    false
}

fn flaw_of_step(
    voice: &Voice,
    before: &[Symbol],
    step: &TypedStep,
    order: Option<DerivationOrder>,
    number: usize,
) -> Option<Flaw> {
    let grammar = &voice.grammar;
    let form = voice.string(before);
    // The step has to keep the order that is asked for, and the one that the student claims for it.
    let broken_order = [order, step.order]
        .into_iter()
        .flatten()
        .find(|&order| rewritings(grammar, before, &step.form, Some(order)).is_empty());
    let used = rewritings(grammar, before, &step.form, None);

    let fault = if let Some(named) = step.production.filter(|named| !used.contains(named)) {
        say!(
            "{production} does not make this step from {form}.",
            production = voice.production(named),
            form
        )
    } else if used.is_empty() {
        say!(
            "No single production turns {form} into {next}.",
            form,
            next = voice.string(&step.form)
        )
    } else {
        match broken_order? {
            DerivationOrder::Leftmost => say!(
                "It does not rewrite the leftmost nonterminal of {form}.",
                form
            ),
            DerivationOrder::Rightmost => say!(
                "It does not rewrite the rightmost nonterminal of {form}.",
                form
            ),
        }
    };

    let position = order
        .or(step.order)
        .unwrap_or(DerivationOrder::Leftmost)
        .position(before);
    let fix = match position.and_then(|position| before[position].nonterminal()) {
        Some(head) => {
            let productions = grammar
                .alternatives(head)
                .iter()
                .map(|&id| voice.production(id));
            say!(
                "In {form}, use {productions}.",
                form = voice.string(before),
                productions = Line::either(productions)
            )
        }
        None => say!("Stop there: no nonterminal is left."),
    };
    Some(Flaw::new(Spot::Step(number), fault, fix).told_at_once())
}

fn flaw_of_end(voice: &Voice, last: &[Symbol], word: Option<&[TerminalId]>) -> Option<Flaw> {
    let terminals: Option<Vec<TerminalId>> = last.iter().map(|symbol| symbol.terminal()).collect();
    let form = voice.string(last);
    let (fault, fix) = match word {
        None if terminals.is_none() => (
            say!(
                "The derivation ends in {form}, which still has a nonterminal.",
                form
            ),
            say!("Go on until only terminals are left."),
        ),
        Some(word) if terminals.as_deref() != Some(word) => {
            let word = quoted(&voice.grammar.spell(word.iter().copied()));
            (
                say!(
                    "The derivation ends in {form}, and should end in {word}.",
                    form,
                    word
                ),
                say!("Go on, or go back, until the form is {word}.", word),
            )
        }
        None | Some(_) => return None,
    };
    Some(Flaw::of_whole(Aspect::End, fault, fix).told_at_once())
}
