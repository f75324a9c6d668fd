//! A sheet of sets that are computed from one another: FIRST, FOLLOW, a closure, a CYK table.
//!
//! A wrong cell is charged only if it is not what the rules give from the student's own other cells.

use crate::tutor::mark::{ONE_SLIP, Spot};
use crate::tutor::{Flaw, Mark, Mistake, Tick};
use crate::wording::Line;
use std::collections::BTreeSet;

/// Against a slip, which weighs 1.
const WEIGHT_OF_AN_EMPTIED_CELL: f64 = 0.125;

pub(crate) type Members = BTreeSet<String>;

pub(crate) fn members<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Members {
    names.into_iter().map(Into::into).collect()
}

pub(crate) struct Cell {
    pub place: Spot,
    pub key: Members,
    /// What the student wrote and where, unless they left it out.
    pub given: Option<(Members, usize)>,
}

impl Cell {
    fn value(&self) -> Members {
        self.given
            .as_ref()
            .map(|(members, _)| members.clone())
            .unwrap_or_default()
    }
}

/// How one wrong cell differs from the key.
pub(crate) struct Difference<'a> {
    pub cell: usize,
    pub place: &'a Spot,
    pub missing: Vec<&'a String>,
    pub extra: Vec<&'a String>,
    pub left_out: bool,
}

impl Difference<'_> {
    pub fn flaw(&self, fault: Line, fix: Line) -> Flaw {
        Flaw::new(self.place.clone(), fault, fix)
    }
}

/// `derive` applies the rules once to give a cell from all the others; `tell` words a fault and its fix.
pub(crate) fn compare(
    cells: &[Cell],
    derive: impl Fn(usize, &[Members]) -> Members,
    tell: impl Fn(&Difference<'_>) -> Flaw,
) -> Mark {
    let given: Vec<_> = cells.iter().map(Cell::value).collect();
    let mut free: Vec<_> = (0..cells.len())
        .filter(|&index| given[index] != cells[index].key)
        .collect();
    let mut charged = Vec::new();
    while let Some(slip) = next_slip(&given, &free, &derive) {
        charged.push(free.remove(slip));
    }
    // Nothing was written that could have led anywhere, so no slip can excuse the rest.
    if charged.is_empty() {
        charged = std::mem::take(&mut free);
    }
    charged.sort_by_key(|&index| (cells[index].given.is_none(), index));

    let mut mark = Mark::default();
    for &index in &charged {
        let cell = &cells[index];
        mark.flaws.push(tell(&Difference {
            cell: index,
            place: &cell.place,
            missing: cell.key.difference(&given[index]).collect(),
            extra: given[index].difference(&cell.key).collect(),
            left_out: cell.given.is_none(),
        }));
    }
    let tick = |index| {
        if charged.contains(&index) {
            Tick::Wrong
        } else if free.contains(&index) {
            Tick::Follows
        } else {
            Tick::Right
        }
    };
    mark.ticks = cells
        .iter()
        .enumerate()
        .filter_map(|(index, cell)| Some((cell.given.as_ref()?.1, tick(index))))
        .collect();
    weigh(&mut mark, cells, &given, &charged);
    let followed: Vec<_> = free
        .iter()
        .filter(|&&index| cells[index].given.is_some())
        .map(|&index| cells[index].place.clone())
        .collect();
    mark.say_followed(&followed);
    mark
}

/// Gives credit for the cells in which something was worked out. `charged` lists the slips.
fn weigh(mark: &mut Mark, cells: &[Cell], given: &[Members], charged: &[usize]) {
    // Putting every member everywhere takes no work, even in the cells that it happens to suit.
    let everything: Members = cells.iter().flat_map(|cell| cell.key.clone()).collect();
    let is_guess = |value: &Members| charged.len() > 1 && value.is_superset(&everything);
    if given.iter().all(is_guess) {
        return;
    }

    let mut standing = 0;
    // These follow from a slip, which left nothing to work out in them.
    let mut lost = 0;
    for (index, (cell, value)) in cells.iter().zip(given).enumerate() {
        if charged.contains(&index) || (value.is_empty() && cell.key.is_empty()) {
            continue;
        }
        if *value != cell.key && (value.is_empty() || is_guess(value)) {
            lost += 1;
        } else {
            standing += 1;
        }
    }
    mark.tally(standing, standing + charged.len() + lost);
    if charged.len() == 1 && standing > lost {
        // One slip in a sound sheet is not charged in full again for each cell that it empties.
        let whole = (standing + 1) as f64 + lost as f64 * WEIGHT_OF_AN_EMPTIED_CELL;
        mark.credit = (standing as f64 / whole).max(ONE_SLIP);
    }
}

/// The place in `free` of a wrong cell that the other cells do not account for.
fn next_slip(
    given: &[Members],
    free: &[usize],
    derive: &impl Fn(usize, &[Members]) -> Members,
) -> Option<usize> {
    if let Some(slip) = free
        .iter()
        .position(|&index| derive(index, given) != given[index])
    {
        return Some(slip);
    }
    // Wrong cells can hold each other up in a circle, so rebuild them from nothing.
    let rebuilt = solve(given.len(), |index, values| {
        if free.contains(&index) {
            derive(index, values)
        } else {
            given[index].clone()
        }
    });
    free.iter()
        .position(|&index| rebuilt[index] != given[index])
}

/// The least sheet that these rules allow.
pub(crate) fn solve(count: usize, derive: impl Fn(usize, &[Members]) -> Members) -> Vec<Members> {
    let mut values = vec![Members::new(); count];
    let mut growing = true;
    while growing {
        growing = false;
        for index in 0..count {
            let before = values[index].len();
            let derived = derive(index, &values);
            values[index].extend(derived);
            growing |= values[index].len() > before;
        }
    }
    values
}

/// Names a mistake if the answer has what it would produce, wherever that differs from the key.
pub(crate) fn recognise(mark: &mut Mark, cells: &[Cell], mistake: Mistake, produced: &[Members]) {
    let mut telling = cells
        .iter()
        .zip(produced)
        .filter(|(cell, produced)| cell.key != **produced)
        .peekable();
    let anything_written = cells.iter().any(|cell| cell.given.is_some());
    if anything_written
        && telling.peek().is_some()
        && telling.all(|(cell, produced)| cell.value() == *produced)
    {
        mark.name(mistake);
    }
}
