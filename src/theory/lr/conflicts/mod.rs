//! Why a conflict is there: the weakest method that is free of it, or else a word with two trees.
//!
//! - `diagnosis` tries the stronger methods on a conflict, in turn.
//! - `unify` looks for a word with two trees.
//! - `context` builds a shortest word around an item.
//! - `backwards` reads the automaton from a conflict towards the initial state, for all three.

mod backwards;
mod both;
mod claims;
mod context;
mod diagnosis;
#[cfg(test)]
mod tests;
mod unify;

use super::automaton::Automaton;
use super::table::{ActionCell, ParseTable};
use super::{Action, LrMethod, equations};
use crate::theory::grammar::opening::Opening;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::limits::{Limits, Stopped};
use backwards::Backwards;
use both::Both;
use claims::Claim;
pub(crate) use claims::items_behind;
pub(crate) use context::ActionExample;
use context::ContextSearch;
use diagnosis::Diagnosis;
use std::sync::Arc;

/// From the easiest to cure to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    /// SLR(1) settles it.
    NoLookahead,
    /// LALR(1) does.
    Follow,
    /// LR(1) does.
    Merge,
    /// A word has two trees that separate here.
    Ambiguous,
    /// It stays in LR(1), and no such word was found.
    Lookahead,
}

impl Cause {
    pub const ALL: [Self; 5] = [
        Self::NoLookahead,
        Self::Follow,
        Self::Merge,
        Self::Ambiguous,
        Self::Lookahead,
    ];
}

#[derive(Clone, Debug)]
pub(crate) struct Explanation {
    pub cell: ActionCell,
    pub cause: Cause,
    /// For an ambiguity: one word, as each of two actions parses it.
    pub ambiguity: Option<Box<Both<ActionExample>>>,
}

#[derive(Clone)]
pub(crate) struct Conflicts {
    /// One for each conflict of the table, in its order.
    pub explanations: Vec<Explanation>,
    /// The same states under the method that reduces only where some word does.
    exact: Arc<ParseTable>,
}

impl Conflicts {
    pub fn of(table: &Arc<ParseTable>, limits: &Limits) -> Result<Self, Stopped> {
        let exact = exact_table(table, limits)?;
        let shortest = Shortest::of(table.grammar());
        let mut diagnosis = Diagnosis::new(table, &exact, &shortest, limits);
        let mut explanations = Vec::new();
        for &cell in &table.conflicts {
            limits.go_on()?;
            explanations.push(diagnosis.explain(cell)?);
        }
        Ok(Self {
            explanations,
            exact: exact.clone(),
        })
    }

    pub fn at(&self, cell: ActionCell) -> Option<&Explanation> {
        let index = self
            .explanations
            .binary_search_by_key(&cell, |explanation| explanation.cell)
            .ok()?;
        Some(&self.explanations[index])
    }

    /// False for a reduction that no way into the state allows before this terminal.
    pub fn is_possible(&self, (state, terminal): ActionCell, action: Action) -> bool {
        let candidates = self.exact.candidates(state, terminal.into());
        candidates.contains(&action)
    }

    /// A shortest word whose parse takes this action in this cell, if any does.
    pub fn example(&self, cell: ActionCell, action: Action) -> Option<ActionExample> {
        if !self.is_possible(cell, action) {
            return None;
        }

        let (_, terminal) = cell;
        let automaton = &self.exact.automaton;
        let shortest = Shortest::of(&automaton.grammar);
        let opening = Opening::with(terminal, &automaton.grammar, &automaton.sets, &shortest);
        let mut context = ContextSearch {
            backwards: &mut Backwards::new(automaton),
            shortest: &shortest,
            opening: &opening,
            cell,
        };

        let mut examples = Vec::new();
        for item in items_behind(&self.exact, cell, action) {
            if let Some(example) = context.example_of(Claim { action, item }) {
                examples.push(example);
            }
        }
        examples
            .into_iter()
            .min_by_key(|example| example.word.len())
    }
}

/// The table with the same states in which each reduction has only the lookaheads that can truly follow it.
fn exact_table(table: &Arc<ParseTable>, limits: &Limits) -> Result<Arc<ParseTable>, Stopped> {
    let is_exact = matches!(table.method, LrMethod::Lalr | LrMethod::Lr1);
    // Without a conflict, nothing will be asked of it.
    if is_exact || table.conflicts.is_empty() {
        return Ok(table.clone());
    }
    let lalr = equations::lalr(Automaton::clone(&table.automaton), limits)?;
    Ok(Arc::new(ParseTable::of(Arc::new(lalr), LrMethod::Lalr)))
}
