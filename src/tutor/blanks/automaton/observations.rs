//! What anybody could see in the student's own table, without knowing the question's language.

use super::{AutomatonBlank, Row, Sort, Table, shown_name};
use crate::notation::signs::shown_in_set;
use crate::wording::{Ink, Line, Span, say};

impl Table {
    pub fn state(&self, row: usize) -> Span {
        Span::inked(shown_name(&self.rows[row].name), Ink::State)
    }

    fn reachable(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.rows.len()];
        let mut waiting = self.starts();
        while let Some(row) = waiting.pop() {
            if !is_reached[row] {
                is_reached[row] = true;
                waiting.extend(self.rows[row].targets());
            }
        }
        is_reached
    }
}

impl AutomatonBlank {
    pub fn column_heading(&self, column: usize) -> Span {
        match self.symbol(column) {
            Some(symbol) => Span::inked(shown_in_set(symbol), Ink::Terminal),
            None => "ε".into(),
        }
    }

    /// The most pressing comes first. Each sort of observation is made once, of the first row that calls for it.
    pub fn observations(&self, table: &Table) -> Vec<Line> {
        let mut found = Vec::new();
        if table.rows.is_empty() {
            return found;
        }
        let starts = table.starts();
        match starts[..] {
            [] => found.push(say!("No state is marked as the start.")),
            [_] => {}
            _ => found.push(say!(
                "{states} are each marked as the start.",
                states = Line::listed(starts.iter().map(|&row| table.state(row)))
            )),
        }
        if !self.sort.has_empty_moves() {
            let has_one = |row: &Row| !row.cells[self.empty_column()].is_empty();
            if let Some(row) = table.rows.iter().position(has_one) {
                found.push(say!("{state} has an ε-move.", state = table.state(row)));
            }
        }
        if self.sort.is_deterministic()
            && let Some((state, symbol)) = self.first_cell(table, |targets| targets.len() > 1)
        {
            found.push(say!(
                "{state} has several moves on {symbol}.",
                state,
                symbol
            ));
        }
        if self.sort != Sort::NfaOfItems && !table.rows.iter().any(|row| row.accepts) {
            found.push(say!("No state is marked as accepting."));
        }
        if !starts.is_empty()
            && let Some(row) = table.reachable().iter().position(|&is_reached| !is_reached)
        {
            found.push(say!(
                "No path leads from the start to {state}.",
                state = table.state(row)
            ));
        }
        if self.sort.is_deterministic()
            && let Some((state, symbol)) = self.first_cell(table, <[usize]>::is_empty)
        {
            found.push(say!("{state} has no move on {symbol}.", state, symbol));
        }
        found
    }

    /// The state and the symbol of the first such cell, apart from those for ε.
    fn first_cell(&self, table: &Table, is_such: fn(&[usize]) -> bool) -> Option<(Span, Span)> {
        for (index, row) in table.rows.iter().enumerate() {
            for column in 0..self.empty_column() {
                if is_such(&row.cells[column]) {
                    return Some((table.state(index), self.column_heading(column)));
                }
            }
        }
        None
    }
}
