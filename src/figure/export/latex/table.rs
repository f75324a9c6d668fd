//! A table in LaTeX. A wide one is cut into strips that repeat its first column, and a long one into pieces that repeat
//! its headings.

use super::{LINES_A_PIECE, PAGE_WIDTH, wrapped_column};
use crate::figure::Table;
use crate::figure::export::tex::typeset;
use crate::wording::{Line, Tone};
use std::io::{self, Write};

/// A table with this few columns has its cells wrapped, and is never cut into strips.
const FEW_COLUMNS: usize = 5;
/// The space between two columns, in characters.
const GAP: usize = 3;
/// The share of the line that is left for wrapped cells, after the gaps between them.
const FOR_CELLS: f64 = 0.85;

struct Column {
    index: usize,
    /// How LaTeX is told to set it.
    specification: String,
    /// How many characters a line of it holds.
    width: usize,
}

pub(super) fn write(out: &mut impl Write, table: &Table<'_>) -> io::Result<()> {
    let mut headings = Vec::new();
    for column in 0..table.columns {
        headings.push((table.heading)(column).toned(Tone::Strong));
    }
    let rows: Vec<Vec<Line>> = (0..table.rows).map(|row| table.row(row)).collect();
    let mut widths = vec![GAP; table.columns];
    for row in rows.iter().chain([&headings]) {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = (*width).max(cell.width() + GAP);
        }
    }

    for strip in strips(&widths) {
        let columns = columns_of(table, &strip, &widths);
        let specification: String = columns
            .iter()
            .map(|column| column.specification.as_str())
            .collect();
        for piece in pieces(&rows, &columns) {
            writeln!(out, "\\begin{{tabular}}[t]{{{specification}}}")?;
            write_row(out, &headings, &columns)?;
            writeln!(out, "\\hline")?;
            for row in piece {
                write_row(out, row, &columns)?;
            }
            writeln!(out, "\\end{{tabular}}\\par")?;
        }
    }
    Ok(())
}

fn write_row(out: &mut impl Write, row: &[Line], columns: &[Column]) -> io::Result<()> {
    let cells: Vec<String> = columns
        .iter()
        .map(|column| typeset(&row[column.index]))
        .collect();
    writeln!(out, "{}\\\\", cells.join(" & "))
}

/// The columns of each strip: the first, and as many more as fit the page.
fn strips(widths: &[usize]) -> Vec<Vec<usize>> {
    if widths.len() <= FEW_COLUMNS {
        return vec![(0..widths.len()).collect()];
    }
    let mut strips = Vec::new();
    let mut strip = vec![0];
    let mut used = widths[0];
    for (column, &width) in widths.iter().enumerate().skip(1) {
        if strip.len() > 1 && used + width > PAGE_WIDTH {
            strips.push(strip);
            strip = vec![0];
            used = widths[0];
        }
        strip.push(column);
        used += width;
    }
    strips.push(strip);
    strips
}

fn columns_of(table: &Table<'_>, strip: &[usize], widths: &[usize]) -> Vec<Column> {
    let is_wrapped = strip.iter().map(|&index| widths[index]).sum::<usize>() > PAGE_WIDTH;
    // When cells are wrapped, one very long cell must not squeeze all the other columns.
    let claim = |index: usize| widths[index].min(PAGE_WIDTH / 2);
    let claims: usize = strip.iter().map(|&index| claim(index)).sum();

    let mut columns = Vec::new();
    for &index in strip {
        let mut width = widths[index];
        let specification = if is_wrapped {
            let share = FOR_CELLS * claim(index) as f64 / claims as f64;
            width = (share * PAGE_WIDTH as f64).ceil() as usize;
            wrapped_column(share)
        } else {
            let has_rule =
                table.divider == Some(index) || index == 1 && table.columns > FEW_COLUMNS;
            let rule = if has_rule { "|" } else { "" };
            let alignment = if table.right_aligned == Some(index) {
                "r"
            } else {
                "l"
            };
            format!("{rule}{alignment}")
        };
        columns.push(Column {
            index,
            specification,
            width,
        });
    }
    columns
}

/// Runs of rows that are at most half a page high. A table without rows still has one, for its headings.
fn pieces<'a>(rows: &'a [Vec<Line>], columns: &[Column]) -> Vec<&'a [Vec<Line>]> {
    let mut pieces = Vec::new();
    let mut first = 0;
    let mut lines = 0;
    for (index, row) in rows.iter().enumerate() {
        let mut height = 1;
        for column in columns {
            height = height.max(row[column.index].width().div_ceil(column.width));
        }
        if lines > 0 && lines + height > LINES_A_PIECE {
            pieces.push(&rows[first..index]);
            first = index;
            lines = 0;
        }
        lines += height;
    }
    pieces.push(&rows[first..]);
    pieces
}
