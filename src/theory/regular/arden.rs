//! From an automaton to an expression: one equation a state, X = AX ∪ B solved as A*B, then substituted.
//!
//! The length of the result depends on the order of elimination, so a small system is solved in every order and
//! the shortest is kept. A larger one takes the cheapest state first. Some automata have only exponential expressions.

use super::minimize::partition_by;
use super::terms::{Term, Terms};
use super::{Expression, FiniteAutomaton, State};
use crate::theory::limits::{Limits, Stopped};
use std::collections::{BTreeMap, BTreeSet};

const MAX_SYMBOLS: usize = 500_000;
/// Half of this is more brackets than the result can have, so that it reads back.
const MAX_DEPTH: usize = 900;
const MAX_WORK: usize = 60_000_000;
const MOST_TO_PERMUTE: usize = 6;
const MOST_TO_COMPARE: usize = 500;
/// While a system is so large that comparing more would be most of the work.
const FEW_TO_COMPARE: usize = 8;

/// λ = Σ coefficient · variable ∪ constant.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Equation {
    pub terms: BTreeMap<State, Term>,
    pub constant: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    /// The equation as the moves give it.
    Written,
    /// No accepting state can be reached, so the language is ∅.
    Dead,
    /// Terms with a dead variable were dropped, and variables with equal equations renamed.
    Tidied,
    /// The equation is that of another state.
    Same(State),
    Lemma(Term),
    Substituted(State),
}

/// One equation changed.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub state: State,
    pub rule: Rule,
    pub equation: Equation,
}

#[derive(Clone, Debug)]
pub(crate) struct Solved {
    pub terms: Terms,
    pub changes: Vec<Change>,
    pub result: Term,
}

#[derive(Clone, Default)]
struct System {
    equations: BTreeMap<State, Equation>,
    users: BTreeMap<State, BTreeSet<State>>,
    changes: Vec<Change>,
}

impl Solved {
    pub fn expression(&self, automaton: &FiniteAutomaton) -> Expression {
        self.terms.expression(self.result, &automaton.alphabet)
    }
}

pub(crate) fn solve(automaton: &FiniteAutomaton, limits: &Limits) -> Result<Solved, Stopped> {
    solve_with(automaton, limits, |star, rest| [star, rest])
}

/// How A* and B are put together.
type Lemma = fn(Term, Term) -> [Term; 2];

/// With another lemma it shows what a student gets who misremembers it.
pub(crate) fn solve_with(
    automaton: &FiniteAutomaton,
    limits: &Limits,
    lemma: Lemma,
) -> Result<Solved, Stopped> {
    let mut terms = Terms::default();
    automaton.inputs().for_each(|on| _ = terms.symbol(Some(on)));
    let start = automaton.start;
    let mut best: Option<(usize, System)> = None;
    let merges = twins(automaton);
    for renamed in [
        Some(automaton.states().collect())
            .filter(|_| merges.is_none() || automaton.state_count() <= 2 * MOST_TO_PERMUTE),
        merges,
    ]
    .into_iter()
    .flatten()
    {
        let mut open = vec![System::written(automaton, &renamed, &mut terms)];
        let permutes = open[0].equations.len() <= MOST_TO_PERMUTE + 1;
        while let Some(mut system) = open.pop() {
            let others = || {
                system
                    .equations
                    .keys()
                    .copied()
                    .filter(|&state| state != start)
            };
            let next: Vec<_> = if permutes {
                others().collect()
            } else {
                let compared = if system.equations.len() > MOST_TO_COMPARE * 10 {
                    FEW_TO_COMPARE
                } else {
                    MOST_TO_COMPARE
                };
                let candidates = || others().rev().take(compared);
                terms.work += candidates()
                    .map(|state| system.degree(state))
                    .sum::<usize>();
                candidates()
                    .min_by_key(|&state| system.cost(state, &terms))
                    .into_iter()
                    .collect()
            };
            let Some((&last, earlier)) = next.split_last() else {
                system.apply_lemma(start, lemma, &mut terms, limits)?;
                let size = system
                    .equations
                    .get(&start)
                    .map_or(0, |own| terms.measure(own.constant).symbols);
                best = best
                    .filter(|(least, _)| *least <= size)
                    .or(Some((size, system)));
                continue;
            };
            for &state in earlier {
                open.push(system.clone().without(state, lemma, &mut terms, limits)?);
            }
            open.push(system.without(last, lemma, &mut terms, limits)?);
        }
    }
    let system = best.map(|(_, system)| system).unwrap_or_default();
    let result = system
        .equations
        .get(&start)
        .map_or(Term::NOTHING, |own| own.constant);
    Ok(Solved {
        terms,
        changes: system.changes,
        result,
    })
}

