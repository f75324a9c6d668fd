//! A text to read.

use super::WIDTH;
use crate::figure::Panel;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, centred};
use crate::tui::screen::{Context, Screen};
use crate::tui::widgets::listing::MOVING;
use crate::tui::widgets::pane::Pane;
use crate::wording::Line;
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;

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
