//! All the trees of a word in one shared graph, as Earley's parser leaves them.
//!
//! A node is an item or a nonterminal, over a stretch of the word, and it lists the ways in which it was made. To pick
//! one way at each node is to pick a tree. A node's first way was found before the node was, so first ways never lead
//! in a cycle, even where there are infinitely many trees.

use crate::theory::grammar::ProductionId;
use crate::theory::index::index_type;
use crate::theory::limits::{Limits, Quantity, Stopped};
use num_bigint::BigUint;

const MAX_DERIVATION_STEPS: usize = 4_000_000;

index_type!(
    /// A node of one chart.
    ChartNodeId
);

struct ChartNode {
    /// The production of an item A → • α. Such an item is a leaf: it is made from nothing, and has no ways.
    predicted: Option<ProductionId>,
    ways: Vec<ChartWay>,
}

/// One way in which a node was made.
#[derive(Clone, Copy)]
pub(super) struct ChartWay {
    /// For an item, the item with the dot one symbol earlier. For a nonterminal, a complete item of it.
    pub item: ChartNodeId,
    /// The symbol that the dot moved over, if that is a nonterminal.
    pub child: Option<ChartNodeId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TreeCount {
    Finite(BigUint),
    Infinite,
}

impl TreeCount {
    pub fn at_least(&self, least: usize) -> bool {
        match self {
            Self::Finite(count) => *count >= BigUint::from(least),
            Self::Infinite => true,
        }
    }
}

#[derive(Default)]
pub(crate) struct Chart {
    nodes: Vec<ChartNode>,
    /// The start symbol over the whole word, if the word is accepted.
    pub(super) root: Option<ChartNodeId>,
    /// How many symbols could be read before no item was left.
    pub consumed: usize,
}

/// How one tree goes on below a node: by which way, and with which trees of that way's item and child.
/// A rank says which of a node's trees is meant, counted from 0.
#[derive(Clone, Copy, Default)]
struct ChosenWay {
    index: usize,
    item_rank: usize,
    child_rank: usize,
}

impl Chart {
    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn add_leaf(&mut self, predicted: ProductionId) -> ChartNodeId {
        self.push(ChartNode {
            predicted: Some(predicted),
            ways: Vec::new(),
        })
    }

    pub(super) fn add_node(&mut self, first_way: ChartWay) -> ChartNodeId {
        self.push(ChartNode {
            predicted: None,
            ways: vec![first_way],
        })
    }

    fn push(&mut self, node: ChartNode) -> ChartNodeId {
        self.nodes.push(node);
        ChartNodeId::new(self.nodes.len() - 1)
    }

    pub(super) fn add_way(&mut self, node: ChartNodeId, way: ChartWay) {
        self.nodes[node.index()].ways.push(way);
    }

    fn ways(&self, node: ChartNodeId) -> &[ChartWay] {
        &self.nodes[node.index()].ways
    }

    pub fn accepts(&self) -> bool {
        self.root.is_some()
    }

    pub fn count(&self) -> TreeCount {
        let Some(root) = self.root else {
            return TreeCount::Finite(BigUint::ZERO);
        };
        // A tree can go round a cycle any number of times.
        let Some(bottom_up) = self.bottom_up(root) else {
            return TreeCount::Infinite;
        };

        // A leaf has one tree. Any other node has, for each way, the trees of its item times those of its child.
        let mut counts = vec![BigUint::from(1_u8); self.nodes.len()];
        for node in bottom_up {
            let mut sum = BigUint::ZERO;
            for way in self.ways(node) {
                let item_trees = &counts[way.item.index()];
                match way.child {
                    Some(child) => sum += item_trees * &counts[child.index()],
                    None => sum += item_trees,
                }
            }
            counts[node.index()] = sum;
        }
        TreeCount::Finite(counts.swap_remove(root.index()))
    }

    /// The same counts, but no larger than a `usize` holds. That is enough to find the first trees, and quicker.
    fn saturated_counts(&self, bottom_up: &[ChartNodeId]) -> Vec<usize> {
        let mut counts = vec![1_usize; self.nodes.len()];
        for &node in bottom_up {
            let mut sum = 0_usize;
            for way in self.ways(node) {
                let trees = counts[way.item.index()].saturating_mul(way.child_trees(&counts));
                sum = sum.saturating_add(trees);
            }
            counts[node.index()] = sum;
        }
        counts
    }

