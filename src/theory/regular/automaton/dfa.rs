//! A DFA as the algorithms need it: a full table, with no names.

use super::{AutomatonMove, FiniteAutomaton, InputSymbol, State};
use crate::theory::Word;

/// Complete, with every state reachable from the start, and numbered breadth first in alphabet order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dfa {
    pub alphabet: Word,
    pub accepting: Vec<bool>,
    /// The table of moves, row by row: a row for each state, with a cell for each symbol.
    pub next: Vec<State>,
}

impl Dfa {
    pub const START: State = State::new(0);

    /// A table that has its columns, but no row yet.
    pub fn over(alphabet: &[String]) -> Self {
        Self {
            alphabet: alphabet.to_vec(),
            accepting: Vec::new(),
            next: Vec::new(),
        }
    }

    /// How many states it has.
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        (0..self.len()).map(State::new)
    }

    pub fn inputs(&self) -> impl ExactSizeIterator<Item = InputSymbol> + use<> {
        (0..self.alphabet.len()).map(InputSymbol::new)
    }

    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// Where each symbol leads from this state.
    pub fn row(&self, state: State) -> &[State] {
        let width = self.alphabet.len();
        let first = state.index() * width;
        &self.next[first..first + width]
    }

    /// δ(state, on).
    pub fn target(&self, state: State, on: InputSymbol) -> State {
        self.next[state.index() * self.alphabet.len() + on.index()]
    }

    /// It does not accept, and no move leaves it. A minimal DFA has no other state that is not live.
    pub fn is_trap(&self, state: State) -> bool {
        !self.is_accepting(state) && self.row(state).iter().all(|&to| to == state)
    }

    /// The state that a word leads to, unless it has a symbol that the alphabet lacks.
    pub fn walk(&self, word: &[String]) -> Option<State> {
        let mut state = Self::START;
        for symbol in word {
            let column = self.alphabet.binary_search(symbol).ok()?;
            state = self.target(state, InputSymbol::new(column));
        }
        Some(state)
    }

    /// The same automaton in the general form, with these names for its states.
    pub fn named(&self, name: impl Fn(State) -> String) -> FiniteAutomaton {
        let mut moves = Vec::with_capacity(self.len());
        for from in self.states() {
            let mut outgoing = Vec::with_capacity(self.alphabet.len());
            for symbol in self.inputs() {
                let on = Some(symbol);
                let to = self.target(from, symbol);
                outgoing.push(AutomatonMove { from, on, to });
            }
            moves.push(outgoing);
        }
        FiniteAutomaton {
            names: self.states().map(name).collect(),
            alphabet: self.alphabet.clone(),
            start: Self::START,
            accepting: self.accepting.clone(),
            moves,
        }
    }
}
