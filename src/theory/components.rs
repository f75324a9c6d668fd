//! Strongly connected components by Tarjan's algorithm, with an explicit stack. Linear in nodes and edges.

/// The low link of a node that the search has not met.
const UNSEEN: usize = 0;
/// The low link of a node that is in a finished component. It can lower no other.
const PLACED: usize = usize::MAX;

/// A node whose edges the depth-first search is going through.
struct Visit {
    node: usize,
    /// How many of its edges are done.
    edges_done: usize,
    /// Its place among the open nodes, counted from 1.
    depth: usize,
}

/// The components of a graph given as successor lists. Each comes after all those it can reach.
pub(crate) fn components<Node: Copy>(
    successors: &[Vec<Node>],
    index: impl Fn(Node) -> usize,
) -> Vec<Vec<usize>> {
    let mut components = Vec::new();
    // The nodes that were met and are in no component yet, in the order they were met.
    let mut open = Vec::new();
    // For an open node, the least depth of an open node that it is known to reach.
    let mut low = vec![UNSEEN; successors.len()];
    let mut visits = Vec::new();

    for root in 0..successors.len() {
        if low[root] == UNSEEN {
            visits.push(enter(root, &mut open, &mut low));
        }
        while let Some(visit) = visits.last_mut() {
            // Follow the next edge. An edge to a new node is looked at again after that node's visit.
            if let Some(&successor) = successors[visit.node].get(visit.edges_done) {
                let successor = index(successor);
                if low[successor] == UNSEEN {
                    visits.push(enter(successor, &mut open, &mut low));
                } else {
                    low[visit.node] = low[visit.node].min(low[successor]);
                    visit.edges_done += 1;
                }
                continue;
            }

            // A node that reaches no open node before it closes a component: itself and all opened since.
            if low[visit.node] == visit.depth {
                let mut members = open.split_off(visit.depth - 1);
                for &member in &members {
                    low[member] = PLACED;
                }
                members.sort_unstable();
                components.push(members);
            }
            visits.pop();
        }
    }
    components
}

fn enter(node: usize, open: &mut Vec<usize>, low: &mut [usize]) -> Visit {
    open.push(node);
    low[node] = open.len();
    Visit {
        node,
        edges_done: 0,
        depth: open.len(),
    }
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn a_component_follows_those_it_reaches() {
        let graph = [vec![1], vec![2, 3], vec![1], vec![], vec![0, 4]];
        assert_eq!(
            components(&graph, |node| node),
            [vec![3], vec![1, 2], vec![0], vec![4]]
        );
    }

    #[test]
    fn a_long_chain_needs_no_call_stack() {
        let graph: Vec<_> = (0..200_000)
            .map(|node| vec![(node + 1) % 200_000])
            .collect();
        assert_eq!(components(&graph, |node| node).len(), 1);
    }
}
