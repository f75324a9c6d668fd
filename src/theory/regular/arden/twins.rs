//! Twins: states whose equations are the same once twins are given one variable. They have the same solution.
//!
//! They are found as in minimising a DFA, by refining a partition until it is stable.

use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::minimize::partition_by;
use crate::theory::regular::{AutomatonMove, FiniteAutomaton, InputSymbol, State};
use std::collections::{BTreeMap, BTreeSet};

/// Twins only shorten the result, so the search is given up if the partition is slow to settle.
const MOST_ROUNDS: usize = 200;

pub(super) struct Twins {
    /// For each state, the one whose variable stands for it and its twins.
    representatives: Vec<State>,
}

impl Twins {
    /// Every state stands for itself.
    pub fn none(automaton: &FiniteAutomaton) -> Self {
        Self {
            representatives: automaton.states().collect(),
        }
    }

    /// None if no two states are found to be twins.
    pub fn find(automaton: &FiniteAutomaton, limits: &Limits) -> Result<Option<Self>, Stopped> {
        let live = automaton.live();
        let mut block_of = partition_by(
            automaton
                .states()
                .map(|state| FirstBlock::of(state, automaton, &live)),
        );

        for _ in 0..MOST_ROUNDS {
            limits.go_on()?;

            // Two states stay together if they are together now, and their moves lead to the same blocks.
            let finer = partition_by(automaton.states().map(|state| {
                let moves = moves_to_blocks(state, automaton, &live, &block_of);
                (block_of[state.index()], moves)
            }));
            if finer == block_of {
                return Ok(Self::of_blocks(automaton, &block_of));
            }
            block_of = finer;
        }
        Ok(None)
    }

    pub fn representative(&self, state: State) -> State {
        self.representatives[state.index()]
    }

    /// Each block is represented by its first state. The start state represents its own, since it is solved for.
    fn of_blocks(automaton: &FiniteAutomaton, block_of: &[usize]) -> Option<Self> {
        let mut leaders = BTreeMap::new();
        leaders.insert(block_of[automaton.start.index()], automaton.start);

        let mut representatives = Vec::new();
        for state in automaton.states() {
            let leader = leaders.entry(block_of[state.index()]).or_insert(state);
            representatives.push(*leader);
        }

        if leaders.len() == automaton.state_count() {
            return None;
        }
        Some(Self { representatives })
    }
}

/// The blocks that the refinement starts from.
#[derive(PartialEq, Eq, Hash)]
enum FirstBlock {
    Accepting,
    Rejecting,
    /// A state that is not live drops out of the system anyway, so it is nobody's twin.
    Alone(State),
}

impl FirstBlock {
    fn of(state: State, automaton: &FiniteAutomaton, live: &[bool]) -> Self {
        if !live[state.index()] {
            Self::Alone(state)
        } else if automaton.is_accepting(state) {
            Self::Accepting
        } else {
            Self::Rejecting
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct MoveToBlock {
    on: Option<InputSymbol>,
    block: usize,
}

/// The terms of a state's equation, with a block in place of each variable, and without the dead variables.
fn moves_to_blocks(
    state: State,
    automaton: &FiniteAutomaton,
    live: &[bool],
    block_of: &[usize],
) -> BTreeSet<MoveToBlock> {
    let mut moves = BTreeSet::new();
    for &AutomatonMove { on, to, .. } in automaton.moves_from(state) {
        if live[to.index()] {
            let block = block_of[to.index()];
            moves.insert(MoveToBlock { on, block });
        }
    }
    moves
}
