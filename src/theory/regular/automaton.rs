//! Finite automata: the general one with its names, and a bare complete DFA for the algorithms.

use crate::theory::Word;
use crate::theory::index::index_type;
use indexmap::IndexSet;

index_type!(
    /// A state of a finite automaton.
    State
);
index_type!(
    /// A symbol's place in an alphabet.
    Input
);

/// A finite automaton, deterministic or not, with or without ε-moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteAutomaton {
    pub(crate) names: Vec<String>,
    /// Sorted.
    pub(crate) alphabet: Word,
    pub(crate) start: State,
    pub(crate) accepting: Vec<bool>,
    /// Each state's moves, sorted. None stands for ε.
    pub(crate) moves: Vec<Vec<(Option<Input>, State)>>,
}

impl FiniteAutomaton {
    /// States are named by their numbers.
    pub(crate) fn numbered(
        alphabet: Word,
        start: State,
        accepting: Vec<bool>,
        mut moves: Vec<Vec<(Option<Input>, State)>>,
    ) -> Self {
        for own in &mut moves {
            own.sort_unstable();
            own.dedup();
        }
        Self {
            names: (0..moves.len()).map(|index| index.to_string()).collect(),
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

    pub(crate) fn inputs(&self) -> impl ExactSizeIterator<Item = Input> + Clone + use<> {
        (0..self.alphabet.len()).map(Input::new)
    }

    pub(crate) fn name(&self, state: State) -> &str {
        &self.names[state.index()]
    }

    pub(crate) fn input(&self, name: &str) -> Option<Input> {
        self.alphabet
            .binary_search_by(|own| own.as_str().cmp(name))
            .ok()
            .map(Input::new)
    }

    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    pub(crate) fn targets(
        &self,
        state: State,
        on: Option<Input>,
    ) -> impl Iterator<Item = State> + Clone {
        let moves = &self.moves[state.index()];
        moves[moves.partition_point(|own| own.0 < on)..]
            .iter()
            .take_while(move |own| own.0 == on)
            .map(|own| own.1)
    }

    pub(crate) fn has_empty_moves(&self) -> bool {
        self.moves
            .iter()
            .any(|own| own.first().is_some_and(|first| first.0.is_none()))
    }

    /// A state with an ε-move, or with two moves on one symbol.
    pub(crate) fn nondeterminism(&self) -> Option<(State, Option<Input>)> {
        self.states().find_map(|state| {
            let moves = &self.moves[state.index()];
            let at = (0..moves.len()).find(|&at| {
                moves[at].0.is_none() || moves.get(at + 1).is_some_and(|next| next.0 == moves[at].0)
            })?;
            Some((state, moves[at].0))
        })
    }

    /// All that ε-moves reach from these states, sorted.
    pub(crate) fn closure(&self, states: impl IntoIterator<Item = State>) -> Vec<State> {
        let mut found: IndexSet<State, rustc_hash::FxBuildHasher> = states.into_iter().collect();
        let mut next = 0;
        while let Some(&state) = found.get_index(next) {
            found.extend(self.targets(state, None));
            next += 1;
        }
        found.sort_unstable();
        found.into_iter().collect()
    }

    /// The targets of these states on a symbol, before any ε-move.
    pub(crate) fn moved(&self, states: &[State], symbol: &str) -> Vec<State> {
        let on = self.input(symbol);
        let mut targets: Vec<_> = states
            .iter()
            .filter(|_| on.is_some())
            .flat_map(|&state| self.targets(state, on))
            .collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// The set of active states before each symbol, and after the last.
    pub(crate) fn run<'a>(&'a self, word: &'a [String]) -> impl Iterator<Item = Vec<State>> + 'a {
        let mut symbols = word.iter();
        std::iter::successors(Some(self.closure([self.start])), move |active| {
            Some(self.closure(self.moved(active, symbols.next()?)))
        })
    }

    /// Whether a word, given as the names of its symbols, is in its language.
    pub fn accepts(&self, word: &[String]) -> bool {
        self.run(word)
            .last()
            .is_some_and(|active| active.iter().any(|&state| self.is_accepting(state)))
    }

    /// Its words, the shorter first, unless they have more than `most` prefixes.
    pub(crate) fn finite_words(&self, most: usize) -> Option<Vec<Word>> {
        let live = self.live();
        let (mut prefixes, mut next) = (vec![(self.closure([self.start]), Word::new())], 0);
        while let Some((active, word)) = prefixes
            .get(next)
            .filter(|_| prefixes.len() <= most)
            .cloned()
        {
            let moves = active.iter().flat_map(|state| &self.moves[state.index()]);
            let inputs: std::collections::BTreeSet<_> = moves.filter_map(|own| own.0).collect();
            let longer = inputs
                .into_iter()
                .map(|on| &self.alphabet[on.index()])
                .map(|symbol| {
                    (
                        self.closure(self.moved(&active, symbol)),
                        [&word[..], std::slice::from_ref(symbol)].concat(),
                    )
                });
            prefixes.extend(
                longer.filter(|(active, _)| active.iter().any(|state| live[state.index()])),
            );
            next += 1;
        }
        let accepted =
            |(active, _): &(Vec<State>, Word)| active.iter().any(|&state| self.is_accepting(state));
        (prefixes.len() <= most).then(|| {
            prefixes
                .into_iter()
                .filter(accepted)
                .map(|(_, word)| word)
                .collect()
        })
    }

    pub(crate) fn reachable(&self) -> Vec<bool> {
        spread([self.start], self.state_count(), |state| {
            self.moves[state.index()].iter().map(|own| own.1)
        })
    }

    /// Which states lie on a path from the start to acceptance.
    pub(crate) fn live(&self) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.state_count()];
        self.states().for_each(|from| {
            self.moves[from.index()]
                .iter()
                .for_each(|own| sources[own.1.index()].push(from))
        });
        let hopeful = spread(
            self.states().filter(|&state| self.is_accepting(state)),
            self.state_count(),
            |state| sources[state.index()].iter().copied(),
        );
        self.reachable()
            .into_iter()
            .zip(hopeful)
            .map(|(reached, hopeful)| reached && hopeful)
            .collect()
    }

    /// The same automaton with other names for its symbols.
    pub(crate) fn renamed<'a>(&'a self, name: impl Fn(&'a str) -> &'a str) -> Self {
        let mut sketch = Sketch {
            names: self.names.iter().cloned().collect(),
            accepting: self
                .states()
                .filter(|&state| self.is_accepting(state))
                .collect(),
            ..Sketch::default()
        };
        self.alphabet
            .iter()
            .for_each(|symbol| _ = sketch.symbol(name(symbol)));
        for from in self.states() {
            self.moves[from.index()].iter().for_each(|&(on, to)| {
                sketch.add(from, on.map(|on| name(&self.alphabet[on.index()])), to)
            });
        }
        sketch.finish(self.start)
    }

    /// With short names in place of subsets, which a later table could not tell from sets of states.
    pub(crate) fn lettered_if_sets(&self) -> Self {
        let has_sets = self.names.iter().any(|name| name.contains(['{', '∅']));
        Self {
            names: if has_sets {
                self.states().map(|state| format!("D{state}")).collect()
            } else {
                self.names.clone()
            },
            ..self.clone()
        }
    }

    /// Whether the two differ only in the names of their states, as far as refining by moves in and out can tell.
    pub(crate) fn has_shape_of(&self, other: &Self) -> bool {
        let both = [(self, 0), (other, self.state_count())];
        let states = || {
            both.into_iter()
                .flat_map(|(own, offset)| own.states().map(move |state| (own, offset, state)))
        };
        let mut classes = super::minimize::partition_by(
            states().map(|(own, _, state)| (state == own.start, own.is_accepting(state))),
        );
        loop {
            let mut edges = vec![Vec::new(); classes.len()];
            for (own, offset, from) in states() {
                for &(on, to) in &own.moves[from.index()] {
                    let (on, from, to) = (
                        on.map(|on| &own.alphabet[on.index()]),
                        offset + from.index(),
                        offset + to.index(),
                    );
                    edges[from].push((true, on, classes[to]));
                    edges[to].push((false, on, classes[from]));
                }
            }
            edges.iter_mut().for_each(|own| own.sort_unstable());
            let finer = super::minimize::partition_by(classes.iter().zip(edges));
            if finer == classes {
                let (own, others) = classes.split_at_mut(self.state_count());
                own.sort_unstable();
                others.sort_unstable();
                return own == others;
            }
            classes = finer;
        }
    }

    /// The same automaton over an alphabet that also has these symbols.
    pub(crate) fn widened(&self, more: &[String]) -> Self {
        let mut wide = Self {
            alphabet: [&self.alphabet[..], more].concat(),
            ..self.clone()
        };
        wide.alphabet.sort_unstable();
        wide.alphabet.dedup();
        let renumbered: Vec<_> = self.alphabet.iter().map(|name| wide.input(name)).collect();
        wide.moves
            .iter_mut()
            .flatten()
            .for_each(|own| own.0 = own.0.and_then(|on| renumbered[on.index()]));
        wide
    }
}

fn spread<Next: Iterator<Item = State>>(
    from: impl IntoIterator<Item = State>,
    count: usize,
    next: impl Fn(State) -> Next,
) -> Vec<bool> {
    let (mut seen, mut open) = (vec![false; count], Vec::from_iter(from));
    while let Some(state) = open.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            open.extend(next(state));
        }
    }
    seen
}

