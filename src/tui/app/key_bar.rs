//! The bottom row: the most useful commands that work now, and the way to all the others.

use super::commands_of;
use crate::figure::Glyphs;
use crate::tui::keys::{Command, Keyboard};
use crate::tui::screen::Screen;
use crate::wording::{Line, Span, Tone, text};

pub(super) const GAP: &str = "  ";

pub(super) fn of(screen: &dyn Screen, room: usize, glyphs: Glyphs) -> Line {
    let mut entries = Vec::new();
    let mut ending = Line::default();
    for command in commands_of(screen) {
        let Some(entry) = entry(command, screen.keyboard()) else {
            continue;
        };
        if command == Command::AllCommands {
            ending = glyphs.line(entry);
        } else {
            entries.push(glyphs.line(entry));
        }
    }

    // The ending has its room first.
    let mut bar = Line::default();
    for entry in entries {
        if bar.width() + entry.width() + GAP.len() + ending.width() <= room {
            bar.push(entry);
            bar.push(GAP);
        }
    }
    bar.and(ending)
}

/// A command without a label has no entry, nor has one whose keys are text at the moment.
fn entry(command: Command, keyboard: Keyboard) -> Option<Line> {
    let label = command.description().label?;
    // The arrows share one entry.
    let together = match command {
        Command::StepOn => vec![Command::StepBack, Command::StepOn],
        Command::Right => vec![Command::Left, Command::Up, Command::Down, Command::Right],
        Command::NextChapter => vec![Command::PreviousChapter, Command::NextChapter],
        _ => vec![command],
    };
    let mut keys = Vec::new();
    for command in together {
        keys.push(command.keys(keyboard).first()?.short_name());
    }
    Some(text![Span::new(keys.join(" "), Tone::Strong), " ", label])
}
