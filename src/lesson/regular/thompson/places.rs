//! Where the states of Thompson's automaton stand, so that its diagram has the shape of the syntax tree.

use crate::figure::{GridPlace, Places};
use crate::theory::regular::thompson::Addition;
use crate::theory::regular::{Expression, Operation, Part};

/// The room that a part's piece takes: its columns, and its rows on either side of the row of its start and end.
#[derive(Clone, Copy)]
struct Extent {
    columns: usize,
    above: isize,
    below: isize,
}

/// There must be an addition for each part.
pub(super) fn places(expression: &Expression, additions: &[Addition]) -> Places {
    let extents = extents(expression);
    let state_count = additions.last().map_or(0, |last| last.state_count);
    let mut places = Places {
        nodes: vec![GridPlace::default(); state_count],
        ..Places::default()
    };

    // From the root down, each part tells its operands where they start.
    let mut starts = vec![GridPlace::default(); extents.len()];
    for (part, addition) in additions.iter().enumerate().rev() {
        let start = starts[part];
        let extent = extents[part];
        let shifted = |columns: usize, rows: isize| GridPlace {
            column: start.column + columns,
            row: start.row + rows,
        };
        places.nodes[addition.fragment.start.index()] = start;
        places.nodes[addition.fragment.end.index()] = shifted(extent.columns - 1, 0);

        match expression.operation(Part::new(part)) {
            Operation::Nothing | Operation::Epsilon | Operation::Symbol(_) => {}
            Operation::Concatenation(r, s) => {
                starts[r.index()] = start;
                starts[s.index()] = shifted(extents[r.index()].columns, 0);
            }
            Operation::Union(r, s) => {
                starts[r.index()] = shifted(1, -1 - extents[r.index()].below);
                starts[s.index()] = shifted(1, 1 + extents[s.index()].above);
            }
            Operation::Star(r) | Operation::Plus(r) | Operation::Optional(r) => {
                starts[r.index()] = shifted(1, 0);

                // The move that repeats the body goes over it, and the move that skips it goes under it.
                let body = additions[r.index()].fragment;
                let repeat = (body.end.index(), body.start.index());
                let skip = (
                    addition.fragment.start.index(),
                    addition.fragment.end.index(),
                );
                places.detours.insert(repeat, start.row - extent.above);
                places.detours.insert(skip, start.row + extent.below);
            }
        }
    }
    places
}

/// From the leaves up.
fn extents(expression: &Expression) -> Vec<Extent> {
    let mut extents: Vec<Extent> = Vec::new();
    for &operation in &expression.parts {
        let of = |part: Part| extents[part.index()];
        let around = |body: Part, over: isize, under: isize| Extent {
            columns: of(body).columns + 2,
            above: of(body).above + over,
            below: of(body).below + under,
        };
        let extent = match operation {
            Operation::Nothing | Operation::Epsilon | Operation::Symbol(_) => Extent {
                columns: 2,
                above: 0,
                below: 0,
            },
            Operation::Concatenation(r, s) => Extent {
                columns: of(r).columns + of(s).columns,
                above: of(r).above.max(of(s).above),
                below: of(r).below.max(of(s).below),
            },
            Operation::Union(r, s) => Extent {
                columns: of(r).columns.max(of(s).columns) + 2,
                above: of(r).above + of(r).below + 1,
                below: of(s).above + of(s).below + 1,
            },
            Operation::Star(r) => around(r, 1, 1),
            Operation::Plus(r) => around(r, 1, 0),
            Operation::Optional(r) => around(r, 0, 1),
        };
        extents.push(extent);
    }
    extents
}
