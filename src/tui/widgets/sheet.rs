//! Any figure as blocks of screen lines, made only when they are asked for.

use crate::figure::grid::Grid;
use crate::figure::{Block, Figure, Glyphs, diagram, tree};
use crate::wording::Line;
use std::ops::{Range, RangeInclusive};

/// Where a screen line comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LineOrigin {
    pub block: usize,
    pub line: usize,
    /// A wrapped line has several.
    pub part: usize,
}

impl LineOrigin {
    pub fn at(block: usize, line: usize) -> Self {
        Self {
            block,
            line,
            part: 0,
        }
    }
}

/// A table this short is measured whole, so that its columns stay put while it scrolls.
const SHORT_TABLE: usize = 40;

pub(super) struct Sheet<'a> {
    pub heading: Vec<Line>,
    pub len: usize,
    block: Box<dyn Fn(usize) -> Block<'a> + 'a>,
    /// A block's line as it takes up the screen.
    fit: Box<dyn Fn(Line) -> Vec<Line> + 'a>,
    /// The columns of a table that are in sight, and how many it has. Anything else scrolls by characters.
    pub columns: Option<(Range<usize>, usize)>,
    /// The line and screen column of a diagram's node in focus.
    pub focus: Option<(usize, usize)>,
}

impl<'a> Sheet<'a> {
    pub fn of(
        figure: &'a Figure<'_>,
        glyphs: Glyphs,
        width: usize,
        rows: Range<usize>,
        first_column: usize,
    ) -> Self {
        let drawing = |lines: Vec<Line>| Self {
            heading: Vec::new(),
            len: lines.len(),
            block: Box::new(move |index| vec![lines[index].clone()].into()),
            fit: Box::new(|line| vec![line]),
            columns: None,
            focus: None,
        };
        match figure {
            Figure::List(list) => {
                let fitted = move |line: Line| {
                    let line = glyphs.line(line);
                    if list.wraps {
                        wrapped(line, width)
                    } else {
                        vec![line]
                    }
                };
                let block = Box::new(move |index| match (list.block)(index) {
                    Block { len: 0, .. } => vec![Line::default()].into(),
                    block => block,
                });
                Self {
                    len: list.len,
                    block,
                    fit: Box::new(fitted),
                    ..drawing(Vec::new())
                }
            }
            Figure::Table(table) => {
                let measured = if table.rows <= SHORT_TABLE {
                    0..table.rows
                } else {
                    rows.start.min(table.rows)..rows.end.min(table.rows)
                };
                let grid = Grid::fitting(table, glyphs, measured, first_column, width);
                let (heading, columns) =
                    (grid.heading(), Some((grid.columns.clone(), table.columns)));
                let block = Box::new(move |row| grid.row(row).into());
                Self {
                    heading,
                    len: table.rows,
                    block,
                    columns,
                    ..drawing(Vec::new())
                }
            }
            Figure::Diagram(graph) => {
                let drawn = diagram::draw(graph, glyphs);
                Self {
                    focus: Some(drawn.focus),
                    ..drawing(drawn.lines)
                }
            }
            Figure::Board(_) => {
                drawing(crate::figure::terminal::lines(figure, glyphs, width).collect())
            }
            Figure::Trees(trees) => drawing(tree::draw(trees, glyphs, width)),
        }
    }

    /// The first and the last line of a block that the latest step made.
    pub fn new_in(&self, block: usize) -> Option<RangeInclusive<usize>> {
        (self.block)(block).new
    }

    /// Those screen lines of a block that come from these of its lines.
    fn lines(
        &self,
        index: usize,
        lines: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = (LineOrigin, Line)> {
        let block = (self.block)(index);
        (lines.start..lines.end.min(block.len)).flat_map(move |line| {
            let parts = (self.fit)(block.line(line)).into_iter().enumerate();
            parts.map(move |(part, text)| {
                (
                    LineOrigin {
                        block: index,
                        line,
                        part,
                    },
                    text,
                )
            })
        })
    }

    /// The lines from a spot on.
    pub fn down(&self, from: LineOrigin) -> impl Iterator<Item = (LineOrigin, Line)> {
        let lines = move |block| {
            self.lines(
                block,
                if block == from.block { from.line } else { 0 }..usize::MAX,
            )
        };
        (from.block..self.len)
            .flat_map(lines)
            .skip_while(move |(spot, _)| *spot < from)
    }

    /// The lines before a spot, the nearest first.
    pub fn up(&self, from: LineOrigin) -> impl Iterator<Item = (LineOrigin, Line)> {
        let end = move |block| {
            if block == from.block {
                from.line + 1
            } else {
                usize::MAX
            }
        };
        let blocks = (0..self.len.min(from.block.saturating_add(1))).rev();
        blocks
            .flat_map(move |block| self.lines(block, 0..end(block)).rev())
            .skip_while(move |(spot, _)| *spot >= from)
    }
}

/// An indented line hangs; a paragraph does not.
fn wrapped(line: Line, width: usize) -> Vec<Line> {
    let indent = line
        .0
        .first()
        .map_or(0, |first| first.text.len() - first.text.trim_start().len());
    line.wrapped(width, if indent > 0 { indent + 2 } else { 0 })
}
