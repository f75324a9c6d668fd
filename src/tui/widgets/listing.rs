//! A list to choose from, with lines between that cannot be chosen.

use crate::tui::keys::Command;
use crate::tui::paint::{Beyond, Painter, SELECTED_ROW, cells, rows};
use crate::wording::{Line, text};
use crossterm::event::{MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::Cell;

pub(in crate::tui) const MOVING: [Command; 4] = [
    Command::Up,
    Command::Down,
    Command::PageUp,
    Command::PageDown,
];

pub(in crate::tui) struct Listing<T> {
    lines: Vec<Line>,
    choices: Vec<Choice<T>>,
    /// An index into `choices`.
    selected: Option<usize>,
    /// The first line in sight.
    top: Cell<usize>,
    drawn: Cell<Rect>,
}

struct Choice<T> {
    line: usize,
    value: T,
}

impl<T> Default for Listing<T> {
    fn default() -> Self {
        Self {
            lines: Vec::new(),
            choices: Vec::new(),
            selected: None,
            top: Cell::default(),
            drawn: Cell::default(),
        }
    }
}

impl<T> Listing<T> {
    /// A line with a value can be chosen. The selection keeps its rank among the choices.
    pub fn fill(&mut self, entries: Vec<(Line, Option<T>)>) {
        self.lines.clear();
        self.choices.clear();
        for (line, (text, value)) in entries.into_iter().enumerate() {
            self.lines.push(text);
            if let Some(value) = value {
                self.choices.push(Choice { line, value });
            }
        }
        self.select(self.selected.unwrap_or(0));
    }

    /// Selects the choice of this rank, or the last if there are fewer.
    pub fn select(&mut self, rank: usize) {
        let last = self.choices.len().checked_sub(1);
        self.selected = last.map(|last| rank.min(last));
    }

    /// Selects the first choice that is wanted, if there is one.
    pub fn select_where(&mut self, is_wanted: impl Fn(&T) -> bool) {
        let mut choices = self.choices.iter();
        if let Some(rank) = choices.position(|choice| is_wanted(&choice.value)) {
            self.select(rank);
        }
    }

    pub fn select_nothing(&mut self) {
        self.selected = None;
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn selected(&self) -> Option<&T> {
        Some(&self.choices[self.selected?].value)
    }

    fn selected_line(&self) -> Option<usize> {
        Some(self.choices[self.selected?].line)
    }

    /// The rank of the choice on this line.
    fn rank_on(&self, line: usize) -> Option<usize> {
        self.choices
            .binary_search_by_key(&line, |choice| choice.line)
            .ok()
    }

    pub fn act(&mut self, command: Command) {
        let rank = self.selected.unwrap_or(0);
        let page = usize::from(self.drawn.get().height).max(2) - 1;
        match command {
            Command::Up => self.select(rank.saturating_sub(1)),
            Command::Down => self.select(rank + 1),
            Command::PageUp => self.select(rank.saturating_sub(page)),
            Command::PageDown => self.select(rank + page),
            Command::Top => self.select(0),
            Command::Bottom => self.select(self.choices.len()),
            _ => {}
        }
    }

    /// True if a choice was clicked.
    pub fn mouse(&mut self, event: MouseEvent) -> bool {
        let drawn = self.drawn.get();
        match event.kind {
            MouseEventKind::ScrollUp => self.act(Command::Up),
            MouseEventKind::ScrollDown => self.act(Command::Down),
            MouseEventKind::Down(_) if drawn.contains(Position::new(event.column, event.row)) => {
                let line = self.top.get() + usize::from(event.row - drawn.y);
                if let Some(rank) = self.rank_on(line) {
                    self.select(rank);
                    return true;
                }
            }
            _ => {}
        }
        false
    }

    /// Scrolls as little as brings the selection into sight.
    fn scroll_to_selection(&self, height: usize) {
        let last_top = self.len().saturating_sub(height);
        let mut top = self.top.get().min(last_top);
        if let Some(line) = self.selected_line() {
            // The lines before the first choice and after the last could not be reached otherwise.
            if self.selected == Some(0) {
                top = 0;
            } else if self.selected == Some(self.choices.len() - 1) {
                top = last_top;
            }
            // The line above may be its heading.
            top = top.min(line.saturating_sub(1));
            top = top.max((line + 1).saturating_sub(height));
        }
        self.top.set(top);
    }

    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let height = usize::from(area.height).max(1);
        self.scroll_to_selection(height);
        self.drawn.set(area);

        let top = self.top.get();
        for (index, line) in self.lines.iter().enumerate().skip(top).take(height) {
            let (_, rest) = rows(area, cells(index - top));
            let (row, _) = rows(rest, 1);
            if self.selected_line() == Some(index) {
                painter.line(row, 0, text![" ▸ ", line.clone()]);
                painter.buffer.set_style(row, SELECTED_ROW);
            } else if self.rank_on(index).is_some() {
                painter.line(row, 0, text!["   ", line.clone()]);
            } else {
                painter.line(row, 0, text![" ", line.clone()]);
            }
        }
        painter.more(
            area,
            Beyond {
                up: top > 0,
                down: top + height < self.len(),
                ..Beyond::default()
            },
        );
    }
}
