//! Trees drawn top-down, and as an outline where that would be too wide.

use super::canvas::Canvas;
use super::{Glyphs, Trees};
use crate::wording::{Line, Tone, text};

const GAP: usize = 2;

/// Where each node's middle is, and how deep it lies.
pub(crate) struct Placement {
    pub middles: Vec<usize>,
    pub depths: Vec<usize>,
    pub width: usize,
}

/// Each subtree gets a band of its own, and a parent stands over the middle of its children.
pub(crate) fn place(trees: &Trees, label_widths: &[usize]) -> Placement {
    let count = trees.nodes.len();
    let (mut bands, mut middles, mut offsets) = (vec![0; count], vec![0; count], vec![0; count]);
    for (index, node) in trees.nodes.iter().enumerate().rev() {
        let mut used = 0;
        for &child in &node.children {
            offsets[child] = used;
            used += bands[child] + GAP;
        }
        let at = |child: Option<&usize>| child.map_or(0, |&child| offsets[child] + middles[child]);
        let (middle, label) = (
            (at(node.children.first()) + at(node.children.last())) / 2,
            label_widths[index].max(1),
        );
        let shift = ((label - 1) / 2).saturating_sub(middle);
        node.children
            .iter()
            .for_each(|&child| offsets[child] += shift);
        middles[index] = middle + shift;
        bands[index] = (used.saturating_sub(GAP) + shift).max(middles[index] + label / 2 + 1);
    }
    let (mut width, mut depths) = (0, vec![0; count]);
    for &root in &trees.roots {
        offsets[root] = width;
        width += bands[root] + GAP + 1;
    }
    for (index, node) in trees.nodes.iter().enumerate() {
        middles[index] += offsets[index];
        for &child in &node.children {
            offsets[child] += offsets[index];
            depths[child] = depths[index] + 1;
        }
    }
    Placement {
        middles,
        depths,
        width: width.saturating_sub(GAP + 1),
    }
}

pub(crate) fn draw(trees: &Trees, glyphs: Glyphs, room: usize) -> Vec<Line> {
    let labels: Vec<_> = trees
        .nodes
        .iter()
        .map(|node| glyphs.line(node.label.clone()))
        .collect();
    let widths: Vec<_> = labels.iter().map(Line::width).collect();
    let Placement {
        middles,
        depths,
        width,
    } = place(trees, &widths);
    let outline_width = depths
        .iter()
        .zip(&widths)
        .map(|(depth, width)| 2 * depth + width)
        .max()
        .unwrap_or(0);
    if width > room && outline_width < width {
        return outline(trees, labels, glyphs);
    }
    let mut canvas = Canvas::default();
    for ((index, node), label) in trees.nodes.iter().enumerate().zip(labels) {
        canvas.put(
            middles[index] - (widths[index].max(1) - 1) / 2,
            2 * depths[index],
            label,
        );
        let stems: Vec<_> = node.children.iter().map(|&child| middles[child]).collect();
        let (Some(&first), Some(&last)) = (stems.first(), stems.last()) else {
            continue;
        };
        let joint = |column: usize| match (
            column == middles[index],
            stems.binary_search(&column).is_ok(),
        ) {
            _ if first == last => '│',
            _ if column == first => '┌',
            _ if column == last => '┐',
            (true, true) => '┼',
            (true, false) => '┴',
            (false, true) => '┬',
            (false, false) => '─',
        };
        let branches = Line::from((first..=last).map(joint).collect::<String>()).toned(Tone::Dim);
        canvas.put(first, 2 * depths[index] + 1, glyphs.line(branches));
    }
    canvas.lines()
}

fn outline(trees: &Trees, labels: Vec<Line>, glyphs: Glyphs) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut open: Vec<_> = trees
        .roots
        .iter()
        .rev()
        .map(|&root| (root, String::new(), ""))
        .collect();
    while let Some((index, stem, joint)) = open.pop() {
        lines.push(
            glyphs
                .line(text![&stem, joint].toned(Tone::Dim))
                .and(labels[index].clone()),
        );
        let below = stem + &joint.replace('├', "│").replace('└', " ");
        let children = trees.nodes[index].children.iter().rev().enumerate();
        open.extend(children.map(|(from_last, &child)| {
            (
                child,
                below.clone(),
                if from_last == 0 { "└ " } else { "├ " },
            )
        }));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(room: usize) -> String {
        let children = |&name: &&str| match name {
            "S" => vec!["語", "A", "long"],
            "A" => vec!["ε"],
            _ => vec![],
        };
        let trees = Trees::grow(["S"], |name| ((*name).into(), children(name)));
        draw(&trees, Glyphs::Unicode, room)
            .iter()
            .map(|line| format!("{line}\n"))
            .collect()
    }

    #[test]
    fn wide_characters_line_up() {
        assert_eq!(drawn(40), "    S\n┌───┼───┐\n語  A  long\n    │\n    ε\n");
    }

    #[test]
    fn a_tree_too_wide_becomes_an_outline() {
        assert_eq!(drawn(8), "S\n├ 語\n├ A\n│ └ ε\n└ long\n");
    }
}
