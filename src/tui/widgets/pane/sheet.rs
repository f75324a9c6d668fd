//! Any figure as blocks of screen lines, made only when they are asked for.

use crate::figure::flow::{self, BlockSizes};
use crate::figure::grid::Grid;
use crate::figure::{Block, Easel, Figure, Glyphs, List, Table, drawing};
use crate::wording::{Line, Link};
use std::ops::Range;
use std::rc::Rc;

/// A table this short is measured whole, so that its columns stay put while it scrolls.
const SHORT_TABLE: usize = 40;

/// Where a screen line comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LineOrigin {
    pub block: usize,
    pub row: usize,
    /// A wrapped row has several.
    pub part: usize,
}

impl LineOrigin {
    pub fn at(block: usize, row: usize) -> Self {
        Self {
            block,
            row,
            part: 0,
        }
    }
}

#[derive(Clone)]
pub(super) struct ScreenLine {
    pub origin: LineOrigin,
    pub line: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TableCell {
    pub row: usize,
    pub column: usize,
}

/// The link of a row's name and a column's heading while they point at a lit cell.
#[derive(Debug, PartialEq)]
pub(super) struct Pointer;

/// Which part of a table is laid out.
pub(super) struct TableWindow {
    /// The rows that are about to be shown.
    pub rows: Vec<usize>,
    /// The most wanted first.
    pub columns: Vec<usize>,
    pub lit_cells: Vec<TableCell>,
}

struct SheetBlock<'a> {
    rows: usize,
    row: Box<dyn Fn(usize) -> Vec<Line> + 'a>,
}

impl SheetBlock<'_> {
    fn of_lines(lines: Vec<Line>) -> Self {
        Self {
            rows: lines.len(),
            row: Box::new(move |row| vec![lines[row].clone()]),
        }
    }
}

pub(super) struct Sheet<'a> {
    pub heading: Vec<Line>,
    pub len: usize,
    block: Box<dyn Fn(usize) -> SheetBlock<'a> + 'a>,
    /// How many of the figure's blocks stand side by side in one of the sheet's.
    pub per_band: usize,
    /// The columns of a table that are in sight. Anything else scrolls by characters.
    pub columns: Option<Vec<usize>>,
}

impl<'a> Sheet<'a> {
    pub fn of(
        figure: &'a Figure<'_>,
        easel: Easel<'_>,
        sizes: Option<&BlockSizes>,
        window: TableWindow,
    ) -> Self {
        if let Figure::Table(table) = figure {
            return Self::of_table(table, easel, window);
        }
        let Figure::List(list) = figure else {
            let lines = drawing::draw(figure, easel).unwrap_or_default();
            return Self::plain(lines.len(), move |index| {
                SheetBlock::of_lines(vec![lines[index].clone()])
            });
        };
        match sizes {
            _ if !list.flows => Self::of_list(list, easel),
            Some(sizes) => Self::of_bands(list, easel, sizes),
            None => Self::of_bands(list, easel, &BlockSizes::of(list, easel.glyphs)),
        }
    }

    fn plain(len: usize, block: impl Fn(usize) -> SheetBlock<'a> + 'a) -> Self {
        Self {
            heading: Vec::new(),
            len,
            block: Box::new(block),
            per_band: 1,
            columns: None,
        }
    }

    fn of_list(list: &'a List<'_>, easel: Easel<'_>) -> Self {
        let Easel { glyphs, room, .. } = easel;
        Self::plain(list.len, move |index| {
            let block = (list.block)(index);
            if block.len == 0 {
                return SheetBlock::of_lines(vec![Line::default()]);
            }
            SheetBlock {
                rows: block.len,
                row: Box::new(move |row| {
                    let line = glyphs.line(block.line(row));
                    if list.wraps {
                        line.wrapped(room.width, block.hang(row))
                    } else {
                        vec![line]
                    }
                }),
            }
        })
    }

