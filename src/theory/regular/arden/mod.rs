//! From an automaton to an expression, by Arden's lemma: the least solution of X = AX ∪ B is X = A*B.
//!
//! Each state p has a variable λp, the set of words that lead from p to acceptance.
//!
//! 1. Write an equation for each state, from its moves (`equations`).
//! 2. Eliminate every variable but the start state's: solve its equation by the lemma, and substitute the solution
//!    into the other equations (`system`).
//! 3. Solve the one equation that is left. Its solution is the automaton's language.
//!
//! Any order of elimination gives the same language, but not an expression of the same length, so `order` looks for
//! a good one. Some automata have only exponential expressions.

mod equations;
mod order;
mod system;
mod twins;

use super::terms::{Term, Terms};
use super::{Expression, FiniteAutomaton, State};
use crate::theory::limits::{Limits, Stopped};
use std::collections::BTreeMap;
use system::{Algebra, System};
use twins::Twins;

/// Merging twins nearly always shortens the result. An automaton this small is solved without merging as well.
const MOST_TO_SOLVE_TWICE: usize = 12;

/// The right side of an equation: A₁ λ₁ ∪ … ∪ Aₙ λₙ ∪ B.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Equation {
    /// The A of each variable that occurs.
    pub coefficients: BTreeMap<State, Term>,
    /// B.
    pub constant: Term,
}

impl Equation {
    /// λ = ∅.
    fn empty_set() -> Self {
        Self {
            coefficients: BTreeMap::new(),
            constant: Term::NOTHING,
        }
    }
}

/// Why an equation took a new form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Justification {
    /// It is the equation as the moves give it.
    Written,
    /// No accepting state can be reached, so the language is ∅.
    Dead,
    /// It has the same solution as the equation of this other state.
    SameAs(State),
    /// Terms with a dead variable were dropped, and variables with equal equations renamed.
    Tidied,
    /// Arden's lemma was applied, with this A.
    Lemma(Term),
    /// The solution for this other state was substituted.
    Substituted(State),
}

/// One line of the worked solution: a state's equation in a new form.
#[derive(Clone, Debug)]
pub(crate) struct Deduction {
    pub state: State,
    pub equation: Equation,
    pub justification: Justification,
}

#[derive(Clone, Debug)]
pub(crate) struct SolvedEquations {
    pub terms: Terms,
    pub deductions: Vec<Deduction>,
    /// The language of the start state.
    pub result: Term,
}

impl SolvedEquations {
    pub fn expression(&self, automaton: &FiniteAutomaton) -> Expression {
        self.terms.expression(self.result, &automaton.alphabet)
    }
}

/// What X = AX ∪ B is solved as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lemma {
    /// A*B.
    Correct,
    /// BA*, which shows what a student gets who misremembers it.
    Reversed,
}

pub(crate) fn solve(
    automaton: &FiniteAutomaton,
    limits: &Limits,
) -> Result<SolvedEquations, Stopped> {
    solve_by(Lemma::Correct, automaton, limits)
}

pub(crate) fn solve_by(
    lemma: Lemma,
    automaton: &FiniteAutomaton,
    limits: &Limits,
) -> Result<SolvedEquations, Stopped> {
    let mut algebra = Algebra {
        terms: Terms::default(),
        lemma,
        limits,
    };
    // Among alternatives of one length, a union puts the older term first. This makes that the alphabet's order.
    for symbol in automaton.inputs() {
        algebra.terms.symbol(Some(symbol));
    }

    let mut shortest = order::ShortestSolution::default();
    for twins in mergings_to_try(automaton, limits)? {
        let system = equations::write(automaton, &twins, &mut algebra.terms);
        order::solve_in_good_orders(system, &mut algebra, &mut shortest)?;
    }

    let system = match shortest.into_system() {
        Some(system) => system,
        None => System::new(automaton.start),
    };
    Ok(SolvedEquations {
        terms: algebra.terms,
        result: system.solution(),
        deductions: system.into_deductions(),
    })
}

/// The plain system comes first, so that it is the one shown unless merging gives a shorter result.
fn mergings_to_try(automaton: &FiniteAutomaton, limits: &Limits) -> Result<Vec<Twins>, Stopped> {
    let Some(twins) = Twins::find(automaton, limits)? else {
        return Ok(vec![Twins::none(automaton)]);
    };
    if automaton.state_count() <= MOST_TO_SOLVE_TWICE {
        return Ok(vec![Twins::none(automaton), twins]);
    }
    Ok(vec![twins])
}
