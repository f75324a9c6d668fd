//! A clear place for each arc's label.

use crate::figure::export::curves::{Outline, Point};

/// A label is crowded if a node, a label or a line is nearer than this.
const TOUCHING: f64 = 1.5;
/// Another arc that is nearer than this could be taken for the label's own.
const CLEAR: f64 = 9.0;
/// From a label to its own arc.
const BESIDE: f64 = 2.5;

/// How far along its arc a label may stand, the best first.
const SHARES: [f64; 15] = [
    0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.14, 0.86, 0.08, 0.92,
];

pub(super) struct Label {
    pub outline: Outline,
    pub is_crowded: bool,
}

/// Each arc comes as points along it, and with half the size of its label.
pub(super) fn place(traces: &[Vec<Point>], halves: &[Point], nodes: &[Outline]) -> Vec<Label> {
    let mut points = Vec::new();
    for (arc, trace) in traces.iter().enumerate() {
        points.extend(trace.iter().map(|&at| ArcPoint { arc, at }));
    }
    points.sort_by(|one, other| one.at.x.total_cmp(&other.at.x));
    let mut obstacles = Obstacles {
        points,
        nodes: nodes.to_vec(),
        labels: Vec::new(),
    };

    // Short arcs have the least choice, so they choose first.
    let mut order: Vec<usize> = (0..traces.len()).collect();
    order.sort_by_key(|&arc| traces[arc].len());
    let mut labels = Vec::new();
    for arc in order {
        let label = best_place(arc, &traces[arc], halves[arc], &obstacles);
        obstacles.labels.push(label.outline);
        labels.push((arc, label));
    }
    labels.sort_by_key(|&(arc, _)| arc);
    labels.into_iter().map(|(_, label)| label).collect()
}

struct ArcPoint {
    arc: usize,
    at: Point,
}

struct Obstacles {
    /// From left to right.
    points: Vec<ArcPoint>,
    nodes: Vec<Outline>,
    labels: Vec<Outline>,
}

impl Obstacles {
    /// The room around an arc's label, up to `CLEAR`.
    fn room(&self, arc: usize, label: Outline) -> f64 {
        let mut room = CLEAR;
        for &other in &self.labels {
            room = room.min(label.gap(other));
        }
        for &node in &self.nodes {
            // A node cannot mislead, so it may come nearer.
            let gap = label.gap(node);
            room = room.min(if gap < TOUCHING { gap } else { 2.0 * gap });
        }

        let reach = label.half.x + CLEAR;
        let first = self
            .points
            .partition_point(|point| point.at.x < label.centre.x - reach);
        for point in &self.points[first..] {
            if point.at.x > label.centre.x + reach {
                break;
            }
            if (point.at.y - label.centre.y).abs() < label.half.y + CLEAR {
                let gap = label.gap(Outline::dot(point.at));
                if point.arc != arc || gap < TOUCHING {
                    room = room.min(gap);
                }
            }
        }
        room
    }
}

fn best_place(arc: usize, trace: &[Point], half: Point, obstacles: &Obstacles) -> Label {
    let mut best = Outline::rectangle(trace[0], half);
    let mut most_room = -1.0;
    for share in SHARES {
        for candidate in either_side(trace, share, half) {
            let room = obstacles.room(arc, candidate);
            if room > most_room + 0.5 {
                most_room = room;
                best = candidate;
            }
        }
        if most_room > CLEAR - 1.0 {
            break;
        }
    }
    Label {
        outline: best,
        is_crowded: most_room < TOUCHING,
    }
}

/// The places above and below a point of an arc.
fn either_side(trace: &[Point], share: f64, half: Point) -> [Outline; 2] {
    let position = (trace.len() - 1) as f64 * share;
    let before = trace[position as usize];
    let after = trace[(position as usize + 1).min(trace.len() - 1)];
    let along = (after - before).unit();
    let upward = Point::new(along.y, -along.x) * along.x.signum();
    let distance = upward.x.abs() * half.x + upward.y.abs() * half.y + BESIDE;
    let at = before.toward(after, position.fract());
    [distance, -distance].map(|offset| Outline::rectangle(at + upward * offset, half))
}
