//! A table as bare cells, whoever filled it, and a shortest word on which two of them differ.

use super::parser::{ActionSource, Outcome, parse};
use super::table::ParseTable;
use super::{Action, StateId};
use crate::theory::grammar::{Grammar, Symbol, TerminalId};
use crate::theory::limits::{Limits, Stopped};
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

impl ActionSource for PlainTable {
    /// A student's table may lead to a row that it lacks. Such a row is empty.
    fn actions(&self, state: StateId, symbol: Symbol) -> Vec<Action> {
        let Some(row) = self.rows.get(state.index()) else {
            return Vec::new();
        };
        let cell = row.get(self.grammar.slot(symbol));
        cell.cloned().unwrap_or_default()
    }
}

/// Where a parser stands once it has shifted the whole of a word.
#[derive(PartialEq, Eq, Hash)]
struct Standing {
    /// The stack, from its top down.
    states: Vec<StateId>,
    /// Whether it goes on to accept if the input ends here.
    accepts: bool,
}

fn accepts(standing: Option<&Standing>) -> bool {
    standing.is_some_and(|standing| standing.accepts)
}

impl PlainTable {
    pub fn of(table: &ParseTable) -> Self {
        let grammar = table.grammar().clone();
        // The last slot is that of S', which has no column.
        let columns = grammar.slot_count() - 1;
        let states = table.automaton.states();
        let rows = states.map(|state| table.cells(state, 0..columns)).collect();
        Self { grammar, rows }
    }

    /// A shortest word that one table accepts and the other rejects, if one is found within the budget.
    pub fn shortest_difference(
        &self,
        other: &Self,
        limits: &Limits,
    ) -> Result<Option<Vec<TerminalId>>, Stopped> {
        // Breadth first, so that shorter words are tried before longer ones.
        let mut queue = VecDeque::from([Vec::new()]);
        let mut seen = FxHashSet::default();
        let mut work = 0;
        while work < SEARCH_BUDGET
            && let Some(word) = queue.pop_front()
        {
            let here = self.standing_after(&word, &mut work, limits)?;
            let there = other.standing_after(&word, &mut work, limits)?;
            if accepts(here.as_ref()) != accepts(there.as_ref()) {
                return Ok(Some(word));
            }

            // If both parsers failed within this word, they fail on all that begin with it.
            if here.is_none() && there.is_none() {
                continue;
            }

            // Two prefixes that leave the same pair of stacks have the same future.
            let is_new = seen.insert((here, there));
            if is_new {
                for terminal in self.grammar.terminals() {
                    queue.push_back([&word[..], &[terminal]].concat());
                }
            }
        }
        Ok(None)
    }

    /// Parses a word, and adds the steps to `work`. It gives nothing if the parser stops short of the word's end.
    fn standing_after(
        &self,
        word: &[TerminalId],
        work: &mut usize,
        limits: &Limits,
    ) -> Result<Option<Standing>, Stopped> {
        let run = match parse(&self.grammar, self, word, |_| None, limits) {
            Ok(run) => run,
            Err(Stopped::Cancelled) => return Err(Stopped::Cancelled),
            // A parse that is too long to finish counts as one that failed.
            Err(_) => return Ok(None),
        };
        *work += run.moves.len();

        let mut moves = run.moves.iter();
        let Some(at_end) = moves.find(|parser_move| parser_move.consumed == word.len()) else {
            return Ok(None);
        };
        Ok(Some(Standing {
            states: run.stack(at_end.top).map(|frame| frame.state).collect(),
            accepts: run.outcome == Outcome::Accepted,
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::lr::LrMethod;
    use crate::theory::testing::grammar;

    /// The columns are a, b, $ and S. State 4 is reached along a S b.
    fn nested() -> PlainTable {
        let grammar = grammar("S -> a S b | ");
        PlainTable::of(&ParseTable::build(&grammar, LrMethod::Slr, &Limits::default()).unwrap())
    }

    #[test]
    fn a_missing_entry_shows_in_a_shortest_word() {
        let mut faulty = nested();
        faulty.rows[4][1].clear();
        let word = faulty.shortest_difference(&nested(), &Limits::default());
        assert_eq!(
            faulty.grammar.spell(word.unwrap().unwrap()),
            ["a", "a", "b", "b"]
        );
    }

    #[test]
    fn cancelling_stops_the_search() {
        let limits = Limits::default();
        limits.cancel();
        let found = nested().shortest_difference(&nested(), &limits);
        assert_eq!(found, Err(Stopped::Cancelled));
    }
}
