//! A scene as a TikZ picture that needs no library.

use super::curves::{Curve, Point};
use super::scene::{Anchor, Scene, SceneShape};
use super::tex::escaped;

/// TeX cannot measure much more than 16,000 points.
const LARGEST: f64 = 12_000.0;

pub(super) fn write(scene: &Scene) -> String {
    let bounds = scene.bounds();
    let pen = Pen {
        origin: bounds.centre - bounds.half,
        scale: (LARGEST / 2.0 / bounds.half.x.max(bounds.half.y)).min(1.0),
    };

    let mut lines = vec![format!(
        r"\begin{{tikzpicture}}[x=1pt, y=-1pt, >=stealth, every node/.style={{inner sep=0pt, scale={:.2}}}]",
        pen.scale
    )];
    // Control points lie outside their curves, and TikZ would leave room for them.
    lines.push(format!(
        r"\useasboundingbox (0,0) rectangle {};",
        pen.point(bounds.centre + bounds.half)
    ));
    lines.extend(scene.shapes.iter().map(|shape| pen.command(shape)));
    lines.push("\\end{tikzpicture}\n".to_owned());
    lines.join("\n")
}

struct Pen {
    origin: Point,
    scale: f64,
}

impl Pen {
    fn command(&self, shape: &SceneShape) -> String {
        match shape {
            SceneShape::Frame(frame) if frame.is_circle() => format!(
                r"\draw {} circle ({:.1}pt);",
                self.point(frame.centre),
                frame.radius * self.scale
            ),
            SceneShape::Frame(frame) => format!(
                r"\draw[rounded corners={:.1}pt] {} rectangle {};",
                frame.radius * self.scale,
                self.point(frame.centre - frame.half),
                self.point(frame.centre + frame.half)
            ),
            SceneShape::Line(curve) => format!(r"\draw {};", self.path(curve)),
            SceneShape::Arrow(curve) => format!(r"\draw[->] {};", self.path(curve)),
            SceneShape::Text { at, text, anchor } => {
                let options = match anchor {
                    Anchor::Middle => "",
                    Anchor::Left => "[anchor=west]",
                };
                format!(
                    r"\node{options} at {} {{{}}};",
                    self.point(*at),
                    escaped(text)
                )
            }
        }
    }

    fn path(&self, curve: &Curve) -> String {
        let mut path = self.point(curve.start);
        for stretch in &curve.stretches {
            let [first, second, end] = stretch.map(|point| self.point(point));
            path += &format!(" .. controls {first} and {second} .. {end}");
        }
        path
    }

    fn point(&self, point: Point) -> String {
        let Point { x, y } = (point - self.origin) * self.scale;
        format!("({x:.1},{y:.1})")
    }
}
