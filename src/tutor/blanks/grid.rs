//! A table to fill in. It stands for a text with tabs between the cells.

use crate::notation::Piece;
use crate::notation::answers::actions::looks_like_a_state;
use crate::notation::fault::harmless;
use crate::notation::table::{self, Separator};
use crate::wording::Line;
use std::ops::Range;

/// More than any table that is filled by hand.
const MOST_ROWS: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct GridShape {
    /// Shown above the columns.
    pub captions: Vec<String>,
    /// Shown above the rows' names.
    pub corner: String,
    pub labels: Vec<String>,
    pub rows: Rows,
    pub entries: Entries,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rows {
    /// One for each label.
    Fixed,
    /// The student names them and may add more, so their number gives nothing away.
    OpenEnded,
    /// Each is a cell shorter than the one before, and the text names neither rows nor columns.
    Triangular,
}

/// What the cells hold.
#[derive(Clone, Debug)]
pub(crate) enum Entries {
    /// So many columns are actions, and the rest are gotos.
    Actions {
        terminals: usize,
    },
    /// For each row, the numbered productions of its nonterminal.
    Productions {
        of_rows: Vec<Line>,
        /// Some terminal is a numeral, so a bare number could be read as a body.
        numbers_need_brackets: bool,
    },
    /// Shift, reduce or error.
    Decisions,
    Nonterminals,
    PairsOfStates,
}

/// Column 0 holds the rows' names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct GridPlace {
    pub row: usize,
    pub column: usize,
}

/// The text of a table, with where each cell stands in it.
#[derive(Default)]
pub(crate) struct WrittenGrid {
    pub text: String,
    /// Each stretch takes in the separator after its cell.
    pub stretches: Vec<(GridPlace, Range<usize>)>,
}

pub(crate) struct FilledGrid {
    pub shape: GridShape,
    /// Each starts with its name.
    rows: Vec<Vec<String>>,
}

