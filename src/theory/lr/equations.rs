//! LALR(1) by equations: each kernel item of the LR(0) automaton gets a variable for its lookaheads.
//!
//! x0 = {$}, and each move adds the lookaheads of the item it moves to the equation of the item it becomes.
//! Variables that depend on each other are equal, so the system is solved one strongly connected component at a
//! time, in time linear in its size.

use super::StateId;
use super::automaton::Automaton;
use super::closure::Closure;
use super::item::{Item, Lookahead, VariableId};
use crate::theory::components::components;
use crate::theory::grammar::TerminalSet;
use crate::theory::limits::{Limits, Stopped};
use crate::theory::observer::Observer;

/// The LALR(1) automaton that has the states of this LR(0) one.
pub(crate) fn lalr(lr0: Automaton, limits: &Limits) -> Result<Automaton, Stopped> {
    let system = Equations::of(&lr0, limits, &mut ())?;
    let solution = system.solve();
    Ok(system.substitute(lr0, &solution))
}

/// One equation for each variable: x = its constant ∪ the variables that it depends on.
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
    /// The item of `from` whose dot was moved.
    pub item: Item,
    pub to: VariableId,
    pub term: Lookahead,
}

pub(crate) struct Solution {
    /// By variable.
    pub values: Vec<TerminalSet>,
    /// The variables that were solved together, in the order of solving.
    pub groups: Vec<Vec<VariableId>>,
}

/// Names one item of one kernel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KernelPosition {
    pub state: StateId,
    pub position: usize,
}

impl Equations {
    pub fn of(
        lr0: &Automaton,
        limits: &Limits,
        observer: &mut impl Observer<Contribution>,
    ) -> Result<Self, Stopped> {
        let grammar = &lr0.grammar;
        let mut system = Self::with_empty_right_sides(lr0);

        // x0 belongs to S' → • S, and only the end of the input follows a whole word.
        system.constants[0].insert(grammar.end());

        // The moves of the state in hand, by `Grammar::slot`.
        let mut arrivals = vec![Arrivals::at(StateId::FIRST); grammar.slot_count()];
        for from in lr0.states() {
            limits.go_on()?;
            for (symbol, target) in lr0.moves(from) {
                arrivals[grammar.slot(symbol)] = Arrivals::at(target);
            }

            // Each item that moves brings its lookaheads to the kernel item that it becomes.
            for (item, term) in system.symbolic_closure(lr0, from).iter() {
                let Some(symbol) = item.next(grammar) else {
                    continue;
                };
                let arrivals = &mut arrivals[grammar.slot(symbol)];
                let Some(position) = arrivals.position_of_next(lr0, item.advanced()) else {
                    continue;
                };
                let to = system.variable(arrivals.target, position);
                system.add_term(to, term);
                observer.see(|| Contribution {
                    from,
                    item,
                    to,
                    term: term.clone(),
                });
            }
        }
        Ok(system)
    }

    /// Numbers the variables in the order in which their items were made.
    fn with_empty_right_sides(lr0: &Automaton) -> Self {
        let mut first_variable = Vec::with_capacity(lr0.len());
        let mut count = 0;
        for state in lr0.states() {
            first_variable.push(VariableId::new(count));
            count += lr0.kernel(state).len();
        }
        Self {
            first_variable,
            constants: vec![lr0.grammar.no_terminals(); count],
            depends_on: vec![Vec::new(); count],
        }
    }

    /// The items of a state, with their lookaheads written in the variables of its kernel.
    fn symbolic_closure(&self, lr0: &Automaton, state: StateId) -> Closure {
        let kernel = lr0
            .kernel(state)
            .enumerate()
            .map(|(position, (item, _))| (item, self.unknown(state, position)));
        Closure::of(&lr0.grammar, Some(&lr0.sets), kernel, &mut ())
    }

    fn add_term(&mut self, variable: VariableId, term: &Lookahead) {
        self.constants[variable.index()].unite(&term.terminals);
        // A state gives an equation at most one term, and that has only the state's variables: no repeats arise.
        for &other in &term.variables {
            self.depends_on[variable.index()].push(other);
        }
    }

    pub fn variable(&self, state: StateId, kernel_position: usize) -> VariableId {
        VariableId::new(self.first_variable[state.index()].index() + kernel_position)
    }

    /// The item whose lookaheads a variable stands for.
    pub fn kernel_position(&self, variable: VariableId) -> KernelPosition {
        // Its state is the last whose first variable does not come after it.
        let states_so_far = self
            .first_variable
            .partition_point(|&first| first <= variable);
        let state = StateId::new(states_so_far - 1);
        let position = variable.index() - self.first_variable[state.index()].index();
        KernelPosition { state, position }
    }

    /// A kernel item's lookaheads in the symbolic automaton: just its variable.
    pub fn unknown(&self, state: StateId, kernel_position: usize) -> Lookahead {
        self.variable(state, kernel_position).into()
    }

    /// The least solution.
    pub fn solve(&self) -> Solution {
        let mut values = self.constants.clone();
        let mut groups = Vec::new();

        // A component comes after all that it depends on, so the variables outside it are solved already.
        for component in components(&self.depends_on, VariableId::index) {
            let group: Vec<VariableId> = component.into_iter().map(VariableId::new).collect();

            // The members hold each other, so all have one value: the union of their right sides.
            let mut value = values[group[0].index()].clone();
            for member in &group {
                value.unite(&values[member.index()]);
                for other in &self.depends_on[member.index()] {
                    value.unite(&values[other.index()]);
                }
            }
            for member in &group {
                values[member.index()].clone_from(&value);
            }
            groups.push(group);
        }
        Solution { values, groups }
    }

    /// The LALR(1) automaton: the LR(0) one with each variable's value in its place.
    pub fn substitute(&self, lr0: Automaton, solution: &Solution) -> Automaton {
        lr0.with_lookaheads(|state, position| {
            let variable = self.variable(state, position);
            Lookahead::from(solution.values[variable.index()].clone())
        })
    }
}

/// Follows the items that one move takes into its target's kernel.
#[derive(Clone, Copy)]
struct Arrivals {
    target: StateId,
    count: usize,
}

impl Arrivals {
    fn at(target: StateId) -> Self {
        Self { target, count: 0 }
    }

    /// Counts an item as arrived, and finds it in the kernel.
    fn position_of_next(&mut self, lr0: &Automaton, item: Item) -> Option<usize> {
        // A kernel has its first parent's order, which other parents mostly share. That saves a search.
        let likely = self.count;
        self.count += 1;
        if lr0.kernel_item(self.target, likely) == item {
            return Some(likely);
        }
        lr0.kernel_position(self.target, item)
    }
}
