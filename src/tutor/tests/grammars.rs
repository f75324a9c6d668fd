//! Grammars as answers: what later parts are built on, the keys that are computed, and the help for a design.

use super::{exercise, marked, marked_parts};
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::{Answers, Task, Verdict, bank};

fn task(given: &str, question: &str) -> Task {
    let exercise = exercise(given, &[question]);
    let task = exercise.task(
        0,
        &Answers::new(),
        Conventions::default(),
        &Limits::default(),
    );
    task.unwrap()
}

#[test]
fn a_trivial_normal_form_does_not_earn_the_parts_after_it() {
    let paper = bank::exercises()
        .find(|exercise| exercise.id == "T3")
        .unwrap();
    // Each later answer is right for S → a, and wrong for any true normal form.
    let answers = [("a", "S -> a"), ("b", "S | - | -\n- | -\n-"), ("c", "yes")];
    let answers = answers.map(|(part, text)| (part.to_owned(), text.to_owned()));
    let marks = paper.mark(&answers.into(), Conventions::default(), &Limits::default());
    let marks = marks.unwrap();
    assert!(marks[0].score() <= 0.1);
    assert_ne!(marks[1].verdict, Verdict::Right);
    assert_eq!(marks[2].score(), 0.0);
}

#[test]
fn a_slip_is_found_under_other_names_and_in_a_grammar_of_another_shape() {
    for (given, question, answer, mended_by) in [
        (
            r#"grammar = "S -> a S b | a b""#,
            r#"ask = "cnf""#,
            "Z -> P Q | P R\nR -> Q Z\nP -> a\nQ -> b",
            "Write R → Z Q in place of R → Q Z.",
        ),
        (
            r#"grammar = "S -> ( S ) S | eps""#,
            r#"ask = "grammar", hidden = true"#,
            "L -> L B | eps\nB -> ( L ) | ( ( )",
            "Take B → ( ( ) out.",
        ),
    ] {
        let marked = marked(given, question, answer);
        assert!(
            (0.6..=0.97).contains(&marked.score()),
            "{answer}: {}",
            marked.score()
        );
        assert_eq!(marked.mark.flaws[0].fix.to_string(), mended_by);
    }
}

#[test]
fn a_finite_language_is_told_from_an_infinite_one_beyond_any_word_that_is_tried() {
    // N0 derives up to 1024 copies of a.
    let mut answer = String::new();
    for level in 0..10 {
        answer += &format!("N{level} -> N{next} N{next}\n", next = level + 1);
    }
    answer += "N10 -> a | eps";
    let marked = marked(
        r#"grammar = "S -> a S | eps""#,
        r#"ask = "grammar", hidden = true"#,
        &answer,
    );
    assert_eq!(marked.verdict, Verdict::Wrong, "{:?}", marked.feedback);
}

#[test]
fn a_computed_key_is_in_its_class() {
    for given in [
        "E -> E + E | E * E | ( E ) | n",
        "S -> a S | a A\\nA -> a A | b",
    ] {
        for class in ["ll1", "lr0", "slr", "lalr", "lr1"] {
            let design = format!("ask = 'grammar', form = '{class}'");
            let key = task(&format!("grammar = \"{given}\""), &design).model;
            let is_in_class = format!("ask = 'in-class', method = '{class}'");
            let marks = marked_parts(&format!("grammar = '''{key}'''"), &[(&is_in_class, "yes")]);
            assert_eq!(marks[0].verdict, Verdict::Right, "{class}: {key}");
        }
    }
}

#[test]
fn a_design_is_hinted_at_by_its_words_and_explained_by_its_nonterminals() {
    let question = r#"ask = "grammar", hidden = true, idea = "Pair them.""#;
    let task = task(r#"grammar = "S -> a S b | C\nC -> c C | c""#, question);
    let answer = "S -> a S b | C\nC -> c C";
    let [idea, words, step] = task.hints(answer, &Limits::default()).unwrap();
    assert_eq!(idea, "Pair them.");
    assert!(
        words.contains(r#"Another must derive "c", "c c""#) && !words.contains('→'),
        "{words}"
    );
    assert_eq!(step, "Add C → c.");
    let explained: Vec<String> = task.explanation().iter().map(ToString::to_string).collect();
    assert!(explained[0].contains("two sides matched") && explained[1].contains("at the front"));
}
