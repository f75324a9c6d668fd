//! Three small screens that stand over another: a text to read, a list to pick from, a line to type.

use crate::figure::Panel;
use crate::notation::Fault;
use crate::notation::source::tidy;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, SELECTED, cells, centred, columns, rows};
use crate::tui::screen::{Context, Input, Move, Reply, Screen};
use crate::tui::widgets::editor::{Editor, Marks, Stretch};
use crate::tui::widgets::listing::{Listing, MOVING};
use crate::tui::widgets::pane::Pane;
use crate::tutor::search::matches;
use crate::wording::{Line, Span, Tone, text};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

const WIDTH: u16 = 92;

pub(in crate::tui) struct Reader {
    title: String,
    lines: Vec<Line>,
    pane: Pane,
}

impl Reader {
    pub fn new(title: impl Into<String>, lines: Vec<Line>) -> Self {
        Self {
            title: title.into(),
            lines,
            pane: Pane::default(),
        }
    }

    fn panel(&self) -> Panel<'static> {
        Panel::new(&self.title, self.lines.clone())
    }
}

impl Screen for Reader {
    fn commands(&self) -> Vec<Command> {
        [&[Command::Back, Command::Confirm][..], &MOVING].concat()
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        match command {
            Command::Back | Command::Confirm => context.close(),
            _ => self.pane.scroll(&self.panel(), command),
        }
    }

    fn mouse(&mut self, event: MouseEvent, _: &mut Context) {
        self.pane.mouse(&self.panel(), event);
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let height = painter
            .wrap(self.lines.clone(), WIDTH.min(area.width) - 4)
            .len();
        self.pane.draw(
            centred(area, WIDTH, cells(height) + 2),
            painter,
            &self.panel(),
            true,
            &[],
        );
    }
}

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

pub(in crate::tui) struct Prompt {
    title: String,
    asked: Command,
    advice: String,
    field: Editor,
    fault: Option<Fault>,
}

impl Prompt {
    pub fn new(
        title: impl Into<String>,
        asked: Command,
        text: &str,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            title: title.into(),
            asked,
            advice: advice.into(),
            field: Editor::one_line(text),
            fault: None,
        }
    }
}

impl Screen for Prompt {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Confirm, Command::Back]
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        context.moves.push(if command == Command::Confirm {
            Move::Reply(self.asked, Reply::Typed(tidy(&self.field.text())))
        } else {
            Move::Close
        });
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        if self.field.input(input) {
            self.fault = None;
        }
    }

    fn refused(&mut self, fault: Fault) {
        self.fault = Some(fault);
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let text = self.field.text();
        let pointed = self
            .fault
            .as_ref()
            .filter(|fault| !fault.span.is_empty())
            .map(|fault| Stretch::of(&text, &fault.span));
        let caret = Line::from(
            pointed
                .as_ref()
                .map(|own| " ".repeat(own.columns.start) + &"^".repeat(own.columns.len())),
        );
        let said = match (&self.fault, &pointed) {
            (Some(fault), Some(own)) => {
                text![
                    Span::new(
                        format!("Column {}: ", own.columns.start + 1),
                        Tone::Conflict
                    ),
                    &fault.message
                ]
            }
            (Some(fault), None) => Line::from(&fault.message).toned(Tone::Conflict),
            (None, _) => Line::from(&self.advice).toned(Tone::Dim),
        };
        let said = painter.wrap([said], 72.min(area.width) - 4);
        let inside = painter.frame(
            centred(area, 72, cells(said.len()) + 4),
            &self.title,
            Line::default(),
            true,
        );
        let (field, rest) = rows(columns(inside, 1).1, 1);
        let stretches = pointed
            .map(|own| (own, SELECTED.patch(painter.style(Tone::Conflict))))
            .into_iter()
            .collect();
        self.field.draw(
            field,
            painter,
            true,
            &Marks {
                stretches,
                ..Marks::default()
            },
        );
        let caret = Some(caret.toned(Tone::Conflict))
            .filter(|_| text.chars().count() < usize::from(field.width))
            .unwrap_or_default();
        [caret]
            .into_iter()
            .chain(said)
            .enumerate()
            .for_each(|(row, line)| painter.line(rest, row, line));
    }
}