/// An automaton while it is being read or built by name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    names: IndexSet<String>,
    symbols: IndexSet<String>,
    pub accepting: Vec<State>,
    moves: Vec<(State, Option<usize>, State)>,
}

impl Sketch {
    pub fn state(&mut self, name: &str) -> State {
        State::new(
            self.names
                .get_index_of(name)
                .unwrap_or_else(|| self.names.insert_full(name.to_owned()).0),
        )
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

    pub fn symbol(&mut self, name: &str) -> usize {
        self.symbols
            .get_index_of(name)
            .unwrap_or_else(|| self.symbols.insert_full(name.to_owned()).0)
    }

    pub fn add(&mut self, from: State, on: Option<&str>, to: State) {
        let on = on.map(|name| self.symbol(name));
        self.moves.push((from, on, to));
    }

    /// A path that spells a word, through new states. Gives its states.
    pub fn add_path(&mut self, from: State, word: &[String], to: State) -> Vec<State> {
        let inner: Vec<_> = (1..word.len())
            .map(|_| self.fresh(&format!("p{}", self.names.len())))
            .collect();
        let states = [&[from], &inner[..], &[to]].concat();
        states.windows(2).enumerate().for_each(|(index, pair)| {
            self.add(pair[0], word.get(index).map(String::as_str), pair[1])
        });
        states
    }

    pub fn finish(self, start: State) -> FiniteAutomaton {
        let mut alphabet: Word = self.symbols.iter().cloned().collect();
        alphabet.sort_unstable();
        let inputs: Vec<_> = self
            .symbols
            .iter()
            .map(|name| alphabet.binary_search(name).ok().map(Input::new))
            .collect();
        let (mut accepting, mut moves) = (
            vec![false; self.names.len()],
            vec![Vec::new(); self.names.len()],
        );
        self.accepting
            .iter()
            .for_each(|state| accepting[state.index()] = true);
        self.moves.iter().for_each(|&(from, on, to)| {
            moves[from.index()].push((on.and_then(|on| inputs[on]), to))
        });
        FiniteAutomaton {
            names: self.names.into_iter().collect(),
            ..FiniteAutomaton::numbered(alphabet, start, accepting, moves)
        }
    }
}

/// Complete, with every state reachable from state 0, and numbered breadth first in alphabet order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dfa {
    pub alphabet: Word,
    pub accepting: Vec<bool>,
    /// Row by row.
    pub next: Vec<State>,
}

