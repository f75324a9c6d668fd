//! States side by side, band after band.

use super::block::{GUTTER, StateBlock};
use crate::figure::Room;

/// Between columns of states, beside their gutters.
pub(super) const GAP: usize = 2;

/// Where a block stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Corner {
    pub left: usize,
    pub top: usize,
}

/// Blocks in as many columns as fit, band after band.
pub(super) struct Flow {
    pub corners: Vec<Corner>,
    pub size: Room,
}

impl Flow {
    pub fn of(blocks: &[StateBlock], width: usize) -> Self {
        let mut count = blocks.len().min(width / (GUTTER + GAP)).max(1);
        loop {
            let flow = Self::in_columns(blocks, count);
            if count == 1 || flow.size.width <= width {
                return flow;
            }
            count -= 1;
        }
    }

    fn in_columns(blocks: &[StateBlock], count: usize) -> Self {
        let mut widths = vec![0; count];
        for (index, block) in blocks.iter().enumerate() {
            widths[index % count] = widths[index % count].max(block.size.width + GAP);
        }
        let mut corners = Vec::new();
        let mut top = 0;
        for band in blocks.chunks(count) {
            let mut left = 0;
            for width in &widths[..band.len()] {
                corners.push(Corner { left, top });
                left += width;
            }
            top += band
                .iter()
                .map(|block| block.size.height)
                .max()
                .unwrap_or(0)
                + 1;
        }
        let size = Room {
            width: widths.iter().sum::<usize>() - GAP,
            height: top - 1,
        };
        Self { corners, size }
    }
}
