//! An automaton for a language: any, a deterministic one, or the minimal one.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::regular::subsets::short_name;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::{Document, Fault};
use crate::theory::limits::Limits;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::{minimize, quotient, rounds};
use crate::theory::regular::{Dfa, FiniteAutomaton, linear};
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::shapes::dfa;
use crate::tutor::shapes::language::{Language, Typed};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Mistake, Setting, Task};
use crate::wording::{Line, Phrase, phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static AUTOMATON: Kind = Kind {
    ask: "automaton",
    title: phrase!("An automaton for a language"),
    topics: &[TopicId::Automata],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Let each state stand for what must be remembered of the word so far. From a right-linear grammar, A → a B is a move from A to B on a."
    ),
    set: set_automaton,
    draw: draw_regular_grammar,
    is_worth_asking: always,
};

pub(in crate::tutor) static DFA: Kind = Kind {
    ask: "dfa",
    title: phrase!("A DFA for a language"),
    topics: &[TopicId::Automata],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Let each state stand for what must be remembered of the word so far, and give it at most one move on each symbol."
    ),
    set: set_dfa,
    draw: subjects::given_expression,
    is_worth_asking: has_a_fair_dfa,
};

pub(in crate::tutor) static MINIMAL_DFA: Kind = Kind {
    ask: "minimal-dfa",
    title: phrase!("The minimal DFA"),
    topics: &[TopicId::Automata],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Make it deterministic, drop what is unreachable, and split {accepting, others} until each symbol takes all states of a block into one block."
    ),
    set: set_minimal_dfa,
    draw: subjects::dfa_to_minimize,
    is_worth_asking: always,
};

pub(super) const EXAMPLE: Phrase = phrase!(
    "a line of symbols, then a row for each state, such as ->p q p or *q q -; or lines such as start: p, accept: q and p -x-> q"
);

fn draw_regular_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let nfa = subjects::nfa(dice, aim.level + 1, 0)?;
    Some(Drawn::grammar(&Arc::new(linear::to_grammar(&nfa).grammar)))
}

fn has_a_fair_dfa(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(aim.suits_states(lettered(&dfa_of(setting)?).state_count()))
}

/// A task whose answer is an automaton. `mark_form` looks at it once its language has been marked.
pub(super) fn task(
    setting: &Setting<'_>,
    method: &'static Method,
    prompt: Line,
    key: FiniteAutomaton,
    mark_form: impl Fn(&Typed, &mut Mark, &Limits) -> Result<(), Fault> + Send + Sync + 'static,
) -> Result<Task, Refusal> {
    let language = Language::new(Arc::new(key));
    let result = Document::Automaton(language.automaton.clone());
    let text = TaskText {
        prompt,
        example: EXAMPLE.into(),
        model: result.print(),
    };
    let task = Task::new(setting, method, text, move |answer, limits| {
        let typed = language.read_automaton(answer)?;
        let mut mark = language.compare(&typed, limits)?;
        mark_form(&typed, &mut mark, limits)?;
        Ok(mark)
    })?;
    Ok(task.yielding(result))
}

pub(super) fn lettered(dfa: &Dfa) -> FiniteAutomaton {
    dfa.named(|state| short_name(state.index(), dfa.len()))
}

fn dfa_of(setting: &Setting<'_>) -> Result<Dfa, Refusal> {
    Ok(determinize(&Language::of(setting)?.automaton, setting.limits())?.dfa)
}

fn set_automaton(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Arc::unwrap_or_clone(Language::of(setting)?.automaton);
    let prompt = say!("Give an automaton for the language.");
    task(setting, &methods::TO_AUTOMATON, prompt, key, |_, _, _| {
        Ok(())
    })
}

fn set_dfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = lettered(&dfa_of(setting)?);
    let prompt = say!("Give a DFA for the language.");
    task(setting, &methods::SUBSET, prompt, key, |typed, mark, _| {
        dfa::require_determinism(&typed.automaton, mark);
        Ok(())
    })
}

fn set_minimal_dfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let complete = dfa_of(setting)?;
    let key = lettered(&minimize(&complete, setting.limits())?.dfa);

    // What stopping at each earlier round gives: blocks that should still split, with the moves of their first states.
    let mut early_rounds = rounds(&complete, setting.limits())?;
    early_rounds.pop();
    let mut stopped_early = Vec::new();
    for partition in early_rounds {
        setting.limits().go_on()?;
        stopped_early.push(Language::new(Arc::new(lettered(
            &quotient(&complete, partition).dfa,
        ))));
    }

    let prompt = say!("Give the minimal DFA. The dead state may be left out.");
    task(
        setting,
        &methods::MINIMIZE,
        prompt,
        key,
        move |typed, mark, limits| {
            if mark.word.is_some()
                && stopped_early
                    .iter()
                    .any(|language| language.is_that_of(typed, limits))
            {
                mark.name(Mistake::RefinementStoppedEarly);
            }
            dfa::require_determinism(&typed.automaton, mark);
            if mark.is_right()
                && let Some(flaw) = dfa::not_minimal(&typed.automaton, limits)?
            {
                mark.lacks_form(flaw);
            }
            Ok(())
        },
    )
}
