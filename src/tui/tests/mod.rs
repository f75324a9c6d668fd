//! Snapshots of each screen at 80×24 and 140×40, and keys pressed at random.

mod annotating;
mod filling;
mod following;
mod papers;
mod picking;
mod student;
mod today;

pub(super) use student::{Student, text_of};

use crate::figure::Glyphs;
use crate::theory::testing::seeded;
use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use proptest::prelude::*;

const POINTERS: &str = "S -> L = R | R\nL -> * R | id\nR -> L";

#[test]
fn the_lists() {
    let student = Student::at_home()
        .snapshot("home")
        .keys("?")
        .snapshot("help")
        .keys("⎋/pila")
        .snapshot("search");
    student.keys("⎋↓↓↓↓↓↓↓↓\n").snapshot("topic");
    Student::at_home()
        .keys("⇥\n")
        .snapshot("notation")
        .keys("⎋↑\n")
        .snapshot("glossary");
}

#[test]
fn the_workbench_on_a_grammar() {
    Student::at_home().keys("e").snapshot("workbench_empty");
    Student::at_workbench(POINTERS)
        .keys("\n-> x")
        .snapshot("workbench_fault");
    let student = Student::at_workbench(POINTERS).snapshot("workbench_editing");
    let student = student
        .keys("\t→→→→")
        .snapshot("workbench_stepping")
        .keys("Gm")
        .snapshot("workbench_methods");
    let student = student.keys("⎋wid=id\n→→→").snapshot("workbench_parse");
    student.keys("G\t\t").snapshot("workbench_conflicts");
    Student::at_workbench(POINTERS)
        .keys("\t\t\n")
        .snapshot("workbench_why")
        .keys("\n→→→→\n")
        .snapshot("workbench_why_followed");
}

#[test]
fn the_pictures() {
    Student::at_workbench("a b\n->s s 1\n*1 2 3\n*2 2 3\n3 3 3")
        .keys("\tmrun\nab\nd→→")
        .snapshot("diagram_of_a_run");
    Student::at_workbench("a b\n->s {s,q} q\n*q - {s,q}")
        .keys("\tdz")
        .snapshot("diagram_of_subsets");
    Student::at_workbench("S -> a S b | eps")
        .keys("\tdz")
        .snapshot("diagram_of_items");
    Student::at_workbench("e(fe)*")
        .keys("\td")
        .snapshot("thompson");
    Student::at_workbench("E -> E - E | 8 | 4 | 2")
        .keys("\tmambiguity\n")
        .snapshot("two_trees");
    Student::at_workbench("S -> A B | A C\nC -> S B\nA -> a\nB -> b")
        .keys("\tmcyk\naabb\n")
        .snapshot("cyk");
}

#[test]
fn an_exercise() {
    let student = Student::opening(Some("L4"), Glyphs::Unicode).snapshot("exercise");
    let student = student.keys("3→=$5$3$4$^r").snapshot("exercise_marked");
    let student = student
        .keys("^t^t^t")
        .snapshot("exercise_hints")
        .keys("^b")
        .snapshot("exercise_solution");
    student
        .keys("⎋⎋")
        .reading("went wrong today")
        .reading("Past attempts");
    Student::opening(Some("brackets-lr0"), Glyphs::Unicode)
        .keys("⇟→s2→→s3")
        .snapshot("exercise_grid");
}

#[test]
fn a_grid_cell_is_replaced_by_typing_and_named_in_a_fault() {
    let student = Student::opening(Some("brackets-lr0"), Glyphs::Unicode)
        .keys("⇟s9→←s2")
        .reading(" s2 ");
    student
        .keys("\n?^r")
        .reading("Look at row 1 under (. This cannot be read, so it is not marked: `?`");
}

#[test]
fn enter_checks_a_short_answer() {
    Student::at_home().keys("\nyes\n").reading("✓ Right");
}

#[test]
fn a_method_that_cannot_run_does_not_show_the_last_ones_result() {
    let student = Student::at_workbench("S -> a")
        .keys("⎋")
        .reading("LR(0) automaton")
        .keys("mcyk\n")
        .reading("Its symbols are a");
    assert!(!student.keys("⎋").sees(140, 40).contains("LR(0) automaton"));
}

#[test]
fn trying_it_yourself() {
    let student = Student::at_workbench("S -> a S b | eps")
        .keys("\tt")
        .snapshot("try_it");
    student.keys("S -> a . S b\n").reading("✗");
}

#[test]
fn a_result_feeds_the_next_method() {
    let student = Student::at_workbench("a b\n->s s 1\n*1 2 3\n*2 2 3\n3 3 3")
        .keys("\trarden\n")
        .reading("a*ba*");
    student
        .keys("rthompson\nrpositions\nrequivalent\n")
        .reading("are equivalent")
        .keys("mto-grammar\n")
        .reading("→ a");
}

#[test]
fn altgr_types_and_a_release_does_not() {
    let mut student = Student::at_workbench("S -> ");
    let altgr = KeyEvent::new(
        KeyCode::Char('['),
        KeyModifiers::CONTROL | KeyModifiers::ALT,
    );
    student.app.update(Event::Key(altgr));
    student.app.update(Event::Key(KeyEvent {
        kind: crossterm::event::KeyEventKind::Release,
        ..altgr
    }));
    student
        .reading("S -> [ ")
        .keys("x^z^z^z^z")
        .reading("Type or paste");
}

#[test]
fn a_tiny_window_gets_a_message() {
    assert!(Student::at_home().sees(30, 8).contains("too small"));
}

/// No key here writes a file.
const MOVES: &[&str] = &[
    "\t",
    "\t",
    "\n",
    "\n",
    "→",
    "→",
    "→→→→→",
    "←",
    "↑",
    "↓",
    "↓↓↓",
    "⇤",
    "⇥",
    "d",
    "z",
    "t",
    "^t",
    "^r",
    "^p",
    "^g",
    "^z",
    "^o",
    "⇟",
    "1",
    "2",
    "u",
    ">",
    "r",
    "e",
    "o↓\n",
    "m↓\n",
    "m↑↑\n",
    "m↓↓↓\n",
    "wab\n",
    "⎋",
    "a",
];

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_keys_break_the_screen_and_ascii_stays_ascii(
        start in prop::sample::select(&["S -> aSb | SS | eps", "(a|b)*ab", "a b\n->s {s,q} q\n*q - {s,q}", "E1", "T1", "L4"][..]),
        moves in prop::collection::vec((prop::sample::select(MOVES), 0..200_u16, 0..50_u16), 30),
        (width, height) in (48..200_u16, 14..50_u16),
    ) {
        let mut student = match start.len() {
            2 => Student::opening(Some(start), Glyphs::Ascii),
            _ => Student::opening(None, Glyphs::Ascii).keys("e").pasting(start).keys("\t"),
        };
        for (keys, column, row) in moves {
            student = student.keys(keys);
            let screen = student.sees(width, height);
            prop_assert!(screen.is_ascii(), "{}", screen);
            let kind = if row % 2 == 0 { MouseEventKind::ScrollDown } else { MouseEventKind::Down(MouseButton::Left) };
            if column % 5 == 0 {
                student.app.update(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
            }
        }
    }
}
