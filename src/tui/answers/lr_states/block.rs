//! One state laid out: its name, its items under it, and its moves beside them.

use super::{LETTERS, LrStates, Mode};
use crate::figure::{Glyphs, Room};
use crate::tutor::blanks::lr_states::{OwnState, StateLine, StatePlace};
use crate::wording::{Line, Span, Tone, text};

/// Before each item and move stands its mark or its letter.
pub(super) const GUTTER: usize = 2;
const NARROWEST_ITEM: usize = 8;

/// A piece of one row.
#[derive(Clone)]
pub(super) struct Patch {
    pub line: StateLine,
    pub column: usize,
    pub row: usize,
    pub gutter: Line,
    pub text: Line,
}

pub(super) struct StateBlock {
    pub patches: Vec<Patch>,
    pub size: Room,
}

/// What all the blocks of a frame share.
pub(super) struct Dress<'a> {
    pub glyphs: Glyphs,
    pub signs: &'a [(StatePlace, Span)],
}

impl Patch {
    pub fn width(&self) -> usize {
        GUTTER + self.text.width()
    }
}

impl StateBlock {
    /// Puts the items and then the moves in columns of at most so many rows.
    fn of(name: &Patch, lists: [&[Patch]; 2], most_rows: usize) -> Self {
        let mut patches = vec![name.clone()];
        let mut left = 0;
        for list in lists {
            for column in list.chunks(most_rows.max(1)) {
                for (row, patch) in column.iter().enumerate() {
                    patches.push(Patch {
                        column: left,
                        row: row + 1,
                        ..patch.clone()
                    });
                }
                left += column.iter().map(Patch::width).max().unwrap_or(0) + 1;
            }
        }
        let mut size = Room::default();
        for patch in &patches {
            size.width = size.width.max(patch.column + patch.width());
            size.height = size.height.max(patch.row + 1);
        }
        Self { patches, size }
    }
}

impl LrStates {
    /// A long item is wrapped. A state that is too tall goes on in further columns, if the room is wide enough.
    pub(super) fn block(&self, position: usize, room: Room, dress: &Dress<'_>) -> StateBlock {
        let voice = &self.blank.voice;
        let state = &self.own.states[position];
        let patch = |line: StateLine, text: Line| Patch {
            line,
            column: 0,
            row: 0,
            gutter: self.gutter(
                StatePlace {
                    state: position,
                    line,
                },
                dress,
            ),
            text: dress.glyphs.line(text),
        };

        let name = OwnState::shown(&state.name, voice).toned(Tone::Strong);
        let name = patch(StateLine::Name, name.into());
        let mut moves = Vec::new();
        for (index, edge) in state.moves.iter().enumerate() {
            moves.push(patch(StateLine::Move(index), edge.line(voice)));
        }

        let beside = moves.iter().map(|edge| edge.width() + 1).max().unwrap_or(0);
        let item_width = room.width.saturating_sub(beside + GUTTER);
        let mut items = Vec::new();
        for (index, item) in state.items.iter().enumerate() {
            let mut whole = patch(StateLine::Item(index), item.line(voice));
            let text = std::mem::take(&mut whole.text);
            for text in text.wrapped(item_width.max(NARROWEST_ITEM), GUTTER) {
                let gutter = std::mem::take(&mut whole.gutter);
                items.push(Patch {
                    gutter,
                    text,
                    ..whole.clone()
                });
            }
        }

        let name_rows = usize::from(self.blank.is_automaton);
        let mut block = StateBlock::of(
            &name,
            [&items, &moves],
            room.height.saturating_sub(name_rows),
        );
        if block.size.width > room.width {
            block = StateBlock::of(&name, [&items, &moves], usize::MAX);
        }
        if !self.blank.is_automaton {
            block.patches.remove(0);
            block.size.height -= 1;
            for patch in &mut block.patches {
                patch.row -= 1;
            }
        }
        block
    }

    fn gutter(&self, place: StatePlace, dress: &Dress<'_>) -> Line {
        let is_current = place.state == self.cursor.state;
        let is_picking = matches!(self.mode, Mode::Crossing(_) | Mode::Copying { .. });
        if let StateLine::Item(index) = place.line
            && is_current
            && is_picking
        {
            let letter = LETTERS.chars().nth(index).unwrap_or(' ');
            return Span::new(letter, Tone::Strong).into();
        }
        if let Some((_, sign)) = dress.signs.iter().find(|(marked, _)| *marked == place) {
            return sign.into();
        }
        if is_current && place.line == StateLine::Name {
            return text!["▸"];
        }
        Line::default()
    }
}
