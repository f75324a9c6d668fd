//! Positions: number the leaves, add an end marker, and list which position may follow which.
//!
//! The list can be quadratic in the number of leaves, as under the star of a long union.

use super::determinize::{Subsets, determinize_from};
use super::thompson::thompson;
use super::{Expression, FiniteAutomaton, Input, Operation, Part, State};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;

const MAX_PAIRS: usize = 30_000_000;
/// Up to this many leaves, the square of their number is no concern.
const FEW_LEAVES: usize = 300;

/// Position 0 stands for the start, the leaves count from 1, and the end marker is last.
#[derive(Clone, Debug)]
pub(crate) struct Positions {
    alphabet: Vec<String>,
    /// None for the start and the end marker.
    pub symbols: Vec<Option<Input>>,
    pub follow: Vec<Vec<State>>,
}

/// Whether a part is nullable, and the positions that can open and close it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ends {
    pub nullable: bool,
    pub first: Vec<State>,
    pub last: Vec<State>,
}

/// Each of `from` may be followed by each of `to`, because of a part; or of the whole expression, if there is none.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    pub part: Option<Part>,
    pub from: Vec<State>,
    pub to: Vec<State>,
}

impl Positions {
    pub fn of(
        expression: &Expression,
        limits: &Limits,
        observer: &mut impl Observer<Adjacency>,
    ) -> Result<Self, Stopped> {
        let end = State::new(expression.leaves() + 1);
        limits.allow_states(end.index())?;
        let (mut symbols, mut follow, mut pairs) =
            (vec![None], vec![Vec::new(); end.index() + 1], 0);
        let mut join = |part, from: &[State], to: &[State]| {
            pairs += from.len() * to.len();
            limits.allow(pairs, MAX_PAIRS, "pairs of positions")?;
            from.iter().for_each(|own| follow[own.index()].extend(to));
            if !from.is_empty() && !to.is_empty() {
                observer.see(|| Adjacency {
                    part,
                    from: from.to_vec(),
                    to: to.to_vec(),
                });
            }
            Ok(())
        };
        let mut open: Vec<Ends> = Vec::new();
        for (index, &operation) in expression.parts.iter().enumerate() {
            let mut operands = open
                .split_off(open.len() - operation.operands().len())
                .into_iter();
            let (left, right, part) = (
                operands.next().unwrap_or_default(),
                operands.next().unwrap_or_default(),
                Some(Part::new(index)),
            );
            open.push(match operation {
                Operation::Nothing | Operation::Epsilon => Ends {
                    nullable: operation == Operation::Epsilon,
                    ..Ends::default()
                },
                Operation::Symbol(on) => {
                    symbols.push(Some(on));
                    Ends {
                        nullable: false,
                        first: vec![State::new(symbols.len() - 1)],
                        last: vec![State::new(symbols.len() - 1)],
                    }
                }
                Operation::Union(..) => Ends {
                    nullable: left.nullable || right.nullable,
                    first: both(left.first, right.first),
                    last: both(left.last, right.last),
                },
                Operation::Concatenation(..) => {
                    join(part, &left.last, &right.first)?;
                    let first = if left.nullable {
                        both(left.first, right.first)
                    } else {
                        left.first
                    };
                    Ends {
                        nullable: left.nullable && right.nullable,
                        first,
                        last: if right.nullable {
                            both(left.last, right.last)
                        } else {
                            right.last
                        },
                    }
                }
                Operation::Optional(_) => Ends {
                    nullable: true,
                    ..left
                },
                Operation::Star(_) | Operation::Plus(_) => {
                    join(part, &left.last, &left.first)?;
                    Ends {
                        nullable: left.nullable || matches!(operation, Operation::Star(_)),
                        ..left
                    }
                }
            });
        }
        let whole = open.pop().unwrap_or_default();
        join(
            None,
            &[State::new(0)],
            &both(whole.first, Vec::from_iter(whole.nullable.then_some(end))),
        )?;
        join(None, &whole.last, &[end])?;
        symbols.push(None);
        for own in &mut follow {
            own.sort_unstable();
            own.dedup();
        }
        Ok(Self {
            alphabet: expression.alphabet.clone(),
            symbols,
            follow,
        })
    }

    pub fn end(&self) -> State {
        State::new(self.symbols.len() - 1)
    }

    /// The ε-free automaton whose state is the position last read.
    pub fn reduced_thompson(&self) -> FiniteAutomaton {
        let follow = &self.follow[..self.end().index()];
        let row = |next: &Vec<State>| {
            next.iter()
                .filter(|&&to| to != self.end())
                .map(|&to| (self.symbols[to.index()], to))
                .collect()
        };
        FiniteAutomaton::numbered(
            self.alphabet.clone(),
            State::new(0),
            follow
                .iter()
                .map(|next| next.contains(&self.end()))
                .collect(),
            follow.iter().map(row).collect(),
        )
    }

    /// The automaton whose state is the position to be read next. It starts in all that may come first.
    pub fn reading_next(&self) -> FiniteAutomaton {
        let row =
            |(next, &on): (&Vec<State>, &Option<Input>)| next.iter().map(|&to| (on, to)).collect();
        let accepting = (0..self.symbols.len())
            .map(|index| index == self.end().index())
            .collect();
        FiniteAutomaton::numbered(
            self.alphabet.clone(),
            State::new(0),
            accepting,
            self.follow.iter().zip(&self.symbols).map(row).collect(),
        )
    }

    pub fn dfa(&self, limits: &Limits) -> Result<Subsets, Stopped> {
        determinize_from(&self.reading_next(), &self.follow[0], limits)
    }
}

fn both(mut one: Vec<State>, other: Vec<State>) -> Vec<State> {
    one.extend(other);
    one
}

/// A small automaton for an expression, where no construction is asked for by name.
pub(crate) fn automaton_of(
    expression: &Expression,
    limits: &Limits,
) -> Result<FiniteAutomaton, Stopped> {
    match expression.leaves() <= FEW_LEAVES && expression.parts.len() <= 20 * FEW_LEAVES {
        true => Ok(Positions::of(expression, limits, &mut ())?.reduced_thompson()),
        false => thompson(expression, limits, &mut ()),
    }
}
