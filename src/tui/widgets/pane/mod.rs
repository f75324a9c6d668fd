//! A window on a figure: it scrolls, follows the steps, and selects the facts in it.

mod selection;

use crate::figure::{Glyphs, Panel};
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, SELECTED, columns};
use crate::tui::widgets::sheet::{LineOrigin, Sheet};
use crate::wording::{Line, Link, Span, Tone};
use crossterm::event::MouseEvent;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use selection::nearest;
use std::cell::Cell;

const PAN: usize = 8;

pub(in crate::tui) const SCROLLING: [Command; 6] = [
    Command::Up,
    Command::Down,
    Command::PageUp,
    Command::PageDown,
    Command::PanLeft,
    Command::PanRight,
];

/// What is in sight depends on the size, which only drawing knows; hence the cells.
#[derive(Default)]
pub(in crate::tui) struct Pane {
    top: Cell<LineOrigin>,
    left: Cell<usize>,
    /// The selected line, and the screen column near which its selected fact lies.
    cursor: Option<(LineOrigin, usize)>,
    /// The block or node of the fact that was last asked about.
    pub revealed: Cell<Option<usize>>,
    wanted: Cell<Option<ScrollTarget>>,
    drawn: Cell<(Rect, Glyphs)>,
}

#[derive(Clone, Copy)]
enum ScrollTarget {
    Focus,
    Block(usize),
    Cursor,
}

fn goes_past(line: &Line, column: usize) -> bool {
    line.width() > column
        && !line
            .clipped(column, usize::MAX / 2)
            .to_string()
            .trim()
            .is_empty()
}

impl Pane {
    pub fn follow_focus(&self) {
        self.revealed.set(None);
        self.wanted.set(Some(ScrollTarget::Focus));
    }

    pub fn reveal(&self, block: usize) {
        self.revealed.set(Some(block));
        self.wanted.set(Some(ScrollTarget::Block(block)));
    }

    /// Back to the top, for another figure in the same place.
    pub fn restart(&mut self) {
        *self = Self {
            drawn: self.drawn.clone(),
            ..Self::default()
        };
    }

    pub fn deselect(&mut self) {
        self.cursor = None;
    }

    pub fn width(&self) -> usize {
        self.size().0
    }

    pub fn hide(&self) {
        self.drawn.set((Rect::default(), self.drawn.get().1));
    }

    pub fn is_under(&self, event: MouseEvent) -> bool {
        let inside = self.drawn.get().0;
        !inside.is_empty()
            && inside
                .outer(ratatui::layout::Margin::new(1, 1))
                .contains(Position::new(event.column, event.row))
    }

    /// The size that the figure has; a usual one until it is first drawn.
    fn size(&self) -> (usize, usize) {
        let inside = self.drawn.get().0;
        if inside.is_empty() {
            (76, 12)
        } else {
            (
                usize::from(inside.width).saturating_sub(2).max(4),
                usize::from(inside.height),
            )
        }
    }

    fn sheet<'a>(&self, panel: &'a Panel<'_>) -> Sheet<'a> {
        let ((width, height), top) = (self.size(), self.top.get().block);
        Sheet::of(
            &panel.figure,
            self.drawn.get().1,
            width,
            top..top + height,
            self.left.get() + 1,
        )
    }

    fn height(&self, sheet: &Sheet<'_>) -> usize {
        self.size().1.saturating_sub(sheet.heading.len()).max(1)
    }

    pub fn scroll(&mut self, panel: &Panel<'_>, command: Command) {
        let sheet = self.sheet(panel);
        let (top, left, page) = (
            self.top.get(),
            self.left.get(),
            self.height(&sheet).saturating_sub(1).max(1),
        );
        let step = if sheet.columns.is_some() { 1 } else { PAN };
        let lines = if matches!(command, Command::PageUp | Command::PageDown) {
            page
        } else {
            1
        };
        match command {
            Command::Up | Command::PageUp => self
                .top
                .set(sheet.up(top).take(lines).last().map_or(top, |own| own.0)),
            Command::Down | Command::PageDown => self.top.set(
                sheet
                    .down(top)
                    .take(lines + 1)
                    .last()
                    .map_or(top, |own| own.0),
            ),
            Command::PanLeft | Command::Left => self.left.set(left.saturating_sub(step)),
            Command::PanRight | Command::Right if self.has_more_right(&sheet) => {
                self.left.set(left + step)
            }
            _ => {}
        }
    }

    fn has_more_right(&self, sheet: &Sheet<'_>) -> bool {
        match &sheet.columns {
            Some((shown, all)) => shown.end < *all,
            None => sheet
                .down(self.top.get())
                .take(self.height(sheet))
                .any(|(_, line)| goes_past(&line, self.left.get() + self.size().0)),
        }
    }

