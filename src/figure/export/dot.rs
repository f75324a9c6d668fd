//! Graphviz's DOT.

use super::Picture;
use crate::figure::{Graph, GraphNode, Trees};
use indexmap::IndexMap;

pub(super) fn write(picture: Picture<'_, '_>) -> String {
    let statements = match picture {
        Picture::Graph(graph) => graph_statements(graph),
        Picture::Trees(trees) => tree_statements(trees),
    };
    format!("digraph {{\n  {};\n}}\n", statements.join(";\n  "))
}

fn graph_statements(graph: &Graph<'_>) -> Vec<String> {
    let mut statements = vec![
        "rankdir=LR".to_owned(),
        r#"start [shape=none, label=""]"#.to_owned(),
    ];
    for from in 0..graph.len {
        let node = (graph.node)(from);
        statements.push(format!("n{from} [{}]", attributes(&node)));
        if node.is_start {
            statements.push(format!("start -> n{from}"));
        }

        // Parallel edges share an arrow.
        let mut labels: IndexMap<usize, Vec<String>> = IndexMap::new();
        for edge in (graph.edges)(from) {
            labels
                .entry(edge.to)
                .or_default()
                .push(escaped(&edge.label.text));
        }
        for (to, labels) in labels {
            statements.push(format!(
                r#"n{from} -> n{to} [label="{}"]"#,
                labels.join(", ")
            ));
        }
    }
    statements
}

fn attributes(node: &GraphNode) -> String {
    let name = escaped(&node.name.text);
    if !node.full.is_empty() {
        // \l ends a line that is set flush left.
        let items: String = node.full.iter().map(|line| escaped(line) + r"\l").collect();
        format!(r#"shape=box, label="{name}\n{items}""#)
    } else if node.is_accepting {
        format!(r#"shape=doublecircle, label="{name}""#)
    } else {
        format!(r#"shape=circle, label="{name}""#)
    }
}

fn tree_statements(trees: &Trees) -> Vec<String> {
    let settings = ["ordering=out", "node [shape=plaintext]", "edge [dir=none]"];
    let mut statements = settings.map(str::to_owned).to_vec();
    for (index, node) in trees.nodes.iter().enumerate() {
        let label = escaped(&node.label.to_string());
        statements.push(format!(r#"n{index} [label="{label}"]"#));
        for child in &node.children {
            statements.push(format!("n{index} -> n{child}"));
        }
    }
    statements
}

/// Graphviz also reads entities in a label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
