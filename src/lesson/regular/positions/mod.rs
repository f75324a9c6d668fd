//! Positions: the adjacency table, and from it the reduced Thompson automaton and the DFA.

mod adjacency;
mod reduced;

use super::subsets::{Of, SubsetsChapter};
use super::view::{AutomatonFact, Layer, View};
use crate::lesson::{Detail, Given, Lesson, Refusal, Request};
use crate::theory::regular::positions::Positions;
use crate::theory::regular::thompson::Transition;
use crate::wording::{Span, phrase};
use adjacency::AdjacencyChapter;
use reduced::ReducedChapter;
use std::sync::Arc;

const END_MARKER: &str = "#";

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Positions"), Given::one(request.input()?));
    let expression = super::expression(request.input()?, &request.limits)?;

    // A summary has no steps, so nothing is recorded for it.
    let mut adjacencies = Vec::new();
    let positions = if request.detail == Detail::Summary {
        Positions::of(&expression, &request.limits, &mut ())?
    } else {
        Positions::of(&expression, &request.limits, &mut adjacencies)?
    };

    let table = table_as_automaton(&positions);
    let subsets = positions.dfa(&request.limits)?;
    let dfa = SubsetsChapter::new(table.clone(), subsets, 1, Of::Positions);
    dfa.conclude(&mut lesson, request);

    let reduced = ReducedChapter {
        view: View::new(Arc::new(positions.reduced_thompson()), Layer::Result),
        table: table.clone(),
    };
    lesson.add(AdjacencyChapter {
        expression,
        positions,
        adjacencies,
        table,
    });
    lesson.add(reduced);
    lesson.add(dfa);
    Ok(lesson)
}

/// The adjacency table as an automaton: a position is a state, and an entry is a move. All three chapters link to
/// its facts, so that "why?" leads from the automata back to the table.
fn table_as_automaton(positions: &Positions) -> View {
    let mut automaton = positions.reading_next();
    automaton.names[positions.end().index()] = END_MARKER.to_owned();
    View::new(Arc::new(automaton), Layer::Input(1))
}

/// An entry of the table: the name of the position that follows, linked to the fact that it follows.
fn table_entry(table: &View, entry: Transition) -> Span {
    let (from, on, to) = entry;
    let fact = AutomatonFact::Move(table.layer, from, on, to);
    Span::fact(table.state(to).text, fact)
}