/// For each state, the first one whose equation is the same once such states are renamed. None if all differ.
fn twins(automaton: &FiniteAutomaton) -> Option<Vec<State>> {
    const MOST_ROUNDS: usize = 200;
    let live = automaton.live();
    let mut partition = partition_by(automaton.states().map(|state| {
        (
            automaton.is_accepting(state),
            (!live[state.index()]).then_some(state),
        )
    }));
    for _ in 0..MOST_ROUNDS {
        let moves = |state: State| {
            automaton.moves[state.index()]
                .iter()
                .filter(|own| live[own.1.index()])
                .map(|own| (own.0, partition[own.1.index()]))
                .collect::<BTreeSet<_>>()
        };
        let finer = partition_by(
            automaton
                .states()
                .map(|state| (partition[state.index()], moves(state))),
        );
        if finer == partition {
            let mut first = BTreeMap::from([(partition[automaton.start.index()], automaton.start)]);
            let renamed: Vec<_> = automaton
                .states()
                .map(|state| *first.entry(partition[state.index()]).or_insert(state))
                .collect();
            return (first.len() < renamed.len()).then_some(renamed);
        }
        partition = finer;
    }
    None
}

impl System {
    fn written(automaton: &FiniteAutomaton, renamed: &[State], terms: &mut Terms) -> Self {
        let (mut system, reachable, live) =
            (Self::default(), automaton.reachable(), automaton.live());
        let mut equation = |state: State, target: &dyn Fn(State) -> Option<State>| {
            let mut symbols: BTreeMap<State, Vec<Term>> = BTreeMap::new();
            for &(on, to) in &automaton.moves[state.index()] {
                target(to)
                    .into_iter()
                    .for_each(|to| symbols.entry(to).or_default().push(terms.symbol(on)));
            }
            let constant = if automaton.is_accepting(state) {
                Term::EPSILON
            } else {
                Term::NOTHING
            };
            Equation {
                terms: symbols
                    .into_iter()
                    .map(|(to, symbols)| (to, terms.union(&symbols)))
                    .collect(),
                constant,
            }
        };
        let (mut dropped, mut tidied) = (Vec::new(), Vec::new());
        for state in automaton.states().filter(|state| reachable[state.index()]) {
            let (written, twin) = (equation(state, &Some), renamed[state.index()]);
            if !live[state.index()] {
                dropped.push(Change {
                    state,
                    rule: Rule::Dead,
                    equation: Equation::default(),
                });
            } else if twin != state {
                dropped.push(Change {
                    state,
                    rule: Rule::Same(twin),
                    equation: Equation {
                        terms: BTreeMap::from([(twin, Term::EPSILON)]),
                        ..Equation::default()
                    },
                });
            } else {
                let tidy = equation(state, &|to| live[to.index()].then(|| renamed[to.index()]));
                tidied.extend((tidy != written).then(|| Change {
                    state,
                    rule: Rule::Tidied,
                    equation: tidy.clone(),
                }));
                tidy.terms
                    .keys()
                    .for_each(|&used| _ = system.users.entry(used).or_default().insert(state));
                system.equations.insert(state, tidy);
            }
            system.changes.push(Change {
                state,
                rule: Rule::Written,
                equation: written,
            });
        }
        system.changes.extend(dropped.into_iter().chain(tidied));
        system
    }

