//! The NFA of items, which accepts the viable prefixes, and the grammar recovered from one.

use super::automaton::Automaton;
use super::item::Item;
use crate::theory::grammar::{Draft, Grammar, Symbol};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{FiniteAutomaton, Input, Sketch, State};
use indexmap::{IndexMap, IndexSet};

const MAX_MOVES: usize = 20_000_000;

pub(crate) struct ItemNfa {
    pub automaton: FiniteAutomaton,
    /// Each state's item.
    pub items: Vec<Item>,
}

/// The items of a production lie side by side. Every state accepts.
pub(crate) fn item_nfa(grammar: &Grammar, limits: &Limits) -> Result<ItemNfa, Stopped> {
    let of = |production| {
        (0..=grammar.body(production).len()).map(move |dot| Item::new(production, dot))
    };
    let (mut items, mut sketch, mut next, mut moves) = (
        of(Item::START.production).collect::<IndexSet<_>>(),
        Sketch::default(),
        0,
        0,
    );
    while let Some(&item) = items.get_index(next) {
        let (from, symbol) = (sketch.state(&next.to_string()), item.next(grammar));
        sketch.accepting.push(from);
        if let Some(symbol) = symbol {
            sketch.add(from, Some(grammar.name(symbol)), State::new(next + 1));
        }
        for &production in symbol
            .and_then(Symbol::nonterminal)
            .map_or(&[][..], |symbol| grammar.alternatives(symbol))
        {
            let (first, is_new) = items.insert_full(Item::new(production, 0));
            items.extend(of(production).take_while(|_| is_new));
            sketch.add(from, None, State::new(first));
            moves += 1;
        }
        limits.allow_states(items.len())?;
        limits.allow(moves, MAX_MOVES, "moves")?;
        next += 1;
    }
    Ok(ItemNfa {
        automaton: sketch.finish(State::new(0)),
        items: items.into_iter().collect(),
    })
}

/// The LR(0) automaton as an acceptor of viable prefixes.
pub(crate) fn as_finite(automaton: &Automaton) -> FiniteAutomaton {
    let mut sketch = Sketch::default();
    sketch.accepting = automaton
        .states()
        .map(|state| sketch.state(&state.to_string()))
        .collect();
    for from in automaton.states() {
        automaton.moves(from).for_each(|(symbol, to)| {
            sketch.add(
                State::new(from.index()),
                Some(automaton.grammar.name(symbol)),
                State::new(to.index()),
            )
        });
    }
    sketch.finish(State::new(0))
}

/// Why an automaton is not one of items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotItems {
    TwoSymbols(State),
    /// It has ε-moves, but no symbol that they could be the productions of.
    NoSymbol(State),
    Circle(State),
    /// Two states move on one symbol and have different ε-moves.
    Disagree(State, State),
    NoStart,
}

pub(crate) struct Recovered {
    pub grammar: Grammar,
    /// For each production from 1 on, a state with an ε-move into its chain, and the chain.
    pub chains: Vec<(State, Vec<State>)>,
}

/// A state with a move on X has ε-moves to the productions of X, and each of those is a chain that spells its body.
pub(crate) fn recover(nfa: &FiniteAutomaton) -> Result<Recovered, NotItems> {
    let step = |state: State| {
        nfa.moves[state.index()]
            .iter()
            .filter_map(|&(on, to)| Some((on?, to)))
    };
    let openings = |state: State| nfa.targets(state, None).collect::<Vec<_>>();
    let (reachable, mut movers) = (nfa.reachable(), IndexMap::<Input, State>::new());
    for state in [nfa.start]
        .into_iter()
        .chain(nfa.states())
        .filter(|state| reachable[state.index()])
    {
        match step(state).take(2).collect::<Vec<_>>()[..] {
            [] if state == nfa.start => return Err(NotItems::NoStart),
            [] if !openings(state).is_empty() => return Err(NotItems::NoSymbol(state)),
            [] => {}
            [(on, _)] => {
                let earlier = *movers.entry(on).or_insert(state);
                if openings(earlier) != openings(state) {
                    return Err(NotItems::Disagree(earlier, state));
                }
            }
            _ => return Err(NotItems::TwoSymbols(state)),
        }
    }
    let chain = |first: State| {
        let states: Vec<_> =
            std::iter::successors(Some(first), |&state| Some(step(state).next()?.1))
                .take(nfa.state_count() + 1)
                .collect();
        if states.len() > nfa.state_count() {
            Err(NotItems::Circle(first))
        } else {
            Ok(states)
        }
    };
    if chain(nfa.start)?.len() != 2 || openings(nfa.start).is_empty() {
        return Err(NotItems::NoStart);
    }
    let mut draft = Draft::default();
    let mut name = |(&on, &state): (&Input, &State)| {
        let name = &nfa.alphabet[on.index()];
        (
            on,
            if openings(state).is_empty() {
                Symbol::from(draft.terminal(name))
            } else {
                draft.nonterminal(name).into()
            },
        )
    };
    let symbols: IndexMap<Input, Symbol> = movers.iter().map(&mut name).collect();
    let mut chains = Vec::new();
    for (head, &mover) in movers
        .iter()
        .filter_map(|(on, mover)| Some((symbols[on].nonterminal()?, mover)))
    {
        for first in openings(mover) {
            let states = chain(first)?;
            let body = states
                .iter()
                .filter_map(|&state| Some(symbols[&step(state).next()?.0]))
                .collect();
            chains.extend(draft.add(head, body).then_some((mover, states)));
        }
    }
    Ok(Recovered {
        grammar: draft.finish(symbols[0].nonterminal().ok_or(NotItems::NoStart)?),
        chains,
    })
}
