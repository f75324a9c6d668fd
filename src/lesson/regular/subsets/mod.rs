//! The subset construction: as a lesson of its own, and as the first stage of the methods that need a DFA.

mod chapter;
mod names;
mod sentences;

pub(super) use chapter::{SubsetMembers, SubsetsChapter};
pub(crate) use names::short_name;

use super::view::{AutomatonRole, Converted, View};
use crate::lesson::{Detail, Given, Lesson, Refusal, Request};
use crate::notation::Document;
use crate::theory::limits::Stopped;
use crate::theory::regular::State;
use crate::theory::regular::determinize::{Subsets, determinize, determinize_for_steps};
use crate::theory::regular::thompson::thompson;
use crate::wording::{Link, phrase};
use std::sync::Arc;

pub(in crate::lesson) fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let input = request.input()?;
    let mut lesson = Lesson::new(phrase!("The subset construction"), Given::one(input));
    let nfa = match input {
        // Thompson's automaton is the one with ε-moves, on which the course practises this construction.
        Document::Expression(expression) => {
            let automaton = thompson(expression, &request.limits, &mut ())?;
            let view = View::new(Arc::new(automaton), AutomatonRole::Input(0));
            lesson.add(Converted(view.clone()));
            view
        }
        Document::Automaton(_)
        | Document::Grammar(_)
        | Document::Unrestricted(_)
        | Document::Scanner(_) => super::converted(&mut lesson, request, 0)?,
    };

    let subsets = construct(&nfa, request)?;
    let chapter = SubsetsChapter::new(nfa, subsets, 0, SubsetMembers::States).into_subject();
    chapter.conclude(&mut lesson, request);
    lesson.add(chapter);
    Ok(lesson)
}

/// A summary has no steps, so it takes the quickest way.
fn construct(nfa: &View, request: &Request) -> Result<Subsets, Stopped> {
    if request.detail == Detail::Summary {
        determinize(&nfa.automaton, &request.limits)
    } else {
        determinize_for_steps(&nfa.automaton, &request.limits)
    }
}

/// The DFA that minimising and comparing start from.
#[derive(Clone)]
pub(super) struct Determinised {
    pub nfa: View,
    pub subsets: Arc<Subsets>,
    /// None in a summary, which names no state.
    pub dfa: Option<View>,
    /// The automaton was deterministic already, so the construction is not shown.
    was_deterministic: bool,
}

impl Determinised {
    /// Makes a DFA of the input with this number, and adds the construction to the lesson.
    pub fn of(
        lesson: &mut Lesson,
        request: &Request,
        nfa: View,
        side: usize,
    ) -> Result<Self, Refusal> {
        let subsets = construct(&nfa, request)?;
        let chapter = SubsetsChapter::new(nfa.clone(), subsets, side, SubsetMembers::States);
        let dfa = if request.detail == Detail::Summary {
            None
        } else {
            Some(chapter.dfa().clone())
        };
        let determinised = Self {
            nfa,
            subsets: Arc::clone(&chapter.subsets),
            dfa,
            was_deterministic: chapter.keeps_names(),
        };

        if determinised.was_deterministic {
            // There is nothing to show, but "why?" can still be asked of the DFA's states and moves.
            lesson.reasons.push(Box::new(chapter));
        } else {
            lesson.add(chapter);
        }
        Ok(determinised)
    }

    /// These states of the DFA. If it is not shown, because the input was one already, also those of the input.
    pub fn state_links(&self, states: &[State]) -> Vec<Link> {
        let Some(dfa) = &self.dfa else {
            return Vec::new();
        };
        let mut links = dfa.state_links(states);
        if self.was_deterministic {
            for &state in &states[..links.len()] {
                links.extend(self.nfa.state_links(self.subsets.of(state)));
            }
        }
        links
    }

    /// Whether the DFA has a dead state that no chapter has introduced.
    pub fn was_completed_unseen(&self) -> bool {
        self.was_deterministic && self.subsets.dead_state().is_some()
    }
}
