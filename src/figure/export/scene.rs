//! A picture as shapes on a plane, in points, with y downwards. SVG and TikZ only spell these.

use super::curves::{self, CHARACTER, Outline, Point, text_width};
use super::{Picture, TooLarge};
use crate::figure::diagram::{Arrangement, Slot};
use crate::figure::{Trees, tree};
use rustc_hash::FxHashMap;

pub(super) const MOST_NODES: usize = 80;
const LINE: f64 = 13.0;
const BEND: f64 = 14.0;

pub(super) enum SceneShape {
    /// A centre, half a width and height, and the radius of the corners.
    Frame(Point, Point, f64),
    /// A start, then two control points and an end for each stretch. An arrow has a head at its end.
    Curve { points: Vec<Point>, is_arrow: bool },
    Text {
        at: Point,
        text: String,
        is_centred: bool,
    },
}

#[derive(Default)]
pub(super) struct Scene {
    pub shapes: Vec<SceneShape>,
}

impl Scene {
    pub fn of(picture: Picture<'_, '_>) -> Result<Self, TooLarge> {
        let mut scene = Self::default();
        match picture {
            Picture::Trees(trees) => scene.add_trees(trees),
            Picture::Graph(graph) => scene.add_graph(
                &Some(Arrangement::of(graph, MOST_NODES))
                    .filter(|own| !own.is_partial)
                    .ok_or(TooLarge)?,
            ),
        }
        Ok(scene)
    }

