//! What the keys write, and what is in sight.

use super::{LrStates, Marking, Widget};
use crate::figure::{Figure, Glyphs};
use crate::lesson::Conventions;
use crate::theory::testing::grammar;
use crate::tui::paint::{Look, Painter};
use crate::tui::tests::{Student, text_of};
use crate::tutor::blanks::lr_states::{ItemKind, LrBlank, OwnState, own_states_panel};
use crossterm::event::{KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

const BRACKETS: &str = "S -> ( S ) | x";
const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

fn automaton(text: &str, kind: ItemKind) -> LrStates {
    LrStates::new(&LrBlank::automaton(
        &grammar(text),
        Conventions::default(),
        kind,
    ))
}

fn lone(text: &str, kind: ItemKind) -> LrStates {
    LrStates::new(&LrBlank::items(
        &grammar(text),
        Conventions::default(),
        kind,
    ))
}

/// Gives the text afterwards.
fn press(widget: &mut LrStates, keys: &str) -> String {
    for sign in keys.chars() {
        let code = match sign {
            '\n' => KeyCode::Enter,
            '\t' => KeyCode::Tab,
            '←' => KeyCode::Left,
            '→' => KeyCode::Right,
            '↑' => KeyCode::Up,
            '↓' => KeyCode::Down,
            '⌫' => KeyCode::Backspace,
            '⌦' => KeyCode::Delete,
            _ => KeyCode::Char(sign),
        };
        widget.press(code.into());
    }
    widget.text()
}

fn seen(widget: &LrStates, width: u16, height: u16) -> String {
    let area = Rect::new(0, 0, width, height);
    let mut buffer = Buffer::empty(area);
    let look = Look {
        glyphs: Glyphs::Unicode,
        colour: true,
    };
    let mut painter = Painter {
        buffer: &mut buffer,
        look,
        cursor: None,
    };
    widget.draw(area, &mut painter, true, Marking::default());
    text_of(&buffer)
}

#[test]
fn wrongly_picked_items_cross_as_they_were_picked() {
    let text = press(&mut automaton(BRACKETS, ItemKind::Lr0), "12→m)ab\n");
    let first = "state 0\n  S → • ( S )\n  S → x •\n  on ) go to 1\n";
    assert_eq!(text, format!("{first}state 1\n  S → ( • S )\n  S → x •\n"));
}

#[test]
fn an_old_state_changes_only_on_request() {
    let mut widget = automaton(BRACKETS, ItemKind::Lr1);
    assert!(press(&mut widget, "2$2)mxa\nmxb1\n").ends_with("S → x •, {$}\n"));
    assert!(press(&mut widget, "\nb+").ends_with("S → x •, {), $}\n"));
    assert_eq!(widget.state().moves.len(), 2);
}

#[test]
fn a_number_may_have_two_digits() {
    let mut widget = lone(
        "S -> a | b | c | d | e | f | g | h | i | j | k",
        ItemKind::Lr0,
    );
    assert_eq!(
        press(&mut widget, "111 112"),
        "S → • k\nS → • a\nS → • k\nS → • b\n"
    );
    assert_eq!(press(&mut widget, "⌫⌫⌫⌫12"), "S → • a\nS → • b\n");
}

#[test]
fn terminals_may_open_one_another_and_look_like_commands() {
    let text = "S -> i S | if S | 1 S | m";
    assert_eq!(
        press(&mut lone(text, ItemKind::Lr1), "4i if1mm\n4i\n"),
        "S → • m, {i, if, 1}\nS → • m, {i}\n"
    );
    let moved = press(&mut automaton(text, ItemKind::Lr0), "12mia\nmifb\n");
    assert!(moved.contains("on i go to 1\n  on if go to 2\nstate 1\n  S → i • S\n"));
}

#[test]
fn moves_follow_a_renumbered_state_and_go_with_a_removed_one() {
    let mut widget = automaton(BRACKETS, ItemKind::Lr0);
    assert_eq!(
        press(&mut widget, "2mxa\n→\n0\n"),
        "state 1\n  S → • x\n  on x go to 0\nstate 0\n  S → x •\n"
    );
    assert_eq!(press(&mut widget, "⌦"), "state 1\n  S → • x\n");
    assert_eq!(press(&mut widget, "⌦"), "");
}

#[test]
fn a_text_that_says_more_is_not_taken() {
    let mut widget = automaton(BRACKETS, ItemKind::Lr0);
    assert!(widget.load("I0: S' -> .S\ngoto(I0, S) = I1"));
    let held = widget.text();
    assert_eq!(held, "state 0\n  S' → • S\n  on S go to 1\n");
    for more in ["reduce 2", "// to do", "start: 0", "S -> . x, $", "S -> y"] {
        assert!(!widget.load(&format!("{held}{more}")), "{more}");
        assert_eq!(widget.text(), held);
    }
}

#[test]
fn the_current_state_is_whole_in_a_small_room() {
    let mut widget = automaton(EXPRESSIONS, ItemKind::Lr0);
    press(
        &mut widget,
        "0123456mEab\nmTcd\nmFe\nm(f\nmidg\n\t\t\t\t123456mEab\nmTcd2\n",
    );
    for _ in 0..widget.own.states.len() {
        press(&mut widget, "\t");
        for (width, height) in [(50, 10), (50, 6), (44, 8)] {
            let screen = seen(&widget, width, height);
            let voice = &widget.blank.voice;
            let items = widget.state().items.iter().map(|item| item.line(voice));
            let moves = widget.state().moves.iter().map(|edge| edge.line(voice));
            for line in items.chain(moves) {
                assert!(screen.contains(&line.to_string()), "{line}\n{screen}");
            }
        }
    }
}

#[test]
fn a_click_selects_an_item() {
    let mut widget = lone(BRACKETS, ItemKind::Lr0);
    press(&mut widget, "12");
    seen(&widget, 50, 10);
    widget.mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: 3,
        row: 0,
        modifiers: KeyModifiers::NONE,
    });
    assert_eq!(press(&mut widget, "⌦"), "S → • x\n");
}

