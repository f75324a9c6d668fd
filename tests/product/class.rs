//! `dotto check` on the files of a class.

use crate::dotto;
use crate::pty::Session;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use std::process::Output;
use tempfile::TempDir;

const DESIGN: &str = r#"format = 1
title = "Ends with b"
regex = "(a|b)*b"
[[question]]
id = "a"
ask = "dfa"
"#;
const RIGHT: &str = "start: p\naccept: q\np -a-> p\np -b-> q\nq -a-> p\nq -b-> q\n";
const TWO_PARTS: &str = r#"format = 1
title = "Two parts"
regex = "a*b"
[[question]]
id = "a"
ask = "automaton"
[[question]]
id = "b"
ask = "regex"
of = "a"
"#;

struct Class(TempDir);

impl Class {
    /// The exercise lies among the answers, as it often does.
    fn new(exercise: &str) -> Self {
        let class = Self(TempDir::new().unwrap());
        class.save("in/exercise.toml", exercise);
        class
    }

    fn save(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn check(&self, arguments: &[&str]) -> Output {
        let mut command = dotto(&["check", "in/exercise.toml"]);
        command.args(arguments).current_dir(self.0.path());
        command.output().unwrap()
    }

    fn json(&self, arguments: &[&str]) -> Value {
        let output = self.check(&[arguments, &["--format", "json"]].concat());
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn rows(&self, arguments: &[&str]) -> Vec<csv::StringRecord> {
        let output = self.check(&[arguments, &["--format", "csv"]].concat());
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        let mut reader = csv::Reader::from_reader(&output.stdout[..]);
        let columns = vec!["file", "question", "verdict", "score", "word", "feedback"];
        assert_eq!(reader.headers().unwrap(), columns);
        reader.records().map(Result::unwrap).collect()
    }
}

fn column(rows: &[csv::StringRecord], index: usize) -> Vec<String> {
    rows.iter().map(|row| row[index].to_owned()).collect()
}

#[test]
fn a_download_is_marked_in_order_without_its_litter() {
    let class = Class::new(DESIGN);
    let utf16: Vec<u8> = RIGHT.encode_utf16().flat_map(u16::to_le_bytes).collect();
    class.save("in/d/deep/er.txt", utf16);
    class.save("in/c.toml", format!("a = '''\n{RIGHT}'''"));
    class.save("in/b.txt", RIGHT.replace("accept: q", "accept: p, q"));
    class.save("in/a.txt", RIGHT.replace("p -a-> p\n", ""));
    for litter in ["in/.DS_Store", "in/__MACOSX/a.txt", "in/d/Thumbs.db"] {
        class.save(litter, "litter");
    }
    let rows = class.rows(&["in"]);
    let names = column(&rows, 0).join(" ").replace('\\', "/");
    assert_eq!(names, "in/a.txt in/b.txt in/c.toml in/d/deep/er.txt");
    assert_eq!(column(&rows, 2), ["wrong", "wrong", "right", "right"]);
    assert_eq!(column(&rows, 4), ["ab", "ε", "", ""]);

    let report = class.json(&["in"]);
    assert_eq!(report["files"][1]["questions"][0]["word"], json!([]));
    assert_eq!(report["files"][2]["questions"][0]["word"], Value::Null);
    assert_eq!(report["summary"]["questions"][0]["wrong"], 2);
    assert_eq!(class.check(&["in"]).status.code(), Some(1));
    assert_eq!(class.check(&["in/d", "in/c.toml"]).status.code(), Some(0));
}

#[test]
fn one_file_has_one_shape_and_a_folder_the_other() {
    let class = Class::new(DESIGN);
    class.save("in/a.txt", RIGHT);
    assert_eq!(class.json(&["in/a.txt"])["points"], 3.0);
    assert_eq!(class.json(&["in"])["files"][0]["points"], 3.0);
}

#[test]
fn a_bad_file_is_told_with_its_cause_and_the_rest_go_on() {
    let class = Class::new(DESIGN);
    let turing = "<structure><type>turing</type></structure>";
    // Its DFA has 2^20 states, and its language is right.
    let mut explosive = RIGHT.to_owned() + "p -a-> 0\n";
    for state in 0..20 {
        explosive += &format!("{state} -a-> {0}\n{state} -b-> {0}\n", state + 1);
    }
    let bad = [
        ("in/1.pdf", b"%PDF-1.4".to_vec(), "not plain text"),
        ("in/2.txt", vec![b'a'; 17 << 20], "16 MiB"),
        ("in/3.toml", Vec::new(), "empty"),
        ("in/4.jff", b"<?xml version='1.0'?><a>".to_vec(), "XML"),
        ("in/5.jff", turing.into(), "Turing"),
        ("in/6.jff", RIGHT.into(), "JFLAP's XML"),
        ("in/7.toml", b"z = 'a'".to_vec(), "no question `z`"),
        ("in/8.toml", DESIGN.into(), "is an exercise"),
        ("in/9.txt", explosive.into(), "too large to mark"),
    ];
    for (name, content, _) in &bad {
        class.save(name, content);
    }
    class.save("in/good.txt", RIGHT);
    let rows = class.rows(&["in", "missing.jff"]);
    for (row, (_, _, cause)) in rows.iter().zip(&bad) {
        assert_eq!(&row[2], "unreadable");
        assert!(row[5].contains(cause), "{row:?}");
    }
    assert_eq!(column(&rows[bad.len()..], 2), ["right", "unreadable"]);
}

#[cfg(target_os = "linux")]
#[test]
fn pipes_links_and_odd_names_neither_hang_nor_reach_the_terminal() {
    use std::os::unix::{ffi::OsStrExt, fs::symlink};
    let class = Class::new(DESIGN);
    let folder = class.0.path().join("in");
    let made = std::process::Command::new("mkfifo")
        .arg(folder.join("a"))
        .status();
    assert!(made.unwrap().success());
    symlink("b", folder.join("b")).unwrap();
    symlink(".", folder.join("circle")).unwrap();
    symlink("..", folder.join("up")).unwrap();
    class.save(std::ffi::OsStr::from_bytes(b"in/c\xe8.txt"), RIGHT);
    class.save("in/d\x1b[2J\n.txt", RIGHT);
    class.save("=1+1.txt", RIGHT);

    let rows = class.rows(&["in", "=1+1.txt"]);
    let names = "in/a|in/b|in/c\\xE8.txt|in/d\\u001b[2J .txt|'=1+1.txt";
    assert_eq!(column(&rows, 0).join("|"), names);
    assert_eq!(column(&rows, 3), ["0", "0", "0", "1", "1"]);
    for format in ["text", "json"] {
        let output = class.check(&["in", "--format", format]);
        assert_eq!(output.status.code(), Some(1));
        assert!(!output.stdout.contains(&0x1b));
    }
}

#[test]
fn a_chosen_question_takes_a_text_and_builds_on_earlier_answers() {
    let class = Class::new(TWO_PARTS);
    class.save("in/1.txt", "a*b");
    let slip = "start: p\naccept: p, q\np -a-> p\np -b-> q";
    class.save("in/2.toml", format!("a = '''{slip}'''\nb = 'a*|a*b'"));
    let rows = class.rows(&["in", "--question", "b"]);
    assert_eq!(column(&rows, 1), ["b", "b"]);
    assert_eq!(column(&rows, 2), ["right", "right"]);
    assert!(rows[1][5].contains("your own answer to part a"));
}

#[test]
fn arguments_that_cannot_be_used_give_exit_code_2() {
    let class = Class::new(TWO_PARTS);
    class.save("a.txt", "a*b");
    class.save("broken.toml", "a = ");
    let refusals: [(&[&str], &str); 6] = [
        (&["a.txt"], "--question"),
        (&["a.txt", "--format", "csv"], "--question"),
        (&["a.txt", "--question", "c"], "it has a, b"),
        (&["broken.toml"], "broken.toml:1:"),
        (&["missing", "--format", "csv"], "cannot read missing"),
        (&["in"], "no file to mark"),
    ];
    for (arguments, cause) in refusals {
        let output = class.check(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}

#[test]
fn a_terminal_sees_the_progress_and_keeps_only_the_marks() {
    let class = Class::new(DESIGN);
    class.save("in/a.txt", RIGHT);
    class.save("in/b.txt", RIGHT);
    let folder = class.0.path().join("in").display().to_string();
    let exercise = format!("{folder}/exercise.toml");
    for format in ["text", "csv", "json"] {
        let arguments = ["check", &exercise, &folder, "--format", format];
        let mut session = Session::start(class.0.path(), &arguments, (300, 24));
        let bytes = Vec::from_iter(session.output.iter().flatten());
        assert!(String::from_utf8_lossy(&bytes).contains("Marked 1 of 2"));

        session.emulator.process(&bytes);
        let screen = session.emulator.screen().contents();
        assert!(screen.contains("a.txt") && screen.contains("b.txt"));
        assert!(!screen.contains("Marked"), "{screen}");
    }
}
