use super::{ATTRIBUTE_CLASS, ATTRIBUTE_RULES, ATTRIBUTE_VALUE};
use crate::figure::terminal::{self, TextPage};
use crate::figure::{Glyphs, Room};
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::Verdict::{Right, Unreadable, Wrong};
use crate::tutor::blanks::Blank;
use crate::tutor::generate::{Dice, Drawn, Drill, subjects};
use crate::tutor::in_sight::Desk;
use crate::tutor::sheet::{self, Printed};
use crate::tutor::tests::{exercise, marked, prove_solvable};
use crate::tutor::{Answers, Disclosure, Exercise, Marked, bank};

const HALVES: &str = "L -> L1 , num { L.v = L1.v + num.lexval / 4 }\nL -> num { L.v = num.lexval }";
const POSTFIX: &str = "E -> E1 - T { E.t = E1.t || T.t || '-' }\nE -> T { E.t = T.t }\nT -> a { T.t = 'a' }\nT -> b { T.t = 'b' }";
const DEPTH: &str =
    "S -> ( S1 ) S2 { S.depth = max(S1.depth + 1, S2.depth) }\nS -> ε { S.depth = 0 }";
const HANDED_DOWN: &str = "E -> num R { R.i = num.lexval; E.v = R.s }\nR -> - num R1 { R1.i = R.i - num.lexval; R.s = R1.s }\nR -> ε { R.s = R.i }";
const FROM_THE_RIGHT: &str =
    "S -> A B { A.i = B.s; S.v = A.s }\nA -> a { A.s = A.i }\nB -> b { B.s = 1 }";
const RULES: &str = r#"ask = "attribute-rules""#;

fn given(grammar: &str) -> String {
    format!("grammar = '''\n{grammar}\n'''")
}

fn mark(grammar: &str, question: &str, answer: &str) -> Marked {
    marked(&given(grammar), question, answer)
}

#[test]
fn a_value_is_right_in_any_spelling() {
    let number = r#"ask = "attribute-value", word = "13 , 1", attribute = "L.v""#;
    for answer in [
        "13.25",
        "53/4",
        "106 / 8",
        "13,25",
        "L.v = 13.25",
        "v=53/4",
        "The value of L.v is 13.25.",
        "53/4 = 13.25",
        "'13.25'",
    ] {
        assert_eq!(mark(HALVES, number, answer).verdict, Right, "{answer}");
    }
    assert_eq!(mark(HALVES, number, "13.3").verdict, Wrong);
    for answer in [
        "13 + 1/4",
        "13.25 or 14",
        "not 13.25",
        "1/0",
        "L.v =",
        "14 = 13.25",
    ] {
        assert_eq!(mark(HALVES, number, answer).verdict, Unreadable, "{answer}");
    }

    let text = r#"ask = "attribute-value", word = "a - b - a", attribute = "t""#;
    for answer in ["ab-a-", "a b - a -", "'ab-a-'", "\"ab-a-\"", "E.t = ab-a-"] {
        assert_eq!(mark(POSTFIX, text, answer).verdict, Right, "{answer}");
    }
    assert_eq!(mark(POSTFIX, text, "aba--").verdict, Wrong);
}

#[test]
fn a_scheme_is_asked_what_it_prints() {
    let scheme = "S -> a { print('x') } S\nS -> b { print('y') }";
    let question = r#"ask = "attribute-value", word = "a a b""#;
    assert_eq!(mark(scheme, question, "xxy").verdict, Right);
    assert_eq!(mark(scheme, question, "yxx").verdict, Wrong);
    let late = "S -> a S { print('x') }\nS -> b { print('y') }";
    assert_eq!(mark(scheme, RULES, late).mark.word.unwrap(), ["a", "b"]);
}

#[test]
fn a_wrong_value_is_pointed_to_a_node_before_it_is_told_a_value() {
    let question = r#"ask = "attribute-value", word = "9 - 4 - 2""#;
    let marked = mark(HANDED_DOWN, question, "5");
    assert_eq!(
        marked.told(Disclosure::Places),
        ["That is not the value. Start at the node R over \"- 4 - 2\"."]
    );
    assert!(marked.feedback[0].contains("the work goes on at the node R over \"- 2\""));
}

#[test]
fn the_class_is_the_narrowest_that_holds() {
    let class = r#"ask = "attribute-class""#;
    for (grammar, answer, verdict) in [
        (DEPTH, "S", Right),
        (DEPTH, "It is S-attributed, and so L-attributed too", Right),
        (DEPTH, "neither", Wrong),
        (HANDED_DOWN, "L-attributed but not S-attributed", Right),
        (HANDED_DOWN, "L-attribuita", Right),
        (HANDED_DOWN, "not S-attributed", Unreadable),
        (HANDED_DOWN, "S or L", Unreadable),
        (FROM_THE_RIGHT, "neither S nor L", Right),
        (FROM_THE_RIGHT, "not L-attributed", Right),
        (FROM_THE_RIGHT, "L", Wrong),
    ] {
        assert_eq!(mark(grammar, class, answer).verdict, verdict, "{answer}");
    }
    assert!(mark(DEPTH, class, "L").feedback[0].contains("true, but it is not the narrowest"));
    assert!(mark(HANDED_DOWN, class, "S").feedback[0].contains("R.i = num.lexval"));
    assert!(
        mark(FROM_THE_RIGHT, class, "L").feedback[0].contains("B.s, which stands to its right")
    );
}

#[test]
fn rules_of_another_design_are_right() {
    let synthesised = "R -> ε { R.sum = 0 }\nR -> - num R1 { R.sum = num.lexval + R1.sum }\nE -> num R { E.v = num.lexval - R.sum }";
    let marked = mark(HANDED_DOWN, RULES, synthesised);
    assert_eq!(marked.verdict, Right, "{:?}", marked.feedback);
    assert!(marked.feedback[0].contains("up to 13 symbols"));
}