    fn degree(&self, state: State) -> usize {
        self.equations[&state].terms.len() + self.users.get(&state).map_or(0, BTreeSet::len)
    }

    /// How many symbols its elimination would copy.
    fn cost(&self, state: State, terms: &Terms) -> usize {
        let (own, size) = (&self.equations[&state], |term: Term| {
            terms.measure(term).symbols
        });
        let ways_in: Vec<_> = self
            .users
            .get(&state)
            .into_iter()
            .flatten()
            .filter(|&&user| user != state)
            .map(|user| size(self.equations[user].terms[&state]))
            .collect();
        let ways_out = own
            .terms
            .iter()
            .filter(|(to, _)| **to != state)
            .map(|(_, &term)| term)
            .chain(Some(own.constant).filter(|&constant| constant != Term::NOTHING));
        let ways_out: Vec<_> = ways_out.map(size).collect();
        let copies =
            |sizes: &[usize], times: usize| sizes.iter().sum::<usize>() * times.saturating_sub(1);
        let looped = own.terms.get(&state).map_or(0, |&term| size(term));
        copies(&ways_in, ways_out.len())
            + copies(&ways_out, ways_in.len())
            + copies(&[looped], ways_in.len() * ways_out.len())
    }

    fn change(
        &mut self,
        state: State,
        rule: Rule,
        equation: Equation,
        terms: &mut Terms,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        terms.work += 8 * equation.terms.len();
        limits.allow(terms.work, MAX_WORK, "steps of rewriting")?;
        for measure in equation
            .terms
            .values()
            .chain([&equation.constant])
            .map(|&term| terms.measure(term))
        {
            limits.allow(measure.symbols, MAX_SYMBOLS, "symbols in an expression")?;
            limits.allow(
                measure.depth,
                MAX_DEPTH,
                "levels of nesting in an expression",
            )?;
        }
        self.changes.push(Change {
            state,
            rule,
            equation: equation.clone(),
        });
        self.equations.insert(state, equation);
        Ok(())
    }

    fn apply_lemma(
        &mut self,
        state: State,
        lemma: Lemma,
        terms: &mut Terms,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let mut equation = self.equations.get(&state).cloned().unwrap_or_default();
        let Some(repeated) = equation.terms.remove(&state) else {
            return Ok(());
        };
        let star = terms.star(repeated);
        equation
            .terms
            .values_mut()
            .chain([&mut equation.constant])
            .for_each(|term| *term = terms.sequence(&lemma(star, *term)));
        self.change(state, Rule::Lemma(repeated), equation, terms, limits)
    }

    fn without(
        mut self,
        state: State,
        lemma: Lemma,
        terms: &mut Terms,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        self.apply_lemma(state, lemma, terms, limits)?;
        let solved = self.equations.remove(&state).unwrap_or_default();
        solved
            .terms
            .keys()
            .for_each(|used| _ = self.users.get_mut(used).map(|users| users.remove(&state)));
        for user in self
            .users
            .remove(&state)
            .unwrap_or_default()
            .into_iter()
            .filter(|&user| user != state)
        {
            let mut equation = self.equations[&user].clone();
            let coefficient = equation.terms.remove(&state).unwrap_or(Term::NOTHING);
            let mut add = |own: &mut Term, more: Term| {
                let product = terms.sequence(&[coefficient, more]);
                *own = terms.union(&[*own, product]);
            };
            for (&to, &term) in &solved.terms {
                add(equation.terms.entry(to).or_insert(Term::NOTHING), term);
                self.users.entry(to).or_default().insert(user);
            }
            add(&mut equation.constant, solved.constant);
            self.change(user, Rule::Substituted(state), equation, terms, limits)?;
        }
        Ok(self)
    }
}
