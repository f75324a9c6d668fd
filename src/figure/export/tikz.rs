//! A scene as a TikZ picture that needs no library.

use super::curves::Point;
use super::scene::{Scene, SceneShape};
use super::tex::escaped;

/// TeX cannot measure much more than 16,000 points.
const LARGEST: f64 = 12_000.0;

pub(super) fn write(scene: &Scene) -> String {
    let (low, high) = scene.bounds();
    let scale = (LARGEST / (high.0 - low.0).max(high.1 - low.1)).min(1.0);
    let point = |(x, y): Point| format!("({:.1},{:.1})", (x - low.0) * scale, (y - low.1) * scale);
    let shape = |shape: &SceneShape| match shape {
        &SceneShape::Frame(centre, half, _) if half.0 == half.1 => {
            format!(
                "\\draw {} circle ({:.1}pt);\n",
                point(centre),
                half.0 * scale
            )
        }
        &SceneShape::Frame(centre, half, radius) => format!(
            "\\draw[rounded corners={:.1}pt] {} rectangle {};\n",
            radius * scale,
            point((centre.0 - half.0, centre.1 - half.1)),
            point((centre.0 + half.0, centre.1 + half.1))
        ),
        SceneShape::Curve { points, is_arrow } => {
            let stretches: String = points[1..]
                .chunks_exact(3)
                .map(|own| {
                    format!(
                        " .. controls {} and {} .. {}",
                        point(own[0]),
                        point(own[1]),
                        point(own[2])
                    )
                })
                .collect();
            format!(
                "\\draw{} {}{stretches};\n",
                if *is_arrow { "[->]" } else { "" },
                point(points[0])
            )
        }
        SceneShape::Text {
            at,
            text,
            is_centred,
        } => format!(
            "\\node{} at {} {{{}}};\n",
            if *is_centred { "" } else { "[anchor=west]" },
            point(*at),
            escaped(text)
        ),
    };
    format!(
        "\\begin{{tikzpicture}}[x=1pt, y=-1pt, >=stealth, every node/.style={{inner sep=0pt, scale={scale:.2}}}]\n{}\\end{{tikzpicture}}\n",
        scene.shapes.iter().map(shape).collect::<String>()
    )
}
