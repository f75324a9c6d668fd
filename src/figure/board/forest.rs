//! The levels of the trees above their leaves, one row for each: a node stands in the branch that joins its children.
//!
//! A dotted line stands for what is left out. Trees that grow upwards keep their roots, and a node spans its leaves in
//! place of the levels between. Trees that grow downwards keep their lowest levels, since that is where they grow.

use super::fitting::{dim, shortened};
use super::tape::Columns;
use super::{Board, Growth};
use crate::figure::canvas::Canvas;
use crate::figure::{Glyphs, Trees};
use crate::wording::Line;
use std::ops::Range;

/// A node that has a leaf in sight.
#[derive(Clone)]
struct Sighted {
    /// The columns of all its leaves.
    leaves: Range<usize>,
    /// Those in sight. A folded node has none.
    children: Vec<usize>,
    /// The levels between it and its leaves are left out.
    is_folded: bool,
    /// The number of levels under it.
    height: usize,
    /// The screen column in which the line from its parent comes down.
    stem: usize,
}

/// One character of a branch.
struct Sign {
    column: usize,
    shape: char,
}

struct Forest<'a> {
    trees: &'a Trees,
    columns: &'a Columns,
    glyphs: Glyphs,
    /// For each node of the trees.
    sighted: Vec<Option<Sighted>>,
    canvas: Canvas,
}

pub(super) fn draw(
    board: &Board,
    columns: &Columns,
    glyphs: Glyphs,
    most_rows: usize,
) -> Vec<Line> {
    let trees = &board.trees;
    let depths = trees.depths();
    let mut forest = Forest {
        trees,
        columns,
        glyphs,
        sighted: vec![None; trees.nodes.len()],
        canvas: Canvas::default(),
    };
    for (index, leaves) in leaf_columns(trees).into_iter().enumerate().rev() {
        let must_fold = board.growth == Growth::Upwards && depths[index] + 1 == most_rows;
        forest.sighted[index] = forest.sight(index, leaves, must_fold);
    }

    let roots = trees.roots.iter();
    let heights = roots.filter_map(|&root| Some(forest.sighted[root].as_ref()?.height));
    let tallest = heights.max().unwrap_or(0);
    let rows = tallest.max(board.least_levels).min(most_rows);

    // The leaves are in the row after the last. A node that is too high has no row.
    let hangs_from_root = board.growth == Growth::Downwards && tallest <= rows;
    let row_of = |index: usize, node: &Sighted| {
        if hangs_from_root && node.height > 0 {
            return Some(depths[index]);
        }
        rows.checked_sub(node.height)
    };

    let mut waiting = trees.roots.clone();
    while let Some(index) = waiting.pop() {
        let Some(node) = forest.sighted[index].clone() else {
            continue;
        };
        let row = row_of(index, &node);
        if let Some(row) = row
            && node.height > 0
        {
            forest.draw_node(index, &node, row);
        }
        for &child in &node.children {
            if let Some(below) = &forest.sighted[child]
                && let Some(child_row) = row_of(child, below)
            {
                match row {
                    Some(row) => forest.draw_stem(below.stem, row + 1..child_row, "│"),
                    None => forest.draw_stem(below.stem, 0..child_row, "┆"),
                }
            }
            waiting.push(child);
        }
    }

    let mut lines = forest.canvas.lines();
    lines.resize(rows, Line::default());
    lines
}

/// For each node, the columns of its leaves.
fn leaf_columns(trees: &Trees) -> Vec<Range<usize>> {
    let mut columns = vec![0..0; trees.nodes.len()];
    for (column, leaf) in trees.leaves().into_iter().enumerate() {
        columns[leaf] = column..column + 1;
    }
    for (index, node) in trees.nodes.iter().enumerate().rev() {
        if let (Some(&first), Some(&last)) = (node.children.first(), node.children.last()) {
            columns[index] = columns[first].start..columns[last].end;
        }
    }
    columns
}

