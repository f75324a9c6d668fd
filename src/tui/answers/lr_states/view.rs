//! The states in columns, with the current one in sight.

use super::block::{Dress, GUTTER, StateBlock};
use super::flow::{Flow, GAP};
use super::picture::Drawing;
use super::{LrStates, Marking, Mode};
use crate::figure::Room;
use crate::tui::paint::{Painter, SELECTED, cells, columns, rows};
use crate::tutor::blanks::lr_states::{OwnState, StateLine, StatePlace};
use crate::wording::{Line, Span, Tone, say, text};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};

const MOST_PROMPT_ROWS: usize = 3;
/// What a state takes in the strip of names, with its mark.
const STRIP_COLUMNS: usize = 4;
/// A state that is shown beside the current one needs this many columns.
const NARROWEST_TARGET: usize = 14;

/// What the last frame showed.
#[derive(Default)]
pub(super) struct Sight {
    pub area: Rect,
    /// The first row of the columns that was in sight.
    top: usize,
    places: Vec<(Rect, StatePlace)>,
    pub drawing: Option<Drawing>,
}

impl Sight {
    pub fn place_at(&self, position: Position) -> Option<StatePlace> {
        let (_, place) = self.places.iter().find(|(at, _)| at.contains(position))?;
        Some(*place)
    }
}

pub(super) fn room_of(area: Rect) -> Room {
    Room {
        width: area.width.into(),
        height: area.height.into(),
    }
}

/// The first row in sight, moved as little as shows these rows. If they are too many, their beginning is shown.
fn scrolled(top: usize, first: usize, end: usize, height: usize) -> usize {
    top.max(end.saturating_sub(height)).min(first)
}

impl LrStates {
    pub(super) fn draw_all(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        self.sight.borrow_mut().area = area;
        self.sight.borrow_mut().places.clear();
        if area.width < 4 || area.height < 2 {
            return;
        }
        let signs = self.signs(marking);
        let dress = Dress {
            glyphs: painter.look.glyphs,
            signs: &signs,
        };

        // The prompt has one row, and more only if the current state can spare them.
        let (most, _) = rows(area, area.height - 1);
        let needed = self.block(self.cursor.state, room_of(most), &dress).size;
        let spare = usize::from(area.height).saturating_sub(needed.height);
        let prompt_rows = painter.wrap([self.prompt()], area.width).len();
        let prompt_rows = prompt_rows.min(spare).clamp(1, MOST_PROMPT_ROWS);
        let (above, under) = rows(area, area.height - cells(prompt_rows));

        let is_all_in_sight = self.draw_states(above, painter, focused, &dress);
        if matches!(self.mode, Mode::Browsing) && !is_all_in_sight {
            painter.line(under, 0, self.state_strip(&signs, under.width));
        } else if matches!(self.mode, Mode::Browsing) {
            painter.line(under, 0, self.prompt().toned(Tone::Dim));
        } else if prompt_rows == 1 {
            painter.line(under, 0, self.prompt());
        } else {
            for (row, line) in painter
                .wrap([self.prompt()], area.width)
                .into_iter()
                .enumerate()
            {
                painter.line(under, row, line);
            }
        }
    }

    fn signs(&self, marking: Marking<'_>) -> Vec<(StatePlace, Span)> {
        let mut signs = Vec::new();
        if marking.ticks.is_empty() && marking.fault.is_none() {
            return signs;
        }
        for (place, stretch) in self.own.written(&self.blank).stretches {
            if let Some(sign) = marking.sign(stretch) {
                signs.push((place, sign));
            }
        }
        signs
    }

    /// The names of the states round the current one, for when some are out of sight. One with a slip is red.
    fn state_strip(&self, signs: &[(StatePlace, Span)], width: u16) -> Line {
        if !self.blank.is_automaton {
            return "…".into();
        }
        let fitting = usize::from(width) / STRIP_COLUMNS;
        let first = (self.cursor.state + 4)
            .min(self.own.states.len() + 2)
            .saturating_sub(fitting);
        let mut strip = text![(first > 0).then_some("… ")];
        for (position, state) in self.own.states.iter().enumerate().skip(first) {
            let is_slip = |(place, sign): &(StatePlace, Span)| {
                place.state == position && sign.tone == Tone::Conflict
            };
            let name = OwnState::shown(&state.name, &self.blank.voice);
            if position == self.cursor.state {
                strip.push(name.toned(Tone::Chosen));
            } else if signs.iter().any(is_slip) {
                strip.push(text![name, "✗"].toned(Tone::Conflict));
            } else {
                strip.push(name);
            }
            strip.push(" ");
        }
        say!("States: {strip}", strip)
    }

    /// The other state that the selected move leads to, or the one that is being entered.
    fn target(&self) -> Option<usize> {
        let name = match (&self.mode, self.cursor.line) {
            (Mode::Crossing(crossing), _) => &crossing.target,
            (Mode::Browsing, StateLine::Move(index)) => &self.state().moves[index].to,
            _ => return None,
        };
        self.own.position(name)
    }

