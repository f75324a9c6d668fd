use super::diagram::Draft;
use super::plan::Flow;
use crate::figure::diagram::Arrangement;
use crate::figure::export::curves::Outline;
use crate::figure::{Edge, Graph, GraphNode};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// State 0 is the start. Each state has a move on a and one on b, and so many lines of text.
fn automaton(targets: &[[usize; 2]], lines: usize) -> Graph<'_> {
    let node = move |index: usize| GraphNode {
        name: index.to_string().into(),
        full: vec!["S → a • S b".to_owned(); lines * (1 + index % 3)],
        is_start: index == 0,
        is_shown: true,
        ..GraphNode::default()
    };
    let edges = |from: usize| {
        let edge = |(to, on): (usize, &str)| Edge {
            to: to % targets.len(),
            label: on.into(),
            is_shown: true,
        };
        targets[from]
            .into_iter()
            .zip(["a", "b"])
            .map(edge)
            .collect()
    };
    Graph {
        len: targets.len(),
        node: Box::new(node),
        edges: Box::new(edges),
        sources: Box::new(|_| Vec::new()),
        focus: 0,
        places: None,
    }
}

fn assert_legible(arrangement: &Arrangement, draft: &Draft) {
    for (index, arc) in arrangement.arcs.iter().enumerate() {
        let curve = &draft.curves[index];
        let label = draft.labels[index].outline;
        assert!(draft.nodes[arc.from].gap(Outline::dot(curve.start)) < 0.1);
        assert!(draft.nodes[arc.to].gap(Outline::dot(curve.end())) < 0.1);

        for other in &draft.curves {
            assert!(
                (curve.end() - other.start).length() > 6.0,
                "a head on a tail"
            );
        }
        for other in &draft.labels[..index] {
            assert!(label.gap(other.outline) > 1.0, "two labels touch");
        }
        for node in &draft.nodes {
            assert!(label.gap(*node) > 1.0, "a label touches a node");
            for point in curve.traced() {
                assert!(
                    node.inset(0.5).gap(Outline::dot(point)) > 0.0,
                    "an arrow in a node"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn arrows_labels_and_nodes_keep_clear_of_each_other(
        targets in prop::collection::vec([0..12_usize, 0..12_usize], 1..=12),
        lines in 0..2_usize,
    ) {
        let arrangement = Arrangement::of(&automaton(&targets, lines), 12);
        for flow in [Flow::Rightwards, Flow::Downwards] {
            assert_legible(&arrangement, &Draft::roomy(&arrangement, flow));
        }
    }

    #[test]
    fn an_arc_runs_backwards_only_on_a_cycle_or_into_the_start(
        targets in prop::collection::vec([0..12_usize, 0..12_usize], 1..=12),
    ) {
        let arrangement = Arrangement::of(&automaton(&targets, 0), 12);
        let column_of = &arrangement.column_of;
        prop_assert_eq!(column_of[0], 0);
        for arc in arrangement.arcs.iter().filter(|arc| arc.from != arc.to) {
            let mut reached = vec![arc.to];
            for _ in 0..targets.len() {
                for next in &arrangement.arcs {
                    if reached.contains(&next.from) && !reached.contains(&next.to) {
                        reached.push(next.to);
                    }
                }
            }
            prop_assert_ne!(column_of[arc.from], column_of[arc.to]);
            prop_assert!(column_of[arc.from] < column_of[arc.to] || arc.to == 0 || reached.contains(&arc.from));
        }
    }
}
