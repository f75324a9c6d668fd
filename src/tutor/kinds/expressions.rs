//! An expression for a language.

use super::equations::{RULE, name_reversal, solved_in_reverse};
use super::{Afterwards, Kind, TopicId};
use crate::lesson::{Refusal, methods};
use crate::notation::Document;
use crate::theory::regular::Expression;
use crate::tutor::generate::{Aim, Dice, Drawn, subjects};
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{phrase, say};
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
    rule: RULE,
    set,
    draw,
    is_worth_asking,
};

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    subjects::small_automaton(aim, dice, aim.level + 1)
}

fn is_worth_asking(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(aim.suits_expression(&*key(setting)?))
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
        Document::Grammar(_) | Document::Unrestricted(_) | Document::Expression(_) => None,
    };
    let text = TaskText {
        prompt: say!("Give a regular expression for the language."),
        example: say!("(x|y)*z, with eps for ε and {{}} for ∅"),
        model: result.print(),
    };
    let task = Task::new(setting, &methods::ARDEN, text, move |answer, limits| {
        let typed = language.read_expression(answer, limits)?;
        let mut mark = language.compare(&typed, limits)?;
        name_reversal(&mut mark, &typed, reversed.as_ref(), limits);
        Ok(mark)
    })?;
    Ok(task.yielding(result))
}
