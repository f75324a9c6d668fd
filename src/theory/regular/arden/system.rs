//! A system of equations, and the two rules that solve it: Arden's lemma, and substitution.

use super::{Deduction, Equation, Justification, Lemma};
use crate::theory::limits::{Limits, Quantity, Stopped};
use crate::theory::regular::State;
use crate::theory::regular::terms::{Term, Terms};
use std::collections::{BTreeMap, BTreeSet};

const MAX_SYMBOLS: usize = 500_000;
/// Half of this is more brackets than the result can have, so that it reads back.
const MAX_DEPTH: usize = 900;
const MAX_WORK: usize = 60_000_000;
/// The work of copying and recording one term of an equation.
const WORK_PER_COEFFICIENT: usize = 8;

/// The equations that are still to be solved, and the deductions that led to them.
#[derive(Clone)]
pub(super) struct System {
    /// The variable to solve for.
    start: State,
    equations: BTreeMap<State, Equation>,
    /// For each variable, the states whose equations mention it, so that substituting need not search them all.
    users: BTreeMap<State, BTreeSet<State>>,
    deductions: Vec<Deduction>,
}

impl System {
    pub fn new(start: State) -> Self {
        Self {
            start,
            equations: BTreeMap::new(),
            users: BTreeMap::new(),
            deductions: Vec::new(),
        }
    }

    pub fn add_equation(&mut self, state: State, equation: Equation) {
        for &variable in equation.coefficients.keys() {
            self.users.entry(variable).or_default().insert(state);
        }
        self.equations.insert(state, equation);
    }

    pub fn record(&mut self, deduction: Deduction) {
        self.deductions.push(deduction);
    }

    /// Solves a variable's equation, and puts the solution wherever the variable occurs. Then it is out of the system.
    pub fn eliminate(&mut self, variable: State, algebra: &mut Algebra<'_>) -> Result<(), Stopped> {
        self.apply_lemma(variable, algebra)?;

        let Some(solution) = self.equations.remove(&variable) else {
            return Ok(());
        };
        for mentioned in solution.coefficients.keys() {
            if let Some(users) = self.users.get_mut(mentioned) {
                users.remove(&variable);
            }
        }

        let users = self.users.remove(&variable).unwrap_or_default();
        for user in users {
            if user != variable {
                self.substitute(variable, &solution, user, algebra)?;
            }
        }
        Ok(())
    }

    /// The last step, when no other variable is left.
    pub fn solve_for_start(&mut self, algebra: &mut Algebra<'_>) -> Result<(), Stopped> {
        self.apply_lemma(self.start, algebra)
    }

    /// X = AX ∪ B becomes X = A*B. An equation that does not mention its own variable stays as it is.
    fn apply_lemma(&mut self, x: State, algebra: &mut Algebra<'_>) -> Result<(), Stopped> {
        let Some(equation) = self.equations.get(&x) else {
            return Ok(());
        };
        let Some(&a) = equation.coefficients.get(&x) else {
            return Ok(());
        };

        // B is all the rest of the right side, and A* distributes over its terms.
        let mut solution = equation.clone();
        solution.coefficients.remove(&x);
        let a_star = algebra.terms.star(a);
        for coefficient in solution.coefficients.values_mut() {
            *coefficient = algebra.attach_star(a_star, *coefficient);
        }
        solution.constant = algebra.attach_star(a_star, solution.constant);

        self.rewrite(x, solution, Justification::Lemma(a), algebra)
    }

    /// With X = AY ∪ B, the equation Z = CX ∪ DY ∪ E becomes Z = (D ∪ CA)Y ∪ (E ∪ CB); and so for each Y.
    fn substitute(
        &mut self,
        x: State,
        solution: &Equation,
        z: State,
        algebra: &mut Algebra<'_>,
    ) -> Result<(), Stopped> {
        let mut equation = self.equations[&z].clone();
        let c = equation.coefficients.remove(&x).unwrap_or(Term::NOTHING);

        for (&y, &a) in &solution.coefficients {
            let d = equation.coefficients.entry(y).or_insert(Term::NOTHING);
            let ca = algebra.terms.concatenation(&[c, a]);
            *d = algebra.terms.union(&[*d, ca]);
            self.users.entry(y).or_default().insert(z);
        }
        let cb = algebra.terms.concatenation(&[c, solution.constant]);
        equation.constant = algebra.terms.union(&[equation.constant, cb]);

        self.rewrite(z, equation, Justification::Substituted(x), algebra)
    }

    /// Gives a state's equation a new form, if the limits allow it.
    fn rewrite(
        &mut self,
        state: State,
        equation: Equation,
        justification: Justification,
        algebra: &mut Algebra<'_>,
    ) -> Result<(), Stopped> {
        algebra.charge_for(&equation)?;
        self.record(Deduction {
            state,
            equation: equation.clone(),
            justification,
        });
        self.equations.insert(state, equation);
        Ok(())
    }

    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    pub fn equation(&self, state: State) -> &Equation {
        &self.equations[&state]
    }

    /// The states whose equations mention a variable.
    pub fn users(&self, variable: State) -> &BTreeSet<State> {
        static NOBODY: BTreeSet<State> = BTreeSet::new();
        self.users.get(&variable).unwrap_or(&NOBODY)
    }

    /// All the variables that are left but the start state's, in the order of the states.
    pub fn to_eliminate(&self) -> impl DoubleEndedIterator<Item = State> {
        let variables = self.equations.keys().copied();
        variables.filter(|&variable| variable != self.start)
    }

    /// The start state's language, once the system is solved. A dead start state has no equation.
    pub fn solution(&self) -> Term {
        match self.equations.get(&self.start) {
            Some(equation) => equation.constant,
            None => Term::NOTHING,
        }
    }

    pub fn into_deductions(self) -> Vec<Deduction> {
        self.deductions
    }
}

/// What all the attempts at one automaton share: the terms, the lemma, and one budget.
pub(super) struct Algebra<'a> {
    pub terms: Terms,
    pub lemma: Lemma,
    pub limits: &'a Limits,
}

impl Algebra<'_> {
    /// Puts A* and B together, as the lemma says.
    fn attach_star(&mut self, a_star: Term, b: Term) -> Term {
        match self.lemma {
            Lemma::Correct => self.terms.concatenation(&[a_star, b]),
            Lemma::Reversed => self.terms.concatenation(&[b, a_star]),
        }
    }

    /// Counts the work of a new equation, and refuses one that has grown too large.
    fn charge_for(&mut self, equation: &Equation) -> Result<(), Stopped> {
        self.terms.work += WORK_PER_COEFFICIENT * equation.coefficients.len();
        self.limits
            .allow(self.terms.work, MAX_WORK, Quantity::RewritingSteps)?;

        for &coefficient in equation.coefficients.values() {
            self.allow_size_of(coefficient)?;
        }
        self.allow_size_of(equation.constant)
    }

    fn allow_size_of(&self, term: Term) -> Result<(), Stopped> {
        let measure = self.terms.measure(term);
        let limits = self.limits;
        limits.allow(measure.symbols, MAX_SYMBOLS, Quantity::ExpressionSymbols)?;
        limits.allow(measure.depth, MAX_DEPTH, Quantity::ExpressionDepth)
    }
}
