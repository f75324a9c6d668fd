//! Lessons on automata and regular expressions.

pub(crate) mod arden;
pub(super) mod equivalence;
pub(super) mod linear;
pub(super) mod minimize;
pub(super) mod positions;
pub(crate) mod run;
pub(crate) mod subsets;
pub(super) mod syntax;
pub(super) mod thompson;
pub(crate) mod view;

use super::voice::counted;
use super::{Detail, Lesson, Refusal, Request};
use crate::notation::Document;
use crate::notation::grammar::production;
use crate::theory::limits::Limits;
use crate::theory::regular::linear::{Side, offender, side, to_automaton};
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{Expression, FiniteAutomaton, arden as solving};
use std::sync::Arc;
use view::{Layer, View};

/// Any regular input as an automaton.
pub(crate) fn automaton(
    document: &Document,
    limits: &Limits,
) -> Result<Arc<FiniteAutomaton>, Refusal> {
    match document {
        Document::Automaton(automaton) => Ok(automaton.clone()),
        Document::Expression(expression) => Ok(Arc::new(automaton_of(expression, limits)?)),
        Document::Grammar(grammar) => Ok(Arc::new(
            to_automaton(grammar, linear_side(grammar)?, limits)?.automaton,
        )),
        Document::Unrestricted(_) => Err(Refusal::Unsuited(format!(
            "this method needs an automaton, an expression or a regular grammar, but this is {}",
            document.kind()
        ))),
    }
}

fn linear_side(grammar: &crate::theory::grammar::Grammar) -> Result<Side, Refusal> {
    side(grammar).ok_or_else(|| {
        let [right, left] = [Side::Right, Side::Left].map(|side| {
            offender(grammar, side)
                .map(|id| production(grammar, id))
                .unwrap_or_default()
        });
        let cause = if right == left {
            format!("{right} is neither")
        } else {
            format!("{right} is not right-linear, and {left} is not left-linear")
        };
        Refusal::Unsuited(format!(
            "this method needs a regular grammar, which is right-linear or left-linear; {cause}"
        ))
    })
}

/// Any regular input as an expression.
pub(crate) fn expression(document: &Document, limits: &Limits) -> Result<Arc<Expression>, Refusal> {
    if let Document::Expression(expression) = document {
        return Ok(expression.clone());
    }
    let automaton = automaton(document, limits)?;
    Ok(Arc::new(
        solving::solve(&automaton, limits)?.expression(&automaton),
    ))
}

/// The view of an input's automaton. One that had to be converted is shown first.
fn converted(lesson: &mut Lesson, request: &Request, index: usize) -> Result<View, Refusal> {
    let document = &request.inputs[index];
    let view = View::new(automaton(document, &request.limits)?, Layer::Input(index));
    if !matches!(document, Document::Automaton(_)) {
        lesson.add(view::Converted(view.clone()));
    }
    Ok(view)
}

/// Makes an automaton the lesson's result, and says how large it is.
pub(super) fn yield_automaton(
    lesson: &mut Lesson,
    request: &Request,
    automaton: Arc<FiniteAutomaton>,
) {
    let live = automaton.live().into_iter().filter(|&live| live).count();
    report_size(lesson, automaton.state_count(), live);
    lesson.result = (request.detail > Detail::Summary).then_some(Document::Automaton(automaton));
}

fn report_size(lesson: &mut Lesson, states: usize, live: usize) {
    lesson.report("states", states);
    lesson.report("live_states", live);
    let without = match states - live {
        0 => String::new(),
        _ if live == 0 => " The language is empty.".to_owned(),
        1 => format!(
            " That is {live} without the one that lies on no path from the start to acceptance."
        ),
        _ => format!(
            " That is {live} without those that lie on no path from the start to acceptance."
        ),
    };
    lesson.conclude(format!(
        "The automaton has {}.{without}",
        counted(states, "state")
    ));
}
