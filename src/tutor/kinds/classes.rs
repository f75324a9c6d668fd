//! Which parsers suit a grammar.

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::grammar::classify::{reason, remark_on_names};
use crate::lesson::lr::{class_key, class_name};
use crate::lesson::voice::Voice;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::answers::short::choices;
use crate::notation::{Fault, Piece};
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::short;
use crate::tutor::task::{Shape, TaskText};
use crate::tutor::{Flaw, Mark, Setting, Task};
use crate::wording::{phrase, say};

pub(in crate::tutor) static CLASSES: Kind = Kind {
    ask: "classes",
    title: phrase!("Classes of a grammar"),
    topics: &[TopicId::Lalr],
    points: 3,
    inputs: 1,
    parameters: &[],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::Lines,
    rule: phrase!(
        "A grammar is in a class when that method's table has no conflict. LR(0), SLR(1), LALR(1) and LR(1) each hold the one before."
    ),
    set: set_classes,
    draw: draw_for_classes,
    is_worth_asking: needs_the_method_aimed_at,
};

pub(in crate::tutor) static IN_CLASS: Kind = Kind {
    ask: "in-class",
    title: phrase!("Is it in this class"),
    topics: &[TopicId::Lalr],
    points: 2,
    inputs: 1,
    parameters: &[Parameter::Method],
    builds_on: None,
    afterwards: Afterwards::PutAway,
    shape: Shape::YesNo,
    rule: phrase!("Build the method's table, and look for a cell with more than one entry."),
    set: set_in_class,
    draw: draw_for_class,
    is_worth_asking: |aim, setting| Ok(classes_of(setting)?.holds(asked_class(setting)?) == aim.yes),
};

/// How each of `Class::ALL` may be typed.
const SPELLINGS: [&[&str]; 5] = [
    &["ll1", "ll"],
    &["lr0"],
    &["slr1", "slr"],
    &["lalr1", "lalr"],
    &["lr1", "clr1", "clr"],
];

fn draw_for_classes(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let subject = LrSubject::any(aim, dice, LrMethod::Slr, LrSize::Large)?;
    Some(Drawn::grammar(&subject.grammar))
}

/// Each weakest method that suits, or none, comes up equally often. Level 1 leaves LALR(1) out.
fn needs_the_method_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let weakest = [
        Some(LrMethod::Lr0),
        Some(LrMethod::Slr),
        None,
        Some(LrMethod::Lalr),
    ];
    let aimed_at = if aim.level == 1 {
        aim.variant(&weakest[..3])
    } else {
        aim.variant(&weakest)
    };
    let classes = classes_of(setting)?;
    Ok(LrMethod::ALL
        .into_iter()
        .find(|&method| classes.holds(Class::Lr(method)))
        == aimed_at)
}

fn draw_for_class(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    Some(LrSubject::with_few_conflicts(aim, dice, aim.lr_method)?.drawn())
}

fn classes_of(setting: &Setting<'_>) -> Result<Classes, Refusal> {
    Ok(Classes::of(setting.request.grammar()?, setting.limits())?)
}

fn asked_class(setting: &Setting<'_>) -> Result<Class, Refusal> {
    setting.question.option(
        Parameter::Method,
        &Class::ALL.map(|class| (class_key(class), class)),
    )
}

fn set_classes(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let classes = classes_of(setting)?;
    let held: Vec<_> = Class::ALL
        .into_iter()
        .filter(|&class| classes.holds(class))
        .map(|class| class_name(class))
        .collect();
    let text = TaskText {
        prompt: say!(
            "Is the grammar LL(1), LR(0), SLR(1), LALR(1), LR(1)? Name every class that it is in."
        ),
        example: say!("their names with commas between, or none"),
        model: if held.is_empty() {
            "none".to_owned()
        } else {
            held.join(", ")
        },
    };
    Task::new(setting, &methods::CLASSIFY, text, move |answer, _| {
        mark_classes(answer, &voice, &classes)
    })
}

fn mark_classes(answer: Piece<'_>, voice: &Voice, classes: &Classes) -> Result<Mark, Fault> {
    let picked = choices(answer, &SPELLINGS)?;
    let mut mark = Mark::default();
    for (index, class) in Class::ALL.into_iter().enumerate() {
        if picked.contains(&index) == classes.holds(class) {
            continue;
        }
        let name = class_name(class);
        let verdict = if classes.holds(class) {
            say!("The grammar is {name}.", name)
        } else {
            say!("The grammar is not {name}.", name)
        };
        let said = verdict.then(reason(voice, classes, class));
        mark.flaws
            .push(Flaw::new(Spot::Class(name.to_owned()), said.clone(), said));
    }
    mark.tally(Class::ALL.len() - mark.flaws.len(), Class::ALL.len());
    if let Some(remark) = remark_on_names(classes) {
        mark.remark(remark.into());
    }
    Ok(mark)
}

fn set_in_class(setting: &Setting<'_>) -> Result<Task, Refusal> {
    let voice = setting.voice()?;
    let class = asked_class(setting)?;
    let classes = classes_of(setting)?;
    let holds = classes.holds(class);
    let mut why = reason(&voice, &classes, class);
    if class == Class::Lr(LrMethod::Lr1) {
        why.add_sentence(remark_on_names(&classes));
    }
    let text = short::yes_or_no_text(
        say!("Is the grammar {name}?", name = class_name(class)),
        holds,
    );
    let method = match class {
        Class::Ll1 => &methods::LL1,
        Class::Lr(method) => Method::for_table(method),
    };
    Task::new(setting, method, text, move |answer, _| {
        short::yes_or_no(
            answer,
            |_| None,
            holds,
            Spot::Whole(Aspect::Conflicts),
            &why,
        )
    })
}
