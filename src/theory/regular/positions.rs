//! Positions: number the leaves, add an end marker, and list which position may follow which.
//!
//! For each node n of the syntax tree:
//! - nullable(n) says whether its language has ε;
//! - firstpos(n) is the set of positions that can match the first symbol of one of its words;
//! - lastpos(n) is the set of those that can match the last.
//!
//! From these comes followpos(i), the set of positions that can come right after position i. That table can be
//! quadratic in the number of leaves, as under the star of a long union.

use super::determinize::{Subsets, determinize_from};
use super::thompson::thompson;
use super::{AutomatonMove, Expression, FiniteAutomaton, InputSymbol, Operation, Part, State};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::observer::Observer;

const MAX_PAIRS: usize = 30_000_000;
/// Up to this many leaves, the square of their number is no concern.
const FEW_LEAVES: usize = 300;
/// Each operator may go over those pairs again, so the operators must be few as well.
const FEW_PARTS: usize = 20 * FEW_LEAVES;

/// The positions are the states of the automata that are made from them.
pub(crate) type Position = State;

/// Position 0 stands for the start, the leaves count from 1, and the end marker is last.
#[derive(Clone, Debug)]
pub(crate) struct Positions {
    alphabet: Vec<String>,
    /// The symbol at each position. None for the start and the end marker.
    pub symbols: Vec<Option<InputSymbol>>,
    /// followpos of each position, sorted.
    pub follow: Vec<Vec<Position>>,
}

/// Each of `from` may be followed by each of `to`.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    pub rule: FollowRule,
    pub from: Vec<Position>,
    pub to: Vec<Position>,
}

/// The ways in which one position comes to follow another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FollowRule {
    /// At a node r s, lastpos(r) is followed by firstpos(s).
    Concatenation { node: Part, left: Part, right: Part },
    /// At a node r* or r+, lastpos(r) is followed by firstpos(r).
    Repetition { node: Part },
    /// The start is followed by firstpos of the whole expression with its end marker.
    Start,
    /// lastpos of the whole expression is followed by the end marker.
    End,
}

impl Positions {
    pub const START: Position = Position::new(0);

    pub fn of(
        expression: &Expression,
        limits: &Limits,
        observer: &mut impl Observer<Adjacency>,
    ) -> Result<Self, Stopped> {
        let end = Position::new(expression.leaves() + 1);
        limits.allow_states(end.index())?;

        let mut symbols = vec![None];
        let mut followpos = Followpos {
            sets: vec![Vec::new(); end.index() + 1],
            pairs: 0,
            limits,
            observer,
        };

        // The nodes come in post-order, so a node's operands are on top of the stack, the right one uppermost.
        let mut stack = Operands::default();
        for node in expression.post_order() {
            let sets = match expression.operation(node) {
                Operation::Nothing => NodeSets::nothing(),
                Operation::Epsilon => NodeSets::epsilon(),
                Operation::Symbol(symbol) => {
                    let position = Position::new(symbols.len());
                    symbols.push(Some(symbol));
                    NodeSets::leaf(position)
                }
                Operation::Union(..) => {
                    let s = stack.pop();
                    let r = stack.pop();
                    NodeSets::union(r, s)
                }
                Operation::Concatenation(left, right) => {
                    let s = stack.pop();
                    let r = stack.pop();
                    let rule = FollowRule::Concatenation { node, left, right };
                    followpos.add(rule, &r.lastpos, &s.firstpos)?;
                    NodeSets::concatenation(r, s)
                }
                Operation::Star(_) => {
                    let r = stack.pop();
                    followpos.add(FollowRule::Repetition { node }, &r.lastpos, &r.firstpos)?;
                    r.or_epsilon()
                }
                Operation::Plus(_) => {
                    let r = stack.pop();
                    followpos.add(FollowRule::Repetition { node }, &r.lastpos, &r.firstpos)?;
                    r
                }
                Operation::Optional(_) => stack.pop().or_epsilon(),
            };
            stack.push(sets);
        }

        // The whole expression stands between the start and the end marker.
        let whole = stack.pop();
        let mut after_start = whole.firstpos;
        if whole.nullable {
            after_start.push(end);
        }
        followpos.add(FollowRule::Start, &[Self::START], &after_start)?;
        followpos.add(FollowRule::End, &whole.lastpos, &[end])?;
        symbols.push(None);

        Ok(Self {
            alphabet: expression.alphabet.clone(),
            symbols,
            follow: followpos.into_sorted_sets(),
        })
    }

    /// The position of the end marker.
    pub fn end(&self) -> Position {
        Position::new(self.symbols.len() - 1)
    }

    /// The ε-free automaton whose state is the position last read.
    pub fn reduced_thompson(&self) -> FiniteAutomaton {
        let end = self.end();
        let mut accepting = Vec::new();
        let mut moves = Vec::new();

        // The end marker is never read, so it is not a state. The states that it may follow accept.
        for (index, followers) in self.follow[..end.index()].iter().enumerate() {
            accepting.push(followers.contains(&end));

            // A move is labelled with the symbol of the position that it enters.
            let mut row = Vec::with_capacity(followers.len());
            for &next in followers {
                if next != end {
                    row.push(AutomatonMove {
                        from: State::new(index),
                        on: self.symbols[next.index()],
                        to: next,
                    });
                }
            }
            moves.push(row);
        }
        FiniteAutomaton::numbered(self.alphabet.clone(), Self::START, accepting, moves)
    }

