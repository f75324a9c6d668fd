//! The places of a parse at which something is typed, and the ways between them.

use super::ParseWidget;
use crate::tutor::blanks::parse::{Move, Parser};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    InitialState,
    /// The move of this line, counted from 0.
    Action(usize),
    Goto(usize),
    /// After the last move.
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    LineUp,
    LineDown,
    Back,
    On,
    To(Place),
}

impl ParseWidget {
    /// The line that the cursor is on.
    pub(super) fn line(&self) -> usize {
        match self.place {
            Place::InitialState => 0,
            Place::Action(line) | Place::Goto(line) => line,
            Place::End => self.parse.moves().len(),
        }
    }

    /// Where the parse goes on.
    pub(super) fn last_place(&self) -> Place {
        if self.parse.lacks_a_goto() {
            return Place::Goto(self.parse.moves().len() - 1);
        }
        Place::End
    }

    /// The place itself, if the parse has it.
    pub(super) fn nearest(&self, place: Place) -> Place {
        let moves = self.parse.moves();
        match place {
            Place::InitialState if self.parser() == Parser::ShiftReduce => place,
            Place::InitialState => self.nearest(Place::Action(0)),
            Place::Action(line) | Place::Goto(line) => match moves.get(line) {
                Some(Move::Reduce { .. }) => place,
                Some(_) => Place::Action(line),
                None => self.last_place(),
            },
            Place::End => self.last_place(),
        }
    }

    /// What is typed is entered first. If it cannot be, or a goto must come next, the cursor stays.
    pub(super) fn go(&mut self, way: Way) {
        if !self.entry.is_empty() {
            let origin = self.line();
            self.enter();
            let has_arrived = matches!(way, Way::LineDown | Way::On);
            if has_arrived || self.complaint.is_some() || self.held.is_some() {
                return;
            }
            self.place = self.nearest(Place::Action(origin));
        }
        self.drop_entry();
        self.place = self.nearest(self.along(way));
    }

    /// It may be a place that the parse does not have.
    fn along(&self, way: Way) -> Place {
        let line = self.line();
        let is_reduction = matches!(self.parse.moves().get(line), Some(Move::Reduce { .. }));
        match (way, self.place) {
            (Way::To(place), _) => place,
            (Way::Back, Place::Goto(_)) => Place::Action(line),
            (Way::LineUp | Way::Back, _) if line == 0 => Place::InitialState,
            (Way::LineUp, _) => Place::Action(line - 1),
            (Way::Back, _) => Place::Goto(line - 1),
            (Way::LineDown | Way::On, Place::InitialState) => Place::Action(0),
            (Way::On, Place::Action(_)) if is_reduction => Place::Goto(line),
            (Way::LineDown | Way::On, _) => Place::Action(line + 1),
        }
    }
}
