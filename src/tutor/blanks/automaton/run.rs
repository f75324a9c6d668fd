//! A word on the student's own automaton, finished or not. It says nothing of what the question's language has.

use super::{AutomatonBlank, Sort, Table};
use crate::notation::Piece;
use crate::wording::{Line, say};
use indexmap::IndexMap;

/// A move, by the rows and the column of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub from: usize,
    pub column: usize,
    pub to: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    /// None if the word could not be run at all.
    pub is_accepted: Option<bool>,
    /// The moves of a path that accepts, or else of one that gets as far as any.
    pub path: Vec<Step>,
    /// Where that path ends.
    pub last: Option<usize>,
    pub verdict: Line,
}

/// The states that are active after some of the word, each with the move by which it was first reached.
type Active = IndexMap<usize, Option<Step>>;

fn refused(verdict: Line) -> Run {
    Run {
        verdict,
        ..Run::default()
    }
}

impl AutomatonBlank {
    pub fn run(&self, table: &Table, typed: &str) -> Run {
        let word = match self.alphabet.split(Piece::whole(typed)) {
            Ok(word) => word,
            Err(fault) => {
                let sign = typed.get(fault.span).unwrap_or(typed);
                return refused(say!("\"{sign}\" is not one of the symbols.", sign));
            }
        };
        let starts: Active = table.starts().into_iter().map(|row| (row, None)).collect();
        if starts.is_empty() {
            return refused(say!("A word needs a start state to run from."));
        }

        // Follow all paths at once, for as long as one of them goes on.
        let mut history = Vec::new();
        let mut active = self.closure(table, starts);
        let mut stuck_on = None;
        for column in word.iter().filter_map(|symbol| self.column_of(symbol)) {
            let mut moved = Active::new();
            for &from in active.keys() {
                for &to in &table.rows[from].cells[column] {
                    moved.entry(to).or_insert(Some(Step { from, column, to }));
                }
            }
            if moved.is_empty() {
                stuck_on = Some(column);
                break;
            }
            history.push(std::mem::replace(&mut active, self.closure(table, moved)));
        }

        // The marker takes an NFA of items with no marks as one in which all states accept.
        let all_accept = self.sort == Sort::NfaOfItems && !table.rows.iter().any(|row| row.accepts);
        let accepts = |row: &usize| stuck_on.is_none() && (all_accept || table.rows[*row].accepts);
        let accepting = active.keys().copied().find(accepts);
        let last = accepting.or(active.keys().last().copied()).unwrap_or(0);
        let state = table.state(last);
        let verdict = match (stuck_on, active.len()) {
            _ if accepting.is_some() => say!("Accepted: it ends in {state}.", state),
            (None, 1) => say!("Rejected: it ends in {state}.", state),
            (None, _) => say!("Rejected: no path ends in an accepting state."),
            (Some(column), 1) => say!(
                "Rejected: {state} has no move on {symbol}.",
                state,
                symbol = self.column_heading(column)
            ),
            (Some(column), _) => say!(
                "Rejected: no path reads the {symbol} at position {position}.",
                symbol = self.column_heading(column),
                position = history.len() + 1
            ),
        };
        history.push(active);
        Run {
            is_accepted: Some(accepting.is_some()),
            path: self.path_to(last, history),
            last: Some(last),
            verdict,
        }
    }

    fn closure(&self, table: &Table, mut active: Active) -> Active {
        let column = self.empty_column();
        let mut done = 0;
        while let Some((&from, _)) = active.get_index(done) {
            for &to in &table.rows[from].cells[column] {
                active.entry(to).or_insert(Some(Step { from, column, to }));
            }
            done += 1;
        }
        active
    }

    /// Walks back to a start state. A move on a symbol comes from the set before, and an ε-move from the same set.
    fn path_to(&self, mut state: usize, mut history: Vec<Active>) -> Vec<Step> {
        let mut path = Vec::new();
        while let Some(&Some(step)) = history.last().and_then(|active| active.get(&state)) {
            path.push(step);
            state = step.from;
            if step.column != self.empty_column() {
                history.pop();
            }
        }
        path.reverse();
        path
    }
}
