//! A grammar for a language: any, or one of some form.

mod keys;
mod roles;

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::{Method, Refusal, methods};
use crate::notation::answers;
use crate::notation::{Document, Piece};
use crate::theory::grammar::{Draft, Grammar};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::regular::linear;
use crate::tutor::generate::subjects::Proportions;
use crate::tutor::generate::{Aim, Dice, Drawn, always, ideas, subjects};
use crate::tutor::shapes::grammar::{Form, Wanted};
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

pub(super) const EXAMPLE: Phrase = phrase!(
    "a line for each nonterminal, the start symbol first, such as X -> y Z | eps, where | separates the bodies and eps is ε"
);

/// A grammar that lacks a form, to be written as one that has it.
fn draw_grammar(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let for_lr = match aim.level {
        1 => [SLR, LR0],
        2 => [SLR, LALR],
        _ => [LALR, LR1],
    };
    let asked = aim.variant(&[LL1, for_lr[0], LL1, for_lr[1]]);
    let given = if asked.form != Form::Ll1 && aim.yes {
        Arc::new(draw_operators(aim, dice))
    } else {
        Proportions::without_epsilon(aim.level).clean_grammar(aim, dice)?
    };
    // For the LR forms, the level lies in the class that is asked for.
    if asked.form == Form::Ll1 && !ideas::rewriting::of_making_ll1(&given).end_at_level(aim) {
        return None;
    }
    if asked.form.count_flaws(&given, &aim.limits) == 0 {
        return None;
    }
    Some(Drawn::grammar(&given).with(Parameter::Form, asked.name))
}

/// An ambiguous grammar of expressions, with an operator for each level.
fn draw_operators(aim: &Aim, dice: &mut Dice) -> Grammar {
    let mut operators = ["+", "-", "*", "/", "&", "@"];
    dice.shuffle(&mut operators);
    let mut draft = Draft::default();
    let head = draft.nonterminal("E");
    for operator in &operators[..aim.level] {
        let operator = draft.terminal(operator);
        draft.add(head, vec![head.into(), operator.into(), head.into()]);
    }
    if dice.percent(50) {
        let open = draft.terminal("(");
        let close = draft.terminal(")");
        draft.add(head, vec![open.into(), head.into(), close.into()]);
    }
    if dice.percent(40) {
        let not = draft.terminal("!");
        draft.add(head, vec![not.into(), head.into()]);
    }
    let operand = draft.terminal("n");
    draft.add(head, vec![operand.into()]);
    draft.finish(head)
}

fn has_a_short_key(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let wanted = wanted(setting, asked_form(setting)?)?;
    Ok(aim.suits_grammar(&wanted.key))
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
    /// The method that shows the key to have it.
    method: &'static Method,
}

const ANY: AskedForm = AskedForm {
    name: "any",
    form: Form::Any,
    prompt: phrase!("Write a grammar for the language."),
    method: &methods::CLASSIFY,
};

const UNAMBIGUOUS: AskedForm = AskedForm {
    name: "unambiguous",
    form: Form::Unambiguous,
    prompt: phrase!("Write an unambiguous grammar for the language."),
    method: &methods::CLASSIFY,
};

const LL1: AskedForm = AskedForm {
    name: "ll1",
    form: Form::Ll1,
    prompt: phrase!("Write an LL(1) grammar for the language."),
    method: &methods::LL1,
};

const LR0: AskedForm = AskedForm {
    name: "lr0",
    form: Form::Lr(LrMethod::Lr0),
    prompt: phrase!("Write an LR(0) grammar for the language."),
    method: &methods::LR0,
};

const SLR: AskedForm = AskedForm {
    name: "slr",
    form: Form::Lr(LrMethod::Slr),
    prompt: phrase!("Write an SLR(1) grammar for the language."),
    method: &methods::SLR,
};

const LALR: AskedForm = AskedForm {
    name: "lalr",
    form: Form::Lr(LrMethod::Lalr),
    prompt: phrase!("Write an LALR(1) grammar for the language."),
    method: &methods::LALR,
};

