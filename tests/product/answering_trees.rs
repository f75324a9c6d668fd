//! Derivations, trees and handles, picked through a real pseudo-terminal.

use crate::pty::Session;
use crate::{dotto, json};
use tempfile::TempDir;

const RIGHT: &str = "\x1b[C";
const HOME: &str = "\x1b[H";
const NEXT_PART: &str = "\x1b[6~";
const BACKSPACE: &str = "\x7f";
const CHECK: &str = "\x12";

fn open(home: &TempDir, exercise: &str) -> Session {
    let mut session = Session::start(home.path(), &[exercise], (80, 24));
    session.sees("Given");
    session
}

/// Leaves, and asserts that the last attempt earned all its points.
fn leave_with_full_marks(home: &TempDir, mut session: Session) {
    session.send(CHECK).sees("Right").send("\x03");
    session.until(|screen| !screen.alternate_screen());
    assert!(session.child.wait().unwrap().success());
    let saved = json(dotto(&["work", "export"]).env("DOTTO_HOME", home.path()));
    let last = saved["attempts"].as_array().unwrap().last().unwrap();
    assert_eq!(last["score"].as_f64(), Some(1.0), "{last}");
}

#[test]
fn a_leftmost_derivation_of_n_steps_takes_at_most_2n_plus_2_keys() {
    // Production k is S → tk S, and production 99 is S → end.
    let mut rules: Vec<String> = (1..99).map(|k| format!("S -> t{k} S")).collect();
    rules.push("S -> end".to_owned());
    let home = TempDir::new().unwrap();
    let file = home.path().join("many.toml");
    let exercise = format!(
        "format = 1\ntitle = \"Many\"\ngrammar = {:?}\n[[question]]\nid = \"a\"\nask = \"derivation\"\n\
         order = \"leftmost\"\nword = \"t1 t12 t9 t98 t10 end\"",
        rules.join("\n")
    );
    std::fs::write(&file, exercise).unwrap();

    let steps = ["1\r", "12", "9\r", "98", "10", "99"];
    let keys = steps.concat();
    assert!(keys.len() <= 2 * steps.len() + 2);
    let mut session = open(&home, file.to_str().unwrap());
    session.send(&keys).sees("6 ⇒");
    leave_with_full_marks(&home, session);
}

#[test]
fn a_production_of_another_nonterminal_is_marked_and_mended() {
    let home = TempDir::new().unwrap();
    let mut session = open(&home, "G2");
    session.send("14").sees("2 ⇒ b B");
    session.send(CHECK).sees("✗ 2 ⇒ b B").sees("✓ 1 ⇒ A B");
    session.send(BACKSPACE).send("234").sees("4 ⇒ a a b");
    leave_with_full_marks(&home, session);
}

#[test]
fn the_same_tree_twice_is_marked_and_mended() {
    let home = TempDir::new().unwrap();
    let mut session = open(&home, "counting-trees");
    session.send("11222\t11222").sees("Tree 2  a a a");
    session.send(CHECK).sees("A tree is missing");
    session.send(&BACKSPACE.repeat(4)).sees("Tree 2  S S");
    session.send("2122").sees("Tree 2  a a a");
    leave_with_full_marks(&home, session);
}

#[test]
fn a_wrong_handle_is_marked_and_mended() {
    let home = TempDir::new().unwrap();
    let mut session = open(&home, "first-handles");
    session.send(NEXT_PART).sees("Space widens");
    session.send(RIGHT).send("3").sees("a A b c d e");
    session.send(RIGHT).send("3").sees("a A A c d e");
    session.send(CHECK).sees("✗ 2  a A b c d e");
    session.send(BACKSPACE).send(HOME).send(RIGHT).send("++2");
    session
        .sees("a A d e")
        .send(RIGHT)
        .send("4")
        .sees("a A B e");
    session.send(HOME).send("+++1").sees("S → a A B e  a A B e");
    leave_with_full_marks(&home, session);
}
