//! Selecting the facts in a pane, by keys or by the mouse.

use super::following::scrolled_to;
use super::sheet::{LineOrigin, ScreenLine};
use super::{Aim, Pane, Rows, View};
use crate::figure::Panel;
use crate::tui::keys::Command;
use crate::wording::{Line, Link, Tone};
use crossterm::event::{MouseEvent, MouseEventKind};
use std::ops::Range;

/// How many lines are searched for the next fact.
const REACH: usize = 300;
const LINES_A_NOTCH: usize = 3;
/// A screen column to the right of every fact.
const LINE_END: usize = usize::MAX / 2;

/// The selected fact is the one on this line that is nearest to this screen column.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub origin: LineOrigin,
    pub column: usize,
}

pub(super) struct PlacedFact<'a> {
    pub columns: Range<usize>,
    link: &'a Link,
    tone: Tone,
}

/// The facts of a line. Neighbouring spans with one link are one fact.
fn facts(line: &Line) -> Vec<PlacedFact<'_>> {
    let mut facts: Vec<PlacedFact<'_>> = Vec::new();
    let mut column = 0;
    for span in &line.0 {
        let end = column + span.width();
        if let Some(link) = &span.link {
            match facts.last_mut() {
                Some(last) if last.link == link && last.columns.end == column => {
                    last.columns.end = end;
                }
                _ => facts.push(PlacedFact {
                    columns: column..end,
                    link,
                    tone: span.tone,
                }),
            }
        }
        column = end;
    }
    facts
}

pub(super) fn nearest(line: &Line, column: usize) -> Option<PlacedFact<'_>> {
    let distance = |fact: &PlacedFact<'_>| {
        let Range { start, end } = fact.columns;
        start.saturating_sub(column) + (column + 1).saturating_sub(end)
    };
    facts(line).into_iter().min_by_key(distance)
}

/// The last of the next so many lines that have a fact.
fn line_with_facts(lines: impl Iterator<Item = ScreenLine>, count: usize) -> Option<LineOrigin> {
    let with_facts = lines
        .take(REACH)
        .filter(|line| line.line.links().next().is_some());
    Some(with_facts.take(count).last()?.origin)
}

impl Pane {
    pub fn selected(&self, panel: &Panel<'_>) -> Option<Link> {
        let cursor = self.cursor?;
        let line = self.view.borrow().sheet(panel).line_at(cursor.origin)?.line;
        Some(nearest(&line, cursor.column)?.link.clone())
    }

    /// Selects the fact with this place among those that it follows, if that is in sight.
    pub fn select_followed(&mut self, panel: &Panel<'_>, index: usize) -> bool {
        self.settle(panel);
        let sighting = self.view.get_mut().sighting_in_view(panel, index);
        self.cursor = sighting.map(|found| Cursor {
            origin: found.origin,
            column: found.columns.start,
        });
        self.cursor.is_some()
    }

    /// Selects what the last step made, or else a conflict, or else the first fact in sight.
    pub fn select_first(&mut self, panel: &Panel<'_>) {
        self.settle(panel);
        let view = self.view.get_mut();
        let lines = view.lines(&view.sheet(panel));
        self.cursor = None;
        for wanted in [Some(Tone::New), Some(Tone::Conflict), None] {
            for ScreenLine { origin, line } in &lines {
                for fact in facts(line) {
                    if wanted.is_none_or(|tone| tone == fact.tone) {
                        self.cursor = Some(Cursor {
                            origin: *origin,
                            column: fact.columns.start,
                        });
                        return;
                    }
                }
            }
        }
    }

    pub fn move_selection(&mut self, panel: &Panel<'_>, command: Command) {
        self.settle(panel);
        let Some(cursor) = self.cursor else {
            return self.select_first(panel);
        };
        let view = self.view.get_mut();
        match view.moved(panel, cursor, command) {
            Some(moved) => {
                view.lit_cells.clear();
                self.cursor = Some(moved);
                self.aim_at(Aim::Cursor);
            }
            // The lines past the last fact must still be reachable.
            None if matches!(command, Command::Up | Command::Down) => self.scroll(panel, command),
            None => {}
        }
    }

