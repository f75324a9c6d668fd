//! Narrow blocks side by side: each band of the screen holds the next few, from left to right.

use super::{Block, Glyphs, List, Room};
use crate::wording::Line;

pub(crate) const GAP: usize = 3;
/// The rest of a long list is taken to be like its beginning.
const MOST_BLOCKS_MEASURED: usize = 60;
const MOST_ROWS_MEASURED: usize = 24;
/// Measuring stops after about so many rows in all.
const ROW_BUDGET: usize = 240;

/// The sizes of a list's blocks. Taken from the finished list, they keep each block in its place while it grows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct BlockSizes {
    /// Of the first blocks.
    sizes: Vec<Room>,
    /// How many blocks the list has.
    count: usize,
}

impl BlockSizes {
    pub fn of(list: &List<'_>, glyphs: Glyphs) -> Self {
        let mut sizes = Vec::new();
        let mut rows_measured = 0;
        for index in 0..list.len.min(MOST_BLOCKS_MEASURED) {
            if rows_measured > ROW_BUDGET {
                break;
            }
            let block = (list.block)(index);
            let mut width = 0;
            for row in 0..block.len.min(MOST_ROWS_MEASURED) {
                width = width.max(glyphs.line(block.line(row)).width());
                rows_measured += 1;
            }
            let height = block.len.max(1);
            sizes.push(Room { width, height });
        }
        Self {
            sizes,
            count: list.len,
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The width of the widest block, and the height of the tallest.
    pub fn largest(&self) -> Room {
        let mut largest = Room::default();
        for size in &self.sizes {
            largest.width = largest.width.max(size.width);
            largest.height = largest.height.max(size.height);
        }
        largest
    }

    /// Blocks of one line each need no empty line between their bands.
    pub fn band_gap(&self) -> usize {
        usize::from(self.largest().height > 1)
    }

    fn widths_of(&self, columns: usize) -> Vec<usize> {
        if self.sizes.len() < self.count {
            return vec![self.largest().width; columns];
        }
        let mut widths = vec![0; columns];
        for (index, size) in self.sizes.iter().enumerate() {
            widths[index % columns] = widths[index % columns].max(size.width);
        }
        widths
    }

    /// What the whole list takes in so many columns.
    pub fn room_in(&self, columns: usize) -> Room {
        let width = self.widths_of(columns).iter().sum::<usize>() + GAP * (columns - 1);
        let mut height = 0;
        for band in self.sizes.chunks(columns) {
            height += band.iter().map(|size| size.height).max().unwrap_or(0) + self.band_gap();
        }
        height = height * self.count / self.sizes.len().max(1);
        Room {
            width,
            height: height.saturating_sub(self.band_gap()),
        }
    }

    /// The widths of the columns for a room: as few as show the whole list, or else as many as fit.
    pub fn columns_for(&self, room: Room) -> Vec<usize> {
        let mut best = 1;
        for columns in 1..=self.count.min(room.width / GAP) {
            let taken = self.room_in(columns);
            if taken.width > room.width {
                continue;
            }
            best = columns;
            // Blocks of one line read best downwards. Taller ones use the width that there is.
            if self.band_gap() == 0 && room.holds(taken) {
                break;
            }
        }
        // More columns than the room holds whole may pack worse than fewer.
        if !room.holds(self.room_in(best))
            && let Some(whole) = (1..best).rfind(|&columns| room.holds(self.room_in(columns)))
        {
            best = whole;
        }

        // The last column takes what is left, for a row that was not measured.
        let mut widths = self.widths_of(best);
        let before_last = widths[..best - 1].iter().sum::<usize>() + GAP * (best - 1);
        widths[best - 1] = room.width.saturating_sub(before_last);
        widths
    }
}

/// One row of a band. It takes several lines if some block's row has to be wrapped.
pub(crate) fn band_row(
    blocks: &[Block<'_>],
    widths: &[usize],
    row: usize,
    glyphs: Glyphs,
) -> Vec<Line> {
    let mut lines = vec![Line::default()];
    let mut left = 0;
    for (block, &width) in blocks.iter().zip(widths) {
        if row < block.len {
            let parts = glyphs.line(block.line(row)).wrapped(width, block.hang(row));
            lines.resize(lines.len().max(parts.len()), Line::default());
            for (line, part) in lines.iter_mut().zip(parts) {
                *line = std::mem::take(line).padded(left).and(part);
            }
        }
        left += width + GAP;
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn columns_for(width: usize, height: usize) -> Vec<usize> {
        let blocks = [["aaaa", "a"], ["b", "b"], ["cc", "c"], ["d", "d"]];
        let list = List::new(4, |index| blocks[index].map(Line::from).to_vec());
        BlockSizes::of(&list, Glyphs::Unicode).columns_for(Room { width, height })
    }

    #[test]
    fn each_column_is_as_wide_as_its_own_blocks() {
        assert_eq!(columns_for(7, 9), [7]);
        assert_eq!(columns_for(8, 9), [4, 1]);
        assert_eq!(columns_for(17, 9), [4, 1, 2, 1]);
    }
}
