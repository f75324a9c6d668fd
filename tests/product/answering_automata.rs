//! A finite automaton, entered in its table through a real terminal.

use crate::pty::Session;
use tempfile::TempDir;

const CHECK: &str = "\x12";
const UP: &str = "\x1b[A";

fn opening(home: &TempDir, exercise: &str) -> Session {
    let mut session = Session::start(home.path(), &[exercise], (80, 24));
    session.sees("Try a word:");
    session
}

#[test]
fn a_minimal_dfa_is_entered_and_earns_full_marks() {
    let home = TempDir::new().unwrap();
    let keys = ">p\tp\tq\t*q";
    let mut session = opening(&home, "E1");
    session.send(keys).sees("q has no move on b.");
    session.send(CHECK).sees("*q✓").sees("4 of ");
}

#[test]
fn a_wrong_move_is_run_marked_and_mended() {
    let home = TempDir::new().unwrap();
    let mut session = opening(&home, "E1");
    session.send(">p\tp\tq\t*q\tq").sees("*q  q   q");
    session.send("?bb").sees("Accepted: it ends in q.");
    session.send(UP).send(CHECK).sees("*q✗");
    session.send("-").sees("q has no move on b.");
    session.send(CHECK).sees("*q✓");
}