    /// Scrolls, or selects the fact that was clicked. True for a click.
    pub fn mouse(&mut self, panel: &Panel<'_>, event: MouseEvent) -> bool {
        let command = match event.kind {
            MouseEventKind::ScrollUp => Command::Up,
            MouseEventKind::ScrollDown => Command::Down,
            MouseEventKind::ScrollLeft => Command::PanLeft,
            MouseEventKind::ScrollRight => Command::PanRight,
            _ => {
                self.cursor = self.view.get_mut().clicked(panel, event);
                return true;
            }
        };
        for _ in 0..LINES_A_NOTCH {
            self.scroll(panel, command);
        }
        false
    }
}

impl View {
    fn moved(&mut self, panel: &Panel<'_>, cursor: Cursor, command: Command) -> Option<Cursor> {
        let Cursor { origin, column } = cursor;
        let sheet = self.sheet(panel);
        let line = sheet.line_at(origin)?.line;
        let on_line = facts(&line);
        let selected = nearest(&line, column).map(|fact| fact.columns);
        let place = on_line
            .iter()
            .position(|fact| Some(&fact.columns) == selected.as_ref());
        let place = place.unwrap_or(0);
        let above = |count| line_with_facts(sheet.up(origin), count);
        let below = |count| line_with_facts(sheet.down(origin).skip(1), count);
        let is_table = sheet.columns.is_some();

        let (origin, column) = match command {
            Command::Up => (above(1)?, column),
            Command::Down => (below(1)?, column),
            Command::PageUp => (above(self.height(&sheet))?, column),
            Command::PageDown => (below(self.height(&sheet))?, column),
            Command::Right if place + 1 < on_line.len() => {
                (origin, on_line[place + 1].columns.start)
            }
            Command::Right if is_table && self.has_more_right(panel, &sheet, &[]) => {
                self.pinned_columns.clear();
                self.left += 1;
                (origin, self.room().width)
            }
            Command::Right => (below(1)?, 0),
            Command::Left if is_table && place <= 1 && self.left > 0 => {
                self.pinned_columns.clear();
                self.left -= 1;
                (origin, column)
            }
            Command::Left if place > 0 => (origin, on_line[place - 1].columns.start),
            _ => (above(1)?, LINE_END),
        };
        Some(Cursor { origin, column })
    }

    pub(super) fn show_cursor(&mut self, panel: &Panel<'_>, cursor: Cursor) {
        let sheet = self.sheet(panel);
        if !self
            .lines(&sheet)
            .iter()
            .any(|line| line.origin == cursor.origin)
        {
            let top = scrolled_to(&[cursor.origin], self.top(), &sheet, self.height(&sheet));
            self.rows = Rows::From(top.unwrap_or(cursor.origin));
        }
        if sheet.columns.is_none()
            && let Some(line) = sheet.line_at(cursor.origin)
        {
            self.pan_to(nearest(&line.line, cursor.column).map(|fact| fact.columns));
        }
    }

    fn clicked(&self, panel: &Panel<'_>, event: MouseEvent) -> Option<Cursor> {
        let sheet = self.sheet(panel);
        let column = usize::from(event.column.saturating_sub(self.inside.x + 1)) + self.pan(&sheet);
        let first_row = usize::from(self.inside.y) + sheet.heading.len();
        let row = usize::from(event.row).checked_sub(first_row)?;
        let ScreenLine { origin, line } = self.lines(&sheet).into_iter().nth(row)?;

        // A click just beside a fact counts.
        let Range { start, end } = nearest(&line, column)?.columns;
        if column + 1 < start || column > end + 1 {
            return None;
        }
        Some(Cursor { origin, column })
    }
}