    /// The automaton whose state is the position to be read next. It starts in all that may come first.
    pub fn reading_next(&self) -> FiniteAutomaton {
        // A move is labelled with the symbol of the position that it leaves. The start has none, so its moves are ε.
        let mut moves = Vec::new();
        for (index, followers) in self.follow.iter().enumerate() {
            let from = State::new(index);
            let on = self.symbols[index];
            moves.push(
                followers
                    .iter()
                    .map(|&to| AutomatonMove { from, on, to })
                    .collect(),
            );
        }

        let mut accepting = vec![false; self.symbols.len()];
        accepting[self.end().index()] = true;
        FiniteAutomaton::numbered(self.alphabet.clone(), Self::START, accepting, moves)
    }

    /// The DFA whose states are sets of positions. It starts in firstpos of the whole expression with its end marker.
    pub fn dfa(&self, limits: &Limits) -> Result<Subsets, Stopped> {
        let first = &self.follow[Self::START.index()];
        determinize_from(&self.reading_next(), first, limits)
    }
}

/// nullable, firstpos and lastpos of one node. Its functions are the rows of the textbook's table.
struct NodeSets {
    nullable: bool,
    firstpos: Vec<Position>,
    lastpos: Vec<Position>,
}

impl NodeSets {
    fn nothing() -> Self {
        Self {
            nullable: false,
            firstpos: Vec::new(),
            lastpos: Vec::new(),
        }
    }

    fn epsilon() -> Self {
        Self {
            nullable: true,
            firstpos: Vec::new(),
            lastpos: Vec::new(),
        }
    }

    fn leaf(position: Position) -> Self {
        Self {
            nullable: false,
            firstpos: vec![position],
            lastpos: vec![position],
        }
    }

    fn union(r: Self, s: Self) -> Self {
        Self {
            nullable: r.nullable || s.nullable,
            firstpos: disjoint_union(r.firstpos, s.firstpos),
            lastpos: disjoint_union(r.lastpos, s.lastpos),
        }
    }

    fn concatenation(r: Self, s: Self) -> Self {
        // A word can begin in s only if r may be empty, and end in r only if s may be empty.
        let firstpos = if r.nullable {
            disjoint_union(r.firstpos, s.firstpos)
        } else {
            r.firstpos
        };
        let lastpos = if s.nullable {
            disjoint_union(r.lastpos, s.lastpos)
        } else {
            s.lastpos
        };
        Self {
            nullable: r.nullable && s.nullable,
            firstpos,
            lastpos,
        }
    }

    /// r* and r? are nullable, and begin and end where r does.
    fn or_epsilon(self) -> Self {
        Self {
            nullable: true,
            ..self
        }
    }
}

/// Two operands share no leaf, and those of the left one have the lower numbers. So appending keeps a set sorted.
fn disjoint_union(mut left: Vec<Position>, right: Vec<Position>) -> Vec<Position> {
    left.extend(right);
    left
}

/// The nodes whose parent is still to come. A parent takes over their sets, so that no set is copied to be kept.
#[derive(Default)]
struct Operands(Vec<NodeSets>);

impl Operands {
    fn push(&mut self, sets: NodeSets) {
        self.0.push(sets);
    }

    /// In post-order an operand is never missing.
    fn pop(&mut self) -> NodeSets {
        self.0.pop().unwrap_or_else(NodeSets::nothing)
    }
}

/// The followpos table while it is being filled.
struct Followpos<'a, O> {
    /// Not yet sorted. Nested stars may add a position twice.
    sets: Vec<Vec<Position>>,
    /// How many entries have been added.
    pairs: usize,
    limits: &'a Limits,
    observer: &'a mut O,
}

impl<O: Observer<Adjacency>> Followpos<'_, O> {
    /// Adds all of `to` to followpos(i), for each i in `from`.
    fn add(&mut self, rule: FollowRule, from: &[Position], to: &[Position]) -> Result<(), Stopped> {
        self.pairs += from.len() * to.len();
        self.limits
            .allow(self.pairs, MAX_PAIRS, Quantity::PositionPairs)?;
        if from.is_empty() || to.is_empty() {
            return Ok(());
        }

        for position in from {
            self.sets[position.index()].extend(to);
        }
        self.observer.see(|| Adjacency {
            rule,
            from: from.to_vec(),
            to: to.to_vec(),
        });
        Ok(())
    }

    fn into_sorted_sets(mut self) -> Vec<Vec<Position>> {
        for set in &mut self.sets {
            set.sort_unstable();
            set.dedup();
        }
        self.sets
    }
}

/// A small automaton for an expression, where no construction is asked for by name.
pub(crate) fn automaton_of(
    expression: &Expression,
    limits: &Limits,
) -> Result<FiniteAutomaton, Stopped> {
    // Positions give fewer states and no ε-move, but only Thompson's automaton is sure to be linear in size.
    if expression.leaves() <= FEW_LEAVES && expression.parts.len() <= FEW_PARTS {
        let positions = Positions::of(expression, limits, &mut ())?;
        Ok(positions.reduced_thompson())
    } else {
        thompson(expression, limits, &mut ())
    }
}
