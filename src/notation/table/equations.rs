//! A table that is typed as an equation for each cell.

use super::{TypedRow, TypedTable};
use crate::notation::Piece;

/// Lines such as `M[S, a] = …`, a cell each.
pub(super) fn from_equations<'a>(lines: &[Piece<'a>]) -> Option<TypedTable<'a>> {
    let mut table = TypedTable {
        headings: Vec::new(),
        rows: Vec::new(),
    };
    for line in lines {
        let place = line
            .trim()
            .take_while(char::is_alphabetic)
            .1
            .strip_any(&["[", "("])?;
        let (label, rest) = place.split_once(&[","])?;
        let (tail, value) = rest
            .after(rest.first_char().text.len())
            .split_once(&["] =", "]=", ") =", ")="])?;
        let heading = rest.before(tail.span().end - rest.at).trim();
        let column = table
            .headings
            .iter()
            .position(|own| own.text == heading.text)
            .unwrap_or_else(|| {
                table.headings.push(heading);
                table.headings.len() - 1
            });
        let free = |row: &TypedRow<'_>| {
            row.label.text == label.text && row.cells.get(column).is_none_or(|cell| cell.is_empty())
        };
        let row = table.rows.iter().position(free).unwrap_or_else(|| {
            table.rows.push(TypedRow {
                label,
                cells: Vec::new(),
            });
            table.rows.len() - 1
        });
        let cells = &mut table.rows[row].cells;
        cells.resize(cells.len().max(column + 1), line.end());
        cells[column] = value;
    }
    let columns = table.headings.len();
    table
        .rows
        .iter_mut()
        .for_each(|row| row.cells.resize(columns, row.label.end()));
    (columns > 0).then_some(table)
}
