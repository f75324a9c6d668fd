//! The list of all commands. Those that work now come first, and the others say where they work.

use super::finder::{Findable, Finder};
use crate::tui::keys::{Command, Keyboard};
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Move, Screen};
use crate::tui::widgets::listing::MOVING;
use crate::wording::{Line, Tone, phrase, say, text};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

/// With the place where a command works, these fill 80 columns.
const KEY_WIDTH: usize = 10;
const HELP_WIDTH: usize = 42;

pub(in crate::tui) struct CommandList {
    commands: Vec<Command>,
    /// How many of the commands, from the first, work now.
    working: usize,
    finder: Finder,
}

impl CommandList {
    /// `working` and `keyboard` are those of the screen that the list opens over.
    pub fn new(working: &[Command], keyboard: Keyboard) -> Self {
        let mut commands = working.to_vec();
        commands.retain(|&command| command != Command::AllCommands);
        let mut items: Vec<Findable> = Vec::new();
        for &command in &commands {
            items.push(working_item(command, keyboard));
        }

        let working_count = commands.len();
        for command in Command::all() {
            if !working.contains(&command) {
                commands.push(command);
                items.push(dimmed_item(command));
            }
        }
        Self {
            commands,
            working: working_count,
            finder: Finder::new(phrase!("All commands").into(), items),
        }
    }

    fn pick(&self, context: &mut Context) {
        let Some(&index) = self.finder.listing.selected() else {
            return;
        };
        if index < self.working {
            context.close();
            context.moves.push(Move::Run(self.commands[index]));
        } else {
            context.messages.clear();
            context.say(say!(
                "That command does not work here. Its line says where it does."
            ));
        }
    }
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

impl Screen for CommandList {
    fn commands(&self) -> Vec<Command> {
        [&[Command::Confirm, Command::Back][..], &MOVING].concat()
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn is_command_list(&self) -> bool {
        true
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        match command {
            Command::Confirm => self.pick(context),
            Command::Back => context.close(),
            _ => self.finder.listing.act(command),
        }
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        self.finder.input(input);
    }

    fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        if self.finder.listing.mouse(event) {
            self.pick(context);
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        self.finder.draw(area, painter);
    }
}
