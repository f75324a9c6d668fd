use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::generate::Drill;
use crate::tutor::tests::{exercise, marked, prove_solvable};
use crate::tutor::{Answers, Marked, Mistake, Task, Verdict, bank};
use std::collections::BTreeSet;

const LEXER: &str = r#"lexer = """
token IF = if
token ID = [a-z][a-z0-9]*
token NUM = [0-9]+
token LE = '<' '='
token LT = '<'
token GT = '>'
token LP = '('
token RP = ')'
token COMMA = ','
token STR = '"' [a-z]* ' '? [a-z]* '"'
skip = ' '+
""""#;

fn question(word: &str) -> String {
    format!("ask = 'tokens', word = '{word}'")
}

fn mark(word: &str, answer: &str) -> Marked {
    marked(LEXER, &question(word), answer)
}

fn task(word: &str) -> Task {
    let exercise = exercise(LEXER, &[&question(word)]);
    let task = exercise.task(
        0,
        &Answers::new(),
        Conventions::default(),
        &Limits::default(),
    );
    task.unwrap()
}

#[test]
fn a_right_list_is_right_in_any_dress() {
    for (word, answer) in [
        ("if1 <= 2", "ID LE NUM"),
        ("if1 <= 2", "id, le, num."),
        ("if1 <= 2", "1. ID\n2. LE\n3. NUM"),
        ("if1 <= 2", "The tokens are: [ID, LE, NUM]"),
        ("if1 <= 2", "ID(if1) LE (<=) NUM('2')"),
        ("if1 <= 2", "ID:if1,LE:<=, NUM: 2"),
        ("if1 <= 2", "<ID, if1><LE, <=> <NUM, \"2\">"),
        ("if1 <= 2", "(ID, if1), (LE, <=), ⟨NUM⟩"),
        ("(a,b)>", "LP(() ID(a) COMMA(,) ID(b) RP()) <GT, >>"),
        ("(a,b)>", "LP:( ID:a, COMMA:,, ID:b RP:) GT:>"),
        ("if \"a b\"", "IF STR(\"a b\")"),
        ("x ?y", "ID error"),
        ("x ?y", "ID ERRORE(?)"),
    ] {
        let marked = mark(word, answer);
        assert_eq!(
            marked.verdict,
            Verdict::Right,
            "{answer}: {:?}",
            marked.feedback
        );
    }
}

#[test]
fn a_model_answer_reads_back_whatever_its_texts_hold() {
    let word = "(\"a b\",)>if?";
    let model = task(word).model;
    assert_eq!(
        model,
        "LP('(') STR('\"a b\"') COMMA(,) RP(')') GT(>) IF(if) error"
    );
    assert_eq!(mark(word, &model).verdict, Verdict::Right);
}

#[test]
fn nothing_of_an_answer_is_passed_over() {
    for answer in [
        "ID skip LE NUM",
        "ID LE NUM or not",
        "not ID LE NUM",
        "ID(x LE NUM",
        "ID:",
        ",",
    ] {
        assert_eq!(
            mark("x <= 2", answer).verdict,
            Verdict::Unreadable,
            "{answer}"
        );
    }
}

#[test]
fn the_first_token_that_differs_is_explained() {
    for (answer, said) in [
        (
            "ID ID LE NUM error",
            "token 1. ID matches \"if\", but so does an earlier rule.",
        ),
        (
            "IF ID LT NUM error",
            "token 3. LT matches \"<\", but another rule matches more",
        ),
        (
            "IF NUM LE NUM error",
            "token 2. What is left there is \"x1<=2?\", and NUM",
        ),
        (
            "IF ID(x) LE NUM error",
            "token 2. The name is right, but its text",
        ),
        ("IF ID LE error", "token 4. The scanner is not stuck yet"),
        (
            "IF ID LE NUM ID",
            "token 5. No rule matches at the start of \"?\"",
        ),
        (
            "IF ID LE NUM error ID",
            "token 6. The scanner has stopped by then.",
        ),
        ("IF ID LE NUM", "Your list ends before"),
    ] {
        let marked = mark("if x1<=2?", answer);
        assert!(
            marked.feedback[0].contains(said),
            "{answer}: {:?}",
            marked.feedback
        );
        assert!((0.6..1.0).contains(&marked.score()), "{answer}");
    }
}

#[test]
fn hints_climb_from_the_rule_to_one_token() {
    let hints = task("if x1<=2").hints("IF ID LT", &Limits::default());
    let [_, place, step] = hints.unwrap();
    assert_eq!(place, "Look at token 3.");
    assert_eq!(step, "Token 3 is LE, with the text \"<=\".");
}

#[test]
fn draws_differ_and_only_the_hardest_get_stuck() {
    let limits = Limits::default();
    for level in 1..=3 {
        let mut sources = BTreeSet::new();
        let mut stuck = 0;
        for seed in 0..100 {
            let drawn = Drill::new(&super::TOKENS, level).exercise(seed, &limits);
            let drawn = drawn.unwrap().unwrap();
            let task = drawn.task(0, &Answers::new(), Conventions::default(), &limits);
            let task = task.unwrap();
            stuck += usize::from(task.model.ends_with("error"));
            sources.insert(drawn.source);
        }
        assert!(sources.len() >= 90);
        assert_eq!(stuck > 0, level == 3);
    }
}

#[test]
fn the_topic_and_the_drills_on_its_mistakes_can_be_solved() {
    for exercise in bank::exercises().filter(|exercise| exercise.topic == "scanners") {
        prove_solvable(exercise);
    }
    for &mistake in Mistake::ALL {
        if mistake.skill() == &super::TOKENS {
            for level in 1..=3 {
                let drill = Drill {
                    mistake: Some(mistake),
                    ..Drill::new(&super::TOKENS, level)
                };
                prove_solvable(&drill.exercise(0, &Limits::default()).unwrap().unwrap());
            }
        }
    }
}
