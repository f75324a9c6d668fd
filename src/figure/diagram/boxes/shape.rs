//! What a state looks like: an oval around its name, or a box of items.

use crate::figure::{Glyphs, GraphNode};

/// How much a drawing says about its states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    Items,
    Kernels,
    /// The current states have their items, and the others only their names.
    CurrentItems,
    CurrentKernels,
    Names,
    /// `(q)` in place of `( q )`.
    TightNames,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Whole,
    Neighbourhood,
}

impl Detail {
    /// From the most detailed to the least.
    pub fn choices(nodes: &[GraphNode], extent: Extent) -> &'static [Self] {
        if nodes.iter().all(|node| node.full.is_empty()) {
            &[Self::Names, Self::TightNames]
        } else if extent == Extent::Whole {
            &[Self::Items, Self::Kernels, Self::CurrentItems]
        } else {
            &[
                Self::Items,
                Self::Kernels,
                Self::CurrentItems,
                Self::CurrentKernels,
            ]
        }
    }

    /// How many of its lines a state shows.
    pub fn of_current_state(self, node: &GraphNode) -> usize {
        match self {
            Self::Items | Self::CurrentItems => node.full.len(),
            Self::Kernels | Self::CurrentKernels => node.kernel_lines.min(node.full.len()),
            Self::Names | Self::TightNames => 0,
        }
    }

    pub fn of_other_state(self, node: &GraphNode) -> usize {
        match self {
            Self::Items | Self::Kernels => self.of_current_state(node),
            Self::CurrentItems | Self::CurrentKernels | Self::Names | Self::TightNames => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// One row high. A wire meets it at the side, from above or from below.
    Oval,
    /// Its name stands in its upper edge, and wires meet it at the sides.
    Box { items: usize },
    /// No state, but an arc on its way through the column.
    Passing,
}

/// A box's corner, a space and its name; after the name, a space and the other corner.
pub(super) const AROUND_TEXT: usize = 4;

pub(super) fn oval_width(node: &GraphNode, detail: Detail, glyphs: Glyphs) -> usize {
    let brackets = if node.is_accepting { 4 } else { 2 };
    let spaces = match detail {
        Detail::Items | Detail::Kernels | Detail::CurrentItems | Detail::Names => 2,
        Detail::CurrentKernels | Detail::TightNames => 0,
    };
    glyphs.width(&node.name.text) + brackets + spaces
}

/// A loop stands on the upper edge, to the right of the name.
pub(super) fn box_width(
    node: &GraphNode,
    items: usize,
    loop_width: usize,
    glyphs: Glyphs,
) -> usize {
    let mut widest = glyphs.width(&node.name.text) + loop_width;
    for item in &node.full[..items] {
        widest = widest.max(glyphs.width(item));
    }
    widest + AROUND_TEXT
}
