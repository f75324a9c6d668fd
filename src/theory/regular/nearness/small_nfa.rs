//! An automaton of few states, in a form that is cheap to copy, to edit and to compare with a DFA.

use crate::theory::regular::{Dfa, FiniteAutomaton, InputSymbol, State};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A set of states, with a bit for each.
pub(super) type StateSet = u64;

/// Some bits are left for the states that edits add.
const MOST_STATES: usize = 60;

pub(super) fn only(state: State) -> StateSet {
    1 << state.index()
}

pub(super) fn members(mut set: StateSet) -> impl Iterator<Item = State> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = State::new(set.trailing_zeros() as usize);
        set &= !only(lowest);
        Some(lowest)
    })
}

#[derive(Clone)]
pub(super) struct SmallNfa {
    pub start: State,
    pub accepting: StateSet,
    /// One for ε, and one for each symbol.
    columns: usize,
    /// The table of targets, row by row.
    cells: Vec<StateSet>,
}

impl SmallNfa {
    /// None if it has too many states.
    pub fn of(automaton: &FiniteAutomaton) -> Option<Self> {
        if automaton.state_count() > MOST_STATES {
            return None;
        }
        let columns = automaton.alphabet.len() + 1;
        let mut small = Self {
            start: automaton.start,
            accepting: 0,
            columns,
            cells: vec![0; automaton.state_count() * columns],
        };
        for state in automaton.states() {
            if automaton.is_accepting(state) {
                small.accepting |= only(state);
            }
            for outgoing in automaton.moves_from(state) {
                *small.targets_mut(state, outgoing.on) |= only(outgoing.to);
            }
        }
        Some(small)
    }

    pub fn states(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.cells.len() / self.columns).map(State::new)
    }

    /// ε, then each symbol.
    pub fn labels(&self) -> impl Iterator<Item = Option<InputSymbol>> + use<> {
        (0..self.columns).map(|column| column.checked_sub(1).map(InputSymbol::new))
    }

    fn place(&self, state: State, on: Option<InputSymbol>) -> usize {
        state.index() * self.columns + on.map_or(0, |symbol| symbol.index() + 1)
    }

    pub fn targets(&self, state: State, on: Option<InputSymbol>) -> StateSet {
        self.cells[self.place(state, on)]
    }

    pub fn targets_mut(&mut self, state: State, on: Option<InputSymbol>) -> &mut StateSet {
        let place = self.place(state, on);
        &mut self.cells[place]
    }

    /// A state with no moves.
    pub fn add_state(&mut self) -> State {
        let state = State::new(self.cells.len() / self.columns);
        self.cells.resize(self.cells.len() + self.columns, 0);
        state
    }

    pub fn closure(&self, states: StateSet) -> StateSet {
        let mut closed = states;
        let mut fresh = states;
        while fresh != 0 {
            fresh = self.moved(fresh, None) & !closed;
            closed |= fresh;
        }
        closed
    }

    pub fn moved(&self, states: StateSet, on: Option<InputSymbol>) -> StateSet {
        let mut targets = 0;
        for state in members(states) {
            targets |= self.targets(state, on);
        }
        targets
    }
}

/// Compares one automaton after another with a key. It keeps its table, since most comparisons are over in less time
/// than it takes to allocate one.
#[derive(Default)]
pub(super) struct Comparer {
    /// Each pair of a set and a state of the key, with the row and the symbol from which it was reached.
    pairs: IndexMap<(StateSet, State), Option<(usize, InputSymbol)>, FxBuildHasher>,
    /// The steps of all comparisons so far.
    pub work: usize,
}

pub(super) enum Difference {
    None,
    /// The row of the first pair of which just one side accepts.
    At(usize),
    /// The work ran out.
    Unknown,
}

impl Comparer {
    /// Breadth first, so a difference is found by a shortest word.
    pub fn difference(&mut self, nfa: &SmallNfa, key: &Dfa, most_work: usize) -> Difference {
        self.pairs.clear();
        self.pairs
            .insert((nfa.closure(only(nfa.start)), Dfa::START), None);
        let mut row = 0;
        while let Some((&(active, in_key), _)) = self.pairs.get_index(row) {
            self.work += nfa.columns;
            if self.work > most_work {
                return Difference::Unknown;
            }
            if (active & nfa.accepting != 0) != key.is_accepting(in_key) {
                return Difference::At(row);
            }
            for on in key.inputs() {
                let pair = (
                    nfa.closure(nfa.moved(active, Some(on))),
                    key.target(in_key, on),
                );
                self.pairs.entry(pair).or_insert(Some((row, on)));
            }
            row += 1;
        }
        Difference::None
    }

    /// The word that led to a row of the last comparison.
    pub fn word_to(&self, mut row: usize) -> Vec<InputSymbol> {
        let mut word = Vec::new();
        while let Some((earlier, on)) = self.pairs[row] {
            word.push(on);
            row = earlier;
        }
        word.reverse();
        word
    }
}
