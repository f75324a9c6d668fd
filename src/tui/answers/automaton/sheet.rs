//! The table on the screen. It scrolls under its headings, and beside the names of its rows.

use super::{AutomatonWidget, Target};
use crate::figure::{Glyphs, Room};
use crate::tui::answers::Marking;
use crate::tui::paint::{Painter, SELECTED, cells};
use crate::tutor::blanks::automaton::{Sort, TableSpot};
use crate::wording::{Ink, Line, Span, Tone, say, text};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

const NARROWEST_CELL: usize = 2;
/// After each cell: a place for the sign of its mark, and a space.
const GAP: usize = 2;

/// The table's texts, measured. The first of each line is the row's name, and the last line is for a new row.
pub(super) struct Sheet {
    headings: Vec<Line>,
    lines: Vec<Vec<Line>>,
    widths: Vec<usize>,
    /// For the marks of the start and of an accepting state.
    margin: usize,
}

impl Sheet {
    pub fn size(&self) -> Room {
        Room {
            width: self.margin + self.widths.iter().map(|width| width + GAP).sum::<usize>(),
            height: self.lines.len() + 1,
        }
    }
}

/// The place of a spot on its line.
fn place_of(spot: TableSpot) -> usize {
    spot.column.map_or(0, |column| column + 1)
}

impl AutomatonWidget {
    /// What is being typed, with the braces that are supplied for it.
    fn typed_at(&self, spot: TableSpot) -> Option<Line> {
        let typing = self.typing.as_ref().filter(|_| spot == self.cursor)?;
        let name = self.blank.name_typed(&typing.text, &typing.before);
        let is_a_set = name.is_some_and(|name| name.starts_with('{'));
        let typed = Span::inked(&typing.text, Ink::State);
        if self.blank.sort == Sort::DfaOfSets && is_a_set && !typing.text.contains('{') {
            return Some(text!["{", typed, "}"]);
        }
        Some(text![typed, " "])
    }

    fn text_at(&self, spot: TableSpot) -> Line {
        if let Some(typed) = self.typed_at(spot) {
            return typed;
        }
        let Some(row) = self.table.rows.get(spot.row) else {
            return Span::new("+", Tone::Dim).into();
        };
        let Some(column) = spot.column else {
            return self.table.state(spot.row).into();
        };
        let targets = &row.cells[column];
        if targets.is_empty() {
            return Span::new("-", Tone::Dim).into();
        }
        Line::joined(targets.iter().map(|&to| self.table.state(to)), ",")
    }

    pub(super) fn sheet(&self, glyphs: Glyphs) -> Sheet {
        let columns = self.usual_columns().max(place_of(self.cursor));
        let mut headings = vec![Line::default()];
        for column in 0..columns {
            let heading = self.blank.column_heading(column).toned(Tone::Strong);
            headings.push(glyphs.line(heading.into()));
        }
        let mut widths: Vec<usize> = headings.iter().map(Line::width).collect();

        let mut lines = Vec::new();
        for row in 0..=self.table.rows.len() {
            let last_place = if row < self.table.rows.len() {
                columns
            } else {
                0
            };
            let mut line = Vec::new();
            for (place, width) in widths[..=last_place].iter_mut().enumerate() {
                let column = place.checked_sub(1);
                let text = glyphs.line(self.text_at(TableSpot { row, column }));
                *width = text.width().max(NARROWEST_CELL).max(*width);
                line.push(text);
            }
            lines.push(line);
        }
        Sheet {
            headings,
            lines,
            widths,
            margin: glyphs.width("→*"),
        }
    }

    fn marks_of(&self, row: usize) -> String {
        let (starts, accepts) = match (self.table.rows.get(row), &self.typing) {
            (Some(row), _) => (row.starts, row.accepts),
            (None, Some(typing)) if self.is_at_new_row() => (typing.starts, typing.accepts),
            (None, _) => (false, false),
        };
        let arrow = if starts { "→" } else { " " };
        let star = if accepts { "*" } else { " " };
        format!("{arrow}{star}")
    }

