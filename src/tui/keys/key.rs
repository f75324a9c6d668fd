//! A key of the keyboard: which events press it, and what it is called.

use crate::wording::phrase;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Key {
    Char(char),
    Ctrl(char),
    Code(KeyCode),
    /// Any of 1 to 9.
    Digit,
}

/// The character that a key types. Windows reports AltGr as Ctrl+Alt, and Italian keyboards need it for `[ ] { } #`.
pub(in crate::tui) fn typed(event: KeyEvent) -> Option<char> {
    let KeyCode::Char(sign) = event.code else {
        return None;
    };
    let has_control = event.modifiers.contains(KeyModifiers::CONTROL);
    let has_alt = event.modifiers.contains(KeyModifiers::ALT);
    if has_control && !has_alt {
        return None;
    }
    Some(sign)
}

impl Key {
    pub fn matches(self, event: KeyEvent) -> bool {
        match self {
            Self::Char(sign) => typed(event) == Some(sign),
            // Under Caps Lock, Windows reports the capital.
            Self::Ctrl(letter) => match event.code {
                KeyCode::Char(sign) => sign.eq_ignore_ascii_case(&letter) && typed(event).is_none(),
                _ => false,
            },
            Self::Code(code) => event.code == code,
            Self::Digit => matches!(typed(event), Some('1'..='9')),
        }
    }

    pub fn is_printable(self) -> bool {
        matches!(self, Self::Char(_) | Self::Digit)
    }

    /// The event of pressing it. `Digit` is nine keys, and so has none.
    pub fn event(self) -> Option<KeyEvent> {
        match self {
            Self::Char(sign) => Some(KeyCode::Char(sign).into()),
            Self::Ctrl(letter) => Some(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL)),
            Self::Code(code) => Some(code.into()),
            Self::Digit => None,
        }
    }

    /// Its name in a sentence or a list.
    pub fn name(self) -> String {
        match self {
            Self::Char(' ') => phrase!("Space").into(),
            Self::Char(sign) => sign.to_string(),
            Self::Ctrl(letter) => format!("Ctrl-{}", letter.to_ascii_uppercase()),
            Self::Digit => "1-9".to_owned(),
            Self::Code(KeyCode::Left) => "←".to_owned(),
            Self::Code(KeyCode::Right) => "→".to_owned(),
            Self::Code(KeyCode::Up) => "↑".to_owned(),
            Self::Code(KeyCode::Down) => "↓".to_owned(),
            Self::Code(KeyCode::BackTab) => phrase!("Shift-Tab").into(),
            Self::Code(KeyCode::Enter) => phrase!("Enter").into(),
            Self::Code(KeyCode::PageUp) => phrase!("PgUp").into(),
            Self::Code(KeyCode::PageDown) => phrase!("PgDn").into(),
            Self::Code(code) => code.to_string(),
        }
    }

    /// Its name on the key bar, where room is scarce.
    pub fn short_name(self) -> String {
        match self {
            Self::Ctrl(letter) => format!("^{}", letter.to_ascii_uppercase()),
            _ => self.name(),
        }
    }
}
