//! An LR automaton as the student built it, with its states side by side.

use crate::figure::flow::BlockSizes;
use crate::figure::{Figure, Glyphs, List, Panel, Room};
use crate::lesson::voice::Voice;
use crate::tutor::blanks::lr_states::own_states_panel;
use crate::wording::Link;

/// Gives the block that a fact is in.
type Locate = Box<dyn Fn(&Link) -> Option<usize>>;

/// More states than this in a row would take room from the answer for little gain.
const STATES_IN_A_ROW: usize = 3;

/// The answer is read once, and each frame borrows its blocks.
pub(super) struct OwnAutomaton {
    states: List<'static>,
    locate: Locate,
    sizes: BlockSizes,
}

impl OwnAutomaton {
    /// None if the answer does not read as states.
    pub fn read(answer: &str, voice: &Voice, glyphs: Glyphs) -> Option<Self> {
        let panel = own_states_panel(answer, voice)?;
        match panel.figure {
            Figure::List(states) if states.len > 0 => Some(Self {
                sizes: BlockSizes::of(&states, glyphs),
                locate: panel.locate,
                states,
            }),
            _ => None,
        }
    }

    pub fn width(&self) -> usize {
        let columns = STATES_IN_A_ROW.min(self.states.len);
        self.sizes.room_in(columns).width
    }

    pub fn height(&self, width: usize) -> usize {
        let columns = self.sizes.columns_for(Room { width, height: 0 });
        self.sizes.room_in(columns.len()).height
    }

    pub fn panel(&self, title: &str) -> Panel<'_> {
        let states = List::new(self.states.len, |index| (self.states.block)(index));
        Panel::new(title, states.flowing()).locating(&self.locate)
    }
}
