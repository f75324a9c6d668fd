//! The reduced Thompson automaton, which has no ε-move. It is read off the adjacency table row by row.

use super::table_entry;
use crate::figure::Panel;
use crate::lesson::regular::view::{Showing, StateOrMove, View, tone_at};
use crate::lesson::voice::set;
use crate::lesson::{Chapter, Step};
use crate::theory::regular::positions::Positions;
use crate::theory::regular::{AutomatonMove, State};
use crate::wording::{Line, Link, Phrase, Tone, phrase, say};

/// One step for each state.
pub(super) struct ReducedChapter {
    pub view: View,
    /// The adjacency table, whose positions have the numbers of these states.
    pub table: View,
}

impl ReducedChapter {
    fn explanation(&self, state: State) -> Line {
        let mut explanation = self.what_may_follow(state);

        let moves = self.view.automaton.moves_from(state);
        if !moves.is_empty() {
            explanation.add_sentence(say!(
                "A move into a position reads that position's symbol: {moves}.",
                moves = self.view.arrows(moves),
            ));
        }
        if self.view.automaton.is_accepting(state) {
            explanation.add_sentence(say!("The end marker may follow, so the state accepts."));
        }
        explanation
    }

    fn what_may_follow(&self, state: State) -> Line {
        let entries = self.table.automaton.moves_from(state);
        let followers = set(entries.iter().map(|&entry| table_entry(&self.table, entry)));
        if state == Positions::START {
            return say!(
                "In state {state}, nothing has been read yet. The start may be followed by {followers}.",
                state = self.view.state(state),
                followers
            );
        }
        say!(
            "In state {state}, position {position} has just been read. It may be followed by {followers}.",
            state = self.view.state(state),
            position = self.table.state(state),
            followers,
        )
    }
}

impl Chapter for ReducedChapter {
    fn name(&self) -> Phrase {
        phrase!("Reduced Thompson")
    }

    fn len(&self) -> usize {
        self.view.automaton.state_count()
    }

    fn step(&self, index: usize) -> Step {
        let state = State::new(index);
        let question = say!(
            "Which moves leave state {state}?",
            state = self.view.state(state)
        );
        let expected = self
            .view
            .expected_moves(self.view.automaton.moves_from(state));
        Step::told(self.explanation(state)).asking(question, expected)
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        match self.view.about(fact) {
            Some(StateOrMove::State(state)) => vec![self.table.state_link(state)],
            Some(StateOrMove::Move(_)) | None => self.view.ends(fact),
        }
    }

    fn panels(&self, done: usize) -> Vec<Panel<'_>> {
        // All the states are there from the first step on, and each step gives one of them its moves.
        let tone_of_state = move |state: State| {
            if done == 0 {
                return None;
            }
            Some(tone_at(state.index(), done).unwrap_or(Tone::Plain))
        };
        let tone_of_move = move |outgoing: AutomatonMove| tone_at(outgoing.from.index(), done);

        let mut showing = Showing::toned(tone_of_state, tone_of_move);
        if done == 0 {
            showing.rows = 0;
        } else if done <= self.len() {
            showing.focus = Some(State::new(done - 1));
        }
        let title = phrase!("Reduced Thompson automaton");
        let panel = self.view.clone().panel(title, showing);
        vec![panel.when_empty(say!(
            "Each row of the adjacency table gives one state its moves here."
        ))]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let state = self.view.about(fact)?.state();
        Some(vec![self.explanation(state)])
    }
}
