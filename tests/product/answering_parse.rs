//! Driving a parse, through a real pseudo-terminal.

use crate::pty::Session;
use tempfile::TempDir;

const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const NEXT_PART: &str = "\x1b[6~";
const BACKSPACE: &str = "\x7f";
const CHECK: &str = "\x12";

fn brackets(home: &TempDir, size: (u16, u16)) -> Session {
    let mut session = Session::start(home.path(), &["brackets-lr0"], size);
    session
        .sees("Brackets")
        .send(NEXT_PART)
        .send(NEXT_PART)
        .sees("Type an action");
    session
}

#[test]
fn an_lr_parse_earns_full_marks_within_forty_keys() {
    let keys = "s2\rs2\rs3\rr2\r4\rs5\rr1\r4\rs5\rr1\r1\racc\r";
    assert!(keys.len() <= 40);
    for size in [(80, 24), (140, 40)] {
        let home = TempDir::new().unwrap();
        brackets(&home, size)
            .send(keys)
            .sees("You have ended")
            .send(CHECK)
            .sees("Right");
    }
}

#[test]
fn a_wrong_goto_is_marked_on_its_line_and_mended_there() {
    let home = TempDir::new().unwrap();
    let mut session = brackets(&home, (140, 40));
    session
        .send("s2\rs2\rs3\rr2\r4\rs5\rr1\r4\rs5\rr1\r4\racc\r")
        .sees("You have ended")
        .send(CHECK)
        .sees("✗  8");
    session
        .send(UP)
        .send(LEFT)
        .sees("uncovers state 0")
        .send("1\r")
        .sees("0 S 1")
        .send(CHECK)
        .sees("Right");
}

#[test]
fn a_wrong_prediction_is_marked_and_taken_back() {
    let home = TempDir::new().unwrap();
    let mut session = Session::start(home.path(), &["first-ll1"], (80, 24));
    session
        .sees("A first LL(1) table")
        .send(NEXT_PART)
        .sees("Type a production")
        .send("1\rm\r1\rerror\r")
        .sees("You have ended")
        .send(CHECK)
        .sees("✗  3");
    session
        .send(BACKSPACE)
        .send(BACKSPACE)
        .sees("Type a production")
        .send("2\rm\r3\rm\rerror\r")
        .sees("You have ended")
        .send(CHECK)
        .sees("Right");
}
