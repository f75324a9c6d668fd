//! What an input and an answer have in common once their lines are read: marks take effect, and gaps are reported.

use super::builder::{Builder, doubt_the_letter_e};
use super::marks::MarkedName;
use crate::notation::fault::Notes;
use crate::notation::{Fault, Piece};
use crate::theory::regular::{FiniteAutomaton, State};
use crate::wording::say;

#[derive(Default)]
pub(super) struct Assembled {
    pub builder: Builder,
    /// Some line said which states accept, even if none does.
    pub names_accepting: bool,
    /// Some state is named by a set, so a set among the targets is one state.
    pub sets_are_names: bool,
}

impl Assembled {
    /// The state of this name, in the roles that its marks give it.
    pub fn marked_state(&mut self, name: &str, marked: &MarkedName<'_>) -> State {
        let state = self.builder.sketch.state(name);
        if marked.starts {
            self.builder.starts.push(state);
        }
        if marked.accepts {
            self.builder.sketch.accepting.push(state);
        }
        state
    }

    pub fn accept(&mut self, states: Vec<State>) {
        self.builder.sketch.accepting.extend(states);
        self.names_accepting = true;
    }

    pub fn start_at(&mut self, states: Vec<State>, place: Piece<'_>) -> Result<(), Fault> {
        if states.is_empty() {
            return Err(place.fault(say!("the start state's name is missing")));
        }
        self.builder.starts.extend(states);
        Ok(())
    }

    pub fn finish(self, text: Piece<'_>, notes: &mut Notes) -> Result<FiniteAutomaton, Fault> {
        if self.builder.sketch.accepting.is_empty() && !self.names_accepting {
            notes.add(say!(
                "No state is marked as accepting, so the language is empty. Mark one with * or a line accept: q."
            ));
        }
        let Some(automaton) = self.builder.finish(notes) else {
            return Err(text.trim().first_char().fault(say!(
                "no start state is marked: put -> before its row, or add a line start: p"
            )));
        };
        doubt_the_letter_e(&automaton, text.text, notes);
        Ok(automaton)
    }
}
