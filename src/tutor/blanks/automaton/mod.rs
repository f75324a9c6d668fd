//! A finite automaton as a table to fill in: a column for each symbol, and a row for each state that the student names.

pub(crate) mod forms;
mod names;
mod observations;
mod run;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use names::{has_open_bracket, shown_name};
pub(crate) use run::{Run, Step};
pub(crate) use table::{Row, Table, TableSpot};
pub(crate) use text::Writing;

use crate::notation::Alphabet;

#[derive(Clone)]
pub(crate) struct AutomatonBlank {
    /// The symbols that head the columns. One more column, the last, is for ε.
    symbols: Vec<String>,
    alphabet: Alphabet,
    pub sort: Sort,
    /// The states of the given automaton, or the positions of the given expression.
    given_states: Alphabet,
}

/// The sort of automaton that is asked for. It changes what is offered and observed, and forbids nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Nfa,
    NfaWithoutEmptyMoves,
    /// All of its states accept, which need not be marked.
    NfaOfItems,
    Dfa,
    /// Each state is named by a set.
    DfaOfSets,
}

impl Sort {
    pub fn is_deterministic(self) -> bool {
        matches!(self, Self::Dfa | Self::DfaOfSets)
    }

    pub fn has_empty_moves(self) -> bool {
        matches!(self, Self::Nfa | Self::NfaOfItems)
    }
}

impl AutomatonBlank {
    pub fn new(symbols: Vec<String>, sort: Sort, given_states: Alphabet) -> Self {
        Self {
            alphabet: Alphabet::new(&symbols),
            symbols,
            sort,
            given_states,
        }
    }

    /// The last column.
    pub fn empty_column(&self) -> usize {
        self.symbols.len()
    }

    /// None for ε.
    pub fn symbol(&self, column: usize) -> Option<&str> {
        self.symbols.get(column).map(String::as_str)
    }

    fn column_of(&self, symbol: &str) -> Option<usize> {
        self.symbols.iter().position(|known| known == symbol)
    }

    pub fn empty_table(&self) -> Table {
        Table::new(self.symbols.len() + 1)
    }
}
