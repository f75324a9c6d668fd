//! Tables, lists, sets and partitions, through a real pseudo-terminal. Each has a mistake made, marked and mended.

use crate::pty::Session;
use tempfile::TempDir;

const CHECK: &str = "\x12";
const NEXT_PART: &str = "\x1b[6~";
const UP: &str = "\x1b[A";
const BACKSPACE: &str = "\x7f";
const RIGHT_ANSWER: &str = "✓ Right";

fn doing(home: &TempDir, exercise: &str, title: &str) -> Session {
    let mut session = Session::start(home.path(), &[exercise], (80, 24));
    session.sees(title);
    session
}

#[test]
fn an_lr_table_is_filled_cell_by_cell() {
    let home = TempDir::new().unwrap();
    let mut session = doing(&home, "brackets-lr0", "Brackets");
    session.send(NEXT_PART).sees("Type s4");
    session.send("s2\t\ts3\t\t1\r\t\t\tacc\rs2\t\ts3\t\t4\rr2\"\"\"\r\ts5\rr1\"\"\tr2");
    session.send(CHECK).sees("✗ Not yet").sees("r2✗");
    session.send("r1").send(CHECK).sees(RIGHT_ANSWER);
}

#[test]
fn sets_are_typed_without_braces() {
    let home = TempDir::new().unwrap();
    let mut session = doing(&home, "vanishing", "Choose from");
    session.send(NEXT_PART).sees("FIRST(B)");
    session
        .send("abc\raeps\rb$")
        .send(CHECK)
        .sees("✗ FIRST(B) = {b, $}");
    session
        .send(BACKSPACE)
        .send("eps")
        .send(CHECK)
        .sees(RIGHT_ANSWER);
}

#[test]
fn a_partition_is_split_round_by_round() {
    let home = TempDir::new().unwrap();
    let mut session = doing(&home, "two-rounds", "{A, B, C, D, E}");
    session.send("E\r\rD\r\rA\r").send(CHECK).sees("✗ 3");
    session.send("AC\r").send(CHECK).sees(RIGHT_ANSWER);
}

#[test]
fn a_choice_is_typed_or_picked() {
    let home = TempDir::new().unwrap();
    let mut session = doing(&home, "first-run", "( ) yes");
    session.send("no\r").sees("✗ Not");
    session.send(UP).send("\r").sees(RIGHT_ANSWER);
}

#[test]
fn classes_are_ticked() {
    let home = TempDir::new().unwrap();
    let mut session = doing(&home, "lalr-not-slr", "FOLLOW(S)");
    session.send(&NEXT_PART.repeat(4)).sees("[ ] LALR(1)");
    session.send("la \r").sees("A class is missing");
    session.send("lr(1 \r").sees(RIGHT_ANSWER);
}
