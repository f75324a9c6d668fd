//! A list to pick from.

use super::finder::{Findable, Finder};
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Move, Reply, Screen};
use crate::tui::widgets::listing::MOVING;
use crate::wording::Line;
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

/// Typing narrows the list.
pub(in crate::tui) struct Menu {
    asked: Command,
    finder: Finder,
}

impl Menu {
    pub fn new(
        title: impl Into<String>,
        asked: Command,
        items: impl IntoIterator<Item = Line>,
    ) -> Self {
        let items = items.into_iter().map(Findable::from).collect();
        let finder = Finder::new(title.into(), items);
        Self { asked, finder }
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
        let finder = Finder::new(title.into(), findable);
        Self { asked, finder }
    }

    pub fn at(mut self, index: usize) -> Self {
        self.finder.listing.select(index);
        self
    }

    fn pick(&self, context: &mut Context) {
        if let Some(&index) = self.finder.listing.selected() {
            context
                .moves
                .push(Move::Reply(self.asked, Reply::Picked(index)));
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
