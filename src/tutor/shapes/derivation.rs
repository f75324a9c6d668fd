//! A derivation as an answer. Each step is checked against the form before it, so any right one is right.

use crate::lesson::voice::Voice;
use crate::notation::answers::derivation::Forms;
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

/// Without an order any nonterminal may be rewritten, and without a word any word may come out.
pub(crate) fn compare(
    voice: &Voice,
    typed: &Forms,
    order: Option<DerivationOrder>,
    word: Option<&[TerminalId]>,
) -> Mark {
    // The start symbol need not be written.
    let start = [Symbol::from(voice.grammar.start())];
    let steps = match typed.split_first() {
        Some(((first, _), rest)) if *first == start => rest,
        _ => &typed[..],
    };

    let mut mark = Mark::default();
    let mut form = &start[..];
    for (index, (next, at)) in steps.iter().enumerate() {
        mark.check(*at, flaw_of_step(voice, form, next, order, index + 1));
        form = next;
    }

    match flaw_of_end(voice, form, word) {
        None => mark.tally(mark.ticked(Tick::Right), steps.len()),
        Some(flaw) => {
            mark.flaws.push(flaw);
            mark.tally(mark.ticked(Tick::Right), 2 * steps.len());
        }
    }
    mark
}

fn rewrites_at(grammar: &Grammar, before: &[Symbol], after: &[Symbol], position: usize) -> bool {
    let Some(head) = before[position].nonterminal() else {
        return false;
    };
    let body = after
        .strip_prefix(&before[..position])
        .and_then(|rest| rest.strip_suffix(&before[position + 1..]));
    grammar
        .alternatives(head)
        .iter()
        .any(|&id| Some(grammar.body(id)) == body)
}

fn flaw_of_step(
    voice: &Voice,
    before: &[Symbol],
    after: &[Symbol],
    order: Option<DerivationOrder>,
    step: usize,
) -> Option<Flaw> {
    let grammar = &voice.grammar;
    let is_some_step =
        (0..before.len()).any(|position| rewrites_at(grammar, before, after, position));
    let due = order.and_then(|order| order.position(before));
    let is_right = match due {
        Some(position) => rewrites_at(grammar, before, after, position),
        None => is_some_step,
    };
    if is_right {
        return None;
    }

    let form = voice.string(before);
    let fault = match order {
        Some(DerivationOrder::Leftmost) if is_some_step => say!(
            "It does not rewrite the leftmost nonterminal of {form}.",
            form
        ),
        Some(DerivationOrder::Rightmost) if is_some_step => say!(
            "It does not rewrite the rightmost nonterminal of {form}.",
            form
        ),
        _ => say!(
            "No single production turns {form} into {next}.",
            form,
            next = voice.string(after)
        ),
    };
    let position = due.or(DerivationOrder::Leftmost.position(before));
    let fix = match position.and_then(|position| before[position].nonterminal()) {
        Some(head) => {
            let productions = grammar
                .alternatives(head)
                .iter()
                .map(|&id| voice.production(id));
            say!(
                "In {form}, use {productions}.",
                form,
                productions = Line::either(productions)
            )
        }
        None => say!("Stop there: no nonterminal is left."),
    };
    Some(Flaw::new(Spot::Step(step), fault, fix))
}

fn flaw_of_end(voice: &Voice, last: &[Symbol], word: Option<&[TerminalId]>) -> Option<Flaw> {
    let terminals: Option<Vec<TerminalId>> = last.iter().map(|symbol| symbol.terminal()).collect();
    let form = voice.string(last);
    match word {
        None if terminals.is_none() => Some(Flaw::of_whole(
            Aspect::End,
            say!(
                "The derivation ends in {form}, which still has a nonterminal.",
                form
            ),
            say!("Go on until only terminals are left."),
        )),
        Some(word) if terminals.as_deref() != Some(word) => {
            let word = quoted(&voice.grammar.spell(word.iter().copied()));
            Some(Flaw::of_whole(
                Aspect::End,
                say!(
                    "The derivation ends in {form}, and should end in {word}.",
                    form,
                    word
                ),
                say!("Go on, or go back, until the form is {word}.", word),
            ))
        }
        _ => None,
    }
}

/// Several leftmost derivations, marked one by one.
pub(crate) struct Several {
    pub mark: Mark,
    /// The forms of each one that is right, after the start symbol. No derivation is in it twice.
    pub right: Vec<Vec<Vec<Symbol>>>,
}

pub(crate) fn compare_several(
    voice: &Voice,
    derivations: &[Forms],
    word: Option<&[TerminalId]>,
) -> Several {
    let start = [Symbol::from(voice.grammar.start())];
    let mut several = Several {
        mark: Mark::default(),
        right: Vec::new(),
    };
    for (index, typed) in derivations.iter().enumerate() {
        let mark = compare(voice, typed, Some(DerivationOrder::Leftmost), word);
        let forms: Vec<_> = typed
            .iter()
            .map(|(form, _)| form.clone())
            .skip_while(|form| *form == start)
            .collect();
        if mark.is_right() && !several.right.contains(&forms) {
            several.right.push(forms);
        }
        for mut flaw in mark.flaws {
            let step = if let Spot::Step(step) = flaw.place {
                Some(step)
            } else {
                None
            };
            flaw.place = Spot::Derivation {
                number: index + 1,
                step,
            };
            several.mark.flaws.push(flaw);
        }
        several.mark.ticks.extend(mark.ticks);
    }
    several
}