    /// The nodes under the root that are not leaves, each after those below it. None if they have a cycle.
    /// This is a depth-first search with a stack of its own, since a tree can be as deep as the word is long.
    fn bottom_up(&self, root: ChartNodeId) -> Option<Vec<ChartNodeId>> {
        #[derive(Clone, Copy, PartialEq, Eq)]
        enum Colour {
            Unseen,
            OnPath,
            Finished,
        }
        enum ChartVisit {
            Enter(ChartNodeId),
            Leave(ChartNodeId),
        }

        let mut bottom_up = Vec::new();
        let mut colours = vec![Colour::Unseen; self.nodes.len()];
        let mut stack = vec![ChartVisit::Enter(root)];
        while let Some(visit) = stack.pop() {
            match visit {
                ChartVisit::Enter(node) => {
                    match colours[node.index()] {
                        // The node lies below itself.
                        Colour::OnPath => return None,
                        Colour::Finished => continue,
                        Colour::Unseen => colours[node.index()] = Colour::OnPath,
                    }
                    stack.push(ChartVisit::Leave(node));
                    for way in self.ways(node) {
                        if colours[way.item.index()] != Colour::Finished {
                            stack.push(ChartVisit::Enter(way.item));
                        }
                        if let Some(child) = way.child
                            && colours[child.index()] != Colour::Finished
                        {
                            stack.push(ChartVisit::Enter(child));
                        }
                    }
                }
                ChartVisit::Leave(node) => {
                    colours[node.index()] = Colour::Finished;
                    if !self.ways(node).is_empty() {
                        bottom_up.push(node);
                    }
                }
            }
        }
        Some(bottom_up)
    }

    /// Up to `most` trees, as leftmost derivations. Of infinitely many, two are given.
    pub fn trees(&self, most: usize, limits: &Limits) -> Result<Vec<Vec<ProductionId>>, Stopped> {
        let Some(root) = self.root else {
            return Ok(Vec::new());
        };
        let Some(bottom_up) = self.bottom_up(root) else {
            return self.trees_despite_a_cycle(root, most, limits);
        };

        let counts = self.saturated_counts(&bottom_up);
        let choose = |ways: &[ChartWay], rank| way_of_rank(ways, rank, &counts);
        let mut trees = Vec::new();
        for rank in 0..most.min(counts[root.index()]) {
            trees.push(self.derivation(root, rank, choose, limits)?);
        }
        Ok(trees)
    }

    /// The tree that takes every first way, and the one that takes a second way at its first chance and never again.
    fn trees_despite_a_cycle(
        &self,
        root: ChartNodeId,
        most: usize,
        limits: &Limits,
    ) -> Result<Vec<Vec<ProductionId>>, Stopped> {
        let mut trees = Vec::new();
        for detours in 0..most.min(2) {
            let mut detours_left = detours;
            let choose = |ways: &[ChartWay], _rank| {
                let mut chosen = ChosenWay::default();
                if detours_left > 0 && ways.len() > 1 {
                    detours_left -= 1;
                    chosen.index = 1;
                }
                chosen
            };
            trees.push(self.derivation(root, 0, choose, limits)?);
        }
        Ok(trees)
    }

    /// The leftmost derivation of one tree. `choose` is given a node's ways and a rank, and says how to go on.
    fn derivation(
        &self,
        root: ChartNodeId,
        rank: usize,
        mut choose: impl FnMut(&[ChartWay], usize) -> ChosenWay,
        limits: &Limits,
    ) -> Result<Vec<ProductionId>, Stopped> {
        let mut leftmost = Vec::new();
        let mut stack = vec![(root, rank)];
        while let Some((node, rank)) = stack.pop() {
            if let Some(production) = self.nodes[node.index()].predicted {
                leftmost.push(production);
                limits.allow(
                    leftmost.len(),
                    MAX_DERIVATION_STEPS,
                    Quantity::DerivationSteps,
                )?;
                continue;
            }

            // The item goes on top: it leads to the production and to the earlier symbols, which come first.
            let ways = self.ways(node);
            let chosen = choose(ways, rank);
            let way = ways[chosen.index];
            if let Some(child) = way.child {
                stack.push((child, chosen.child_rank));
            }
            stack.push((way.item, chosen.item_rank));
        }
        Ok(leftmost)
    }
}

impl ChartWay {
    fn child_trees(self, counts: &[usize]) -> usize {
        match self.child {
            Some(child) => counts[child.index()],
            None => 1,
        }
    }
}

/// A node's trees are in the order of its ways, then of the item's trees, then of the child's trees.
fn way_of_rank(ways: &[ChartWay], mut rank: usize, counts: &[usize]) -> ChosenWay {
    for (index, way) in ways.iter().enumerate() {
        let child_trees = way.child_trees(counts);
        let trees = counts[way.item.index()].saturating_mul(child_trees);
        if rank < trees {
            return ChosenWay {
                index,
                item_rank: rank / child_trees,
                child_rank: rank % child_trees,
            };
        }
        rank -= trees;
    }
    // A rank is always below its node's count, so some way has been chosen.
    ChosenWay::default()
}
