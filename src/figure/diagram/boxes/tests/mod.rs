use super::draw;
use crate::figure::{Easel, Edge, Glyphs, Graph, GraphNode, Room};
use crate::wording::{Ink, Line, Link, Span};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use reader::{Picture, Reading};
use std::collections::BTreeSet;

mod reader;

type Move = (usize, char, usize);

/// State 0 is the start, and every third state from 1 on accepts.
#[derive(Clone, Debug)]
struct Automaton {
    states: usize,
    moves: BTreeSet<Move>,
    has_items: bool,
    /// The states from this one on are not made yet.
    made: usize,
}

impl Automaton {
    fn new(states: usize, moves: impl IntoIterator<Item = Move>) -> Self {
        Self {
            states,
            moves: moves.into_iter().collect(),
            has_items: false,
            made: states,
        }
    }

    fn chain(states: usize) -> Self {
        Self::new(states, (1..states).map(|to| (to - 1, 'a', to)))
    }

    fn node(&self, state: usize) -> GraphNode {
        let mut full = Vec::new();
        if self.has_items {
            full.push("KERNEL".to_owned());
            full.resize(2 + state % 3, "A LONG CLOSURE ITEM".to_owned());
        }
        GraphNode {
            name: Span::fact(Span::inked(state.to_string(), Ink::State), state),
            lines: full.iter().map(Line::from).collect(),
            full,
            kernel_lines: 1,
            is_start: state == 0,
            is_accepting: state % 3 == 1,
            is_shown: state < self.made,
        }
    }

    fn drawn(&self, room: Room, named: &[Link]) -> Vec<Line> {
        let edges = |state| {
            let leaving = self.moves.range((state, 'a', 0)..(state + 1, 'a', 0));
            let edge = |&(from, on, to): &Move| Edge {
                to,
                label: Span::fact(on, (from, on, to)),
                is_shown: true,
            };
            leaving.map(edge).collect()
        };
        let sources = |state| {
            let entering = self.moves.iter().filter(|(_, _, to)| *to == state);
            entering.map(|(from, _, _)| *from).collect()
        };
        let graph = Graph {
            len: self.states,
            node: Box::new(|state| self.node(state)),
            edges: Box::new(edges),
            sources: Box::new(sources),
            focus: self.states / 2,
            places: None,
        };
        let glyphs = Glyphs::Unicode;
        draw(
            &graph,
            Easel {
                glyphs,
                room,
                named,
            },
        )
    }

    /// What a drawing of these states must say.
    fn among(&self, states: &BTreeSet<usize>) -> Reading {
        let mut moves = self.moves.clone();
        moves.retain(|(from, _, to)| states.contains(from) && states.contains(to));
        Reading {
            states: states.clone(),
            accepting: states
                .iter()
                .copied()
                .filter(|state| state % 3 == 1)
                .collect(),
            starts: states.iter().copied().filter(|&state| state == 0).collect(),
            moves,
        }
    }
}

fn shown(lines: &[Line]) -> String {
    let rows: Vec<String> = lines
        .iter()
        .map(|line| line.to_string().trim_end().to_owned())
        .collect();
    rows.join("\n")
}

fn room(width: usize, height: usize) -> Room {
    Room { width, height }
}

