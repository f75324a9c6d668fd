//! A state diagram in character cells.
//!
//! Every arc has a row of its own on each box that it touches, and a track of its own between two columns. So lines
//! never join, and where two meet they cross straight over. Accepting states have a double frame.

use super::{Arrangement, Slot};
use crate::figure::canvas::Canvas;
use crate::figure::{Glyphs, Graph};
use crate::wording::{Line, Span, Tone};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const MOST_NODES: usize = 36;
const MARGIN: usize = 2;

pub(crate) struct Drawing {
    pub lines: Vec<Line>,
    /// The row and column of the node in focus.
    pub focus: (usize, usize),
}

/// The stretch of an arc between two neighbouring columns, or within one.
struct Hop {
    arc: usize,
    /// The first is in the left column; so is the second if the arc stays in one.
    ends: [Slot; 2],
    stays: bool,
    rows: [usize; 2],
}

#[derive(Clone, Copy, Default)]
struct Frame {
    top: usize,
    height: usize,
}

struct Plan<'a> {
    own: &'a Arrangement,
    glyphs: Glyphs,
    frames: FxHashMap<Slot, Frame>,
    /// By the column on their left. Those that bend are in the order of their tracks.
    hops: Vec<Vec<Hop>>,
    canvas: Canvas,
    /// Each cell's ways out: left, right, up and down as bits.
    wires: BTreeMap<(usize, usize), (usize, Tone)>,
}

pub(crate) fn draw(graph: &Graph<'_>, glyphs: Glyphs) -> Drawing {
    let own = Arrangement::of(graph, MOST_NODES);
    let mut plan = Plan {
        own: &own,
        glyphs,
        frames: FxHashMap::default(),
        hops: own.columns.iter().map(|_| Vec::new()).collect(),
        canvas: Canvas::default(),
        wires: BTreeMap::new(),
    };
    for (arc, route) in own
        .routes
        .iter()
        .enumerate()
        .filter(|(_, route)| route[0] != route[1])
    {
        for hop in route.windows(2) {
            let ends = if own.column(hop[0]) <= own.column(hop[1]) {
                [hop[0], hop[1]]
            } else {
                [hop[1], hop[0]]
            };
            plan.hops[own.column(ends[0])].push(Hop {
                arc,
                ends,
                stays: own.column(hop[0]) == own.column(hop[1]),
                rows: [0; 2],
            });
        }
    }
    // Moving a column down ends any deadlock between two hops, since at last no two share a row.
    (0..own.columns.len()).for_each(|column| _ = (0..).find(|&drop| plan.place(column, drop)));
    let (mut left, mut focus) = (MARGIN, (0, 0));
    for column in 0..own.columns.len() {
        if own.column_of[own.focus] == column {
            focus = (plan.frames[&Slot::Node(own.focus)].top + 1, left);
        }
        left = plan.paint(column, left);
    }
    for ((row, column), (ways, tone)) in std::mem::take(&mut plan.wires) {
        plan.put(
            column,
            row,
            Span::new("────│┘└┴│┐┌┬│┤├┼".chars().nth(ways).unwrap_or('┼'), tone),
        );
    }
    let mut lines = plan.canvas.lines();
    lines.extend(
        own.is_partial
            .then(|| Line::from(format!("Around one of {} states.", graph.len)).toned(Tone::Dim)),
    );
    Drawing { lines, focus }
}

