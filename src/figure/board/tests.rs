//! Any board, in any room that a screen gives it.

use super::*;
use crate::figure::{Easel, Glyphs, Room};
use crate::theory::testing::seeded;
use crate::wording::{Link, Span};
use proptest::collection::vec;
use proptest::prelude::*;

const NAMES: [&str; 6] = ["a", "id", "語", "ε", "Expr", "a_very_long_name_indeed"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Part {
    Node(usize),
    Tape(usize),
    Stack(usize),
}

fn label(name: usize, part: Part) -> Line {
    Span::fact(NAMES[name % NAMES.len()], part).into()
}

prop_compose! {
    /// Its parts need not agree, as in a parse that has gone wrong.
    fn boards()(
        nodes in vec((0..6_usize, 0..5_usize), 0..40),
        tape in vec(0..6_usize, 1..30),
        cells in vec(0..6_usize, 1..20),
        head in 0..30_usize,
        handle in 0..6_usize,
        least_levels in 0..5_usize,
        grows_down: bool,
        has_two_stacks: bool,
    ) -> Board {
        let mut board = Board { head: head % tape.len(), least_levels, ..Board::default() };
        for (index, (name, back)) in nodes.into_iter().enumerate() {
            let parent = if back == 0 { None } else { index.checked_sub(back) };
            board.trees.add(label(name, Part::Node(index)), parent);
        }
        for (index, name) in tape.into_iter().enumerate() {
            board.tape.push(label(name, Part::Tape(index)));
        }
        for (index, name) in cells.into_iter().enumerate() {
            let symbol = label(name, Part::Stack(index));
            board.stack.cells.push(StackCell { symbol, state: index.to_string().into() });
        }
        board.stack.handle = handle;
        board.remark = "the handle of A → a_very_long_name_indeed 語".into();
        if grows_down {
            board.growth = Growth::Downwards;
        }
        if has_two_stacks {
            board.stack.states = StatesStand::Apart;
        }
        board
    }
}

#[derive(Debug)]
struct Place {
    row: usize,
    columns: std::ops::Range<usize>,
}

fn find(lines: &[Line], is_wanted: impl Fn(&Span) -> bool) -> Option<Place> {
    for (row, line) in lines.iter().enumerate() {
        let mut column = 0;
        for span in &line.0 {
            let columns = column..column + span.width();
            if is_wanted(span) && !columns.is_empty() {
                return Some(Place { row, columns });
            }
            column = columns.end;
        }
    }
    None
}

fn place_of(lines: &[Line], part: Part) -> Option<Place> {
    find(lines, |span| span.link == Some(Link::new(part)))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_board_fits_its_room_and_keeps_what_matters(
        board in boards(),
        width in 36..70_usize,
        height in 6..14_usize,
        is_ascii: bool,
        pick in 0..40_usize,
    ) {
        let glyphs = if is_ascii { Glyphs::Ascii } else { Glyphs::Unicode };
        let mut parts = vec![Part::Stack(pick % board.stack.cells.len())];
        if pick < board.trees.nodes.len() {
            parts = vec![Part::Node(pick)];
        }
        let named: Vec<Link> = parts.iter().copied().map(Link::new).collect();
        let room = Room { width, height };
        let lines = draw(&board, Easel { glyphs, room, named: &named });
        let picture = Line::joined(lines.clone(), "\n").to_string();

        prop_assert!(room.holds(Room::taken_by(&lines)), "\n{picture}");
        prop_assert!(!is_ascii || picture.is_ascii(), "\n{picture}");
        prop_assert!(picture.contains("next"), "\n{picture}");
        prop_assert_eq!(picture.contains(['═', '=']), board.stack.handle > 0);
        parts.push(Part::Stack(0));
        for part in parts {
            prop_assert!(place_of(&lines, part).is_some(), "{part:?}\n{picture}");
        }
    }

    #[test]
    fn leaves_stand_on_one_line_over_their_cells(mut board in boards(), is_ascii: bool) {
        board.growth = Growth::Downwards;
        let glyphs = if is_ascii { Glyphs::Ascii } else { Glyphs::Unicode };
        let lines = draw(&board, Easel { glyphs, room: Room::UNLIMITED, named: &[] });
        let middle = |place: &Place| place.columns.start + (place.columns.len() - 1) / 2;

        let arrow = find(&lines, |span| span.text == glyphs.text("▲")).unwrap();
        let next = place_of(&lines, Part::Tape(board.head)).unwrap();
        prop_assert_eq!((arrow.row, middle(&arrow)), (next.row + 1, middle(&next)));

        for (column, leaf) in board.trees.leaves().into_iter().enumerate() {
            let leaf = place_of(&lines, Part::Node(leaf)).unwrap();
            prop_assert_eq!(leaf.row + 1, next.row);
            if let Some(cell) = place_of(&lines, Part::Tape(column)) {
                prop_assert_eq!(middle(&leaf), middle(&cell));
            }
        }
        for (index, node) in board.trees.nodes.iter().enumerate() {
            let parent = place_of(&lines, Part::Node(index)).unwrap();
            for &child in &node.children {
                prop_assert!(parent.row < place_of(&lines, Part::Node(child)).unwrap().row);
            }
        }
    }
}
