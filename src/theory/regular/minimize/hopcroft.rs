//! Hopcroft's way to the partition that `rounds` ends with.
//!
//! A round looks at every state again. Hopcroft looks backwards from one block at a time, the *splitter*: the states
//! that enter it on some symbol are separated from those that do not. When a block splits, only its smaller half has
//! to become a new splitter. So a state is in at most log n splitters, and the work is O(n log n) for each symbol.

use super::Partition;
use crate::theory::index::index_type;
use crate::theory::regular::{Dfa, InputSymbol, State};

index_type!(
    /// A block of the partition that is being refined.
    BlockId
);

pub(super) struct Hopcroft<'a> {
    dfa: &'a Dfa,
    predecessors: Predecessors,
    partition: SplittablePartition,
    /// The blocks that are still to be used as splitters.
    waiting: Vec<BlockId>,
    /// A copy of the splitter in use, since that block may itself be split on the way.
    splitter_states: Vec<State>,
}

impl<'a> Hopcroft<'a> {
    /// Starts from {accepting, others}, with the smaller of the two as the first splitter.
    pub fn new(dfa: &'a Dfa) -> Self {
        let predecessors = Predecessors::of(dfa);
        let mut partition = SplittablePartition::with_one_block(dfa.len());
        for state in dfa.states() {
            if dfa.is_accepting(state) {
                partition.mark(state);
            }
        }
        let mut waiting = Vec::new();
        partition.split_marked(&mut waiting);
        Self {
            dfa,
            predecessors,
            partition,
            waiting,
            splitter_states: Vec::new(),
        }
    }

    /// Any waiting block would do. Taking the newest finds small blocks early, and makes fewer marks.
    pub fn next_splitter(&mut self) -> Option<BlockId> {
        self.waiting.pop()
    }

    pub fn split_by(&mut self, splitter: BlockId) {
        self.splitter_states.clear();
        self.splitter_states
            .extend_from_slice(self.partition.members(splitter));

        for on in self.dfa.inputs() {
            // A state has only one move on this symbol, so none is marked twice.
            for &target in &self.splitter_states {
                for &state in self.predecessors.entering(target, on) {
                    self.partition.mark(state);
                }
            }
            // The smaller half of a split block is the new block, and the larger keeps the old number. If the old
            // block was waiting, both halves wait now; if not, only the smaller does. That is Hopcroft's rule.
            self.partition.split_marked(&mut self.waiting);
        }
    }

    /// The blocks so far, numbered in the order of their first states.
    pub fn partition(&self) -> Partition {
        let mut numbers = vec![None; self.partition.blocks.len()];
        let mut blocks_numbered = 0;
        let mut partition = Vec::with_capacity(self.dfa.len());
        for seat in &self.partition.seats {
            if let Some(number) = numbers[seat.block.index()] {
                partition.push(number);
            } else {
                numbers[seat.block.index()] = Some(blocks_numbered);
                partition.push(blocks_numbered);
                blocks_numbered += 1;
            }
        }
        partition
    }
}

/// The DFA's table read backwards: for each state and symbol, the states that enter that state on that symbol.
struct Predecessors {
    symbol_count: usize,
    /// All those lists, end to end.
    states: Vec<State>,
    /// Where each list begins in `states`, and then where the last one ends.
    starts: Vec<u32>,
}

impl Predecessors {
    /// A counting sort of the moves, by target and symbol.
    fn of(dfa: &Dfa) -> Self {
        let symbol_count = dfa.alphabet.len();

        // Count the length of each list.
        let mut starts = vec![0_u32; dfa.next.len() + 1];
        for from in dfa.states() {
            for (column, to) in dfa.row(from).iter().enumerate() {
                starts[to.index() * symbol_count + column] += 1;
            }
        }

        // Add the lengths up, which gives the end of each list.
        for list in 1..starts.len() {
            starts[list] += starts[list - 1];
        }

        // Fill each list from its end. That leaves its entry in `starts` at its beginning.
        let mut states = vec![Dfa::START; dfa.next.len()];
        for from in dfa.states() {
            for (column, to) in dfa.row(from).iter().enumerate() {
                let list = to.index() * symbol_count + column;
                starts[list] -= 1;
                states[starts[list] as usize] = from;
            }
        }

        Self {
            symbol_count,
            states,
            starts,
        }
    }

    fn entering(&self, target: State, on: InputSymbol) -> &[State] {
        let list = target.index() * self.symbol_count + on.index();
        &self.states[self.starts[list] as usize..self.starts[list + 1] as usize]
    }
}

/// A partition in which splitting costs only as much as the states that were marked.
struct SplittablePartition {
    /// All the states, block by block.
    states: Vec<State>,
    /// Where each state is.
    seats: Vec<Seat>,
    blocks: Vec<BlockRange>,
    /// The blocks that have a marked state.
    touched: Vec<BlockId>,
}

#[derive(Clone, Copy)]
struct Seat {
    block: BlockId,
    /// The state's index in the list of all states.
    position: u32,
}

/// A stretch of the list of all states. The marked states are `start..marked_end`, and the others `marked_end..end`.
#[derive(Clone, Copy)]
struct BlockRange {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl BlockRange {
    fn unmarked(start: u32, end: u32) -> Self {
        Self {
            start,
            marked_end: start,
            end,
        }
    }

    fn len(self) -> u32 {
        self.end - self.start
    }

    fn positions(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl SplittablePartition {
    fn with_one_block(state_count: usize) -> Self {
        let block = BlockId::new(0);
        let end = state_count as u32;
        Self {
            states: (0..state_count).map(State::new).collect(),
            seats: (0..end).map(|position| Seat { block, position }).collect(),
            blocks: vec![BlockRange::unmarked(0, end)],
            touched: Vec::new(),
        }
    }

    fn members(&self, block: BlockId) -> &[State] {
        &self.states[self.blocks[block.index()].positions()]
    }

    /// Marks a state that is not marked yet.
    fn mark(&mut self, state: State) {
        let seat = self.seats[state.index()];
        let block = self.blocks[seat.block.index()];
        // A block of one state cannot split.
        if block.len() == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(seat.block);
        }

        // The state changes seats with the first unmarked one, and the marked stretch grows over it.
        let first_unmarked = self.states[block.marked_end as usize];
        self.seats[first_unmarked.index()].position = seat.position;
        self.seats[state.index()].position = block.marked_end;
        self.states
            .swap(seat.position as usize, block.marked_end as usize);
        self.blocks[seat.block.index()].marked_end += 1;
    }

    /// Separates the marked states of each block from the others, and clears the marks. The smaller half of a block
    /// becomes a new block, which is added to `new_blocks`.
    fn split_marked(&mut self, new_blocks: &mut Vec<BlockId>) {
        while let Some(touched) = self.touched.pop() {
            let block = self.blocks[touched.index()];
            let marked = BlockRange::unmarked(block.start, block.marked_end);
            let others = BlockRange::unmarked(block.marked_end, block.end);
            let (larger, smaller) = if marked.len() >= others.len() {
                (marked, others)
            } else {
                (others, marked)
            };

            self.blocks[touched.index()] = larger;
            // If every state was marked, the block stays whole.
            if smaller.len() == 0 {
                continue;
            }
            let new_block = BlockId::new(self.blocks.len());
            for state in &self.states[smaller.positions()] {
                self.seats[state.index()].block = new_block;
            }
            self.blocks.push(smaller);
            new_blocks.push(new_block);
        }
    }
}
