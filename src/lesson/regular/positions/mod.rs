//! Positions: the adjacency table, and from it the reduced Thompson automaton and the DFA.

mod adjacency;
mod reduced;

use super::subsets::{SubsetMembers, SubsetsChapter};
use super::view::{AutomatonRole, View};
use crate::lesson::{Detail, Given, Lesson, Refusal, Request};
use crate::theory::regular::AutomatonMove;
use crate::theory::regular::positions::Positions;
use crate::wording::{Span, phrase};
use adjacency::AdjacencyChapter;
use reduced::ReducedChapter;
use std::sync::Arc;

const END_MARKER: &str = "#";

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let mut lesson = Lesson::new(phrase!("Positions"), Given::one(request.input()?));
    let expression = request.input()?.as_input().to_expression(&request.limits)?;

    // A summary has no steps, so nothing is recorded for it.
    let mut adjacencies = Vec::new();
    let positions = if request.detail == Detail::Summary {
        Positions::of(&expression, &request.limits, &mut ())?
    } else {
        Positions::of(&expression, &request.limits, &mut adjacencies)?
    };

    let table = table_as_automaton(&positions);
    let subsets = positions.dfa(&request.limits)?;
    let dfa = SubsetsChapter::new(table.clone(), subsets, 1, SubsetMembers::Positions);
    dfa.conclude(&mut lesson, request);

    let reduced = ReducedChapter {
        view: View::new(
            Arc::new(positions.reduced_thompson()),
            AutomatonRole::Result,
        ),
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
    View::new(Arc::new(automaton), AutomatonRole::Input(1))
}

/// An entry of the table: the name of the position that follows, linked to the fact that it follows.
fn table_entry(table: &View, entry: AutomatonMove) -> Span {
    Span::fact(table.state_name(entry.to), table.move_fact(entry))
}
