//! Where CUP differs from yacc: whatever has no declared precedence has the lowest.
//!
//! So `precedence left ELSE;` alone settles the dangling else. The grammar gets a lowest level that says the same,
//! with only the names that some conflict of the LALR(1) table needs.

use crate::notation::skipped::some_of;
use crate::notation::{Document, Reading};
use crate::theory::grammar::amendment::{AddedRank, Amendment, LevelPlace};
use crate::theory::grammar::{Associativity, Grammar, ProductionId};
use crate::theory::limits::Limits;
use crate::theory::lr::table::ParseTable;
use crate::theory::lr::{Action, LrMethod};
use crate::wording::say;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::sync::Arc;

/// A reader must be quick. These leave room for the grammar of a whole programming language.
const MAX_PRODUCTIONS: usize = 2000;
const MAX_STATES: usize = 4000;

pub(super) fn rank_the_rest_lowest(reading: &mut Reading) {
    let Document::Grammar(grammar) = &reading.document else {
        return;
    };
    if grammar.levels().is_empty() {
        return;
    }
    let Some(table) = table_of(grammar) else {
        reading.notes.push(String::from(say!(
            "CUP gives the lowest precedence to whatever has none declared. This grammar is too large for dotto to do so, and may show conflicts that CUP settles."
        )));
        return;
    };

    let amendment = lowest_level(&table);
    let Some(added) = amendment.levels.first() else {
        return;
    };
    reading.notes.push(String::from(say!(
        "CUP gives the lowest precedence to whatever has none declared, and that settles conflicts here. So a lowest level was added, for {names}.",
        names = some_of(added.level.names.iter().map(String::as_str))
    )));
    reading.document = Document::Grammar(Arc::new(amendment.applied_to(grammar)));
}

fn table_of(grammar: &Arc<Grammar>) -> Option<ParseTable> {
    if grammar.production_count() > MAX_PRODUCTIONS {
        return None;
    }
    let limits = Limits::with_max_states(MAX_STATES);
    ParseTable::build(grammar, LrMethod::Lalr, &limits).ok()
}

/// It ranks the unranked side of each shift/reduce conflict whose other side is ranked.
fn lowest_level(table: &ParseTable) -> Amendment {
    let grammar = table.grammar();
    let ranked: FxHashSet<&str> = grammar
        .levels()
        .iter()
        .flat_map(|level| level.names.iter().map(String::as_str))
        .collect();
    let mut names = IndexSet::new();
    let mut without_terminal = BTreeSet::new();
    for &(state, terminal) in &table.conflicts {
        let actions = table.cell(state, terminal.into());
        if !matches!(actions.first(), Some(Action::Shift(_))) {
            continue;
        }
        let shifted = grammar.name(terminal);
        for action in actions {
            let Action::Reduce(production) = action else {
                continue;
            };
            match (rank_of(grammar, production), ranked.contains(shifted)) {
                (Some(rank), true) if !ranked.contains(rank) => {
                    names.insert(rank.to_owned());
                }
                (Some(rank), false) if ranked.contains(rank) => {
                    names.insert(shifted.to_owned());
                }
                (None, true) => {
                    without_terminal.insert(production);
                }
                _ => {}
            }
        }
    }

    // A production with no terminal needs a name to rank as.
    let mut amendment = Amendment::default();
    let stand_in = grammar.unused_rank("LOWEST");
    for production in without_terminal {
        names.insert(stand_in.clone());
        let name = stand_in.clone();
        amendment.ranks.push(AddedRank { production, name });
    }
    if !names.is_empty() {
        let names = Vec::from_iter(names);
        amendment.declare(LevelPlace::Before(0), Associativity::Unstated, names);
    }
    amendment
}

/// The name whose precedence a production has: that of its `%prec`, or else its last terminal.
fn rank_of(grammar: &Grammar, production: ProductionId) -> Option<&str> {
    if let Some(name) = grammar.ranked_as(production) {
        return Some(name);
    }
    let body = grammar.body(production);
    let last_terminal = body.iter().rev().find_map(|symbol| symbol.terminal())?;
    Some(grammar.name(last_terminal))
}
