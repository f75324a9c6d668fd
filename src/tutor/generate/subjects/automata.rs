//! Random automata over a and b.

use super::TERMINALS;
use crate::theory::Word;
use crate::theory::regular::determinize::determinize;
use crate::theory::regular::minimize::{minimize, rounds};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, State};
use crate::tutor::generate::{Aim, Dice, Drawn};
use std::sync::Arc;

const SYMBOLS: usize = 2;

type MovesByState = Vec<Vec<AutomatonMove>>;

/// Complete, with every state reachable and with at most one dead state.
pub(in crate::tutor) fn dfa(dice: &mut Dice, states: usize) -> Option<Arc<FiniteAutomaton>> {
    let mut moves: MovesByState = vec![Vec::new(); states];
    for (from, row) in moves.iter_mut().enumerate() {
        for symbol in 0..SYMBOLS {
            row.push(AutomatonMove {
                from: State::new(from),
                on: Some(InputSymbol::new(symbol)),
                to: State::new(dice.below(states)),
            });
        }
    }
    with_accepting_states(dice, moves, 1)
}

/// Truly nondeterministic, with every state reachable and with no dead state.
pub(in crate::tutor) fn nfa(
    dice: &mut Dice,
    states: usize,
    empty_moves: usize,
) -> Option<Arc<FiniteAutomaton>> {
    let mut moves: MovesByState = vec![Vec::new(); states];
    for (from, row) in moves.iter_mut().enumerate() {
        for symbol in 0..SYMBOLS {
            let targets = dice.pick(&[0, 0, 1, 1, 1, 2])?;
            for _ in 0..targets {
                row.push(AutomatonMove {
                    from: State::new(from),
                    on: Some(InputSymbol::new(symbol)),
                    to: State::new(dice.below(states)),
                });
            }
        }
    }
    for _ in 0..empty_moves {
        let source = dice.below(states);
        let target = (source + dice.between(1, states - 1)) % states;
        moves[source].push(AutomatonMove {
            from: State::new(source),
            on: None,
            to: State::new(target),
        });
    }
    let nfa = with_accepting_states(dice, moves, 0)?;
    nfa.nondeterminism().is_some().then_some(nfa)
}

fn with_accepting_states(
    dice: &mut Dice,
    moves: MovesByState,
    most_dead: usize,
) -> Option<Arc<FiniteAutomaton>> {
    let mut accepting = Vec::new();
    for _ in 0..moves.len() {
        accepting.push(dice.percent(35));
    }
    let alphabet = TERMINALS[..SYMBOLS]
        .iter()
        .map(|&name| name.to_owned())
        .collect();
    let automaton = FiniteAutomaton::numbered(alphabet, State::new(0), accepting, moves);
    let dead = automaton
        .live()
        .into_iter()
        .filter(|is_live| !is_live)
        .count();
    let suits = !automaton.reachable().contains(&false)
        && dead <= most_dead
        && automaton.accepting.contains(&false);
    suits.then(|| Arc::new(automaton))
}

/// A DFA in one exercise of four, and an NFA without ε-moves in the others.
pub(in crate::tutor) fn small_automaton(
    aim: &Aim,
    dice: &mut Dice,
    states: usize,
) -> Option<Drawn> {
    let is_deterministic = aim.variant(&[true, false, false, false]);
    let automaton = if is_deterministic {
        dfa(dice, states)?
    } else {
        nfa(dice, states, 0)?
    };
    Some(Drawn::automaton(automaton))
}

/// An NFA with a fair number of subsets, and a word that reaches one that is not empty.
pub(in crate::tutor) fn nfa_to_determinize(
    aim: &Aim,
    dice: &mut Dice,
) -> Option<(Arc<FiniteAutomaton>, Word)> {
    let mut word = Word::new();
    for _ in 0..aim.level + 2 {
        word.push(dice.pick(&TERMINALS[..SYMBOLS])?.to_owned());
    }
    // The mistakes made here are about ε-closure, and need two ε-moves in a row to show.
    let empty_moves = if aim.mistake.is_some() {
        2
    } else {
        aim.level - 1
    };
    let nfa = nfa(dice, aim.level + 2, empty_moves)?;

    let subsets = determinize(&nfa, &aim.limits).ok()?;
    let reached = subsets.dfa.walk(&word)?;
    if !(4..=4 + 2 * aim.level).contains(&subsets.dfa.len()) || subsets.of(reached).is_empty() {
        return None;
    }
    Some((nfa, word))
}

/// Such an NFA, for a question that has no word.
pub(in crate::tutor) fn given_nfa(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let (nfa, _) = nfa_to_determinize(aim, dice)?;
    Some(Drawn::automaton(nfa))
}

/// A DFA that is not minimal, and whose partition takes more than a round.
pub(in crate::tutor) fn dfa_to_minimize(aim: &Aim, dice: &mut Dice) -> Option<Drawn> {
    let given = dfa(dice, 3 + aim.level)?;
    let complete = determinize(&given, &aim.limits).ok()?.dfa;
    let minimal = minimize(&complete, &aim.limits).ok()?.dfa;
    let shrinks = (2..complete.len()).contains(&minimal.len());
    if !shrinks || rounds(&complete, &aim.limits).ok()?.len() <= aim.level.min(2) {
        return None;
    }
    Some(Drawn::automaton(given))
}
