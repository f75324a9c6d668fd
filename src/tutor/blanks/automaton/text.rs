//! The table as the text that is saved and marked. It is read by the marker's own reader, so the two cannot disagree.

use super::{AutomatonBlank, Row, Sort, Table, TableSpot, shown_name};
use crate::notation::Piece;
use crate::notation::answers::named_sets;
use crate::notation::automaton::read_unfinished;
use crate::notation::signs::{is_name_char, quoted, spelt};
use crate::tutor::mark::Spot;
use crate::tutor::{Mark, Tick};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// A longer answer was not typed cell by cell, and stays a text.
const LONGEST_TEXT: usize = 64 * 1024;

#[derive(Clone, Default)]
pub(crate) struct Writing {
    pub text: String,
    stretches: Vec<(TableSpot, Range<usize>)>,
}

impl Writing {
    pub fn stretch_of(&self, spot: TableSpot) -> Option<Range<usize>> {
        let found = self.stretches.iter().find(|(known, _)| *known == spot);
        found.map(|(_, stretch)| stretch.clone())
    }

    fn add(&mut self, row: usize, column: Option<usize>, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        let spot = TableSpot { row, column };
        self.stretches.push((spot, start..self.text.len()));
    }
}

/// A name as a table has it: in quotes, unless it is a word or stands in brackets.
fn in_a_table(name: &str) -> String {
    let is_word = name.chars().all(is_name_char);
    if is_word || name.starts_with(['{', '[', '(', '∅']) {
        return shown_name(name);
    }
    quoted(name)
}

fn label(row: &Row) -> String {
    let arrow = if row.starts { "->" } else { "" };
    let star = if row.accepts { "*" } else { "" };
    let marks = format!("{arrow}{star}");
    format!("{marks:>3}{}", in_a_table(&row.name))
}

fn cell(table: &Table, targets: &[usize]) -> String {
    let name = |&target: &usize| in_a_table(&table.rows[target].name);
    match targets {
        [] => "-".to_owned(),
        [only] => name(only),
        _ => format!(
            "{{{}}}",
            targets.iter().map(name).collect::<Vec<_>>().join(",")
        ),
    }
}

impl AutomatonBlank {
    /// None if the text cannot be read, or says more than a table holds.
    pub fn read(&self, text: &str) -> Option<Table> {
        let mut table = self.empty_table();
        if text.trim().is_empty() {
            return Some(table);
        }
        if text.len() > LONGEST_TEXT || self.says_more_than_a_table(text) {
            return None;
        }
        let read = read_unfinished(Piece::whole(text), &self.alphabet).ok()?;
        let automaton = &read.automaton;
        if read.defines_names || automaton.state_count() == 0 {
            return None;
        }
        for state in automaton.states() {
            let index = table.row_for(automaton.name(state));
            let row = &mut table.rows[index];
            row.starts = read.starts.contains(&state);
            row.accepts = automaton.is_accepting(state);
            for outgoing in automaton.moves_from(state) {
                let column = match outgoing.on {
                    Some(on) => self.column_of(automaton.symbol_name(on))?,
                    None => self.empty_column(),
                };
                row.cells[column].push(outgoing.to.index());
            }
        }
        Some(table)
    }

    /// Whether it has comments, or gives short names to its sets.
    fn says_more_than_a_table(&self, text: &str) -> bool {
        let is_comment = |line: &str| line.trim_start().starts_with("//") || line.starts_with("# ");
        if text.lines().any(is_comment) {
            return true;
        }
        if self.sort != Sort::DfaOfSets {
            return false;
        }
        let answer = Piece::whole(text);
        let in_columns = named_sets::two_column_table(answer, &self.alphabet, &self.given_states);
        let defined = named_sets::definitions(answer, &self.given_states);
        !matches!(in_columns, Ok(None)) || !defined.is_ok_and(|defined| defined.sets.is_empty())
    }

    /// A table where that reads back as it was meant. Odd names, such as "start" or "none", need a list of moves.
    pub fn write(&self, table: &Table) -> Writing {
        if table.rows.is_empty() {
            return Writing::default();
        }
        let writing = self.as_table(table);
        if self.read(&writing.text).as_ref() == Some(table) {
            return writing;
        }
        self.as_moves(table)
    }

