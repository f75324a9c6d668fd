//! Declarations that settle a shift/reduce conflict. Each is proposed by rule, and kept only if the table that it
//! gives has what was aimed at.

pub(crate) mod operators;
mod proposals;

use super::Action;
use super::parser::{Outcome, parse};
use super::precedence::Levels;
use super::table::{ActionCell, ParseTable};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::amendment::Amendment;
use crate::theory::limits::Limits;

/// A word is parsed in no more ways than this.
const MOST_RUNS: usize = 16;

/// What a cell is to hold, alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Promise {
    pub cell: ActionCell,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub(crate) struct Remedy {
    pub amendment: Amendment,
    /// The table that it gives. Its automaton, and so its grammar, are still the earlier table's.
    pub table: ParseTable,
}

impl Remedy {
    /// For a cell that has a shift and one reduction.
    pub fn keeping(table: &ParseTable, promise: Promise) -> Option<Self> {
        let (state, terminal) = promise.cell;
        let [Action::Shift(_), Action::Reduce(production)] = table.cell(state, terminal.into())[..]
        else {
            return None;
        };
        let proposals = proposals::all(table.grammar(), production, terminal, promise.action);
        let mut remedies = proposals
            .into_iter()
            .filter_map(|amendment| Self::tried(table, amendment));
        remedies.find(|remedy| remedy.table.cell(state, terminal.into()) == [promise.action])
    }

    /// A level for each operator, if that settles every conflict between two of them.
    pub fn for_operators(table: &ParseTable) -> Option<Self> {
        let remedy = Self::tried(table, operators::usual_levels(table.grammar())?)?;
        let is_between_operators = |&cell: &ActionCell| operators::meet_in(table, cell);
        let is_needed = table.conflicts.iter().any(is_between_operators);
        let is_enough = !remedy.table.conflicts.iter().any(is_between_operators);
        (is_needed && is_enough).then_some(remedy)
    }

    /// Precedence does not change the automaton, so only the clashes are worked out again. The amendment is refused
    /// if it empties a cell, or changes one that was settled.
    fn tried(table: &ParseTable, amendment: Amendment) -> Option<Self> {
        let grammar = amendment.applied_to(table.grammar());
        let levels = Levels::of(&grammar);
        let mut rebuilt = table.clone();
        rebuilt.conflicts.clear();
        rebuilt.settled.clear();
        for cell @ (state, terminal) in table.clashes() {
            let before = table.cell(state, terminal.into());
            let settlement = levels.settle(terminal, table.candidates(state, terminal.into()));
            if settlement.actions != before && (before.len() <= 1 || settlement.actions.is_empty())
            {
                return None;
            }
            if settlement.actions.len() > 1 {
                rebuilt.conflicts.push(cell);
            }
            if !settlement.rulings.is_empty() {
                rebuilt.settled.insert(cell, settlement);
            }
        }
        rebuilt.conflicts.sort_unstable();
        rebuilt.conflicts.dedup();
        Some(Self {
            amendment,
            table: rebuilt,
        })
    }

    /// Whether the earlier table could accept the word, and this one surely cannot.
    pub fn loses(&self, earlier: &ParseTable, word: &[TerminalId], limits: &Limits) -> bool {
        can_accept(&self.table, word, limits) == Some(false)
            && can_accept(earlier, word, limits) == Some(true)
    }
}

/// Whether some choice at each conflict leads to acceptance. None if there are too many to try.
fn can_accept(table: &ParseTable, word: &[TerminalId], limits: &Limits) -> Option<bool> {
    let mut pending: Vec<Vec<Action>> = vec![Vec::new()];
    for _ in 0..MOST_RUNS {
        let Some(choices) = pending.pop() else {
            return Some(false);
        };
        let mut planned = choices.iter().copied();
        let run = parse(table.grammar(), table, word, |_| planned.next(), limits).ok()?;
        if matches!(run.outcome, Outcome::Accepted) {
            return Some(true);
        }

        // Past its plan the run took each cell's first action. The others are still to be tried.
        for (index, fork) in run.forks.iter().enumerate().skip(choices.len()) {
            for &other in &fork.options[1..] {
                let earlier = run.forks[..index].iter().map(|fork| fork.taken);
                pending.push(earlier.chain([other]).collect());
            }
        }
    }
    None
}
