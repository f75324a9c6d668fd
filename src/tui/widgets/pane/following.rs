//! Bringing what a step names into sight: by scrolling where that is enough, and else by folding the rest away.

use super::sheet::{LineOrigin, ScreenLine, Sheet, TableCell};
use super::sighting::{Sighting, cells_of, first_row_with, sightings_of};
use super::{Rows, View};
use crate::figure::{Figure, Panel, Table};
use crate::wording::Tone;
use std::ops::Range;

/// A row's first cell is its name if it is this short. In a trace it is a stack.
const LONGEST_ROW_NAME: usize = 14;

impl View {
    /// Puts `self.facts` in sight, and what the last step made. If not all fit, the earlier ones are kept.
    pub(super) fn follow(&mut self, panel: &Panel<'_>) {
        self.unfold();
        let wanted = match &panel.figure {
            Figure::Table(table) => self.follow_in_table(panel, table),
            _ => self.follow_in_lines(panel),
        };
        if wanted.is_empty() {
            return;
        }
        let sheet = self.sheet(panel);
        let height = self.height(&sheet);
        self.rows = match scrolled_to(&wanted, self.top(), &sheet, height) {
            Some(top) => Rows::From(top),
            None => Rows::Only(folded_to(&wanted, &sheet, height)),
        };
    }

    /// Picks the columns, and gives the lines that are wanted.
    fn follow_in_table(&mut self, panel: &Panel<'_>, table: &Table<'_>) -> Vec<LineOrigin> {
        let mut cells: Vec<TableCell> = Vec::new();
        self.lit_cells.clear();
        for (index, cell) in cells_of(&self.facts, panel, table).into_iter().enumerate() {
            let Some(cell) = cell else { continue };
            cells.push(cell);
            let name = (table.cells)(cell.row, 0..1);
            if index < self.named && cell.column > 0 && name[0].width() <= LONGEST_ROW_NAME {
                self.lit_cells.push(cell);
            }
        }
        if let Some(focus) = panel.focus.filter(|focus| focus.row < table.rows) {
            let (row, column) = (focus.row, focus.column);
            cells.push(TableCell { row, column });
        }

        // The widths of the columns depend on the rows, so those are tried as they will be.
        let earlier_rows = self.rows.clone();
        self.rows = Rows::Only(
            cells
                .iter()
                .map(|cell| LineOrigin::at(cell.row, 0))
                .collect(),
        );
        let columns: Vec<usize> = cells.iter().map(|cell| cell.column).collect();
        self.show_columns(panel, &columns);

        let sheet = self.sheet(panel);
        let mut wanted = Vec::new();
        let mut rest_of_rows = Vec::new();
        for cell in &cells {
            let lines: Vec<ScreenLine> = sheet.lines_of(cell.row, 0..usize::MAX).collect();
            for line in lines {
                let is_lit = line.line.links().any(|link| self.facts.contains(link));
                if is_lit || line.origin.row == 0 {
                    wanted.push(line.origin);
                } else {
                    rest_of_rows.push(line.origin);
                }
            }
        }
        wanted.append(&mut rest_of_rows);
        self.rows = earlier_rows;
        wanted
    }

    fn show_columns(&mut self, panel: &Panel<'_>, columns: &[usize]) {
        let mut wanted = Vec::new();
        for &column in columns {
            if column > 0 && !wanted.contains(&column) {
                wanted.push(column);
            }
        }
        let Some(&first) = wanted.iter().min() else {
            return;
        };

        // Stay put if that will do. Otherwise go to the start, or to a little before the first that is wanted.
        let before_first = |columns: usize| (first - 1).saturating_sub(columns);
        for left in [self.left, 0, before_first(2), before_first(0)] {
            self.left = left;
            let shown = self.sheet(panel).columns.unwrap_or_default();
            if wanted.iter().all(|column| shown.contains(column)) {
                break;
            }
        }
        // They come first in any case, since other rows may widen the columns.
        self.pinned_columns = wanted;
    }