#[test]
fn wrong_rules_get_a_shortest_word_and_its_replay() {
    let pairs = "S -> ( S1 ) S2 { S.depth = S1.depth + 1 + S2.depth }\nS -> ε { S.depth = 0 }";
    let marked = mark(DEPTH, RULES, pairs);
    assert_eq!(marked.mark.word.as_ref().unwrap(), &["(", ")", "(", ")"]);
    assert!(marked.mark.replay.is_some());
    assert!(marked.feedback[0].starts_with(
        "Look at line 1. On \"( ) ( )\" your rules give 2, but the right value is 1."
    ));
    assert_eq!(marked.score(), 0.6);

    let forgotten = "S -> ( S1 ) S2 { S.depth = max(S1.depth + 1, S2.depth) }\nS -> ε { }";
    assert_eq!(mark(DEPTH, RULES, forgotten).score(), 0.6);
    let other_grammar = "S -> ( S1 ) { S.depth = S1.depth + 1 }\nS -> ε { S.depth = 0 }";
    assert_eq!(mark(DEPTH, RULES, other_grammar).verdict, Unreadable);
}

#[test]
fn a_comparison_is_tried_at_its_bound() {
    let above = |sign: &str| format!("S -> num {{ S.v = num.lexval {sign} 77 }}");
    assert_eq!(
        mark(&above(">"), RULES, &above(">=")).mark.word.unwrap(),
        ["77"]
    );
}

/// All that a student sees of the first part: on the screen, in the form, and on a sheet.
fn seen(exercise: &Exercise) -> String {
    let limits = Limits::default();
    let answers = Answers::new();
    let task = exercise
        .task(0, &answers, Conventions::default(), &limits)
        .unwrap();
    let mut seen = Vec::new();
    if let Blank::Outline(outline) = &task.blank {
        seen.push(outline.clone());
    }
    let desk = Desk {
        exercise,
        part: 0,
        task: Some(&task),
        answers: &answers,
        conventions: Conventions::default(),
        glyphs: Glyphs::Unicode,
        is_being_sat: false,
    };
    for exhibit in desk.exhibits() {
        let panel = exhibit.panel(
            Room {
                width: 200,
                height: 60,
            },
            Glyphs::Unicode,
        );
        seen.extend(terminal::lines(&panel.figure, Glyphs::Unicode, 200).map(String::from));
    }
    let mut page = TextPage {
        out: Vec::new(),
        glyphs: Glyphs::Unicode,
        colour: false,
        width: 200,
    };
    sheet::write(exercise, &mut page, Printed::Questions, &limits).unwrap();
    seen.push(String::from_utf8(page.out).unwrap());
    seen.join("\n")
}

#[test]
fn the_rules_are_shown_unless_they_are_the_key() {
    let shown = seen(&exercise(&given(DEPTH), &[r#"ask = "attribute-class""#]));
    assert_eq!(shown.matches("max(").count(), 2, "{shown}");

    // Another key with the same values looks the same.
    let renamed = "S -> ( S5 ) S7 { S.deep = S5.depth + 1; S.depth = max(S7.depth, S5.depth + 1) }\nS -> ε { S.deep = 0; S.depth = 0 }";
    let question = [r#"ask = "attribute-rules", attribute = "depth""#];
    let hidden = seen(&exercise(&given(DEPTH), &question));
    assert!(!hidden.contains("max("), "{hidden}");
    assert_eq!(hidden, seen(&exercise(&given(renamed), &question)));
}

#[test]
fn a_question_that_cannot_be_set_says_why() {
    for (grammar, question, cause) in [
        ("S -> a", r#"ask = "attribute-class""#, "attribute rules"),
        (
            DEPTH,
            r#"ask = "attribute-rules", attribute = "S.v""#,
            "which has depth",
        ),
        (
            DEPTH,
            r#"ask = "attribute-value", word = "( (""#,
            "not in the language",
        ),
        (
            "S -> num { S.v = 1 / num.lexval }",
            r#"ask = "attribute-value", word = "0""#,
            "zero",
        ),
    ] {
        let text = format!(
            "format = 1\n{}\nquestion = [{{ id = \"a\", {question} }}]",
            given(grammar)
        );
        let fault = Exercise::read("t", &text, &Limits::default()).unwrap_err();
        assert!(fault.message.contains(cause), "{}", fault.message);
    }
}

#[test]
fn every_subject_reads() {
    for level in 1..=3 {
        let mut dice = Dice::new(0, "subjects", level);
        for _ in 0..150 {
            let translation = subjects::translation(level, &mut dice);
            for text in [translation.text, subjects::flow_of_values(level, &mut dice)] {
                assert!(Drawn::typed(&text).is_some(), "{text}");
                exercise(&given(&text), &[r#"ask = "attribute-class""#]);
            }
        }
    }
}

#[test]
fn the_topic_and_fresh_exercises_can_be_solved() {
    let topic = bank::topics()
        .iter()
        .find(|topic| topic.id == "attributes")
        .unwrap();
    assert!(topic.exercises.len() >= 8);
    for exercise in &topic.exercises {
        prove_solvable(exercise);
    }
    for kind in [&ATTRIBUTE_VALUE, &ATTRIBUTE_CLASS, &ATTRIBUTE_RULES] {
        for level in 1..=3 {
            let drawn = Drill::new(kind, level).exercise(3, &Limits::default());
            prove_solvable(&drawn.unwrap().unwrap());
        }
    }
}
