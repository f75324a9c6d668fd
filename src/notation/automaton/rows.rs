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

/// A state's name, and what the marks around it say.
pub(super) struct MarkedName<'a> {
    pub name: Piece<'a>,
    pub starts: bool,
    pub accepts: bool,
}

impl<'a> MarkedName<'a> {
    pub fn of(label: Piece<'a>) -> Self {
        let mut marked = Self {
            name: label.trim(),
            starts: false,
            accepts: false,
        };
        while marked.take_a_mark() {}
        marked
    }

    /// Whether there was one. A mark with no name beside it is the name.
    fn take_a_mark(&mut self) -> bool {
        let name = self.name;
        let is_named = |rest: &Piece<'_>| !rest.trim().is_empty();
        let starred = name
            .strip_any(ACCEPTING_MARKS)
            .or(name.strip_suffix("*"))
            .or(name.inside("((", "))"))
            .or(name.strip_prefix("\\*"));
        let rest = if let Some(rest) = name.strip_any(BOTH_MARKS).filter(is_named) {
            self.starts = true;
            self.accepts = true;
            rest
        } else if let Some(rest) = name.strip_any(START_MARKS).filter(is_named) {
            self.starts = true;
            rest
        } else if let Some(rest) = starred.filter(is_named) {
            self.accepts = true;
            rest
        } else if let Some(rest) = name.strip_suffix(":").filter(is_named) {
            rest
        } else {
            return false;
        };
        self.name = rest.trim();
        true
    }

    /// A row may give a subset a short name: A = {1,2}.
    pub fn short_name(&self) -> Piece<'a> {
        match self.name.split_once(&["="]) {
            Some((short, set)) if !short.is_empty() && names::set_members(set).is_some() => short,
            _ => self.name,
        }
    }
}

impl AutomatonReader {
    pub(super) fn marked_state(&mut self, label: Piece<'_>) -> State {
        let marked = MarkedName::of(label);
        self.cast_states(marked.name);
        self.sets_are_names |= names::set_members(marked.name).is_some();
        let state = self.sketch.state(&names::name(marked.short_name()));
        if marked.starts {
            self.starts.push(state);
        }
        if marked.accepts {
            self.sketch.accepting.push(state);
        }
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
