//! The boards of the three parsers, as a student sees them.

use crate::figure::drawing::draw;
use crate::figure::export::PictureFormat;
use crate::figure::{Easel, Figure, Glyphs, Room};
use crate::lesson::{Chapter, Convention, Lesson, Method, Request};
use crate::notation;
use crate::wording::{Line, Link};

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const PREDICTIVE: &str =
    "E -> T E'\nE' -> + T E' | eps\nT -> F T'\nT' -> * F T' | eps\nF -> ( E ) | id";
const NESTED: &str = "S -> a S b | eps";

const ROOMY: Room = Room {
    width: 60,
    height: 16,
};
const SMALL: Room = Room {
    width: 48,
    height: 8,
};
const SMALLEST: Room = Room {
    width: 36,
    height: 6,
};

fn lesson(method: &str, grammar: &str, word: &str, conventions: &[Convention]) -> Lesson {
    let mut request = Request::of(notation::read(grammar).unwrap().document);
    request.word = Some(word.split_whitespace().map(str::to_owned).collect());
    request.conventions = conventions.iter().copied().collect();
    Method::named(method).unwrap().teach(&request).unwrap()
}

fn parse_in(lesson: &Lesson) -> &dyn Chapter {
    let mut chapters = lesson.chapters.iter();
    let has_board = |chapter: &dyn Chapter| {
        let panels = chapter.panels(0);
        panels
            .iter()
            .any(|panel| matches!(panel.figure, Figure::Board(_)))
    };
    chapters
        .find(|chapter| has_board(chapter.as_ref()))
        .unwrap()
        .as_ref()
}

fn board_after(chapter: &dyn Chapter, step: usize, room: Room, glyphs: Glyphs) -> Vec<Line> {
    let named: Vec<Link> = chapter.step(step).sentence.links().cloned().collect();
    let easel = Easel {
        glyphs,
        room,
        named: &named,
    };
    draw(&chapter.panels(step + 1)[0].figure, easel).unwrap()
}

fn pictures(lesson: &Lesson, steps: &[usize], rooms: &[Room]) -> String {
    let chapter = parse_in(lesson);
    let mut text = String::new();
    for &step in steps {
        text += &format!("{}\n", chapter.step(step).sentence);
        for &room in rooms {
            text += &format!("at {}x{}:\n", room.width, room.height);
            for line in board_after(chapter, step, room, Glyphs::Unicode) {
                text += &format!("  {line}\n");
            }
        }
        text += "\n";
    }
    text
}

#[test]
fn board_of_a_shift_reduce_parse() {
    let lesson = lesson("slr", EXPRESSIONS, "id + id * id", &[]);
    insta::assert_snapshot!(pictures(&lesson, &[17, 21], &[ROOMY, SMALL, SMALLEST]));
}

#[test]
fn board_with_every_convention_and_an_empty_handle() {
    let lesson = lesson("slr", NESTED, "a a b b b", &Convention::ALL);
    insta::assert_snapshot!(pictures(&lesson, &[2, 5, 10], &[ROOMY, SMALLEST]));
}

#[test]
fn board_of_a_predictive_parse() {
    let lesson = lesson("ll1", PREDICTIVE, "id + id * id", &[]);
    insta::assert_snapshot!(pictures(&lesson, &[5, 16], &[ROOMY, SMALL, SMALLEST]));
}

#[test]
fn board_of_a_search() {
    let lesson = lesson(
        "top-down",
        "S -> a B C\nB -> a B | b\nC -> a",
        "a a b a",
        &[],
    );
    insta::assert_snapshot!(pictures(&lesson, &[3, 4], &[ROOMY, SMALLEST]));
}

