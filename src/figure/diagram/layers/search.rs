//! The best of several attempts at an arrangement. The same graph always gets the same one.

use super::order::Layers;
use super::{Arc, Slot, ranks};
use crate::figure::GraphNode;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// What each blemish costs, where an arc that passes one column costs 1.
const CROSSING: usize = 24;
const BACKWARD_ARC: usize = 8;
const COLUMN: usize = 3;

/// How long to search.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    attempts: u64,
    work: usize,
}

impl Effort {
    /// The screen arranges its diagram for every frame.
    pub const FRAME: Self = Self {
        attempts: 12,
        work: 150_000,
    };
    pub const PRINT: Self = Self {
        attempts: 600,
        work: 20_000_000,
    };
}

/// Settles what an attempt is free to choose. The first attempt keeps to the graph's order; the others draw lots.
pub(super) struct Chooser {
    lots: Option<ChaCha8Rng>,
}

impl Chooser {
    fn for_attempt(attempt: u64) -> Self {
        let lots = (attempt > 0).then(|| ChaCha8Rng::seed_from_u64(attempt));
        Self { lots }
    }

    /// It is 0 if the count is.
    pub fn index_below(&mut self, count: usize) -> usize {
        match &mut self.lots {
            Some(lots) if count > 1 => lots.next_u32() as usize % count,
            _ => 0,
        }
    }

    pub fn shuffle(&mut self, items: &mut [usize]) {
        for done in 0..items.len() {
            let chosen = done + self.index_below(items.len() - done);
            items.swap(done, chosen);
        }
    }
}

pub(super) fn best_columns(nodes: &[GraphNode], arcs: &[Arc], effort: Effort) -> Vec<Vec<Slot>> {
    let mut best = Vec::new();
    let mut least_cost = usize::MAX;
    let mut work_left = effort.work;
    for attempt in 0..effort.attempts {
        let mut chooser = Chooser::for_attempt(attempt);
        let column_of = ranks::columns_of(nodes, arcs, &mut chooser);
        let mut layers = Layers::new(&column_of, arcs, &mut chooser);
        let (columns, crossings) = layers.untangle(work_left);

        let cost = CROSSING * crossings + COLUMN * columns.len() + cost_of_arcs(arcs, &column_of);
        if cost < least_cost {
            least_cost = cost;
            best = columns;
        }

        // Another attempt is begun only if one as long as this could be finished.
        work_left = work_left.saturating_sub(layers.work);
        if work_left < layers.work {
            break;
        }
    }
    best
}

fn cost_of_arcs(arcs: &[Arc], column_of: &[usize]) -> usize {
    let mut cost = 0;
    for arc in arcs {
        cost += column_of[arc.from].abs_diff(column_of[arc.to]);
        if column_of[arc.to] < column_of[arc.from] {
            cost += BACKWARD_ARC;
        }
    }
    cost
}
