//! The NFA of items: building it from a grammar, and recovering the grammar from it.

use super::automata;
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::{Document, Fault, Piece};
use crate::theory::limits::Limits;
use crate::theory::lr::item_nfa::item_nfa;
use crate::tutor::generate::always;
use crate::tutor::generate::lr_subjects::small_slr_grammar;
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::language::{Language, too_large};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

const RULE: Phrase = phrase!(
    "Each item is a state, and all accept. A → α • X β moves on X to A → α X • β; if X is a nonterminal, it also has an ε-move to each X → • γ."
);

pub(in crate::tutor) static ITEM_NFA: Kind = Kind {
    ask: "item-nfa",
    title: phrase!("The NFA of items"),
    topics: &[TopicId::ViablePrefixes],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::StaysInSight,
    shape: Shape::Lines,
    rule: RULE,
    set: set_nfa,
    draw: small_slr_grammar,
    is_worth_asking: always,
};

fn set_nfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Language::new(Arc::new(
        item_nfa(setting.request.grammar()?, setting.limits())?.automaton,
    ));
    let result = Document::Automaton(key.automaton.clone());
    let text = TaskText {
        prompt: say!(
            "Build the NFA of items, with any names for its states. All of them accept, which you need not mark."
        ),
        example: automata::EXAMPLE.into(),
        model: result.print(),
    };
    let task = Task::new(setting, &methods::ITEM_NFA, text, move |answer, limits| {
        mark_nfa(answer, &key, limits)
    })?;
    Ok(task.yielding(result))
}

fn mark_nfa(answer: Piece<'_>, key: &Language, limits: &Limits) -> Result<Mark, Fault> {
    let mut typed = key.read_automaton(answer)?;
    if !typed.automaton.accepting.contains(&true) {
        Arc::make_mut(&mut typed.automaton).accepting.fill(true);
        typed.document = Document::Automaton(typed.automaton.clone());
        typed.notes.clear();
    }
    let mut mark = key.compare(&typed, limits)?;
    if mark.is_right()
        && !typed
            .automaton
            .has_shape_of(&key.automaton, limits)
            .map_err(too_large)?
    {
        let items = key.automaton.state_count();
        let fault = say!(
            "The language is right, but these are not the {items} items with their moves.",
            items
        );
        let fix = say!("Start with S' → • S and S' → S •, then add a chain for each production.");
        mark.lacks_form(Flaw::of_whole(
            Aspect::StatesAndMoves,
            fault.then(RULE),
            fix,
        ));
    }
    Ok(mark)
}
