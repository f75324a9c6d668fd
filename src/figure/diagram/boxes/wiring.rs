//! Arcs cut into hops between neighbouring columns, and the port at which each hop meets a state.
//!
//! No two hops share a port, so an arrowhead never stands on the tail of another edge.

use super::shape::{self, Detail, Shape};
use crate::figure::diagram::{Arrangement, Slot};
use crate::figure::{Glyphs, GraphNode, Room};
use rustc_hash::FxHashMap;

/// A loop takes two rows above its state.
const LOOP_HEIGHT: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Port {
    /// The wire runs straight into the side.
    Level,
    /// The wire runs above an oval and turns down into it.
    Over,
    Under,
}

/// One end of a hop.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    pub place: usize,
    pub side: Side,
    pub port: Port,
    pub hop: usize,
    /// The hop's other end.
    pub partner: usize,
}

/// The stretch of an arc between two neighbouring columns, or between two states of one column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hop {
    pub arc: usize,
    /// The end in the left column. If the hop stays in that column, the other end is there too.
    pub left: usize,
    pub right: usize,
    pub stays: bool,
    /// Its arc runs from left to right.
    pub is_forward: bool,
    /// The first hop of an arc carries the label.
    pub is_labelled: bool,
}

/// A slot of the arrangement, with its size.
pub(super) struct Place {
    pub slot: Slot,
    pub column: usize,
    pub shape: Shape,
    pub width: usize,
    pub height: usize,
    pub is_start: bool,
    /// The arc from this state to itself.
    pub looping: Option<usize>,
    /// The ends on each side, from top to bottom.
    pub left: Vec<usize>,
    pub right: Vec<usize>,
}

impl Place {
    pub fn loop_height(&self) -> usize {
        if self.looping.is_some() {
            LOOP_HEIGHT
        } else {
            0
        }
    }
}

pub(super) struct Wiring<'a> {
    pub arrangement: &'a Arrangement,
    pub glyphs: Glyphs,
    /// Column by column, and in each from top to bottom.
    pub places: Vec<Place>,
    pub hops: Vec<Hop>,
    pub ends: Vec<End>,
}

impl<'a> Wiring<'a> {
    pub fn of(
        arrangement: &'a Arrangement,
        detail: Detail,
        current: &[usize],
        glyphs: Glyphs,
    ) -> Self {
        let mut wiring = Self {
            arrangement,
            glyphs,
            places: Vec::new(),
            hops: Vec::new(),
            ends: Vec::new(),
        };
        let mut place_of = FxHashMap::default();
        for (column, slots) in arrangement.columns.iter().enumerate() {
            for &slot in slots {
                place_of.insert(slot, wiring.places.len());
                wiring.add_place(slot, column, detail, current);
            }
        }
        for (arc, route) in arrangement.routes.iter().enumerate() {
            for (index, pair) in route.windows(2).enumerate() {
                wiring.add_hop(arc, place_of[&pair[0]], place_of[&pair[1]], index == 0);
            }
        }
        for place in 0..wiring.places.len() {
            wiring.sort_ends(place);
            if wiring.places[place].shape == Shape::Oval {
                wiring.choose_ports(place, Side::Left);
                wiring.choose_ports(place, Side::Right);
            }
            wiring.measure(place, detail);
        }
        wiring
    }

    pub fn node(&self, place: &Place) -> Option<&'a GraphNode> {
        match place.slot {
            Slot::Node(node) => Some(&self.arrangement.nodes[node]),
            Slot::Passing(..) => None,
        }
    }

    pub fn label_width(&self, arc: usize) -> usize {
        self.glyphs.width(&self.arrangement.arcs[arc].full)
    }

    /// The label between two corners.
    pub fn loop_width(&self, place: &Place) -> usize {
        place.looping.map_or(0, |arc| self.label_width(arc) + 2)
    }

    /// Whether the arrowhead of the arc is at this end.
    pub fn is_head(&self, end: usize) -> bool {
        let End { place, hop, .. } = self.ends[end];
        self.places[place].slot == Slot::Node(self.arrangement.arcs[self.hops[hop].arc].to)
    }

    pub fn count(&self, ends: &[usize], port: Port) -> usize {
        ends.iter()
            .filter(|&&end| self.ends[end].port == port)
            .count()
    }

    /// No drawing of it is smaller. This rules most sizes out before the costly stages.
    pub fn least_size(&self) -> Room {
        let mut size = Room::default();
        for column in self
            .places
            .chunk_by(|upper, lower| upper.column == lower.column)
        {
            size.width += column.iter().map(|place| place.width).max().unwrap_or(0);
            size.height = size
                .height
                .max(column.iter().map(|place| place.height).sum());
        }
        size
    }

    fn add_place(&mut self, slot: Slot, column: usize, detail: Detail, current: &[usize]) {
        let mut shape = Shape::Passing;
        let mut is_start = false;
        if let Slot::Node(index) = slot {
            let node = &self.arrangement.nodes[index];
            let items = if current.contains(&index) {
                detail.of_current_state(node)
            } else {
                detail.of_other_state(node)
            };
            shape = if items == 0 {
                Shape::Oval
            } else {
                Shape::Box { items }
            };
            is_start = node.is_start;
        }
        self.places.push(Place {
            slot,
            column,
            shape,
            width: 0,
            height: 1,
            is_start,
            looping: None,
            left: Vec::new(),
            right: Vec::new(),
        });
    }

    fn add_hop(&mut self, arc: usize, from: usize, to: usize, is_labelled: bool) {
        if from == to {
            self.places[from].looping = Some(arc);
            return;
        }
        let hop = Hop {
            arc,
            left: self.ends.len(),
            right: self.ends.len() + 1,
            stays: self.places[from].column == self.places[to].column,
            is_forward: self.places[from].column < self.places[to].column,
            is_labelled,
        };
        if hop.stays {
            self.add_end(from, Side::Right, hop.right);
            self.add_end(to, Side::Right, hop.left);
        } else {
            // Places are numbered from left to right.
            self.add_end(from.min(to), Side::Right, hop.right);
            self.add_end(from.max(to), Side::Left, hop.left);
        }
        self.hops.push(hop);
    }

    fn add_end(&mut self, place: usize, side: Side, partner: usize) {
        match side {
            Side::Left => self.places[place].left.push(self.ends.len()),
            Side::Right => self.places[place].right.push(self.ends.len()),
        }
        self.ends.push(End {
            place,
            side,
            port: Port::Level,
            hop: self.hops.len(),
            partner,
        });
    }

    /// Measures a state once its ports are known, since it needs room for all of them.
    fn measure(&mut self, index: usize, detail: Detail) {
        let place = &self.places[index];
        let Some(node) = self.node(place) else {
            return;
        };
        if let Shape::Box { items } = place.shape {
            let on_the_left = place.left.len() + usize::from(place.is_start);
            let height = items.max(on_the_left).max(place.right.len()) + 2;
            self.places[index].width =
                shape::box_width(node, items, self.loop_width(place), self.glyphs);
            self.places[index].height = height;
        } else {
            let ports = |port| self.count(&place.left, port) + self.count(&place.right, port);
            let above = ports(Port::Over) + self.loop_width(place);
            let for_name = shape::oval_width(node, detail, self.glyphs);
            // An oval grows at both sides, so that its name stays in the middle.
            let missing = above.max(ports(Port::Under)).saturating_sub(for_name);
            self.places[index].width = for_name + missing.next_multiple_of(2);
        }
    }
}
