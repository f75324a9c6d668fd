//! Strongly connected components by Tarjan's algorithm, with an explicit stack. Linear in nodes and edges.

/// The components of a graph given as successor lists. Each comes after all those it can reach.
pub(crate) fn components<Node: Copy>(
    successors: &[Vec<Node>],
    index: impl Fn(Node) -> usize,
) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const PLACED: usize = usize::MAX;
    let mut low = vec![UNSEEN; successors.len()];
    let (mut found, mut open, mut calls) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..successors.len() {
        if low[root] != UNSEEN {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        calls.push((root, 0, open.len()));
        while let Some((node, edge, depth)) = calls.last_mut() {
            let (node, depth) = (*node, *depth);
            match successors[node].get(*edge).map(|&next| index(next)) {
                Some(next) if low[next] == UNSEEN => {
                    open.push(next);
                    low[next] = open.len();
                    calls.push((next, 0, open.len()));
                }
                Some(next) => {
                    low[node] = low[node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    calls.pop();
                    if low[node] == depth {
                        let mut members = open.split_off(depth - 1);
                        members.iter().for_each(|&member| low[member] = PLACED);
                        members.sort_unstable();
                        found.push(members);
                    }
                }
            }
        }
    }
    found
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
