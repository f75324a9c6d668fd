//! A table as bare cells, whoever filled it, and a shortest word on which two of them differ.

use super::parser::{Cells, Outcome, parse};
use super::table::Table;
use super::{Action, StateId};
use crate::theory::grammar::{Grammar, Symbol, TerminalId};
use crate::theory::limits::Limits;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::Arc;

/// Parser steps that the search for a difference may take.
const SEARCH_BUDGET: usize = 1_500_000;

#[derive(Clone, Debug)]
pub(crate) struct PlainTable {
    pub grammar: Arc<Grammar>,
    /// The first row is the first state's. Cells go by `Grammar::slot`.
    pub rows: Vec<Vec<Vec<Action>>>,
}

impl Cells for PlainTable {
    fn actions(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        self.rows
            .get(state.index())
            .and_then(|row| row.get(self.grammar.slot(symbol)))
            .cloned()
            .unwrap_or_default()
    }
}

impl PlainTable {
    pub fn of(table: &Table) -> Self {
        let rows = table
            .automaton
            .states()
            .map(|state| table.cells(state, 0..table.grammar().slot_count() - 1));
        Self {
            grammar: table.grammar().clone(),
            rows: rows.collect(),
        }
    }

    /// Breadth first over prefixes. Two prefixes that leave the same pair of stacks have the same future.
    pub fn difference(&self, other: &Self) -> Option<Vec<TerminalId>> {
        let (mut queue, mut seen, mut work) =
            (VecDeque::from([Vec::new()]), FxHashSet::default(), 0);
        while let Some(word) = queue.pop_front().filter(|_| work < SEARCH_BUDGET) {
            let mut outcome = |table: &Self| {
                let run = parse(&self.grammar, table, &word, |_| None, &Limits::default()).ok()?;
                work += run.moves.len();
                let read_all = run.moves.iter().find(|own| own.consumed == word.len())?;
                Some((
                    run.outcome == Outcome::Accepted,
                    run.stack(read_all.top)
                        .map(|frame| frame.state)
                        .collect::<Vec<_>>(),
                ))
            };
            let (own, others) = (outcome(self), outcome(other));
            if own.as_ref().is_some_and(|own| own.0) != others.as_ref().is_some_and(|own| own.0) {
                return Some(word);
            }
            if (own.is_some() || others.is_some()) && seen.insert((own, others)) {
                queue.extend(
                    self.grammar
                        .terminals()
                        .map(|terminal| [&word[..], &[terminal]].concat()),
                );
            }
        }
        None
    }
}
