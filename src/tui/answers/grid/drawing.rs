//! The table on the screen. Its headings and its rows' names stay while the rest scrolls.

use super::Grid;
use crate::figure::Glyphs;
use crate::tui::answers::Marking;
use crate::tui::paint::{Beyond, Painter, SELECTED, cells, rows};
use crate::tutor::blanks::grid::{Entries, GridPlace};
use crate::wording::{Ink, Line, Span, Tone, text};
use ratatui::layout::{Position, Rect};
use std::ops::Range;

/// Wide enough for the guide.
const NARROWEST_TABLE: usize = 50;
const WIDTH_STEP: usize = 10;
const NARROWEST_ENTRY: usize = 2;
const NARROWEST_ROOMY_ENTRY: usize = 3;
/// After its entry a cell has a place for the mark, and a rule.
const AFTER_AN_ENTRY: usize = 2;
/// With fewer lines than this, the rule under the headings gives way to a row.
const LEAST_RULED_HEIGHT: u16 = 8;

struct Columns {
    /// The room for the entry in each column.
    entries: Vec<usize>,
    /// The room before each entry.
    margin: usize,
}

impl Columns {
    fn width(&self, columns: Range<usize>) -> usize {
        let entries = self.entries[columns].iter();
        entries
            .map(|entry| self.margin + entry + AFTER_AN_ENTRY)
            .sum()
    }
}

/// What one frame shows.
struct Sight {
    columns: Columns,
    rows: Range<usize>,
    /// The lines that the headings take.
    headings: usize,
    signs: Vec<(GridPlace, Span)>,
    focused: bool,
}

impl Grid {
    pub(super) fn draw_table(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        if area.is_empty() {
            return;
        }
        let area = self.draw_productions(area, painter);
        let columns = self.measure(painter.look.glyphs, usize::from(area.width));
        let count = columns.entries.len();
        let lines = usize::from(area.height);
        let is_ruled = area.height >= LEAST_RULED_HEIGHT || self.table.height() + 2 <= lines;
        let headings = 1 + usize::from(is_ruled);
        let height = lines.saturating_sub(headings).max(1);

        // Scroll no further than it takes to see the cursor.
        let mut first = self.scroll.get();
        first.row = first.row.min(self.table.height().saturating_sub(height));
        first.row = first
            .row
            .clamp((self.at.row + 1).saturating_sub(height), self.at.row);
        let fits = |range: Range<usize>| {
            columns.width(0..1) + columns.width(range) <= usize::from(area.width)
        };
        first.column = first.column.min(self.at.column).max(1);
        while first.column > 1 && fits(first.column - 1..count) {
            first.column -= 1;
        }
        while first.column < self.at.column && !fits(first.column..self.at.column + 1) {
            first.column += 1;
        }
        self.scroll.set(first);
        let mut end = first.column;
        while end < count && fits(first.column..end + 1) {
            end += 1;
        }

        let sight = Sight {
            columns,
            rows: first.row..self.table.height().min(first.row + height),
            headings,
            signs: self.signs(marking),
            focused,
        };
        self.drawn.borrow_mut().clear();
        let mut x = area.x;
        for column in (0..1).chain(first.column..end) {
            let width = cells(sight.columns.width(column..column + 1));
            let strip = Rect { x, width, ..area }.intersection(area);
            self.draw_column(column, strip, painter, &sight);
            x = strip.right();
        }

        // The arrows stand on the rule under the headings, where they hide nothing.
        if is_ruled {
            let beyond = Beyond {
                up: first.row > 0,
                down: sight.rows.end < self.table.height(),
                left: first.column > 1,
                right: end < count,
            };
            painter.more(rows(area, 1).0, beyond);
        }
    }

    pub(super) fn natural_width(&self) -> u16 {
        let columns = self.measure(Glyphs::Unicode, usize::MAX);
        // It grows in steps, so that the panes do not move with each letter that is typed.
        let width = columns.width(0..columns.entries.len());
        cells(width.next_multiple_of(WIDTH_STEP).max(NARROWEST_TABLE))
    }

    /// Lists the productions of the cursor's row under the table, and gives the room that is left for the table.
    fn draw_productions(&self, area: Rect, painter: &mut Painter<'_>) -> Rect {
        let Entries::Productions { of_rows, .. } = &self.table.shape.entries else {
            return area;
        };
        let lines = painter.wrap(of_rows.get(self.at.row).cloned(), area.width);
        let kept = cells(lines.len()).min(area.height / 3);
        let (table, under) = rows(area, cells(self.table.height() + 3).min(area.height - kept));
        for (row, line) in lines.into_iter().enumerate() {
            painter.line(under, row, line);
        }
        table
    }

    fn measure(&self, glyphs: Glyphs, room: usize) -> Columns {
        let mut entries = Vec::new();
        for column in 0..=self.table.shape.captions.len() {
            let mut widest = glyphs.width(&self.caption(column).text);
            for row in 0..self.table.height() {
                widest = widest.max(glyphs.width(self.table.cell(GridPlace { row, column })));
            }
            entries.push(widest.min(room / 3).max(NARROWEST_ENTRY));
        }
        let roomy = Columns {
            entries: entries
                .iter()
                .map(|&entry| entry.max(NARROWEST_ROOMY_ENTRY))
                .collect(),
            margin: 1,
        };
        if roomy.width(0..entries.len()) <= room {
            return roomy;
        }
        Columns { entries, margin: 0 }
    }

