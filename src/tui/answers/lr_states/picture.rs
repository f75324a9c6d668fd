//! The student's own diagram, in the room that the states leave.

use super::LrStates;
use super::flow::GAP;
use super::view::room_of;
use crate::figure::{Easel, Glyphs, Room, diagram};
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::tutor::blanks::lr_states::{OwnState, OwnStates};
use crate::wording::Line;
use ratatui::layout::Rect;
use ratatui::style::Style;

const LEAST_DIAGRAM: Room = Room {
    width: 30,
    height: 5,
};

/// A diagram, with all that it depends on.
pub(super) struct Drawing {
    own: OwnStates,
    current: usize,
    room: Room,
    glyphs: Glyphs,
    lines: Vec<Line>,
}

impl LrStates {
    /// It goes beside the states or under them, wherever they leave more room.
    pub(super) fn draw_diagram(&self, area: Rect, taken: Room, painter: &mut Painter<'_>) {
        if self.own.states.iter().all(|state| state.moves.is_empty()) {
            return;
        }
        let (_, beside) = columns(area, cells(taken.width + 2 * GAP));
        let (_, under) = rows(area, cells(taken.height + 1));
        let left_over = [beside, under].into_iter();
        let left_over = left_over.filter(|&part| room_of(part).holds(LEAST_DIAGRAM));
        let Some(area) = left_over.max_by_key(|part| part.area()) else {
            return;
        };

        let current = OwnState::link(&self.state().name);
        let easel = Easel {
            glyphs: painter.look.glyphs,
            room: room_of(area),
            named: std::slice::from_ref(&current),
        };
        let mut sight = self.sight.borrow_mut();
        sight.drawing.take_if(|drawing| {
            drawing.own != self.own
                || drawing.current != self.cursor.state
                || drawing.room != easel.room
                || drawing.glyphs != easel.glyphs
        });
        let drawing = sight.drawing.get_or_insert_with(|| Drawing {
            own: self.own.clone(),
            current: self.cursor.state,
            room: easel.room,
            glyphs: easel.glyphs,
            lines: diagram::draw(
                &self.own.diagram(&self.blank.voice, self.cursor.state),
                easel,
            ),
        });
        if !easel.room.holds(Room::taken_by(&drawing.lines)) {
            return;
        }
        let lit = painter.lit();
        for (row, line) in drawing.lines.iter().enumerate() {
            painter.dressed(area, row, line, |span, _| {
                if span.link.as_ref() == Some(&current) {
                    lit
                } else {
                    Style::new()
                }
            });
        }
    }
}
