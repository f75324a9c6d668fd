//! A slip is charged once, an unreadable answer is not charged, and hints start from what is written.

use super::{exercise, marked, marked_parts};
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::{Answers, Marked, Verdict};

const POINTERS: &str = r#"grammar = "S -> L = R | R\nL -> * R | id\nR -> L""#;

fn says(marked: &Marked, words: &str) -> bool {
    marked.feedback.iter().any(|said| said.contains(words))
}

#[test]
fn what_follows_from_a_slip_in_a_table_costs_nothing() {
    let chain = r#"automaton = "start: 0\naccept: 2\n0 -a-> 0\n0 -a-> 1\n1 -a-> 2\n2 -b-> 2""#;
    for (given, question, answer) in [
        (
            POINTERS,
            r#"ask = "lr-state", method = "lr1", path = "*""#,
            "L -> * . R, =/$\nR -> . L, $\nL -> . * R, $\nL -> . id, $",
        ),
        (
            r#"grammar = "S -> A x\nA -> B\nB -> C\nC -> c""#,
            r#"ask = "follow""#,
            "S: $\nA: c\nB: c\nC: c",
        ),
        (
            r#"grammar = "S -> A X\nX -> A B\nA -> a\nB -> b""#,
            r#"ask = "cyk-table", word = "aab""#,
            "A | A | B\n- | -\n-",
        ),
        (chain, r#"ask = "run", word = "aaa""#, "{0} {1} {2} {}"),
    ] {
        let marked = marked(given, question, answer);
        assert_eq!(
            (marked.verdict, marked.mark.flaws.len()),
            (Verdict::Wrong, 1),
            "{answer}: {:?}",
            marked.feedback
        );
        assert!(
            says(&marked, "correctly from your earlier slip"),
            "{answer}: {:?}",
            marked.feedback
        );
    }
}

#[test]
fn cyk_is_marked_on_the_students_own_normal_form() {
    let parts = [
        (r#"ask = "cnf""#, "S -> P Q\nP -> a\nQ -> b"),
        (r#"ask = "cyk-table", word = "ab""#, "P | Q\nS"),
    ];
    let marks = marked_parts(r#"grammar = "S -> a S b | a b""#, &parts);
    assert_eq!(
        (marks[0].verdict, marks[1].verdict),
        (Verdict::Wrong, Verdict::Right)
    );
    assert!(says(&marks[1], "your own"), "{:?}", marks[1].feedback);
}

#[test]
fn a_parse_is_marked_on_the_students_own_table() {
    let table = (
        r#"ask = "lr-table", method = "slr""#,
        "|a|b|$|S\n0|s7|s8||9\n9|||acc|\n7|s7|||5\n8|||r2|\n5|||r1|",
    );
    let trace = (
        r#"ask = "lr-trace", method = "slr", word = "ab""#,
        "0 | a b $ | s7\n0 a 7 | b $ | error",
    );
    let given = r#"grammar = "S -> a S | b""#;
    let marks = marked_parts(given, &[table, trace]);
    assert_eq!(
        (marks[0].verdict, marks[1].verdict),
        (Verdict::Wrong, Verdict::Right)
    );
    assert!(says(&marks[1], "your own table"));
    assert_eq!(
        marks[0].mark.word,
        Some(vec!["a".to_owned(), "b".to_owned()])
    );
    assert!(marks[0].mark.replay.is_some());
    assert_eq!(marked(given, trace.0, trace.1).verdict, Verdict::Wrong);
}

#[test]
fn an_unreadable_answer_gets_its_place_and_the_shape() {
    let marked = marked(
        POINTERS,
        r#"ask = "lr-state", method = "lr0", path = "L""#,
        "S -> L . = R\nR -> L",
    );
    assert_eq!(marked.verdict, Verdict::Unreadable);
    assert!(
        says(&marked, "line 2, column") && says(&marked, "X -> y . Z"),
        "{:?}",
        marked.feedback
    );
}

#[test]
fn hints_start_from_what_is_written() {
    let task = exercise(POINTERS, &[r#"ask = "follow""#])
        .task(
            0,
            &Answers::new(),
            Conventions::default(),
            &Limits::default(),
        )
        .unwrap();
    let ([rule, blank, _], [same_rule, later, step]) = (
        task.hints("", &Limits::default()).unwrap(),
        task.hints("S: $\nL: =, $", &Limits::default()).unwrap(),
    );
    assert_eq!(rule, same_rule);
    assert!(
        blank.contains("FOLLOW(S)") && later.contains("FOLLOW(R)") && step.contains('='),
        "{blank} {later} {step}"
    );
}

#[test]
fn an_exam_shows_a_later_part_on_any_readable_answer_and_marks_it_on_a_sound_one() {
    let questions = [r#"ask = "cnf""#, r#"ask = "cyk-table", word = "a b""#];
    let exercise = exercise(r#"grammar = "S -> a S b | a b""#, &questions);
    let answers = Answers::from([("0".to_owned(), "S -> a | b".to_owned())]);
    let conventions = Conventions::default();
    let limits = Limits::default();

    let shown = exercise.task_as_sat(1, &answers, conventions, &limits);
    let marked_on = exercise.task(1, &answers, conventions, &limits);
    assert!(shown.unwrap().model_inputs.is_empty());
    assert_eq!(marked_on.unwrap().model_inputs, [0]);
}
