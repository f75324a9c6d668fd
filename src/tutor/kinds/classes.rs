//! Which parsers suit a grammar.

use super::{Afterwards, Kind, Parameter, TopicId};
use crate::lesson::grammar::classify::{reason, remark_on_names};
use crate::lesson::lr::{class_key, class_name};
use crate::lesson::voice::Voice;
use crate::lesson::{Method, Refusal, methods};
use crate::notation::answers::paper::{Claims, nouns, spelt_as};
use crate::notation::answers::value::{self, Leaning};
use crate::notation::signs::{is_dash, is_empty_set};
use crate::notation::{Fault, Piece};
use crate::theory::grammar::shape;
use crate::theory::lr::LrMethod;
use crate::theory::lr::classes::{Class, Classes};
use crate::theory::lr::conflicts::Cause;
use crate::tutor::generate::lr_subjects::{LrSize, LrSubject};
use crate::tutor::generate::{Aim, Dice, Drawn, lr};
use crate::tutor::mark::{Aspect, Spot};
use crate::tutor::shapes::short;
use crate::tutor::task::{Offered, Shape, TaskText};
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
    shape: Shape::Ticks,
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
    is_worth_asking: has_the_verdict_aimed_at,
};

const SPELLINGS: [(Class, &[&str]); 5] = [
    (Class::Ll1, &["ll1", "ll"]),
    (Class::Lr(LrMethod::Lr0), &["lr0"]),
    (Class::Lr(LrMethod::Slr), &["slr1", "slr"]),
    (Class::Lr(LrMethod::Lalr), &["lalr1", "lalr"]),
    (Class::Lr(LrMethod::Lr1), &["lr1", "clr1", "clr"]),
];

/// A grammar for which this is the weakest LR method that suits, or which none suits.
fn grammar_needing(aim: &Aim, dice: &mut Dice, weakest: Option<LrMethod>) -> Option<Drawn> {
    let subject = match weakest {
        Some(method @ (LrMethod::Lr0 | LrMethod::Slr)) => {
            LrSubject::without_conflicts(aim, dice, method, LrSize::Large)?
        }
        Some(LrMethod::Lalr) => LrSubject::for_cause(aim, dice, Cause::Follow)?,
        Some(LrMethod::Lr1) => LrSubject::for_cause(aim, dice, Cause::Merge)?,
        None => LrSubject::for_cause(aim, dice, Cause::Ambiguous)?,
    };
    let classes = Classes::of(&subject.grammar, &aim.limits).ok()?;
    (lr::weakest_method(&classes) == weakest).then(|| Drawn::grammar(&subject.grammar))
}

/// Level 1 stops at SLR(1). Level 3 has ε-productions, which LR(0) seldom allows.
fn weakest_aimed_at(aim: &Aim) -> Option<LrMethod> {
    let [lr0, slr, lalr, lr1] = LrMethod::ALL.map(Some);
    match aim.level {
        1 => aim.variant(&[lr0, slr, None]),
        2 => aim.variant(&[lr0, slr, lalr, lr1, None]),
        _ => aim.variant(&[slr, lalr, lr1, None]),
    }
}

fn draw_for_classes(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    grammar_needing(aim, dice, weakest_aimed_at(aim))
}

/// Among LR(0) and SLR(1) grammars, half are LL(1). Few of the others can be.
fn needs_the_method_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let classes = classes_of(setting)?;
    let is_slr = classes.holds(Class::Lr(LrMethod::Slr));
    Ok(lr::weakest_method(&classes) == weakest_aimed_at(aim)
        && (!is_slr || classes.holds(Class::Ll1) == aim.yes)
        && (aim.level < 3 || lr::has_empty_body(setting.request.grammar()?)))
}

/// An LR class is asked of a grammar that is just inside it or just outside, so that no other table tells.
fn draw_for_class(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let [ll1, lr0, slr, lalr, lr1] = Class::ALL;
    let class = if aim.level == 1 {
        aim.variant(&[ll1, lr0, slr])
    } else {
        aim.variant(&[ll1, slr, lalr, lr1])
    };
    let weakest = match class {
        Class::Ll1 => Some(LrMethod::Slr),
        Class::Lr(method) if aim.yes => Some(method),
        Class::Lr(LrMethod::Lr0) => Some(LrMethod::Slr),
        // Level 1 does not know LALR(1) yet.
        Class::Lr(LrMethod::Slr) if aim.level == 1 => None,
        Class::Lr(LrMethod::Slr) => Some(LrMethod::Lalr),
        Class::Lr(LrMethod::Lalr) => Some(LrMethod::Lr1),
        Class::Lr(LrMethod::Lr1) => None,
    };
    Some(grammar_needing(aim, dice, weakest)?.with(Parameter::Method, class_key(class)))
}