    /// The line that the keys work on.
    fn pointed_line(&self) -> Option<StateLine> {
        match &self.mode {
            Mode::Crossing(crossing) => crossing.pointer.map(StateLine::Item),
            Mode::Symbol { .. } => None,
            _ => Some(self.cursor.line),
        }
    }

    /// Tells whether all of them are in sight.
    fn draw_states(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        dress: &Dress<'_>,
    ) -> bool {
        let room = room_of(area);
        let count = self.own.states.len();
        let blocks: Vec<StateBlock> = (0..count)
            .map(|state| self.block(state, room, dress))
            .collect();
        let flow = Flow::of(&blocks, room.width);
        let top = self.scroll(&blocks, &flow, room.height);
        let is_whole = |state: usize| {
            let first = flow.corners[state].top;
            top <= first && first + blocks[state].size.height <= top + room.height
        };

        // A move's two ends are compared, so they are put side by side if the columns keep them apart.
        let current = &blocks[self.cursor.state];
        let (left, right) = columns(area, cells(current.size.width + GAP));
        if let Some(target) = self.target()
            && !is_whole(target)
            && is_whole(self.cursor.state)
            && usize::from(right.width) >= NARROWEST_TARGET
        {
            self.draw_block(self.cursor.state, current, left, 0, painter, focused);
            let block = self.block(target, room_of(right), dress);
            self.draw_block(target, &block, right, 0, painter, focused);
            return false;
        }

        for (state, block) in blocks.iter().enumerate() {
            let corner = flow.corners[state];
            let (_, from_corner) = columns(area, cells(corner.left));
            let (_, from_corner) = rows(from_corner, cells(corner.top.saturating_sub(top)));
            let hidden_rows = top.saturating_sub(corner.top);
            // Another state's last rows would be taken for a whole state.
            if hidden_rows == 0 || state == self.cursor.state {
                self.draw_block(state, block, from_corner, hidden_rows, painter, focused);
            }
        }
        self.draw_diagram(area, flow.size, painter);
        room.holds(flow.size)
    }

    /// Gives the first row in sight. The current state comes before its move's target, and the cursor before both.
    fn scroll(&self, blocks: &[StateBlock], flow: &Flow, height: usize) -> usize {
        let mut sight = self.sight.borrow_mut();
        let mut top = sight.top.min(flow.size.height.saturating_sub(height));
        for state in self.target().into_iter().chain([self.cursor.state]) {
            let first = flow.corners[state].top;
            top = scrolled(top, first, first + blocks[state].size.height, height);
        }

        // Bands are shown from their names on.
        let mut band_tops = flow.corners.iter().map(|corner| corner.top);
        top = band_tops.find(|&band| band >= top).unwrap_or(top);
        sight.top = top;

        let pointed = match self.mode {
            Mode::Copying { source } => Some(StateLine::Item(source)),
            _ => self.pointed_line(),
        };
        for patch in &blocks[self.cursor.state].patches {
            if Some(patch.line) == pointed {
                let row = flow.corners[self.cursor.state].top + patch.row;
                top = scrolled(top, row, row + 1, height);
            }
        }
        top
    }

    fn draw_block(
        &self,
        state: usize,
        block: &StateBlock,
        area: Rect,
        hidden_rows: usize,
        painter: &mut Painter<'_>,
        focused: bool,
    ) {
        // A state that is cut short says so on its last row, unless the cursor may need that row.
        let mut area = area;
        let is_cut = block.size.height > hidden_rows + usize::from(area.height);
        if is_cut && state != self.cursor.state && area.height > 0 {
            let (kept, last_row) = rows(area, area.height - 1);
            if kept.height > 0 {
                painter.line(columns(last_row, cells(GUTTER)).1, 0, "…");
            }
            area = kept;
        }
        for patch in &block.patches {
            let Some(row) = patch.row.checked_sub(hidden_rows) else {
                continue;
            };
            let (_, at) = rows(area, cells(row));
            let (_, at) = columns(rows(at, 1).0, cells(patch.column));
            let (at, _) = columns(at, cells(patch.width()));
            let (gutter, body) = columns(at, cells(GUTTER));
            let place = StatePlace {
                state,
                line: patch.line,
            };
            let style = self.style_of(place, painter, focused);
            painter.line(gutter, 0, patch.gutter.clone());
            painter.dressed(body, 0, &patch.text, |_, _| style);
            self.sight.borrow_mut().places.push((at, place));
        }
    }

    fn style_of(&self, place: StatePlace, painter: &Painter<'_>, focused: bool) -> Style {
        let is_current = place.state == self.cursor.state;
        let is_lit = match (&self.mode, place.line) {
            (Mode::Crossing(crossing), StateLine::Item(index)) => {
                is_current && crossing.picked.contains(&index)
            }
            (Mode::Copying { source }, StateLine::Item(index)) => is_current && index == *source,
            (_, StateLine::Name) => self.target() == Some(place.state),
            _ => false,
        };
        let is_pointed = focused && is_current && self.pointed_line() == Some(place.line);
        match (is_lit, is_pointed) {
            (true, true) => painter.lit().patch(painter.style(Tone::Cause)),
            (true, false) => painter.lit(),
            (false, true) => SELECTED.fg(Color::Reset),
            (false, false) => Style::new(),
        }
    }
}
