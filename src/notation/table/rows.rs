//! Putting the cells of one row under their headings.

use super::{Separator, TypedRow};
use crate::notation::{Fault, Piece};
use crate::wording::{say, say_counted};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// The first cell is the row's label, and the others go under the headings in order.
pub(super) fn row<'a>(
    mut cells: Vec<Piece<'a>>,
    line: Piece<'a>,
    columns: usize,
) -> Result<TypedRow<'a>, Fault> {
    if let Some(extra) = cells.iter().skip(columns + 1).find(|cell| !cell.is_empty()) {
        return Err(extra.fault(say_counted!(
            columns,
            "this row has more cells than the table's one column",
            "this row has more cells than the table's {count} columns"
        )));
    }
    cells.resize(columns + 1, line.end());
    let label = cells.remove(0);
    Ok(TypedRow { label, cells })
}

/// The columns of the screen that each of these cells of a line takes up. They are in order.
pub(super) fn extents(cells: &[Piece<'_>], line: Piece<'_>) -> Vec<Range<usize>> {
    let mut extents = Vec::new();
    let mut left = 0;
    let mut measured = 0;
    for cell in cells {
        let offset = cell.at - line.at;
        left += line.text[measured..offset].width();
        measured = offset;
        extents.push(left..left + cell.text.width());
    }
    extents
}

/// With spaces alone, a short row's cells go under the headings that they stand under.
pub(super) fn spaced_row<'a>(
    mut cells: Vec<Piece<'a>>,
    line: Piece<'a>,
    headings: &[Range<usize>],
) -> Result<TypedRow<'a>, Fault> {
    let columns = headings.len();
    join_marks_to_the_label(&mut cells, line);

    // Too many cells may be a few with single spaces inside.
    if cells.len() > columns + 1 && line.text.trim().contains("  ") {
        let wider = super::cells(line, Separator::Gap);
        if wider.len() <= columns + 1 {
            cells = wider;
        }
    }
    if cells.len() > columns || cells.len() <= 1 {
        return row(cells, line, columns);
    }

    let mut placed = vec![line.end(); columns];
    for (&cell, extent) in cells[1..].iter().zip(extents(&cells[1..], line)) {
        let column = headings.partition_point(|above| above.end <= extent.start);
        let is_under = headings
            .get(column)
            .is_some_and(|above| above.start < extent.end);
        if !is_under || !placed[column].is_empty() {
            return Err(cell.fault(say!(
                "this row is short and this cell stands under no column: line it up, or write - in the empty cells"
            )));
        }
        placed[column] = cell;
    }
    Ok(TypedRow {
        label: cells[0],
        cells: placed,
    })
}

/// In `-> * p  q  r` the first three cells are one label.
fn join_marks_to_the_label<'a>(cells: &mut Vec<Piece<'a>>, line: Piece<'a>) {
    let is_mark = |cell: &&Piece<'_>| cell.text.chars().all(|sign| "->→*⇒=▸←<↔⟶".contains(sign));
    let marks = cells.iter().take_while(is_mark).count();
    if marks == 0 || cells.len() < 2 {
        return;
    }
    // Marks with spaces between them make one cell, and so does a mark with the cell after it.
    let name = cells[marks.min(cells.len() - 1)];
    let label = line
        .before(name.span().end - line.at)
        .after(cells[0].at - line.at);
    cells.drain(1..=marks.min(cells.len() - 1));
    cells[0] = label;
}
