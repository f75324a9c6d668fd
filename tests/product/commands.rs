//! The commands, flags, exit codes and JSON keys that other programs rely on.

use crate::{POINTERS, dotto, json, printed};
use assert_cmd::Command;
use serde_json::{Value, json};
use std::process::Stdio;
use tempfile::TempDir;

fn solved(method: &str, input: &str, flags: &[&str]) -> Value {
    json(
        dotto(&["solve", method, "-", "--format", "json"])
            .args(flags)
            .write_stdin(input),
    )
}

fn refusal(command: &mut Command) -> String {
    String::from_utf8(
        command
            .assert()
            .code(2)
            .stdout("")
            .get_output()
            .stderr
            .clone(),
    )
    .unwrap()
}

#[test]
fn the_lr_methods_give_the_textbooks_results() {
    let slr = solved(
        "slr",
        POINTERS,
        &["--word", "id=id", "--choose", "r5", "--explain"],
    );
    assert_eq!(
        (&slr["states"], &slr["conflicts"], &slr["notes"]),
        (&json!(10), &json!(1), &json!([]))
    );
    assert_eq!(slr["table"][2], json!({"=": ["s6", "r5"], "$": ["r5"]}));
    assert_eq!(
        (&slr["accepted"], &slr["actions"]),
        (&json!(false), &json!(["s5", "r4", "r5", "error"]))
    );
    assert_eq!(
        slr["grammar"]["productions"][0],
        json!({"head": "S", "body": ["L", "=", "R"]})
    );
    let explained = json!({"state": 2, "symbol": "=", "cause": "follow", "word": null, "actions": ["s6", "r5"], "path": ["L"]});
    assert_eq!(slr["explained"], json!([explained]));
    assert_eq!(solved("lalr", POINTERS, &[])["merged"][4], json!([4, 11]));
    assert_eq!(
        solved("lalr-symbolic", POINTERS, &[])["variables"][5],
        json!(["=", "$"])
    );
    assert_eq!(
        solved("lr1", POINTERS, &["--summary"]),
        json!({"notes": [], "states": 14, "conflicts": 0})
    );
    let classes = json!({"ll1": false, "lr0": false, "slr": false, "lalr": true, "lr1": true});
    assert_eq!(solved("classify", POINTERS, &[])["classes"], classes);
}

#[test]
fn the_other_methods_give_their_keys() {
    let (nested, word) = ("S -> aSb | eps", ["--word", "ab"]);
    let nfa = "a b\n->s {s,q} q\n*q - {s,q}";
    for (method, input, flags, key, value) in [
        (
            "first-follow",
            nested,
            &[][..],
            "follow",
            json!({"S": ["b", "$"]}),
        ),
        ("ll1", nested, &word, "leftmost", json!([1, 2])),
        ("top-down", nested, &word, "accepted", json!(true)),
        (
            "cyk",
            "S -> SS | a",
            &["--word", "aaaaa"],
            "trees",
            json!("14"),
        ),
        (
            "derive",
            "S -> S | a",
            &["--word", "a"],
            "trees",
            json!("infinite"),
        ),
        (
            "ambiguity",
            "E -> E+E | n",
            &[],
            "word",
            json!(["n", "+", "n", "+", "n"]),
        ),
        (
            "subset",
            nfa,
            &[],
            "subsets",
            json!([["s"], ["s", "q"], ["q"], []]),
        ),
        ("minimize", "(a|b)*abb", &[], "live_states", json!(4)),
        (
            "arden",
            "a b\n->p p q\n*q q -",
            &[],
            "result",
            json!("a*ba*"),
        ),
        ("run", nfa, &["--word", "ba"], "accepted", json!(false)),
        ("equivalent", "a*", &["-e", "a*a"], "word", json!([])),
    ] {
        assert_eq!(solved(method, input, flags)[key], value, "{method}");
    }
}

#[test]
fn bad_input_gets_its_place_its_cause_and_exit_2() {
    let unreadable = refusal(dotto(&["solve", "slr", "-"]).write_stdin("S -> a\n-> 'b"));
    assert!(
        unreadable.contains(":2:") && unreadable.contains('^'),
        "{unreadable}"
    );
    assert!(
        refusal(&mut dotto(&[
            "solve", "slr", "-e", POINTERS, "--word", "id=x"
        ]))
        .contains("--word:1:4")
    );
    assert!(
        refusal(&mut dotto(&[
            "solve",
            "lr1",
            "-e",
            POINTERS,
            "--max-states",
            "5"
        ]))
        .contains("--max-states")
    );
    assert!(
        refusal(&mut dotto(&["solve", "minimise", "-e", "a"]))
            .contains("similar value exists: 'minimize'")
    );
    assert!(
        refusal(dotto(&["solve", "slr", "-"]).write_stdin(vec![b'a'; (16 << 20) + 1]))
            .contains("16 MiB")
    );
    assert!(
        refusal(dotto(&["solve", "thompson", "-"]).write_stdin("(".repeat(5000) + "a"))
            .contains("the limit is 1000")
    );
    assert!(!refusal(dotto(&["solve", "slr", "-"]).write_stdin("S -> \x1b[31m")).contains('\x1b'));
    assert!(
        refusal(&mut dotto(&[
            "convert",
            "-e",
            "S -> if S | x",
            "--to",
            "jff"
        ]))
        .contains("one character")
    );
}

#[test]
fn check_tells_right_from_not_right_by_its_exit_code() {
    let answers = printed(&mut dotto(&["answers", "L4"]));
    let marks = json(dotto(&["check", "L4", "-", "--format", "json"]).write_stdin(answers));
    let out_of = marks["out_of"].as_f64().unwrap();
    assert!(out_of > 0.0);
    assert_eq!(marks["points"].as_f64(), Some(out_of));
    let mut wrong = dotto(&["check", "L4", "-", "--format", "json"]);
    let marks: Value = serde_json::from_slice(
        &wrong
            .write_stdin("a = 'L -> * . R, $'\nb = '?'")
            .assert()
            .code(1)
            .get_output()
            .stdout,
    )
    .unwrap();
    assert_eq!(
        [0, 1, 2].map(|part| marks["questions"][part]["verdict"].as_str().unwrap()),
        ["wrong", "unreadable", "blank"]
    );
    assert!(
        json(&mut dotto(&["list", "--format", "json"]))["exercises"]
            .as_array()
            .unwrap()
            .iter()
            .any(|exercise| exercise["id"] == "L4")
    );
}

#[test]
fn a_faulty_exercise_file_gets_its_line_and_cause() {
    let folder = TempDir::new().unwrap();
    std::fs::write(
        folder.path().join("own.toml"),
        "format = 1\ngrammar = 'S -> a'\n[[question]]\nid = 'a'\nask = 'first'\nwrod = 'a'",
    )
    .unwrap();
    let said = refusal(dotto(&["answers", "own.toml"]).current_dir(&folder));
    assert!(said.contains("own.toml:6:1: unknown key"), "{said}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_dotto"));
    command.args([
        "solve",
        "subset",
        "--steps",
        "-e",
        &format!("(a|b)*a{}", "(a|b)".repeat(9)),
    ]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn there_are_completions_and_a_man_page() {
    assert!(printed(&mut dotto(&["completions", "bash"])).contains("lalr-symbolic"));
    assert!(printed(&mut dotto(&["man"])).contains(".TH dotto 1"));
}