#[test]
fn board_of_a_very_long_word_holds_only_what_is_near_the_head() {
    let word = "id + ".repeat(10_000) + "id";
    let nested = "a ".repeat(10_000) + &"b ".repeat(10_000);
    let mut text = String::new();
    for lesson in [
        lesson("slr", EXPRESSIONS, &word, &[]),
        lesson("slr", NESTED, &nested, &[]),
        lesson("ll1", PREDICTIVE, &word, &[]),
        lesson("top-down", NESTED, &nested, &[]),
    ] {
        let chapter = parse_in(&lesson);
        let last = chapter.len() - 1;
        for step in [0, last / 2, last * 3 / 4, last] {
            let Figure::Board(board) = &chapter.panels(step + 1)[0].figure else {
                panic!("the first panel is no board");
            };
            assert!(board.trees.nodes.len() + board.tape.len() < 1000);
            let lines = board_after(chapter, step, SMALLEST, Glyphs::Ascii);
            assert!(SMALLEST.holds(Room::taken_by(&lines)));
        }
        for line in board_after(chapter, last * 3 / 4, SMALL, Glyphs::Unicode) {
            text += &format!("{line}\n");
        }
        text += "\n";
    }
    insta::assert_snapshot!(text);
}

#[test]
fn board_spells_the_word_at_every_step() {
    for (method, grammar) in [
        ("slr", EXPRESSIONS),
        ("slr", PREDICTIVE),
        ("ll1", PREDICTIVE),
        ("top-down", PREDICTIVE),
    ] {
        for word in ["( id + id ) * id", "id + * id", ""] {
            let lesson = lesson(method, grammar, word, &[]);
            let chapter = parse_in(&lesson);
            for done in 0..=chapter.len() + 1 {
                let Figure::Board(board) = &chapter.panels(done)[0].figure else {
                    panic!("the first panel is no board");
                };
                let tape = Line::joined(board.tape.clone(), " ").to_string();
                let symbols: Vec<_> = tape.trim_end_matches('$').split_whitespace().collect();
                assert_eq!(symbols.join(" "), word);

                // What is read is what the leaves over it say.
                let leaves = board.trees.leaf_labels();
                for (column, read) in board.tape.iter().enumerate().take(board.head) {
                    let leaf = leaves[column].to_string().replace('ε', "");
                    assert_eq!(leaf, read.to_string());
                }
            }
        }
    }
}

#[test]
fn board_keeps_every_named_fact_in_a_small_room() {
    let long = "( id + ( id * id + id ) ) * id + id * ( id )";
    let dangling = "S -> if c then S | if c then S else S | other";
    for (method, grammar, word) in [
        ("slr", EXPRESSIONS, long),
        ("slr", PREDICTIVE, long),
        ("lalr", dangling, "if c then if c then other else other"),
        ("ll1", PREDICTIVE, long),
        ("ll1", PREDICTIVE, "( id id"),
        ("top-down", NESTED, "a a b"),
    ] {
        let lesson = lesson(method, grammar, word, &[]);
        let chapter = parse_in(&lesson);
        for step in 0..chapter.len() {
            let facts_in = |room| {
                let lines = board_after(chapter, step, room, Glyphs::Unicode);
                assert!(room.holds(Room::taken_by(&lines)));
                lines
                    .iter()
                    .flat_map(Line::links)
                    .cloned()
                    .collect::<Vec<_>>()
            };
            let held = facts_in(Room::UNLIMITED);
            let sentence = chapter.step(step).sentence;
            for room in [SMALL, SMALLEST] {
                let shown = facts_in(room);
                for fact in sentence.links().filter(|fact| held.contains(fact)) {
                    assert!(shown.contains(fact), "{method}: {sentence} {fact:?}");
                }
            }
        }
    }
}

#[test]
fn the_picture_of_a_parse_on_a_board_is_its_tree() {
    for method in ["slr", "ll1"] {
        let lesson = lesson(method, NESTED, "a b", &[]);
        let picture = lesson.picture(None, PictureFormat::Dot).unwrap();
        assert!(picture.contains('ε') && !picture.contains('•'), "{picture}");
    }
}
