//! The order in which variables are eliminated, on which the length of the result depends.
//!
//! A small system is solved in every order, and the shortest result is kept. A larger one takes the cheapest
//! variable first.

use super::system::{Algebra, System};
use crate::theory::limits::Stopped;
use crate::theory::regular::State;
use crate::theory::regular::terms::{Term, Terms};

/// Every order is tried for this many variables, apart from the start state's. That is 720 orders.
const MOST_TO_PERMUTE: usize = 6;
/// How many variables are compared to find the cheapest.
const MOST_TO_COMPARE: usize = 500;
/// With more equations than this, comparing so many would be most of the work.
const HUGE_SYSTEM: usize = 5000;
/// How many are compared while the system is huge.
const FEW_TO_COMPARE: usize = 8;

/// The solved system with the shortest solution so far. Of several as short, it is the first.
#[derive(Default)]
pub(super) struct ShortestSolution(Option<System>);

impl ShortestSolution {
    fn consider(&mut self, solved: System, terms: &Terms) {
        if let Some(best) = &self.0
            && terms.size(best.solution()) <= terms.size(solved.solution())
        {
            return;
        }
        self.0 = Some(solved);
    }

    pub fn into_system(self) -> Option<System> {
        self.0
    }
}

pub(super) fn solve_in_good_orders(
    system: System,
    algebra: &mut Algebra<'_>,
    shortest: &mut ShortestSolution,
) -> Result<(), Stopped> {
    if system.equation_count() <= MOST_TO_PERMUTE + 1 {
        return solve_in_every_order(system, algebra, shortest);
    }
    let solved = solve_cheapest_first(system, algebra)?;
    shortest.consider(solved, &algebra.terms);
    Ok(())
}

/// A depth-first search, so that orders with the same beginning share its work.
fn solve_in_every_order(
    system: System,
    algebra: &mut Algebra<'_>,
    shortest: &mut ShortestSolution,
) -> Result<(), Stopped> {
    let mut unsolved = vec![system];
    while let Some(mut system) = unsolved.pop() {
        let mut variables: Vec<State> = system.to_eliminate().collect();
        let Some(last) = variables.pop() else {
            system.solve_for_start(algebra)?;
            shortest.consider(system, &algebra.terms);
            continue;
        };

        for variable in variables {
            let mut copy = system.clone();
            copy.eliminate(variable, algebra)?;
            unsolved.push(copy);
        }
        // The last choice needs no copy. It is explored first, as a student works back from the last state.
        system.eliminate(last, algebra)?;
        unsolved.push(system);
    }
    Ok(())
}

fn solve_cheapest_first(mut system: System, algebra: &mut Algebra<'_>) -> Result<System, Stopped> {
    while let Some(variable) = cheapest_variable(&system, &mut algebra.terms) {
        system.eliminate(variable, algebra)?;
    }
    system.solve_for_start(algebra)?;
    Ok(system)
}

/// The cheapest of the last few variables. A tie goes to the later state.
fn cheapest_variable(system: &System, terms: &mut Terms) -> Option<State> {
    let how_many = if system.equation_count() > HUGE_SYSTEM {
        FEW_TO_COMPARE
    } else {
        MOST_TO_COMPARE
    };
    let candidates = || system.to_eliminate().rev().take(how_many);

    // Finding a variable's cost is work too: it looks at each term that leads into or out of it.
    for variable in candidates() {
        terms.work += system.equation(variable).coefficients.len() + system.users(variable).len();
    }
    candidates().min_by_key(|&variable| cost(variable, system, terms))
}

/// How many symbols the system would gain if this variable were eliminated.
///
/// Each way into the variable is joined with each way out of it, and its loop stands between the two every time.
fn cost(variable: State, system: &System, terms: &Terms) -> usize {
    let mut ways_in = Ways::default();
    for &user in system.users(variable) {
        if user != variable {
            ways_in.add(system.equation(user).coefficients[&variable], terms);
        }
    }

    let equation = system.equation(variable);
    let mut ways_out = Ways::default();
    let mut loops = Ways::default();
    for (&next, &coefficient) in &equation.coefficients {
        if next == variable {
            loops.add(coefficient, terms);
        } else {
            ways_out.add(coefficient, terms);
        }
    }
    if equation.constant != Term::NOTHING {
        ways_out.add(equation.constant, terms);
    }

    ways_in.growth_if_written(ways_out.count)
        + ways_out.growth_if_written(ways_in.count)
        + loops.growth_if_written(ways_in.count * ways_out.count)
}

/// Some terms: how many they are, and how many symbols they have in all.
#[derive(Default)]
struct Ways {
    count: usize,
    symbols: usize,
}

impl Ways {
    fn add(&mut self, term: Term, terms: &Terms) {
        self.count += 1;
        self.symbols += terms.size(term);
    }

    /// The symbols that are added by writing each term this many times in place of once.
    fn growth_if_written(&self, times: usize) -> usize {
        self.symbols * times.saturating_sub(1)
    }
}
