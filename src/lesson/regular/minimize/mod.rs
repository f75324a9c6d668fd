//! Minimisation: the partition round by round, and then the DFA of its blocks.

mod quotient;
mod refinement;

use super::subsets::Determinised;
use super::view::View;
use crate::lesson::{Given, Lesson, Refusal, Request};
use crate::notation::Document;
use crate::theory::regular::minimize::{minimize, rounds};
use crate::wording::{Line, phrase, say, say_counted};
use quotient::QuotientChapter;
use refinement::RefinementChapter;

/// The rounds take time and memory in the square of this at worst.
const MOST_STATES_TO_STEP: usize = 1000;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let input = request.input()?;
    let mut lesson = Lesson::new(phrase!("Minimisation"), Given::one(input));
    let nfa = super::converted(&mut lesson, request, 0)?;
    let source = Determinised::of(&mut lesson, request, nfa, 0)?;

    let minimal = minimize(&source.subsets.dfa, &request.limits)?;
    let states = minimal.dfa.states();
    let live_states = states.filter(|&state| !minimal.dfa.is_trap(state)).count();
    super::report_size(&mut lesson, minimal.dfa.len(), live_states);

    // A summary ends here.
    let Some(dfa) = source.dfa.clone() else {
        return Ok(lesson);
    };

    match input {
        Document::Automaton(_) => mention_unreachable_states(&mut lesson, &source.nfa),
        // Here the automaton is a conversion, and the student wrote none of its states.
        Document::Expression(_)
        | Document::Grammar(_)
        | Document::Unrestricted(_)
        | Document::Scanner(_) => {}
    }

    let mut final_blocks = Vec::new();
    if dfa.automaton.state_count() <= MOST_STATES_TO_STEP {
        let rounds = rounds(&source.subsets.dfa, &request.limits)?;
        let refinement = RefinementChapter::new(dfa.clone(), &source, rounds);
        final_blocks = refinement.final_blocks();
        lesson.add(refinement);
    } else {
        lesson.conclude(say!(
            "The rounds are shown only for a DFA of up to {most} states.",
            most = MOST_STATES_TO_STEP,
        ));
    }

    let quotient = QuotientChapter::new(dfa, source, minimal, final_blocks);
    lesson.result = Some(Document::Automaton(quotient.result()));
    lesson.add(quotient);
    Ok(lesson)
}

fn mention_unreachable_states(lesson: &mut Lesson, given: &View) {
    let is_reachable = given.automaton.reachable();
    let mut unreachable = Vec::new();
    for state in given.automaton.states() {
        if !is_reachable[state.index()] {
            unreachable.push(given.state(state));
        }
    }
    if unreachable.is_empty() {
        return;
    }
    lesson.conclude(say_counted!(
        unreachable.len(),
        "State {states} is unreachable, so it was removed first.",
        "States {states} are unreachable, so they were removed first.",
        states = Line::listed(unreachable),
    ));
}
