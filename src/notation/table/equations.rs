//! A table that is typed as an equation for each cell.

use super::{TypedRow, TypedTable};
use crate::notation::Piece;

/// `M[label, heading] = value`
struct Equation<'a> {
    label: Piece<'a>,
    heading: Piece<'a>,
    value: Piece<'a>,
}

fn equation(line: Piece<'_>) -> Option<Equation<'_>> {
    let after_name = line.trim().trim_start_by(char::is_alphabetic);
    let (label, rest) = after_name.strip_any(&["[", "("])?.split_once(&[","])?;
    // The heading may itself be a bracket, so its first character cannot end it.
    let after_first = rest.after(rest.first_char().text.len());
    let (tail, value) = after_first.split_once(&["] =", "]=", ") =", ")="])?;
    let heading = rest.before(tail.span().end - rest.at).trim();
    Some(Equation {
        label,
        heading,
        value,
    })
}

/// None unless every line is an equation. A cell that is given twice starts another row with the same label.
pub(super) fn from_equations<'a>(lines: &[Piece<'a>]) -> Option<TypedTable<'a>> {
    let mut headings: Vec<Piece<'a>> = Vec::new();
    let mut rows: Vec<TypedRow<'a>> = Vec::new();
    for &line in lines {
        let Equation {
            label,
            heading,
            value,
        } = equation(line)?;

        let known_column = headings.iter().position(|known| known.text == heading.text);
        let column = known_column.unwrap_or(headings.len());
        if known_column.is_none() {
            headings.push(heading);
        }

        let has_room = |row: &TypedRow<'_>| {
            row.label.text == label.text && row.cells.get(column).is_none_or(|cell| cell.is_empty())
        };
        let known_row = rows.iter().position(has_room);
        let row = known_row.unwrap_or(rows.len());
        if known_row.is_none() {
            let cells = Vec::new();
            rows.push(TypedRow { label, cells });
        }

        let cells = &mut rows[row].cells;
        cells.resize(cells.len().max(column + 1), line.end());
        cells[column] = value;
    }
    if headings.is_empty() {
        return None;
    }
    for row in &mut rows {
        row.cells.resize(headings.len(), row.label.end());
    }
    Some(TypedTable { headings, rows })
}