#[test]
fn any_keys_leave_a_text_that_is_read_back_on_a_grammar_of_awkward_symbols() {
    let text = "S -> S ',' A | '.' | '{' S '}' | eps\nA -> go | to A | 0 | '|' | '/' | on";
    let keys: Vec<char> = "\n\n\n\t←→→↑↓⌫⌦mmmmn01234567 abc,.{}|/\"+$SA"
        .chars()
        .collect();
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for round in 0..12 {
        let kind = [ItemKind::Lr0, ItemKind::Lr1][round % 2];
        let make = if round < 10 { automaton } else { lone };
        let mut widget = make(text, kind);
        let mut reopened = make(text, kind);
        for _ in 0..150 {
            let key = keys[random.next_u32() as usize % keys.len()];
            let written = press(&mut widget, &key.to_string());
            seen(
                &widget,
                1 + random.next_u32() as u16 % 160,
                random.next_u32() as u16 % 50,
            );
            assert!(reopened.load(&written), "{written}");
            assert_eq!(reopened.own, widget.own, "{written}");
        }
    }
}

#[test]
fn the_panel_finds_a_state_by_the_name_that_the_student_gave() {
    let voice = automaton(BRACKETS, ItemKind::Lr0).blank.voice;
    let answer = "I7: S' -> .S\ngoto(I7, x) = I3\nI3: S -> x.\nreduce 2";
    let panel = own_states_panel(answer, &voice).unwrap();
    assert_eq!((panel.locate)(&OwnState::link("3")), Some(1));
    let Figure::List(list) = panel.figure else {
        panic!("the states are a list");
    };
    let lines: Vec<String> = list.lines().map(String::from).collect();
    assert_eq!(lines, ["7", "S' → • S   x 3", "3", "S → x •"]);
}

#[test]
fn the_screens() {
    Student::opening(Some("brackets-lr0"), Glyphs::Unicode)
        .keys("012mSa\nm(b\nmxc\n\t\t12mSa\nm(b2\nmxc3")
        .snapshot("lr_states_move");
    Student::opening(Some("L1"), Glyphs::Unicode)
        .keys("0$1$2bmSa\nmab\n^r")
        .snapshot("lr_states_marked");
}
