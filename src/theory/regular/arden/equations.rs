//! Writing an automaton's equations, and clearing away the variables that need no solving.

use super::system::System;
use super::twins::Twins;
use super::{Deduction, Equation, Justification};
use crate::theory::regular::terms::{Term, Terms};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, State};
use std::collections::BTreeMap;

/// An equation for each reachable state. Those of dead states and of twins are settled at once, and the others are
/// left to solve.
pub(super) fn write(automaton: &FiniteAutomaton, twins: &Twins, terms: &mut Terms) -> System {
    let reachable = automaton.reachable();
    let live = automaton.live();

    // The variable that stands for a state once the system is tidy. A dead state has none, since A ∅ = ∅.
    let tidy_variable = |state: State| {
        if live[state.index()] {
            Some(twins.representative(state))
        } else {
            None
        }
    };

    let mut system = System::new(automaton.start);
    let mut settled = Vec::new();
    let mut tidied = Vec::new();
    for state in automaton.states() {
        if !reachable[state.index()] {
            continue;
        }
        let written = equation_of(state, automaton, Some, terms);
        let representative = twins.representative(state);

        if !live[state.index()] {
            settled.push(Deduction {
                state,
                equation: Equation::empty_set(),
                justification: Justification::Dead,
            });
        } else if representative != state {
            settled.push(Deduction {
                state,
                equation: just_variable(representative),
                justification: Justification::SameAs(representative),
            });
        } else {
            let tidy = equation_of(state, automaton, tidy_variable, terms);
            if tidy != written {
                tidied.push(Deduction {
                    state,
                    equation: tidy.clone(),
                    justification: Justification::Tidied,
                });
            }
            system.add_equation(state, tidy);
        }

        system.record(Deduction {
            state,
            equation: written,
            justification: Justification::Written,
        });
    }

    // A student writes all the equations first, then settles the easy ones, and then uses those in the rest.
    for deduction in settled.into_iter().chain(tidied) {
        system.record(deduction);
    }
    system
}

/// λp has the term a λq for each move p -a-> q, and ε if p accepts.
///
/// `variable_for` gives the variable to write for a move's target, or None to leave the move out.
fn equation_of(
    state: State,
    automaton: &FiniteAutomaton,
    variable_for: impl Fn(State) -> Option<State>,
    terms: &mut Terms,
) -> Equation {
    let mut labels: BTreeMap<State, Vec<Term>> = BTreeMap::new();
    for &AutomatonMove { on, to, .. } in automaton.moves_from(state) {
        if let Some(variable) = variable_for(to) {
            labels.entry(variable).or_default().push(terms.symbol(on));
        }
    }

    // a λq ∪ b λq = (a ∪ b) λq
    let mut coefficients = BTreeMap::new();
    for (variable, symbols) in labels {
        coefficients.insert(variable, terms.union(&symbols));
    }

    let constant = if automaton.is_accepting(state) {
        Term::EPSILON
    } else {
        Term::NOTHING
    };
    Equation {
        coefficients,
        constant,
    }
}

/// The right side that is one variable and nothing else.
fn just_variable(variable: State) -> Equation {
    Equation {
        coefficients: BTreeMap::from([(variable, Term::EPSILON)]),
        constant: Term::NOTHING,
    }
}
