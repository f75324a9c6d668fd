//! A table to fill in, cell by cell. It stands for a text with tabs between the cells.

use crate::notation::Piece;
use crate::notation::fault::harmless;
use crate::notation::table::{self, Separator};
use crate::tui::keys::typed;
use crate::tui::paint::{Beyond, Painter, SELECTED, cells};
use crate::tui::screen::Input;
use crate::tutor::GridShape;
use crate::wording::{Line, Span, Tone, text};
use crossterm::event::{KeyCode, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::{Cell, RefCell};

/// A row and a column; column 0 holds the rows' names.
type GridPosition = (usize, usize);

pub(in crate::tui) struct Grid {
    shape: GridShape,
    rows: Vec<Vec<String>>,
    at: GridPosition,
    /// Nothing was typed since the cursor came here, so typing replaces the cell, as in a spreadsheet.
    has_arrived: bool,
    history: Vec<(Vec<Vec<String>>, GridPosition)>,
    undone: Vec<(Vec<Vec<String>>, GridPosition)>,
    scroll: Cell<GridPosition>,
    drawn: RefCell<Vec<(Rect, GridPosition)>>,
}

impl Grid {
    pub fn new(shape: GridShape, text: &str) -> Self {
        let rows = shape
            .labels
            .iter()
            .map(|label| blank_row(&shape, label.clone()))
            .collect();
        let mut grid = Self {
            shape,
            rows,
            at: (0, 1),
            has_arrived: true,
            history: Vec::new(),
            undone: Vec::new(),
            scroll: Cell::default(),
            drawn: RefCell::default(),
        };
        grid.fill(text);
        grid.go_to_row(0);
        grid
    }

    /// Takes in a whole table, as `text` gives it or as it is pasted.
    fn fill(&mut self, text: &str) {
        let lines: Vec<_> = if text.contains('\t') {
            Piece::whole(text).lines().collect()
        } else {
            table::content_lines(Piece::whole(text))
        };
        let rows: Vec<Vec<&str>> = match text.contains('\t') || !text.contains('|') {
            true => lines
                .iter()
                .map(|line| line.text.split('\t').collect())
                .collect(),
            false => table::framed(&lines, Separator::Sign('|'))
                .iter()
                .map(|row| row.iter().map(|cell| cell.text).collect())
                .collect(),
        };
        let named = usize::from(self.shape.headings.is_some());
        for (index, typed) in rows
            .into_iter()
            .skip(named)
            .filter(|_| !text.trim().is_empty())
            .enumerate()
        {
            self.grow_to(index);
            let kept = usize::from(named == 1 && !self.shape.open_ended);
            let own = self
                .rows
                .get_mut(index)
                .into_iter()
                .flatten()
                .skip(1 - named);
            own.zip(typed)
                .skip(kept)
                .for_each(|(cell, typed)| *cell = harmless(typed));
        }
    }

    fn grow_to(&mut self, row: usize) {
        while self.shape.open_ended && self.rows.len() <= row {
            let last = self
                .rows
                .last()
                .and_then(|last| last[0].parse::<usize>().ok());
            self.rows.push(blank_row(
                &self.shape,
                last.map(|last| (last + 1).to_string()).unwrap_or_default(),
            ));
        }
    }

    fn width(&self, row: usize) -> usize {
        self.shape.captions.len() + 1 - if self.shape.triangular { row } else { 0 }
    }

    pub fn text(&self) -> String {
        let Some(last) = self
            .rows
            .iter()
            .rposition(|row| row[1..].iter().any(|cell| !cell.trim().is_empty()))
        else {
            return String::new();
        };
        let named = usize::from(self.shape.headings.is_some());
        let heading = self
            .shape
            .headings
            .iter()
            .map(|headings| format!("\t{}", headings.join("\t")));
        let shown = if self.shape.open_ended {
            last + 1
        } else {
            self.rows.len()
        };
        heading
            .chain((0..shown).map(|row| self.rows[row][1 - named..self.width(row)].join("\t")))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The cell at an offset of `text`.
    pub fn place(&self, text: &str, offset: usize) -> Option<GridPosition> {
        let before = text.get(..offset)?;
        let named = usize::from(self.shape.headings.is_some());
        Some((
            before.matches('\n').count().checked_sub(named)?,
            before.rsplit('\n').next()?.matches('\t').count() + 1 - named,
        ))
    }

    pub fn replace(&mut self, text: &str) {
        self.remember();
        self.rows = Self::new(self.shape.clone(), text).rows;
        self.at = (0, 1);
    }

    fn remember(&mut self) {
        self.history.push((self.rows.clone(), self.at));
        self.undone.clear();
    }

    pub fn undo(&mut self, again: bool) -> bool {
        let (from, to) = if again {
            (&mut self.undone, &mut self.history)
        } else {
            (&mut self.history, &mut self.undone)
        };
        let Some((rows, at)) = from.pop() else {
            return false;
        };
        to.push((
            std::mem::replace(&mut self.rows, rows),
            std::mem::replace(&mut self.at, at),
        ));
        true
    }

    fn edit(&mut self, change: impl FnOnce(&mut String)) -> bool {
        self.remember();
        change(&mut self.rows[self.at.0][self.at.1]);
        self.has_arrived = false;
        true
    }

    fn write(&mut self, text: &str) -> bool {
        let replaces = self.has_arrived;
        self.edit(|cell| {
            *cell = if replaces {
                harmless(text)
            } else {
                format!("{cell}{}", harmless(text))
            }
        })
    }

    /// The next key starts the cell afresh.
    pub fn rest(&mut self) {
        self.has_arrived = true;
    }

    /// Starts at the row's name if it has none yet.
    fn go_to_row(&mut self, row: usize) {
        self.go(row, 1);
        self.go(self.at.0, usize::from(!self.rows[self.at.0][0].is_empty()));
    }

    /// "row 3 under a".
    pub fn name(&self, (row, column): GridPosition) -> String {
        let label = self
            .rows
            .get(row)
            .map(|own| own[0].clone())
            .filter(|label| !label.is_empty());
        let row = label.map_or_else(
            || format!("row number {}", row + 1),
            |label| format!("row {label}"),
        );
        match column
            .checked_sub(1)
            .and_then(|index| self.shape.captions.get(index))
        {
            Some(caption) => format!("{row} under {caption}"),
            None => format!("the first column of {row}"),
        }
    }

    pub fn advice(&self) -> String {
        let enter = if self.shape.open_ended {
            "Enter adds a row"
        } else {
            "Enter starts the next row"
        };
        format!("The arrows move between cells, {enter}, and Delete empties a cell.")
    }

    fn go(&mut self, row: usize, column: usize) {
        self.has_arrived = true;
        self.grow_to(row.min(self.rows.len()));
        let row = row.min(self.rows.len() - 1);
        self.at = (
            row,
            column
                .min(self.width(row) - 1)
                .max(usize::from(!self.shape.open_ended)),
        );
    }

    /// True if a cell changed.
    pub fn input(&mut self, input: Input) -> bool {
        let key = match input {
            Input::Paste(text) if text.trim().contains('\n') => {
                self.replace(&text);
                return true;
            }
            Input::Paste(text) => return self.write(&text.trim().replace('\t', " ")),
            Input::Key(key) => key,
        };
        let (row, column) = self.at;
        match (typed(key), key.code) {
            (Some(sign), _) => return self.write(&sign.to_string()),
            (_, KeyCode::Backspace | KeyCode::Char('h')) => {
                return self.edit(|cell| _ = cell.pop());
            }
            (_, KeyCode::Delete | KeyCode::Char('u' | 'w')) => return self.edit(String::clear),
            (_, KeyCode::Enter) => self.go_to_row(row + 1),
            (_, KeyCode::Left) => self.go(row, column.saturating_sub(1)),
            (_, KeyCode::Right) => self.go(row, column + 1),
            (_, KeyCode::Up) => self.go(row.saturating_sub(1), column),
            (_, KeyCode::Down) => self.go(row + 1, column),
            (_, KeyCode::PageUp) => self.go(0, column),
            (_, KeyCode::PageDown) => self.go(self.rows.len() - 1, column),
            (_, KeyCode::Home) => self.go(row, 1),
            (_, KeyCode::End) => self.go(row, usize::MAX),
            _ => {}
        }
        false
    }

    pub fn mouse(&mut self, event: MouseEvent) -> bool {
        let hit = self
            .drawn
            .borrow()
            .iter()
            .find(|(area, _)| area.contains(Position::new(event.column, event.row)))
            .map(|own| own.1);
        match (hit, event.kind) {
            (None, _) => {}
            (_, MouseEventKind::ScrollUp) => self.go(self.at.0.saturating_sub(1), self.at.1),
            (_, MouseEventKind::ScrollDown) => {
                self.go((self.at.0 + 1).min(self.rows.len() - 1), self.at.1)
            }
            (Some((row, column)), _) => self.go(row, column),
        }
        hit.is_some()
    }

    /// `tick` gives the mark that stands before a cell.
    pub fn draw(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        tick: impl Fn(GridPosition) -> Option<Span>,
    ) {
        let glyphs = painter.look.glyphs;
        let caption = |column: usize| {
            Line::from(
                column
                    .checked_sub(1)
                    .map_or(&self.shape.corner, |index| &self.shape.captions[index]),
            )
        };
        let width = |column: usize| {
            let texts = self
                .rows
                .iter()
                .map(|row| Line::from(&row[column]))
                .chain([caption(column)]);
            (texts
                .map(|line| glyphs.line(line).width())
                .max()
                .unwrap_or(0)
                .max(if column == 0 { 2 } else { 3 })
                + 2)
            .min(usize::from(area.width) / 2)
        };
        let widths: Vec<_> = (0..=self.shape.captions.len()).map(width).collect();
        let height = usize::from(area.height).saturating_sub(1).max(1);
        let top = self
            .scroll
            .get()
            .0
            .clamp((self.at.0 + 1).saturating_sub(height), self.at.0);
        let mut first = self.scroll.get().1.min(self.at.1).max(1);
        while first < self.at.1
            && widths[0] + widths[first..=self.at.1].iter().sum::<usize>() > usize::from(area.width)
        {
            first += 1;
        }
        self.scroll.set((top, first));
        let (mut x, mut drawn, mut cut_off) = (area.x, Vec::new(), false);
        for column in [0].into_iter().chain(first..widths.len()) {
            let strip = Rect {
                x,
                width: cells(widths[column]),
                ..area
            };
            cut_off |= strip.right() > area.right();
            if cut_off {
                break;
            }
            x = strip.right();
            painter.line(strip, 0, text![" ", caption(column).toned(Tone::Strong)]);
            for row in
                (top..self.rows.len().min(top + height)).filter(|&row| column < self.width(row))
            {
                let cell = Rect {
                    y: area.y + 1 + cells(row - top),
                    height: 1,
                    ..strip
                }
                .intersection(area);
                let own = glyphs.line(Line::from(&self.rows[row][column]).toned(if column == 0 {
                    Tone::Strong
                } else {
                    Tone::Plain
                }));
                let room = widths[column].saturating_sub(2);
                let shown = if own.is_empty() {
                    Span::new("_", Tone::Dim).into()
                } else {
                    own.clipped(own.width().saturating_sub(room), room)
                };
                painter.line(
                    cell,
                    0,
                    text![
                        tick((row, column)).unwrap_or_else(|| Span::new(" ", Tone::Plain)),
                        shown
                    ],
                );
                if focused && self.at == (row, column) && !cell.is_empty() {
                    painter.buffer.set_style(
                        Rect {
                            x: cell.x + 1,
                            width: cell.width - 1,
                            ..cell
                        },
                        SELECTED,
                    );
                    painter.cursor = Some(Position::new(
                        cell.x + 1 + cells(own.width().min(room)),
                        cell.y,
                    ));
                }
                drawn.push((cell, (row, column)));
            }
        }
        self.drawn.replace(drawn);
        painter.more(
            area,
            Beyond {
                up: top > 0,
                down: top + height < self.rows.len(),
                left: first > 1,
                right: cut_off,
            },
        );
    }
}

fn blank_row(shape: &GridShape, label: String) -> Vec<String> {
    [label]
        .into_iter()
        .chain(shape.captions.iter().map(|_| String::new()))
        .collect()
}

impl crate::tui::answers::Widget for Grid {
    fn text(&self) -> String {
        Grid::text(self)
    }

    fn load(&mut self, text: &str) -> bool {
        self.replace(text);
        true
    }

    fn press(&mut self, key: crossterm::event::KeyEvent) -> crate::tui::answers::Outcome {
        self.input(Input::Key(key));
        crate::tui::answers::Outcome::Taken
    }

    fn guide(&self) -> Line {
        self.advice().into()
    }

    fn draw(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        _: crate::tui::answers::Marking<'_>,
    ) {
        Grid::draw(self, area, painter, focused, |_| None);
    }
}
