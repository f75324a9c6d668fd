//! The row of every place and of every end of a hop, with as many hops straight as can be.

use super::constraints::Constraints;
use super::shape::Shape;
use super::wiring::{Hop, Place, Port, Wiring};

pub(super) struct Rows {
    /// The top row of each place, not counting its loop.
    pub of_place: Vec<usize>,
    pub of_end: Vec<usize>,
}

/// The unknowns of a place. Those of the ends come before them, numbered as the ends are.
#[derive(Clone, Copy)]
struct Unknowns {
    /// The highest row that it or its wires take.
    ceiling: usize,
    top: usize,
    floor: usize,
}

impl Unknowns {
    fn of(wiring: &Wiring<'_>, place: usize) -> Self {
        let first = wiring.ends.len() + 3 * place;
        Self {
            ceiling: first,
            top: first + 1,
            floor: first + 2,
        }
    }
}

/// Hops are straightened in this order, since one that is straight may force another to bend.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    /// From the side of one oval to the side of the next.
    Chain,
    /// In the middle of a long arc.
    Through,
    BetweenStates,
    Other,
}

pub(super) fn rows(wiring: &Wiring<'_>) -> Rows {
    let mut constraints = Constraints::new(wiring.ends.len() + 3 * wiring.places.len());

    // What must hold: in each column the places and their wires keep their order, and keep apart.
    for (index, place) in wiring.places.iter().enumerate() {
        let unknowns = Unknowns::of(wiring, index);
        if let Some(above) = wiring.places[..index].last()
            && above.column == place.column
        {
            let floor = Unknowns::of(wiring, index - 1).floor;
            constraints.keep_below(floor, unknowns.ceiling, distance(above.shape, place.shape));
        }
        constrain_place(&mut constraints, wiring, place, unknowns);
    }

    // What should hold: hops are straight. Only a chain may make the drawing much taller for that.
    let mut hops: Vec<&Hop> = wiring.hops.iter().filter(|hop| !hop.stays).collect();
    hops.sort_by_key(|hop| urgency(wiring, hop));
    let chains = hops.partition_point(|hop| urgency(wiring, hop) == Urgency::Chain);
    for hop in &hops[..chains] {
        constraints.tie(hop.left, hop.right);
    }
    constraints.limit = constraints.greatest() * 9 / 8 + 4;
    for hop in &hops[chains..] {
        constraints.tie(hop.left, hop.right);
    }

    // So far everything is as high as it can be. Let it sink towards what it is joined to.
    for hop in &wiring.hops {
        constraints.add_spring(hop.left, hop.right);
    }
    constraints.limit = constraints.greatest();
    constraints.relax();
    read_off(wiring, &constraints.values)
}

/// An oval has no edge above or below, so a blank row sets it off from another state.
fn distance(upper: Shape, lower: Shape) -> isize {
    let shapes = [upper, lower];
    if shapes.contains(&Shape::Oval) && !shapes.contains(&Shape::Passing) {
        2
    } else {
        1
    }
}

fn constrain_place(
    constraints: &mut Constraints,
    wiring: &Wiring<'_>,
    place: &Place,
    unknowns: Unknowns,
) {
    let Unknowns {
        ceiling,
        top,
        floor,
    } = unknowns;
    let height = place.height as isize;
    constraints.keep_below(ceiling, top, place.loop_height() as isize);
    constraints.keep_below(top, floor, height - 1);

    // In a box, the start arrow has the first row on the left.
    let first_on_the_left = 1 + isize::from(place.is_start);
    for (ends, first_row) in [(&place.left, first_on_the_left), (&place.right, 1)] {
        for pair in ends.windows(2) {
            constraints.keep_below(pair[0], pair[1], 1);
        }
        for &end in ends {
            match (place.shape, wiring.ends[end].port) {
                (Shape::Box { .. }, _) => {
                    constraints.keep_below(top, end, first_row);
                    constraints.keep_below(end, top, 2 - height);
                }
                (_, Port::Level) => constraints.tie(top, end),
                (_, Port::Over) => {
                    constraints.keep_below(ceiling, end, 0);
                    constraints.keep_below(end, top, 1);
                    constraints.add_spring(end, top);
                }
                (_, Port::Under) => {
                    constraints.keep_below(top, end, 1);
                    constraints.keep_below(end, floor, 0);
                    constraints.add_spring(end, top);
                }
            }
        }
    }
}

fn urgency(wiring: &Wiring<'_>, hop: &Hop) -> Urgency {
    let ends = [wiring.ends[hop.left], wiring.ends[hop.right]];
    let shapes = ends.map(|end| wiring.places[end.place].shape);
    let is_level = ends.iter().all(|end| end.port == Port::Level);
    if shapes == [Shape::Oval; 2] && is_level {
        Urgency::Chain
    } else if shapes == [Shape::Passing; 2] {
        Urgency::Through
    } else if !shapes.contains(&Shape::Passing) {
        Urgency::BetweenStates
    } else {
        Urgency::Other
    }
}

/// Counts the rows from the highest that is used.
fn read_off(wiring: &Wiring<'_>, values: &[isize]) -> Rows {
    let of_end = &values[..wiring.ends.len()];
    let mut of_place = Vec::new();
    let mut highest = of_end.iter().copied().min().unwrap_or(isize::MAX);
    for (index, place) in wiring.places.iter().enumerate() {
        let top = values[Unknowns::of(wiring, index).top];
        highest = highest.min(top - place.loop_height() as isize);
        of_place.push(top);
    }
    let counted = |rows: &[isize]| rows.iter().map(|row| row.abs_diff(highest)).collect();
    Rows {
        of_place: counted(&of_place),
        of_end: counted(of_end),
    }
}
