//! Finite automata: the general one with its names, and a bare complete DFA for the algorithms.

mod dfa;
mod shape;
mod sketch;
mod words;

pub(crate) use dfa::Dfa;
pub(crate) use sketch::Sketch;

use crate::theory::Word;
use crate::theory::index::index_type;

index_type!(
    /// A state of a finite automaton.
    State
);
index_type!(
    /// A symbol's place in an alphabet.
    InputSymbol
);

/// The move p -a-> q.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AutomatonMove {
    pub from: State,
    /// None stands for ε.
    pub on: Option<InputSymbol>,
    pub to: State,
}

/// A move by the names of its states and its symbol, as an answer gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NamedMove {
    pub from: String,
    /// None stands for ε.
    pub on: Option<String>,
    pub to: String,
}

/// A state that has an ε-move, or two moves on one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Nondeterminism {
    pub state: State,
    /// That symbol, or none for ε.
    pub on: Option<InputSymbol>,
}

/// A finite automaton, deterministic or not, with or without ε-moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteAutomaton {
    pub(crate) names: Vec<String>,
    /// Sorted.
    pub(crate) alphabet: Word,
    pub(crate) start: State,
    pub(crate) accepting: Vec<bool>,
    /// Each state's moves. They are sorted, so the ε-moves come first and the moves on one symbol stand together.
    pub(crate) moves: Vec<Vec<AutomatonMove>>,
}

impl FiniteAutomaton {
    /// An automaton whose states are named by their numbers. `moves` has a list for each state, of those that leave it.
    pub(crate) fn numbered(
        alphabet: Word,
        start: State,
        accepting: Vec<bool>,
        mut moves: Vec<Vec<AutomatonMove>>,
    ) -> Self {
        for outgoing in &mut moves {
            outgoing.sort_unstable();
            outgoing.dedup();
        }
        Self {
            names: (0..moves.len()).map(|number| number.to_string()).collect(),
            alphabet,
            start,
            accepting,
            moves,
        }
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.names.len()).map(State::new)
    }

    pub(crate) fn inputs(&self) -> impl ExactSizeIterator<Item = InputSymbol> + Clone + use<> {
        (0..self.alphabet.len()).map(InputSymbol::new)
    }

    pub(crate) fn name(&self, state: State) -> &str {
        &self.names[state.index()]
    }

    /// The symbol of this name, if the alphabet has it.
    pub(crate) fn input(&self, name: &str) -> Option<InputSymbol> {
        let found = self
            .alphabet
            .binary_search_by(|symbol| symbol.as_str().cmp(name));
        found.ok().map(InputSymbol::new)
    }

    pub(crate) fn symbol_name(&self, on: InputSymbol) -> &str {
        &self.alphabet[on.index()]
    }

    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// The first of these states that accepts. A set of states accepts if there is one.
    pub(crate) fn accepting_member(&self, states: &[State]) -> Option<State> {
        states
            .iter()
            .copied()
            .find(|&state| self.is_accepting(state))
    }

    pub(crate) fn moves_from(&self, state: State) -> &[AutomatonMove] {
        &self.moves[state.index()]
    }

    /// δ(state, on): the states that one move on this symbol, or on ε, can enter.
    pub(crate) fn targets(
        &self,
        state: State,
        on: Option<InputSymbol>,
    ) -> impl Iterator<Item = State> + Clone {
        let moves = self.moves_from(state);
        let first = moves.partition_point(|candidate| candidate.on < on);
        moves[first..]
            .iter()
            .take_while(move |candidate| candidate.on == on)
            .map(|found| found.to)
    }

    pub(crate) fn has_empty_moves(&self) -> bool {
        self.moves
            .iter()
            .any(|outgoing| outgoing.first().is_some_and(|first| first.on.is_none()))
    }

    /// The first state that has an ε-move or two moves on one symbol, with that symbol.
    pub(crate) fn nondeterminism(&self) -> Option<Nondeterminism> {
        for state in self.states() {
            let mut previous_symbol = None;
            for &AutomatonMove { on, .. } in self.moves_from(state) {
                if on.is_none() || on == previous_symbol {
                    return Some(Nondeterminism { state, on });
                }
                previous_symbol = on;
            }
        }
        None
    }

    /// For each state, whether some path leads to it from the start.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.state_count()];
        is_reached[self.start.index()] = true;
        let mut open = vec![self.start];
        while let Some(state) = open.pop() {
            for &AutomatonMove { to, .. } in self.moves_from(state) {
                if !is_reached[to.index()] {
                    is_reached[to.index()] = true;
                    open.push(to);
                }
            }
        }
        is_reached
    }

    /// For each state, whether it lies on a path from the start to acceptance.
    pub(crate) fn live(&self) -> Vec<bool> {
        // Such a path has only reachable states, so the others are left out from the beginning.
        let is_reachable = self.reachable();
        let mut predecessors = vec![Vec::new(); self.state_count()];
        let mut is_live = vec![false; self.state_count()];
        let mut open = Vec::new();
        for state in self.states() {
            if !is_reachable[state.index()] {
                continue;
            }
            for &AutomatonMove { to, .. } in self.moves_from(state) {
                predecessors[to.index()].push(state);
            }
            if self.is_accepting(state) {
                is_live[state.index()] = true;
                open.push(state);
            }
        }

        // Search backwards from the accepting states.
        while let Some(state) = open.pop() {
            for &from in &predecessors[state.index()] {
                if !is_live[from.index()] {
                    is_live[from.index()] = true;
                    open.push(from);
                }
            }
        }
        is_live
    }

    /// The same automaton with other names for its symbols.
    pub(crate) fn renamed<'a>(&'a self, new_name: impl Fn(&'a str) -> &'a str) -> Self {
        let mut sketch = Sketch::default();
        for name in &self.names {
            sketch.state(name);
        }
        // A symbol that no move reads stays in the alphabet too.
        for symbol in &self.alphabet {
            sketch.symbol(new_name(symbol));
        }
        for from in self.states() {
            if self.is_accepting(from) {
                sketch.accepting.push(from);
            }
            for &AutomatonMove { on, to, .. } in self.moves_from(from) {
                let symbol = on.map(|on| new_name(self.symbol_name(on)));
                sketch.add(from, symbol, to);
            }
        }
        sketch.finish(self.start)
    }

    /// With short names in place of subsets, which a later table could not tell from sets of states.
    pub(crate) fn lettered_if_sets(&self) -> Self {
        let mut lettered = self.clone();
        if self.names.iter().any(|name| name.contains(['{', '∅'])) {
            lettered.names = self.states().map(|state| format!("D{state}")).collect();
        }
        lettered
    }

    /// The same automaton over an alphabet that also has these symbols.
    pub(crate) fn widened(&self, more_symbols: &[String]) -> Self {
        let mut wide = self.clone();
        wide.alphabet.extend_from_slice(more_symbols);
        wide.alphabet.sort_unstable();
        wide.alphabet.dedup();

        // The old symbols get new numbers but keep their order, so the moves stay sorted.
        let renumbered: Vec<Option<InputSymbol>> =
            self.alphabet.iter().map(|name| wide.input(name)).collect();
        for outgoing in &mut wide.moves {
            for AutomatonMove { on, .. } in outgoing {
                if let Some(old) = *on {
                    *on = renumbered[old.index()];
                }
            }
        }
        wide
    }
}
