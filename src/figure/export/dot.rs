//! Graphviz's DOT.

use super::Picture;
use indexmap::IndexMap;

/// Graphviz also reads entities in a label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

pub(super) fn write(picture: Picture<'_, '_>) -> String {
    let mut lines = Vec::new();
    match picture {
        Picture::Graph(graph) => {
            lines.extend(["rankdir=LR", "start [shape=none, label=\"\"]"].map(str::to_owned));
            for from in 0..graph.len {
                let node = (graph.node)(from);
                let items: String = node.full.iter().map(|line| escaped(line) + "\\l").collect();
                let (shape, gap) = if !items.is_empty() {
                    ("box", "\\n")
                } else if node.is_accepting {
                    ("doublecircle", "")
                } else {
                    ("circle", "")
                };
                lines.push(format!(
                    "n{from} [shape={shape}, label=\"{}{gap}{items}\"]",
                    escaped(&node.name.text)
                ));
                lines.extend(node.is_start.then(|| format!("start -> n{from}")));
                let mut labels: IndexMap<usize, Vec<String>> = IndexMap::new();
                (graph.edges)(from).into_iter().for_each(|edge| {
                    labels
                        .entry(edge.to)
                        .or_default()
                        .push(escaped(&edge.label.text))
                });
                lines.extend(labels.into_iter().map(|(to, labels)| {
                    format!("n{from} -> n{to} [label=\"{}\"]", labels.join(", "))
                }));
            }
        }
        Picture::Trees(trees) => {
            lines.extend(
                ["ordering=out", "node [shape=plaintext]", "edge [dir=none]"].map(str::to_owned),
            );
            for (index, node) in trees.nodes.iter().enumerate() {
                lines.push(format!(
                    "n{index} [label=\"{}\"]",
                    escaped(&node.label.to_string())
                ));
                lines.extend(
                    node.children
                        .iter()
                        .map(|child| format!("n{index} -> n{child}")),
                );
            }
        }
    }
    format!(
        "digraph {{\n{}}}\n",
        lines
            .iter()
            .map(|line| format!("  {line};\n"))
            .collect::<String>()
    )
}
