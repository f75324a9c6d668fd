//! The curve of each arc. Every end has a port of its own on its node, so no head lies on another arrow's tail.

use super::plan::{
    LOOP_HEIGHT, PADDING, PORT_DISTANCE, Plan, WIDEST_ANGLE, WIDEST_ANGLE_BY_A_LOOP,
};
use super::spacing::spread_within;
use crate::figure::diagram::Slot;
use crate::figure::export::curves::{Curve, Outline, Point};
use rustc_hash::FxHashMap;

/// How far two opposite arrows between circles bow apart, in radians.
const BOW: f64 = 0.4;

/// Where an arrow meets a node, and the direction that points away from the node there.
#[derive(Clone, Copy)]
struct Port {
    at: Point,
    outward: Point,
}

/// An arc that meets one side of a node, and the slot next to the node on its route.
struct Visitor {
    arc: usize,
    beyond: Slot,
    offset: Point,
    /// Negative if it bows upwards to make room for its opposite.
    bow: f64,
}

/// In the order of the arcs.
pub(super) fn curves(plan: &Plan<'_>) -> Vec<Curve> {
    let arrangement = plan.arrangement;
    let mut ports = FxHashMap::default();
    for node in 0..arrangement.nodes.len() {
        for side in [-1.0, 1.0] {
            let visitors = visitors(plan, node, side);
            let places = if plan.is_round {
                ports_on_circle(plan, node, side, &visitors)
            } else {
                ports_on_box(plan.outline(Slot::Node(node)), side, &visitors)
            };
            for (visitor, port) in visitors.iter().zip(places) {
                ports.insert((visitor.arc, node), port);
            }
        }
    }

    let mut curves = Vec::new();
    for (index, arc) in arrangement.arcs.iter().enumerate() {
        let route = &arrangement.routes[index];
        if arc.from == arc.to {
            curves.push(looping(plan.outline(route[0])));
            continue;
        }
        let tail = ports[&(index, arc.from)];
        let head = ports[&(index, arc.to)];
        if plan.is_round {
            curves.push(flowing(plan, route, tail, head));
        } else {
            curves.push(winding(plan, route, tail, head));
        }
    }
    curves
}

/// From top to bottom. The side is -1 for the left and 1 for the right.
fn visitors(plan: &Plan<'_>, node: usize, side: f64) -> Vec<Visitor> {
    let centre = plan.outline(Slot::Node(node)).centre;
    let mut visitors = Vec::new();
    for (arc, route) in plan.arrangement.routes.iter().enumerate() {
        let beyond = match route[..] {
            [first, next, ..] if first == Slot::Node(node) => next,
            [.., previous, last] if last == Slot::Node(node) => previous,
            _ => continue,
        };
        let offset = plan.outline(beyond).centre - centre;
        if offset.x * side > 0.0 {
            visitors.push(Visitor {
                arc,
                beyond,
                offset,
                bow: bow(plan, arc),
            });
        }
    }
    visitors.sort_by(|one, other| {
        let by_level = one.offset.y.total_cmp(&other.offset.y);
        by_level.then(one.bow.total_cmp(&other.bow))
    });
    visitors
}

fn bow(plan: &Plan<'_>, index: usize) -> f64 {
    let arrangement = plan.arrangement;
    let arc = &arrangement.arcs[index];
    let mut others = arrangement.arcs.iter();
    let has_opposite = others.any(|other| other.from == arc.to && other.to == arc.from);
    if !has_opposite || arrangement.routes[index].len() > 2 {
        return 0.0;
    }
    let is_forward = arrangement.column_of[arc.from] < arrangement.column_of[arc.to];
    match (&arrangement.rows, is_forward) {
        // Given rows stay straight, and the way back arches over them.
        (Some(_), true) => 0.0,
        (Some(_), false) => -WIDEST_ANGLE,
        (None, true) => -BOW,
        (None, false) => BOW,
    }
}

fn ports_on_circle(plan: &Plan<'_>, node: usize, side: f64, visitors: &[Visitor]) -> Vec<Port> {
    let circle = plan.outline(Slot::Node(node));
    let mut wanted = Vec::new();
    for visitor in visitors {
        // A long arc sets out more steeply, so that it levels off in one sweep.
        let steepening = match visitor.beyond {
            Slot::Node(_) => 1.0,
            Slot::Passing(..) => 1.7,
        };
        wanted.push((steepening * visitor.offset.y).atan2(visitor.offset.x.abs()) + visitor.bow);
    }
    let above = match plan.label_of_loop(node) {
        Some(_) => WIDEST_ANGLE_BY_A_LOOP,
        None => WIDEST_ANGLE,
    };
    let angles = spread_within(&wanted, PORT_DISTANCE / circle.radius, -above, WIDEST_ANGLE);
    let port = |angle: f64| {
        let outward = Point::new(side * angle.cos(), angle.sin());
        let at = circle.centre + outward * circle.radius;
        Port { at, outward }
    };
    angles.into_iter().map(port).collect()
}