    /// Pans, and gives the lines that are wanted.
    fn follow_in_lines(&mut self, panel: &Panel<'_>) -> Vec<LineOrigin> {
        let sheet = self.sheet(panel);
        let height = self.height(&sheet);
        let mut per_fact = sightings_of(&self.facts, panel, &sheet);
        let along = per_fact.split_off(self.named.min(per_fact.len()));

        let mut sightings: Vec<Sighting> = per_fact.concat();
        sightings.extend(newly_made(panel, &sheet, height));
        sightings.extend(along.concat());
        let mut wanted: Vec<LineOrigin> = sightings.iter().map(|found| found.origin).collect();

        // A line means little without its block's heading, and more with the whole block.
        let mut blocks: Vec<usize> = Vec::new();
        for origin in &wanted {
            if !blocks.contains(&origin.block) {
                blocks.push(origin.block);
            }
        }
        for &block in &blocks {
            wanted.push(LineOrigin::at(block, 0));
        }
        for &block in &blocks {
            let lines: Vec<ScreenLine> = sheet.lines_of(block, 0..height + 2).collect();
            if lines.len() <= height + 1 {
                let filled = lines.iter().filter(|line| !line.line.is_empty());
                wanted.extend(filled.map(|line| line.origin));
            }
        }

        self.pan_to(sightings.iter().map(|found| found.columns.clone()));
        wanted
    }

    /// Pans as little as shows these stretches. If not all fit, the earlier ones are kept.
    pub(super) fn pan_to(&mut self, stretches: impl IntoIterator<Item = Range<usize>>) {
        let width = self.room().width;
        let mut stretches = stretches.into_iter();
        let Some(mut covered) = stretches.next() else {
            return;
        };
        for stretch in stretches {
            let both = covered.start.min(stretch.start)..covered.end.max(stretch.end);
            if both.len() <= width {
                covered = both;
            }
        }
        if covered.end <= width {
            self.left = 0;
        } else if covered.start < self.left || covered.end > self.left + width {
            self.left = covered
                .start
                .saturating_sub(width.saturating_sub(covered.len()) / 2);
        }
    }

    /// Where a fact is shown, if it is in sight.
    pub(super) fn sighting_in_view(&self, panel: &Panel<'_>, index: usize) -> Option<Sighting> {
        let sheet = self.sheet(panel);
        let fact = self.facts.get(index)?;
        first_row_with(fact, &self.lines(&sheet)).into_iter().next()
    }
}

/// The lines that the last step wrote, or the first line of the block where it happened.
fn newly_made(panel: &Panel<'_>, sheet: &Sheet<'_>, height: usize) -> Vec<Sighting> {
    let mut sightings = Vec::new();
    if let Figure::List(list) = &panel.figure {
        let Some(focus) = panel.focus.filter(|focus| focus.row < list.len) else {
            return sightings;
        };
        let new = (list.block)(focus.row).new.unwrap_or(0..=0);
        let rows = *new.start()..*new.end() + 1;
        for line in sheet
            .lines_of(focus.row / sheet.per_band, rows)
            .take(height)
        {
            let origin = line.origin;
            sightings.push(Sighting {
                origin,
                columns: 0..1,
            });
        }
        return sightings;
    }
    for ScreenLine { origin, line } in sheet.down(LineOrigin::default()) {
        let mut column = 0;
        for span in &line.0 {
            if span.tone == Tone::New {
                let columns = column..column + span.width();
                sightings.push(Sighting { origin, columns });
                break;
            }
            column += span.width();
        }
    }
    sightings
}

/// The top line that is nearest to the present one and shows all that is wanted, if there is one.
pub(super) fn scrolled_to(
    wanted: &[LineOrigin],
    top: LineOrigin,
    sheet: &Sheet<'_>,
    height: usize,
) -> Option<LineOrigin> {
    let first = *wanted.iter().min()?;
    let last = *wanted.iter().max()?;
    let highest = match sheet.up(last).take(height - 1).last() {
        Some(line) => line.origin,
        None => last,
    };
    if highest > first {
        return None;
    }
    Some(top.clamp(highest, first))
}

/// The lines that are wanted most, filled up with their neighbours, in the figure's order.
fn folded_to(wanted: &[LineOrigin], sheet: &Sheet<'_>, height: usize) -> Vec<LineOrigin> {
    let mut kept: Vec<LineOrigin> = Vec::new();
    for &origin in wanted {
        if kept.len() < height && !kept.contains(&origin) {
            kept.push(origin);
        }
    }

    // Each kept line brings in the one below it and the one above it, and those bring theirs in turn.
    let mut next = 0;
    while kept.len() < height && next < kept.len() {
        let origin = kept[next];
        let neighbours = [sheet.down(origin).nth(1), sheet.up(origin).next()];
        for neighbour in neighbours.into_iter().flatten() {
            if kept.len() < height && !kept.contains(&neighbour.origin) {
                kept.push(neighbour.origin);
            }
        }
        next += 1;
    }
    kept.sort();
    kept
}
