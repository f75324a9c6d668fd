//! The grammar behind an NFA of items whose states are not labelled.
//!
//! A state with a move on X has ε-moves to the productions of X, and each of those is a chain that spells its body.

use crate::theory::grammar::{Draft, Grammar, Symbol};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, State};
use indexmap::IndexMap;

/// Why an automaton is not one of items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotItems {
    /// An item has at most one symbol after its dot.
    TwoSymbols(State),
    /// It has ε-moves, but no symbol that they could be the productions of.
    NoSymbol(State),
    /// The chain from this state has no end.
    Circle(State),
    /// Two states move on one symbol and have different ε-moves.
    Disagree(State, State),
    /// The start state does not move as S' → • S does.
    NoStart,
}

/// Why no grammar was recovered.
#[derive(Debug)]
pub(crate) enum RecoveryFailure {
    NotItems(NotItems),
    Stopped(Stopped),
}

impl From<NotItems> for RecoveryFailure {
    fn from(fault: NotItems) -> Self {
        Self::NotItems(fault)
    }
}

impl From<Stopped> for RecoveryFailure {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

pub(crate) struct Recovered {
    pub grammar: Grammar,
    /// One for each production from 1 on.
    pub chains: Vec<Chain>,
}

/// The part of the NFA that gives one production.
pub(crate) struct Chain {
    /// A state that moves on the head, and so has an ε-move into the chain.
    pub opened_by: State,
    /// The production's items, with the dot from first to last.
    pub states: Vec<State>,
}

pub(crate) fn recover(
    nfa: &FiniteAutomaton,
    limits: &Limits,
) -> Result<Recovered, RecoveryFailure> {
    let movers = first_movers(nfa, limits)?;

    // S' → • S moves on a nonterminal to S' → S •, and that ends its chain.
    if chain_from(nfa, nfa.start)?.len() != 2 || empty_targets(nfa, nfa.start).is_empty() {
        return Err(NotItems::NoStart.into());
    }

    // A symbol is a nonterminal if the states that move on it have ε-moves.
    let mut draft = Draft::default();
    let mut symbols: IndexMap<InputSymbol, Symbol> = IndexMap::new();
    for (&input, &mover) in &movers {
        let name = &nfa.alphabet[input.index()];
        if empty_targets(nfa, mover).is_empty() {
            symbols.insert(input, draft.terminal(name).into());
        } else {
            symbols.insert(input, draft.nonterminal(name).into());
        }
    }

    // Each of those ε-moves opens one production.
    let mut chains = Vec::new();
    for (input, &mover) in &movers {
        let Symbol::Nonterminal(head) = symbols[input] else {
            continue;
        };
        for first in empty_targets(nfa, mover) {
            limits.go_on()?;
            let states = chain_from(nfa, first)?;
            let mut body = Vec::new();
            for &state in &states {
                if let Some(dot_move) = dot_moves(nfa, state).next() {
                    body.push(symbols[&dot_move.on]);
                }
            }
            let is_new = draft.add(head, body);
            if is_new {
                chains.push(Chain {
                    opened_by: mover,
                    states,
                });
            }
        }
    }

    // The start state was looked at first, so the first symbol is the one on which it moves.
    let start = symbols[0].nonterminal().ok_or(NotItems::NoStart)?;
    Ok(Recovered {
        grammar: draft.finish(start),
        chains,
    })
}

/// For each symbol, the first state that moves on it. On the way, it checks that every state moves as an item does.
fn first_movers(
    nfa: &FiniteAutomaton,
    limits: &Limits,
) -> Result<IndexMap<InputSymbol, State>, RecoveryFailure> {
    let is_reachable = nfa.reachable();
    let mut movers = IndexMap::new();
    for state in std::iter::once(nfa.start).chain(nfa.states()) {
        limits.go_on()?;
        if !is_reachable[state.index()] {
            continue;
        }

        let mut moves = dot_moves(nfa, state);
        let Some(dot_move) = moves.next() else {
            // The item is complete.
            if state == nfa.start {
                return Err(NotItems::NoStart.into());
            }
            if !empty_targets(nfa, state).is_empty() {
                return Err(NotItems::NoSymbol(state).into());
            }
            continue;
        };
        if moves.next().is_some() {
            return Err(NotItems::TwoSymbols(state).into());
        }

        // All the items with one symbol after the dot open the same productions.
        let first_mover = *movers.entry(dot_move.on).or_insert(state);
        if empty_targets(nfa, first_mover) != empty_targets(nfa, state) {
            return Err(NotItems::Disagree(first_mover, state).into());
        }
    }
    Ok(movers)
}

/// The states from this one on, as far as moves on symbols lead.
fn chain_from(nfa: &FiniteAutomaton, first: State) -> Result<Vec<State>, NotItems> {
    let mut states = vec![first];
    let mut last = first;
    while let Some(dot_move) = dot_moves(nfa, last).next() {
        last = dot_move.to;
        states.push(last);
        // A chain that is longer than the automaton has met a state twice.
        if states.len() > nfa.state_count() {
            return Err(NotItems::Circle(first));
        }
    }
    Ok(states)
}

/// A move on a symbol, which takes the dot over it.
struct DotMove {
    on: InputSymbol,
    to: State,
}

fn dot_moves(nfa: &FiniteAutomaton, state: State) -> impl Iterator<Item = DotMove> {
    let moves = nfa.moves_from(state);
    moves
        .iter()
        .filter_map(|&AutomatonMove { on, to, .. }| Some(DotMove { on: on?, to }))
}

/// Where the ε-moves of a state lead.
fn empty_targets(nfa: &FiniteAutomaton, state: State) -> Vec<State> {
    nfa.targets(state, None).collect()
}
