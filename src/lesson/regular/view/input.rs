//! The automaton that a method starts from. Every chain of reasons about an automaton ends here.

use super::{AutomatonRole, Showing, StateOrMove, View};
use crate::figure::Panel;
use crate::lesson::Chapter;
use crate::wording::{Line, Link, Phrase, Span, Tone, phrase, say};

impl View {
    /// The reason for a fact of an automaton that was itself the input.
    pub fn why_given(&self, fact: &Link) -> Option<Vec<Line>> {
        let what_it_is = self.describe(self.about(fact)?);
        let origin = say!("It is part of the automaton as it was given.");
        Some(vec![what_it_is.then(origin)])
    }

    /// The sentence has no link, since there is nothing further to ask.
    fn describe(&self, subject: StateOrMove) -> Line {
        let state = match subject {
            StateOrMove::State(state) => state,
            StateOrMove::Move(automaton_move) => {
                return say!(
                    "{arrow} is a move.",
                    arrow = Span::new(self.arrow(automaton_move), Tone::Plain)
                );
            }
        };
        let starts = state == self.automaton.start;
        let accepts = self.automaton.is_accepting(state);
        let state = self.state_name(state);
        match (starts, accepts) {
            (true, true) => say!("{state} is the start state, and it accepts.", state),
            (true, false) => say!("{state} is the start state.", state),
            (false, true) => say!("{state} is an accepting state.", state),
            (false, false) => say!("{state} is a state.", state),
        }
    }
}

/// An expression or a grammar, as the automaton that a method starts from.
pub(in crate::lesson::regular) struct Converted(pub View);

impl Chapter for Converted {
    fn name(&self) -> Phrase {
        let Self(view) = self;
        if view.role == AutomatonRole::Input(0) {
            phrase!("NFA")
        } else {
            phrase!("Second NFA")
        }
    }

    fn is_preliminary(&self) -> bool {
        true
    }

    fn companions(&self, fact: &Link) -> Vec<Link> {
        let Self(view) = self;
        view.ends(fact)
    }

    fn panels(&self, _done: usize) -> Vec<Panel<'_>> {
        let Self(view) = self;
        let title = if view.role == AutomatonRole::Input(0) {
            phrase!("As an automaton")
        } else {
            phrase!("The second, as an automaton")
        };
        vec![view.clone().panel(title, Showing::all())]
    }

    fn why(&self, fact: &Link) -> Option<Vec<Line>> {
        let Self(view) = self;
        let what_it_is = view.describe(view.about(fact)?);
        let origin = if let AutomatonRole::Widened(_) = view.role {
            say!("It is part of the input's automaton, taken over the symbols of both inputs.")
        } else {
            say!(
                "It is part of the automaton that the input was converted to. The methods positions, thompson and to-automaton show how."
            )
        };
        Some(vec![what_it_is.then(origin)])
    }
}