impl Forest<'_> {
    fn in_sight(&self, leaves: &Range<usize>) -> Range<usize> {
        let shown = &self.columns.shown;
        leaves.start.max(shown.start)..leaves.end.min(shown.end)
    }

    /// Places a node whose children are placed. None if it has no leaf in sight.
    fn sight(&self, index: usize, leaves: Range<usize>, must_fold: bool) -> Option<Sighted> {
        let shown = self.in_sight(&leaves);
        if shown.is_empty() {
            return None;
        }
        let mut node = Sighted {
            leaves,
            children: Vec::new(),
            is_folded: false,
            height: 0,
            stem: (self.columns.middle(shown.start) + self.columns.middle(shown.end - 1)) / 2,
        };
        let mut stems = Vec::new();
        for &child in &self.trees.nodes[index].children {
            if let Some(below) = &self.sighted[child] {
                node.children.push(child);
                node.height = node.height.max(below.height + 1);
                stems.push(below.stem);
            }
        }

        if must_fold && node.height > 1 {
            node.children.clear();
            node.is_folded = true;
            node.height = 1;
        } else if !stems.is_empty() {
            // It stands over its middle child, or between the two middle ones if there is room.
            let left = stems[(stems.len() - 1) / 2];
            let right = stems[stems.len() / 2];
            let fits_between = right - left > self.trees.nodes[index].label.width() + 1;
            node.stem = if fits_between {
                (left + right) / 2
            } else {
                left
            };
        }
        Some(node)
    }

    /// Draws a node's label and its branch, which reaches the edge if it has children out of sight.
    fn draw_node(&mut self, index: usize, node: &Sighted, row: usize) {
        let shown = self.in_sight(&node.leaves);
        let mut band =
            self.columns.extent(shown.start).start..self.columns.extent(shown.end - 1).end;
        if node.leaves.start < shown.start {
            band.start = 0;
        }
        if node.leaves.end > shown.end {
            band.end = self.columns.width();
        }

        let label = shortened(
            self.trees.nodes[index].label.clone(),
            band.len(),
            self.glyphs,
        );
        let centred = node
            .stem
            .saturating_sub(label.width().saturating_sub(1) / 2);
        let start = centred.clamp(band.start, band.end - label.width());
        let end = start + label.width();
        self.canvas.put(start, row, label);

        let signs = if node.is_folded {
            // The dots reach past the label, so that they show even over a single leaf.
            let reach = band.start..band.end.max(end + 1).min(self.columns.width());
            reach
                .map(|column| Sign {
                    column, shape: '┄'
                })
                .collect()
        } else {
            self.branch(index, node, band)
        };
        let (before, mut after): (Vec<_>, Vec<_>) = signs
            .into_iter()
            .partition(|sign: &Sign| sign.column < start);
        after.retain(|sign| sign.column >= end);
        self.draw_signs(row, before);
        self.draw_signs(row, after);
    }

    /// The sign in each screen column of the branch over a node's children.
    fn branch(&self, index: usize, node: &Sighted, band: Range<usize>) -> Vec<Sign> {
        let children = node.children.iter();
        let stems: Vec<usize> = children
            .filter_map(|&child| Some(self.sighted[child].as_ref()?.stem))
            .collect();
        let (Some(&first), Some(&last)) = (stems.first(), stems.last()) else {
            return Vec::new();
        };
        let all_children = &self.trees.nodes[index].children;
        let goes_left = all_children.first() != node.children.first();
        let goes_right = all_children.last() != node.children.last();
        let start = if goes_left { band.start } else { first };
        let end = if goes_right { band.end } else { last + 1 };

        let mut signs = Vec::new();
        for column in start..end {
            let shape = if column < first || column > last {
                '┄'
            } else if column == first && !goes_left {
                '┌'
            } else if column == last && !goes_right {
                '┐'
            } else if stems.contains(&column) {
                '┬'
            } else {
                '─'
            };
            signs.push(Sign { column, shape });
        }
        signs
    }

    /// The signs are in neighbouring columns.
    fn draw_signs(&mut self, row: usize, signs: Vec<Sign>) {
        if let Some(first) = signs.first() {
            let text: String = signs.iter().map(|sign| sign.shape).collect();
            self.canvas.put(first.column, row, dim(text, self.glyphs));
        }
    }

    fn draw_stem(&mut self, column: usize, rows: Range<usize>, sign: &str) {
        for row in rows {
            self.canvas.put(column, row, dim(sign, self.glyphs));
        }
    }
}
