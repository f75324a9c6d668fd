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
    session.send(CHECK).sees("*q✓");
}

#[test]
fn a_wrong_move_is_run_marked_and_mended() {
    let home = TempDir::new().unwrap();
    let mut session = opening(&home, "E1");
    session.send(">p\tp\tq\t*q\tq").sees("a,b");
    session.send("?bb").sees("Accepted: it ends in q.");
    session.send(UP).send(CHECK).sees("*q✗");
    session.send("-").sees("q has no move on b.");
    session.send(CHECK).sees("*q✓");
}

#[test]
fn thompsons_automaton_and_the_sets_of_positions_earn_full_marks() {
    const NEXT_PART: &str = "\x1b[6~";
    let home = TempDir::new().unwrap();
    let mut session = opening(&home, "E1");
    session.send(NEXT_PART).send(NEXT_PART).sees("Thompson's");

    // The expression is a*ba*, and the columns are a, b and ε.
    session.send(">0\t\t\t1,3\r2\r\t\t1,3\r\t\t4\r\t5\r\t\t6\r\t\t7,9\r8\r\t\t7,9\r*");
    session.sees("*9").send(CHECK).sees("*9✓");

    session.send(NEXT_PART).sees("from positions");
    session
        .send(">1 2\t1 2\t3 #\t*3 #")
        .sees("{3,#} has no move on b.");
    session.send(CHECK).sees("*{3,#}✓");
}
