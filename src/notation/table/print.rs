//! Tables as text.

use unicode_width::UnicodeWidthStr;

/// Rows of cells with bars between, lined up.
pub(crate) fn print(rows: &[Vec<String>]) -> String {
    lined_up(rows, " | ")
}

/// Each cell is padded to the width of its column.
pub(crate) fn lined_up(rows: &[Vec<String>], separator: &str) -> String {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (column, cell) in row.iter().enumerate() {
            widths[column] = cell.width().max(widths[column]);
        }
    }

    let mut text = String::new();
    for row in rows {
        let mut cells = Vec::new();
        for (cell, width) in row.iter().zip(&widths) {
            cells.push(format!("{cell}{}", " ".repeat(width - cell.width())));
        }
        text += cells.join(separator).trim_end();
        text.push('\n');
    }
    text
}
