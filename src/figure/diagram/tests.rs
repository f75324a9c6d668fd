use crate::figure::{Edge, Glyphs, Graph, GraphNode};
use crate::wording::{Span, Tone};
use proptest::prelude::*;
use std::collections::BTreeSet;

type Moves = BTreeSet<(usize, char, usize)>;

/// State 0 is the start, and every third state accepts.
fn drawn(count: usize, moves: &Moves) -> Vec<Vec<char>> {
    let node = |index: usize| GraphNode {
        name: Span::new(index.to_string(), Tone::Plain),
        is_start: index == 0,
        is_accepting: index % 3 == 1,
        is_shown: true,
        ..GraphNode::default()
    };
    let edges = |from| {
        moves
            .iter()
            .filter(|own| own.0 == from)
            .map(|&(_, on, to)| Edge {
                to,
                label: Span::new(on, Tone::Plain),
                is_shown: true,
            })
            .collect()
    };
    let graph = Graph {
        len: count,
        node: Box::new(node),
        edges: Box::new(edges),
        sources: Box::new(|_| Vec::new()),
        focus: 0,
        places: None,
    };
    super::draw(&graph, Glyphs::Unicode)
        .lines
        .iter()
        .map(|line| line.to_string().chars().collect())
        .collect()
}

/// Reads the picture as a person would: from each arrowhead back along its line, going straight over crossings.
fn traced(picture: &[Vec<char>]) -> (BTreeSet<(usize, bool)>, Vec<usize>, Moves) {
    let at = |(row, column): (isize, isize)| {
        picture
            .get(row as usize)
            .and_then(|own| own.get(column as usize))
            .copied()
            .unwrap_or(' ')
    };
    let cells: Vec<_> = (0..picture.len())
        .flat_map(|row| (0..picture[row].len()).map(move |column| (row as isize, column as isize)))
        .collect();
    let frame = |&(top, left): &(isize, isize)| {
        let (right, bottom) = (
            (left..).find(|&own| "╮╗".contains(at((top, own)))).unwrap(),
            (top..).find(|&own| "╰╚".contains(at((own, left)))).unwrap(),
        );
        let name: usize = (left + 1..right)
            .map(|own| at((top + 1, own)))
            .collect::<String>()
            .trim()
            .parse()
            .unwrap();
        (top..=bottom, left..=right, name, at((top, left)) == '╔')
    };
    let frames: Vec<_> = cells
        .iter()
        .filter(|&&cell| "╭╔".contains(at(cell)))
        .map(frame)
        .collect();
    let state = |(row, column)| {
        frames
            .iter()
            .find(|own| own.0.contains(&row) && own.1.contains(&column))
            .map(|own| own.2)
    };
    let (mut starts, mut moves) = (Vec::new(), Moves::new());
    for &head in cells.iter().filter(|&&cell| "▶◀▼".contains(at(cell))) {
        let mut way = match at(head) {
            '▶' => (0, -1),
            '◀' => (0, 1),
            _ => (-1, 0),
        };
        let (to, mut cell, mut label) = (
            state((head.0 - way.0, head.1 - way.1)).unwrap(),
            (head.0 + way.0, head.1 + way.1),
            Vec::new(),
        );
        while state(cell).is_none() && at(cell) != ' ' {
            match at(cell) {
                '┌' | '┘' => way = (-way.1, -way.0),
                '┐' | '└' => way = (way.1, way.0),
                '─' => assert_eq!(way.0, 0),
                '│' => assert_eq!(way.1, 0),
                '┼' | ',' => {}
                sign => label.push(sign),
            }
            cell = (cell.0 + way.0, cell.1 + way.1);
        }
        match state(cell) {
            Some(from) => moves.extend(label.into_iter().map(|on| (from, on, to))),
            None => starts.push(to),
        }
    }
    (
        frames.iter().map(|own| (own.2, own.3)).collect(),
        starts,
        moves,
    )
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_drawn_characters_are_exactly_the_automaton(count in 1..=12_usize, edges in prop::collection::vec((0..12_usize, 0..3_u8, 0..12_usize), 0..36)) {
        let moves: Moves = edges.into_iter().map(|(from, on, to)| (from % count, char::from(b'a' + on), to % count)).collect();
        let picture = drawn(count, &moves);
        let shown: Vec<String> = picture.iter().map(String::from_iter).collect();
        prop_assert_eq!(traced(&picture), ((0..count).map(|state| (state, state % 3 == 1)).collect(), vec![0], moves), "\n{}", shown.join("\n"));
    }
}
