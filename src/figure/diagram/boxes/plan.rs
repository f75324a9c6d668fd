//! Where everything stands, in cells. From left to right a column has its start arrows, its states, the labels of the
//! hops that go on from it, their tracks, and one cell for arrowheads.

use super::rows::{self, Rows};
use super::tracks::{self, Bend};
use super::wiring::{Hop, Place, Port, Side, Wiring};
use crate::figure::Room;

pub(super) const START_ARROW: &str = "─▶";
pub(super) const START_ARROW_WIDTH: usize = 2;

#[derive(Default)]
pub(super) struct Column {
    pub left: usize,
    /// That of its widest state.
    pub width: usize,
    pub first_track: usize,
    /// From left to right for each hop.
    pub bends: Vec<Bend>,
}

pub(super) struct Plan<'a> {
    pub wiring: Wiring<'a>,
    pub rows: Rows,
    pub columns: Vec<Column>,
    pub size: Room,
}

impl<'a> Plan<'a> {
    pub fn of(wiring: Wiring<'a>) -> Self {
        let mut plan = Self {
            rows: rows::rows(&wiring),
            wiring,
            columns: Vec::new(),
            size: Room::default(),
        };
        for column in 0..plan.wiring.arrangement.columns.len() {
            plan.add_column(column);
        }
        plan.size.height = plan.height();
        plan
    }

    /// A state stands in the middle of its column.
    pub fn left_of(&self, place: &Place) -> usize {
        let column = &self.columns[place.column];
        column.left + (column.width - place.width) / 2
    }

    /// How far into the gap a label starts. A stretch of wire parts it from the state, or from the arrowhead.
    pub fn label_offset(&self, hop: &Hop) -> usize {
        let has_arrowhead =
            self.wiring.is_head(hop.left) && self.wiring.ends[hop.left].port == Port::Level;
        1 + usize::from(has_arrowhead)
    }

    /// The column of cells in which a wire meets its place.
    pub fn port_column(&self, end: usize) -> usize {
        let wiring = &self.wiring;
        let port = wiring.ends[end].port;
        let side = wiring.ends[end].side;
        let place = &wiring.places[wiring.ends[end].place];
        let ends = match side {
            Side::Left => &place.left,
            Side::Right => &place.right,
        };

        // The wire on the row nearest to the oval takes the outermost port, so that none crosses another.
        let position = ends.iter().position(|&other| other == end).unwrap_or(0);
        let nearer = match port {
            Port::Over => wiring.count(&ends[position + 1..], port),
            Port::Level | Port::Under => wiring.count(&ends[..position], port),
        };
        match (port, side) {
            (Port::Level, Side::Left) => self.left_of(place) - 1,
            (Port::Level, Side::Right) => self.left_of(place) + place.width,
            (_, Side::Left) => self.port_columns(place, port).start + nearer,
            (_, Side::Right) => self.port_columns(place, port).end - 1 - nearer,
        }
    }

    /// The cells above or below an oval that its ports take: those of the left side, the loop, those of the right side.
    pub fn port_columns(&self, place: &Place, port: Port) -> std::ops::Range<usize> {
        let on_the_left = self.wiring.count(&place.left, port);
        let on_the_right = self.wiring.count(&place.right, port);
        let mut width = on_the_left + on_the_right;
        if port == Port::Over && place.looping.is_some() {
            width += self.wiring.loop_width(place);
        } else if on_the_left > 0 && on_the_right > 0 && width < place.width {
            width += 1;
        }
        let start = self.left_of(place) + (place.width - width) / 2;
        start..start + width
    }

    fn add_column(&mut self, index: usize) {
        let wiring = &self.wiring;
        let mut column = Column {
            left: self.size.width,
            ..Column::default()
        };
        let mut hops = Vec::new();
        for place in wiring.places.iter().filter(|place| place.column == index) {
            column.width = column.width.max(place.width);
            if place.is_start {
                column.left = self.size.width + START_ARROW_WIDTH;
            }
            for &end in &place.right {
                let hop = wiring.ends[end].hop;
                if wiring.hops[hop].left == end {
                    hops.push(hop);
                }
            }
        }

        let mut label_room = 0;
        let mut bends = Vec::new();
        let mut taken_rows = Vec::new();
        for &number in &hops {
            let hop = &wiring.hops[number];
            label_room = label_room.max(self.label_offset(hop));
            if hop.is_labelled {
                label_room =
                    label_room.max(self.label_offset(hop) + wiring.label_width(hop.arc) + 1);
            }
            let from = self.rows.of_end[hop.left];
            let to = self.rows.of_end[hop.right];
            taken_rows.extend([from, to]);
            if from != to {
                bends.push(Bend {
                    hop: number,
                    from,
                    to,
                    returns: hop.stays,
                    track: 0,
                });
            }
        }
        column.bends = tracks::lay(bends, taken_rows);
        column.first_track = column.left + column.width + label_room;

        let tracks = column
            .bends
            .iter()
            .map(|bend| bend.track + 1)
            .max()
            .unwrap_or(0);
        let is_last = index + 1 == wiring.arrangement.columns.len();
        self.size.width = column.first_track + tracks + usize::from(!is_last);
        self.columns.push(column);
    }

    fn height(&self) -> usize {
        let mut height = 0;
        for (place, top) in self.wiring.places.iter().zip(&self.rows.of_place) {
            height = height.max(top + place.height);
        }
        for row in &self.rows.of_end {
            height = height.max(row + 1);
        }
        for bend in self.columns.iter().flat_map(|column| &column.bends) {
            height = height.max(bend.to + 1);
        }
        height
    }
}
