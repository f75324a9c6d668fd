//! A whole frame: the screen and its pop-ups, then the messages, then the key bar.

use super::{App, key_bar};
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, rows};
use crate::wording::{Span, Tone, phrase, say, text};
use ratatui::Frame;
use ratatui::layout::{Rect, Size};

const SMALLEST: Size = Size::new(48, 14);

impl App {
    pub fn view(&self, frame: &mut Frame<'_>) {
        let area = frame.area();
        let mut painter = Painter {
            buffer: frame.buffer_mut(),
            look: self.look,
            cursor: None,
        };
        if area.width < SMALLEST.width || area.height < SMALLEST.height {
            ask_for_room(area, &mut painter);
            return;
        }

        let mut messages = painter.wrap(self.context.messages.iter().cloned(), area.width - 1);
        messages.truncate(usize::from(area.height) / 3);
        let (above_bar, bar) = rows(area, area.height - 1);
        let (body, foot) = rows(above_bar, above_bar.height - cells(messages.len()));

        self.draw_screens(body, &mut painter);
        for (row, message) in messages.into_iter().enumerate() {
            painter.line(foot, row, text![" ", message]);
        }
        self.draw_key_bar(bar, &mut painter);
        if let Some(cursor) = painter.cursor {
            frame.set_cursor_position(cursor);
        }
    }

    /// The top screen, and under a pop-up what it stands over.
    fn draw_screens(&self, area: Rect, painter: &mut Painter<'_>) {
        let base = self.screens.iter().rposition(|screen| !screen.is_pop_up());
        for screen in &self.screens[base.unwrap_or(0)..] {
            painter.cursor = None;
            if screen.is_pop_up() {
                painter.dim(area);
            }
            screen.draw(area, painter);
        }
    }

    fn draw_key_bar(&self, area: Rect, painter: &mut Painter<'_>) {
        let Some(screen) = self.screens.last() else {
            return;
        };
        let mut bar = text![" "];
        if !self.context.store.is_saving() {
            bar.push(Span::new(phrase!("NOT SAVING"), Tone::Conflict));
            bar.push(key_bar::GAP);
        }
        let room = usize::from(area.width).saturating_sub(bar.width());
        bar.push(key_bar::of(screen.as_ref(), room, self.look.glyphs));
        painter.line(area, 0, bar);
    }
}

fn ask_for_room(area: Rect, painter: &mut Painter<'_>) {
    let message = say!(
        "This window is too small. dotto needs {width} by {height}, and is best from 80 by 24. {key} leaves.",
        width = usize::from(SMALLEST.width),
        height = usize::from(SMALLEST.height),
        key = Command::Quit.key(),
    );
    let lines = painter.wrap([message], area.width.max(1));
    for (row, line) in lines.into_iter().enumerate() {
        painter.line(area, row, line);
    }
}
