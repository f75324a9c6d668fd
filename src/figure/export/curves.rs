//! The curves of a printed diagram's arcs, and a clear place for each label.

use unicode_width::UnicodeWidthStr;

pub(super) const CHARACTER: f64 = 6.0;
const LABEL_HALF_HEIGHT: f64 = 6.0;

pub(super) type Point = (f64, f64);

pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER
}

fn toward(from: Point, to: Point, share: f64) -> Point {
    (
        from.0 + (to.0 - from.0) * share,
        from.1 + (to.1 - from.1) * share,
    )
}

/// A node's outline, or a label's.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    pub centre: Point,
    pub half: Point,
    pub is_round: bool,
}

impl Outline {
    /// Where the way from its centre to a point leaves it.
    pub fn rim(self, to: Point) -> Point {
        let (across, down) = (
            ((to.0 - self.centre.0) / self.half.0).abs(),
            ((to.1 - self.centre.1) / self.half.1).abs(),
        );
        toward(
            self.centre,
            to,
            1.0 / if self.is_round {
                across.hypot(down)
            } else {
                across.max(down)
            }
            .max(1e-6),
        )
    }

    /// A point of its left or right side, nearer to the corner the steeper the way to `to` is.
    fn side(self, to: Point) -> Point {
        let (across, down) = (to.0 - self.centre.0, to.1 - self.centre.1);
        let lean = 0.8 * down / (down.abs() + 0.6 * across.abs()).max(1e-6);
        self.rim((
            self.centre.0 + across.signum() * self.half.0,
            self.centre.1 + lean * self.half.1,
        ))
    }

    /// The gap between its bounding box and another's; 0 if they overlap.
    fn gap(self, other: Self) -> f64 {
        let apart = |one: f64, two: f64, halves: f64| ((one - two).abs() - halves).max(0.0);
        apart(self.centre.0, other.centre.0, self.half.0 + other.half.0).hypot(apart(
            self.centre.1,
            other.centre.1,
            self.half.1 + other.half.1,
        ))
    }

    pub fn dot(centre: Point) -> Self {
        Self {
            centre,
            half: (0.0, 0.0),
            is_round: false,
        }
    }
}

pub(super) fn straight(from: Point, to: Point) -> Vec<Point> {
    vec![from, toward(from, to, 0.3), toward(from, to, 0.7), to]
}

pub(super) fn looping(node: Outline) -> Vec<Point> {
    let (x, top) = (node.centre.0, node.centre.1 - node.half.1);
    let foot = top + if node.is_round { 1.3 } else { 0.0 };
    vec![
        (x - 6.0, foot),
        (x - 20.0, top - 24.0),
        (x + 20.0, top - 24.0),
        (x + 6.0, foot),
    ]
}

/// It bends this far to its left, so that an arc and its opposite keep apart.
pub(super) fn bent(from: Outline, to: Outline, bend: f64) -> Vec<Point> {
    let (start, end) = (from.centre, to.centre);
    let length = (end.0 - start.0).hypot(end.1 - start.1);
    let control = |share| {
        let along = toward(start, end, share);
        (
            along.0 + (end.1 - start.1) / length * bend,
            along.1 - (end.0 - start.0) / length * bend,
        )
    };
    let (leaves, enters) = (from.rim(control(0.3)), to.rim(control(0.7)));
    let inset = if from.is_round { 0.3 } else { 0.45 };
    if bend == 0.0 {
        straight(leaves, enters)
    } else {
        vec![leaves, control(inset), control(1.0 - inset), enters]
    }
}

/// From side to side through these points, climbing only between them, and so only in the gaps between columns.
pub(super) fn winding(from: Outline, through: &[Point], to: Outline) -> Vec<Point> {
    let leaves = from.side(through.first().copied().unwrap_or(to.centre));
    let enters = to.side(through.last().copied().unwrap_or(from.centre));
    let stops = [&[leaves], through, &[enters]].concat();
    let stretch = |pair: &[Point]| {
        let middle = (pair[0].0 + pair[1].0) / 2.0;
        [(middle, pair[0].1), (middle, pair[1].1), pair[1]]
    };
    [leaves]
        .into_iter()
        .chain(stops.windows(2).flat_map(stretch))
        .collect()
}

/// Points along a curve, a few units apart.
fn traced(curve: &[Point]) -> Vec<Point> {
    let stretch = |own: &[Point]| {
        let [first, second, third, fourth] = [own[0], own[1], own[2], own[3]];
        let count = (((fourth.0 - first.0).hypot(fourth.1 - first.1) / 4.0) as usize).clamp(12, 80);
        (0..count).map(move |index| {
            let share = index as f64 / count as f64;
            let middle = toward(second, third, share);
            toward(
                toward(toward(first, second, share), middle, share),
                toward(middle, toward(third, fourth, share), share),
                share,
            )
        })
    };
    curve.windows(4).step_by(3).flat_map(stretch).collect()
}

pub(super) fn grazes(curve: &[Point], mut others: impl Iterator<Item = Outline>) -> bool {
    let points = traced(curve);
    others.any(|node| {
        points
            .iter()
            .any(|&point| node.gap(Outline::dot(point)) < 6.0)
    })
}

/// A label goes beside its own curve, as near to the middle as it can while it keeps clear of all else.
pub(super) fn label_places(arcs: &[(Vec<Point>, &str)], nodes: &[Outline]) -> Vec<Point> {
    const CLEAR: f64 = 9.0;
    let traces: Vec<_> = arcs.iter().map(|(curve, _)| traced(curve)).collect();
    let mut taken = nodes.to_vec();
    for (index, (trace, (_, label))) in traces.iter().zip(arcs).enumerate() {
        let half = (text_width(label) / 2.0, LABEL_HALF_HEIGHT);
        let beside = |share: f64, side: f64| {
            let at = ((trace.len() - 2) as f64 * share) as usize;
            let (here, next) = (trace[at], trace[at + 1]);
            let scale = side / (next.0 - here.0).hypot(next.1 - here.1).max(1e-6);
            let centre = (
                here.0 + (next.1 - here.1) * scale * (half.0 + 4.0),
                here.1 - (next.0 - here.0) * scale * (half.1 + 2.0),
            );
            Outline {
                centre,
                half,
                is_round: false,
            }
        };
        let clearance = |place: Outline| {
            let others = traces
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != index)
                .flat_map(|(_, own)| own);
            others
                .copied()
                .map(Outline::dot)
                .chain(taken.iter().copied())
                .map(|other| place.gap(other))
                .fold(CLEAR, f64::min)
        };
        let mut best = (beside(0.5, 1.0), -1.0);
        for place in [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]
            .into_iter()
            .flat_map(|share| [beside(share, 1.0), beside(share, -1.0)])
        {
            let room = if best.1 < CLEAR {
                clearance(place)
            } else {
                break;
            };
            best = if room > best.1 { (place, room) } else { best };
        }
        taken.push(best.0);
    }
    taken[nodes.len()..]
        .iter()
        .map(|label| label.centre)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_keep_away_from_a_crossing() {
        let arcs = [
            (straight((0.0, 0.0), (100.0, 0.0)), "a"),
            (straight((50.0, -50.0), (50.0, 50.0)), "b"),
        ];
        let [level, upright] = label_places(&arcs, &[])[..] else {
            panic!()
        };
        assert!(
            (level.0 - 50.0).abs() > 10.0 && (upright.1).abs() > 10.0,
            "{level:?} {upright:?}"
        );
    }
}
