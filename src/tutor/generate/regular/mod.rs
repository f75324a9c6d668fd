//! What makes an exercise on a regular language worth asking: that it is not trivial, and which idea it turns on.

mod identities;
#[cfg(test)]
mod tests;

use super::Aim;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::determinize::{Subsets, determinize, move_on};
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::minimize::minimize;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::{Expression, FiniteAutomaton, Operation, State};
pub(in crate::tutor) use identities::identity_or_near_miss;
use std::collections::BTreeSet;

/// The hardest thing that an ε-closure asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tutor) enum Closing {
    /// It adds no state.
    Idle,
    OneMove,
    /// A state is found only by two or more ε-moves in a row.
    Chain,
}

impl Closing {
    fn of(nfa: &FiniteAutomaton, states: &[State]) -> Self {
        let at_first: BTreeSet<State> = states.iter().copied().collect();
        let after_one = with_one_empty_move(nfa, &at_first);
        if after_one == at_first {
            Self::Idle
        } else if with_one_empty_move(nfa, &after_one) == after_one {
            Self::OneMove
        } else {
            Self::Chain
        }
    }

    /// Over all the closures that are taken in running a word.
    pub fn along(nfa: &FiniteAutomaton, word: &[String]) -> Self {
        let mut hardest = Self::of(nfa, &[nfa.start]);
        for (active, symbol) in nfa.run(word).zip(word) {
            if let Some(on) = nfa.input(symbol) {
                hardest = hardest.max(Self::of(nfa, &move_on(nfa, &active, on)));
            }
        }
        hardest
    }

    /// Over all the closures that are taken in the subset construction.
    pub fn among(nfa: &FiniteAutomaton, subsets: &Subsets) -> Self {
        let mut hardest = Self::of(nfa, &[nfa.start]);
        for subset in subsets.iter() {
            for on in nfa.inputs() {
                hardest = hardest.max(Self::of(nfa, &move_on(nfa, subset, on)));
            }
        }
        hardest
    }

    pub fn suits(self, aim: &Aim) -> bool {
        aim.is_idea_of_level(self, [Self::Idle, Self::OneMove, Self::Chain])
    }
}

fn with_one_empty_move(nfa: &FiniteAutomaton, states: &BTreeSet<State>) -> BTreeSet<State> {
    let mut reached = states.clone();
    for &state in states {
        reached.extend(nfa.targets(state, None));
    }
    reached
}

/// The run keeps changing, has several states active at some point, and closes its sets as the level asks.
pub(in crate::tutor) fn is_a_telling_run(
    aim: &Aim,
    nfa: &FiniteAutomaton,
    word: &[String],
) -> bool {
    let sets: BTreeSet<Vec<State>> = nfa.run(word).collect();
    sets.len() >= word.len().min(4)
        && sets.iter().any(|set| set.len() > 1)
        && Closing::along(nfa, word).suits(aim)
}

/// The construction has a choice of moves to unite, and closes its sets as the level asks. Level 3 meets ∅ as well.
pub(in crate::tutor) fn are_telling_subsets(
    aim: &Aim,
    nfa: &FiniteAutomaton,
    subsets: &Subsets,
) -> bool {
    let meets_the_empty_set = subsets.dead_state().is_some();
    subsets.iter().filter(|subset| subset.len() > 1).count() >= 2
        && (aim.level < 3 || meets_the_empty_set)
        && Closing::among(nfa, subsets).suits(aim)
}

/// The most that a star of an expression repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tutor) enum Repeated {
    Nothing,
    Symbol,
    /// A union or a concatenation.
    Group,
    /// Something that has a star itself.
    Star,
}

impl Repeated {
    pub fn in_expression(expression: &Expression) -> Self {
        // Each part comes after its operands, and the root is last.
        let mut by_part: Vec<Self> = Vec::new();
        for &operation in &expression.parts {
            let mut most = Self::Nothing;
            for operand in operation.operands() {
                most = most.max(by_part[operand.index()]);
            }
            if let Operation::Star(operand) = operation {
                most = if most != Self::Nothing {
                    Self::Star
                } else if matches!(expression.operation(operand), Operation::Symbol(_)) {
                    Self::Symbol
                } else {
                    Self::Group
                };
            }
            by_part.push(most);
        }
        by_part[expression.root().index()]
    }

    pub fn suits(self, aim: &Aim) -> bool {
        aim.is_idea_of_level(self, [Self::Symbol, Self::Group, Self::Star])
    }
}

/// Whether solving an automaton's equations for this expression takes what the level asks: Arden's lemma on loops
/// alone, a substitution before the lemma, or the lemma on what the lemma gave.
pub(in crate::tutor) fn is_a_telling_solution(
    aim: &Aim,
    automaton: &FiniteAutomaton,
    solution: &Expression,
) -> bool {
    let has_circle = has_a_circle(automaton);
    let is_nested = Repeated::in_expression(solution) == Repeated::Star;
    let by_level = [(false, false), (true, false), (true, true)];
    aim.is_idea_of_level((has_circle, is_nested), by_level)
}

/// Whether two different states lead to each other.
pub(in crate::tutor) fn has_a_circle(automaton: &FiniteAutomaton) -> bool {
    for origin in automaton.states() {
        let mut seen = BTreeSet::new();
        let mut open = vec![origin];
        while let Some(state) = open.pop() {
            for outgoing in automaton.moves_from(state) {
                if outgoing.to == origin && state != origin {
                    return true;
                }
                if seen.insert(outgoing.to) {
                    open.push(outgoing.to);
                }
            }
        }
    }
    false
}

/// Whether the language is empty, has every word, or is decided by no more than whether a word is empty.
pub(in crate::tutor) fn has_a_trivial_language(
    automaton: &FiniteAutomaton,
    limits: &Limits,
) -> Result<bool, Stopped> {
    let minimal = minimize(&determinize(automaton, limits)?.dfa, limits)?.dfa;
    // Then every move leads to one and the same state.
    Ok(minimal.next.windows(2).all(|pair| pair[0] == pair[1]))
}

/// Whether the language would be the same without some symbol, as with the last one of (a|b)*a*.
pub(in crate::tutor) fn has_an_idle_symbol(
    expression: &Expression,
    limits: &Limits,
) -> Result<bool, Stopped> {
    survives_a_cut(expression, limits, |operation| {
        matches!(operation, Operation::Symbol(_)).then_some(Operation::Nothing)
    })
}

/// Whether some star need never repeat, as the inner one of (a*|b)*.
pub(in crate::tutor) fn has_an_idle_star(
    expression: &Expression,
    limits: &Limits,
) -> Result<bool, Stopped> {
    survives_a_cut(expression, limits, |operation| match operation {
        Operation::Star(operand) => Some(Operation::Optional(operand)),
        _ => None,
    })
}

/// Whether the language stays the same when some one part is replaced by what `cut` gives for it.
fn survives_a_cut(
    expression: &Expression,
    limits: &Limits,
    cut: fn(Operation) -> Option<Operation>,
) -> Result<bool, Stopped> {
    let whole = automaton_of(expression, limits)?;
    for (index, &operation) in expression.parts.iter().enumerate() {
        let Some(weaker) = cut(operation) else {
            continue;
        };
        let mut lesser = expression.clone();
        lesser.parts[index] = weaker;
        if difference(&whole, &automaton_of(&lesser, limits)?, limits)?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}
