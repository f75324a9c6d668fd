//! Drawing an editor. Only the lines and the characters in sight are looked at.

use super::folding::{Folding, Slot};
use super::wrapping::rows_of;
use super::{Editor, Marks, Stretch};
use crate::figure::Glyphs;
use crate::tui::paint::{Beyond, Painter, SELECTED, cells, columns};
use crate::wording::{Line, Span, Tone};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

const LINES_LEFT_OUT: &str = "┊";
const CHARACTERS_LEFT_OUT: char = '…';

/// What was last drawn, so that scrolling goes on from there and a click finds its character.
#[derive(Default)]
pub(super) struct Sight {
    pub area: Rect,
    top: usize,
    /// How many characters of each line are scrolled out to the left.
    left: usize,
    rows: Vec<DrawnRow>,
}

struct DrawnRow {
    y: u16,
    line: usize,
    /// For each cell, the column of the character in it.
    columns: Vec<usize>,
    is_cut_off: bool,
}

impl Sight {
    /// The character under a pointer, or else the end of the nearest line above it.
    pub fn under(&self, pointer: Position) -> Option<Stretch> {
        let row = self.rows.iter().rfind(|row| row.y <= pointer.y)?;
        let cell = usize::from(pointer.x - self.area.x);
        let column = *row.columns.get(cell).or(row.columns.last())?;
        Some(Stretch {
            line: row.line,
            columns: column..column + 1,
        })
    }
}

fn width_of(sign: char, glyphs: Glyphs) -> usize {
    glyphs.text(sign.encode_utf8(&mut [0; 4])).width()
}

impl Editor {
    /// For an editor that is not on the screen, so that no click finds it.
    pub fn hide(&self) {
        self.sight.borrow_mut().area = Rect::default();
    }

    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marks: &Marks<'_>) {
        let glyphs = painter.look.glyphs;
        let last_line = self.lines().len() - 1;
        let gutter_width = match marks.gutter {
            Some(gutter) => glyphs.line(gutter(last_line)).width(),
            None => 0,
        };
        let (gutter_area, text_area) = columns(area, cells(gutter_width));
        if text_area.is_empty() {
            return self.hide();
        }

        if marks.wraps {
            return self.draw_wrapped(gutter_area, text_area, painter, focused, marks);
        }

        // With the focus the sight follows the cursor, and without it what the screen wants shown.
        let width = usize::from(text_area.width);
        let wanted = if focused { &[] } else { &marks.reveal[..] };
        let left = if focused {
            self.scrolled_to_cursor(width, glyphs)
        } else {
            0
        };
        let slots = self.lines_in_sight(usize::from(text_area.height), wanted);

        let mut rows = Vec::new();
        for (row, slot) in slots.into_iter().enumerate() {
            let Slot::Shown(line) = slot else {
                painter.line(text_area, row, Span::new(LINES_LEFT_OUT, Tone::Dim));
                continue;
            };
            draw_gutter(gutter_area, row, line, painter, marks);
            let row_area = Rect {
                y: text_area.y + cells(row),
                height: 1,
                ..text_area
            };
            let signs = self.signs_in_sight(line, left..left + width, wanted, glyphs);
            rows.push(self.draw_line(row_area, line, &signs, painter, marks));
        }

