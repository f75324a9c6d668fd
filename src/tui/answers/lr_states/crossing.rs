//! Entering a move: its symbol, the items that cross it, and a new state or an old one.

use super::{LrStates, Mode, push_digit};
use crate::theory::grammar::Symbol;
use crate::tutor::blanks::lr_states::{OwnItem, OwnMove, StateLine};
use crate::wording::say;
use crossterm::event::KeyCode;
use std::collections::BTreeSet;

/// A move whose symbol is known.
#[derive(Clone, Debug)]
pub(super) struct Crossing {
    pub on: Symbol,
    pub picked: BTreeSet<usize>,
    /// The item that Space picks, once the arrows or Space have been used.
    pub pointer: Option<usize>,
    /// The name of the state that it leads to. It is empty for a new one.
    pub target: String,
    /// The target was not typed, so a digit replaces it.
    is_target_offered: bool,
    /// The position of the move that is being changed.
    pub replaces: Option<usize>,
}

impl Crossing {
    fn new(on: Symbol, replaces: Option<usize>) -> Self {
        Self {
            on,
            picked: BTreeSet::new(),
            pointer: None,
            target: String::new(),
            is_target_offered: false,
            replaces,
        }
    }

    pub fn toggle(&mut self, item: usize) {
        if !self.picked.remove(&item) {
            self.picked.insert(item);
        }
    }

    pub fn lead_to(&mut self, name: &str) {
        name.clone_into(&mut self.target);
        self.is_target_offered = true;
    }

    /// Whether the student has said where it leads, so that only Enter is lacking.
    pub fn is_decided(&self) -> bool {
        !self.target.is_empty()
    }
}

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
            KeyCode::Enter => return self.enter_move(&crossing),
            KeyCode::Char('+') if self.blank.has_lookaheads() => return self.merge_move(&crossing),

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

    pub(super) fn target_of(&self, crossing: &Crossing) -> String {
        if crossing.is_decided() {
            return crossing.target.clone();
        }
        self.own.fresh_name()
    }

    pub(super) fn carried_by(&self, crossing: &Crossing) -> Vec<OwnItem> {
        let is_picked = |index| crossing.picked.contains(&index);
        self.state().carried(is_picked, &self.blank.voice.grammar)
    }

    /// A state that is new, or still empty, gets the carried items. Any other stays as it is.
    fn enter_move(&mut self, crossing: &Crossing) {
        let carried = self.carried_by(crossing);
        let target = self.draw_arrow(crossing);
        if self.own.states[target].items.is_empty() {
            self.own.states[target].items = carried;
        }
    }

    /// The old state gains the carried lookaheads, as in LALR(1).
    fn merge_move(&mut self, crossing: &Crossing) {
        let carried = self.carried_by(crossing);
        let target = self.draw_arrow(crossing);
        self.own.states[target].merge(carried);
    }

    /// Writes the move down, selects it, and gives the position of its target.
    fn draw_arrow(&mut self, crossing: &Crossing) -> usize {
        let to = self.target_of(crossing);
        let target = self.own.find_or_add(&to);
        let edge = OwnMove {
            on: crossing.on,
            to,
        };
        let moves = &mut self.state_mut().moves;
        let index = crossing.replaces.unwrap_or(moves.len());
        if index < moves.len() {
            moves[index] = edge;
        } else {
            moves.push(edge);
        }
        self.cursor.line = StateLine::Move(index);
        target
    }
}
