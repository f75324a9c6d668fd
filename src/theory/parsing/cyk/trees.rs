//! The parse trees in a CYK table: how many there are, and the first few.
//!
//! A backpointer A → B C gives as many trees as B's entry has, times as many as C's entry has. An entry has the trees
//! of all its backpointers together.

use super::{Backpointer, CykEntry, CykTable};
use crate::theory::grammar::{NonterminalId, ProductionId, TerminalId};
use crate::theory::limits::{Limits, Quantity, Stopped};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

const MAX_WORK: usize = 400_000_000;

/// A nonterminal over a substring, wherever in the word that stands. Equal substrings have equal cells, so their
/// trees are counted once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CountKey {
    nonterminal: NonterminalId,
    first_occurrence: u32,
    length: u32,
}

pub(crate) struct TreeCounts {
    /// `first_occurrences[length - 1][start]` is where that cell's substring first occurs in the word.
    first_occurrences: Vec<Vec<u32>>,
    counted: FxHashMap<CountKey, BigUint>,
    /// How many trees the whole word has.
    pub total: BigUint,
}

/// One tree of an entry.
struct RankedTree {
    root: CykEntry,
    /// Which of the entry's trees it is, counted from 0.
    rank: usize,
}

impl TreeCounts {
    pub(super) fn of(table: &CykTable, limits: &Limits) -> Result<Self, Stopped> {
        let mut counts = Self {
            first_occurrences: Vec::new(),
            counted: FxHashMap::default(),
            total: BigUint::ZERO,
        };
        if !table.accepts() {
            return Ok(counts);
        }
        if table.word.is_empty() {
            counts.total = BigUint::from(1_u8);
            return Ok(counts);
        }

        counts.first_occurrences = first_occurrences(&table.word);
        counts.count_from_the_root(table, limits)?;
        counts.total = counts.trees_of(table.root()).cloned().unwrap_or_default();
        Ok(counts)
    }

    /// Works from the top down, so that only the entries that are in some tree cost anything.
    fn count_from_the_root(&mut self, table: &CykTable, limits: &Limits) -> Result<(), Stopped> {
        let mut stack = vec![table.root()];
        let mut work = 0;
        while let Some(&entry) = stack.last() {
            if self.trees_of(entry).is_some() {
                stack.pop();
                continue;
            }

            // The entry stays on the stack until all that it points back to is counted.
            let backpointers = table.backpointers(entry, usize::MAX);
            let height = stack.len();
            for &backpointer in &backpointers {
                if let Backpointer::Split { left, right, .. } = backpointer {
                    for part in [left, right] {
                        if self.trees_of(part).is_none() {
                            stack.push(part);
                        }
                    }
                }
            }
            if stack.len() > height {
                continue;
            }

            let mut sum = BigUint::ZERO;
            for &backpointer in &backpointers {
                let trees = self.trees_through(backpointer);
                work += cost_of_product(&trees);
                sum += trees;
            }
            self.counted.insert(self.key(entry), sum);
            limits.allow(work, MAX_WORK, Quantity::TreeCountingSteps)?;
        }
        Ok(())
    }

    fn key(&self, entry: CykEntry) -> CountKey {
        let CykEntry { nonterminal, cell } = entry;
        CountKey {
            nonterminal,
            first_occurrence: self.first_occurrences[cell.length - 1][cell.start],
            length: cell.length as u32,
        }
    }

    /// None until the entry is counted.
    fn trees_of(&self, entry: CykEntry) -> Option<&BigUint> {
        self.counted.get(&self.key(entry))
    }

    /// How many trees begin with this backpointer. The entries that it points to must be counted.
    fn trees_through(&self, backpointer: Backpointer) -> BigUint {
        if let Backpointer::Split { left, right, .. } = backpointer
            && let Some(left_trees) = self.trees_of(left)
            && let Some(right_trees) = self.trees_of(right)
        {
            return left_trees * right_trees;
        }
        BigUint::from(1_u8)
    }

    /// The first `most` trees, as leftmost derivations.
    pub fn trees(&self, table: &CykTable, most: usize) -> Vec<Vec<ProductionId>> {
        let wanted = most.min(saturated(&self.total));
        (0..wanted).map(|rank| self.tree(table, rank)).collect()
    }

    /// The word's tree of this rank. An entry's trees are in the order of its backpointers, then of their left
    /// subtrees, then of their right subtrees.
    fn tree(&self, table: &CykTable, rank: usize) -> Vec<ProductionId> {
        if table.word.is_empty() {
            return Vec::from_iter(table.empty_production());
        }

        let mut leftmost = Vec::new();
        let mut stack = vec![RankedTree {
            root: table.root(),
            rank,
        }];
        while let Some(RankedTree { root, mut rank }) = stack.pop() {
            // Each backpointer has a tree, so the one that is wanted is among the first rank + 1.
            for backpointer in table.backpointers(root, rank + 1) {
                let trees = saturated(&self.trees_through(backpointer));
                if rank >= trees {
                    rank -= trees;
                    continue;
                }

                leftmost.push(backpointer.production());
                if let Backpointer::Split { left, right, .. } = backpointer {
                    // The left subtree goes on top, since a leftmost derivation expands it first.
                    let right_trees = self.trees_of(right).map_or(1, saturated);
                    stack.push(RankedTree {
                        root: right,
                        rank: rank % right_trees,
                    });
                    stack.push(RankedTree {
                        root: left,
                        rank: rank / right_trees,
                    });
                }
                break;
            }
        }
        leftmost
    }
}

/// For each length and start, the first start of an equal substring.
fn first_occurrences(word: &[Option<TerminalId>]) -> Vec<Vec<u32>> {
    let mut rows: Vec<Vec<u32>> = Vec::new();
    let mut seen = FxHashMap::default();
    for length in 1..=word.len() {
        let mut row = Vec::with_capacity(word.len() - length + 1);
        for start in 0..=word.len() - length {
            // Two substrings are equal if they end in the same symbol, and are equal without it.
            let without_last = rows.last().map(|shorter| shorter[start]);
            let last = word[start + length - 1];
            let first = seen.entry((without_last, last)).or_insert(start as u32);
            row.push(*first);
        }
        rows.push(row);
        seen.clear();
    }
    rows
}

/// A look-up costs a fixed amount, and long multiplication grows with the square of the digits.
fn cost_of_product(product: &BigUint) -> usize {
    30 + product.bits().pow(2) as usize / 16_000
}

/// A count that is too large for a `usize` is larger than any rank, which is all that matters about it.
fn saturated(count: &BigUint) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}
