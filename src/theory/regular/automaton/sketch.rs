//! An automaton while it is being read or built by name.

use super::{AutomatonMove, FiniteAutomaton, InputSymbol, State};
use crate::theory::Word;
use indexmap::IndexSet;

/// States and symbols are numbered as they are first named. `finish` sorts the alphabet and the moves.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    names: IndexSet<String>,
    symbols: IndexSet<String>,
    pub accepting: Vec<State>,
    moves: Vec<SketchedMove>,
}

#[derive(Clone, Copy, Debug)]
struct SketchedMove {
    from: State,
    /// A place in the sketch's `symbols`, or none for ε.
    symbol: Option<usize>,
    to: State,
}

impl Sketch {
    /// The state of this name, which is added if there is none yet.
    pub fn state(&mut self, name: &str) -> State {
        State::new(number_in(&mut self.names, name))
    }

    pub fn find(&self, name: &str) -> Option<State> {
        self.names.get_index_of(name).map(State::new)
    }

    /// A new state, named `stem` with as many primes as it takes.
    pub fn fresh(&mut self, stem: &str) -> State {
        let mut name = stem.to_owned();
        while self.names.contains(&name) {
            name.push('\'');
        }
        self.state(&name)
    }

    /// Puts a symbol in the alphabet, and gives its number in the sketch.
    pub fn symbol(&mut self, name: &str) -> usize {
        number_in(&mut self.symbols, name)
    }

    /// Adds a move. No symbol stands for ε.
    pub fn add(&mut self, from: State, on: Option<&str>, to: State) {
        let symbol = on.map(|name| self.symbol(name));
        self.moves.push(SketchedMove { from, symbol, to });
    }

    /// Adds a path that spells a word, through new states, and gives its states. The empty word takes one ε-move.
    pub fn add_path(&mut self, from: State, word: &[String], to: State) -> Vec<State> {
        let mut path = vec![from];
        for _ in 1..word.len() {
            let stem = format!("p{}", self.names.len());
            path.push(self.fresh(&stem));
        }
        path.push(to);

        if word.is_empty() {
            self.add(from, None, to);
        }
        for (position, symbol) in word.iter().enumerate() {
            self.add(path[position], Some(symbol), path[position + 1]);
        }
        path
    }

    pub fn finish(self, start: State) -> FiniteAutomaton {
        let mut alphabet: Word = self.symbols.iter().cloned().collect();
        alphabet.sort_unstable();

        // Each of the sketch's symbols, by its place in the sorted alphabet.
        let mut inputs = Vec::with_capacity(alphabet.len());
        for name in &self.symbols {
            let place = alphabet.partition_point(|symbol| symbol < name);
            inputs.push(InputSymbol::new(place));
        }

        let mut accepting = vec![false; self.names.len()];
        for state in self.accepting {
            accepting[state.index()] = true;
        }

        let mut moves = vec![Vec::new(); self.names.len()];
        for SketchedMove { from, symbol, to } in self.moves {
            let on = symbol.map(|symbol| inputs[symbol]);
            moves[from.index()].push(AutomatonMove { from, on, to });
        }

        let mut automaton = FiniteAutomaton::numbered(alphabet, start, accepting, moves);
        automaton.names = self.names.into_iter().collect();
        automaton
    }
}

/// A name's number among these names. It is copied only if it is new.
fn number_in(names: &mut IndexSet<String>, name: &str) -> usize {
    if let Some(number) = names.get_index_of(name) {
        return number;
    }
    names.insert(name.to_owned());
    names.len() - 1
}
