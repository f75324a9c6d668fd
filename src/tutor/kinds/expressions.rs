//! An expression for a language.

use super::equations::{name_reversal, solved_in_reverse};
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::Document;
use crate::theory::limits::Limits;
use crate::theory::regular::Expression;
use crate::theory::regular::nearness::shortest_words;
use crate::tutor::generate::{Aim, Dice, Drawn, regular, subjects};
use crate::tutor::mark::quoted;
use crate::tutor::shapes::design::{MOST_STATES_EXPLAINED, Target, weigh_expression};
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{Line, phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static REGEX: Kind = Kind {
    ask: "regex",
    title: phrase!("An expression for a language"),
    topics: &[TopicId::Expressions],
    points: 4,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Split the words into cases, and join the cases with |. Within a case, write the parts of a word in order, with a star on each part that repeats. From an automaton, write an equation for each state: X = AX ∪ B gives X = A*B."
    ),
    set,
    draw,
    is_worth_asking,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    subjects::small_automaton(aim, dice, aim.level.max(2) + 1)
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let key = key(setting)?;
    let automaton = Language::of(setting)?.automaton;
    Ok(aim.suits_expression(&key) && regular::is_a_telling_solution(aim, &automaton, &key))
}

fn key(setting: &Setting<'_>) -> Result<Arc<Expression>, Refusal> {
    setting
        .request
        .input()?
        .as_input()
        .to_expression(setting.limits())
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let language = Language::of(setting)?;
    let result = Document::Expression(key(setting)?);
    // Only a given automaton has equations that the student may have solved the wrong way round.
    let reversed = match setting.request.input()? {
        Document::Automaton(automaton) => solved_in_reverse(automaton, &setting.wide_limits()),
        Document::Grammar(_)
        | Document::Unrestricted(_)
        | Document::Expression(_)
        | Document::Scanner(_) => None,
    };
    let first_step = words_to_try(&language, &setting.wide_limits());
    let text = TaskText {
        prompt: say!("Give a regular expression for the language."),
        example: say!("an expression such as (x|y)*z, with eps for ε and {{}} for ∅"),
        model: result.print(),
    };
    let reader = language.expression_reader();
    let task = Task::new(setting, &methods::ARDEN, text, move |answer, limits| {
        let typed = language.read_expression(answer, limits)?;
        let mut mark = language.compare(&typed, limits)?;
        weigh_expression(&language, &typed, &mut mark, limits);
        name_reversal(&mut mark, &typed, reversed.as_ref(), limits);
        Ok(mark)
    })?;
    Ok(task
        .beginning_with(first_step)
        .yielding(result)
        .read_by(reader))
}

/// The shortest words of the language, to test an answer on.
fn words_to_try(language: &Language, limits: &Limits) -> Line {
    const SHOWN: usize = 4;
    let mut words = Vec::new();
    if let Ok(Target { minimal }) = Target::of(language, limits)
        && minimal.len() <= MOST_STATES_EXPLAINED
    {
        let reaching = shortest_words(&minimal.named(|_| String::new()), SHOWN);
        for state in minimal
            .states()
            .filter(|&state| minimal.is_accepting(state))
        {
            words.extend_from_slice(&reaching[state.index()]);
        }
    }
    if words.is_empty() {
        return say!("List the shortest words of the language, and look for what repeats in them.");
    }
    words.sort_by_key(Vec::len);
    say!(
        "Begin with an expression for the shortest words, such as {words}. Then ask what can be repeated, and where.",
        words = Line::listed(words.iter().take(SHOWN).map(|word| quoted(word)))
    )
}
