//! Expanding EBNF: each operator gives way to a new nonterminal, from the inside out.

mod chapter;
mod sentences;
#[cfg(test)]
mod tests;
mod working;
mod writing;

use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::wording::{phrase, say, say_counted};
use chapter::{Expanding, Written};
use std::sync::Arc;
use working::Working;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let title = phrase!("Expanding EBNF");
    let result = request.grammar()?;
    let annex = &request.annex;
    let working = annex
        .extended
        .as_ref()
        .and_then(|extended| Working::of(extended, annex.spelling));
    let Some(working) = working else {
        let mut lesson = Lesson::new(title, Given::one(request.input()?));
        lesson.conclude(say!(
            "This grammar has no EBNF operator, so there is nothing to expand. If its brackets or stars are meant as operators, write %ebnf on the first line."
        ));
        lesson.report("operators", 0);
        lesson.yield_grammar(result);
        return Ok(lesson);
    };

    let working = Arc::new(working);
    let mut lesson = Lesson::new(title, Written(working.clone()));
    lesson.conclude(
        say_counted!(
            working.operators.len(),
            "One operator was replaced.",
            "{count} operators were replaced.",
        )
        .then(say_counted!(
            result.production_count(),
            "The result has one production and generates the same language.",
            "The result has {count} productions and generates the same language.",
        )),
    );
    lesson.report("operators", working.operators.len());
    lesson.yield_grammar(result);
    lesson.add(Expanding(working));
    Ok(lesson)
}