impl Dfa {
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        (0..self.len()).map(State::new)
    }

    pub fn row(&self, state: State) -> &[State] {
        &self.next[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    /// It does not accept, and no move leaves it. A minimal DFA has no other state that is not live.
    pub fn is_trap(&self, state: State) -> bool {
        !self.accepting[state.index()] && self.row(state).iter().all(|&next| next == state)
    }

    /// The move that first entered each state.
    pub fn origins(&self) -> Vec<Option<(State, Input)>> {
        let mut origins = vec![None];
        for state in self.states() {
            for (on, next) in self.row(state).iter().enumerate() {
                if next.index() == origins.len() {
                    origins.push(Some((state, Input::new(on))));
                }
            }
        }
        origins
    }

    pub fn walk(&self, word: &[String]) -> Option<State> {
        word.iter().try_fold(State::new(0), |state, symbol| {
            Some(self.row(state)[self.alphabet.binary_search(symbol).ok()?])
        })
    }

    pub fn named(&self, name: impl Fn(State) -> String) -> FiniteAutomaton {
        let row = |state| {
            self.row(state)
                .iter()
                .enumerate()
                .map(|(on, &next)| (Some(Input::new(on)), next))
                .collect()
        };
        let (names, moves) = (
            self.states().map(name).collect(),
            self.states().map(row).collect(),
        );
        FiniteAutomaton {
            names,
            alphabet: self.alphabet.clone(),
            start: State::new(0),
            accepting: self.accepting.clone(),
            moves,
        }
    }
}
