//! Which classes a grammar belongs to, each with its reason.

mod findings;
mod hierarchy;
mod parsers;
mod structure;

pub(crate) use hierarchy::{ChomskyType, TypeVerdict};
pub(crate) use parsers::{reason, remark_on_names};

use crate::lesson::lr::class_key;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::theory::lr::classes::{Class, Classes};
use crate::wording::{phrase, say};
use findings::{Finding, Findings, Property};
use serde_json::Value;
use structure::Structure;

pub(crate) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let document = request.input()?;
    let mut lesson = Lesson::new(phrase!("Classes"), Given::one(document));

    let type_verdict = TypeVerdict::of(document)?;
    lesson.report("chomsky_type", type_verdict.chomsky_type.number());
    lesson.conclude(type_verdict.reason.clone());

    match type_verdict.chomsky_type {
        ChomskyType::Regular | ChomskyType::ContextFree => {
            classify_context_free(&mut lesson, request, type_verdict)?;
        }
        ChomskyType::ContextSensitive | ChomskyType::Unrestricted => {
            classify_beyond_context_free(&mut lesson, type_verdict);
        }
    }
    Ok(lesson)
}

fn classify_context_free(
    lesson: &mut Lesson,
    request: &Request,
    type_verdict: TypeVerdict,
) -> Result<(), Refusal> {
    let voice = request.voice()?;

    // What the productions show by themselves.
    let structure = Structure::of(&voice.grammar, &request.limits)?;
    structure.report(lesson);
    let mut findings = vec![Finding {
        property: Property::Regular,
        holds: type_verdict.chomsky_type == ChomskyType::Regular,
        reason: type_verdict.reason,
    }];
    findings.extend(structure.findings());
    lesson.add(Findings::new(phrase!("Shape"), findings));

    // What takes a parser's table to tell.
    let classes = Classes::of(&voice.grammar, &request.limits)?;
    report_classes(lesson, |class| classes.holds(class));
    lesson.conclude(parsers::verdict(&classes));
    if let Some(remark) = remark_on_names(&classes) {
        lesson.conclude(remark);
    }
    let findings = parsers::findings(&voice, &classes);
    lesson.add(Findings::new(phrase!("Parsers"), findings));
    Ok(())
}

fn classify_beyond_context_free(lesson: &mut Lesson, type_verdict: TypeVerdict) {
    report_classes(lesson, |_| false);
    let context_free = Finding {
        property: Property::ContextFree,
        holds: false,
        reason: say!("A left side has several symbols, so no LL or LR parser applies."),
    };
    let context_sensitive = Finding {
        property: Property::ContextSensitive,
        holds: type_verdict.chomsky_type == ChomskyType::ContextSensitive,
        reason: type_verdict.reason,
    };
    lesson.add(Findings::new(
        phrase!("Shape"),
        vec![context_free, context_sensitive],
    ));
}

fn report_classes(lesson: &mut Lesson, holds: impl Fn(Class) -> bool) {
    let classes: Value = Class::ALL
        .into_iter()
        .map(|class| (class_key(class), holds(class)))
        .collect();
    lesson.report("classes", classes);
}
