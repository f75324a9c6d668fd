//! The declarations that might rank one production against one terminal, the plainest first.

use crate::theory::grammar::amendment::{AddedRank, Amendment, LevelPlace};
use crate::theory::grammar::{Associativity, Grammar, ProductionId, TerminalId};
use crate::theory::lr::Action;

/// `winner` is the shift of the terminal, or the reduction by the production.
pub(super) fn all(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
    winner: Action,
) -> Vec<Amendment> {
    let shifts = matches!(winner, Action::Shift(_));
    let terminal = grammar.name(terminal);
    let ranking = |rank: &str| {
        if shifts {
            ordering(grammar, rank, terminal)
        } else {
            ordering(grammar, terminal, rank)
        }
    };

    // A production ranks as its %prec, or else as its last terminal.
    let mut body = grammar.body(production).iter();
    let last_terminal = body.rfind(|symbol| symbol.terminal().is_some());
    let rank = grammar
        .ranked_as(production)
        .or(last_terminal.map(|&last| grammar.name(last)));

    let mut proposals = Vec::new();
    match rank {
        Some(rank) if rank != terminal => proposals.extend(ranking(rank)),
        Some(_) if grammar.level_of(terminal).is_none() => {
            let associativity = if shifts {
                Associativity::Right
            } else {
                Associativity::Left
            };
            let mut amendment = Amendment::default();
            let top = LevelPlace::Before(grammar.levels().len());
            amendment.declare(top, associativity, vec![terminal.to_owned()]);
            proposals.push(amendment);
        }
        Some(_) | None => {}
    }

    // Failing that, it gets a rank of its own.
    if grammar.ranked_as(production).is_none() {
        let name = grammar.unused_rank(if shifts { "LOW" } else { "HIGH" });
        for mut amendment in ranking(&name) {
            amendment.ranks.push(AddedRank {
                production,
                name: name.clone(),
            });
            proposals.push(amendment);
        }
    }
    proposals
}

/// The ways to put one name below another, by declaring whichever has no level yet.
fn ordering(grammar: &Grammar, lower: &str, higher: &str) -> Vec<Amendment> {
    let top = grammar.levels().len();
    let (index, names) = match (grammar.level_of(lower), grammar.level_of(higher)) {
        (None, None) => (top, vec![lower, higher]),
        (None, Some(level)) => (level, vec![lower]),
        (Some(level), None) => (level + 1, vec![higher]),
        (Some(_), Some(_)) => return Vec::new(),
    };

    // %nonassoc is the custom, but it forbids a chain of one operator. %precedence leaves that open.
    let mut amendments = Vec::new();
    for associativity in [Associativity::Forbidden, Associativity::Unstated] {
        let mut amendment = Amendment::default();
        for &name in &names {
            amendment.declare(
                LevelPlace::Before(index),
                associativity,
                vec![name.to_owned()],
            );
        }
        amendments.push(amendment);
    }
    amendments
}