    fn bring_into_sight(&self, panel: &Panel<'_>, wanted: ScrollTarget) {
        if let Some((row, column)) = self
            .sheet(panel)
            .focus
            .filter(|_| !matches!(wanted, ScrollTarget::Cursor))
        {
            let (width, height) = self.size();
            let near = |first: usize, at: usize, room: usize| {
                if (first..first + room * 2 / 3).contains(&at) {
                    first
                } else {
                    at.saturating_sub(room / 4)
                }
            };
            self.top.set(LineOrigin::at(
                near(self.top.get().block, row.saturating_sub(1), height),
                0,
            ));
            return self.left.set(near(self.left.get(), column, width));
        }
        let (block, column) = match (wanted, panel.focus, self.cursor) {
            (ScrollTarget::Block(block), ..) => (block, 0),
            (ScrollTarget::Focus, Some(focus), _) => focus,
            (ScrollTarget::Cursor, _, Some((spot, _))) => (spot.block, 0),
            _ => return,
        };
        if column > 0
            && self
                .sheet(panel)
                .columns
                .is_some_and(|(shown, _)| !shown.contains(&column))
        {
            self.left.set(column.saturating_sub(3));
            self.left.set(
                if self
                    .sheet(panel)
                    .columns
                    .is_some_and(|(shown, _)| shown.contains(&column))
                {
                    self.left.get()
                } else {
                    column - 1
                },
            );
        }
        let sheet = self.sheet(panel);
        if block >= sheet.len {
            return;
        }
        let height = self.height(&sheet);
        let lines: Vec<_> = sheet
            .down(LineOrigin::at(block, 0))
            .take_while(|(spot, _)| spot.block == block)
            .take(height + 1)
            .collect();
        let after = |spot: LineOrigin| LineOrigin {
            part: spot.part + 1,
            ..spot
        };
        let (first, end) = match (wanted, self.cursor) {
            (ScrollTarget::Cursor, Some((spot, _))) => (spot, after(spot)),
            _ if lines.len() <= height => {
                let last = lines.iter().rfind(|(_, line)| !line.is_empty());
                (
                    LineOrigin::at(block, 0),
                    after(last.map_or(LineOrigin::at(block, 0), |own| own.0)),
                )
            }
            _ => {
                let (first, last) = sheet.new_in(block).unwrap_or(0..=0).into_inner();
                (
                    LineOrigin::at(block, first),
                    LineOrigin::at(block, last + 1),
                )
            }
        };
        let lowest_top = sheet
            .up(end)
            .take(height)
            .last()
            .map(|own| own.0)
            .unwrap_or_default();
        self.top.set(self.top.get().max(lowest_top).min(first));
        let cursor = self
            .cursor
            .filter(|(spot, _)| sheet.columns.is_none() && spot.block == block);
        let line = cursor.and_then(|(spot, x)| Some((sheet.down(spot).next()?.1, x)));
        let selected = line.as_ref().and_then(|(line, x)| nearest(line, *x));
        if let Some((start, end, _)) = selected {
            self.left.set(
                self.left
                    .get()
                    .max(end.saturating_sub(self.size().0))
                    .min(start),
            );
        }
    }

    /// `lit` are the facts that the selection is tied to.
    pub fn draw(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        panel: &Panel<'_>,
        focused: bool,
        lit: &[Link],
    ) {
        let inside = painter.frame(area, &panel.title, panel.aside.clone(), focused);
        let resized = self.drawn.replace((inside, painter.look.glyphs)).0 != inside;
        if let Some(wanted) = self
            .wanted
            .take()
            .or((resized && self.cursor.is_some()).then_some(ScrollTarget::Cursor))
        {
            self.bring_into_sight(panel, wanted);
        }
        let mut sheet = self.sheet(panel);
        let height = self.height(&sheet);
        let mut lines: Vec<_> = sheet.down(self.top.get()).take(height + 1).collect();
        if lines.len() < height && self.top.get() > LineOrigin::default() {
            self.top.set(
                sheet
                    .up(LineOrigin::at(sheet.len, 0))
                    .take(height)
                    .last()
                    .map(|own| own.0)
                    .unwrap_or_default(),
            );
            sheet = self.sheet(panel);
            lines = sheet.down(self.top.get()).take(height + 1).collect();
        }
        let (gutter, body) = columns(inside, 1);
        let (pan, width, lit_style) = (
            if sheet.columns.is_some() {
                0
            } else {
                self.left.get()
            },
            self.size().0 + 1,
            painter.lit(),
        );
        sheet
            .heading
            .iter()
            .enumerate()
            .for_each(|(row, line)| painter.dressed(body, row, line, |_, _| Style::new()));
        let mut cut_off = false;
        for (index, (spot, line)) in lines.iter().take(height).enumerate() {
            let row = sheet.heading.len() + index;
            let selected = self
                .cursor
                .filter(|own| focused && own.0 == *spot)
                .and_then(|(_, x)| nearest(line, x))
                .map(|own| own.0.saturating_sub(pan));
            let dress = |span: &Span, x: usize| match &span.link {
                Some(_) if selected == Some(x) => SELECTED,
                Some(link) if lit.contains(link) => lit_style,
                _ => Style::new(),
            };
            cut_off |= goes_past(line, pan + width);
            painter.dressed(body, row, &line.clipped(pan, width), dress);
            let is_current = sheet.columns.is_some()
                && panel
                    .focus
                    .is_some_and(|focus| LineOrigin::at(focus.0, 0) == *spot);
            if is_current
                || sheet.focus.map_or_else(
                    || line.0.iter().any(|span| span.tone == Tone::New),
                    |(row, _)| row == spot.block,
                )
            {
                painter.line(gutter, row, Span::new("▸", Tone::New));
            }
        }
        let more_right = sheet
            .columns
            .as_ref()
            .map_or(cut_off, |(shown, all)| shown.end < *all);
        painter.more(
            inside,
            [
                self.top.get() > LineOrigin::default(),
                lines.len() > height,
                self.left.get() > 0,
                more_right,
            ],
        );
    }
}
