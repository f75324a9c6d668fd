//! Rules for a bare grammar that compute what the hidden ones do.

use super::translator_of;
use crate::lesson::{Refusal, methods};
use crate::notation::attributes::{self, print_production};
use crate::tutor::blanks::Blank;
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::kinds::{Afterwards, Kind, Parameter, TopicId};
use crate::tutor::shapes::rules::{self, shown_value, shown_word};
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Setting, Task};
use crate::wording::{Line, phrase, say};

pub(in crate::tutor) static ATTRIBUTE_RULES: Kind = Kind {
    ask: "attribute-rules",
    title: phrase!("Write attribute rules"),
    topics: &[TopicId::Attributes],
    points: 4,
    inputs: 1,
    parameters: &[Parameter::Attribute],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Form(blank),
    rule: phrase!(
        "Say in words what the attribute means for the piece of the word under a node. Then take each production, and assume that the symbols of its body have the right values. You may add attributes of your own."
    ),
    set,
    draw,
    is_worth_asking: always,
};

/// The productions, each with empty braces.
fn blank(setting: &Setting<'_>) -> Result<Blank, Refusal> {
    let key = translator_of(setting)?;
    let mut lines = Vec::new();
    for (id, _) in key.grammar.productions() {
        let production = print_production(&key.definition, &key.grammar, id);
        lines.push(format!("{production} {{  }}"));
    }
    Ok(Blank::Outline(lines.join("\n")))
}

fn draw(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let translation = subjects::translation(aim.level, dice);
    Some(
        Drawn::typed(&translation.text)?
            .asking(translation.meaning)
            .with(Parameter::Attribute, &translation.attribute),
    )
}

fn set(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = translator_of(setting)?;
    let grammar = key.grammar.clone();

    // With no statement of the question's own, the examples are all that says what to compute.
    let wanted = if setting.question.text.is_some() {
        3
    } else {
        5
    };
    let examples = rules::examples(&key, wanted, setting.limits())?;
    let Some(longest) = examples.last() else {
        return Err(Refusal::unsuited(say!(
            "its rules compute no value on any short word"
        )));
    };
    let mut listed = Vec::new();
    for example in &examples {
        listed.push(say!(
            "{word} gives {value}",
            word = shown_word(&example.lexemes),
            value = shown_value(&example.value)
        ));
    }
    let demand = match key.label() {
        Some(attribute) => say!("Write rules that compute {attribute}.", attribute),
        None => say!("Write actions that print the translation of a word."),
    };
    let text = TaskText {
        prompt: demand.then(say!(
            "For example, {examples}.",
            examples = Line::joined(listed, "; ")
        )),
        example: say!(
            "each production with its rules in braces, such as {rule}",
            rule = "X -> X1 y { X.p = X1.p + y.lexval; X.q = X1.q || 'y' }"
        ),
        model: attributes::print(&key.definition, &grammar)
            .trim_end()
            .to_owned(),
    };

    let first_step = rules::first_step(&key);
    let checked = grammar.clone();
    let mut task = Task::new(
        setting,
        &methods::ATTRIBUTES,
        text,
        move |answer, limits| rules::mark(&key, answer, limits),
    )?;
    longest.put_into(&mut task.request, &grammar);
    Ok(task
        .beginning_with(first_step)
        .checked_by(move |answer| rules::read(answer, &checked).map(|_| ())))
}
