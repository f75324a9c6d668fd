//! LR states, one after the other: items by their production's number, and moves by the items that cross a symbol.

mod block;
mod browsing;
mod crossing;
mod flow;
mod guide;
mod lookaheads;
mod picture;
#[cfg(test)]
mod tests;
mod view;

use super::{Marking, Outcome, Widget};
use crate::tui::paint::Painter;
use crate::tutor::blanks::lr_states::{
    Crossing, LrBlank, OwnItem, OwnState, OwnStates, Spellings, StateLine, StatePlace,
};
use crate::wording::{Line, say};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::RefCell;

/// The keys that pick a state's items. Digits would be taken for productions or states.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LONGEST_STATE_NUMBER: usize = 4;

pub(super) struct LrStates {
    blank: LrBlank,
    symbols: Spellings,
    terminals: Spellings,
    own: OwnStates,
    cursor: StatePlace,
    mode: Mode,
    /// The last key added the selected item, so a digit may still lengthen its production's number.
    is_number_open: bool,
    /// Why the last key did nothing.
    notice: Option<Line>,
    /// What Backspace goes back to, the latest last.
    earlier: Vec<(OwnStates, StatePlace)>,
    sight: RefCell<view::Sight>,
}

/// What the next key is taken for.
#[derive(Clone, Debug)]
enum Mode {
    Browsing,
    /// The selected item's lookaheads, with the beginning of a terminal's name.
    Lookaheads {
        typed: String,
    },
    /// The item whose lookaheads the selected one is to get.
    Copying {
        source: usize,
    },
    /// The first half of a move. One that is being changed has its position.
    Symbol {
        typed: String,
        replaces: Option<usize>,
    },
    Crossing(Crossing),
    Renumbering {
        typed: String,
    },
}

impl LrStates {
    pub fn new(blank: &LrBlank) -> Self {
        Self {
            symbols: Spellings::of_symbols(&blank.voice.grammar),
            terminals: Spellings::of_lookaheads(&blank.voice.grammar),
            blank: blank.clone(),
            own: OwnStates::default(),
            cursor: StatePlace {
                state: 0,
                line: StateLine::Name,
            },
            mode: Mode::Browsing,
            is_number_open: false,
            notice: None,
            earlier: Vec::new(),
            sight: RefCell::default(),
        }
    }

    fn state(&self) -> &OwnState {
        &self.own.states[self.cursor.state]
    }

    fn state_mut(&mut self) -> &mut OwnState {
        &mut self.own.states[self.cursor.state]
    }

    fn item_index(&self) -> Option<usize> {
        match self.cursor.line {
            StateLine::Item(index) => Some(index),
            StateLine::Name | StateLine::Move(_) => None,
        }
    }

    fn item_mut(&mut self) -> Option<&mut OwnItem> {
        let index = self.item_index()?;
        self.state_mut().items.get_mut(index)
    }

    /// The item of the current state that a letter stands beside.
    fn item_lettered(&self, letter: char) -> Option<usize> {
        LETTERS
            .find(letter)
            .filter(|&index| index < self.state().items.len())
    }

    /// Puts the cursor on the nearest line that there still is.
    fn settle_cursor(&mut self) {
        self.cursor.state = self.cursor.state.min(self.own.states.len() - 1);
        let last_item = self.state().items.len().checked_sub(1);
        let last_move = self.state().moves.len().checked_sub(1);
        self.cursor.line = match (self.cursor.line, last_item, last_move) {
            (StateLine::Move(index), _, Some(last)) => StateLine::Move(index.min(last)),
            (StateLine::Move(_), Some(last), None) => StateLine::Item(last),
            (StateLine::Item(index), Some(last), _) => StateLine::Item(index.min(last)),
            _ => StateLine::Name,
        };
    }

    fn dispatch(&mut self, key: KeyCode) -> Outcome {
        // Each mode is left, unless its handler stays in it.
        match std::mem::replace(&mut self.mode, Mode::Browsing) {
            Mode::Browsing => return self.browse(key),
            Mode::Lookaheads { typed } => return self.type_lookahead(typed, key),
            Mode::Copying { source } => self.choose_source(source, key),
            Mode::Symbol { typed, replaces } => self.type_symbol(typed, replaces, key),
            Mode::Crossing(crossing) => self.cross(crossing, key),
            Mode::Renumbering { typed } => self.renumber(typed, key),
        }
        Outcome::Taken
    }
}

/// Adds a digit to a state's number, which has no zeros in front.
fn push_digit(number: &mut String, digit: char) {
    if number == "0" {
        number.clear();
    }
    if number.len() < LONGEST_STATE_NUMBER {
        number.push(digit);
    }
}

impl Widget for LrStates {
    fn text(&self) -> String {
        self.own.written(&self.blank).text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(own) = OwnStates::holding(text, &self.blank) else {
            return false;
        };
        self.own = own;
        self.earlier.clear();
        self.give_up_move();
        self.settle_cursor();
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        // Both together are AltGr, which types a character.
        let held = key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
        if held == KeyModifiers::CONTROL || held == KeyModifiers::ALT {
            return Outcome::Idle;
        }
        self.notice = None;
        let before = (self.own.clone(), self.cursor);
        if self.lengthen_number(key.code) {
            return Outcome::Taken;
        }
        self.is_number_open = false;
        let outcome = self.dispatch(key.code);
        if key.code != KeyCode::Backspace && self.own != before.0 {
            self.earlier.push(before);
        }
        outcome
    }

    fn is_midway(&self) -> bool {
        !matches!(self.mode, Mode::Browsing)
    }

    fn give_up_move(&mut self) {
        self.mode = Mode::Browsing;
        self.is_number_open = false;
        self.notice = None;
    }

    fn rest(&mut self) {
        let is_complete = match &self.mode {
            Mode::Lookaheads { .. } => true,
            Mode::Crossing(crossing) => crossing.is_decided(),
            _ => false,
        };
        if is_complete {
            self.press(KeyCode::Enter.into());
        }
    }

    fn mouse(&mut self, event: MouseEvent) {
        let position = Position::new(event.column, event.row);
        let is_inside = self.sight.borrow().area.contains(position);
        let place = self.sight.borrow().place_at(position);
        match (event.kind, place) {
            (MouseEventKind::Down(_), Some(place)) => self.click(place),
            (MouseEventKind::ScrollDown, _) if is_inside && !self.is_midway() => self.step(true),
            (MouseEventKind::ScrollUp, _) if is_inside && !self.is_midway() => self.step(false),
            _ => {}
        }
    }

    fn guide(&self) -> Line {
        self.notice.clone().unwrap_or_else(|| self.instructions())
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        self.draw_all(area, painter, focused, marking);
    }

    fn place_of(&self, offset: usize) -> Option<Line> {
        if !self.blank.is_automaton {
            return None;
        }
        let stretches = self.own.written(&self.blank).stretches;
        let (place, _) = stretches.iter().find(|(_, at)| at.contains(&offset))?;
        let name = OwnState::shown(&self.own.states[place.state].name, &self.blank.voice);
        Some(say!("Look at state {name}.", name))
    }
}