const LR1: AskedForm = AskedForm {
    name: "lr1",
    form: Form::Lr(LrMethod::Lr1),
    prompt: phrase!("Write an LR(1) grammar for the language."),
    method: &methods::LR1,
};

fn asked_form(setting: &Setting<'_>) -> Result<AskedForm, Refusal> {
    let options = [ANY, UNAMBIGUOUS, LL1, LR0, SLR, LALR, LR1].map(|asked| (asked.name, asked));
    setting.question.option(Parameter::Form, &options)
}

/// The key is the exercise's `model`, which is checked like any answer, or else one that can be computed.
fn wanted(setting: &Setting<'_>, asked: AskedForm) -> Result<Wanted, Refusal> {
    let limits = setting.wide_limits();
    let input = setting.request.input()?;
    let given = input.as_input().to_grammar(&limits)?;
    let is_shown = matches!(input, Document::Grammar(_)) && !setting.question.hidden;
    let mut wanted = Wanted {
        key: given.clone(),
        form: asked.form,
        given: is_shown.then(|| given.clone()),
        terminals: given.spell(given.terminals()),
    };

    let Some(model) = setting.question.parameter(Parameter::Model) else {
        let Some(key) = keys::find(&given, asked.form, &limits)? else {
            return Err(Refusal::unsuited(say!(
                "no grammar of the form {form} could be computed for this language, so it needs a `model`",
                form = asked.name
            )));
        };
        wanted.key = Arc::new(key);
        return Ok(wanted);
    };
    let marked = wanted.mark(Piece::whole(model), &limits);
    limits.go_on()?;
    match marked {
        Ok((mark, key)) if mark.is_right() => Ok(Wanted { key, ..wanted }),
        _ => Err(Refusal::unsuited(say!(
            "it needs a `model` that has this form and the language"
        ))),
    }
}

fn set_grammar(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let asked = asked_form(setting)?;
    let wanted = wanted(setting, asked)?;
    let key = wanted.key.clone();
    let mut task = design(setting, asked.method, asked.prompt, wanted)?;
    task.solved_on = Some(Document::Grammar(key));
    Ok(task)
}

fn set_regular_grammar(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let automaton = Language::of(setting)?.automaton;
    let wanted = Wanted {
        key: Arc::new(linear::to_grammar(&automaton).grammar),
        form: Form::Regular,
        given: None,
        terminals: automaton.alphabet.clone(),
    };
    let prompt = phrase!("Give a regular grammar for the language.");
    design(setting, &methods::TO_GRAMMAR, prompt, wanted)
}

fn design(
    setting: &Setting<'_>,
    method: &'static Method,
    prompt: Phrase,
    wanted: Wanted,
) -> Result<Task, Refusal> {
    let limits = setting.wide_limits();
    let hint = roles::hint(&wanted.key, &limits);
    let explanation = roles::explanation(&wanted.key, &limits);
    let task = task(setting, method, prompt, wanted, |_, _, _| {})?;
    Ok(task.guided(hint, explanation))
}

/// A task whose answer is a grammar. `look_closer` is shown it once its language and its form have been marked.
pub(super) fn task(
    setting: &Setting<'_>,
    method: &'static Method,
    prompt: Phrase,
    wanted: Wanted,
    look_closer: impl Fn(&Grammar, &mut Mark, &Limits) + Send + Sync + 'static,
) -> Result<Task, Refusal> {
    let result = Document::Grammar(wanted.key.clone());
    let text = TaskText {
        prompt: prompt.into(),
        example: EXAMPLE.into(),
        model: result.print(),
    };
    let terminals = wanted.terminals.clone();
    let task = Task::new(setting, method, text, move |answer, limits| {
        let (mut mark, answer) = wanted.mark(answer, limits)?;
        look_closer(&answer, &mut mark, limits);
        Ok(mark)
    })?;
    Ok(task.yielding(result).read_by(move |answer, _| {
        let typed = answers::grammar::read(answer, &terminals)?;
        Ok((Document::Grammar(typed.grammar), typed.notes))
    }))
}