impl Plan<'_> {
    fn width(&self, text: &str) -> usize {
        self.glyphs.line(text.into()).width()
    }

    fn put(&mut self, column: usize, row: usize, text: impl Into<Line>) {
        self.canvas.put(column, row, self.glyphs.line(text.into()));
    }

    fn looping(&self, node: usize) -> Option<usize> {
        self.own
            .arcs
            .iter()
            .position(|arc| arc.from == node && arc.to == node)
    }

    /// Gives rows to a column's places and to the hops that touch them. False if the tracks to its left cannot be ordered.
    fn place(&mut self, column: usize, drop: usize) -> bool {
        let (own, mut free) = (self.own, drop);
        let (before, after) = self.hops.split_at_mut(column);
        for &slot in &own.columns[column] {
            let mut incoming: Vec<_> = before
                .last_mut()
                .into_iter()
                .flatten()
                .filter(|hop| hop.ends[1] == slot && !hop.stays)
                .collect();
            incoming.sort_by_key(|hop| hop.rows[0]);
            let mut outgoing: Vec<_> = after[0]
                .iter_mut()
                .filter_map(|hop| Some((hop.ends.iter().position(|&end| end == slot)?, hop)))
                .collect();
            outgoing.sort_by_key(|(end, hop)| {
                if hop.stays {
                    (
                        2 * usize::from(own.rank(hop.ends[1 - end]) > own.rank(slot)),
                        0,
                    )
                } else {
                    (1, own.rank(hop.ends[1]))
                }
            });
            let (border, above, inner) = match slot {
                Slot::Node(node) => (
                    1,
                    usize::from(
                        own.arcs
                            .iter()
                            .any(|arc| arc.from == node && arc.to == node),
                    ) * 2,
                    (1 + own.nodes[node].full.len())
                        .max(incoming.len() + usize::from(own.nodes[node].is_start))
                        .max(outgoing.len()),
                ),
                Slot::Passing(..) => (0, 0, 1),
            };
            let first_port =
                border + usize::from(matches!(slot, Slot::Node(node) if own.nodes[node].is_start));
            let top = incoming
                .first()
                .map_or(0, |hop| hop.rows[0].saturating_sub(first_port))
                .max(free + above);
            incoming
                .into_iter()
                .enumerate()
                .for_each(|(port, hop)| hop.rows[1] = top + first_port + port);
            outgoing
                .into_iter()
                .enumerate()
                .for_each(|(port, (end, hop))| hop.rows[end] = top + border + port);
            self.frames.insert(
                slot,
                Frame {
                    top,
                    height: inner + 2 * border,
                },
            );
            free = top + inner + 2 * border;
        }
        column
            .checked_sub(1)
            .is_none_or(|left| order_tracks(&mut self.hops[left]))
    }

    fn wire(&mut self, from: (usize, usize), to: (usize, usize), tone: Tone) {
        let (low, high) = (from.min(to), from.max(to));
        let (backward, forward) = if low.0 == high.0 { (1, 2) } else { (4, 8) };
        for cell in
            (low.0..=high.0).flat_map(|row| (low.1..=high.1).map(move |column| (row, column)))
        {
            let own = self.wires.entry(cell).or_insert((0, tone));
            own.0 |= if cell > low { backward } else { 0 } | if cell < high { forward } else { 0 };
        }
    }

    /// Writes over a wire.
    fn overwrite(&mut self, column: usize, row: usize, text: Line) {
        (column..column + self.width(&text.to_string()))
            .for_each(|column| _ = self.wires.remove(&(row, column)));
        self.put(column, row, text);
    }

    fn tone(&self, arc: usize) -> Option<Tone> {
        let label = &self.own.arcs[arc].label;
        (!label.is_empty()).then(|| {
            label
                .0
                .iter()
                .map(|span| span.tone)
                .find(|tone| matches!(tone, Tone::New | Tone::Cause))
                .map_or(Tone::Plain, |_| Tone::New)
        })
    }

    /// Paints a column and the hops to its right, and gives the left edge of the next.
    fn paint(&mut self, column: usize, left: usize) -> usize {
        let own = self.own;
        let nodes = || {
            own.columns[column].iter().filter_map(|&slot| {
                if let Slot::Node(node) = slot {
                    Some(node)
                } else {
                    None
                }
            })
        };
        let needs = |node: usize| {
            own.nodes[node]
                .full
                .iter()
                .chain([&own.nodes[node].name.text])
                .chain(self.looping(node).map(|arc| &own.arcs[arc].full))
                .map(|text| self.width(text))
                .max()
                .unwrap_or(0)
        };
        let right = left + nodes().map(needs).max().unwrap_or(0) + 4;
        let hops = std::mem::take(&mut self.hops[column]);
        let room = |end: usize| {
            hops.iter()
                .filter(|hop| own.routes[hop.arc][0] == hop.ends[end] && !(hop.stays && end == 1))
                .map(|hop| self.width(&own.arcs[hop.arc].full) + 1)
                .max()
                .unwrap_or(0)
        };
        let first_track = right + 1 + room(0);
        let bends = hops.iter().filter(|hop| hop.rows[0] != hop.rows[1]).count();
        let next = first_track + bends + room(1) + 1 + usize::from(bends > 0 || room(1) > 0);
        for &slot in &own.columns[column] {
            match slot {
                Slot::Node(node) if own.nodes[node].is_shown => self.paint_node(node, left, right),
                Slot::Passing(arc, _) => self.tone(arc).into_iter().for_each(|tone| {
                    self.wire(
                        (self.frames[&slot].top, left - 1),
                        (self.frames[&slot].top, right),
                        tone,
                    )
                }),
                Slot::Node(_) => {}
            }
        }
        let mut tracks = first_track..;
        for hop in &hops {
            let track = if hop.rows[0] == hop.rows[1] {
                first_track
            } else {
                tracks.next().unwrap_or(0)
            };
            let Some(tone) = self.tone(hop.arc) else {
                continue;
            };
            let ends = [
                (hop.rows[0], right),
                (hop.rows[1], if hop.stays { right } else { next - 1 }),
            ];
            [
                (ends[0], (hop.rows[0], track)),
                ((hop.rows[0], track), (hop.rows[1], track)),
                ((hop.rows[1], track), ends[1]),
            ]
            .into_iter()
            .for_each(|(from, to)| self.wire(from, to, tone));
            for (end, (row, at)) in hop.ends.into_iter().zip(ends) {
                let arc = &own.arcs[hop.arc];
                if end == Slot::Node(arc.to) {
                    self.overwrite(
                        at,
                        row,
                        Span::new(if at == right { "◀" } else { "▶" }, tone).into(),
                    );
                } else if end == Slot::Node(arc.from) {
                    self.overwrite(
                        if at == right {
                            at + 1
                        } else {
                            at - self.width(&arc.full)
                        },
                        row,
                        arc.label.clone(),
                    );
                }
            }
        }
        next
    }

    fn paint_node(&mut self, index: usize, left: usize, right: usize) {
        let (node, Frame { top, height }) =
            (&self.own.nodes[index], self.frames[&Slot::Node(index)]);
        let [
            north_west,
            north_east,
            south_west,
            south_east,
            level,
            upright,
        ] = if node.is_accepting {
            ["╔", "╗", "╚", "╝", "═", "║"]
        } else {
            ["╭", "╮", "╰", "╯", "─", "│"]
        };
        let edge = |text: String| Span::new(text, node.name.tone);
        let rule = level.repeat(right - left - 2);
        self.put(left, top, edge(format!("{north_west}{rule}{north_east}")));
        self.put(
            left,
            top + height - 1,
            edge(format!("{south_west}{rule}{south_east}")),
        );
        (top + 1..top + height - 1).for_each(|row| {
            [left, right - 1]
                .into_iter()
                .for_each(|column| self.put(column, row, edge(upright.to_owned())))
        });
        [node.name.clone().into()]
            .into_iter()
            .chain(node.lines.iter().cloned())
            .enumerate()
            .for_each(|(row, line): (_, Line)| self.put(left + 2, top + 1 + row, line));
        if node.is_start {
            self.put(left - MARGIN, top + 1, edge("─▶".to_owned()));
        }
        if let Some((arc, tone)) = self
            .looping(index)
            .and_then(|arc| Some((arc, self.tone(arc)?)))
        {
            let (from, to) = (left + 1, right - 2);
            [
                ((top - 1, from), (top - 2, from)),
                ((top - 2, from), (top - 2, to)),
                ((top - 2, to), (top - 1, to)),
            ]
            .into_iter()
            .for_each(|(from, to)| self.wire(from, to, tone));
            self.overwrite(to, top - 1, Span::new("▼", tone).into());
            self.overwrite(from + 1, top - 2, self.own.arcs[arc].label.clone());
        }
    }
}

/// A hop that leaves on a row must turn before another arrives on that row.
fn order_tracks(hops: &mut [Hop]) -> bool {
    for placed in 0..hops.len() {
        let rest = &hops[placed..];
        let must_wait = |index: usize| {
            !rest[index].stays
                && rest.iter().enumerate().any(|(other, hop)| {
                    other != index
                        && hop.rows[..1 + usize::from(hop.stays)].contains(&rest[index].rows[1])
                })
        };
        // Among hops that go down, the lowest turns first, and among those that go up the highest: then they do not cross.
        let rank = |&index: &usize| {
            if rest[index].rows[1] > rest[index].rows[0] {
                (1, usize::MAX - rest[index].rows[0])
            } else {
                (0, rest[index].rows[0])
            }
        };
        let Some(next) = (0..rest.len())
            .filter(|&index| !must_wait(index))
            .min_by_key(rank)
        else {
            return false;
        };
        hops.swap(placed, placed + next);
    }
    true
}
