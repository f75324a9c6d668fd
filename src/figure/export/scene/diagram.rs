//! The scene of a state diagram.

use super::labels::{self, Label};
use super::plan::{Flow, PADDING, Plan};
use super::{Anchor, LINE, Scene, SceneShape, arrows};
use crate::figure::GraphNode;
use crate::figure::diagram::{Arrangement, Slot};
use crate::figure::export::curves::{Curve, Outline, Point};
use std::collections::BTreeSet;

const START_ARROW: f64 = 18.0;
/// An arrow keeps this far from a node that it passes.
const CLEAR_OF_NODES: f64 = 4.0;
const MOST_WIDENINGS: usize = 12;
const WIDENING: f64 = 1.2;

/// What a plan comes to, before it is turned.
pub(super) struct Draft {
    pub nodes: Vec<Outline>,
    pub curves: Vec<Curve>,
    pub labels: Vec<Label>,
}

pub(super) fn scene(arrangement: &Arrangement, flow: Flow) -> Scene {
    let draft = Draft::roomy(arrangement, flow);
    let mut scene = Scene::default();
    for (node, outline) in arrangement.nodes.iter().zip(draft.nodes) {
        if node.is_start {
            let tip = outline.centre - Point::new(outline.half.x, 0.0);
            let tail = tip - Point::new(START_ARROW, 0.0);
            let arrow = Curve::straight(flow.turned(tail), flow.turned(tip));
            scene.shapes.push(SceneShape::Arrow(arrow));
        }
        let frame = Outline {
            centre: flow.turned(outline.centre),
            half: flow.turned(outline.half),
            radius: outline.radius,
        };
        add_node(&mut scene, node, frame);
    }
    for (index, arc) in arrangement.arcs.iter().enumerate() {
        let curve = draft.curves[index].mapped(|point| flow.turned(point));
        scene.shapes.push(SceneShape::Arrow(curve));
        let at = flow.turned(draft.labels[index].outline.centre);
        scene.write(at, &arc.full, Anchor::Middle);
    }
    scene
}

fn add_node(scene: &mut Scene, node: &GraphNode, frame: Outline) {
    scene.shapes.push(SceneShape::Frame(frame));
    if node.is_accepting {
        scene.shapes.push(SceneShape::Frame(frame.inset(2.5)));
    }
    let mut y = frame.centre.y - node.full.len() as f64 * LINE / 2.0;
    scene.write(
        Point::new(frame.centre.x, y),
        &node.name.text,
        Anchor::Middle,
    );
    for line in &node.full {
        y += LINE;
        let left = frame.centre.x - frame.half.x + PADDING;
        scene.write(Point::new(left, y), line, Anchor::Left);
    }
}

impl Draft {
    /// Widens the gaps in which an arrow grazes a node or a label is crowded, until there are none.
    pub fn roomy(arrangement: &Arrangement, flow: Flow) -> Self {
        let mut plan = Plan::new(arrangement, flow);
        let mut draft = Self::of(&plan);
        for _ in 0..MOST_WIDENINGS {
            let tight = draft.tight_gaps(&plan);
            if tight.is_empty() {
                break;
            }
            for gap in tight {
                plan.gaps[gap] *= WIDENING;
            }
            draft = Self::of(&plan);
        }
        draft
    }

    fn of(plan: &Plan<'_>) -> Self {
        let arrangement = plan.arrangement;
        let outline = |node| plan.outline(Slot::Node(node));
        let nodes: Vec<Outline> = (0..arrangement.nodes.len()).map(outline).collect();
        let curves = arrows::curves(plan);
        let traces: Vec<Vec<Point>> = curves.iter().map(Curve::traced).collect();
        let arcs = arrangement.arcs.iter();
        let halves: Vec<Point> = arcs.map(|arc| plan.flow.half_of_label(&arc.full)).collect();
        Self {
            labels: labels::place(&traces, &halves, &nodes),
            nodes,
            curves,
        }
    }

    fn tight_gaps(&self, plan: &Plan<'_>) -> BTreeSet<usize> {
        let arrangement = plan.arrangement;
        let middles: Vec<f64> = (0..plan.gaps.len())
            .map(|column| plan.middle_of(column))
            .collect();
        let gap_at = |x: f64| {
            middles
                .partition_point(|&middle| middle < x)
                .saturating_sub(1)
        };

        let mut tight = BTreeSet::new();
        for (index, arc) in arrangement.arcs.iter().enumerate() {
            let label = &self.labels[index];
            if label.is_crowded {
                tight.insert(gap_at(label.outline.centre.x - label.outline.half.x));
                tight.insert(gap_at(label.outline.centre.x + label.outline.half.x));
            }
            for point in self.curves[index].traced() {
                let gap = gap_at(point.x);
                for &slot in arrangement.columns[gap..].iter().take(2).flatten() {
                    if let Slot::Node(node) = slot
                        && node != arc.from
                        && node != arc.to
                        && self.nodes[node].gap(Outline::dot(point)) < CLEAR_OF_NODES
                    {
                        tight.insert(gap);
                    }
                }
            }
        }
        tight
    }
}
