//! LR automata entered state by state, through a real pseudo-terminal.

use crate::pty::Session;
use crate::{dotto, json};
use tempfile::TempDir;

const CHECK: &str = "\x12";
const LEFT: &str = "\x1b[D";
const RIGHT: &str = "\x1b[C";
const DELETE: &str = "\x1b[3~";

/// The keys for each state. Tab goes on to the next.
const BRACKETS: [&str; 5] = ["012mSa\rm(b\rmxc\r", "", "12mSa\rm(b2\rmxc3\r", "", "m)a\r"];
const EXPRESSIONS: [&str; 10] = [
    "0123456mEab\rmTcd\rmFe\rm(f\rmidg\r",
    "m+b\r",
    "m*b\r",
    "",
    "123456mEab\rmTcd2\rmFe3\rm(f4\rmidg5\r",
    "",
    "3456mTab\rmFc3\rm(d4\rmide5\r",
    "56mFa\rm(b4\rmidc5\r",
    "m)a\rm+b6\r",
    "m*b7\r",
];

/// An exercise of one part, which asks for this automaton.
fn open(home: &TempDir, grammar: &str, method: &str) -> Session {
    let path = home.path().join("exercise.toml");
    let exercise = format!(
        "format = 1\ntitle = 'States'\ngrammar = '''\n{grammar}'''\n\n\
         [[question]]\nid = 'a'\nask = 'lr-automaton'\nmethod = '{method}'\n"
    );
    std::fs::write(&path, exercise).unwrap();
    let mut session = Session::start(home.path(), &[path.to_str().unwrap()], (80, 24));
    session.sees("production's number");
    session
}

fn earns_full_marks(home: &TempDir, mut session: Session) {
    session.send(CHECK).sees("Right");
    session
        .send("\x03")
        .until(|screen| !screen.alternate_screen());
    assert!(session.child.wait().unwrap().success());
    let saved = json(dotto(&["work", "export"]).env("DOTTO_HOME", home.path()));
    let last = saved["attempts"].as_array().unwrap().last().unwrap();
    assert_eq!(last["score"], 1.0, "{last}");
}

fn enter(grammar: &str, method: &str, states: &[&str], budget: usize) {
    let keys = states.join("\t");
    assert!(keys.len() <= budget, "{} keys", keys.len());
    let home = TempDir::new().unwrap();
    let mut session = open(&home, grammar, method);
    session.send(&keys);
    earns_full_marks(&home, session);
}

#[test]
fn the_automaton_of_brackets_takes_at_most_80_keys() {
    enter("S -> ( S ) | x", "lr0", &BRACKETS, 80);
}

#[test]
fn the_automaton_of_expressions_takes_at_most_300_keys() {
    let grammar = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
    enter(grammar, "lr0", &EXPRESSIONS, 300);
}

#[test]
fn lookaheads_are_typed_copied_and_carried_in_lr1() {
    let states = [
        "0$1\"\"2\"amSa\rmab\r",
        "",
        "1b2bmSa\rmab\r",
        "mba\r",
        "1b2bmSa\rmab4\r",
        "",
        "mba\r",
    ];
    enter("S -> a S b | eps", "lr1", &states, 80);
}

#[test]
fn lookaheads_are_merged_on_request_in_lalr() {
    let states = ["0$1$2$mSa\rmab\r", "", "1b2bmab2+mSa\r", "mba\r"];
    enter("S -> a S b | eps", "lalr", &states, 80);
}

#[test]
fn a_wrong_move_and_a_wrong_item_are_marked_and_mended() {
    let home = TempDir::new().unwrap();
    let mut session = open(&home, "S -> ( S ) | x", "lr0");
    session.send(&BRACKETS.join("\t").replace("mxc3", "mxc1"));

    // From the last move back to state 2, and down to its move on x.
    session.send(&LEFT.repeat(3)).send(&"\x1b[B".repeat(6));
    session.send(CHECK).sees("✗ x 1");
    session.send("\r").sees("to old 1").send("3\r").sees("x 3");

    session.send("2").send(RIGHT).send(CHECK).sees("✗ S → x •");
    session.send(DELETE);
    earns_full_marks(&home, session);
}
