//! The selected item's lookaheads: typing a terminal adds or removes it, and a ditto mark copies another item's.

use super::{LrStates, Mode, Outcome};
use crate::wording::say;
use crossterm::event::KeyCode;

impl LrStates {
    pub(super) fn start_lookaheads(&mut self) {
        let typed = String::new();
        self.mode = Mode::Lookaheads { typed };
    }

    pub(super) fn opens_terminal(&self, sign: char) -> bool {
        !self.terminals.opened_by(&sign.to_string()).is_empty()
    }

    pub(super) fn type_lookahead(&mut self, mut typed: String, key: KeyCode) -> Outcome {
        // Terminals come before commands, since a grammar may have any. Enter leads back to the commands.
        if let KeyCode::Char(sign) = key {
            let longer = format!("{typed}{sign}");
            if self.terminals.settled(&longer).is_some() {
                self.toggle(&longer);
                self.start_lookaheads();
                return Outcome::Taken;
            }
            if !self.terminals.opened_by(&longer).is_empty() {
                self.mode = Mode::Lookaheads { typed: longer };
                return Outcome::Taken;
            }
        }

        // Any other key ends the name that has been begun, and then does its own work.
        if !typed.is_empty() {
            if key == KeyCode::Backspace {
                typed.pop();
            } else if self.terminals.meant(&typed).is_some() {
                self.toggle(&typed);
                return self.type_lookahead(String::new(), key);
            } else {
                self.notice = Some(say!(
                    "Several terminals begin with {typed}.",
                    typed = &typed
                ));
            }
            self.mode = Mode::Lookaheads { typed };
            return Outcome::Taken;
        }

        match key {
            KeyCode::Enter => {}
            KeyCode::Char(' ' | ',' | '/') => self.start_lookaheads(),
            KeyCode::Left | KeyCode::Right | KeyCode::Home | KeyCode::End => {
                self.browse(key);
                self.start_lookaheads();
            }
            KeyCode::Backspace => {
                let selected = self.cursor;
                self.take_back();
                if self.cursor == selected {
                    self.start_lookaheads();
                }
            }
            _ => {
                let outcome = self.browse(key);
                if let (Outcome::Idle, KeyCode::Char(sign)) = (outcome, key) {
                    let sign = sign.to_string();
                    self.notice = Some(say!("No terminal begins with {sign}.", sign));
                    self.start_lookaheads();
                }
            }
        }
        Outcome::Taken
    }

    fn toggle(&mut self, typed: &str) {
        let Some(symbol) = self.terminals.meant(typed) else {
            return;
        };
        let grammar = self.blank.voice.grammar.clone();
        if let (Some(item), Some(terminal)) = (self.item_mut(), symbol.terminal()) {
            item.toggle_lookahead(terminal, &grammar);
        }
    }

    /// The item above is offered first, as a ditto mark means on paper.
    pub(super) fn start_copying(&mut self) {
        let source = self.item_index().unwrap_or(0).saturating_sub(1);
        self.mode = Mode::Copying { source };
    }

    pub(super) fn choose_source(&mut self, mut source: usize, key: KeyCode) {
        match key {
            KeyCode::Enter | KeyCode::Char('"') => return self.copy_from(source),
            KeyCode::Backspace => return self.start_lookaheads(),
            KeyCode::Up => source = source.saturating_sub(1),
            KeyCode::Down => source = (source + 1).min(self.state().items.len() - 1),
            KeyCode::Char(letter) => {
                if let Some(lettered) = self.item_lettered(letter) {
                    return self.copy_from(lettered);
                }
            }
            _ => {}
        }
        self.mode = Mode::Copying { source };
    }

    fn copy_from(&mut self, source: usize) {
        let copied = self.state().items[source].lookaheads.clone();
        if let Some(item) = self.item_mut() {
            item.lookaheads.unite(&copied);
        }
        self.start_lookaheads();
    }
}
