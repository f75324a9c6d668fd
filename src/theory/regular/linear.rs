//! Between automata and regular grammars.

use super::{FiniteAutomaton, Input, Sketch, State};
use crate::theory::grammar::{Draft, Grammar, ProductionId, Symbol};
use crate::theory::limits::{Limits, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// A nonterminal stands only at the end of a body.
    Right,
    Left,
}

/// The first production that has a nonterminal anywhere but on this side.
pub(crate) fn offender(grammar: &Grammar, side: Side) -> Option<ProductionId> {
    let offends = |body: &[Symbol]| {
        let inner = if side == Side::Right {
            body.split_last()
        } else {
            body.split_first()
        };
        inner.is_some_and(|(_, inner)| inner.iter().any(|symbol| symbol.nonterminal().is_some()))
    };
    grammar
        .productions()
        .find(|(_, production)| offends(&production.body))
        .map(|(id, _)| id)
}

pub(crate) fn side(grammar: &Grammar) -> Option<Side> {
    [Side::Right, Side::Left]
        .into_iter()
        .find(|&side| offender(grammar, side).is_none())
}

pub(crate) struct FromGrammar {
    /// Its first states are the nonterminals, in their order.
    pub automaton: FiniteAutomaton,
    /// For each production from 1 on, the moves that it gave.
    pub paths: Vec<Vec<(State, Option<Input>, State)>>,
}

/// Right-linear, A → w B goes from A to B, and a body without a nonterminal ends in a new accepting state.
/// Left-linear, A → B w goes from B to A, and such a body leaves a new start state.
pub(crate) fn to_automaton(
    grammar: &Grammar,
    side: Side,
    limits: &Limits,
) -> Result<FromGrammar, Stopped> {
    let between = |body: &[Symbol]| {
        body.iter()
            .filter_map(|symbol| symbol.terminal())
            .count()
            .saturating_sub(1)
    };
    limits.allow_states(
        grammar.nonterminals().count()
            + grammar
                .productions()
                .map(|(_, own)| between(&own.body))
                .sum::<usize>(),
    )?;
    let mut sketch = Sketch::default();
    grammar
        .nonterminals()
        .for_each(|symbol| _ = sketch.state(grammar.name(symbol)));
    grammar
        .terminals()
        .for_each(|symbol| _ = sketch.symbol(grammar.name(symbol)));
    let needs_extra = side == Side::Left
        || grammar.productions().any(|(_, own)| {
            own.body
                .last()
                .is_some_and(|last| last.terminal().is_some())
        });
    let extra = needs_extra.then(|| sketch.fresh(if side == Side::Right { "F" } else { "I" }));
    let (start, mut paths) = (State::new(grammar.start().index()), Vec::new());
    for (_, production) in grammar.productions() {
        let head = State::new(production.head.index());
        let other = production
            .body
            .iter()
            .find_map(|symbol| symbol.nonterminal())
            .map(|symbol| State::new(symbol.index()))
            .or(extra)
            .unwrap_or(head);
        let (from, to) = if side == Side::Right {
            (head, other)
        } else {
            (other, head)
        };
        if side == Side::Right && production.body.is_empty() {
            sketch.accepting.push(head);
            paths.push(Vec::new());
        } else {
            let word = grammar.spell(
                production
                    .body
                    .iter()
                    .filter_map(|symbol| symbol.terminal()),
            );
            let states = sketch.add_path(from, &word, to);
            paths.push(
                states
                    .windows(2)
                    .enumerate()
                    .map(|(index, pair)| (pair[0], word.get(index).cloned(), pair[1]))
                    .collect(),
            );
        }
    }
    sketch.accepting.extend(if side == Side::Right {
        extra
    } else {
        Some(start)
    });
    let automaton = sketch.finish(if side == Side::Right {
        start
    } else {
        extra.unwrap_or(start)
    });
    let numbered = |(from, on, to): (State, Option<String>, State)| {
        (from, on.and_then(|name| automaton.input(&name)), to)
    };
    Ok(FromGrammar {
        paths: paths
            .into_iter()
            .map(|path: Vec<_>| path.into_iter().map(numbered).collect())
            .collect(),
        automaton,
    })
}

pub(crate) struct FromAutomaton {
    pub grammar: Grammar,
    /// Each state's nonterminal. It is in the grammar only if it has a production.
    pub names: Vec<String>,
}

/// A move p -a-> q gives P → a Q, and an accepting state P → ε.
pub(crate) fn to_grammar(automaton: &FiniteAutomaton) -> FromAutomaton {
    let mut draft = Draft::default();
    let terminals: Vec<_> = automaton
        .alphabet
        .iter()
        .map(|name| draft.terminal(name))
        .collect();
    let is_capital = |name: &String| {
        name.starts_with(|sign: char| sign.is_ascii_uppercase())
            && name[1..]
                .chars()
                .all(|sign| sign.is_ascii_digit() || sign == '\'')
    };
    let keeps_names = automaton
        .names
        .iter()
        .all(|name| is_capital(name) && !draft.has_name(name));
    let order: Vec<_> = [automaton.start]
        .into_iter()
        .chain(automaton.states().filter(|&state| state != automaton.start))
        .collect();
    let mut heads = vec![Default::default(); order.len()];
    for (rank, &state) in order.iter().enumerate() {
        let stem = match "SABCDEFGHJKLMNPQRTUVWXYZ"
            .chars()
            .nth(rank)
            .filter(|_| order.len() <= 24)
        {
            _ if keeps_names => automaton.name(state).to_owned(),
            Some(letter) => letter.to_string(),
            None => format!("Q{}", state.index()),
        };
        heads[state.index()] = draft.nonterminal(&draft.unused(&stem, '\''));
    }
    for &state in &order {
        for &(on, to) in &automaton.moves[state.index()] {
            draft.add(
                heads[state.index()],
                on.map(|on| terminals[on.index()].into())
                    .into_iter()
                    .chain([heads[to.index()].into()])
                    .collect(),
            );
        }
        if automaton.is_accepting(state) {
            draft.add(heads[state.index()], Vec::new());
        }
    }
    let names = heads
        .iter()
        .map(|&head| draft.name(head.into()).to_owned())
        .collect();
    FromAutomaton {
        grammar: crate::theory::grammar::useful::without_undefined(
            &draft.finish(heads[automaton.start.index()]),
        ),
        names,
    }
}