    /// Scrolls as little as brings the cursor into sight, and gives the first row and the first place after the names.
    fn scroll_to_cursor(&self, widths: &[usize], room: Room) -> (usize, usize) {
        let (top, left) = self.scroll.get();
        let row = if self.is_at_word {
            self.followed_state()
        } else {
            self.cursor.row
        };
        let all_rows = self.table.rows.len() + 1;
        let top = top.min(all_rows.saturating_sub(room.height)).min(row);
        let top = top.max((row + 1).saturating_sub(room.height.max(1)));

        let span = |from: usize, to: usize| -> usize {
            widths
                .iter()
                .take(to + 1)
                .skip(from)
                .map(|width| width + GAP)
                .sum()
        };
        let place = place_of(self.cursor).max(1);
        let mut left = left.clamp(1, place);
        while left > 1 && span(left - 1, widths.len()) <= room.width {
            left -= 1;
        }
        while left < place && span(left, place) > room.width {
            left += 1;
        }
        self.scroll.set((top, left));
        (top, left)
    }

    pub(super) fn draw_sheet(
        &self,
        sheet: &Sheet,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        // Long names leave half of the width to the cells, and no cell is wider than what is left.
        let all = usize::from(area.width);
        let mut widths = sheet.widths.clone();
        if sheet.size().width > all {
            widths[0] = widths[0].min((all / 2).saturating_sub(sheet.margin));
        }
        let room = Room {
            width: all.saturating_sub(sheet.margin + widths[0] + GAP),
            height: usize::from(area.height).saturating_sub(1),
        };
        for width in &mut widths[1..] {
            *width = room.width.saturating_sub(GAP).min(*width);
        }
        let (top, left) = self.scroll_to_cursor(&widths, room);
        let rows = top..sheet.lines.len().min(top + room.height);
        let at = |x: usize, y: usize, width: usize| {
            let x = area.x.saturating_add(cells(x));
            Rect::new(x, area.y.saturating_add(cells(y)), cells(width), 1).intersection(area)
        };

        for row in rows.clone() {
            painter.line(at(0, row - top + 1, sheet.margin), 0, self.marks_of(row));
        }
        let mut x = sheet.margin;
        let mut more_to_the_right = false;
        for place in [0].into_iter().chain(left..widths.len()) {
            let width = widths[place];
            if x + width > all {
                more_to_the_right = true;
                break;
            }
            painter.line(at(x, 0, width), 0, sheet.headings[place].clone());
            for row in rows.clone() {
                let Some(text) = sheet.lines[row].get(place) else {
                    continue;
                };
                let column = place.checked_sub(1);
                let spot = TableSpot { row, column };
                let y = row - top + 1;
                self.draw_cell(spot, text, at(x, y, width), painter, focused);
                let stretch = self
                    .writing
                    .stretch_of(spot)
                    .filter(|_| !marking.ticks.is_empty());
                let sign = stretch.and_then(|stretch| marking.sign(stretch));
                let after = x + text.width().min(width);
                painter.line(at(after, y, 1), 0, sign.map(Line::from));
            }
            x += width + GAP;
        }

        // The corner says in which directions there is more.
        let mut arrows = String::new();
        for (has_more, arrow) in [
            (left > 1, '◀'),
            (top > 0, '▲'),
            (rows.end < sheet.lines.len(), '▼'),
            (more_to_the_right, '▶'),
        ] {
            if has_more {
                arrows.push(arrow);
            }
        }
        painter.line(
            at(0, 0, sheet.margin + widths[0]),
            0,
            Span::new(arrows, Tone::Dim),
        );
    }

    fn draw_cell(
        &self,
        spot: TableSpot,
        text: &Line,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
    ) {
        if area.is_empty() {
            return;
        }
        self.drawn.borrow_mut().push((area, Target::Table(spot)));
        let width = usize::from(area.width);
        let is_selected = spot == self.cursor && focused && !self.is_at_word;

        // While it is typed its end stays in sight, with the cursor on the closing brace or the space.
        if is_selected && self.typing.is_some() {
            let end = text.clipped(text.width().saturating_sub(width), width);
            let x = area.x + cells(end.width().saturating_sub(1));
            painter.cursor = Some(Position::new(x, area.y));
            return painter.line(area, 0, end);
        }
        let is_on_path = self.is_at_word
            && self
                .run
                .path
                .iter()
                .any(|step| step.from == spot.row && Some(step.column) == spot.column);
        let mut line = painter.shortened(text.clone(), width);
        let mut style = Style::new();
        if is_selected {
            line = line.padded(width);
            style = SELECTED;
        } else if is_on_path {
            style = painter.lit();
        }
        painter.dressed(area, 0, &line, |_, _| style);
    }

    pub(super) fn warning_of_name(&self) -> Option<Line> {
        let state = self.table.state(self.name_in_use()?);
        Some(say!("{state} already has a row.", state))
    }
}
