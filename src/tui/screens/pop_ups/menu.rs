//! A list to pick from.

use super::WIDTH;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, centred, columns, rows};
use crate::tui::screen::{Context, Input, Move, Reply, Screen};
use crate::tui::widgets::editor::{Editor, Marks};
use crate::tui::widgets::listing::{Listing, MOVING};
use crate::tutor::search::matches;
use crate::wording::Line;
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

/// Typing narrows the list.
pub(in crate::tui) struct Menu {
    title: String,
    asked: Command,
    /// Each line, with more words that find it.
    items: Vec<(Line, String)>,
    filter: Editor,
    listing: Listing<usize>,
}

impl Menu {
    pub fn new(
        title: impl Into<String>,
        asked: Command,
        items: impl IntoIterator<Item = Line>,
    ) -> Self {
        Self::searching(
            title,
            asked,
            items
                .into_iter()
                .map(|line| (line, String::new()))
                .collect(),
        )
    }

    pub fn searching(title: impl Into<String>, asked: Command, items: Vec<(Line, String)>) -> Self {
        let mut menu = Self {
            title: title.into(),
            asked,
            items,
            filter: Editor::one_line(""),
            listing: Listing::default(),
        };
        menu.narrow();
        menu
    }

    pub fn at(mut self, index: usize) -> Self {
        self.listing.select(index);
        self
    }

    fn narrow(&mut self) {
        let query = self.filter.text();
        let rank = |(index, (line, more)): (usize, &(Line, String))| {
            Some((matches(&query, &line.to_string(), more)?, index))
        };
        let mut found: Vec<_> = self.items.iter().enumerate().filter_map(rank).collect();
        found.sort_unstable();
        self.listing.fill(
            found
                .into_iter()
                .map(|(_, index)| (self.items[index].0.clone(), Some(index)))
                .collect(),
        );
        self.listing.select(0);
    }

    fn pick(&self, context: &mut Context) {
        context.moves.extend(
            self.listing
                .selected()
                .map(|&index| Move::Reply(self.asked, Reply::Picked(index))),
        );
    }
}

impl Screen for Menu {
    fn commands(&self) -> Vec<Command> {
        [&[Command::Select, Command::Back][..], &MOVING].concat()
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        match command {
            Command::Select => self.pick(context),
            Command::Back => context.close(),
            _ => self.listing.act(command),
        }
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        if self.filter.input(input) {
            self.narrow();
        }
    }

    fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        if self.listing.mouse(event) {
            self.pick(context);
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let inside = painter.frame(
            centred(area, WIDTH, cells(self.items.len().max(1)) + 3),
            &self.title,
            Line::default(),
            true,
        );
        let (field, list) = rows(inside, 1);
        self.filter.draw(
            columns(field, 1).1,
            painter,
            true,
            &Marks {
                placeholder: "type to narrow the list",
                ..Marks::default()
            },
        );
        self.listing.draw(list, painter);
        if self.listing.len() == 0 {
            painter.line(list, 0, " Nothing has these words.");
        }
    }
}
