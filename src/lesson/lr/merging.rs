//! The LALR(1) states, one by one: merged from LR(1) states, or with the solved variables put in.

use super::state_view::{StateProgress, StateView};
use super::{LrFact, LrLayer};
use crate::figure::{List, Panel};
use crate::lesson::json::Json;
use crate::lesson::{Chapter, Expected, Step};
use crate::notation::Alphabet;
use crate::theory::lr::StateId;
use crate::wording::{Ink, Line, Link, Phrase, Span, Tone, phrase, say};

const TITLE: Phrase = phrase!("LALR(1) automaton");

/// Step n makes state n.
pub(super) struct LalrStates {
    pub view: StateView,
    pub source: LookaheadSource,
}

/// Where the LALR(1) lookaheads come from.
pub(super) enum LookaheadSource {
    /// For each state, the LR(1) states that were merged into it.
    Merging(Vec<Vec<StateId>>),
    Equations,
}

impl LalrStates {
    /// For each state, the LR(1) states in it, if any were merged.
    fn members(&self) -> Option<&[Vec<StateId>]> {
        match &self.source {
            LookaheadSource::Merging(members) => Some(members),
            LookaheadSource::Equations => None,
        }
    }

    fn members_of(&self, state: StateId) -> Option<&[StateId]> {
        Some(&self.members()?[state.index()])
    }

    fn lr1_names(&self, members: &[StateId]) -> Vec<Span> {
        let mut names = Vec::new();
        for &member in members {
            let name = self.view.voice.state_name(member);
            names.push(Span::fact(name, LrFact::State(LrLayer::Earlier, member)));
        }
        names
    }

    fn sentence(&self, state: StateId) -> Line {
        let name = self.view.voice.state(LrLayer::Main, state);
        let Some(members) = self.members_of(state) else {
            return say!(
                "With each variable's value in its place, the kernel of {state} is {kernel}.",
                state = name,
                kernel = self.view.kernel(state),
            );
        };
        let listed = Line::listed(self.lr1_names(members));
        if members.len() == 1 {
            return say!(
                "LALR(1) {state} is LR(1) state {member} as it is, since no other state has that core.",
                member = listed,
                state = name,
            );
        }
        say!(
            "LALR(1) {state} merges the LR(1) states {members}, which have the same core. Uniting their lookaheads gives {kernel}.",
            members = listed,
            state = name,
            kernel = self.view.kernel(state),
        )
    }

    /// `state 4 = LR(1) 4&11`, if it was made by merging.
    fn heading(&self, state: StateId) -> Line {
        let Some(members) = self.members_of(state) else {
            return self.view.heading(state);
        };
        let name = self.view.voice.state(LrLayer::Main, state);
        say!(
            "{state} = LR(1) {members}",
            state = name.toned(Tone::Strong),
            members = Line::joined(self.lr1_names(members), "&"),
        )
    }

    /// `LR(1) 4&11` if the state was made by merging, and otherwise the move that made it.
    fn origin(&self, state: StateId) -> Line {
        let Some(members) = self.members_of(state) else {
            return self.view.origin(state).unwrap_or_default();
        };
        say!(
            "LR(1) {members}",
            members = Line::joined(self.lr1_names(members), "&")
        )
    }

    /// The members of a merged state as an answer, among the numbers of all the LR(1) states.
    fn expected_members(&self, members: &[StateId]) -> Expected {
        let all_members = self.members().unwrap_or_default();
        let lr1_state_count: usize = all_members.iter().map(Vec::len).sum();
        Expected::Set {
            members: members.iter().map(StateId::to_string).collect(),
            among: Alphabet::new((0..lr1_state_count).map(|number| number.to_string())),
            ink: Ink::State,
        }
    }
}

impl Chapter for LalrStates {
    fn name(&self) -> Phrase {
        if self.members().is_some() {
            phrase!("Merged")
        } else {
            phrase!("LALR(1) states")
        }
    }

    fn len(&self) -> usize {
        self.view.automaton.len()
    }

    fn step(&self, index: usize) -> Step {
        let view = &self.view;
        let state = StateId::new(index);
        let mut step = Step::told(self.sentence(state));

        if let Some(members) = self.members_of(state) {
            let which_members = say!(
                "Which LR(1) states have the core of state {member}, itself included?",
                member = members[0].index(),
            );
            step = step.asking(which_members, self.expected_members(members));
            // With nothing to unite, the kernel would only be copied.
            if members.len() == 1 {
                return step;
            }
        }

        let which_kernel = say!(
            "What is the kernel of LALR(1) state {state}, with its lookaheads?",
            state = view.voice.state_name(state),
        );
        step.asking(which_kernel, view.expected(view.automaton.kernel(state)))
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        let view = &self.view;
        let states_made = done.min(self.len());
        let newest = if (1..=self.len()).contains(&done) {
            Some(StateId::new(done - 1))
        } else {
            None
        };
        let progress = move |state| StateProgress {
            is_new: Some(state) == newest,
            ..StateProgress::COMPLETE
        };

        let list = List::new(states_made, move |index| {
            let state = StateId::new(index);
            view.narrow_block(state, self.origin(state), progress(state))
        });
        let diagram = view.diagram(states_made, progress, newest.unwrap_or(StateId::FIRST));
        let panel = view
            .panel(TITLE, list.flowing(), diagram)
            .focus(newest.map(StateId::index))
            .when_empty(say!(
                "The LALR(1) states appear here one by one, with their lookaheads."
            ));
        vec![panel]
    }

    fn printed(&self) -> Vec<Panel<'_>> {
        vec![self.view.printed(TITLE, |state| self.heading(state))]
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        self.view.companions(fact)
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let fact: LrFact = *fact.fact()?;
        let mut lines = self.view.reasons().why(fact)?;
        if let LrFact::State(_, state) = fact {
            lines.push(self.sentence(state));
        }
        Some(lines)
    }

    fn json(&self, json: &mut Json) {
        let Some(all_members) = self.members() else {
            return;
        };
        let mut merged: Vec<Vec<usize>> = Vec::new();
        for members in all_members {
            merged.push(members.iter().map(|member| member.index()).collect());
        }
        json.insert("merged".to_owned(), merged.into());
    }
}
