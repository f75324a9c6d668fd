//! The help of a screen: its advice, and every key that works on it.

use super::commands_of;
use crate::tui::screen::Screen;
use crate::tui::screens::pop_ups::Reader;
use crate::wording::{Line, Tone, phrase, text};

const KEYS_WIDTH: usize = 16;

pub(super) fn about(screen: &dyn Screen) -> Reader {
    // The advice comes first, because the keys can be found in the list of commands too.
    let mut lines = Vec::new();
    for paragraph in screen.advice() {
        lines.push(Line::from(paragraph));
        lines.push(Line::default());
    }

    lines.push(Line::from(phrase!(
        "These keys work here. On the key bar, ^ stands for Ctrl."
    )));
    for command in commands_of(screen) {
        let keys = command.keys(screen.keyboard());
        if keys.is_empty() {
            continue;
        }
        let names = Line::joined(keys.iter().map(|key| key.name()), "  ");
        let names = names.toned(Tone::Strong).padded(KEYS_WIDTH);
        lines.push(text![names, command.description().help]);
    }
    Reader::new(phrase!("Help"), lines)
}
