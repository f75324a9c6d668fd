//! Entering a move: its symbol, the items that cross it, and a new state or an old one.

use super::{LrStates, Mode, push_digit};
use crate::tutor::blanks::lr_states::{Crossing, OldState, StateLine};
use crate::wording::say;
use crossterm::event::KeyCode;

impl LrStates {
    pub(super) fn start_move(&mut self) {
        self.mode = Mode::Symbol {
            typed: String::new(),
            replaces: None,
        };
    }

    pub(super) fn reopen_move(&mut self, index: usize) {
        let edge = &self.state().moves[index];
        let mut crossing = Crossing::new(edge.on, Some(index));
        crossing.lead_to(&edge.to);
        self.mode = Mode::Crossing(crossing);
    }

    pub(super) fn type_symbol(&mut self, mut typed: String, replaces: Option<usize>, key: KeyCode) {
        match key {
            KeyCode::Enter | KeyCode::Char(' ') => {
                if let Some(on) = self.symbols.meant(&typed) {
                    self.mode = Mode::Crossing(Crossing::new(on, replaces));
                    return;
                }
            }
            KeyCode::Char(sign) => {
                let longer = format!("{typed}{sign}");
                if let Some(on) = self.symbols.settled(&longer) {
                    self.mode = Mode::Crossing(Crossing::new(on, replaces));
                    return;
                }
                if !self.symbols.opened_by(&longer).is_empty() {
                    typed = longer;
                } else if let Some(on) = self.symbols.spelt(&typed) {
                    // The name is complete, so this key belongs to the second half.
                    return self.cross(Crossing::new(on, replaces), key);
                } else {
                    self.notice = Some(say!("No symbol begins with {longer}.", longer));
                }
            }
            KeyCode::Right | KeyCode::Tab => typed = self.symbols.neighbour(&typed, true),
            KeyCode::Left | KeyCode::BackTab => typed = self.symbols.neighbour(&typed, false),
            KeyCode::Backspace if typed.is_empty() => return,
            KeyCode::Backspace => _ = typed.pop(),
            _ => {}
        }
        self.mode = Mode::Symbol { typed, replaces };
    }

    pub(super) fn cross(&mut self, mut crossing: Crossing, key: KeyCode) {
        let last_item = self.state().items.len().checked_sub(1);
        match key {
            KeyCode::Enter => return self.enter_move(&crossing, OldState::Kept),
            KeyCode::Char('+') if self.blank.has_lookaheads() => {
                return self.enter_move(&crossing, OldState::Merged);
            }

            KeyCode::Char(digit @ '0'..='9') => {
                if std::mem::take(&mut crossing.is_target_offered) {
                    crossing.target.clear();
                }
                push_digit(&mut crossing.target, digit);
            }
            KeyCode::Tab | KeyCode::Right => self.offer_target(&mut crossing, true),
            KeyCode::BackTab | KeyCode::Left => self.offer_target(&mut crossing, false),

            KeyCode::Char(' ') if last_item.is_some() => {
                let item = *crossing.pointer.get_or_insert(0);
                crossing.toggle(item);
            }
            KeyCode::Char(letter) => {
                if let Some(item) = self.item_lettered(letter) {
                    crossing.toggle(item);
                }
            }
            KeyCode::Down => {
                let below = crossing.pointer.map_or(0, |item| item + 1);
                crossing.pointer = last_item.map(|last| below.min(last));
            }
            KeyCode::Up => {
                let above = crossing.pointer.map(|item| item.saturating_sub(1));
                crossing.pointer = above.or(last_item);
            }

            // The target goes first, then the items, then the symbol.
            KeyCode::Backspace if crossing.is_decided() => {
                crossing.target.pop();
                if crossing.is_target_offered {
                    crossing.target.clear();
                }
            }
            KeyCode::Backspace if !crossing.picked.is_empty() => _ = crossing.picked.pop_last(),
            KeyCode::Backspace => {
                self.mode = Mode::Symbol {
                    typed: String::new(),
                    replaces: crossing.replaces,
                };
                return;
            }
            _ => {}
        }
        self.mode = Mode::Crossing(crossing);
    }

    /// Offers each old state in turn, and after the last a new one again.
    fn offer_target(&self, crossing: &mut Crossing, is_forwards: bool) {
        let count = self.own.states.len();
        let offered = self.own.position(&crossing.target).unwrap_or(count);
        let next = (offered + if is_forwards { 1 } else { count }) % (count + 1);
        crossing.lead_to(self.own.states.get(next).map_or("", |state| &state.name));
    }

    fn enter_move(&mut self, crossing: &Crossing, old_state: OldState) {
        let grammar = &self.blank.voice.grammar;
        let index = self
            .own
            .add_move(self.cursor.state, crossing, old_state, grammar);
        self.cursor.line = StateLine::Move(index);
    }
}