    /// Its top left and bottom right corners.
    pub fn bounds(&self) -> (Point, Point) {
        let corners = self.shapes.iter().flat_map(|shape| match shape {
            SceneShape::Frame(centre, half, _) => {
                vec![
                    (centre.0 - half.0, centre.1 - half.1),
                    (centre.0 + half.0, centre.1 + half.1),
                ]
            }
            SceneShape::Curve { points, .. } => points.clone(),
            SceneShape::Text {
                at,
                text,
                is_centred,
            } => vec![
                (
                    at.0 - if *is_centred {
                        text_width(text) / 2.0
                    } else {
                        0.0
                    },
                    at.1 - LINE / 2.0,
                ),
                (
                    at.0 + text_width(text) / if *is_centred { 2.0 } else { 1.0 },
                    at.1 + LINE / 2.0,
                ),
            ],
        });
        corners.fold(
            ((f64::MAX, f64::MAX), (f64::MIN, f64::MIN)),
            |(low, high), (x, y)| ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))),
        )
    }

    fn text(&mut self, at: Point, text: &str, is_centred: bool) {
        self.shapes.push(SceneShape::Text {
            at,
            text: text.to_owned(),
            is_centred,
        });
    }

    fn straight(&mut self, from: Point, to: Point, is_arrow: bool) {
        self.shapes.push(SceneShape::Curve {
            points: curves::straight(from, to),
            is_arrow,
        });
    }

    fn add_trees(&mut self, trees: &Trees) {
        let placed = tree::place(
            trees,
            &trees
                .nodes
                .iter()
                .map(|node| node.label.width() + 1)
                .collect::<Vec<_>>(),
        );
        let at = |node: usize, lower: f64| {
            (
                placed.middles[node] as f64 * CHARACTER * 1.2,
                placed.depths[node] as f64 * 34.0 + lower,
            )
        };
        for (index, node) in trees.nodes.iter().enumerate() {
            self.text(at(index, 0.0), &node.label.to_string(), true);
            node.children
                .iter()
                .for_each(|&child| self.straight(at(index, 8.0), at(child, -8.0), false));
        }
    }

    fn add_graph(&mut self, own: &Arrangement) {
        let is_round = own.nodes.iter().all(|node| node.full.is_empty());
        let half = |slot: Slot| match slot {
            Slot::Node(node) if is_round => (
                (text_width(&own.nodes[node].name.text) / 2.0 + 8.0).max(14.0),
                14.0,
            ),
            Slot::Node(node) => (
                own.nodes[node]
                    .full
                    .iter()
                    .map(|line| text_width(line))
                    .fold(20.0, f64::max)
                    / 2.0
                    + 8.0,
                (own.nodes[node].full.len() + 1) as f64 * LINE / 2.0 + 5.0,
            ),
            Slot::Passing(..) => (0.0, 0.0),
        };
        let gap = own
            .arcs
            .iter()
            .map(|arc| text_width(&arc.full))
            .fold(0.0, f64::max)
            + if is_round { 46.0 } else { 80.0 };
        let (mut centres, mut widths, mut left) = (FxHashMap::default(), Vec::new(), 0.0);
        for column in &own.columns {
            let room = |slot: Slot| {
                2.0 * half(slot).1
                    + if matches!(slot, Slot::Node(_)) {
                        48.0
                    } else {
                        22.0
                    }
            };
            let (width, nodes) = (
                column.iter().map(|&slot| half(slot).0).fold(0.0, f64::max),
                column.iter().filter(|slot| matches!(slot, Slot::Node(_))),
            );
            // The nodes are centred on one axis, and arcs that pass go round them.
            let above: f64 = column
                .iter()
                .take_while(|slot| matches!(slot, Slot::Passing(..)))
                .map(|&slot| room(slot))
                .sum();
            let mut top = -above - nodes.map(|&slot| room(slot)).sum::<f64>() / 2.0;
            for &slot in column {
                centres.insert(slot, (left + width, top + room(slot) / 2.0));
                top += room(slot);
            }
            widths.push(width);
            left += 2.0 * width + gap;
        }
        for (index, node) in own.nodes.iter().enumerate() {
            let (centre, half) = (centres[&Slot::Node(index)], half(Slot::Node(index)));
            let rings = [0.0].into_iter().chain(node.is_accepting.then_some(2.5));
            self.shapes.extend(rings.map(|inset| {
                SceneShape::Frame(
                    centre,
                    (half.0 - inset, half.1 - inset),
                    if is_round { half.1 - inset } else { 4.0 },
                )
            }));
            let first = centre.1 - node.full.len() as f64 * LINE / 2.0;
            self.text((centre.0, first), &node.name.text, true);
            node.full.iter().enumerate().for_each(|(row, line)| {
                self.text(
                    (centre.0 - half.0 + 8.0, first + (row + 1) as f64 * LINE),
                    line,
                    false,
                )
            });
            if node.is_start {
                self.straight(
                    (centre.0 - half.0 - 22.0, centre.1),
                    (centre.0 - half.0, centre.1),
                    true,
                );
            }
        }
        let outline = |slot: Slot| Outline {
            centre: centres[&slot],
            half: half(slot),
            is_round,
        };
        let nodes: Vec<_> = (0..own.nodes.len())
            .map(|node| outline(Slot::Node(node)))
            .collect();
        let mut arcs = Vec::new();
        for (arc, route) in own.arcs.iter().zip(&own.routes) {
            let (from, to) = (route[0], route[route.len() - 1]);
            let (start, end) = (outline(from), outline(to));
            let curve = if from == to {
                curves::looping(start)
            } else if own.column(from) == own.column(to) {
                let rows = own.rank(from).abs_diff(own.rank(to)) as f64;
                curves::bent(
                    start,
                    end,
                    (widths[own.column(from)] + BEND) * (0.6 + 0.5 * rows),
                )
            } else {
                let has_twin = own
                    .arcs
                    .iter()
                    .any(|other| other.from == arc.to && other.to == arc.from);
                let direct = curves::bent(start, end, if has_twin { BEND } else { 0.0 });
                let others = (0..nodes.len())
                    .filter(|&node| node != arc.from && node != arc.to)
                    .map(|node| nodes[node]);
                let way = (end.centre.0 - start.centre.0).signum();
                let across = |slot: &Slot| {
                    [-way, way].map(|side| {
                        (
                            centres[slot].0 + side * widths[own.column(*slot)],
                            centres[slot].1,
                        )
                    })
                };
                let through: Vec<_> = route[1..route.len() - 1].iter().flat_map(across).collect();
                if through.is_empty() && !curves::grazes(&direct, others) {
                    direct
                } else {
                    curves::winding(start, &through, end)
                }
            };
            arcs.push((curve, arc.full.as_str()));
        }
        let places = curves::label_places(&arcs, &nodes);
        for ((points, label), place) in arcs.into_iter().zip(places) {
            self.text(place, label, true);
            self.shapes.push(SceneShape::Curve {
                points,
                is_arrow: true,
            });
        }
    }
}
