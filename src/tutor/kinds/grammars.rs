//! A grammar for a language: any, or one of some form.

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Method, Refusal, methods};
use crate::notation::{Document, Piece};
use crate::theory::grammar::Grammar;
use crate::theory::grammar::rewrite::{Goal, rewrite};
use crate::theory::limits::Limits;
use crate::theory::regular::linear;
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, always, subjects};
use crate::tutor::shapes::grammar;
use crate::tutor::shapes::grammar::Form;
use crate::tutor::shapes::language::Language;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Mark, Setting, Task};
use crate::wording::{Phrase, phrase, say};
use std::sync::Arc;

pub(in crate::tutor) static GRAMMAR: Kind = Kind {
    ask: "grammar",
    title: phrase!("A grammar for a language"),
    topics: &[TopicId::Grammars],
    points: 4,
    inputs: 1,
    parameters: &[Parameter::Form, Parameter::Model],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Say in words what each nonterminal derives. Things that must match are written by one production, on both sides of a nonterminal."
    ),
    set: set_grammar,
    draw: draw_grammar,
    is_worth_asking: has_a_short_key,
};

pub(in crate::tutor) static REGULAR_GRAMMAR: Kind = Kind {
    ask: "regular-grammar",
    title: phrase!("A regular grammar"),
    topics: &[TopicId::Expressions],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "Take a nonterminal for each state. A move p -a-> q gives P → a Q, and an accepting state gives P → ε."
    ),
    set: set_regular_grammar,
    draw: draw_automaton,
    is_worth_asking: always,
};

pub(super) const EXAMPLE: Phrase =
    phrase!("a line for each nonterminal, such as X -> y Z | eps, with the start symbol first");

/// A grammar that is not LL(1), to be written as one that is.
fn draw_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let given = Proportions::without_epsilon(aim.level).clean_grammar(dice)?;
    if subjects::is_ll1(&given) {
        return None;
    }
    Some(Drawn::grammar(&given).with(Parameter::Form, LL1.name))
}

fn has_a_short_key(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    Ok(aim.suits_grammar(&*key_of(setting, LL1)?))
}

fn draw_automaton(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let states = if aim.level == 1 { 2 } else { 4 };
    subjects::small_automaton(aim, dice, states)
}

/// A form that the parameter `form` can ask for.
#[derive(Clone, Copy)]
struct AskedForm {
    name: &'static str,
    form: Form,
    prompt: Phrase,
    /// The rewritings that may give a grammar this form, if the exercise has no `model`.
    goals: &'static [Goal],
    /// The method that shows the key to have it.
    method: &'static Method,
}

const ANY: AskedForm = AskedForm {
    name: "any",
    form: Form::Any,
    prompt: phrase!("Write a grammar for the language."),
    goals: &[],
    method: &methods::CLASSIFY,
};

const UNAMBIGUOUS: AskedForm = AskedForm {
    name: "unambiguous",
    form: Form::Unambiguous,
    prompt: phrase!("Write an unambiguous grammar for the language."),
    goals: &[],
    method: &methods::CLASSIFY,
};

const LL1: AskedForm = AskedForm {
    name: "ll1",
    form: Form::Ll1,
    prompt: phrase!("Write an LL(1) grammar for the language."),
    goals: &[Goal::NoLeftRecursion, Goal::LeftFactored],
    method: &methods::LL1,
};

/// No algorithm makes a grammar unambiguous, so there the exercise has a `model`, which is checked like any answer.
fn key_of(setting: &Setting<'_>, asked: AskedForm) -> Result<Arc<Grammar>, Refusal> {
    let limits = setting.wide_limits();
    let given = setting.request.input()?.as_input().to_grammar(&limits)?;
    let model = match setting.question.parameter(Parameter::Model) {
        Some(model) => model.to_owned(),
        None => {
            let mut rewritten = given.clone();
            for &goal in asked.goals {
                rewritten = Arc::new(rewrite(&rewritten, goal, &limits)?.snapshot().grammar);
            }
            Document::Grammar(rewritten).print()
        }
    };
    let marked = grammar::mark(Piece::whole(&model), &given, asked.form, &limits);
    limits.go_on()?;
    match marked {
        Ok((mark, key)) if mark.is_right() => Ok(key),
        _ => Err(Refusal::unsuited(say!(
            "it needs a `model` that has this form and the language"
        ))),
    }
}

fn set_grammar(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let options = [ANY, UNAMBIGUOUS, LL1].map(|asked| (asked.name, asked));
    let asked = setting.question.option(Parameter::Form, &options)?;
    let key = key_of(setting, asked)?;
    let mut task = task(
        setting,
        asked.method,
        asked.prompt,
        key.clone(),
        asked.form,
        |_, _, _| {},
    )?;
    task.solved_on = Some(Document::Grammar(key));
    Ok(task)
}

fn set_regular_grammar(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let key = Arc::new(linear::to_grammar(&Language::of(setting)?.automaton).grammar);
    let prompt = phrase!("Give a regular grammar for the language.");
    task(
        setting,
        &methods::TO_GRAMMAR,
        prompt,
        key,
        Form::Regular,
        |_, _, _| {},
    )
}

/// A task whose answer is a grammar. `look_closer` is shown it once its language and its form have been marked.
pub(super) fn task(
    setting: &Setting<'_>,
    method: &'static Method,
    prompt: Phrase,
    key: Arc<Grammar>,
    form: Form,
    look_closer: impl Fn(&Grammar, &mut Mark, &Limits) + Send + Sync + 'static,
) -> Result<Task, Refusal> {
    let result = Document::Grammar(key.clone());
    let text = TaskText {
        prompt: prompt.into(),
        example: EXAMPLE.into(),
        model: result.print(),
    };
    let task = Task::new(setting, method, text, move |answer, limits| {
        let (mut mark, given) = grammar::mark(answer, &key, form, limits)?;
        look_closer(&given, &mut mark, limits);
        Ok(mark)
    })?;
    Ok(task.yielding(result))
}
