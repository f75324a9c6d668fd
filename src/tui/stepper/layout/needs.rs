//! How much room a pane needs: at the least, to show everything, and in between.

use crate::figure::flow::BlockSizes;
use crate::figure::grid::Grid;
use crate::figure::{Easel, Figure, Glyphs, List, Panel, Room, Table, drawing};

/// A frame, a gutter and a margin.
const FRAME: Room = Room {
    width: 4,
    height: 2,
};
/// A longer figure is measured by its beginning.
const MOST_ROWS: usize = 40;
/// Prose is not wrapped to less than this, and no title is given more.
const NARROW: usize = 30;
/// No more fit on a small screen.
const MOST_ROWS_HELD: usize = 14;
const MOST_COLUMNS_OF_BLOCKS: usize = 12;

/// How much of its figure a pane is given room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Share {
    /// What one step names.
    Least,
    Part,
    Most,
    Whole,
}

/// Sizes with the frame.
#[derive(Clone, Debug, Default)]
pub(super) struct Needs {
    pub least: Room,
    /// With any of these it shows everything.
    pub whole: Vec<Room>,
    /// Of a list that flows.
    pub blocks: Option<BlockSizes>,
}

impl Needs {
    /// `widest` is the width of the screen, beyond which nothing has to be measured.
    pub fn of(panel: &Panel<'_>, glyphs: Glyphs, widest: usize) -> Self {
        let mut needs = match &panel.figure {
            Figure::Table(table) => Self::of_table(table, glyphs, widest),
            Figure::List(list) if list.flows => Self::of_blocks(BlockSizes::of(list, glyphs)),
            Figure::List(list) => Self::of_list(list, glyphs, widest),
            drawn => Self::of_drawing(drawn, glyphs),
        };
        let caption = panel.caption().width().min(NARROW);
        for room in needs.whole.iter_mut() {
            room.width = room.width.max(caption + 2);
        }
        needs.least.width = needs.least.width.max(caption.min(NARROW / 2));
        needs.framed()
    }

    /// An editor has a line to spare, and grows by several columns at a time, so that it does not move with each key.
    pub fn of_editor(text: Room) -> Self {
        let whole = Room {
            width: (text.width + 2).max(24).next_multiple_of(4),
            height: (text.height + 1).max(3),
        };
        let least = Room {
            width: text.width.clamp(16, 32),
            height: text.height.clamp(2, 5),
        };
        Self::between(least, whole).framed()
    }

    fn between(least: Room, whole: Room) -> Self {
        Self {
            least: smaller(least, whole),
            whole: vec![whole],
            blocks: None,
        }
    }

    fn framed(mut self) -> Self {
        for room in self.whole.iter_mut().chain([&mut self.least]) {
            room.width = room.width.max(8) + FRAME.width;
            room.height = room.height.max(1) + FRAME.height;
        }
        self
    }

    fn of_table(table: &Table<'_>, glyphs: Glyphs, widest: usize) -> Self {
        // A trace is at its widest in the middle, so the rows are taken from all over.
        let stride = table.rows.div_ceil(MOST_ROWS / 2).max(1);
        let stride = if table.rows <= MOST_ROWS { 1 } else { stride };
        let rows: Vec<usize> = (0..table.rows).step_by(stride).collect();
        let grid = Grid::fitting(table, glyphs, &rows, 1..table.columns, widest);
        let whole = Room {
            width: grid.width(),
            height: table.rows + 1,
        };
        let least = Room {
            width: (whole.width / 2).clamp(26, 44),
            height: 4,
        };
        Self::between(least, whole)
    }

    fn of_blocks(blocks: BlockSizes) -> Self {
        let mut whole = Vec::new();
        for columns in 1..=blocks.count().clamp(1, MOST_COLUMNS_OF_BLOCKS) {
            whole.push(blocks.room_in(columns));
        }
        let largest = blocks.largest();
        let least = Room {
            width: largest.width.min(40),
            height: largest.height.clamp(4, 9),
        };
        Self {
            least: smaller(least, whole[0]),
            whole,
            blocks: Some(blocks),
        }
    }

