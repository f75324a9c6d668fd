//! Why a conflict is there: the weakest method that is free of it, or else a word with two trees.

mod backwards;
mod context;
#[cfg(test)]
mod tests;
mod unify;

use super::automaton::Automaton;
use super::item::Item;
use super::table::{Cell, Table};
use super::{Action, LrMethod, equations};
use crate::theory::grammar::ProductionId;
use crate::theory::grammar::opening::Opening;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::parsing::earley;
use backwards::Backwards;
pub(crate) use context::Example;
use context::{Context, Spine};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The work that the search for an ambiguity may do: for one conflict, by the grammar's size; and for all of them.
const WORK_FOR_A_PRODUCTION: usize = 6_000;
const MOST_WORK_FOR_ONE: usize = 3_000_000;
const MOST_WORK_FOR_ALL: usize = 30_000_000;
/// What each conflict may still use once that is spent.
const LEAST_WORK: usize = 5_000;
/// A cell of n actions has about n² pairs of clashing items, and the search sets out from this many.
const MOST_STARTS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    /// SLR(1) settles it.
    NoLookahead,
    /// LALR(1) does.
    Follow,
    /// LR(1) does.
    Merge,
    /// A word has two trees that part here.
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
    pub cell: Cell,
    pub cause: Cause,
    /// For an ambiguity: one word, as each of two actions parses it.
    pub ambiguity: Option<Box<[Example; 2]>>,
}

pub(crate) struct Conflicts {
    pub explanations: Vec<Explanation>,
    /// The same states under the method that reduces only where some word does.
    exact: Arc<Table>,
}

impl Conflicts {
    pub fn of(table: &Arc<Table>, limits: &Limits) -> Result<Self, Stopped> {
        let slr = (table.method == LrMethod::Lr0)
            .then(|| Table::of(table.automaton.clone(), LrMethod::Slr));
        let exact = match table.method {
            LrMethod::Lr0 | LrMethod::Slr if !table.conflicts.is_empty() => {
                let lalr = equations::lalr(Automaton::clone(&table.automaton), limits)?;
                Arc::new(Table::of(Arc::new(lalr), LrMethod::Lalr))
            }
            _ => table.clone(),
        };
        let (grammar, shortest) = (table.grammar(), Shortest::of(table.grammar()));
        let (mut backwards, mut openings) =
            (Backwards::new(&table.automaton), FxHashMap::default());
        let (mut explanations, mut spare) = (Vec::new(), MOST_WORK_FOR_ALL);
        for &cell in &table.conflicts {
            limits.go_on()?;
            let settles = |stronger: &Table| stronger.conflicts.binary_search(&cell).is_err();
            let (cause, ambiguity) = if slr.as_ref().is_some_and(settles) {
                (Cause::NoLookahead, None)
            } else if settles(&exact) {
                (Cause::Follow, None)
            } else if !stays_in_lr1(&exact, cell, &mut backwards) {
                (Cause::Merge, None)
            } else {
                let opening = openings.entry(cell.1).or_insert_with(|| {
                    Opening::with(cell.1, grammar, &table.automaton.sets, &shortest)
                });
                let mut context = Context {
                    backwards: &mut backwards,
                    shortest: &shortest,
                    opening,
                    cell,
                };
                let budget =
                    (WORK_FOR_A_PRODUCTION * grammar.production_count()).min(MOST_WORK_FOR_ONE);
                let starts: Vec<_> = starts(&exact, cell).take(MOST_STARTS).collect();
                let (found, work) = unify::search(
                    &mut context,
                    &starts,
                    budget.min(spare).max(LEAST_WORK),
                    limits,
                )?;
                spare = spare.saturating_sub(work);
                // The general parser has the last word, so that a slip in the search cannot teach an error.
                let proved = found.filter(|[first, _]| {
                    earley::parse(grammar, &first.word, limits)
                        .is_ok_and(|chart| chart.count().at_least(2))
                });
                (
                    if proved.is_some() {
                        Cause::Ambiguous
                    } else {
                        Cause::Lookahead
                    },
                    proved.map(Box::new),
                )
            };
            explanations.push(Explanation {
                cell,
                cause,
                ambiguity,
            });
        }
        Ok(Self {
            explanations,
            exact,
        })
    }

    pub fn at(&self, cell: Cell) -> Option<&Explanation> {
        Some(
            &self.explanations[self
                .explanations
                .binary_search_by_key(&cell, |own| own.cell)
                .ok()?],
        )
    }

    /// False for a reduction that no way into the state allows before this terminal.
    pub fn is_possible(&self, cell: Cell, action: Action) -> bool {
        self.exact
            .candidates(cell.0, cell.1.into())
            .contains(&action)
    }

    /// A shortest word whose parse takes this action in this cell, if any does.
    pub fn example(&self, cell: Cell, action: Action) -> Option<Example> {
        let (automaton, grammar) = (&self.exact.automaton, self.exact.grammar());
        self.is_possible(cell, action).then_some(())?;
        let shortest = Shortest::of(grammar);
        let opening = Opening::with(cell.1, grammar, &automaton.sets, &shortest);
        let mut context = Context {
            backwards: &mut Backwards::new(automaton),
            shortest: &shortest,
            opening: &opening,
            cell,
        };
        let examples = items_behind(&self.exact, cell, action)
            .into_iter()
            .filter_map(|item| {
                let mut spine = Spine::at(action, item);
                shortest.derive(
                    &grammar.body(item.production)[item.dot()..],
                    &mut spine.right,
                )?;
                let is_complete = item.next(grammar).is_none();
                let outer = context.complete(&[cell.0], item, is_complete, &mut 0)?;
                context.example(spine.within(&outer))
            });
        examples.min_by_key(|example| example.word.len())
    }
}

/// The items that put an action in a cell.
pub(crate) fn items_behind(table: &Table, (state, terminal): Cell, action: Action) -> Vec<Item> {
    let grammar = table.grammar();
    let complete = |production| vec![Item::new(production, grammar.body(production).len())];
    match action {
        Action::Reduce(production) => complete(production),
        Action::Accept => complete(ProductionId::AUGMENTED),
        Action::Shift(_) | Action::Goto(_) => {
            let closure = table.automaton.closure(state);
            closure
                .iter()
                .map(|(item, _)| item)
                .filter(|item| item.next(grammar) == Some(terminal.into()))
                .collect()
        }
    }
}

/// Each pair of items that ask for different actions.
fn starts(table: &Table, cell: Cell) -> impl Iterator<Item = [(Action, Item); 2]> {
    let actions = table.cell(cell.0, cell.1.into()).into_iter();
    let items: Vec<_> = actions
        .flat_map(|action| {
            items_behind(table, cell, action)
                .into_iter()
                .map(move |item| (action, item))
        })
        .collect();
    let count = items.len();
    let pairs =
        (0..count).flat_map(move |first| (first + 1..count).map(move |second| [first, second]));
    pairs
        .map(move |pair| pair.map(|index| items[index]))
        .filter(|[first, second]| first.0 != second.0)
}

/// Merging makes no shift/reduce conflict. Two reductions clash in LR(1) if one path gives both the lookahead.
fn stays_in_lr1(exact: &Table, cell: Cell, backwards: &mut Backwards<'_>) -> bool {
    exact.method == LrMethod::Lr1
        || matches!(
            exact.cell(cell.0, cell.1.into()).first(),
            Some(Action::Shift(_))
        )
        || starts(exact, cell)
            .any(|[first, second]| backwards.share_lookahead(cell, [first.1, second.1]))
}
