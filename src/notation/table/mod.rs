//! Tables as people type and save them: separated by bars, tabs, semicolons, commas or spaces.

mod cells;
mod equations;
mod lexicon;
mod print;
mod read;
mod rows;
#[cfg(test)]
mod tests;

pub(crate) use cells::{Separator, cells, content_lines, framed};
pub(crate) use print::{lined_up, print};
pub(crate) use read::{ColumnNames, read};

use super::Piece;

#[derive(Clone, Debug)]
pub(crate) struct TypedTable<'a> {
    pub headings: Vec<Piece<'a>>,
    pub rows: Vec<TypedRow<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) struct TypedRow<'a> {
    pub label: Piece<'a>,
    /// One for each heading. A cell that was left out is an empty piece.
    pub cells: Vec<Piece<'a>>,
}
