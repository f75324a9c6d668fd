//! Leaving out the middle, so that parts which lie far apart are in sight together. It serves for the lines of a
//! text, and for the characters of a line.

use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    Shown(usize),
    /// A sign that stands for what is left out.
    Fold,
}

pub(super) struct Folding<'a> {
    /// How many things there are.
    pub total: usize,
    pub room: usize,
    /// The room that one of them takes.
    pub size: &'a dyn Fn(usize) -> usize,
    pub fold_size: usize,
    /// Whether a fold also stands for what is left out before the first that is shown.
    pub marks_start: bool,
}

impl Folding<'_> {
    /// As many of the wanted parts as fit, the earlier ones first, and then their neighbours.
    pub fn showing(&self, wanted: &[Range<usize>]) -> Vec<Slot> {
        let mut shown = BTreeSet::new();
        for part in wanted {
            for index in part.clone() {
                if !shown.contains(&index) && !self.add_if_it_fits(index, &mut shown) {
                    break;
                }
            }
        }

        // What is shown grows at all its edges in turn, until the room is used up.
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for index in shown.clone() {
                for neighbour in [index.saturating_sub(1), index + 1] {
                    has_grown |= self.add_if_it_fits(neighbour, &mut shown);
                }
            }
        }
        self.slots(&shown)
    }

    /// True if it was added.
    fn add_if_it_fits(&self, index: usize, shown: &mut BTreeSet<usize>) -> bool {
        if index >= self.total || !shown.insert(index) {
            return false;
        }
        let mut taken = 0;
        for slot in self.slots(shown) {
            taken += match slot {
                Slot::Shown(index) => (self.size)(index),
                Slot::Fold => self.fold_size,
            };
        }
        if taken > self.room {
            shown.remove(&index);
        }
        taken <= self.room
    }

    fn slots(&self, shown: &BTreeSet<usize>) -> Vec<Slot> {
        let mut slots = Vec::new();
        let mut expected = self.marks_start.then_some(0);
        for &index in shown {
            if expected.is_some_and(|expected| expected < index) {
                slots.push(Slot::Fold);
            }
            slots.push(Slot::Shown(index));
            expected = Some(index + 1);
        }
        slots
    }
}

#[cfg(test)]
mod tests {
    use super::Slot::{Fold, Shown};
    use super::*;

    fn in_rows(room: usize, wanted: &[Range<usize>]) -> Vec<Slot> {
        let folding = Folding {
            total: 100,
            room,
            size: &|_| 1,
            fold_size: 1,
            marks_start: false,
        };
        folding.showing(wanted)
    }

    #[test]
    fn the_first_wanted_come_first_and_spare_room_goes_to_neighbours() {
        let wanted = [50..51, 90..91, 10..11];
        assert_eq!(in_rows(3, &wanted), [Shown(50), Fold, Shown(90)]);
        assert_eq!(
            in_rows(6, &wanted),
            [Shown(9), Shown(10), Fold, Shown(50), Fold, Shown(90)]
        );
    }
}
