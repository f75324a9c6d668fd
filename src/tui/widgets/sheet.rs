//! Any figure as blocks of screen lines, made only when they are asked for.

use crate::figure::grid::Grid;
use crate::figure::{Figure, Glyphs, Line, diagram, tree};
use std::ops::Range;

/// A block, and a line within it.
pub(super) type Spot = (usize, usize);

/// A table this short is measured whole, so that its columns stay put while it scrolls.
const SHORT_TABLE: usize = 40;

pub(super) struct Sheet<'a> {
    pub heading: Vec<Line>,
    pub len: usize,
    block: Box<dyn Fn(usize) -> Vec<Line> + 'a>,
    /// The columns of a table that are in sight, and how many it has. Anything else scrolls by characters.
    pub columns: Option<(Range<usize>, usize)>,
    /// The line and screen column of a diagram's node in focus.
    pub focus: Option<(usize, usize)>,
}

impl<'a> Sheet<'a> {
    pub fn of(figure: &'a Figure<'_>, glyphs: Glyphs, width: usize, rows: Range<usize>, first_column: usize) -> Self {
        let drawing = |lines: Vec<Line>| Self {
            heading: Vec::new(),
            len: lines.len(),
            block: Box::new(move |index| vec![lines[index].clone()]),
            columns: None,
            focus: None,
        };
        match figure {
            Figure::List(list) => {
                let fitted = move |line: Line| {
                    let line = glyphs.line(line);
                    if list.wraps { wrapped(line, width) } else { vec![line] }
                };
                let block = move |index| {
                    Some((list.block)(index).into_iter().flat_map(fitted).collect::<Vec<_>>())
                        .filter(|lines| !lines.is_empty())
                        .unwrap_or_else(|| vec![Line::default()])
                };
                Self { heading: Vec::new(), len: list.len, block: Box::new(block), columns: None, focus: None }
            }
            Figure::Table(table) => {
                let measured = if table.rows <= SHORT_TABLE {
                    0..table.rows
                } else {
                    rows.start.min(table.rows)..rows.end.min(table.rows)
                };
                let grid = Grid::fitting(table, glyphs, measured, first_column, width);
                let (heading, columns) = (grid.heading(), Some((grid.columns.clone(), table.columns)));
                Self { heading, len: table.rows, block: Box::new(move |row| grid.row(row)), columns, focus: None }
            }
            Figure::Diagram(graph) => {
                let drawn = diagram::draw(graph, glyphs);
                Self { focus: Some(drawn.focus), ..drawing(drawn.lines) }
            }
            Figure::Trees(trees) => drawing(tree::draw(trees, glyphs, width)),
        }
    }

    pub fn block(&self, index: usize) -> Vec<Line> {
        (self.block)(index)
    }

    /// The lines from a spot on.
    pub fn down(&self, from: Spot) -> impl Iterator<Item = (Spot, Line)> {
        let lines = |block| self.block(block).into_iter().enumerate().map(move |(line, text)| ((block, line), text));
        (from.0..self.len).flat_map(lines).skip_while(move |(spot, _)| *spot < from)
    }

    /// The lines before a spot, the nearest first.
    pub fn up(&self, from: Spot) -> impl Iterator<Item = (Spot, Line)> {
        let lines =
            |block| self.block(block).into_iter().enumerate().rev().map(move |(line, text)| ((block, line), text));
        (0..self.len.min(from.0.saturating_add(1))).rev().flat_map(lines).skip_while(move |(spot, _)| *spot >= from)
    }
}

/// An indented line hangs; a paragraph does not.
fn wrapped(line: Line, width: usize) -> Vec<Line> {
    let indent = line.0.first().map_or(0, |first| first.text.len() - first.text.trim_start().len());
    line.wrapped(width, if indent > 0 { indent + 2 } else { 0 })
}