        let top = rows.first().map_or(0, |row| row.line);
        if self.area.is_empty() {
            draw_placeholder(text_area, marks.placeholder, painter);
        }
        if !self.one_line {
            let has_more_below = rows.last().is_some_and(|row| row.line < last_line);
            let is_cut_off = rows.iter().any(|row| row.is_cut_off);
            painter.more(
                area,
                Beyond {
                    up: top > 0,
                    down: has_more_below,
                    left: left > 0,
                    right: is_cut_off,
                },
            );
        }
        if focused {
            painter.cursor = self.cursor_among(&rows, text_area);
        }
        self.sight.replace(Sight {
            area: text_area,
            top,
            left,
            rows,
        });
    }

    /// Here the top of the sight is counted in rows, and not in lines.
    fn draw_wrapped(
        &self,
        gutter: Rect,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marks: &Marks<'_>,
    ) {
        let glyphs = painter.look.glyphs;
        let mut wrapped = Vec::new();
        let mut cursor_row = 0;
        for (line, text) in self.lines().iter().enumerate() {
            // A space stands for the line's end, where the cursor may be.
            let signs: Vec<char> = text.chars().chain([' ']).collect();
            let widths: Vec<usize> = signs.iter().map(|&sign| width_of(sign, glyphs)).collect();
            for columns in rows_of(&signs, &widths, usize::from(area.width)) {
                if line == self.cursor_line() && columns.contains(&self.area.cursor().1) {
                    cursor_row = wrapped.len();
                }
                wrapped.push(Stretch { line, columns });
            }
        }

        let height = usize::from(area.height);
        let earlier_top = self
            .sight
            .borrow()
            .top
            .min(wrapped.len().saturating_sub(height));
        let top = earlier_top.clamp((cursor_row + 1).saturating_sub(height), cursor_row);
        let mut rows = Vec::new();
        for (row, stretch) in wrapped.iter().skip(top).take(height).enumerate() {
            if stretch.columns.start == 0 {
                draw_gutter(gutter, row, stretch.line, painter, marks);
            }
            let row_area = Rect {
                y: area.y + cells(row),
                height: 1,
                ..area
            };
            let signs: Vec<Slot> = stretch.columns.clone().map(Slot::Shown).collect();
            rows.push(self.draw_line(row_area, stretch.line, &signs, painter, marks));
        }

        if self.area.is_empty() {
            draw_placeholder(area, marks.placeholder, painter);
        }
        if height > 1 {
            let beyond = Beyond {
                up: top > 0,
                down: top + height < wrapped.len(),
                ..Beyond::default()
            };
            painter.more(area, beyond);
        }
        if focused {
            painter.cursor = self.cursor_among(&rows, area);
        }
        self.sight.replace(Sight {
            area,
            top,
            left: 0,
            rows,
        });
    }

    fn cursor_among(&self, rows: &[DrawnRow], area: Rect) -> Option<Position> {
        let cursor = self.area.cursor().1;
        for row in rows.iter().filter(|row| row.line == self.cursor_line()) {
            if let Some(cell) = row.columns.iter().position(|&column| column >= cursor) {
                return Some(Position::new(area.x + cells(cell), row.y));
            }
        }
        None
    }

    /// How many characters must go out to the left for the cursor to be in sight.
    fn scrolled_to_cursor(&self, width: usize, glyphs: Glyphs) -> usize {
        let cursor = self.area.cursor().1;
        let line = &self.lines()[self.cursor_line()];
        let before: Vec<char> = line.chars().take(cursor).collect();

        // Go left from the cursor, which takes a cell itself, for as long as the characters fit.
        let mut least = cursor;
        let mut taken = 1;
        for &sign in before.iter().rev() {
            taken += width_of(sign, glyphs);
            if taken > width {
                return self.sight.borrow().left.clamp(least, cursor);
            }
            least -= 1;
        }
        0
    }

    fn lines_in_sight(&self, height: usize, wanted: &[Stretch]) -> Vec<Slot> {
        let total = self.lines().len();
        let lines = wanted.iter().map(|stretch| stretch.line.min(total - 1));
        let first = lines.clone().min().unwrap_or(self.cursor_line());
        let last = lines.clone().max().unwrap_or(self.cursor_line());

        // Scrolling is enough if they are near one another. The text then moves as little as it can.
        if last - first < height {
            let earlier_top = self.sight.borrow().top.min(total.saturating_sub(height));
            let top = earlier_top.clamp((last + 1).saturating_sub(height), first);
            return (top..total.min(top + height)).map(Slot::Shown).collect();
        }
        let folding = Folding {
            total,
            room: height,
            size: &|_| 1,
            fold_size: 1,
            marks_start: false,
        };
        let parts: Vec<_> = lines.map(|line| line..line + 1).collect();
        folding.showing(&parts)
    }

    /// The characters of the window, unless something wanted on this line lies beyond it.
    fn signs_in_sight(
        &self,
        line: usize,
        window: Range<usize>,
        wanted: &[Stretch],
        glyphs: Glyphs,
    ) -> Vec<Slot> {
        let on_line = wanted.iter().filter(|stretch| stretch.line == line);
        let parts: Vec<_> = on_line.map(|stretch| stretch.columns.clone()).collect();
        let wanted_end = parts.iter().map(|part| part.end).max().unwrap_or(0);

        let signs = self.lines()[line].chars().take(wanted_end + window.len());
        let widths: Vec<_> = signs.map(|sign| width_of(sign, glyphs)).collect();
        if widths.iter().take(wanted_end).sum::<usize>() <= window.len() {
            // Accents take no cell, so more characters may fit than there are cells.
            let end = window.end + window.len();
            return (window.start..end).map(Slot::Shown).collect();
        }
        let folding = Folding {
            total: widths.len(),
            room: window.len(),
            size: &|column| widths[column],
            fold_size: width_of(CHARACTERS_LEFT_OUT, glyphs),
            marks_start: true,
        };
        folding.showing(&parts)
    }

    fn draw_line(
        &self,
        area: Rect,
        line: usize,
        slots: &[Slot],
        painter: &mut Painter<'_>,
        marks: &Marks<'_>,
    ) -> DrawnRow {
        let glyphs = painter.look.glyphs;
        let mut drawn = DrawnRow {
            y: area.y,
            line,
            columns: Vec::new(),
            is_cut_off: false,
        };

        // A space stands for the line's end, where the cursor or a fault may be.
        let mut signs = self.lines()[line].chars().chain([' ']).enumerate();
        let mut runs: Vec<Run> = Vec::new();
        let mut column = 0;
        for &slot in slots {
            let mut sign = CHARACTERS_LEFT_OUT;
            let mut style = painter.style(Tone::Dim);
            if let Slot::Shown(shown) = slot {
                let Some(found) = signs.find(|&(index, _)| index == shown) else {
                    break;
                };
                (column, sign) = found;
                style = self.style_at(line, column, marks);
            }
            let filled = drawn.columns.len() + width_of(sign, glyphs);
            if filled > usize::from(area.width) {
                drawn.is_cut_off = sign != ' ';
                break;
            }
            drawn.columns.resize(filled, column);
            match runs.last_mut() {
                Some(run) if run.style == style => run.text.push(sign),
                _ => runs.push(Run {
                    text: sign.to_string(),
                    style,
                }),
            }
        }
        drawn.is_cut_off |= signs.any(|(_, sign)| sign != ' ');

        let mut x = area.x;
        for Run { text, style } in runs {
            let room = usize::from(area.right() - x);
            let text = glyphs.text(&text);
            (x, _) = painter.buffer.set_stringn(x, area.y, text, room, style);
        }
        drawn
    }

    fn style_at(&self, line: usize, column: usize, marks: &Marks<'_>) -> Style {
        let mut style = match marks.colours {
            Some(colours) => colours(line, column),
            None => Style::new(),
        };
        for (stretch, marked) in &marks.stretches {
            if stretch.line == line && stretch.columns.contains(&column) {
                style = style.patch(*marked);
            }
        }
        if let Some((from, to)) = self.area.selection_range()
            && ((from.0, from.1)..(to.0, to.1)).contains(&(line, column))
        {
            style = style.patch(SELECTED);
        }
        style
    }
}

/// Characters in a row that have one style.
struct Run {
    text: String,
    style: Style,
}

fn draw_gutter(area: Rect, row: usize, line: usize, painter: &mut Painter<'_>, marks: &Marks<'_>) {
    let Some(gutter) = marks.gutter else {
        return;
    };
    let lit = painter.lit();
    painter.dressed(area, row, &gutter(line), |span, _| match &span.link {
        Some(fact) if marks.lit.contains(fact) => lit,
        _ => Style::new(),
    });
}

fn draw_placeholder(area: Rect, placeholder: &str, painter: &mut Painter<'_>) {
    let lines = placeholder.lines();
    let dim = lines.map(|line| Line::from(line).toned(Tone::Dim));
    for (row, line) in painter.wrap(dim, area.width).into_iter().enumerate() {
        painter.line(area, row, line);
    }
}
