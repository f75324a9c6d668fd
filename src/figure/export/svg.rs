//! A scene as SVG.

use super::scene::{Scene, SceneShape};

fn escaped(text: &str) -> String {
    crate::figure::Glyphs::Unicode
        .text(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub(super) fn write(scene: &Scene) -> String {
    const MARGIN: f64 = 10.0;
    let (low, high) = scene.bounds();
    let (width, height) = (high.0 - low.0 + 2.0 * MARGIN, high.1 - low.1 + 2.0 * MARGIN);
    let shape = |shape: &SceneShape| match shape {
        SceneShape::Frame(centre, half, radius) => format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"{radius:.1}\"/>\n",
            centre.0 - half.0,
            centre.1 - half.1,
            2.0 * half.0,
            2.0 * half.1
        ),
        SceneShape::Curve { points, is_arrow } => {
            let points: Vec<_> = points
                .iter()
                .map(|(x, y)| format!("{x:.1},{y:.1}"))
                .collect();
            format!(
                "<path d=\"M{} C{}\"{}/>\n",
                points[0],
                points[1..].join(" "),
                if *is_arrow {
                    " marker-end=\"url(#head)\""
                } else {
                    ""
                }
            )
        }
        SceneShape::Text {
            at,
            text,
            is_centred,
        } => format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" fill=\"black\" stroke=\"none\"{}>{}</text>\n",
            at.0,
            at.1 + 3.5,
            if *is_centred {
                " text-anchor=\"middle\""
            } else {
                ""
            },
            escaped(text)
        ),
    };
    let (x, y) = (low.0 - MARGIN, low.1 - MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}pt\" height=\"{height:.0}pt\" viewBox=\"{x:.1} {y:.1} {width:.1} {height:.1}\">\n\
         <defs><marker id=\"head\" markerUnits=\"userSpaceOnUse\" markerWidth=\"7\" markerHeight=\"6\" refX=\"7\" refY=\"3\" orient=\"auto\"><path d=\"M0,0 L7,3 L0,6 L1.5,3 z\"/></marker></defs>\n\
         <rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" fill=\"white\"/>\n\
         <g fill=\"none\" stroke=\"black\" stroke-width=\"0.7\" font-family=\"serif\" font-size=\"10.5\">\n{}</g>\n</svg>\n",
        scene.shapes.iter().map(shape).collect::<String>()
    )
}
