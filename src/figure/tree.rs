//! Trees drawn top-down, and as an outline where that would be too wide.

use super::canvas::Canvas;
use super::shapes::TreeNode;
use super::{Glyphs, Trees};
use crate::wording::{Line, Tone, text};

const GAP_BETWEEN_SIBLINGS: usize = 2;
const GAP_BETWEEN_TREES: usize = 3;

/// How far an outline indents each level.
const INDENT: usize = 2;

impl Trees {
    /// Adds a node as the last child of its parent, or else as the last root, and gives its number.
    pub fn add(&mut self, label: impl Into<Line>, parent: Option<usize>) -> usize {
        let index = self.nodes.len();
        self.nodes.push(TreeNode {
            label: label.into(),
            children: Vec::new(),
        });
        match parent {
            Some(parent) => self.nodes[parent].children.push(index),
            None => self.roots.push(index),
        }
        index
    }

    /// For each node, how far it is from its root.
    pub fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            for &child in &node.children {
                depths[child] = depths[index] + 1;
            }
        }
        depths
    }

    /// From left to right.
    pub fn leaves(&self) -> Vec<usize> {
        let mut leaves = Vec::new();
        let mut waiting: Vec<usize> = self.roots.iter().rev().copied().collect();
        while let Some(index) = waiting.pop() {
            let children = &self.nodes[index].children;
            if children.is_empty() {
                leaves.push(index);
            }
            waiting.extend(children.iter().rev());
        }
        leaves
    }

    pub fn leaf_labels(&self) -> Vec<Line> {
        let leaves = self.leaves().into_iter();
        leaves.map(|leaf| self.nodes[leaf].label.clone()).collect()
    }
}

/// Where each node's middle is, and how deep it lies.
pub(crate) struct Placement {
    pub middles: Vec<usize>,
    pub depths: Vec<usize>,
    pub width: usize,
}

/// The columns that one subtree has to itself.
#[derive(Clone, Copy, Default)]
struct Band {
    start: usize,
    width: usize,
    /// Where the subtree's root stands, counted from the band's start.
    middle: usize,
}

/// Each subtree gets a band of its own, and a parent stands over the middle of its children.
pub(crate) fn place(trees: &Trees, label_widths: &[usize]) -> Placement {
    // From the leaves up, measure each band, and place it within its parent's.
    let mut bands = vec![Band::default(); trees.nodes.len()];
    for (index, node) in trees.nodes.iter().enumerate().rev() {
        let children_width = line_up(&mut bands, &node.children, GAP_BETWEEN_SIBLINGS);
        let stem = |child: usize| bands[child].start + bands[child].middle;
        let mut middle = 0;
        if let (Some(&first), Some(&last)) = (node.children.first(), node.children.last()) {
            middle = (stem(first) + stem(last)) / 2;
        }

        // A label that would stick out on the left pushes the children to the right.
        let label_width = label_widths[index].max(1);
        let shift = ((label_width - 1) / 2).saturating_sub(middle);
        for &child in &node.children {
            bands[child].start += shift;
        }
        middle += shift;
        bands[index].middle = middle;
        bands[index].width = (children_width + shift).max(middle + label_width / 2 + 1);
    }

    // From the roots down, count each start from the left edge of the figure.
    let width = line_up(&mut bands, &trees.roots, GAP_BETWEEN_TREES);
    for (index, node) in trees.nodes.iter().enumerate() {
        for &child in &node.children {
            bands[child].start += bands[index].start;
        }
    }
    Placement {
        middles: bands.iter().map(|band| band.start + band.middle).collect(),
        depths: trees.depths(),
        width,
    }
}

/// Puts the bands of these nodes side by side, and gives their width together.
fn line_up(bands: &mut [Band], nodes: &[usize], gap: usize) -> usize {
    let mut used = 0;
    for &node in nodes {
        bands[node].start = used;
        used += bands[node].width + gap;
    }
    used.saturating_sub(gap)
}

pub(crate) fn draw(trees: &Trees, glyphs: Glyphs, room: usize) -> Vec<Line> {
    let mut labels = Vec::with_capacity(trees.nodes.len());
    for node in &trees.nodes {
        labels.push(glyphs.line(node.label.clone()));
    }
    let widths: Vec<usize> = labels.iter().map(Line::width).collect();
    let placement = place(trees, &widths);

    let mut outline_width = 0;
    for (depth, width) in placement.depths.iter().zip(&widths) {
        outline_width = outline_width.max(INDENT * depth + width);
    }
    if placement.width > room && outline_width < placement.width {
        return outline(trees, &labels, glyphs);
    }

    // Each level has a row of labels and a row of branches.
    let mut canvas = Canvas::default();
    for (index, label) in labels.into_iter().enumerate() {
        let middle = placement.middles[index];
        let row = 2 * placement.depths[index];
        canvas.put(middle - widths[index].saturating_sub(1) / 2, row, label);

        let children = trees.nodes[index].children.iter();
        let stems: Vec<usize> = children.map(|&child| placement.middles[child]).collect();
        if let Some(&first) = stems.first() {
            let branch = Line::from(branch(middle, &stems)).toned(Tone::Dim);
            canvas.put(first, row + 1, glyphs.line(branch));
        }
    }
    canvas.lines()
}

/// The line that joins a parent's column to its children's.
fn branch(parent: usize, children: &[usize]) -> String {
    let &[first, .., last] = children else {
        return "│".to_owned();
    };
    let mut branch = String::from('┌');
    for column in first + 1..last {
        let goes_up = column == parent;
        let goes_down = children.binary_search(&column).is_ok();
        branch.push(match (goes_up, goes_down) {
            (true, true) => '┼',
            (true, false) => '┴',
            (false, true) => '┬',
            (false, false) => '─',
        });
    }
    branch.push('┐');
    branch
}

/// A node that waits for its line of an outline.
struct OutlineEntry {
    node: usize,
    before_label: String,
    /// What the lines of its descendants start with.
    before_children: String,
}

/// One line for each node, under its parent and further in.
fn outline(trees: &Trees, labels: &[Line], glyphs: Glyphs) -> Vec<Line> {
    let mut waiting = Vec::new();
    for &root in trees.roots.iter().rev() {
        waiting.push(OutlineEntry {
            node: root,
            before_label: String::new(),
            before_children: String::new(),
        });
    }

    let mut lines = Vec::new();
    while let Some(entry) = waiting.pop() {
        let stems = glyphs.line(Line::from(entry.before_label).toned(Tone::Dim));
        lines.push(text![stems, labels[entry.node].clone()]);

        let children = &trees.nodes[entry.node].children;
        for child in children.iter().rev() {
            let is_last = children.last() == Some(child);
            let joint = if is_last { "└ " } else { "├ " };
            let stem = if is_last { "  " } else { "│ " };
            waiting.push(OutlineEntry {
                node: *child,
                before_label: entry.before_children.clone() + joint,
                before_children: entry.before_children.clone() + stem,
            });
        }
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
