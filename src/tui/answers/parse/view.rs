//! Shares the room between the log and the blackboard. The log has the stack and the buffer too, so it comes first.

use super::editing::ADD;
use super::places::Place;
use super::{Marking, ParseWidget};
use crate::figure::board::{self, Board};
use crate::figure::{Easel, Room};
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::tutor::blanks::parse::Move;
use crate::wording::Line;
use ratatui::layout::Rect;

/// The tape, its head, the stack and two levels of trees. With less, a board would only repeat the log.
const LEAST_BOARD_ROWS: u16 = 7;
/// Beside the log, a board has this many rows until its trees need more.
const USUAL_BOARD_ROWS: u16 = 14;
/// The headings, some moves and the line that is being typed.
const LEAST_LOG_ROWS: u16 = 5;
/// From this width on the board stands beside the log, and from the smaller one if there are few rows.
const WIDE: u16 = 100;
const WIDE_IF_LOW: u16 = 76;
const LOW: u16 = 18;
const GAP: u16 = 2;

impl ParseWidget {
    pub(super) fn draw_log_and_board(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        let is_beside = area.width >= WIDE || (area.width >= WIDE_IF_LOW && area.height < LOW);
        let mut log = area;
        let mut room = Rect::default();
        if is_beside {
            (log, room) = columns(area, area.width / 5 * 3);
            (_, room) = columns(room, GAP);
        } else if area.height > LEAST_LOG_ROWS + LEAST_BOARD_ROWS {
            (_, room) = rows(area, (LEAST_LOG_ROWS + 1).max(area.height * 2 / 5));
        }

        if room.height >= LEAST_BOARD_ROWS {
            let easel = Easel {
                glyphs: painter.look.glyphs,
                room: Room {
                    width: usize::from(room.width.saturating_sub(1)),
                    height: usize::from(room.height),
                },
                named: &[],
            };
            // The board stands on the floor of its room, so that the tape stays put while the trees grow.
            let lines = board::draw(&self.board(), easel);
            if is_beside {
                (room, _) = rows(room, USUAL_BOARD_ROWS.max(cells(lines.len())));
            }
            let (_, taken) = rows(room, room.height.saturating_sub(cells(lines.len())));
            let (_, indented) = columns(taken, 1);
            for (row, line) in lines.into_iter().enumerate() {
                painter.line(indented, row, line);
            }
            if !is_beside {
                (log, _) = rows(area, area.height - taken.height - 1);
            }
        }
        self.draw_log(log, painter, focused, marking);
    }

    /// The move that Enter would make of the entry.
    pub(super) fn typed_move(&self) -> Option<Move> {
        let asks_for_a_state = self.place == Place::InitialState || self.open_reduction().is_some();
        if self.entry.is_empty() || asks_for_a_state {
            return None;
        }
        let typed = self.entry.trim_start_matches(ADD);
        self.parse.read_move(typed).ok()
    }

    /// While a reduction is typed or selected, the cells that it pops are marked, whatever they hold.
    fn board(&self) -> Board {
        let mut board = self.parse.board(&self.moves_so_far());
        let mut coming = self.typed_move();
        if let Place::Action(line) = self.place
            && self.entry.is_empty()
            && self.held.is_none()
        {
            coming = self.parse.moves().get(line).cloned();
        }
        if let Some(Move::Reduce { production, .. }) = coming {
            let voice = &self.parse.blank().voice;
            let symbols = board.stack.cells.len().saturating_sub(1);
            board.stack.handle = voice.grammar.body(production).len().min(symbols);
            board.remark = Line::from(voice.production(production));
        }
        board
    }
}
