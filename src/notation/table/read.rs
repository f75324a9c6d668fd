//! Reading a table: its first line decides the separator and names the columns.

use super::equations::from_equations;
use super::lexicon::{CAPTION_STEMS, STATE_CORNERS, STATE_STEM};
use super::rows::{extents, row, spaced_row};
use super::{Separator, TypedTable, framed};
use crate::notation::fault::cited;
use crate::notation::{Fault, Piece};
use crate::wording::say;

/// In the order in which they are tried.
const SEPARATORS: [Separator; 6] = [
    Separator::Sign('|'),
    Separator::Sign('\t'),
    Separator::Sign(';'),
    Separator::Sign(','),
    Separator::Space,
    Separator::Gap,
];

/// Short rows are filled up, so a long heading over many of them could ask for any number of cells.
const MOST_CELLS: usize = 16_000_000;

/// Where the names of a table's columns come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ColumnNames {
    /// They are known beforehand, as a grammar's symbols are.
    Known,
    /// The table introduces them, so its corner could pass for one.
    Any,
}

/// A table's lines, cut by one separator.
struct Cut<'a> {
    separator: Separator,
    /// The first line's cells, without the empty ones at its end. The first may be the corner.
    top: Vec<Piece<'a>>,
    rows: Vec<Vec<Piece<'a>>>,
}

/// `is_heading` knows the names of the columns; the separator is the one under which the first line has them.
pub(crate) fn read<'a>(
    mut lines: &[Piece<'a>],
    names: ColumnNames,
    is_heading: impl Fn(&str) -> bool,
) -> Result<TypedTable<'a>, Fault> {
    if let Some(table) = from_equations(lines) {
        return Ok(table);
    }
    if lines.len() > 2 && is_caption(lines[0], names, &is_heading) {
        lines = &lines[1..];
    }
    let Some(&first) = lines.first() else {
        return Err(Fault::at_start(say!("the table is empty")));
    };

    let mut cut = fitting_cut(lines, &is_heading)?;
    if cut.has_corner(first, names, &is_heading) {
        cut.top.remove(0);
    }
    let headings = cut.top;
    if headings.len().saturating_mul(cut.rows.len()) > MOST_CELLS {
        return Err(first.trim().first_char().fault(say!(
            "the table is too large: the limit is {limit} cells",
            limit = MOST_CELLS
        )));
    }

    let heading_extents = extents(&headings, first);
    let mut rows = Vec::new();
    for (cells, &line) in cut.rows.into_iter().zip(&lines[1..]) {
        rows.push(match cut.separator {
            Separator::Sign(_) => row(cells, line, headings.len())?,
            Separator::Space | Separator::Gap => spaced_row(cells, line, &heading_extents)?,
        });
    }
    Ok(TypedTable { headings, rows })
}

/// A line such as "ACTION  GOTO" above the headings.
fn is_caption(line: Piece<'_>, names: ColumnNames, is_heading: &impl Fn(&str) -> bool) -> bool {
    if names == ColumnNames::Known && line.words().any(|word| is_heading(word.text)) {
        return false;
    }
    let line = line.text.to_lowercase();
    CAPTION_STEMS.iter().any(|stem| line.contains(stem)) && !line.contains('$')
}

/// A sign separates cells only if the heading has it, and some row too.
fn is_used(separator: Separator, lines: &[Piece<'_>]) -> bool {
    let Separator::Sign(sign) = separator else {
        return true;
    };
    let has_sign = |line: &Piece<'_>| line.text.contains(sign);
    has_sign(&lines[0]) && (lines.len() == 1 || lines[1..].iter().any(has_sign))
}

/// The first cut that fits. Failing that, the fault is told by the first that was tried.
fn fitting_cut<'a>(
    lines: &[Piece<'a>],
    is_heading: &impl Fn(&str) -> bool,
) -> Result<Cut<'a>, Fault> {
    let whole_line = lines[0].trim();
    let mut culprit = None;
    for separator in SEPARATORS {
        if !is_used(separator, lines) {
            continue;
        }
        let cut = Cut::of(lines, separator);
        if cut.fits(is_heading) {
            return Ok(cut);
        }
        if culprit.is_none() {
            culprit = Some(cut.unknown_heading(is_heading).unwrap_or(whole_line));
        }
    }
    let culprit = culprit.unwrap_or(whole_line);
    Err(culprit.fault(say!(
        "the first line of a table names its columns, and {text} is not one",
        text = cited(culprit.text)
    )))
}

impl<'a> Cut<'a> {
    fn of(lines: &[Piece<'a>], separator: Separator) -> Self {
        let mut rows = framed(lines, separator);
        let mut top = rows.remove(0);
        while top.last().is_some_and(|last| last.is_empty()) {
            top.pop();
        }
        Self {
            separator,
            top,
            rows,
        }
    }

    fn unknown_heading(&self, is_heading: &impl Fn(&str) -> bool) -> Option<Piece<'a>> {
        let mut after_corner = self.top.iter().skip(1).copied();
        after_corner.find(|cell| !is_heading(cell.text))
    }

    fn fits(&self, is_heading: &impl Fn(&str) -> bool) -> bool {
        let (Some(corner), Some(last)) = (self.top.first(), self.top.last()) else {
            return false;
        };
        let is_plain_corner =
            is_heading(corner.text) || corner.words().count() <= 1 || self.top.len() > 2;
        is_plain_corner
            && is_heading(last.text)
            && self.unknown_heading(is_heading).is_none()
            && !self.is_at_a_rule()
    }

    /// `   a | b` over `0  x |` is a spaced table with a rule in it, not a table of two columns.
    fn is_at_a_rule(&self) -> bool {
        let has_wide_label =
            |row: &Vec<Piece<'_>>| row.first().is_some_and(|label| label.text.contains("  "));
        self.separator == Separator::Sign('|')
            && self.top.len() == 2
            && !self.top[0].is_empty()
            && self.rows.iter().any(has_wide_label)
    }

    /// Whether the first cell of the first line stands above the rows' labels.
    fn has_corner(
        &self,
        first_line: Piece<'_>,
        names: ColumnNames,
        is_heading: &impl Fn(&str) -> bool,
    ) -> bool {
        let corner = self.top[0];
        if corner.is_empty() || !is_heading(corner.text) {
            return true;
        }
        // Where any name could be a column's, the first is the corner only if no row reaches past the last.
        let reaches_past =
            |row: &Vec<Piece<'_>>| row.iter().skip(self.top.len()).any(|cell| !cell.is_empty());
        if names == ColumnNames::Known || self.rows.iter().any(reaches_past) {
            return false;
        }
        match self.separator {
            Separator::Sign(_) => true,
            Separator::Space | Separator::Gap => {
                corner.at == first_line.at && names_states(corner.text)
            }
        }
    }
}

/// "δ", "State" or "Q\Σ".
fn names_states(corner: &str) -> bool {
    let corner = corner.to_lowercase();
    let is_divided = corner.contains(['\\', '/']) && corner.len() > 2;
    STATE_CORNERS.contains(&corner.as_str()) || corner.starts_with(STATE_STEM) || is_divided
}
