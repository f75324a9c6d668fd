//! Regular grammars, which are right-linear or left-linear, and the ways between them and automata.

mod from_automaton;
mod from_grammar;

pub(crate) use from_automaton::{FromAutomaton, to_grammar};
pub(crate) use from_grammar::to_automaton;

use crate::theory::grammar::{Grammar, ProductionId, Symbol};

/// Where the one nonterminal of a body may stand. Below, w is a word of terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// Every production is A → w B or A → w.
    Right,
    /// Every production is A → B w or A → w.
    Left,
}

/// The side on which a grammar is linear. One that is linear on both counts as right-linear.
pub(crate) fn side(grammar: &Grammar) -> Option<Side> {
    [Side::Right, Side::Left]
        .into_iter()
        .find(|&side| offender(grammar, side).is_none())
}

/// The first production that has a nonterminal anywhere but on this side.
pub(crate) fn offender(grammar: &Grammar, side: Side) -> Option<ProductionId> {
    for (id, production) in grammar.productions() {
        if !is_linear(&production.body, side) {
            return Some(id);
        }
    }
    None
}

fn is_linear(body: &[Symbol], side: Side) -> bool {
    if body.is_empty() {
        return true;
    }
    let rest = match side {
        Side::Right => &body[..body.len() - 1],
        Side::Left => &body[1..],
    };
    rest.iter().all(|symbol| symbol.terminal().is_some())
}
