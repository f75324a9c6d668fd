//! An input as a table: a column for each symbol, a row for each state, and marks before the states.

use super::assembly::{Assembly, name_of};
use crate::notation::automaton::lexicon::{OUTPUT_WORDS, is_in};
use crate::notation::automaton::marks::{MarkedName, has_mark, refuse_missing_heading};
use crate::notation::automaton::other_machines::{self, OtherMachine};
use crate::notation::fault::cited;
use crate::notation::markup::Role;
use crate::notation::signs::unquote;
use crate::notation::table::{self, ColumnNames, Separator, TypedTable};
use crate::notation::{Fault, Piece};
use crate::wording::say;

const MOST_TITLES: usize = 8;

fn may_be_a_symbol(text: &str) -> bool {
    let is_quoted = unquote(Piece::whole(text)).is_some_and(|(_, rest)| rest.is_empty());
    is_quoted || !text.is_empty() && !text.contains(char::is_whitespace)
}

fn is_table(lines: &[Piece<'_>]) -> bool {
    table::read(lines, ColumnNames::Any, may_be_a_symbol).is_ok()
}

/// A spreadsheet's title fills one cell, and may be padded with empty ones.
fn is_one_cell_above_several(title: Piece<'_>, below: &[Piece<'_>]) -> bool {
    for sign in [',', ';', '\t'] {
        let separator = Separator::Sign(sign);
        let above = table::cells(title, separator);
        let is_one_cell = above[1..].iter().all(|cell| cell.is_empty());
        let heading = below.iter().take_while(|&&line| !has_mark(line)).last();
        if is_one_cell
            && heading.is_some_and(|&line| table::cells(line, separator).len() > 1)
            && (above.len() > 1
                || title.words().count() > 1
                    && below[0].text.contains(sign)
                    && title.text.len() > 12)
        {
            return true;
        }
    }
    false
}

/// A title has words that no column would be named by, and a row could not follow it.
fn is_prose(lines: &[Piece<'_>]) -> bool {
    let is_long = |word: Piece<'_>| {
        word.text
            .chars()
            .filter(|sign| sign.is_alphabetic())
            .count()
            > 3
    };
    let mut next_words = lines[1].text.split([' ', '\t', ',', ';', '|', '"']);
    if !lines[0].words().any(is_long) || next_words.any(|word| word.len() > 6) {
        return false;
    }
    match table::read(lines, ColumnNames::Any, may_be_a_symbol) {
        Ok(table) => table
            .rows
            .first()
            .is_none_or(|row| row.cells.iter().any(|cell| cell.is_empty())),
        Err(_) => true,
    }
}

/// How many lines at the top are titles. A table must be left below them.
fn title_count(lines: &[Piece<'_>]) -> usize {
    let mut count = 0;
    for skipped in 0..MOST_TITLES {
        let rest = &lines[skipped..];
        if rest.len() < 3 || has_mark(rest[0]) || has_mark(rest[1]) {
            break;
        }
        if !is_one_cell_above_several(rest[0], &rest[1..]) && !is_prose(rest) {
            break;
        }
        if is_table(&rest[1..]) {
            count = skipped + 1;
        }
    }
    count
}

impl Assembly<'_> {
    pub fn read_table(&mut self, lines: &[Piece<'_>]) -> Result<(), Fault> {
        let (titles, lines) = lines.split_at(title_count(lines));
        for title in titles {
            self.notes.add(say!(
                "{title} was taken for a title, and skipped.",
                title = cited(title.text.trim_matches([' ', '\t', ',', ';']))
            ));
        }
        refuse_missing_heading(lines[0])?;
        if lines.len() < 2 {
            return Err(lines[0].trim().fault(say!(
                "this table has a heading but no rows: add a row for each state, such as ->p q p"
            )));
        }
        let table = table::read(lines, ColumnNames::Any, may_be_a_symbol)?;
        for line in lines {
            self.markup.cast(line.span(), Role::Sign);
        }
        for row in &table.rows {
            if row.label.is_empty() {
                return Err(row
                    .label
                    .fault(say!("a row starts with the name of its state")));
            }
            self.learn_source(row.label);
        }
        self.refuse_other_machines(&table)?;
        self.add_rows(&table)
    }

    fn refuse_other_machines(&self, table: &TypedTable<'_>) -> Result<(), Fault> {
        let names_output = |row: &table::TypedRow<'_>| {
            other_machines::has_output(MarkedName::of(row.label).name.text)
        };
        if let Some(first) = table.rows.first()
            && table.rows.iter().all(names_output)
        {
            return Err(OtherMachine::Moore.refused_at(first.label));
        }
        for row in &table.rows {
            for (&heading, &cell) in table.headings.iter().zip(&row.cells) {
                if cell.is_empty() || self.sources.contains(&name_of(cell)) {
                    continue;
                }
                if is_in(OUTPUT_WORDS, heading.text) {
                    return Err(OtherMachine::Moore.refused_at(heading));
                }
                if !row.label.text.contains('(')
                    && let Some(machine) = other_machines::of_target(cell)
                {
                    return Err(machine.refused_at(cell));
                }
            }
        }
        Ok(())
    }

    fn add_rows(&mut self, table: &TypedTable<'_>) -> Result<(), Fault> {
        let mut states = Vec::new();
        for row in &table.rows {
            states.push(self.state(row.label));
        }
        let last_with_a_row = states.iter().max().copied();

        let mut columns = Vec::new();
        for &heading in &table.headings {
            let symbols = self.label(heading);
            for symbol in symbols.iter().flatten() {
                self.assembled.builder.sketch.symbol(symbol);
            }
            columns.push(symbols);
        }

        for (row, from) in table.rows.iter().zip(states) {
            for (&cell, symbols) in row.cells.iter().zip(&columns) {
                let targets = self.targets(cell.strip_prefix("*").unwrap_or(cell));
                if targets.iter().any(|&to| Some(to) > last_with_a_row) {
                    self.notes.add(say!(
                        "{cell} names a state that has no row, so that state has no moves.",
                        cell = cited(cell.text)
                    ));
                }
                let added = self.assembled.builder.add_moves(from, symbols, &targets);
                added.map_err(|cause| cell.fault(cause))?;
            }
        }
        Ok(())
    }
}
