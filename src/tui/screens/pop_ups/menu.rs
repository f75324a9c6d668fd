//! A list to pick from.

use super::finder::{Findable, Finder};
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Move, Reply, Screen};
use crate::tui::widgets::listing::MOVING;
use crate::wording::{Line, say};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

/// Typing narrows the list.
pub(in crate::tui) struct Menu {
    purpose: Purpose,
    finder: Finder,
}

/// What picking a line does.
pub(super) enum Purpose {
    /// It answers this command of the screen below.
    Reply(Command),
    /// The first lines run these commands. Any others are of commands that do not work here.
    Run(Vec<Command>),
}

impl Menu {
    pub(super) fn of_items(
        title: impl Into<String>,
        purpose: Purpose,
        items: Vec<Findable>,
    ) -> Self {
        let finder = Finder::new(title.into(), items);
        Self { purpose, finder }
    }

    pub fn new(
        title: impl Into<String>,
        asked: Command,
        items: impl IntoIterator<Item = Line>,
    ) -> Self {
        let items = items.into_iter().map(Findable::from).collect();
        Self::of_items(title, Purpose::Reply(asked), items)
    }

    /// Each line comes with more words that find it.
    pub fn searching(title: impl Into<String>, asked: Command, items: Vec<(Line, String)>) -> Self {
        let mut findable = Vec::new();
        for (line, keywords) in items {
            findable.push(Findable {
                keywords,
                ..line.into()
            });
        }
        Self::of_items(title, Purpose::Reply(asked), findable)
    }

    pub fn at(mut self, index: usize) -> Self {
        self.finder.listing.select(index);
        self
    }

    fn pick(&self, context: &mut Context) {
        let Some(&index) = self.finder.listing.selected() else {
            return;
        };
        match &self.purpose {
            Purpose::Reply(asked) => {
                let reply = Move::Reply(*asked, Reply::Picked(index));
                context.moves.push(reply);
            }
            Purpose::Run(commands) if index < commands.len() => {
                context.close();
                context.moves.push(Move::Run(commands[index]));
            }
            Purpose::Run(_) => {
                context.messages.clear();
                context.say(say!(
                    "That command does not work here. Its line says where it does."
                ));
            }
        }
    }
}

impl Screen for Menu {
    fn commands(&self) -> Vec<Command> {
        [&[Command::Confirm, Command::Back][..], &MOVING].concat()
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn is_command_list(&self) -> bool {
        matches!(self.purpose, Purpose::Run(_))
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
