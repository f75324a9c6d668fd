//! The log of a driven parse: a line for each move, with its tick, its stack, its buffer and the move.

use super::places::Place;
use super::{Marking, ParseWidget};
use crate::figure::Glyphs;
use crate::theory::grammar::ProductionId;
use crate::tui::paint::{Painter, SELECTED, cells, columns, rows};
use crate::tutor::blanks::parse::{Move, Parser};
use crate::wording::{Ink, Line, Span, Tone, say, text};
use ratatui::layout::{Position, Rect};
use std::ops::Range;

const GAP: usize = 2;
/// The room of "r12 goto 12", and a cell for the cursor.
const LEAST_MOVE_WIDTH: usize = 12;

/// The columns of the log, without the gaps between them.
struct Widths {
    number: usize,
    stack: usize,
    buffer: usize,
    /// Whether a reduction's production stands beside it.
    has_productions: bool,
}

impl Widths {
    /// After the tick and the line's number.
    fn stack_start(&self) -> usize {
        2 + self.number + GAP
    }

    fn move_start(&self) -> usize {
        self.stack_start() + self.stack + GAP + self.buffer + GAP
    }
}

/// A piece of a line, with the place that it shows, if it can be selected.
struct Part {
    line: Line,
    place: Option<Place>,
}

impl Part {
    fn fixed(line: impl Into<Line>) -> Self {
        Self {
            line: line.into(),
            place: None,
        }
    }
}

impl ParseWidget {
    pub(super) fn draw_log(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        self.targets.borrow_mut().clear();
        let glyphs = painter.look.glyphs;
        let (top, body) = rows(area, u16::from(area.height > 2));
        let shown = self.lines_in_sight(usize::from(body.height));
        let widths = self.widths(shown.clone(), usize::from(area.width), glyphs);
        painter.line(top, 0, self.headings(&widths, &shown, glyphs));

        let stretches = self.parse.stretches();
        for (row, line) in shown.enumerate() {
            let sign = stretches.get(line).cloned();
            let sign = sign.and_then(|stretch| marking.sign(stretch));
            let number = format!("{:>width$}", line + 1, width = widths.number);
            let gutter = text![
                sign.unwrap_or(" ".into()),
                " ",
                Span::new(number, Tone::Dim)
            ];
            let mut parts = vec![Part::fixed(gutter.padded(widths.stack_start()))];
            parts.extend(self.configuration_parts(line, &widths, glyphs));
            parts.extend(self.move_parts(line, &widths));

            let (_, below) = rows(body, cells(row));
            let (strip, _) = rows(below, 1);
            self.targets.borrow_mut().push((strip, Place::Action(line)));
            self.draw_parts(parts, strip, painter, focused);
        }
    }

    /// There is a line for the next move, unless the parse has ended or a goto comes first.
    fn line_count(&self) -> usize {
        let is_open = !self.parse.has_ended() && !self.parse.lacks_a_goto();
        self.parse.moves().len() + usize::from(is_open)
    }

    /// The log scrolls no further than it must to show the cursor.
    fn lines_in_sight(&self, height: usize) -> Range<usize> {
        let count = self.line_count();
        let cursor = self.line().min(count.saturating_sub(1));
        let mut first = self.scroll.get().min(count.saturating_sub(height));
        first = first.max((cursor + 1).saturating_sub(height)).min(cursor);
        self.scroll.set(first);
        first..count.min(first + height)
    }

    fn widths(&self, shown: Range<usize>, room: usize, glyphs: Glyphs) -> Widths {
        let voice = &self.parse.blank().voice;
        let configurations = self.parse.configurations();
        let width = |line: Line| glyphs.line(line).width();

        // The move's column is measured by the grammar, so that it stays put while the parse grows.
        let mut longest_production = 0;
        for (id, _) in voice.grammar.productions() {
            longest_production = longest_production.max(width(voice.production(id).into()));
        }
        let mut widths = Widths {
            number: self.line_count().to_string().len().max(2),
            stack: 0,
            buffer: 0,
            has_productions: false,
        };
        let room = room.saturating_sub(widths.move_start());
        let move_width = match self.parser() {
            Parser::ShiftReduce => LEAST_MOVE_WIDTH,
            Parser::PredictMatch => (longest_production + 4).min(room / 2),
        };
        let room = room.saturating_sub(move_width);

        let mut stack = 0;
        for configuration in &configurations[shown] {
            stack = stack.max(width(self.parse.stack(configuration)));
        }
        let buffer = width(self.parse.buffer(&configurations[0])).max(say!("buffer").width());

        // What matters of each is near its top or its head, so they share what there is.
        widths.buffer = buffer.min(room.saturating_sub(stack).max(room * 2 / 5));
        let mut room = room - widths.buffer;
        let usual_stack = stack.max(2 * buffer);
        if self.parser() == Parser::ShiftReduce && room >= usual_stack + GAP + longest_production {
            widths.has_productions = true;
            room -= GAP + longest_production;
        }
        widths.stack = usual_stack.min(room);
        widths
    }

    fn headings(&self, widths: &Widths, shown: &Range<usize>, glyphs: Glyphs) -> Line {
        let (buffer, action) = match self.parser() {
            Parser::ShiftReduce => (say!("buffer"), say!("action")),
            Parser::PredictMatch => (say!("input"), say!("move")),
        };
        let above = if shown.start > 0 { "▲" } else { " " };
        let has_more = shown.end < self.line_count();
        let below = if has_more { "▼" } else { " " };
        let headings = text![
            glyphs
                .line(text!["  ", above, below])
                .padded(widths.stack_start()),
            say!("stack").padded(widths.stack + GAP),
            flush_right(buffer, widths.buffer).padded(widths.buffer + GAP),
            action
        ];
        headings.toned(Tone::Dim)
    }

