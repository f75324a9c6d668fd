//! LALR(1) by equations: each kernel item of the LR(0) automaton gets a variable for its lookaheads.
//!
//! x0 = {$}, and each move adds the lookaheads of the item it moves to the equation of the item it becomes.
//! Variables that depend on each other are equal, so the system is solved one strongly connected component at a
//! time, in time linear in its size.

use super::StateId;
use super::automaton::Automaton;
use super::closure::Closure;
use super::item::{Lookahead, VariableId};
use crate::theory::components::components;
use crate::theory::grammar::TerminalSet;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;

pub(crate) struct Equations {
    /// The variable of each state's first kernel item; the others follow it.
    first_variable: Vec<VariableId>,
    pub constants: Vec<TerminalSet>,
    pub depends_on: Vec<Vec<VariableId>>,
}

/// A move out of `from` added a term to the equation of `to`.
#[derive(Clone, Debug)]
pub(crate) struct Contribution {
    pub from: StateId,
    /// The moved item's place in the closure of `from`.
    pub item: usize,
    pub to: VariableId,
    pub term: Lookahead,
}

pub(crate) struct Solution {
    pub values: Vec<TerminalSet>,
    /// The variables that were solved together, in the order of solving.
    pub groups: Vec<Vec<VariableId>>,
}

impl Equations {
    pub fn of(
        lr0: &Automaton,
        limits: &Limits,
        observer: &mut impl Observer<Contribution>,
    ) -> Result<Self, Stopped> {
        let grammar = &lr0.grammar;
        let (mut first_variable, mut count) = (Vec::with_capacity(lr0.len()), 0);
        for state in lr0.states() {
            first_variable.push(VariableId::new(count));
            count += lr0.kernel(state).len();
        }
        let (constants, depends_on) =
            (vec![grammar.no_terminals(); count], vec![Vec::new(); count]);
        let mut system = Self {
            first_variable,
            constants,
            depends_on,
        };
        system.constants[0].insert(grammar.end());

        // For each symbol its target, and how many items have moved there.
        let mut target_on = vec![(StateId::FIRST, 0); grammar.slot_count()];
        for from in lr0.states() {
            limits.go_on()?;
            lr0.moves(from)
                .for_each(|(symbol, target)| target_on[grammar.slot(symbol)] = (target, 0));
            let kernel = lr0
                .kernel(from)
                .enumerate()
                .map(|(position, (item, _))| (item, system.unknown(from, position)));
            for (index, (item, term)) in Closure::of(grammar, Some(&lr0.sets), kernel, &mut ())
                .iter()
                .enumerate()
            {
                let Some(symbol) = item.next(grammar) else {
                    continue;
                };
                let (target, moved) = &mut target_on[grammar.slot(symbol)];
                // A kernel has its first parent's order, which other parents mostly share.
                let in_order =
                    (lr0.kernel_item(*target, *moved) == item.advanced()).then_some(*moved);
                *moved += 1;
                let Some(position) =
                    in_order.or_else(|| lr0.kernel_position(*target, item.advanced()))
                else {
                    continue;
                };
                let to = system.variable(*target, position);
                system.constants[to.index()].unite(&term.terminals);
                // States are visited in order and a term has only its own state's variables: no repeats arise.
                term.variables
                    .iter()
                    .for_each(|&variable| system.depends_on[to.index()].push(variable));
                observer.see(|| Contribution {
                    from,
                    item: index,
                    to,
                    term: term.clone(),
                });
            }
        }
        Ok(system)
    }

    pub fn variable(&self, state: StateId, kernel_position: usize) -> VariableId {
        VariableId::new(self.first_variable[state.index()].index() + kernel_position)
    }

    /// The state and kernel position that a variable stands for.
    pub fn owner(&self, variable: VariableId) -> (StateId, usize) {
        let state = self
            .first_variable
            .partition_point(|&first| first <= variable)
            - 1;
        (
            StateId::new(state),
            variable.index() - self.first_variable[state].index(),
        )
    }

    /// A kernel item's lookaheads in the symbolic automaton: just its variable.
    pub fn unknown(&self, state: StateId, kernel_position: usize) -> Lookahead {
        Lookahead {
            terminals: TerminalSet::default(),
            variables: vec![self.variable(state, kernel_position)],
        }
    }

    pub fn solve(&self) -> Solution {
        let mut values = self.constants.clone();
        let groups = components(&self.depends_on, VariableId::index);
        for group in &groups {
            let mut value = values[group[0]].clone();
            for &member in group {
                value.unite(&values[member]);
                self.depends_on[member]
                    .iter()
                    .for_each(|other| value.unite(&values[other.index()]));
            }
            group
                .iter()
                .for_each(|&member| values[member].clone_from(&value));
        }
        let groups = groups
            .into_iter()
            .map(|group| group.into_iter().map(VariableId::new).collect())
            .collect();
        Solution { values, groups }
    }

    /// The LALR(1) automaton: the LR(0) one with each variable's value in its place.
    pub fn substitute(&self, lr0: Automaton, solution: &Solution) -> Automaton {
        lr0.with_lookaheads(|state, position| {
            solution.values[self.variable(state, position).index()]
                .clone()
                .into()
        })
    }
}

pub(crate) fn lalr(lr0: Automaton, limits: &Limits) -> Result<Automaton, Stopped> {
    let system = Equations::of(&lr0, limits, &mut ())?;
    Ok(system.substitute(lr0, &system.solve()))
}
