//! Thompson's automaton: each part of the expression becomes a piece with one way in and one way out. Linear in size.

use super::{Expression, FiniteAutomaton, Input, Operation, State};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;

/// The piece of one part, in the order of the parts.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub entry: State,
    pub exit: State,
    /// How many states there are once it is built.
    pub states: usize,
    pub moves: Vec<(State, Option<Input>, State)>,
}

pub(crate) fn thompson(
    expression: &Expression,
    limits: &Limits,
    observer: &mut impl Observer<Piece>,
) -> Result<FiniteAutomaton, Stopped> {
    let (mut ends, mut moves) = (Vec::<(State, State)>::new(), Vec::new());
    for &operation in &expression.parts {
        let of = |part: super::Part| ends[part.index()];
        let (entry, exit) = match operation {
            Operation::Concatenation(left, right) => (of(left).0, of(right).1),
            _ => (State::new(moves.len()), State::new(moves.len() + 1)),
        };
        let empty = |pairs: &[(State, State)]| {
            pairs
                .iter()
                .map(|&(from, to)| (from, None, to))
                .collect::<Vec<_>>()
        };
        let added = match operation {
            Operation::Nothing => Vec::new(),
            Operation::Epsilon => empty(&[(entry, exit)]),
            Operation::Symbol(on) => vec![(entry, Some(on), exit)],
            Operation::Concatenation(left, right) => empty(&[(of(left).1, of(right).0)]),
            Operation::Union(left, right) => empty(&[
                (entry, of(left).0),
                (entry, of(right).0),
                (of(left).1, exit),
                (of(right).1, exit),
            ]),
            Operation::Star(inner) => empty(&[
                (entry, of(inner).0),
                (of(inner).1, exit),
                (of(inner).1, of(inner).0),
                (entry, exit),
            ]),
            Operation::Plus(inner) => empty(&[
                (entry, of(inner).0),
                (of(inner).1, exit),
                (of(inner).1, of(inner).0),
            ]),
            Operation::Optional(inner) => {
                empty(&[(entry, of(inner).0), (of(inner).1, exit), (entry, exit)])
            }
        };
        moves.resize(moves.len().max(exit.index() + 1), Vec::new());
        limits.allow_states(moves.len())?;
        added
            .iter()
            .for_each(|&(from, on, to)| moves[from.index()].push((on, to)));
        observer.see(|| Piece {
            entry,
            exit,
            states: moves.len(),
            moves: added,
        });
        ends.push((entry, exit));
    }
    let (start, end) = ends[expression.root().index()];
    let accepting = (0..moves.len()).map(|index| index == end.index()).collect();
    Ok(FiniteAutomaton::numbered(
        expression.alphabet.clone(),
        start,
        accepting,
        moves,
    ))
}
