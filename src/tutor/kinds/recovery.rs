//! Recovering a grammar from its NFA of items.

use super::{Afterwards, Kind, TopicId, grammars};
use crate::lesson::{Refusal, methods};
use crate::notation::Document;
use crate::theory::lr::LrMethod;
use crate::theory::lr::item_nfa::{RecoveryFailure, item_nfa, recover};
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn, always, lr};
use crate::tutor::shapes::grammar::mark_productions;
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static RECOVER_GRAMMAR: Kind = Kind {
    ask: "recover-grammar",
    title: phrase!("Recovering a grammar"),
    topics: &[TopicId::ViablePrefixes],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "A state that moves on X has an ε-move to each production of X. From there, the chain of moves spells the body."
    ),
    set: set_recovery,
    draw: draw_nfa,
    is_worth_asking: always,
};

fn draw_nfa(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::without_conflicts(aim, dice, LrMethod::Slr, LrSize::Small)?;
    if !lr::has_telling_items(aim, &subject.grammar) {
        return None;
    }
    let nfa = item_nfa(&subject.grammar, &aim.limits).ok()?.automaton;
    Some(Drawn::automaton(Arc::new(nfa)))
}

fn set_recovery(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let recovered = match recover(&Language::of(setting)?.automaton, setting.limits()) {
        Ok(recovered) => recovered,
        Err(RecoveryFailure::NotItems(_)) => {
            return Err(Refusal::unsuited(say!(
                "the automaton is not an NFA of items"
            )));
        }
        Err(RecoveryFailure::Stopped(stopped)) => return Err(stopped.into()),
    };
    let key = Arc::new(recovered.grammar);
    let result = Document::Grammar(key.clone());
    let text = TaskText {
        prompt: say!("This is the NFA of items of a grammar. Recover the grammar."),
        example: grammars::EXAMPLE.into(),
        model: result.print(),
    };
    let task = Task::new(
        setting,
        &methods::RECOVER_GRAMMAR,
        text,
        move |answer, limits| mark_productions(answer, &key, limits),
    )?;
    Ok(task.yielding(result))
}
