//! Minimisation by refining {accepting, others}.
//!
//! `rounds` is the blackboard's way, and can take as many rounds as there are states. `minimize` is Hopcroft's,
//! in O(n log n) for each symbol, and gives the same blocks.

use super::{Dfa, State};
use indexmap::IndexSet;
use std::hash::Hash;

/// For each state its block. Blocks are numbered by their first states.
pub(crate) type Partition = Vec<usize>;

pub(crate) fn partition_by<Key: Hash + Eq>(keys: impl Iterator<Item = Key>) -> Partition {
    let mut seen = IndexSet::with_hasher(rustc_hash::FxBuildHasher);
    keys.map(|key| seen.insert_full(key).0).collect()
}

pub(crate) fn blocks(partition: &Partition) -> Vec<Vec<State>> {
    let mut blocks = vec![Vec::new(); partition.iter().max().map_or(0, |last| last + 1)];
    partition
        .iter()
        .enumerate()
        .for_each(|(state, &block)| blocks[block].push(State::new(state)));
    blocks
}

/// States stay together if they are together now and each symbol takes them to one block.
pub(crate) fn refine(dfa: &Dfa, partition: &Partition) -> Partition {
    partition_by(dfa.states().map(|state| {
        (
            partition[state.index()],
            dfa.row(state)
                .iter()
                .map(|next| partition[next.index()])
                .collect::<Vec<_>>(),
        )
    }))
}

/// The first partition, then each that is finer than the one before.
pub(crate) fn rounds(dfa: &Dfa) -> Vec<Partition> {
    std::iter::successors(Some(partition_by(dfa.accepting.iter())), |last| {
        Some(refine(dfa, last)).filter(|next| next != last)
    })
    .collect()
}

#[derive(Clone, Debug)]
pub(crate) struct Minimal {
    pub dfa: Dfa,
    pub partition: Partition,
}

/// The DFA is numbered breadth first, so blocks in the order of their first states are too.
pub(crate) fn quotient(dfa: &Dfa, partition: Partition) -> Minimal {
    let mut small = Dfa {
        alphabet: dfa.alphabet.clone(),
        ..Dfa::default()
    };
    for state in dfa.states() {
        if partition[state.index()] == small.len() {
            small.accepting.push(dfa.accepting[state.index()]);
            small.next.extend(
                dfa.row(state)
                    .iter()
                    .map(|next| State::new(partition[next.index()])),
            );
        }
    }
    Minimal {
        dfa: small,
        partition,
    }
}

pub(crate) fn minimize(dfa: &Dfa) -> Minimal {
    let (sources, letters) = (Sources::of(dfa), dfa.alphabet.len());
    let mut blocks = Blocks::new(dfa.len());
    dfa.states()
        .filter(|state| dfa.accepting[state.index()])
        .for_each(|state| blocks.mark(state));
    blocks.split();
    // A split gives its smaller half the new number, so splitting by each new block once is Hopcroft's rule.
    // Taking the newest first finds small blocks early, and makes fewer marks.
    let (mut splitters, mut members) = (Vec::from_iter(1..blocks.ranges.len()), Vec::new());
    while let Some(splitter) = splitters.pop() {
        members.clear();
        members.extend(blocks.members(splitter));
        let known = blocks.ranges.len();
        for on in 0..letters {
            members
                .iter()
                .flat_map(|state: &State| sources.entering(state.index() * letters + on))
                .for_each(|&state| blocks.mark(state));
            blocks.split();
        }
        splitters.extend(known..blocks.ranges.len());
    }
    let mut numbers = vec![None; blocks.ranges.len()];
    let mut count = 0..;
    let renumber = |&(block, _): &(u32, u32)| {
        *numbers[block as usize].get_or_insert_with(|| count.next().unwrap_or(0))
    };
    quotient(dfa, blocks.places.iter().map(renumber).collect())
}

/// For each cell of the table, the states that enter that state on that symbol.
struct Sources {
    starts: Vec<u32>,
    states: Vec<State>,
}

impl Sources {
    fn of(dfa: &Dfa) -> Self {
        let letters = dfa.alphabet.len();
        let cells = || {
            dfa.states().flat_map(|from| {
                dfa.row(from)
                    .iter()
                    .enumerate()
                    .map(move |(on, to)| (from, to.index() * letters + on))
            })
        };
        let mut starts = vec![0_u32; dfa.next.len() + 1];
        cells().for_each(|(_, cell)| starts[cell] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut states = vec![State::new(0); dfa.next.len()];
        for (from, cell) in cells() {
            starts[cell] -= 1;
            states[starts[cell] as usize] = from;
        }
        Self { starts, states }
    }

    fn entering(&self, cell: usize) -> &[State] {
        &self.states[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}

/// A partition as runs of one list. Marked states gather at the front of their block.
struct Blocks {
    order: Vec<State>,
    /// Each state's block, and its place in `order`.
    places: Vec<(u32, u32)>,
    /// Each block's start, the end of its marked states, and its end.
    ranges: Vec<[u32; 3]>,
    touched: Vec<u32>,
}

impl Blocks {
    fn new(count: usize) -> Self {
        let places = (0..count as u32).map(|place| (0, place)).collect();
        Self {
            order: (0..count).map(State::new).collect(),
            places,
            ranges: vec![[0, 0, count as u32]],
            touched: Vec::new(),
        }
    }

    fn members(&self, block: usize) -> &[State] {
        &self.order[self.ranges[block][0] as usize..self.ranges[block][2] as usize]
    }

    fn mark(&mut self, state: State) {
        let (block, place) = self.places[state.index()];
        let [start, marked, end] = self.ranges[block as usize];
        if end - start == 1 {
            return;
        }
        if marked == start {
            self.touched.push(block);
        }
        self.places[self.order[marked as usize].index()].1 = place;
        self.places[state.index()].1 = marked;
        self.order.swap(place as usize, marked as usize);
        self.ranges[block as usize][1] += 1;
    }

    fn split(&mut self) {
        while let Some(block) = self.touched.pop() {
            let [start, marked, end] = self.ranges[block as usize];
            let (front, back) = ([start, start, marked], [marked, marked, end]);
            let (larger, smaller) = if marked - start >= end - marked {
                (front, back)
            } else {
                (back, front)
            };
            self.ranges[block as usize] = larger;
            if marked < end {
                let new = self.ranges.len() as u32;
                self.order[smaller[0] as usize..smaller[2] as usize]
                    .iter()
                    .for_each(|state| self.places[state.index()].0 = new);
                self.ranges.push(smaller);
            }
        }
    }
}
