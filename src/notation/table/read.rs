//! Reading a table: its first line decides the separator and names the columns.

use super::equations::from_equations;
use super::rows::{row, spaced_row};
use super::{Separator, TypedTable, framed};
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};

const SEPARATORS: [Separator; 6] = [
    Separator::Sign('|'),
    Separator::Sign('\t'),
    Separator::Sign(';'),
    Separator::Sign(','),
    Separator::Space,
    Separator::Gap,
];

/// Where the names of a table's columns come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ColumnNames {
    /// They are known beforehand, as a grammar's symbols are.
    Known,
    /// The table introduces them, so its corner could pass for one.
    Any,
}

/// `is_heading` knows the names of the columns; the separator is the one under which the first line has them.
pub(crate) fn read<'a>(
    lines: &[Piece<'a>],
    names: ColumnNames,
    is_heading: impl Fn(&str) -> bool,
) -> Result<TypedTable<'a>, Fault> {
    if let Some(table) = from_equations(lines) {
        return Ok(table);
    }
    let is_caption = |line: &Piece<'_>| {
        if names == ColumnNames::Known && line.words().any(|word| is_heading(word.text)) {
            return false;
        }
        let line = line.text.to_lowercase();
        ["action", "goto", "azion", "table"]
            .iter()
            .any(|word| line.contains(word))
            && !line.contains('$')
    };
    let lines = &lines[usize::from(lines.len() > 2 && is_caption(&lines[0]))..];
    let Some(&first) = lines.first() else {
        return Err(Fault::at_start("the table is empty"));
    };
    let named = |separator| {
        let mut cells = framed(lines, separator).swap_remove(0);
        while cells.pop_if(|last| last.is_empty()).is_some() {}
        cells
    };
    let unknown = |cells: &[Piece<'a>]| {
        cells
            .iter()
            .skip(1)
            .copied()
            .find(|cell| !is_heading(cell.text))
    };
    let in_rows = |separator| match separator {
        Separator::Sign(sign) => {
            first.text.contains(sign)
                && (lines.len() == 1 || lines[1..].iter().any(|line| line.text.contains(sign)))
        }
        _ => true,
    };
    let usable = || {
        SEPARATORS
            .into_iter()
            .filter(|&separator| in_rows(separator))
    };
    let fits = |&separator: &Separator| {
        let cells = named(separator);
        let corner_is_plain = cells.first().is_some_and(|corner| {
            is_heading(corner.text) || corner.words().count() <= 1 || cells.len() > 2
        });
        // `   a | b` over `0  x |` is a spaced table with a rule in it, not a table of two columns.
        let labels_are_names = || {
            framed(lines, separator)
                .iter()
                .skip(1)
                .all(|row| row.first().is_none_or(|label| !label.text.contains("  ")))
        };
        let is_ruled = separator == Separator::Sign('|')
            && cells.len() == 2
            && !cells[0].is_empty()
            && !labels_are_names();
        unknown(&cells).is_none()
            && corner_is_plain
            && !is_ruled
            && cells.last().is_some_and(|last| is_heading(last.text))
    };
    let Some(separator) = usable().find(fits) else {
        let cells = named(usable().next().unwrap_or(Separator::Space));
        let culprit = unknown(&cells).unwrap_or(first.trim());
        return Err(culprit.fault(format!(
            "the first line of a table names its columns, and {} is not one",
            cited(culprit.text)
        )));
    };
    let mut headings = named(separator);
    let typed = framed(lines, separator).split_off(1);
    let longest = typed
        .iter()
        .map(|cells| cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0))
        .max()
        .unwrap_or(0);
    let is_corner = |corner: Piece<'_>| match separator {
        _ if corner.is_empty() || !is_heading(corner.text) => true,
        // Where any name could be a column's, the first is the corner if no row reaches past the last.
        Separator::Sign(_) => longest < headings.len() && names == ColumnNames::Any,
        _ => {
            longest < headings.len()
                && names == ColumnNames::Any
                && corner.at == first.at
                && names_states(corner.text)
        }
    };
    if is_corner(headings[0]) {
        headings.remove(0);
    }
    let row = |(cells, &line)| match separator {
        Separator::Sign(_) => row(cells, line, headings.len()),
        _ => spaced_row(cells, line, &headings, first),
    };
    let rows = typed
        .into_iter()
        .zip(&lines[1..])
        .map(row)
        .collect::<Result<_, _>>()?;
    Ok(TypedTable { headings, rows })
}

fn names_states(corner: &str) -> bool {
    let corner = corner.to_lowercase();
    ["δ", "delta", "q", "d"].contains(&corner.as_str())
        || corner.starts_with("stat")
        || corner.contains(['\\', '/']) && corner.len() > 2
}
