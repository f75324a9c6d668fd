//! Pausing, resuming and handing in a paper.

use crate::figure::Glyphs;
use crate::tui::tests::Student;
use crate::tutor::sitting::Sitting;
use tempfile::TempDir;

const PAPER: &str = r#"
format = 1
title = "A short paper"
minutes = 30
level = 1
grammar = "S -> A b\nA -> a | eps"
question = [
    { id = "1a", ask = "nullable" },
    { id = "1b", ask = "first" },
    { id = "1c", ask = "follow" },
    { id = "2", ask = "lr-automaton", method = "lr0" },
    { id = "3", ask = "member", word = "b" },
    { id = "4", ask = "clean", grammar = "S -> a | B\nB -> b B" },
]
"#;

/// The student opens a file with this text.
pub(super) fn opening(text: &str) -> Student {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("e.toml");
    std::fs::write(&path, text).unwrap();
    Student::opening(path.to_str(), Glyphs::Unicode)
}

fn at_the_exams(student: Student) -> Student {
    let mut student = student.keys("⇥");
    for _ in 0..20 {
        if student.sees(140, 40).contains("▸ Mock exam") {
            break;
        }
        student = student.keys("↑");
    }
    student.keys("\n").reading("Start a paper at level 1")
}

fn papers(student: &mut Student) -> usize {
    Sitting::all(&mut student.app.context.store).len()
}

#[test]
fn enter_resumes_the_paper_that_was_paused() {
    let student = at_the_exams(Student::at_home()).snapshot("exams");
    let student = student.keys("↓\n").reading("Time: ").keys("^ofirst⎋");
    let student = student.reading("▸ 1. Mock exam, level 2").reading(" 1/");
    let student = student.keys("\n⇞").reading("first");

    // The paper that was paused last is the one that Enter resumes, in this list and at home.
    let student = student
        .keys("⎋↓\n^osecond⎋")
        .reading("▸ 2. Mock exam, level 1");
    let student = student.keys("↓\n⇞").reading("first");
    let mut student = student.keys("⎋⎋\n⇞").reading("first");
    assert_eq!(papers(&mut student), 2);
}

#[test]
fn every_paper_is_listed_and_one_that_was_handed_in_opens_on_its_result() {
    let mut student = opening(PAPER).keys("^d^d⎋");
    let store = &mut student.app.context.store;
    for number in 1..=25 {
        let sitting = format!(
            r#"{{"seconds_allowed":60,"seconds_used":9,"mark":0.0,"begun":{number},"resumed":{number}}}"#
        );
        store.keep(&format!("exercise/old@{number}"), PAPER);
        store.keep(&format!("sitting/old@{number}"), &sitting);
    }
    let student = at_the_exams(student).reading(" 26. A short paper");
    let student = student
        .keys(&"↓".repeat(3 + 25))
        .reading("▸ 1. A short paper");
    student
        .keys("\n")
        .reading("What to practise")
        .reading("1 of 1 minute used");
}

#[test]
fn the_result_says_what_to_practise_and_starts_it() {
    let student = opening(PAPER).reading("Time: 30 minutes. Total: 15 points.");
    let student = student
        .pasting("{A}")
        .keys("⇟^o??⇟^o")
        .pasting("S = {}\nA = {b}");
    let student = student
        .keys("^d")
        .reading("Blank: 2, 3, 4. Not in the shape asked for: 1b.");
    // The snapshot must not depend on how long this test takes.
    let mut student = student.keys("^d⎋");
    let store = &mut student.app.context.store;
    let (id, sitting) = Sitting::all(store).remove(0);
    let sitting = Sitting {
        seconds_used: 1200,
        ..sitting
    };
    store.keep(
        &format!("sitting/{id}"),
        &serde_json::to_string(&sitting).unwrap(),
    );

    let student = at_the_exams(student).keys("↓↓↓\n").snapshot("exam_result");
    let student = student.keys("\t").reading("0 of 2: unreadable");
    let student = student.keys("⎋\n").reading("LR automaton, level 1");
    student
        .reading("LR(0)")
        .keys("⎋")
        .reading("What to practise");
}

#[test]
fn a_note_stands_under_its_own_question_and_never_in_an_exam() {
    const NOTE: &str = "No word of terminals";
    let has_note = |student: &Student| student.sees(200, 50).contains(NOTE);
    let untimed = PAPER.replace("minutes = 30", "");
    let harmless = |text: &str| text.replace("\"clean\"", "\"chomsky-type\"");

    let student = opening(&harmless(&untimed));
    assert!(!has_note(&student));
    assert!(has_note(&student.keys("⇞")));
    for text in [&harmless(PAPER), PAPER, &untimed] {
        let student = opening(text);
        assert!(!has_note(&student));
        assert!(!has_note(&student.keys("⇞")));
    }
}
