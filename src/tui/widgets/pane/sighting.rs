//! Finding where a figure shows some facts.

use super::sheet::{LineOrigin, ScreenLine, Sheet, TableCell};
use crate::figure::{Figure, Panel, Table};
use crate::wording::{Line, Link};
use std::ops::Range;

/// A figure with more blocks is searched only where it says that a fact is.
const MOST_BLOCKS_SEARCHED: usize = 60;
/// A drawing is made whole anyway, so searching all of it costs little more.
const MOST_LINES_SEARCHED: usize = 1_500;
const MOST_CELLS_SEARCHED: usize = 2_400;

/// A fact on one screen line.
#[derive(Clone)]
pub(super) struct Sighting {
    pub origin: LineOrigin,
    pub columns: Range<usize>,
}

/// The screen columns from the first to the last piece of a fact's first mention in a line.
pub(super) fn columns_of(fact: &Link, line: &Line) -> Option<Range<usize>> {
    let mut columns: Option<Range<usize>> = None;
    let mut column = 0;
    for span in &line.0 {
        let end = column + span.width();
        match &mut columns {
            None if span.link.as_ref() == Some(fact) => columns = Some(column..end),
            Some(found) if span.link.as_ref() == Some(fact) => found.end = end,
            Some(_) => break,
            None => {}
        }
        column = end;
    }
    columns
}

/// The blocks of a figure that may hold a fact: where it says, then all, the nearest to the last step first.
fn blocks_to_search(panel: &Panel<'_>, fact: &Link, len: usize) -> Vec<usize> {
    let mut blocks = Vec::new();
    if len <= MOST_BLOCKS_SEARCHED {
        blocks.extend(0..len);
    }
    if let Some(focus) = panel.focus {
        blocks.sort_by_key(|&block| block.abs_diff(focus.row));
        if blocks.is_empty() {
            blocks.push(focus.row);
        }
    }
    if let Some(located) = (panel.locate)(fact) {
        blocks.insert(0, located);
    }
    blocks.retain(|&block| block < len);
    blocks
}

/// For each fact, the cell that shows it. A row's name is preferred to any other cell.
pub(super) fn cells_of(
    facts: &[Link],
    panel: &Panel<'_>,
    table: &Table<'_>,
) -> Vec<Option<TableCell>> {
    let mut made: Vec<(usize, Vec<Line>)> = Vec::new();
    let mut cells = Vec::new();
    for fact in facts {
        let mut rows = blocks_to_search(panel, fact, table.rows);
        rows.truncate((MOST_CELLS_SEARCHED / table.columns.max(1)).max(1));
        let mut found: Option<TableCell> = None;
        for row in rows {
            let place = match made.iter().position(|(known, _)| *known == row) {
                Some(place) => place,
                None => {
                    made.push((row, table.row(row)));
                    made.len() - 1
                }
            };
            let shows_it = |cell: &Line| cell.links().any(|link| link == fact);
            match made[place].1.iter().position(shows_it) {
                Some(0) => {
                    found = Some(TableCell { row, column: 0 });
                    break;
                }
                Some(column) if found.is_none() => found = Some(TableCell { row, column }),
                _ => {}
            }
        }
        cells.push(found);
    }
    cells
}

/// For each fact, the lines of the row that shows it. There are several if the fact is wrapped.
pub(super) fn sightings_of(
    facts: &[Link],
    panel: &Panel<'_>,
    sheet: &Sheet<'_>,
) -> Vec<Vec<Sighting>> {
    let mut made: Vec<(usize, Vec<ScreenLine>)> = Vec::new();
    let mut sightings = Vec::new();
    for fact in facts {
        let blocks = match &panel.figure {
            Figure::List(list) => blocks_to_search(panel, fact, list.len),
            _ => (0..sheet.len.min(MOST_LINES_SEARCHED)).collect(),
        };
        let mut found = Vec::new();
        for block in blocks {
            let band = block / sheet.per_band;
            let place = match made.iter().position(|(known, _)| *known == band) {
                Some(place) => place,
                None => {
                    made.push((band, sheet.lines_of(band, 0..MOST_LINES_SEARCHED).collect()));
                    made.len() - 1
                }
            };
            found = first_row_with(fact, &made[place].1);
            if !found.is_empty() {
                break;
            }
        }
        sightings.push(found);
    }
    sightings
}

pub(super) fn first_row_with(fact: &Link, lines: &[ScreenLine]) -> Vec<Sighting> {
    let mut found: Vec<Sighting> = Vec::new();
    for ScreenLine { origin, line } in lines {
        if found
            .first()
            .is_some_and(|first| first.origin.row != origin.row)
        {
            break;
        }
        if let Some(columns) = columns_of(fact, line) {
            let origin = *origin;
            found.push(Sighting { origin, columns });
        }
    }
    found
}