fn ports_on_box(frame: Outline, side: f64, visitors: &[Visitor]) -> Vec<Port> {
    const ROOMY: f64 = 16.0;

    let reach = frame.half.y - PADDING;
    let distance = ROOMY.min(2.0 * reach / (visitors.len().max(2) - 1) as f64);
    let level = |visitor: &Visitor| match visitor.beyond {
        // Two boxes meet each other half way.
        Slot::Node(_) => visitor.offset.y / 2.0,
        Slot::Passing(..) => visitor.offset.y,
    };
    let wanted: Vec<f64> = visitors.iter().map(level).collect();
    let port = |level: f64| Port {
        at: frame.centre + Point::new(side * frame.half.x, level),
        outward: Point::new(side, 0.0),
    };
    let levels = spread_within(&wanted, distance, -reach, reach);
    levels.into_iter().map(port).collect()
}

/// On top of its node.
fn looping(node: Outline) -> Curve {
    const FOOT: f64 = 5.0;

    let sunk = if node.is_circle() {
        node.radius - (node.radius * node.radius - FOOT * FOOT).sqrt()
    } else {
        0.0
    };
    let top = node.centre - Point::new(0.0, node.half.y - sunk);
    let pull = LOOP_HEIGHT * 4.0 / 3.0;
    Curve {
        start: top + Point::new(-FOOT, 0.0),
        stretches: vec![[
            top + Point::new(-16.0, -pull),
            top + Point::new(16.0, -pull),
            top + Point::new(FOOT, 0.0),
        ]],
    }
}

/// Between circles: one smooth line through the slots of its route.
fn flowing(plan: &Plan<'_>, route: &[Slot], tail: Port, head: Port) -> Curve {
    let mut stops = vec![tail.at];
    let passed = &route[1..route.len() - 1];
    stops.extend(passed.iter().map(|&slot| plan.outline(slot).centre));
    stops.push(head.at);

    let mut headings = vec![tail.outward];
    for around in stops.windows(3) {
        headings.push(heading(around[1] - around[0], around[2] - around[1]));
    }
    headings.push(head.outward * -1.0);

    let mut curve = Curve::starting_at(tail.at);
    for (ends, ways) in stops.windows(2).zip(headings.windows(2)) {
        let chord = ends[1] - ends[0];
        // A control point never reaches past the middle, so the line never turns back.
        let handle = |way: Point| {
            let longest = 0.5 * chord.x.abs() / way.x.abs();
            way * (0.38 * chord.length()).min(longest)
        };
        let stretch = [
            ends[0] + handle(ways[0]),
            ends[1] - handle(ways[1]),
            ends[1],
        ];
        curve.stretches.push(stretch);
    }
    curve
}

/// The direction at a stop: level at a summit, and else the harmonic mean of the two slopes, which never overshoots.
fn heading(before: Point, after: Point) -> Point {
    let slope_before = before.y / before.x.abs();
    let slope_after = after.y / after.x.abs();
    let slope = if slope_before * slope_after > 0.0 {
        2.0 * slope_before * slope_after / (slope_before + slope_after)
    } else {
        0.0
    };
    Point::new(after.x.signum(), slope).unit()
}

/// Between boxes: level through each column, and climbing only in the gaps.
fn winding(plan: &Plan<'_>, route: &[Slot], tail: Port, head: Port) -> Curve {
    let way = tail.outward.x;
    let edge_of_column = |slot: Slot, side: f64| {
        let column = plan.arrangement.column(slot);
        plan.middle_of(column) + side * plan.half_widths[column]
    };

    let mut curve = Curve::starting_at(tail.at);
    for hop in route.windows(2) {
        let level = match hop[1] {
            Slot::Node(_) => head.at.y,
            Slot::Passing(..) => plan.outline(hop[1]).centre.y,
        };
        let from = Point::new(edge_of_column(hop[0], way), curve.end().y);
        let to = Point::new(edge_of_column(hop[1], -way), level);
        let handle = Point::new((to.x - from.x) * 0.5, 0.0);
        curve.line_to(from);
        // The climb keeps off both columns, so that an arrowhead lies level.
        let short = Point::new(way * 5.0, 0.0);
        curve.line_to(from + short);
        curve
            .stretches
            .push([from + handle, to - handle, to - short]);
    }
    curve.line_to(head.at);
    curve
}
