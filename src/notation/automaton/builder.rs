//! An automaton while it is being read, in whatever format.

use crate::notation::fault::Notes;
use crate::theory::regular::{FiniteAutomaton, Sketch, State};
use crate::wording::say;

/// A label and a list of targets multiply, so a short text could ask for any number of moves.
pub(crate) const MOST_MOVES: usize = 8_000_000;

#[derive(Default)]
pub(crate) struct Builder {
    pub sketch: Sketch,
    pub starts: Vec<State>,
    move_count: usize,
}

impl Builder {
    /// Adds a move on each symbol to each target. None stands for ε. The error is the cause of a fault.
    pub fn add_moves(
        &mut self,
        from: State,
        symbols: &[Option<String>],
        targets: &[State],
    ) -> Result<(), String> {
        let added = symbols.len().saturating_mul(targets.len());
        self.move_count = self.move_count.saturating_add(added);
        if self.move_count > MOST_MOVES {
            return Err(say!(
                "the automaton is too large: the limit is {limit} moves",
                limit = MOST_MOVES
            )
            .into());
        }
        for &to in targets {
            for on in symbols {
                self.sketch.add(from, on.as_deref(), to);
            }
        }
        Ok(())
    }

    /// None if no state is the start.
    pub fn finish(mut self, notes: &mut Notes) -> Option<FiniteAutomaton> {
        self.starts.sort_unstable();
        self.starts.dedup();
        if self.starts.len() <= 1 {
            let start = *self.starts.first()?;
            return Some(self.sketch.finish(start));
        }

        notes.add(say!(
            "There are several start states, so a new one was added, with an ε-move to each."
        ));
        let start = self.sketch.fresh("start");
        for &state in &self.starts {
            self.sketch.add(start, None, state);
        }
        Some(self.sketch.finish(start))
    }
}

/// Some courses write e for the empty word. Beside d or f it is plainly a letter.
pub(crate) fn doubt_the_letter_e(automaton: &FiniteAutomaton, text: &str, notes: &mut Notes) {
    let has = |name: &str| automaton.input(name).is_some();
    if has("e") && !has("d") && !has("f") && !automaton.has_empty_moves() && !text.contains("'e'") {
        notes.add(say!(
            "`e` was read as a symbol. If it is the empty word, write ε or eps."
        ));
    }
}