    fn of_list(list: &List<'_>, glyphs: Glyphs, widest: usize) -> Self {
        let mut lines = Vec::new();
        let mut blocks_measured = 0;
        while blocks_measured < list.len && lines.len() < MOST_ROWS {
            let block = (list.block)(blocks_measured);
            for row in 0..block.len.min(MOST_ROWS) {
                lines.push(glyphs.line(block.line(row)));
            }
            blocks_measured += 1;
        }
        let natural = Room::taken_by(&lines).width;

        // Short lines are laid out with care, and only long ones are prose that may as well be wrapped.
        let mut widths = vec![natural.min(widest.saturating_sub(FRAME.width))];
        while list.wraps && widths[widths.len() - 1] * 3 / 4 >= NARROW * 3 / 2 {
            widths.push(widths[widths.len() - 1] * 3 / 4);
        }
        let mut whole = Vec::new();
        for width in widths {
            let mut height = 0;
            for line in &lines {
                height += if list.wraps {
                    line.clone().wrapped(width, 2).len()
                } else {
                    1
                };
            }
            height = height * list.len / blocks_measured.max(1);
            whole.push(Room { width, height });
        }
        let least = Room {
            width: (natural / 2).clamp(NARROW, 44),
            height: if natural > 44 { 7 } else { 5 },
        };
        Self {
            least: smaller(least, whole[0]),
            whole,
            blocks: None,
        }
    }

    fn of_drawing(figure: &Figure<'_>, glyphs: Glyphs) -> Self {
        let easel = Easel {
            glyphs,
            room: Room::UNLIMITED,
            named: &[],
        };
        let whole = Room::taken_by(&drawing::draw(figure, easel).unwrap_or_default());
        let least = match figure {
            Figure::Trees(_) => Room {
                width: 24,
                height: 7,
            },
            Figure::Diagram(_) => Room {
                width: 48,
                height: 11,
            },
            _ => Room {
                width: 40,
                height: 7,
            },
        };
        Self::between(least, whole)
    }

    /// A table must have room for so many rows under its heading.
    pub fn hold_rows(&mut self, rows: usize) {
        let height = rows.min(MOST_ROWS_HELD) + 1 + FRAME.height;
        self.least.height = self.least.height.max(height);
    }

    /// Enough for this figure and for the same one at another step.
    pub fn take_in(&mut self, other: &Self) {
        self.least = larger(self.least, other.least);
        if self.blocks.is_some() {
            return;
        }
        if let ([whole], [other]) = (&mut self.whole[..], &other.whole[..]) {
            *whole = larger(*whole, *other);
        } else if other.whole[0].width * other.whole[0].height
            > self.whole[0].width * self.whole[0].height
        {
            self.whole.clone_from(&other.whole);
        }
    }

    /// The shapes that give it this share, on a screen of this size.
    pub fn shapes(&self, share: Share, screen: Room) -> Vec<Room> {
        let least = smaller(self.least, screen);
        let tenths = match share {
            Share::Least => return vec![least],
            Share::Part => 4,
            Share::Most => 7,
            Share::Whole => return self.whole.clone(),
        };
        let mut shapes = Vec::new();
        let fits_whole = self.whole.iter().any(|&whole| screen.holds(whole));
        for &whole in &self.whole {
            if fits_whole && whole.height > 2 * screen.height {
                continue;
            }
            let mut shape = smaller(whole, screen);
            shape.height = shape.height * tenths / 10;
            // A figure that would take most of the width gives up some of that too.
            if shape.width > screen.width * 6 / 10 {
                shape.width = shape.width * (tenths + 1) / 10;
            }
            shapes.push(larger(shape, least));
        }
        // No shape of an endless list shows a real part of it, so the widest is as good as any.
        if !fits_whole {
            shapes.sort_by_key(|shape| shape.width * shape.height);
            shapes.drain(..shapes.len() - 1);
        }
        shapes
    }
}

fn smaller(one: Room, other: Room) -> Room {
    Room {
        width: one.width.min(other.width),
        height: one.height.min(other.height),
    }
}

fn larger(one: Room, other: Room) -> Room {
    Room {
        width: one.width.max(other.width),
        height: one.height.max(other.height),
    }
}
