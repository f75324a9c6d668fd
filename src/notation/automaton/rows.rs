//! An automaton as a table: a column for each symbol, a row for each state, and marks before the states.

use super::{AutomatonReader, names};
use crate::notation::fault::{Notes, cited};
use crate::notation::markup::Role;
use crate::notation::signs::unquote;
use crate::notation::{Fault, Piece, table};
use crate::theory::regular::State;

const START_MARKS: &[&str] = &["-->", "->", "=>", "→", "⟶", "⇒", "➔", "▸", "▶", ">"];
const ACCEPTING_MARKS: &[&str] = &["<-", "←", "*"];
const BOTH_MARKS: &[&str] = &["<->", "↔"];

pub(super) fn has_mark(line: Piece<'_>) -> bool {
    let line = line.trim_start_by(|sign| "| \t\"".contains(sign));
    [START_MARKS, ACCEPTING_MARKS, BOTH_MARKS]
        .iter()
        .any(|marks| line.strip_any(marks).is_some())
}

/// A spreadsheet pads a title's row with empty cells.
fn is_one_cell_above_several(title: Piece<'_>, header: Piece<'_>) -> bool {
    !has_mark(title)
        && [',', ';', '\t'].into_iter().any(|sign| {
            let [above, below] =
                [title, header].map(|line| table::cells(line, table::Separator::Sign(sign)));
            above.len() > 1
                && above.len() == below.len()
                && above[1..].iter().all(|cell| cell.is_empty())
        })
}

impl AutomatonReader {
    pub(super) fn marked_state(&mut self, label: Piece<'_>) -> State {
        let (mut name, mut starts, mut accepts) = (label.trim(), false, false);
        loop {
            let name_follows = |rest: &Piece<'_>| !rest.trim().is_empty();
            let (rest, start, accept) = match [BOTH_MARKS, START_MARKS, ACCEPTING_MARKS]
                .map(|marks| name.strip_any(marks).filter(name_follows))
            {
                [Some(rest), ..] => (rest, true, true),
                [_, Some(rest), _] => (rest, true, false),
                [.., Some(rest)] => (rest, false, true),
                _ => match (
                    name.strip_suffix("*")
                        .or(name.inside("((", "))"))
                        .or(name.strip_prefix("\\*"))
                        .filter(name_follows),
                    name.strip_suffix(":").filter(name_follows),
                ) {
                    (Some(rest), _) => (rest, false, true),
                    (_, Some(rest)) => (rest, false, false),
                    _ => break,
                },
            };
            (name, starts, accepts) = (rest.trim(), starts || start, accepts || accept);
        }
        self.cast_states(name);
        self.sets_are_names |= names::set_members(name).is_some();
        // A row may give a subset a short name: A = {1,2}.
        let state = self.sketch.state(&names::name(
            name.split_once(&["="])
                .filter(|(short, set)| !short.is_empty() && names::set_members(*set).is_some())
                .map_or(name, |(short, _)| short),
        ));
        self.starts.extend(starts.then_some(state));
        self.sketch.accepting.extend(accepts.then_some(state));
        state
    }

    pub(super) fn table(&mut self, lines: &[Piece<'_>], notes: &mut Notes) -> Result<(), Fault> {
        let is_symbol = |text: &str| {
            !text.is_empty()
                && (!text.contains(char::is_whitespace)
                    || unquote(Piece::whole(text)).is_some_and(|(_, rest)| rest.is_empty()))
        };
        let mut lines = lines;
        // A title has words that no column would be named by, and a row could not follow it.
        let is_prose = |lines: &[Piece<'_>]| {
            lines[0].words().any(|word| {
                word.text
                    .chars()
                    .filter(|sign| sign.is_alphabetic())
                    .count()
                    > 3
            }) && lines[1]
                .text
                .split([' ', '\t', ',', ';', '|'])
                .all(|word| word.len() <= 5)
                && table::read(lines, table::ColumnNames::Any, is_symbol)
                    .ok()
                    .is_none_or(|own| own.rows[0].cells.iter().any(|cell| cell.is_empty()))
        };
        while let [title, header, _, ..] = lines
            && !has_mark(*header)
            && (is_one_cell_above_several(*title, *header) || is_prose(lines))
            && table::read(&lines[1..], table::ColumnNames::Any, is_symbol).is_ok()
        {
            notes.add(format!(
                "{} was taken for a title, and skipped.",
                cited(title.text.trim_matches([' ', '\t', ',', ';']))
            ));
            lines = &lines[1..];
        }
        if lines.len() < 2 || has_mark(lines[0]) && lines[0].at == lines[0].trim().at {
            return Err(lines[0]
                .trim()
                .fault("a table starts with a line of symbols, and then has a row for each state, such as ->p q p"));
        }
        let table = table::read(lines, table::ColumnNames::Any, is_symbol)?;
        for line in lines {
            self.markup.cast(line.span(), Role::Sign);
        }
        for &heading in &table.headings {
            self.cast_symbols(heading);
        }
        let mut states = Vec::new();
        for row in table.rows.iter() {
            if row.label.is_empty() {
                return Err(row.label.fault("a row starts with the name of its state"));
            }
            states.push(self.marked_state(row.label));
        }
        let with_rows = states.iter().max().copied();
        let symbols: Vec<_> = table
            .headings
            .iter()
            .map(|&heading| names::symbols(heading))
            .collect();
        symbols
            .iter()
            .flatten()
            .flatten()
            .for_each(|name| _ = self.sketch.symbol(name));
        for (row, from) in table.rows.iter().zip(states) {
            for (&cell, symbols) in row.cells.iter().zip(&symbols) {
                for to in self.targets(cell.strip_prefix("*").unwrap_or(cell)) {
                    if Some(to) > with_rows {
                        notes.add(format!(
                            "{} names a state that has no row, so that state has no moves.",
                            cited(cell.text)
                        ));
                    }
                    symbols
                        .iter()
                        .for_each(|on| self.sketch.add(from, on.as_deref(), to));
                }
            }
        }
        Ok(())
    }
}
