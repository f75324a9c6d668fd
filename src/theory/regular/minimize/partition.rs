//! A partition of states into blocks.

use crate::theory::regular::State;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::hash::Hash;

/// For each state, the number of its block. Blocks are numbered in the order of their first states, so equal
/// partitions are equal lists.
pub(crate) type Partition = Vec<usize>;

/// Takes a key for each state, and puts the states with equal keys in one block.
pub(crate) fn partition_by<Key: Hash + Eq>(keys: impl Iterator<Item = Key>) -> Partition {
    let mut distinct_keys = IndexSet::with_hasher(FxBuildHasher);
    let mut partition = Vec::with_capacity(keys.size_hint().0);
    for key in keys {
        let (block, _is_new) = distinct_keys.insert_full(key);
        partition.push(block);
    }
    partition
}

/// The states of each block.
pub(crate) fn blocks(partition: &Partition) -> Vec<Vec<State>> {
    let Some(&last_block) = partition.iter().max() else {
        return Vec::new();
    };
    let mut blocks = vec![Vec::new(); last_block + 1];
    for (state, &block) in partition.iter().enumerate() {
        blocks[block].push(State::new(state));
    }
    blocks
}
