//! What Bison reports on a grammar. It builds the textbook's table, but from other rules, and counts in its own way.

mod count;
mod rules;

pub(crate) use count::{Conflicts, Count};
pub(crate) use rules::BisonRules;

use super::table::ParseTable;
use crate::theory::limits::{Limits, Stopped};
use std::sync::Arc;

/// What becomes of the states that no parse reaches once precedence has removed shifts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CutOffStates {
    #[default]
    Dropped,
    Kept,
}

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub useless_rules: usize,
    /// How many of the useful rules repeat an earlier one.
    pub repeated_rules: usize,
    pub count: Count,
}

/// What Bison reports if it builds a table by the same method as this one. None if a start symbol derives no word,
/// for then it builds none.
pub(crate) fn report(
    rules: &BisonRules,
    cut_off: CutOffStates,
    table: &ParseTable,
    limits: &Limits,
) -> Result<Option<Report>, Stopped> {
    let Some(useful) = rules.useful() else {
        return Ok(None);
    };

    let mut count;
    if rules.give_the_textbook_automaton() && *table.grammar() == rules.grammar {
        count = Count::of(table, cut_off);
        // Where the textbook accepts, Bison shifts the end token and enters one more state.
        count.states += 1;
    } else {
        let grammar = Arc::new(rules.augmented(&useful));
        count = Count::of(&ParseTable::build(&grammar, table.method, limits)?, cut_off);
        // That grammar is augmented twice, and Bison has no state for S' → $accept •.
        count.states -= 1;
    }
    Ok(Some(Report {
        useless_rules: rules.occurrences.len() - useful.len(),
        repeated_rules: rules::repeats(&useful),
        count,
    }))
}
