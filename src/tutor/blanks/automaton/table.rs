//! The student's table, and the copying that keeps it whole: every state that a cell names has a row.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    /// No two have the same name.
    pub rows: Vec<Row>,
    columns: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub name: String,
    pub starts: bool,
    pub accepts: bool,
    /// For each column, the rows that its moves lead to, in order.
    pub cells: Vec<Vec<usize>>,
}

/// A row's name, or one of its cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TableSpot {
    pub row: usize,
    pub column: Option<usize>,
}

impl Row {
    /// Whether it says nothing but its name.
    fn is_bare(&self) -> bool {
        !self.starts && !self.accepts && self.cells.iter().all(Vec::is_empty)
    }

    pub fn targets(&self) -> impl Iterator<Item = usize> {
        self.cells.iter().flatten().copied()
    }
}

impl Table {
    pub(super) fn new(columns: usize) -> Self {
        Self {
            rows: Vec::new(),
            columns,
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.rows.iter().position(|row| row.name == name)
    }

    /// The row of this name, which is added at the end if there is none yet.
    pub fn row_for(&mut self, name: &str) -> usize {
        if let Some(row) = self.find(name) {
            return row;
        }
        self.rows.push(Row {
            name: name.to_owned(),
            starts: false,
            accepts: false,
            cells: vec![Vec::new(); self.columns],
        });
        self.rows.len() - 1
    }

    pub fn uses_column(&self, column: usize) -> bool {
        self.rows.iter().any(|row| !row.cells[column].is_empty())
    }

    pub fn starts(&self) -> Vec<usize> {
        let rows = 0..self.rows.len();
        rows.filter(|&row| self.rows[row].starts).collect()
    }

    /// Writes a cell anew, and gives the place that its row has afterwards.
    pub fn set_cell(&mut self, mut row: usize, column: usize, names: &[String]) -> usize {
        for name in names {
            if self.find(name).is_none() {
                self.offer_row(name, row);
            }
        }
        let mut targets: Vec<usize> = names.iter().map(|name| self.row_for(name)).collect();
        targets.sort_unstable();
        targets.dedup();
        let old_targets = std::mem::replace(&mut self.rows[row].cells[column], targets);

        // A row that was only there for the old cell goes with it. The last goes first, so the others keep their places.
        for &old in old_targets.iter().rev() {
            if old != row && self.rows[old].is_bare() && !self.is_entered(old) {
                self.remove_row(old);
                row -= usize::from(old < row);
            }
        }
        row
    }

    /// A new target's row comes below the row that names it: last, or in its place among numbered states.
    fn offer_row(&mut self, name: &str, named_in: usize) {
        let last = self.row_for(name);
        let is_later = |&row: &usize| is_numbered_before(name, &self.rows[row].name);
        let Some(place) = (named_in + 1..last).find(is_later) else {
            return;
        };
        self.rows[place..].rotate_right(1);
        for target in self
            .rows
            .iter_mut()
            .flat_map(|row| &mut row.cells)
            .flatten()
        {
            *target += usize::from(*target >= place);
        }
    }

    fn is_entered(&self, target: usize) -> bool {
        let mut targets = self.rows.iter().flat_map(Row::targets);
        targets.any(|to| to == target)
    }

    /// Rubs a state out, with the moves into it.
    pub fn remove_row(&mut self, removed: usize) {
        self.rows.remove(removed);
        for cell in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            cell.retain(|&target| target != removed);
            for target in cell {
                *target -= usize::from(*target > removed);
            }
        }
    }
}

/// Whether two names are of one series, as q2 and q10 are, and in this order.
fn is_numbered_before(one: &str, other: &str) -> bool {
    match (stem_and_number(one), stem_and_number(other)) {
        (Some((stem, number)), Some((other_stem, other_number))) => {
            stem == other_stem && number < other_number
        }
        _ => false,
    }
}

fn stem_and_number(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|sign: char| sign.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}
