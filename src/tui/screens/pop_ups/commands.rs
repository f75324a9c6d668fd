//! The list of all commands. Those that work now come first, and the others say where they work.

use super::Menu;
use super::finder::Findable;
use super::menu::Purpose;
use crate::tui::keys::{Command, Keyboard};
use crate::wording::{Line, Tone, phrase, text};

/// With the place where a command works, these fill 80 columns.
const KEY_WIDTH: usize = 10;
const HELP_WIDTH: usize = 42;

/// `working` and `keyboard` are those of the screen that the list opens over.
pub(in crate::tui) fn command_list(working: &[Command], keyboard: Keyboard) -> Menu {
    let mut runnable = working.to_vec();
    runnable.retain(|&command| command != Command::AllCommands);

    let mut items = Vec::new();
    for &command in &runnable {
        items.push(working_item(command, keyboard));
    }
    for command in Command::all() {
        if !working.contains(&command) {
            items.push(dimmed_item(command));
        }
    }
    Menu::of_items(phrase!("All commands"), Purpose::Run(runnable), items)
}

fn working_item(command: Command, keyboard: Keyboard) -> Findable {
    // In an editor a letter is text, so a command that has no other key is run from here.
    let key = match command.keys(keyboard).first() {
        Some(key) => Line::from(key.name()).toned(Tone::Strong),
        None => Line::from(command.key()).toned(Tone::Dim),
    };
    Findable {
        line: text![key.padded(KEY_WIDTH), command.description().help],
        keywords: label(command),
        tier: 0,
    }
}

fn dimmed_item(command: Command) -> Findable {
    let description = command.description();
    let line = text![
        Line::from(command.key()).padded(KEY_WIDTH),
        Line::from(description.help).padded(HELP_WIDTH),
        description.scope.name()
    ];
    Findable {
        line: line.toned(Tone::Dim),
        keywords: label(command),
        tier: 1,
    }
}

/// A command is also found by what the key bar calls it.
fn label(command: Command) -> String {
    let label = command.description().label;
    label.map(String::from).unwrap_or_default()
}