    fn of_bands(list: &'a List<'_>, easel: Easel<'_>, sizes: &BlockSizes) -> Self {
        let glyphs: Glyphs = easel.glyphs;
        let widths: Rc<[usize]> = sizes.columns_for(easel.room).into();
        let per_band = widths.len();
        let gap = sizes.band_gap();
        let band = move |index: usize| {
            let members = index * per_band..((index + 1) * per_band).min(list.len);
            let gap = if members.end < list.len { gap } else { 0 };
            let blocks: Vec<Block<'a>> = members.map(|member| (list.block)(member)).collect();
            let tallest = blocks.iter().map(|block| block.len).max().unwrap_or(0);
            let widths = widths.clone();
            SheetBlock {
                rows: tallest.max(1) + gap,
                row: Box::new(move |row| flow::band_row(&blocks, &widths, row, glyphs)),
            }
        };
        Self {
            per_band,
            ..Self::plain(list.len.div_ceil(per_band), band)
        }
    }

    fn of_table(table: &'a Table<'_>, easel: Easel<'_>, window: TableWindow) -> Self {
        let mut measured = window.rows;
        if table.rows <= SHORT_TABLE {
            measured = (0..table.rows).collect();
        }
        measured.retain(|&row| row < table.rows);
        let wanted = window.columns.into_iter();
        let grid = Grid::fitting(table, easel.glyphs, &measured, wanted, easel.room.width);

        let shown = grid.shown();
        let lit_cells = window.lit_cells;
        let mut headings = grid.headings();
        for (heading, &column) in headings.iter_mut().zip(&shown) {
            if lit_cells.iter().any(|cell| cell.column == column) {
                make_pointer(heading, easel.named);
            }
        }
        let heading = grid.lines(headings);

        let named = easel.named.to_vec();
        let block = move |row| {
            let mut cells = grid.cells(row);
            if lit_cells.iter().any(|cell| cell.row == row) {
                make_pointer(&mut cells[0], &named);
            }
            SheetBlock::of_lines(grid.lines(cells))
        };
        Self {
            heading,
            columns: Some(shown),
            ..Self::plain(table.rows, block)
        }
    }

    /// The screen lines that come from these rows of a block.
    pub fn lines_of(
        &self,
        index: usize,
        rows: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = ScreenLine> + use<'a> {
        let block = (self.block)(index);
        (rows.start..rows.end.min(block.rows)).flat_map(move |row| {
            let parts = (block.row)(row).into_iter().enumerate();
            parts.map(move |(part, line)| {
                let origin = LineOrigin {
                    block: index,
                    row,
                    part,
                };
                ScreenLine { origin, line }
            })
        })
    }

    pub fn line_at(&self, origin: LineOrigin) -> Option<ScreenLine> {
        self.down(origin).next()
    }

    /// The lines from one on.
    pub fn down(&self, from: LineOrigin) -> impl Iterator<Item = ScreenLine> {
        let lines = move |block| {
            let first_row = if block == from.block { from.row } else { 0 };
            self.lines_of(block, first_row..usize::MAX)
        };
        (from.block..self.len)
            .flat_map(lines)
            .skip_while(move |line| line.origin < from)
    }

    /// The lines before one, the nearest first.
    pub fn up(&self, from: LineOrigin) -> impl Iterator<Item = ScreenLine> {
        let lines = move |block| {
            let end = if block == from.block {
                from.row + 1
            } else {
                usize::MAX
            };
            self.lines_of(block, 0..end).rev()
        };
        (0..self.len.min(from.block.saturating_add(1)))
            .rev()
            .flat_map(lines)
            .skip_while(move |line| line.origin >= from)
    }
}

/// Has a name or a heading lit, unless a part of it is lit as a fact already.
fn make_pointer(line: &mut Line, lit: &[Link]) {
    if line.links().any(|link| lit.contains(link)) {
        return;
    }
    for span in &mut line.0 {
        if !span.text.trim().is_empty() {
            span.link = Some(Link::new(Pointer));
        }
    }
}