/// Above level 1, left recursion does not tell at a glance that a grammar is not LL(1).
fn has_the_verdict_aimed_at(aim: &Aim, setting: &Setting<'_>) -> Result<bool, Refusal> {
    let grammar = setting.request.grammar()?;
    let class = asked_class(setting)?;
    let is_plain_to_see = class == Class::Ll1 && !shape::left_recursive(grammar).is_empty();
    Ok(classes_of(setting)?.holds(class) == aim.yes
        && (aim.level == 1 || !is_plain_to_see)
        && (aim.level < 3 || lr::has_empty_body(grammar)))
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
    let task = Task::new(setting, &methods::CLASSIFY, text, move |answer, _| {
        mark_classes(answer, &voice, &classes)
    })?;
    let options = Class::ALL.map(|class| Offered::plain(class_name(class)));
    Ok(task.offering(options.to_vec()))
}

/// The classes that an answer says the grammar is in.
fn classes_claimed(answer: Piece<'_>) -> Result<Vec<Class>, Fault> {
    if answer.is_empty() || is_empty_set(answer.trim().text) || is_dash(answer.trim().text) {
        return Ok(Vec::new());
    }
    let claims = Claims::read(answer, |rest| spelt_as(rest, &SPELLINGS))?;
    let mut asserted = Vec::new();
    let mut denied = Vec::new();
    for claim in claims.terms {
        if claim.is_denied {
            denied.push(claim.term);
        } else {
            asserted.push(claim.term);
        }
        if asserted.contains(&claim.term) && denied.contains(&claim.term) {
            return Err(claim
                .piece
                .fault(say!("this class is both claimed and denied")));
        }
    }
    let is_just_none = asserted.is_empty() && claims.verdicts.iter().all(|&(yes, _)| !yes);
    let says_something = !asserted.is_empty() || !denied.is_empty() || !claims.verdicts.is_empty();
    if !says_something || (!claims.verdicts.is_empty() && !is_just_none) {
        return Err(answer.trim().fault(say!("name the classes, or write none")));
    }

    // "LALR(1), not SLR(1)" draws the boundary in the chain of LR classes, and so claims every larger one.
    let chain = LrMethod::ALL.map(Class::Lr);
    for larger in 1..chain.len() {
        if denied.contains(&chain[larger - 1]) && asserted.contains(&chain[larger]) {
            asserted.extend(
                chain[larger..]
                    .iter()
                    .filter(|class| !denied.contains(class)),
            );
        }
    }
    Ok(asserted)
}

fn mark_classes(answer: Piece<'_>, voice: &Voice, classes: &Classes) -> Result<Mark, Fault> {
    let picked = classes_claimed(answer)?;
    let mut mark = Mark::default();
    for class in Class::ALL {
        if picked.contains(&class) == classes.holds(class) {
            continue;
        }
        let name = class_name(class);
        let verdict = if classes.holds(class) {
            say!("The grammar is {name}.", name)
        } else {
            say!("The grammar is not {name}.", name)
        };
        let said = verdict.then(reason(voice, classes, class));
        let flaw = Flaw::new(Spot::Class(name.to_owned()), said.clone(), said);
        let nudge = if classes.holds(class) {
            say!("A class is missing.")
        } else {
            say!("One of the classes that you name does not hold.")
        };
        mark.flaws.push(flaw.nudging(nudge));
    }

    // Each class is a yes or a no, so a wrong one cancels a right one. Naming all or none takes no work.
    let named = Class::ALL
        .iter()
        .filter(|class| picked.contains(class))
        .count();
    if named > 0 && named < Class::ALL.len() {
        let balance = Class::ALL.len().saturating_sub(2 * mark.flaws.len());
        mark.tally(balance, Class::ALL.len());
    }
    if let Some(remark) = remark_on_names(classes) {
        match mark.flaws.first_mut() {
            Some(flaw) => flaw.fault.add_sentence(remark),
            None => mark.remark(remark.into()),
        }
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
        let given = short::unless_blank(answer, |text| is_said_to_be_in(text, class))?;
        Ok(short::yes_or_no(
            given,
            holds,
            Spot::Whole(Aspect::Conflicts),
            &why,
        ))
    })
}

/// The answer may speak of this class and of its conflicts, and of no other class.
fn is_said_to_be_in(answer: Piece<'_>, asked: Class) -> Result<bool, Fault> {
    let mut terms = vec![(Leaning::No, nouns::CONFLICTS)];
    for (class, spellings) in SPELLINGS {
        if class == asked {
            terms.push((Leaning::Yes, spellings));
        }
    }
    value::yes_or_no(answer, |rest| spelt_as(rest, &terms))
}
