//! The order of the wires at a state, and which of them meet an oval at its side, from above or from below.

use super::shape::Shape;
use super::wiring::{End, Port, Side, Wiring};

/// Where a hop leads, seen from one of its ends. The variants are in order from top to bottom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Course {
    Up,
    Across,
    Down,
}

impl Wiring<'_> {
    fn course(&self, end: usize) -> Course {
        let End {
            place,
            hop,
            partner,
            ..
        } = self.ends[end];
        if !self.hops[hop].stays {
            Course::Across
        } else if self.ends[partner].place < place {
            Course::Up
        } else {
            Course::Down
        }
    }

    /// Puts the ends in the order of the places that they lead to, so that their wires need not cross.
    pub(super) fn sort_ends(&mut self, place: usize) {
        let order = |&end: &usize| {
            let End { hop, partner, .. } = self.ends[end];
            let target = self.ends[partner].place as isize;
            let course = self.course(end);
            // Hops that stay in the column nest like brackets. Of two between the same states, the way back is lower.
            match course {
                Course::Up => (course, -target, -(hop as isize)),
                Course::Across => (course, target, isize::from(!self.hops[hop].is_forward)),
                Course::Down => (course, -target, hop as isize),
            }
        };
        let mut left = self.places[place].left.clone();
        let mut right = self.places[place].right.clone();
        left.sort_by_key(order);
        right.sort_by_key(order);
        self.places[place].left = left;
        self.places[place].right = right;
    }

    /// An oval has room for one wire at each side. Those before it go over, and those after it under.
    pub(super) fn choose_ports(&mut self, place: usize, side: Side) {
        let ends = match side {
            Side::Left => self.places[place].left.clone(),
            Side::Right => self.places[place].right.clone(),
        };
        let Some(best) = ends.iter().map(|&end| self.claim_to_side(end)).max() else {
            return;
        };
        let mut candidates = Vec::new();
        for (position, &end) in ends.iter().enumerate() {
            if self.claim_to_side(end) == best {
                candidates.push(position);
            }
        }
        let middle = candidates[candidates.len() / 2];

        // The start arrow takes the left side. A fork of two opens evenly, as the textbook draws a union.
        let is_taken = side == Side::Left && self.places[place].is_start;
        let is_fork = best == Claim::NextState && candidates.len() == 2;
        for (position, &end) in ends.iter().enumerate() {
            self.ends[end].port = if position < middle {
                Port::Over
            } else if position > middle || is_taken || is_fork {
                Port::Under
            } else {
                Port::Level
            };
        }
    }

    fn claim_to_side(&self, end: usize) -> Claim {
        let End { hop, partner, .. } = self.ends[end];
        let hop = self.hops[hop];
        let meets_state = self.places[self.ends[partner].place].shape != Shape::Passing;
        if hop.stays {
            Claim::SameColumn
        } else if !hop.is_forward {
            Claim::WayBack
        } else if meets_state {
            Claim::NextState
        } else {
            Claim::FarState
        }
    }
}

/// From the weakest claim on the side of an oval to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    SameColumn,
    WayBack,
    FarState,
    NextState,
}
