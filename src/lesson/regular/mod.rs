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

use super::input::linear_side;
use super::{Detail, Lesson, Refusal, Request};
use crate::notation::Document;
use crate::theory::regular::FiniteAutomaton;
use crate::wording::{say, say_counted};
use std::sync::Arc;
use view::{AutomatonRole, View};

/// The view of an input's automaton. One that had to be converted is shown first.
fn converted(lesson: &mut Lesson, request: &Request, side: usize) -> Result<View, Refusal> {
    let document = &request.inputs[side];
    let automaton = document.as_input().to_automaton(&request.limits)?;
    let view = View::new(automaton, AutomatonRole::Input(side));
    if let Document::Automaton(_) = document {
        return Ok(view);
    }
    lesson.add(view::Converted(view.clone()));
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
    if request.detail > Detail::Summary {
        lesson.result = Some(Document::Automaton(automaton));
    }
}

/// A live state lies on a path from the start to an accepting state. Courses count with and without the others.
fn report_size(lesson: &mut Lesson, states: usize, live: usize) {
    lesson.report("states", states);
    lesson.report("live_states", live);
    let mut size = say_counted!(
        states,
        "The automaton has {count} state.",
        "The automaton has {count} states."
    );
    if live == 0 {
        size.add_sentence(say!("The language is empty."));
    } else if live < states {
        size.add_sentence(say_counted!(
            states - live,
            "It has {live} if you leave out the one that no accepted word passes through.",
            "It has {live} if you leave out those that no accepted word passes through.",
            live,
        ));
    }
    lesson.conclude(size);
}
