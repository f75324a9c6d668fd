//! The size and place of each slot of a printed diagram.
//!
//! A plan always runs from left to right. One that is to run downwards is made with every text's width and height
//! exchanged, and is mirrored in the diagonal at the end.

use super::LINE;
use super::spacing::{Wish, spread};
use crate::figure::GraphNode;
use crate::figure::diagram::{Arrangement, Slot};
use crate::figure::export::curves::{Outline, Point, text_width};
use rustc_hash::FxHashMap;

/// Between the ends of two arrows on one node.
pub(super) const PORT_DISTANCE: f64 = 8.0;
/// How far round a circle, in radians, arrows may meet it above and below the level.
pub(super) const WIDEST_ANGLE: f64 = 1.25;
/// The same above the level, if a loop sits on top.
pub(super) const WIDEST_ANGLE_BY_A_LOOP: f64 = 0.6;
pub(super) const LOOP_HEIGHT: f64 = 18.0;
pub(super) const PADDING: f64 = 6.0;

const LEAST_RADIUS: f64 = 13.0;
const ROW: f64 = 27.0;
const BETWEEN_NODES: f64 = 22.0;
const BESIDE_AN_ARC: f64 = 20.0;
const SOFTNESSES: [f64; 4] = [200.0, 20.0, 2.0, 0.1];
const ROUNDS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Rightwards,
    Downwards,
}

impl Flow {
    /// From the plan to the picture, or back.
    pub fn turned(self, point: Point) -> Point {
        match self {
            Self::Rightwards => point,
            Self::Downwards => Point::new(point.y, point.x),
        }
    }

    pub fn half_of_label(self, text: &str) -> Point {
        self.turned(Point::new(text_width(text) / 2.0, 4.5))
    }
}

pub(super) struct Plan<'a> {
    pub arrangement: &'a Arrangement,
    pub flow: Flow,
    /// The nodes are circles, since none has more than a name.
    pub is_round: bool,
    /// The room to the right of each column.
    pub gaps: Vec<f64>,
    /// Half the width of each column.
    pub half_widths: Vec<f64>,
    halves: Vec<Point>,
    levels: FxHashMap<Slot, f64>,
    neighbours: FxHashMap<Slot, Vec<Slot>>,
}

impl<'a> Plan<'a> {
    pub fn new(arrangement: &'a Arrangement, flow: Flow) -> Self {
        let mut plan = Self {
            arrangement,
            flow,
            is_round: arrangement.nodes.iter().all(|node| node.full.is_empty()),
            gaps: Vec::new(),
            half_widths: Vec::new(),
            halves: Vec::new(),
            levels: FxHashMap::default(),
            neighbours: FxHashMap::default(),
        };
        for hop in arrangement.routes.iter().flat_map(|route| route.windows(2)) {
            if hop[0] != hop[1] {
                plan.neighbours.entry(hop[0]).or_default().push(hop[1]);
                plan.neighbours.entry(hop[1]).or_default().push(hop[0]);
            }
        }
        plan.size_nodes();
        plan.find_levels();
        plan.open_gaps();
        plan
    }

    pub fn outline(&self, slot: Slot) -> Outline {
        let x = self.middle_of(self.arrangement.column(slot));
        let half = self.half(slot);
        Outline {
            centre: Point::new(x, self.levels[&slot]),
            half,
            radius: if self.is_round { half.x } else { 4.0 },
        }
    }

    pub fn middle_of(&self, column: usize) -> f64 {
        let widths = 2.0 * self.half_widths[..column].iter().sum::<f64>();
        widths + self.gaps[..column].iter().sum::<f64>() + self.half_widths[column]
    }

    pub fn label_of_loop(&self, node: usize) -> Option<&str> {
        let mut arcs = self.arrangement.arcs.iter();
        let looping = arcs.find(|arc| arc.from == node && arc.to == node)?;
        Some(&looping.full)
    }

    fn half(&self, slot: Slot) -> Point {
        match slot {
            Slot::Node(node) => self.halves[node],
            Slot::Passing(..) => Point::default(),
        }
    }

    fn neighbours(&self, slot: Slot) -> &[Slot] {
        self.neighbours.get(&slot).map_or(&[], Vec::as_slice)
    }

