//! Refining a partition round by round, as on the blackboard.
//!
//! After round k, two states share a block exactly if no word of up to k symbols tells them apart.

use super::{Partition, partition_by};
use crate::theory::limits::{Limits, Stopped};
use crate::theory::regular::{Dfa, State};

/// All that one round can see of a state.
#[derive(PartialEq, Eq, Hash)]
struct Signature {
    block: usize,
    /// The block that each symbol leads into.
    target_blocks: Vec<usize>,
}

/// The first partition, then each that is finer than the one before. The last is that of the minimal DFA.
pub(crate) fn rounds(dfa: &Dfa, limits: &Limits) -> Result<Vec<Partition>, Stopped> {
    // The empty word tells the accepting states from the others.
    let mut partition = partition_by(dfa.accepting.iter());
    let mut rounds = Vec::new();
    loop {
        limits.go_on()?;
        let finer = refine(dfa, &partition);
        // If a round splits nothing, the next would see the same blocks, and split nothing either.
        let is_final = finer == partition;
        rounds.push(partition);
        if is_final {
            return Ok(rounds);
        }
        partition = finer;
    }
}

/// One round. Two states stay together if they are together already, and each symbol takes both into one block.
pub(crate) fn refine(dfa: &Dfa, partition: &Partition) -> Partition {
    partition_by(dfa.states().map(|state| signature(dfa, partition, state)))
}

fn signature(dfa: &Dfa, partition: &Partition, state: State) -> Signature {
    let targets = dfa.row(state);
    Signature {
        block: partition[state.index()],
        target_blocks: targets.iter().map(|to| partition[to.index()]).collect(),
    }
}