fn automata() -> impl Strategy<Value = Automaton> {
    let moves = prop::collection::vec((0..12_usize, 0..3_u8, 0..12_usize), 0..36);
    (1..=12_usize, moves, any::<bool>()).prop_map(|(states, moves, has_items)| {
        let within = |(from, on, to)| (from % states, char::from(b'a' + on), to % states);
        Automaton {
            has_items,
            ..Automaton::new(states, moves.into_iter().map(within))
        }
    })
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_drawn_characters_are_exactly_the_automaton(automaton in automata()) {
        let text = shown(&automaton.drawn(Room::UNLIMITED, &[]));
        let all = (0..automaton.states).collect();
        prop_assert_eq!(Picture::of(&text).read(), automaton.among(&all), "\n{}", text);
    }

    #[test]
    fn a_fitted_drawing_is_true_and_counts_what_it_leaves_out(
        automaton in automata(), width in 60..140_usize, height in 14..40_usize, named in 0..12_usize,
    ) {
        let named = named % automaton.states;
        let lines = automaton.drawn(room(width, height), &[Link::new(named)]);
        let text = shown(&lines);
        prop_assert!(room(width, height).holds(Room::taken_by(&lines)), "\n{}", text);

        let (drawing, note) = match text.rsplit_once('\n') {
            Some((drawing, note)) if note.contains("not shown") => (drawing, Some(note)),
            _ => (text.as_str(), None),
        };
        let reading = Picture::of(drawing).read();
        prop_assert!(reading.states.contains(&named), "\n{}", text);
        let left_out = automaton.states - reading.states.len();
        let counted = note.and_then(|note| note.split(' ').next()?.parse().ok());
        prop_assert_eq!(counted.unwrap_or(0), left_out, "\n{}", text);

        // A neighbourhood has just the edges of the named state.
        let mut expected = automaton.among(&reading.states);
        if note.is_some() {
            expected.moves.retain(|&(from, _, to)| from == named || to == named);
        }
        prop_assert_eq!(reading, expected, "\n{}", text);
    }

    #[test]
    fn states_keep_their_places_while_more_are_made(automaton in automata(), made in 1..12_usize) {
        let made = made.min(automaton.states);
        let finished = automaton.drawn(Room::UNLIMITED, &[]);
        let so_far = Automaton { made, ..automaton.clone() }.drawn(Room::UNLIMITED, &[]);
        prop_assert_eq!(Room::taken_by(&so_far), Room::taken_by(&finished));

        let picture = Picture::of(&shown(&so_far));
        prop_assert_eq!(picture.read(), automaton.among(&(0..made).collect()));
        let in_the_end = Picture::of(&shown(&finished)).states;
        prop_assert!(picture.states.iter().all(|state| in_the_end.contains(state)));
    }
}

#[test]
fn a_chain_stays_on_one_row_and_tightens_before_it_loses_a_state() {
    let chain = Automaton::chain(3);
    assert_eq!(
        shown(&chain.drawn(room(27, 1), &[])),
        "─▶( 0 )─a─▶(( 1 ))─a─▶( 2 )"
    );
    assert_eq!(
        shown(&chain.drawn(room(26, 1), &[])),
        "─▶(0)─a─▶((1))─a─▶(2)"
    );
}

#[test]
fn a_dfa_of_three_states_fits_a_small_pane() {
    let on_a = [(0, 'a', 1), (1, 'a', 1), (2, 'a', 1)];
    let on_b = [(0, 'b', 0), (1, 'b', 2), (2, 'b', 0)];
    let lines = Automaton::new(3, [on_a, on_b].concat()).drawn(Room::UNLIMITED, &[]);
    assert!(
        room(38, 8).holds(Room::taken_by(&lines)),
        "{}",
        shown(&lines)
    );
}

#[test]
fn boxes_give_up_their_closures_and_then_their_items() {
    let automaton = Automaton {
        has_items: true,
        ..Automaton::chain(6)
    };
    let kernels_and_closures = |width| {
        let text = shown(&automaton.drawn(room(width, 20), &[Link::new(0_usize)]));
        assert_eq!(Picture::of(&text).states.len(), 6);
        [
            text.matches("KERNEL").count(),
            text.matches("CLOSURE").count(),
        ]
    };
    assert_eq!(kernels_and_closures(200), [6, 12]);
    assert_eq!(kernels_and_closures(100), [6, 0]);
    assert_eq!(kernels_and_closures(78), [1, 1]);
}

#[test]
fn a_large_automaton_shows_a_named_edge_at_its_focus_with_links_and_inks() {
    let named = [Link::new((3225_usize, 'a', 3226_usize))];
    let lines = Automaton::chain(6450).drawn(room(80, 10), &named);
    assert_eq!(
        shown(&lines),
        "( 3224 )─a─▶( 3225 )─a─▶(( 3226 ))─a─▶( 3227 )\n6446 states are not shown."
    );
    assert!(lines[0].links().any(|link| *link == named[0]));
    let name = lines[0]
        .0
        .iter()
        .find(|span| span.link == Some(Link::new(3225_usize)));
    assert_eq!(name.unwrap().strokes(), [("3225", Some(Ink::State))]);
}
