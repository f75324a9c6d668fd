//! Selecting the facts in a pane, by keys or by the mouse.

use super::{Pane, ScrollTarget};
use crate::figure::Panel;
use crate::tui::keys::Command;
use crate::tui::widgets::sheet::LineOrigin;
use crate::wording::{Line, Link, Span, Tone};
use crossterm::event::{MouseEvent, MouseEventKind};

/// How many lines are searched for the next fact.
const REACH: usize = 300;

/// Each fact of a line with the columns it takes.
fn facts(line: &Line) -> Vec<(usize, usize, &Link)> {
    let mut column = 0;
    let placed = line.0.iter().map(|span| {
        column += span.width();
        Some((column - span.width(), column, span.link.as_ref()?))
    });
    placed.flatten().collect()
}

pub(super) fn nearest(line: &Line, x: usize) -> Option<(usize, usize, &Link)> {
    facts(line).into_iter().min_by_key(|&(start, end, _)| {
        start.saturating_sub(x) + x.saturating_sub(end.saturating_sub(1))
    })
}

impl Pane {
    pub fn selected(&self, panel: &Panel<'_>) -> Option<Link> {
        let (spot, x) = self.cursor?;
        let (_, line) = self.sheet(panel).down(spot).next()?;
        nearest(&line, x).map(|(.., link)| link.clone())
    }

    /// Selects what the last step made, or else a conflict, or else the first fact in sight.
    pub fn select_first(&mut self, panel: &Panel<'_>) {
        let sheet = self.sheet(panel);
        let lines: Vec<_> = sheet
            .down(self.top.get())
            .take(self.height(&sheet))
            .collect();
        let with = |wanted: &dyn Fn(&Span) -> bool| {
            lines.iter().find_map(|(spot, line)| {
                let at = line
                    .0
                    .iter()
                    .position(|span| span.link.is_some() && wanted(span))?;
                Some((*spot, line.0[..at].iter().map(Span::width).sum()))
            })
        };
        self.cursor = with(&|span| span.tone == Tone::New)
            .or_else(|| with(&|span| span.tone == Tone::Conflict))
            .or_else(|| with(&|_| true));
    }

    pub fn move_selection(&mut self, panel: &Panel<'_>, command: Command) {
        let Some((spot, x)) = self.cursor else {
            return self.select_first(panel);
        };
        let sheet = self.sheet(panel);
        let Some((_, line)) = sheet.down(spot).next() else {
            return self.select_first(panel);
        };
        let (own, start) = (facts(&line), nearest(&line, x).map_or(0, |own| own.0));
        let index = own.iter().position(|fact| fact.0 == start).unwrap_or(0);
        let has_facts = |(spot, line): (LineOrigin, Line)| line.links().next().map(|_| spot);
        let below = |lines: usize| {
            sheet
                .down(spot)
                .skip(1)
                .take(REACH)
                .filter_map(has_facts)
                .take(lines)
                .last()
        };
        let above = |lines: usize| {
            sheet
                .up(spot)
                .take(REACH)
                .filter_map(has_facts)
                .take(lines)
                .last()
        };
        let (is_table, left) = (sheet.columns.is_some(), self.left.get());
        let moved = match command {
            Command::Up => above(1).map(|spot| (spot, x)),
            Command::Down => below(1).map(|spot| (spot, x)),
            Command::PageUp => above(self.height(&sheet)).map(|spot| (spot, x)),
            Command::PageDown => below(self.height(&sheet)).map(|spot| (spot, x)),
            Command::Right if index + 1 < own.len() => Some((spot, own[index + 1].0)),
            Command::Right if is_table && self.has_more_right(&sheet) => {
                self.left.set(left + 1);
                Some((spot, self.size().0))
            }
            Command::Left if is_table && index <= 1 && left > 0 => {
                self.left.set(left - 1);
                None
            }
            Command::Left if index > 0 => Some((spot, own[index - 1].0)),
            Command::Right => below(1).map(|spot| (spot, 0)),
            _ => above(1).map(|spot| (spot, usize::MAX / 2)),
        };
        // The lines past the last fact must still be reachable.
        if moved.is_none() && matches!(command, Command::Up | Command::Down) {
            drop(sheet);
            return self.scroll(panel, command);
        }
        self.cursor = moved.or(self.cursor);
        self.wanted.set(Some(ScrollTarget::Cursor));
    }

    /// Scrolls, or selects the fact that was clicked. True for a click.
    pub fn mouse(&mut self, panel: &Panel<'_>, event: MouseEvent) -> bool {
        let command = match event.kind {
            MouseEventKind::ScrollUp => Command::Up,
            MouseEventKind::ScrollDown => Command::Down,
            MouseEventKind::ScrollLeft => Command::PanLeft,
            MouseEventKind::ScrollRight => Command::PanRight,
            _ => {
                let (sheet, inside) = (self.sheet(panel), self.drawn.get().0);
                let x = usize::from(event.column.saturating_sub(inside.x + 1))
                    + if sheet.columns.is_some() {
                        0
                    } else {
                        self.left.get()
                    };
                let row = usize::from(event.row)
                    .checked_sub(usize::from(inside.y) + sheet.heading.len())
                    .filter(|_| event.row < inside.bottom());
                let is_hit = |line: &Line| {
                    nearest(line, x).is_some_and(|(start, end, _)| x + 1 >= start && x <= end + 1)
                };
                self.cursor = row
                    .and_then(|row| sheet.down(self.top.get()).nth(row))
                    .filter(|(_, line)| is_hit(line))
                    .map(|(spot, _)| (spot, x));
                return true;
            }
        };
        (0..3).for_each(|_| self.scroll(panel, command));
        false
    }
}
