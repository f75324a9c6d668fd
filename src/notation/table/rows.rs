//! Putting the cells of one row under their headings.

use super::{Separator, TypedRow};
use crate::notation::{Fault, Piece};
use unicode_width::UnicodeWidthStr;

pub(super) fn row<'a>(
    mut cells: Vec<Piece<'a>>,
    line: Piece<'a>,
    columns: usize,
) -> Result<TypedRow<'a>, Fault> {
    if let Some(extra) = cells.iter().skip(columns + 1).find(|cell| !cell.is_empty()) {
        return Err(extra.fault(format!(
            "this row has more cells than the table has columns, which is {columns}"
        )));
    }
    cells.resize(columns + 1, line.end());
    Ok(TypedRow {
        label: cells.remove(0),
        cells,
    })
}

/// With spaces alone, a short row's cells go under the headings that they stand under.
pub(super) fn spaced_row<'a>(
    mut cells: Vec<Piece<'a>>,
    line: Piece<'a>,
    headings: &[Piece<'a>],
    first: Piece<'a>,
) -> Result<TypedRow<'a>, Fault> {
    let is_mark = |cell: &Piece<'_>| cell.text.chars().all(|sign| "->→*⇒=▸←<↔⟶".contains(sign));
    while cells.len() > 1 && is_mark(&cells[0]) {
        let name = cells.remove(1);
        cells[0] = line
            .before(name.span().end - line.at)
            .after(cells[0].at - line.at);
    }
    if cells.len() > headings.len() + 1
        && super::cells(line, Separator::Gap).len() <= headings.len() + 1
        && line.text.trim().contains("  ")
    {
        cells = super::cells(line, Separator::Gap);
    }
    if cells.len() > headings.len() || cells.len() <= 1 {
        return row(cells, line, headings.len());
    }
    let extent = |piece: Piece<'_>, line: Piece<'_>| {
        let left = line.text[..piece.at - line.at].width();
        left..left + piece.text.width()
    };
    let mut placed = vec![line.end(); headings.len()];
    for &cell in &cells[1..] {
        let own = extent(cell, line);
        let under = |&heading: &Piece<'_>| {
            Some(extent(heading, first))
                .is_some_and(|above| above.start < own.end && own.start < above.end)
        };
        match headings
            .iter()
            .position(under)
            .filter(|&column| placed[column].is_empty())
        {
            Some(column) => placed[column] = cell,
            None => {
                return Err(cell.fault(
                    "this row is short and this cell stands under no column: line it up, or write - in the empty cells",
                ));
            }
        }
    }
    Ok(TypedRow {
        label: cells[0],
        cells: placed,
    })
}