    fn heading(&self, column: usize) -> String {
        match self.symbol(column) {
            Some(symbol) if symbol.chars().all(is_name_char) => symbol.to_owned(),
            Some(symbol) => quoted(symbol),
            None => "ε".to_owned(),
        }
    }

    fn as_table(&self, table: &Table) -> Writing {
        let columns = self.empty_column() + usize::from(table.uses_column(self.empty_column()));
        let mut headings = vec![String::new()];
        headings.extend((0..columns).map(|column| self.heading(column)));
        let mut lines = vec![headings];
        for row in &table.rows {
            let mut line = vec![label(row)];
            line.extend(row.cells[..columns].iter().map(|to| cell(table, to)));
            lines.push(line);
        }
        let mut widths = vec![0; columns + 1];
        for line in &lines {
            for (width, text) in widths.iter_mut().zip(line) {
                *width = text.width().max(*width);
            }
        }

        // The headings take the first line, and the names the first place on each.
        let mut writing = Writing::default();
        for (number, line) in lines.iter().enumerate() {
            for (place, text) in line.iter().enumerate() {
                match number.checked_sub(1) {
                    Some(row) => writing.add(row, place.checked_sub(1), text),
                    None => writing.text.push_str(text),
                }
                if place < columns {
                    writing.text += &" ".repeat(widths[place] + 2 - text.width());
                }
            }
            writing.text.push('\n');
        }
        writing
    }

    fn as_moves(&self, table: &Table) -> Writing {
        let mut writing = Writing::default();
        writing.text.push_str("states:");
        for (index, row) in table.rows.iter().enumerate() {
            writing.text.push(' ');
            writing.add(index, None, &quoted(&row.name));
        }
        writing.text.push('\n');
        for row in &table.rows {
            if row.starts {
                writing.text += &format!("start: {}\n", quoted(&row.name));
            }
            if row.accepts {
                writing.text += &format!("accept: {}\n", quoted(&row.name));
            }
        }
        for (index, row) in table.rows.iter().enumerate() {
            let from = quoted(&row.name);
            for (column, targets) in row.cells.iter().enumerate() {
                let on = self.symbol(column).map_or("ε".to_owned(), quoted);
                for &target in targets {
                    let to = quoted(&table.rows[target].name);
                    writing.add(index, Some(column), &format!("{from} -{on}-> {to}"));
                    writing.text.push('\n');
                }
            }
        }
        writing
    }

    /// Ticks the places of a mark's flaws, if the answer was written in this blank. A right answer has every row ticked.
    pub(in crate::tutor) fn tick(&self, answer: &str, mark: &mut Mark) {
        let Some(table) = self.read(answer) else {
            return;
        };
        let writing = self.write(&table);
        if writing.text.trim_end() != answer.trim_end() {
            return;
        }
        if mark.is_right() {
            let names = writing
                .stretches
                .iter()
                .filter(|(spot, _)| spot.column.is_none());
            mark.ticks
                .extend(names.map(|(_, stretch)| (stretch.start, Tick::Right)));
        }
        for flaw in &mark.flaws {
            let Some(spot) = self.spot_of(&flaw.place, &table) else {
                continue;
            };
            let name = TableSpot {
                column: None,
                ..spot
            };
            if let Some(stretch) = writing.stretch_of(spot).or(writing.stretch_of(name)) {
                mark.ticks.push((stretch.start, Tick::Wrong));
            }
        }
    }

    fn spot_of(&self, place: &Spot, table: &Table) -> Option<TableSpot> {
        let (state, symbol) = match place {
            Spot::State(state) | Spot::Row(state) => (state, None),
            Spot::Move { state, symbol } => (state, Some(symbol)),
            Spot::Cell { row, column } => (row, Some(column)),
            _ => return None,
        };
        let mut columns = 0..=self.empty_column();
        Some(TableSpot {
            row: table.find(state)?,
            column: columns.find(|&column| Some(&spelt(self.symbol(column))) == symbol),
        })
    }
}