    /// A node has room for its text, and for the arrows on its busier side.
    fn size_nodes(&mut self) {
        let arrangement = self.arrangement;
        for (index, node) in arrangement.nodes.iter().enumerate() {
            let neighbours = self.neighbours(Slot::Node(index));
            let is_left = |slot: &&Slot| arrangement.column(**slot) < arrangement.column_of[index];
            let on_left = neighbours.iter().filter(is_left).count();
            let ports = on_left.max(neighbours.len() - on_left);
            let for_ports = ports.saturating_sub(1) as f64 * PORT_DISTANCE;

            let half = if self.is_round {
                let above = match self.label_of_loop(index) {
                    Some(_) => WIDEST_ANGLE_BY_A_LOOP,
                    None => WIDEST_ANGLE,
                };
                let for_name = text_width(&node.name.text) / 2.0 + PADDING;
                let radius = LEAST_RADIUS
                    .max(for_name)
                    .max(for_ports / (above + WIDEST_ANGLE));
                Point::new(radius, radius)
            } else {
                let half = self.flow.turned(half_of_box(node));
                Point::new(half.x, half.y.max(for_ports / 2.0 + PADDING))
            };
            self.halves.push(half);
        }
        for column in &arrangement.columns {
            let halves = column.iter().map(|&slot| self.half(slot).x);
            self.half_widths.push(halves.fold(0.0, f64::max));
        }
    }

    fn find_levels(&mut self) {
        let arrangement = self.arrangement;
        if let Some(rows) = &arrangement.rows {
            let tallest = self.halves.iter().map(|half| half.y).fold(0.0, f64::max);
            let row_height = ROW.max(tallest + 10.0);
            for (&slot, &row) in rows {
                self.levels.insert(slot, row as f64 * row_height);
            }
            return;
        }

        for &slot in arrangement.columns.iter().flatten() {
            self.levels.insert(slot, 0.0);
        }
        // At first steep hops pull hardest, which finds the overall shape. At last those that are nearly level do.
        for softness in SOFTNESSES {
            for _ in 0..ROUNDS {
                for column in arrangement
                    .columns
                    .iter()
                    .chain(arrangement.columns.iter().rev())
                {
                    self.settle(column, softness);
                }
            }
        }
    }

    /// Moves each slot of a column to the weighted mean of its neighbours, as far as there is room.
    fn settle(&mut self, column: &[Slot], softness: f64) {
        let mut wishes = Vec::new();
        for (rank, &slot) in column.iter().enumerate() {
            // A slot that nothing pulls stays where it is.
            let level = self.levels[&slot];
            let mut weight = 1e-6;
            let mut moment = 0.0;
            for &other in self.neighbours(slot) {
                let climb = self.levels[&other] - level;
                let stiffness = match (slot, other) {
                    (Slot::Passing(..), Slot::Passing(..)) => 3.0,
                    (Slot::Node(_), Slot::Node(_)) => 1.0,
                    _ => 0.6,
                };
                let pull = stiffness / (climb.abs() + softness);
                weight += pull;
                moment += pull * climb;
            }
            wishes.push(Wish {
                at: level + moment / weight,
                weight,
                distance: match rank {
                    0 => 0.0,
                    _ => self.least_distance(column[rank - 1], slot),
                },
            });
        }
        self.levels
            .extend(column.iter().copied().zip(spread(&wishes)));
    }

    fn least_distance(&self, upper: Slot, lower: Slot) -> f64 {
        let mut distance = self.half(upper).y + self.half(lower).y;
        distance += match (upper, lower) {
            (Slot::Node(_), Slot::Node(_)) if self.is_round => BETWEEN_NODES,
            _ => BESIDE_AN_ARC,
        };
        if let Slot::Node(node) = lower
            && let Some(label) = self.label_of_loop(node)
        {
            distance += LOOP_HEIGHT + 2.0 * self.flow.half_of_label(label).y;
        }
        distance
    }

    /// A gap has room for the labels of the short arcs across it, and keeps its hops from being too steep.
    fn open_gaps(&mut self) {
        let arrangement = self.arrangement;
        let least = if self.is_round { 22.0 } else { 28.0 };
        self.gaps = vec![least; arrangement.columns.len()];
        for (arc, route) in arrangement.arcs.iter().zip(&arrangement.routes) {
            if arc.from == arc.to {
                continue;
            }
            for hop in route.windows(2) {
                let gap = arrangement.column(hop[0]).min(arrangement.column(hop[1]));
                let climb = (self.levels[&hop[0]] - self.levels[&hop[1]]).abs();
                let steepness = if self.is_round { 0.55 } else { 0.3 };
                self.gaps[gap] = self.gaps[gap].max(steepness * climb);
                if route.len() == 2 {
                    let for_label = least + 2.0 * self.flow.half_of_label(&arc.full).x;
                    self.gaps[gap] = self.gaps[gap].max(for_label);
                }
            }
        }
    }
}

fn half_of_box(node: &GraphNode) -> Point {
    let texts = node.full.iter().chain([&node.name.text]);
    let width = texts.map(|text| text_width(text)).fold(20.0, f64::max);
    let height = (node.full.len() + 1) as f64 * LINE;
    Point::new(width / 2.0 + PADDING, height / 2.0 + 4.0)
}
