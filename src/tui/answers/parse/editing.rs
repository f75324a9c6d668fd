//! Entering a move, changing one and taking one back.

use super::places::Place;
use super::{HeldReduction, LONGEST_ENTRY, Outcome, ParseWidget};
use crate::theory::grammar::ProductionId;
use crate::tutor::blanks::parse::{MOST_MOVES, Move};
use crate::wording::{Line, say};

/// Typed before a move, it adds that move before the line.
pub(super) const ADD: char = '+';

impl ParseWidget {
    pub(super) fn type_sign(&mut self, sign: char) -> Outcome {
        let is_idle_space = sign == ' ' && self.entry.is_empty();
        if self.is_over() || is_idle_space || sign.is_control() || self.entry.len() >= LONGEST_ENTRY
        {
            return Outcome::Idle;
        }
        self.entry.push(sign);
        Outcome::Taken
    }

    /// An entry that cannot be read stays, to be mended.
    pub(super) fn enter(&mut self) {
        let entered = match self.open_reduction() {
            Some(production) => self.enter_goto(production),
            None if self.entry.is_empty() => {
                self.go_to_next_line();
                Ok(())
            }
            None if self.place == Place::InitialState => self.enter_initial_state(),
            None => self.enter_move(),
        };
        match entered {
            Ok(()) => self.entry.clear(),
            Err(complaint) => self.complaint = Some(complaint),
        }
    }

    fn go_to_next_line(&mut self) {
        self.place = match self.place {
            Place::InitialState => self.last_place(),
            _ => self.nearest(Place::Action(self.line() + 1)),
        };
    }

    fn enter_initial_state(&mut self) -> Result<(), Line> {
        let state = self.parse.read_state(&self.entry)?;
        self.parse.rename_initial_state(state);
        self.go_to_next_line();
        Ok(())
    }

    fn enter_move(&mut self) -> Result<(), Line> {
        let parser_move = self.parse.read_move(self.entry.trim_start_matches(ADD))?;
        let is_added = self.place == Place::End || self.entry.starts_with(ADD);
        if is_added && self.parse.moves().len() >= MOST_MOVES {
            return Err(say!("A parse has at most {most} moves.", most = MOST_MOVES));
        }
        if let Move::Reduce { production, .. } = parser_move
            && self.place != Place::End
        {
            self.held = Some(HeldReduction {
                production,
                is_added,
            });
            return Ok(());
        }
        self.write(parser_move, is_added);
        Ok(())
    }

    fn enter_goto(&mut self, production: ProductionId) -> Result<(), Line> {
        let line = self.line();
        let mut standing = self.standing_goto();
        if self.held.is_none() {
            standing = self.parse.moves()[line].goto();
        }
        let state = match standing {
            Some(state) if self.entry.is_empty() => state.to_owned(),
            _ => self.parse.read_state(&self.entry)?,
        };
        let is_added = self.held.take().is_some_and(|held| held.is_added);
        let goto = Some(state);
        self.write(Move::Reduce { production, goto }, is_added);
        Ok(())
    }

    /// The goto of the line that a held reduction replaces. Enter alone keeps it.
    pub(super) fn standing_goto(&self) -> Option<&str> {
        if self.held?.is_added {
            return None;
        }
        self.parse.moves().get(self.line())?.goto()
    }

    fn write(&mut self, parser_move: Move, is_added: bool) {
        let line = self.line();
        let replaced = if is_added { line..line } else { line..line + 1 };
        self.parse.splice(replaced, Some(parser_move));
        self.place = self.nearest(Place::Action(line + 1));
    }

    pub(super) fn take_back(&mut self) -> Outcome {
        if self.entry.pop().is_some() || self.held.take().is_some() {
            return Outcome::Taken;
        }
        // From an earlier line, the last move may be out of sight.
        let count = self.parse.moves().len();
        if count == 0 || self.line() + 1 < count || self.place == Place::InitialState {
            return Outcome::Idle;
        }
        self.parse.splice(count - 1..count, None);
        self.place = self.last_place();
        Outcome::Taken
    }

    pub(super) fn remove(&mut self) -> Outcome {
        if !self.entry.is_empty() || self.held.is_some() {
            self.drop_entry();
            return Outcome::Taken;
        }
        let (Place::Action(line) | Place::Goto(line)) = self.place else {
            return Outcome::Idle;
        };
        self.parse.splice(line..line + 1, None);
        self.place = self.nearest(Place::Action(line));
        Outcome::Taken
    }
}