    fn signs(&self, marking: Marking<'_>) -> Vec<(GridPlace, Span)> {
        let mut signs = Vec::new();
        if marking.ticks.is_empty() && marking.fault.is_none() {
            return signs;
        }
        for (place, stretch) in self.table.written().stretches {
            if let Some(sign) = marking.sign(stretch) {
                signs.push((place, sign));
            }
        }
        signs
    }

    fn draw_column(&self, column: usize, strip: Rect, painter: &mut Painter<'_>, sight: &Sight) {
        let room = sight.columns.entries[column];
        let margin = " ".repeat(sight.columns.margin);
        let ends_a_part = column == 0
            || matches!(self.table.shape.entries, Entries::Actions { terminals } if terminals == column);
        let rule = Span::new(if ends_a_part { "│" } else { "┊" }, Tone::Dim);

        let caption = painter.shortened(self.caption(column).into(), room + 1);
        let is_cursor_column = sight.focused && column > 0 && column == self.at.column;
        let caption = caption.toned(if is_cursor_column {
            Tone::Chosen
        } else {
            Tone::Strong
        });
        painter.line(strip, 0, text![&margin, caption.padded(room + 1), &rule]);
        if sight.headings > 1 {
            let level =
                "─".repeat(margin.len() + room + 1) + if ends_a_part { "┼" } else { "─" };
            painter.line(strip, 1, Span::new(level, Tone::Dim));
        }

        for (line, row) in (sight.headings..).zip(sight.rows.clone()) {
            if column > self.table.last_column(row) || line >= usize::from(strip.height) {
                break;
            }
            let place = GridPlace { row, column };
            let has_cursor = sight.focused && place == self.at;
            let mut entry = painter.look.glyphs.line(self.entry(place));
            if has_cursor {
                entry = entry.clipped(entry.width().saturating_sub(room), room);
            } else {
                entry = painter.shortened(entry, room);
            }
            if sight.focused && column == 0 && row == self.at.row {
                entry = entry.toned(Tone::Chosen);
            }
            let typed_width = cells(entry.width());
            if let Some((_, sign)) = sight.signs.iter().find(|(signed, _)| *signed == place) {
                entry.push(sign);
            }
            painter.line(strip, line, text![&margin, entry.padded(room + 1), &rule]);

            let x = strip.x + cells(margin.len());
            let cell = Rect::new(x, strip.y + cells(line), cells(room + 1), 1).intersection(strip);
            if has_cursor && !cell.is_empty() {
                painter.buffer.set_style(cell, SELECTED);
                let x = (cell.x + typed_width).min(cell.right() - 1);
                painter.cursor = Some(Position::new(x, cell.y));
            }
            self.drawn.borrow_mut().push((cell, place));
        }
    }

    fn caption(&self, column: usize) -> Span {
        let shape = &self.table.shape;
        let Some(index) = column.checked_sub(1) else {
            return Span::new(&shape.corner, Tone::Dim);
        };
        let caption = &shape.captions[index];
        match shape.entries {
            Entries::Actions { terminals } if index >= terminals => {
                Span::inked(caption, Ink::Nonterminal)
            }
            Entries::Decisions => caption.into(),
            Entries::Actions { .. }
            | Entries::Productions { .. }
            | Entries::Nonterminals
            | Entries::PairsOfStates => Span::inked(caption, Ink::Terminal),
        }
    }

    fn entry(&self, place: GridPlace) -> Line {
        let entry = self.table.cell(place);
        let is_name = place.column == 0;
        let ink = match self.table.shape.entries {
            Entries::PairsOfStates => Ink::State,
            Entries::Actions { .. } if is_name => Ink::State,
            Entries::Actions { terminals } if place.column > terminals => Ink::Goto,
            Entries::Decisions if is_name => Ink::Terminal,
            Entries::Actions { .. } | Entries::Decisions => return inked_actions(entry),
            Entries::Productions { .. } if is_name => Ink::Nonterminal,
            Entries::Nonterminals if !is_name => Ink::Nonterminal,
            Entries::Productions { .. } | Entries::Nonterminals => return entry.into(),
        };
        Span::inked(entry, ink).into()
    }
}

/// The first letter picks the ink, so that an action has its colour while it is still being typed.
fn inked_actions(entry: &str) -> Line {
    let mut actions = Vec::new();
    for action in entry.split('/') {
        actions.push(match action.trim_start().chars().next() {
            Some('s' | 'S') => Span::inked(action, Ink::Shift),
            Some('r' | 'R') => Span::inked(action, Ink::Reduce),
            Some('a' | 'A') => Span::inked(action, Ink::Accept),
            _ => action.into(),
        });
    }
    Line::joined(actions, "/")
}
