//! Attribute rules: their class, and the values that they give the tree of a word.

mod annotated;
mod class;
mod dependencies;
mod drawing;
mod filling;
mod parsing;
mod rules;
mod sentences;
mod stack;
#[cfg(test)]
mod tests;
mod words;

use super::json::Json;
use super::{Detail, Lesson, Refusal, Request};
use crate::notation::attributes::fault_of;
use crate::theory::attributes::{Failure, Parsed, evaluate, on_lr_stack};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::tree::Tree;
use crate::wording::{phrase, say};
use annotated::AnnotatedTree;
use class::ClassChapter;
use dependencies::DependenciesChapter;
use filling::FillingChapter;
use rules::{GivenRules, Rules};
use stack::{StackChapter, ValuesOnStack};
use std::sync::Arc;

pub(super) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let voice = request.voice()?;
    let Some(definition) = request.annex.attributes.clone() else {
        return Err(Refusal::unsuited(say!(
            "this method needs rules beside the productions, as in {example}",
            example = "E -> E1 + T { E.v = E1.v + T.v }",
        )));
    };
    let rules = Rules { voice, definition };
    let word = request.terminals(&rules.voice.grammar)?;

    let mut lesson = Lesson::new(phrase!("Attributes"), GivenRules(rules.clone()));
    let class = ClassChapter::new(&rules, request);
    let class_verdict = class.verdict();
    lesson.report("class", class.key());
    lesson.add(class);

    if let Some(word) = word {
        add_word(&mut lesson, request, &rules, &word)?;
    }
    lesson.conclude(class_verdict);
    Ok(lesson)
}

fn add_word(
    lesson: &mut Lesson,
    request: &Request,
    rules: &Rules,
    word: &[TerminalId],
) -> Result<(), Refusal> {
    let mut parsed = parsing::parse(lesson, request, &rules.voice, word)?;
    lesson.report("accepted", parsed.tree.is_some());
    if let Some(tree) = parsed.tree.take() {
        return add_values(lesson, request, rules, tree, parsed);
    }

    lesson.report("values", Json::new());
    lesson.report("printed", "");
    lesson.report("circular", false);
    parsing::reject(lesson, request, &parsed)?;
    lesson.add(StackChapter::new(rules, request, parsed, None));
    Ok(())
}

fn add_values(
    lesson: &mut Lesson,
    request: &Request,
    rules: &Rules,
    tree: Tree,
    parsed: Parsed,
) -> Result<(), Refusal> {
    let definition = &rules.definition;
    let grammar = &rules.voice.grammar;
    let Request {
        lexemes, limits, ..
    } = request;
    let evaluation = evaluate(definition, grammar, &tree, lexemes, limits)
        .map_err(|failure| refusal_of(failure, rules))?;

    let mut values = Json::new();
    for held in evaluation.root_values() {
        let name = definition.name(held.attribute).to_owned();
        values.insert(name, held.value.to_string().into());
    }
    let is_circular = evaluation.circle.is_some();
    lesson.report("values", values);
    lesson.report("printed", evaluation.printed.as_str());
    lesson.report("circular", is_circular);

    let annotated = Arc::new(AnnotatedTree::new(rules, tree, evaluation));
    lesson.conclude(annotated.verdict());
    if request.detail == Detail::Summary {
        return Ok(());
    }
    lesson.add(FillingChapter::new(&annotated));
    lesson.add(DependenciesChapter::new(&annotated));

    // Without values the parse is still worth a chapter if it has a conflict, since the choice is made there.
    let mut on_stack = None;
    if definition.runs_on_lr_stack(grammar) && parsed.is_by_lr_parser() && !is_circular {
        let values = on_lr_stack(definition, grammar, &parsed.run, lexemes, limits)
            .map_err(|failure| refusal_of(failure, rules))?;
        on_stack = Some(ValuesOnStack::new(values, &annotated));
    }
    if on_stack.is_some() || parsed.met_conflict() {
        lesson.add(StackChapter::new(rules, request, parsed, on_stack).into_appendix());
    }
    Ok(())
}

fn refusal_of(failure: Failure, rules: &Rules) -> Refusal {
    match failure {
        Failure::Stopped(stopped) => Refusal::Stopped(stopped),
        Failure::Rule(error) => Refusal::Faulty {
            fault: fault_of(&error, &rules.voice.grammar),
            text: rules.definition.text.clone(),
        },
    }
}
