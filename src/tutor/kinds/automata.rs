//! An automaton for a language: any, a deterministic one, or the minimal one.

use super::{Afterwards, Kind, TopicId};
use crate::lesson::regular::subsets::short_name;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::Document;
use crate::theory::grammar::shape;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::{Dfa, FiniteAutomaton};
use crate::tutor::blanks::automaton::forms;
use crate::tutor::generate::{Aim, always, regular, subjects};
use crate::tutor::shapes::design::{
    AutomatonKey, Demand, MOST_STATES_EXPLAINED, Target, explain_states, what_to_remember,
    word_to_show,
};
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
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
    shape: Shape::Form(forms::any_automaton),
    rule: phrase!(
        "Let each state stand for what must be remembered of the word so far. From a right-linear grammar, A → a B is a move from A to B on a."
    ),
    set: set_automaton,
    draw: subjects::right_linear_grammar,
    is_worth_asking: has_a_telling_language,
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
    shape: Shape::Form(forms::dfa),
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
    shape: Shape::Form(forms::dfa),
    rule: phrase!(
        "Let each state stand for what must be remembered of the word so far, and no more. Two words share a state exactly when nothing that could follow them tells them apart."
    ),
    set: set_minimal_dfa,
    draw: subjects::dfa_to_minimize,
    is_worth_asking: always,
};

pub(super) const EXAMPLE: Phrase = phrase!(
    "the lines start: p and accept: q, r, and a line such as p -x-> q for each move; or a table with a line of symbols, then a row for each state, such as ->p q p, where -> marks the start, * an accepting state and - no move"
);

fn has_a_telling_language(_: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let automaton = Language::of(setting)?.automaton;
    Ok(shape::is_recursive(setting.request.grammar()?)
        && !regular::has_a_trivial_language(&automaton, setting.limits())?)
}

fn has_a_fair_dfa(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(aim.suits_states(lettered(&dfa_of(setting)?).state_count()))
}

pub(super) fn lettered(dfa: &Dfa) -> FiniteAutomaton {
    dfa.named(|state| short_name(state.index(), dfa.len()))
}

fn dfa_of(setting: &Setting<'_>) -> Result<Dfa, Refusal> {
    Ok(determinize(&Language::of(setting)?.automaton, setting.limits())?.dfa)
}

fn set_automaton(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let model = Arc::unwrap_or_clone(Language::of(setting)?.automaton);
    let prompt = say!("Give an automaton for the language.");
    design_task(setting, &methods::TO_AUTOMATON, prompt, model, Demand::Any)
}

fn set_dfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let model = lettered(&dfa_of(setting)?);
    let prompt = say!("Give a DFA for the language. The dead state may be left out.");
    design_task(
        setting,
        &methods::SUBSET,
        prompt,
        model,
        Demand::Deterministic,
    )
}

fn set_minimal_dfa(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let model = lettered(&minimize(&dfa_of(setting)?, setting.limits())?.dfa);
    let prompt = say!("Give the minimal DFA. The dead state may be left out.");
    design_task(setting, &methods::MINIMIZE, prompt, model, Demand::Minimal)
}

/// `constructed` is what the method gives. It is the model answer unless the language is described in words.
fn design_task(
    setting: &Setting<'_>,
    method: &'static Method,
    prompt: Line,
    constructed: FiniteAutomaton,
    demand: Demand,
) -> Result<Task, Refusal> {
    let language = Language::of(setting)?;
    let is_described = setting.question.hidden;
    let input_automaton = match setting.request.input()? {
        Document::Automaton(automaton) => Some(automaton.clone()),
        Document::Grammar(_)
        | Document::Unrestricted(_)
        | Document::Expression(_)
        | Document::Scanner(_) => None,
    };

    // A small design is explained on its minimal DFA, under its author's names for the states if that is what was given.
    let mut small_target = None;
    if is_described || input_automaton.is_none() {
        small_target = Target::of(&language, &setting.wide_limits())
            .ok()
            .filter(|target| target.minimal.len() <= MOST_STATES_EXPLAINED);
        setting.limits().go_on()?;
    }
    let model = match (&small_target, &input_automaton) {
        (Some(target), Some(authors))
            if authors.nondeterminism().is_none() && target.surplus(authors) == 0 =>
        {
            authors.clone()
        }
        (Some(target), _) if is_described => Arc::new(lettered(&target.minimal)),
        _ => Arc::new(constructed),
    };

    let result = Document::Automaton(model.clone());
    let text = TaskText {
        prompt,
        example: EXAMPLE.into(),
        model: result.print(),
    };
    let first_step = first_step(&language);
    let key = AutomatonKey {
        language,
        demand,
        given: input_automaton.filter(|_| !is_described),
    };
    let mut task = Task::new(setting, method, text, move |answer, limits| {
        key.mark(answer, limits)
    })?;

    if let Some(target) = small_target {
        let hint = what_to_remember(&target.minimal, &setting.wide_limits())?;
        if is_described {
            task = task
                .guided(hint, explain_states(&model))
                .solved_by_running(result.clone(), word_to_show(&model));
        } else {
            task = task.guided(hint, Vec::new());
        }
    }
    Ok(task.beginning_with(first_step).yielding(result))
}

fn first_step(language: &Language) -> Line {
    let start = if language.automaton.accepts(&[]) {
        say!("Begin with a start state for ε. It accepts, since ε is in the language.")
    } else {
        say!("Begin with a start state for ε. It does not accept, since ε is not in the language.")
    };
    start.then(say!(
        "Then try each symbol: does the longer word behave like one that already has a state, or does it need a new one?"
    ))
}