    fn configuration_parts(&self, line: usize, widths: &Widths, glyphs: Glyphs) -> Vec<Part> {
        let configuration = &self.parse.configurations()[line];
        let stack = glyphs.line(self.parse.stack(configuration));
        let stack = match self.parser() {
            Parser::ShiftReduce => ending(stack, widths.stack, glyphs),
            Parser::PredictMatch => opening(stack, widths.stack, glyphs),
        };
        let mut stack = Part::fixed(stack);
        if line == 0 && self.parser() == Parser::ShiftReduce {
            let state = Span::inked(self.parse.initial_state(), Ink::State);
            stack = self.editable(Place::InitialState, state);
        }
        let filling = (widths.stack + GAP).saturating_sub(stack.line.width());

        let buffer = glyphs.line(self.parse.buffer(configuration));
        let buffer = flush_right(opening(buffer, widths.buffer, glyphs), widths.buffer);
        let rest = text![" ".repeat(filling), buffer.padded(widths.buffer + GAP)];
        vec![stack, Part::fixed(rest)]
    }

    /// What stands at a place, or else what is being typed over it.
    fn editable(&self, place: Place, standing: impl Into<Line>) -> Part {
        let mut line = standing.into();
        if place == self.place && !self.entry.is_empty() {
            line = Span::new(&self.entry, Tone::Strong).into();
        }
        let place = Some(place);
        Part { line, place }
    }

    fn move_parts(&self, line: usize, widths: &Widths) -> Vec<Part> {
        let is_selected = line == self.line();
        if is_selected && let Some(held) = self.held {
            let goto = self.editable(self.place, goto(self.standing_goto()));
            let production = held.production;
            let action = self.parse.action(&Move::Reduce {
                production,
                goto: None,
            });
            return self.reduction_parts(Part::fixed(action), goto, production, widths);
        }

        let standing = self.parse.moves().get(line);
        let place = standing.map_or(Place::End, |_| Place::Action(line));
        if place == self.place && !self.entry.is_empty() {
            // The production that a number stands for is shown before it is entered.
            let mut parts = vec![self.editable(place, "")];
            if let Some(Move::Predict(production) | Move::Reduce { production, .. }) =
                self.typed_move()
            {
                parts.push(self.reminder(production));
            }
            return parts;
        }

        let Some(standing) = standing else {
            return vec![self.editable(place, "")];
        };
        let action = self.editable(place, self.parse.action(standing));
        match standing {
            Move::Reduce { production, .. } => {
                let goto = self.editable(Place::Goto(line), goto(standing.goto()));
                self.reduction_parts(action, goto, *production, widths)
            }
            _ => vec![action],
        }
    }

    fn reduction_parts(
        &self,
        action: Part,
        goto: Part,
        production: ProductionId,
        widths: &Widths,
    ) -> Vec<Part> {
        let label = text![" ", say!("goto").toned(Tone::Dim), " "];
        let used = action.line.width() + label.width() + goto.line.width();
        let mut parts = vec![action, Part::fixed(label), goto];
        if widths.has_productions {
            let filling = (LEAST_MOVE_WIDTH - 1).saturating_sub(used);
            parts.push(Part::fixed(" ".repeat(filling)));
            parts.push(self.reminder(production));
        }
        parts
    }

    fn reminder(&self, production: ProductionId) -> Part {
        let production = self.parse.blank().voice.production(production);
        Part::fixed(text![" ".repeat(GAP), production.toned(Tone::Dim)])
    }

    fn draw_parts(&self, parts: Vec<Part>, strip: Rect, painter: &mut Painter<'_>, focused: bool) {
        let mut rest = strip;
        for part in parts {
            let mut line = painter.look.glyphs.line(part.line);
            let is_selected = focused && part.place == Some(self.place);
            let is_typed_in = is_selected && (!self.entry.is_empty() || line.is_empty());
            if is_typed_in {
                let room = usize::from(rest.width).saturating_sub(1);
                line = ending(line, room, painter.look.glyphs);
            }
            let (area, after) = columns(rest, cells(line.width()));
            if is_selected && !is_typed_in {
                painter.dressed(area, 0, &line, |_, _| SELECTED);
            } else {
                painter.line(area, 0, line);
            }
            if is_typed_in && !after.is_empty() {
                painter.cursor = Some(Position::new(after.x, after.y));
            }
            if let Some(place) = part.place {
                self.targets.borrow_mut().push((area, place));
            }
            rest = after;
        }
    }
}

fn goto(state: Option<&str>) -> Span {
    Span::inked(state.unwrap_or_default(), Ink::Goto)
}

fn flush_right(line: Line, width: usize) -> Line {
    text![" ".repeat(width.saturating_sub(line.width())), line]
}

/// As much of a line's beginning as fits.
fn opening(line: Line, width: usize, glyphs: Glyphs) -> Line {
    if line.width() <= width {
        return line;
    }
    let ellipsis = glyphs.line(Span::new("…", Tone::Dim).into());
    let kept = width.saturating_sub(ellipsis.width());
    line.clipped(0, kept).and(ellipsis)
}

/// As much of a line's end as fits.
fn ending(line: Line, width: usize, glyphs: Glyphs) -> Line {
    if line.width() <= width {
        return line;
    }
    let ellipsis = glyphs.line(Span::new("…", Tone::Dim).into());
    let kept = width.saturating_sub(ellipsis.width());
    ellipsis.and(line.clipped(line.width() - kept, kept))
}
