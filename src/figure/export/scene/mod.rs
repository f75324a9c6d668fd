//! A picture as shapes on a plane. SVG and TikZ only spell these.

mod arrows;
mod diagram;
mod labels;
mod plan;
mod spacing;
#[cfg(test)]
mod tests;

use super::curves::{Curve, Outline, Point, text_width};
use super::{Picture, TooLarge};
use crate::figure::diagram::Arrangement;
use crate::figure::{Trees, tree};
use plan::Flow;

pub(super) const MOST_NODES: usize = 80;

/// From one line of text to the next.
const LINE: f64 = 12.0;

/// The room for a picture on an A4 page with its heading.
const PAGE: Point = Point::new(483.0, 583.0);

/// Type of 10 points may shrink to 7.
const LEAST_SCALE: f64 = 0.7;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Middle,
    Left,
}

pub(super) enum SceneShape {
    Frame(Outline),
    Line(Curve),
    Arrow(Curve),
    Text {
        at: Point,
        text: String,
        anchor: Anchor,
    },
}

#[derive(Default)]
pub(super) struct Scene {
    pub shapes: Vec<SceneShape>,
}

impl Scene {
    /// A diagram runs from left to right.
    pub fn of(picture: Picture<'_, '_>) -> Result<Self, TooLarge> {
        match picture {
            Picture::Trees(trees) => Ok(Self::of_trees(trees)),
            Picture::Graph(graph) => {
                let arrangement = Arrangement::for_print(graph, MOST_NODES).ok_or(TooLarge)?;
                Ok(diagram::scene(&arrangement, Flow::Rightwards))
            }
        }
    }

    /// A diagram that would be too small to read across a page runs down it, if it is larger so.
    pub fn for_page(picture: Picture<'_, '_>) -> Result<Self, TooLarge> {
        let Picture::Graph(graph) = picture else {
            return Self::of(picture);
        };
        let arrangement = Arrangement::for_print(graph, MOST_NODES).ok_or(TooLarge)?;
        let across = diagram::scene(&arrangement, Flow::Rightwards);
        if across.scale_on_page() >= LEAST_SCALE {
            return Ok(across);
        }
        let down = diagram::scene(&arrangement, Flow::Downwards);
        if down.scale_on_page() > across.scale_on_page() {
            Ok(down)
        } else {
            Ok(across)
        }
    }

    /// The factor by which it just fills a page.
    fn scale_on_page(&self) -> f64 {
        let size = self.bounds().half * 2.0;
        (PAGE.x / size.x).min(PAGE.y / size.y)
    }

    pub fn bounds(&self) -> Outline {
        let mut low = Point::new(f64::MAX, f64::MAX);
        let mut high = Point::new(f64::MIN, f64::MIN);
        for point in self.shapes.iter().flat_map(SceneShape::extremes) {
            low = Point::new(low.x.min(point.x), low.y.min(point.y));
            high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
        if low.x > high.x {
            return Outline::dot(Point::default());
        }
        Outline::rectangle(low.toward(high, 0.5), (high - low) * 0.5)
    }

    fn write(&mut self, at: Point, text: &str, anchor: Anchor) {
        let text = text.to_owned();
        self.shapes.push(SceneShape::Text { at, text, anchor });
    }

    fn of_trees(trees: &Trees) -> Self {
        const CELL: f64 = 7.2;
        const LEVEL: f64 = 34.0;
        const CLEAR_OF_TEXT: Point = Point::new(0.0, 8.0);

        let widths = trees.nodes.iter().map(|node| node.label.width() + 1);
        let placed = tree::place(trees, &widths.collect::<Vec<_>>());
        let centre = |node: usize| {
            let x = placed.middles[node] as f64 * CELL;
            Point::new(x, placed.depths[node] as f64 * LEVEL)
        };

        let mut scene = Self::default();
        for (index, node) in trees.nodes.iter().enumerate() {
            scene.write(centre(index), &node.label.to_string(), Anchor::Middle);
            for &child in &node.children {
                let from = centre(index) + CLEAR_OF_TEXT;
                let branch = Curve::straight(from, centre(child) - CLEAR_OF_TEXT);
                scene.shapes.push(SceneShape::Line(branch));
            }
        }
        scene
    }
}

impl SceneShape {
    /// Points that reach as far as it does in each direction.
    fn extremes(&self) -> Vec<Point> {
        match self {
            Self::Frame(frame) => vec![frame.centre - frame.half, frame.centre + frame.half],
            Self::Line(curve) | Self::Arrow(curve) => curve.traced(),
            Self::Text { at, text, anchor } => {
                let half = Point::new(text_width(text), LINE) * 0.5;
                let centre = match anchor {
                    Anchor::Middle => *at,
                    Anchor::Left => *at + Point::new(half.x, 0.0),
                };
                vec![centre - half, centre + half]
            }
        }
    }
}
