//! A scene as SVG.

use super::curves::{Curve, Outline, Point};
use super::scene::{Anchor, Scene, SceneShape};
use crate::figure::Glyphs;

const MARGIN: f64 = 10.0;

/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 3.2;

const ARROWHEAD: &str = r#"<marker id="head" markerUnits="userSpaceOnUse" markerWidth="6" markerHeight="5" refX="5.6" refY="2.5" orient="auto"><path d="M0,0 L6,2.5 L0,5 L1.3,2.5 z"/></marker>"#;

const STYLE: &str = r#"fill="none" stroke="black" stroke-width="0.7" font-family="'Times New Roman', Times, serif" font-size="10.5""#;

pub(super) fn write(scene: &Scene) -> String {
    let mut sheet = scene.bounds().inset(-MARGIN);
    // A multiple of 3 points is a whole number of pixels.
    sheet.half = Point::new((sheet.half.x / 3.0).ceil(), (sheet.half.y / 3.0).ceil()) * 3.0;
    let Point { x, y } = sheet.centre - sheet.half;
    let width = 2.0 * sheet.half.x;
    let height = 2.0 * sheet.half.y;

    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}pt" height="{height:.0}pt" viewBox="{x:.1} {y:.1} {width:.1} {height:.1}">"#
        ),
        format!("<defs>{ARROWHEAD}</defs>"),
        format!(r#"<rect {} fill="white"/>"#, extent(sheet)),
        format!("<g {STYLE}>"),
    ];
    lines.extend(scene.shapes.iter().map(element));
    lines.push("</g>\n</svg>\n".to_owned());
    lines.join("\n")
}

fn element(shape: &SceneShape) -> String {
    match shape {
        SceneShape::Frame(frame) => format!(
            r##"<rect {} rx="{:.1}" fill="#f2f6fc"/>"##,
            extent(*frame),
            frame.radius
        ),
        SceneShape::Line(curve) => format!(r#"<path d="{}"/>"#, path(curve)),
        SceneShape::Arrow(curve) => {
            format!(r#"<path d="{}" marker-end="url(#head)"/>"#, path(curve))
        }
        SceneShape::Text { at, text, anchor } => {
            let anchor = match anchor {
                Anchor::Middle => r#" text-anchor="middle""#,
                Anchor::Left => "",
            };
            format!(
                r#"<text x="{:.1}" y="{:.1}" fill="black" stroke="none"{anchor}>{}</text>"#,
                at.x,
                at.y + BASELINE,
                escaped(text)
            )
        }
    }
}

fn extent(outline: Outline) -> String {
    let corner = outline.centre - outline.half;
    let size = outline.half * 2.0;
    format!(
        r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}""#,
        corner.x, corner.y, size.x, size.y
    )
}

fn path(curve: &Curve) -> String {
    let pair = |point: &Point| format!("{:.1},{:.1}", point.x, point.y);
    let rest: Vec<String> = curve.stretches.iter().flatten().map(pair).collect();
    format!("M{} C{}", pair(&curve.start), rest.join(" "))
}

fn escaped(text: &str) -> String {
    Glyphs::Unicode
        .text(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
