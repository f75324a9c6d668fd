//! The NFA of items: building it from a grammar, and recovering the grammar from it.

use super::{Afterwards, Kind, TopicId};
use super::{automata, grammars};
use crate::lesson::{Refusal, methods};
use crate::notation::grammar::production;
use crate::notation::{Document, Fault, Piece};
use crate::theory::grammar::Grammar;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::item_nfa::{RecoveryFailure, item_nfa, recover};
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject, small_slr_grammar};
use crate::tutor::generate::{Aim, Dice, Drawn, always};
use crate::tutor::mark::Aspect;
use crate::tutor::shapes::grammar::{Form, NamedProduction};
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
    let nfa = item_nfa(&subject.grammar, &aim.limits).ok()?.automaton;
    Some(Drawn::automaton(Arc::new(nfa)))
}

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
    let prompt = phrase!("This is the NFA of items of a grammar. Recover the grammar.");
    grammars::task(
        setting,
        &methods::RECOVER_GRAMMAR,
        prompt,
        key.clone(),
        Form::Any,
        move |given, mark, _| {
            if mark.is_right()
                && let Some(flaw) = odd_production(given, &key)
            {
                mark.lacks_form(flaw);
            }
        },
    )
}

/// The first production that only one of the two has.
fn odd_production(given: &Grammar, key: &Grammar) -> Option<Flaw> {
    let fault = say!(
        "The language is right, but the productions are not exactly those that the NFA spells."
    );
    let in_given = NamedProduction::all_of(given);
    for (id, _) in key.productions() {
        if !in_given.contains(&NamedProduction::of(key, id)) {
            let fix = say!("Add {production}.", production = production(key, id));
            return Some(Flaw::of_whole(Aspect::StatesAndMoves, fault, fix));
        }
    }
    let in_key = NamedProduction::all_of(key);
    for (id, _) in given.productions() {
        let named = NamedProduction::of(given, id);
        // S' → S may be written too.
        let is_added_start =
            named.body == [key.name(key.start())] && key.symbol(&named.head).is_none();
        if !in_key.contains(&named) && !is_added_start {
            let fix = say!("Take {production} out.", production = production(given, id));
            return Some(Flaw::of_whole(Aspect::StatesAndMoves, fault, fix));
        }
    }
    None
}
