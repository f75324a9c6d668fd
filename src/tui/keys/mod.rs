//! Keys and commands. Dispatch, the key bar, the list of commands, the help and every sentence that names a key
//! read the one table.

pub(super) mod burst;
mod key;
mod table;
#[cfg(test)]
mod tests;

pub(super) use key::{Key, typed};
pub(super) use table::Command;

use crossterm::event::KeyEvent;
use table::MEANINGS;

/// What a printable key does at the moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keyboard {
    /// It is text.
    Typing,
    Commanding,
}

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        MEANINGS
            .iter()
            .flat_map(|meaning| meaning.commands.iter().copied())
    }

    /// The keys that give this command, the best first.
    pub fn keys(self, keyboard: Keyboard) -> Vec<Key> {
        let mut keys = Vec::new();
        for meaning in MEANINGS {
            if meaning.commands.contains(&self) {
                keys.extend_from_slice(meaning.keys);
            }
        }
        if keyboard == Keyboard::Typing {
            keys.retain(|key| !key.is_printable());
        }
        keys
    }

    /// The first of these commands that the event gives.
    pub fn among(commands: &[Self], event: KeyEvent, keyboard: Keyboard) -> Option<Self> {
        commands.iter().copied().find(|command| {
            let keys = command.keys(keyboard);
            keys.iter().any(|key| key.matches(event))
        })
    }

    /// The event of pressing its key, if it has just one best key.
    pub fn event(self) -> Option<KeyEvent> {
        self.keys(Keyboard::Commanding).first()?.event()
    }

    /// The name of its key, for a sentence: `say!("{key} gives a hint.", key = Command::Hint.key())`.
    pub fn key(self) -> String {
        let keys = self.keys(Keyboard::Commanding);
        keys.first().map(|key| key.name()).unwrap_or_default()
    }

    /// The same for a sentence that is read in an editor. It falls back on the key that works outside it.
    pub fn key_while_typing(self) -> String {
        match self.keys(Keyboard::Typing).first() {
            Some(key) => key.name(),
            None => self.key(),
        }
    }
}
