//! The keys while nothing is half entered: going about, adding items, moving dots and removing things.

use super::{LrStates, Mode, Outcome, push_digit};
use crate::theory::grammar::ProductionId;
use crate::tutor::blanks::lr_states::{OwnItem, StateLine, StatePlace};
use crate::wording::say;
use crossterm::event::KeyCode;

impl LrStates {
    pub(super) fn browse(&mut self, key: KeyCode) -> Outcome {
        let is_automaton = self.blank.is_automaton;
        let takes_lookaheads = self.blank.has_lookaheads() && self.item_index().is_some();
        match key {
            KeyCode::Char(digit @ '0'..='9') => self.add_item(digit as usize - '0' as usize),
            KeyCode::Char('m') if is_automaton => self.start_move(),
            KeyCode::Char('n') if is_automaton => {
                let name = self.own.fresh_name();
                let state = self.own.find_or_add(&name);
                self.go_to_state(state);
            }
            KeyCode::Char('"') if takes_lookaheads => self.start_copying(),
            KeyCode::Char(sign) if takes_lookaheads && self.opens_terminal(sign) => {
                return self.type_lookahead(String::new(), key);
            }
            KeyCode::Enter => return self.open_selected(),
            KeyCode::Backspace => self.take_back(),
            KeyCode::Delete => self.remove_selected(),

            KeyCode::Up | KeyCode::Down => self.step(key == KeyCode::Down),
            KeyCode::Left | KeyCode::Right => self.go_sideways(key == KeyCode::Right),
            KeyCode::Home | KeyCode::End => self.go_to_edge(key == KeyCode::End),
            KeyCode::Tab | KeyCode::BackTab if is_automaton => {
                self.go_to_state(self.state_beside(self.cursor.state, key == KeyCode::Tab));
            }
            KeyCode::Tab | KeyCode::BackTab => self.step(key == KeyCode::Tab),
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    fn add_item(&mut self, number: usize) {
        let grammar = &self.blank.voice.grammar;
        if number > grammar.production_count() {
            self.notice = Some(say!(
                "There is no production {number}. They are numbered from 0 to {last}.",
                number,
                last = grammar.production_count()
            ));
            return;
        }
        let item = OwnItem::of(ProductionId::new(number), grammar);
        self.cursor.line = StateLine::Item(self.state().items.len());
        self.state_mut().items.push(item);
        self.is_number_open = self.can_be_lengthened(number);
        if self.blank.has_lookaheads() {
            self.start_lookaheads();
        }
    }

    fn can_be_lengthened(&self, number: usize) -> bool {
        number > 0 && 10 * number <= self.blank.voice.grammar.production_count()
    }

    /// Takes a digit as the next of the new item's number, if a production has that number.
    pub(super) fn lengthen_number(&mut self, key: KeyCode) -> bool {
        let KeyCode::Char(digit @ '0'..='9') = key else {
            return false;
        };
        let grammar = self.blank.voice.grammar.clone();
        let is_open = self.is_number_open;
        let Some(item) = self.item_mut() else {
            return false;
        };
        let number = 10 * item.core.production.index() + (digit as usize - '0' as usize);
        if !is_open || number > grammar.production_count() {
            return false;
        }
        *item = OwnItem::of(ProductionId::new(number), &grammar);
        self.is_number_open = self.can_be_lengthened(number);
        true
    }

    /// Enter changes what is selected.
    fn open_selected(&mut self) -> Outcome {
        match self.cursor.line {
            StateLine::Name if self.blank.is_automaton => {
                let typed = String::new();
                self.mode = Mode::Renumbering { typed };
            }
            StateLine::Item(_) if self.blank.has_lookaheads() => self.start_lookaheads(),
            StateLine::Move(index) => self.reopen_move(index),
            StateLine::Name | StateLine::Item(_) => return Outcome::Idle,
        }
        Outcome::Taken
    }

    pub(super) fn renumber(&mut self, mut typed: String, key: KeyCode) {
        match key {
            KeyCode::Char(digit @ '0'..='9') => push_digit(&mut typed, digit),
            KeyCode::Enter | KeyCode::Backspace if typed.is_empty() => return,
            KeyCode::Enter => return self.own.rename(self.cursor.state, &typed),
            KeyCode::Backspace => _ = typed.pop(),
            _ => {}
        }
        self.mode = Mode::Renumbering { typed };
    }

    /// In an answer that was only loaded, the selected item or move stands for the last thing entered.
    pub(super) fn take_back(&mut self) {
        if let Some((own, cursor)) = self.earlier.pop() {
            self.own = own;
            self.cursor = cursor;
        } else if self.cursor.line != StateLine::Name {
            self.remove_selected();
        }
    }

    fn remove_selected(&mut self) {
        if self.blank.is_automaton || self.cursor.line != StateLine::Name {
            self.own.remove(self.cursor);
            self.settle_cursor();
        }
    }

    /// The next or the previous state, round the list.
    pub(super) fn state_beside(&self, state: usize, is_forwards: bool) -> usize {
        let count = self.own.states.len();
        (state + if is_forwards { 1 } else { count - 1 }) % count
    }

    fn go_to_state(&mut self, state: usize) {
        let line = StateLine::Name;
        self.cursor = StatePlace { state, line };
    }

    /// Goes a line down or up, through all the states.
    pub(super) fn step(&mut self, is_down: bool) {
        self.is_number_open = false;
        let stretches = self.own.written(&self.blank).stretches;
        let here = stretches
            .iter()
            .position(|(place, _)| *place == self.cursor);
        let there = match here {
            Some(index) if is_down => index + 1,
            Some(index) => index.saturating_sub(1),
            None => 0,
        };
        if let Some((place, _)) = stretches.get(there) {
            self.cursor = *place;
        }
    }

    fn go_sideways(&mut self, is_right: bool) {
        let grammar = self.blank.voice.grammar.clone();
        match self.cursor.line {
            StateLine::Item(index) if is_right => {
                self.state_mut().items[index].advance_dot(&grammar);
            }
            StateLine::Item(index) => self.state_mut().items[index].retreat_dot(),
            StateLine::Move(index) if is_right => {
                let target = self.state().moves[index].to.clone();
                let state = self.own.find_or_add(&target);
                self.go_to_state(state);
            }
            StateLine::Move(_) => self.cursor.line = StateLine::Name,
            StateLine::Name => self.go_to_state(self.state_beside(self.cursor.state, is_right)),
        }
    }

    /// Home and End take an item's dot to its ends, and elsewhere go to the first and the last state.
    fn go_to_edge(&mut self, is_end: bool) {
        let grammar = self.blank.voice.grammar.clone();
        if let Some(item) = self.item_mut() {
            let length = grammar.body(item.core.production).len();
            item.put_dot(if is_end { length } else { 0 });
        } else {
            self.go_to_state(if is_end { self.own.states.len() - 1 } else { 0 });
        }
    }

    pub(super) fn click(&mut self, place: StatePlace) {
        // The place is from the last frame, and keys may have come since.
        let is_gone =
            matches!(place.line, StateLine::Item(index) if index >= self.state().items.len());
        let is_here = place.state == self.cursor.state && !is_gone;
        match (&mut self.mode, place.line) {
            (Mode::Crossing(crossing), StateLine::Item(index)) if is_here => crossing.toggle(index),
            (Mode::Crossing(crossing), _) => {
                if let Some(state) = self.own.states.get(place.state) {
                    crossing.lead_to(&state.name);
                }
            }
            (Mode::Copying { source }, StateLine::Item(index)) if is_here => *source = index,
            _ => {
                self.mode = Mode::Browsing;
                self.is_number_open = false;
                self.cursor = place;
                self.settle_cursor();
            }
        }
    }
}