impl FilledGrid {
    pub fn new(shape: GridShape) -> Self {
        let mut grid = Self {
            shape,
            rows: Vec::new(),
        };
        grid.add_labelled_rows();
        grid
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn last_column(&self, row: usize) -> usize {
        match self.shape.rows {
            Rows::Fixed | Rows::OpenEnded => self.shape.captions.len(),
            Rows::Triangular => self.shape.captions.len().saturating_sub(row),
        }
    }

    /// The first one that the student may change.
    pub fn first_column(&self) -> usize {
        usize::from(self.shape.rows != Rows::OpenEnded)
    }

    pub fn cell(&self, place: GridPlace) -> &str {
        let row = self.rows.get(place.row);
        row.and_then(|row| row.get(place.column))
            .map_or("", String::as_str)
    }

    pub fn name(&self, row: usize) -> &str {
        self.cell(GridPlace { row, column: 0 })
    }

    pub fn write(&mut self, place: GridPlace, entry: &str) {
        let row = self.rows.get_mut(place.row);
        if let Some(cell) = row.and_then(|row| row.get_mut(place.column)) {
            *cell = harmless(entry.trim_start());
        }
    }

    pub fn is_unfilled(&self, row: usize) -> bool {
        self.rows[row][1..].iter().all(String::is_empty)
    }

    /// False if the table takes no more rows.
    pub fn add_row(&mut self) -> bool {
        let may_grow = self.shape.rows == Rows::OpenEnded && self.height() < MOST_ROWS;
        if may_grow {
            self.push_row(self.offered_name(self.height()));
        }
        may_grow
    }

    fn push_row(&mut self, name: String) {
        let mut row = vec![String::new(); self.shape.captions.len() + 1];
        row[0] = name;
        self.rows.push(row);
    }

    fn add_labelled_rows(&mut self) {
        while self.height() < self.shape.labels.len().max(1) {
            self.push_row(self.offered_name(self.height()));
        }
    }

    /// The name that a row has until the student changes it: a label that is still free, or else the next number.
    fn offered_name(&self, row: usize) -> String {
        let is_free = |name: &String| self.rows[..row].iter().all(|above| above[0] != *name);
        if let Some(label) = self.shape.labels.get(row) {
            let mut labels = std::iter::once(label).chain(&self.shape.labels);
            return labels.find(|name| is_free(name)).unwrap_or(label).clone();
        }
        let Some(above) = row.checked_sub(1).map(|above| self.name(above)) else {
            return String::new();
        };
        let letters = above.trim_end_matches(|sign: char| sign.is_ascii_digit());
        let Ok(number) = above[letters.len()..].parse::<u16>() else {
            return String::new();
        };
        if matches!(self.shape.entries, Entries::PairsOfStates) {
            return String::new();
        }
        let mut later = (usize::from(number) + 1..).map(|next| format!("{letters}{next}"));
        later.find(is_free).unwrap_or_default()
    }

    pub fn written(&self) -> WrittenGrid {
        let mut written = WrittenGrid::default();
        let is_touched =
            |&row: &usize| !self.is_unfilled(row) || self.name(row) != self.offered_name(row);
        let Some(last_touched) = (0..self.height()).rfind(is_touched) else {
            return written;
        };
        let height = match self.shape.rows {
            Rows::OpenEnded => last_touched + 1,
            Rows::Fixed | Rows::Triangular => self.height(),
        };
        let first_column = usize::from(self.shape.rows == Rows::Triangular);
        if first_column == 0 {
            written.text = format!("\t{}\n", self.shape.captions.join("\t"));
        }
        for row in 0..height {
            let last_column = self.last_column(row);
            for column in first_column..=last_column {
                let place = GridPlace { row, column };
                let start = written.text.len();
                written.text += self.cell(place);
                written.text += if column < last_column { "\t" } else { "\n" };
                written.stretches.push((place, start..written.text.len()));
            }
        }
        written.text.pop();
        written
    }

    /// A table with tabs or bars between its cells. None if some of the text has no place in this shape.
    pub fn read(shape: &GridShape, text: &str) -> Option<Self> {
        let mut grid = Self::new(shape.clone());
        if text.trim().is_empty() {
            return Some(grid);
        }
        let is_one_cell = shape.rows == Rows::Triangular && shape.captions.len() == 1;
        let lines: Vec<Vec<&str>> = if text.contains('\t') || is_one_cell {
            text.lines()
                .map(|line| line.split('\t').collect())
                .collect()
        } else {
            barred_lines(text, shape.rows)?
        };
        let has_controls = lines.iter().flatten().any(|cell| harmless(cell) != *cell);
        if has_controls || lines.len() > MOST_ROWS + 1 {
            return None;
        }
        match shape.rows {
            Rows::Triangular => grid.take_triangle(&lines)?,
            Rows::Fixed | Rows::OpenEnded => grid.take_headed(&lines)?,
        }
        Some(grid)
    }

    fn take_triangle(&mut self, lines: &[Vec<&str>]) -> Option<()> {
        for (row, cells) in lines.iter().enumerate() {
            for (column, cell) in (1..).zip(cells) {
                if column <= self.last_column(row) {
                    self.write(GridPlace { row, column }, cell);
                } else if !cell.trim().is_empty() {
                    return None;
                }
            }
        }
        Some(())
    }

    fn take_headed(&mut self, lines: &[Vec<&str>]) -> Option<()> {
        let (heading, lines) = lines.split_first()?;
        let columns = self.columns_named(heading)?;
        if self.shape.rows == Rows::OpenEnded {
            self.rows.clear();
        }
        let mut rows_taken = Vec::new();
        for line in lines {
            let (&name, cells) = line.split_first()?;
            if cells.is_empty() && name.trim().is_empty() {
                continue;
            }
            let row = self.row_for(name, cells)?;
            if rows_taken.contains(&row) {
                return None;
            }
            rows_taken.push(row);
            for (index, cell) in cells.iter().enumerate() {
                if !cell.trim().is_empty() {
                    let column = *columns.get(index)?;
                    self.write(GridPlace { row, column }, cell);
                }
            }
        }
        self.add_labelled_rows();
        Some(())
    }

    /// The column that each name after the corner stands for.
    fn columns_named(&self, heading: &[&str]) -> Option<Vec<usize>> {
        let (corner, names) = heading.split_first()?;
        let corner = corner.trim();
        if names.is_empty()
            || !(corner.is_empty() || corner.eq_ignore_ascii_case(&self.shape.corner))
        {
            return None;
        }
        let mut columns = Vec::new();
        for name in names {
            let mut captions = self.shape.captions.iter();
            let column = 1 + captions.position(|caption| caption == name.trim())?;
            if columns.contains(&column) {
                return None;
            }
            columns.push(column);
        }
        Some(columns)
    }

    fn row_for(&mut self, name: &str, cells: &[&str]) -> Option<usize> {
        if self.shape.rows != Rows::OpenEnded {
            let mut labels = self.shape.labels.iter();
            return labels.position(|label| label == name.trim());
        }
        // A line without any separator is a remark, or a row in some other layout.
        if cells.is_empty() && !looks_like_a_state(name) {
            return None;
        }
        self.push_row(name.trim_start().to_owned());
        Some(self.height() - 1)
    }
}

fn barred_lines(text: &str, rows: Rows) -> Option<Vec<Vec<&str>>> {
    let lines = table::content_lines(Piece::whole(text));
    // A triangle has no heading that would show it to be laid out as the form is.
    let names_its_cells = rows == Rows::Triangular && text.contains([':', '=']);
    let has_comments = text.contains("//");
    if !lines.first()?.text.contains('|') || names_its_cells || has_comments {
        return None;
    }
    let mut split = Vec::new();
    for cells in table::framed(&lines, Separator::Sign('|')) {
        split.push(cells.iter().map(|cell| cell.text).collect());
    }
    Some(split)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shape(rows: Rows, labels: &[&str]) -> GridShape {
        GridShape {
            captions: vec!["a".into(), "$".into()],
            corner: "state".into(),
            labels: labels.iter().map(|&label| label.into()).collect(),
            rows,
            entries: Entries::Actions { terminals: 2 },
        }
    }

    fn reread(shape: &GridShape, text: &str) -> Option<String> {
        Some(FilledGrid::read(shape, text)?.written().text)
    }

    #[test]
    fn cells_are_placed_by_their_headings_and_row_names() {
        let fixed = shape(Rows::Fixed, &["S", "B"]);
        assert_eq!(
            reread(&fixed, "  | $ | a\nB | 1 | 2\nS |   | 3").unwrap(),
            "\ta\t$\nS\t3\t\nB\t2\t1"
        );
    }

    #[test]
    fn a_text_that_says_more_than_the_form_holds_is_refused() {
        let fixed = shape(Rows::Fixed, &["S"]);
        for text in [
            "\tb\nS\t1",
            "\ta\nB\t1",
            "\ta\nS\t1\t2",
            "\ta\nS\t1\nS\t2",
            "M[S, a] = 1",
        ] {
            assert_eq!(reread(&fixed, text), None, "{text}");
        }
        let open = shape(Rows::OpenEnded, &["0"]);
        assert_eq!(reread(&open, " | a\n0 | s1\nso it is LR(0)"), None);
        let triangle = shape(Rows::Triangular, &["1", "2"]);
        assert_eq!(reread(&triangle, "S\nA | B"), None);
        assert_eq!(reread(&triangle, "A | B\nS").unwrap(), "A\tB\nS");
    }

    #[test]
    fn a_new_row_takes_the_next_free_number() {
        let open = shape(Rows::OpenEnded, &["0"]);
        let mut grid = FilledGrid::read(&open, "\ta\nq2\ts1\nq1\ts2").unwrap();
        grid.add_row();
        assert_eq!(grid.name(2), "q3");
    }
}
