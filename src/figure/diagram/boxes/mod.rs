//! A state diagram in character cells, fitted to its room.
//!
//! ```text
//!    ┌b┐      ┌a┐
//!    │ ▼      │ ▼
//! ─▶( p )─a─▶( q )─b─▶(( r ))
//!              ▲───a─────┘
//! ```
//!
//! Lines never join, and where two meet they cross straight over. The work goes in stages: `wiring` cuts the arcs into
//! hops and gives each end its port, `rows` and `tracks` say where everything runs, `plan` adds the widths, and `paint`
//! writes the characters. Only the last stage knows what a construction has reached, so states keep their places.

mod constraints;
mod neighbourhood;
mod paint;
mod plan;
mod ports;
mod rows;
mod shape;
#[cfg(test)]
mod tests;
mod tracks;
mod wires;
mod wiring;

use super::Arrangement;
use crate::figure::{Easel, Graph, Room};
use crate::wording::Line;
use neighbourhood::Neighbourhood;
use plan::Plan;
use shape::{Detail, Extent};
use wiring::Wiring;

/// Nobody can follow the edges of more states than this on a screen.
const MOST_STATES: usize = 40;

/// How many neighbours are tried, one number after the other.
const NEIGHBOURS: [usize; 5] = [12, 8, 5, 3, FEWEST_NEIGHBOURS];
const FEWEST_NEIGHBOURS: usize = 1;

/// The whole automaton if it fits, in as much detail as fits. Otherwise the current states with their neighbours.
pub(crate) fn draw(graph: &Graph<'_>, easel: Easel<'_>) -> Vec<Line> {
    if graph.len == 0 {
        return Vec::new();
    }

    let mut whole = None;
    if graph.len <= MOST_STATES {
        whole = Some(Arrangement::of(graph, MOST_STATES)).filter(|whole| !whole.is_partial);
    }
    let current = match &whole {
        Some(whole) => neighbourhood::current_among_all(whole, easel.named),
        None => neighbourhood::current_near_focus(graph, easel.named),
    };
    if let Some(whole) = &whole
        && let Some(lines) = fitted(whole, Extent::Whole, &current, easel)
    {
        return lines;
    }
    draw_neighbourhood(graph, &Neighbourhood::of(graph, current), easel)
}

fn draw_neighbourhood(graph: &Graph<'_>, around: &Neighbourhood, easel: Easel<'_>) -> Vec<Line> {
    let current: Vec<usize> = (0..around.current.len()).collect();
    let star = around.star(graph);
    let mut last_tried = Vec::new();
    for most in NEIGHBOURS {
        let states = around.states(most);
        if states == last_tried {
            continue;
        }
        let note = around.note(graph, most, easel);
        let room = Room {
            width: easel.room.width,
            height: easel.room.height.saturating_sub(note.len()),
        };
        let part = Arrangement::of_nodes(&star, &states);
        if let Some(mut lines) = fitted(
            &part,
            Extent::Neighbourhood,
            &current,
            Easel { room, ..easel },
        ) {
            lines.extend(note);
            return lines;
        }
        last_tried = states;
    }

    // The smallest drawing that still says something is never cut, even if it is larger than the room.
    let part = Arrangement::of_nodes(&star, &last_tried);
    let wiring = Wiring::of(&part, Detail::CurrentKernels, &current, easel.glyphs);
    let mut lines = paint::paint(&Plan::of(wiring));
    lines.extend(around.note(graph, FEWEST_NEIGHBOURS, easel));
    lines
}

/// The most detailed drawing of all these nodes that fits the room.
fn fitted(
    arrangement: &Arrangement,
    extent: Extent,
    current: &[usize],
    easel: Easel<'_>,
) -> Option<Vec<Line>> {
    for &detail in Detail::choices(&arrangement.nodes, extent) {
        let wiring = Wiring::of(arrangement, detail, current, easel.glyphs);
        if !easel.room.holds(wiring.least_size()) {
            continue;
        }
        let plan = Plan::of(wiring);
        if easel.room.holds(plan.size) {
            return Some(paint::paint(&plan));
        }
    }
    None
}
