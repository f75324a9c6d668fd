//! Which column each node stands in: cycles are broken, and then every arc leads at least one column on or back.

use super::Arc;
use super::search::Chooser;
use crate::figure::GraphNode;
use std::collections::VecDeque;

/// The start is in the first column, and no arc joins two nodes of one column.
pub(super) fn columns_of(nodes: &[GraphNode], arcs: &[Arc], chooser: &mut Chooser) -> Vec<usize> {
    let later = without_cycles(nodes, &arcs_as_met(nodes, arcs, chooser));
    let mut earlier_count = vec![0; nodes.len()];
    for &node in later.iter().flatten() {
        earlier_count[node] += 1;
    }

    // In topological order, each node goes as far left as the longest path to it allows.
    let mut column_of = vec![0; nodes.len()];
    let mut waits_for = earlier_count.clone();
    let mut sorted: Vec<usize> = (0..nodes.len()).collect();
    sorted.retain(|&node| waits_for[node] == 0);
    let mut done = 0;
    while let Some(&node) = sorted.get(done) {
        done += 1;
        for &next in &later[node] {
            column_of[next] = column_of[next].max(column_of[node] + 1);
            waits_for[next] -= 1;
            if waits_for[next] == 0 {
                sorted.push(next);
            }
        }
    }

    // A node with more arcs to its right than to its left shortens them by moving right.
    for &node in sorted.iter().rev() {
        if !nodes[node].is_start
            && later[node].len() > earlier_count[node]
            && let Some(nearest) = later[node].iter().map(|&next| column_of[next]).min()
        {
            column_of[node] = nearest - 1;
        }
    }
    column_of
}

/// The arcs, without loops, in the order in which a search from the start meets them.
fn arcs_as_met<'a>(nodes: &[GraphNode], arcs: &'a [Arc], chooser: &mut Chooser) -> Vec<&'a Arc> {
    let mut leaving = vec![Vec::new(); nodes.len()];
    for arc in arcs.iter().filter(|arc| arc.from != arc.to) {
        leaving[arc.from].push(arc);
    }

    let mut met = Vec::new();
    let starts = (0..nodes.len()).filter(|&node| nodes[node].is_start);
    for root in starts.chain(0..nodes.len()) {
        let mut frontier: VecDeque<&Arc> = leaving[root].drain(..).collect();
        while let Some(arc) = frontier.remove(chooser.index_below(frontier.len())) {
            met.push(arc);
            frontier.extend(leaving[arc.to].drain(..));
        }
    }
    met
}

/// For each node, those that must stand to its right. An arc runs forwards unless it closes a cycle or enters the start.
fn without_cycles(nodes: &[GraphNode], arcs: &[&Arc]) -> Vec<Vec<usize>> {
    let mut later = vec![Vec::new(); nodes.len()];
    for arc in arcs {
        let enters_start = nodes[arc.to].is_start && !nodes[arc.from].is_start;
        if enters_start || reaches(&later, arc.to, arc.from) {
            later[arc.to].push(arc.from);
        } else {
            later[arc.from].push(arc.to);
        }
    }
    later
}

fn reaches(later: &[Vec<usize>], from: usize, to: usize) -> bool {
    let mut is_seen = vec![false; later.len()];
    let mut stack = vec![from];
    while let Some(node) = stack.pop() {
        for &next in &later[node] {
            if next == to {
                return true;
            }
            if !is_seen[next] {
                is_seen[next] = true;
                stack.push(next);
            }
        }
    }
    false
}
