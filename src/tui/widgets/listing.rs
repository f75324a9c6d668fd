//! A list to choose from, with lines between that cannot be chosen.

use crate::tui::keys::Command;
use crate::tui::paint::{Painter, SELECTED, cells};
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
    entries: Vec<(Line, Option<T>)>,
    selected: usize,
    top: Cell<usize>,
    drawn: Cell<Rect>,
}

impl<T> Default for Listing<T> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            selected: 0,
            top: Cell::default(),
            drawn: Cell::default(),
        }
    }
}

impl<T> Listing<T> {
    /// The selection keeps its rank among the choices.
    pub fn fill(&mut self, entries: Vec<(Line, Option<T>)>) {
        let rank = self
            .choices()
            .take_while(|&index| index < self.selected)
            .count();
        self.entries = entries;
        self.select(rank);
    }

    pub fn select(&mut self, rank: usize) {
        self.selected = self.choices().take(rank + 1).last().unwrap_or(0);
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    fn choices(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.entries.len()).filter(|&index| self.entries[index].1.is_some())
    }

    pub fn selected(&self) -> Option<&T> {
        self.entries.get(self.selected)?.1.as_ref()
    }

    pub fn act(&mut self, command: Command) {
        let steps = if matches!(command, Command::PageUp | Command::PageDown) {
            usize::from(self.drawn.get().height).max(2) - 1
        } else {
            1
        };
        let next = match command {
            Command::Up | Command::PageUp => self
                .choices()
                .rev()
                .filter(|&index| index < self.selected)
                .take(steps)
                .last(),
            Command::Down | Command::PageDown => self
                .choices()
                .filter(|&index| index > self.selected)
                .take(steps)
                .last(),
            Command::Top => self.choices().next(),
            Command::Bottom => self.choices().next_back(),
            _ => None,
        };
        self.selected = next.unwrap_or(self.selected);
    }

    /// True if a choice was clicked.
    pub fn mouse(&mut self, event: MouseEvent) -> bool {
        let drawn = self.drawn.get();
        match event.kind {
            MouseEventKind::ScrollUp => self.act(Command::Up),
            MouseEventKind::ScrollDown => self.act(Command::Down),
            MouseEventKind::Down(_) if drawn.contains(Position::new(event.column, event.row)) => {
                let clicked = self
                    .choices()
                    .find(|&index| index == self.top.get() + usize::from(event.row - drawn.y));
                self.selected = clicked.unwrap_or(self.selected);
                return clicked.is_some();
            }
            _ => {}
        }
        false
    }

    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let height = usize::from(area.height).max(1);
        let heading = if self.choices().next() == Some(self.selected) {
            0
        } else {
            self.selected.saturating_sub(1)
        };
        let top = self
            .top
            .get()
            .min(heading)
            .min(self.len().saturating_sub(height))
            .max((self.selected + 1).saturating_sub(height));
        self.top.set(top);
        self.drawn.set(area);
        for (index, (line, choice)) in self.entries.iter().enumerate().skip(top).take(height) {
            let is_selected = index == self.selected && choice.is_some();
            painter.line(
                area,
                index - top,
                text![
                    if is_selected {
                        " ▸ "
                    } else if choice.is_some() {
                        "   "
                    } else {
                        " "
                    },
                    line.clone()
                ],
            );
            if is_selected {
                painter.buffer.set_style(
                    Rect {
                        y: area.y + cells(index - top),
                        height: 1,
                        ..area
                    }
                    .intersection(area),
                    SELECTED,
                );
            }
        }
        painter.more(area, [top > 0, top + height < self.len(), false, false]);
    }
}
