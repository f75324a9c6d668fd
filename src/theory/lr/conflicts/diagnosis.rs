//! The cause of a conflict, found by trying SLR(1), LALR(1) and LR(1) on its cell, and then looking for an ambiguity.

use super::backwards::Backwards;
use super::both::Both;
use super::claims::{Claim, claims_on};
use super::context::{ActionExample, ContextSearch};
use super::{Cause, Explanation, unify};
use crate::theory::grammar::TerminalId;
use crate::theory::grammar::opening::Opening;
use crate::theory::grammar::shortest::Shortest;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::lr::LrMethod;
use crate::theory::lr::table::{ActionCell, ConflictKind, ParseTable};
use crate::theory::parsing::earley;
use rustc_hash::FxHashMap;

/// The work that the search for an ambiguity may do: for one conflict, by the grammar's size; and for all of them.
const WORK_FOR_A_PRODUCTION: usize = 6_000;
const MOST_WORK_FOR_ONE: usize = 3_000_000;
const MOST_WORK_FOR_ALL: usize = 30_000_000;
/// What each conflict may still use once that is spent.
const LEAST_WORK: usize = 5_000;
/// A cell of n actions has about n² pairs of clashing items, and the search sets out from this many.
const MOST_STARTS: usize = 200;

/// What the conflicts of one table share while they are explained.
pub(super) struct Diagnosis<'a> {
    /// The SLR(1) table, if that is stronger than the table in question.
    slr: Option<ParseTable>,
    /// The LALR(1) table, or the table in question if that is LR(1).
    exact: &'a ParseTable,
    backwards: Backwards<'a>,
    shortest: &'a Shortest<'a>,
    /// For the terminals met so far, the shortest words that open with them.
    openings: FxHashMap<TerminalId, Opening<'a>>,
    work_left: usize,
    limits: &'a Limits,
}

impl<'a> Diagnosis<'a> {
    pub fn new(
        table: &'a ParseTable,
        exact: &'a ParseTable,
        shortest: &'a Shortest<'a>,
        limits: &'a Limits,
    ) -> Self {
        let slr = match table.method {
            LrMethod::Lr0 => Some(ParseTable::of(table.automaton.clone(), LrMethod::Slr)),
            LrMethod::Slr | LrMethod::Lalr | LrMethod::Lr1 => None,
        };
        Self {
            slr,
            exact,
            backwards: Backwards::new(&table.automaton),
            shortest,
            openings: FxHashMap::default(),
            work_left: MOST_WORK_FOR_ALL,
            limits,
        }
    }

    pub fn explain(&mut self, cell: ActionCell) -> Result<Explanation, Stopped> {
        let because = |cause| Explanation {
            cell,
            cause,
            ambiguity: None,
        };
        if let Some(slr) = &self.slr
            && !has_conflict(slr, cell)
        {
            return Ok(because(Cause::NoLookahead));
        }
        if !has_conflict(self.exact, cell) {
            return Ok(because(Cause::Follow));
        }
        if !self.stays_in_lr1(cell) {
            return Ok(because(Cause::Merge));
        }
        match self.find_ambiguity(cell)? {
            Some(examples) => Ok(Explanation {
                cell,
                cause: Cause::Ambiguous,
                ambiguity: Some(Box::new(examples)),
            }),
            None => Ok(because(Cause::Lookahead)),
        }
    }

    /// Whether a conflict of the exact table is in some state of the LR(1) automaton, which is not built for this.
    fn stays_in_lr1(&mut self, cell: ActionCell) -> bool {
        if self.exact.method == LrMethod::Lr1 {
            return true;
        }

        // Merging makes no shift/reduce conflict, so it was there before.
        let (state, terminal) = cell;
        let actions = self.exact.cell(state, terminal.into());
        if ConflictKind::of(&actions) == ConflictKind::ShiftReduce {
            return true;
        }

        // Two reductions clash in LR(1) if one path gives both the lookahead.
        let claims = claims_on(self.exact, cell);
        for (index, first) in claims.iter().enumerate() {
            for second in &claims[index + 1..] {
                let items = Both {
                    first: first.item,
                    second: second.item,
                };
                if self.backwards.share_lookahead(cell, items) {
                    return true;
                }
            }
        }
        false
    }

    /// One word that two actions of the cell both parse, if the search finds it within its budget.
    fn find_ambiguity(&mut self, cell: ActionCell) -> Result<Option<Both<ActionExample>>, Stopped> {
        let (_, terminal) = cell;
        let automaton = self.backwards.automaton;
        let grammar = self.backwards.grammar();
        let budget = self.budget();

        let opening = self
            .openings
            .entry(terminal)
            .or_insert_with(|| Opening::with(terminal, grammar, &automaton.sets, self.shortest));
        let mut context = ContextSearch {
            backwards: &mut self.backwards,
            shortest: self.shortest,
            opening,
            cell,
        };
        let starts = rival_claims(self.exact, cell);
        let finding = unify::search(&mut context, &starts, budget, self.limits)?;
        self.work_left = self.work_left.saturating_sub(finding.work);

        // The general parser has the last word, so that a slip in the search cannot teach an error.
        let Some(examples) = finding.examples else {
            return Ok(None);
        };
        match earley::parse(grammar, &examples.first.word, self.limits) {
            Ok(chart) if chart.count().at_least(2) => Ok(Some(examples)),
            Err(Stopped::Cancelled) => Err(Stopped::Cancelled),
            Ok(_) | Err(_) => Ok(None),
        }
    }

    /// The work that the search may spend on the next conflict.
    fn budget(&self) -> usize {
        let by_size = WORK_FOR_A_PRODUCTION * self.exact.grammar().production_count();
        let affordable = by_size.min(self.work_left);
        affordable.clamp(LEAST_WORK, MOST_WORK_FOR_ONE)
    }
}

fn has_conflict(table: &ParseTable, cell: ActionCell) -> bool {
    table.conflicts.binary_search(&cell).is_ok()
}

/// The pairs of items that ask for different actions in a cell, up to `MOST_STARTS` of them.
fn rival_claims(table: &ParseTable, cell: ActionCell) -> Vec<Both<Claim>> {
    let claims = claims_on(table, cell);
    let mut pairs = Vec::new();
    for (index, &first) in claims.iter().enumerate() {
        for &second in &claims[index + 1..] {
            if first.action != second.action {
                pairs.push(Both { first, second });
            }
            if pairs.len() == MOST_STARTS {
                return pairs;
            }
        }
    }
    pairs
}
