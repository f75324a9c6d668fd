//! Grammars that come augmented, and later parts that are worked from the student's own LR automaton.

use super::{exercise, marked_parts};
use crate::lesson::{Convention, Conventions};
use crate::theory::limits::Limits;
use crate::tutor::{Answers, Verdict};

const AUGMENTED: &str = r#"grammar = "Z -> S\nS -> a S | b""#;
const PLAIN: &str = r#"grammar = "S -> a S | b""#;
const AUTOMATON: &str = r#"ask = "lr-automaton", method = "slr""#;
const TABLE: &str = r#"ask = "lr-table", method = "slr""#;

fn model(given: &str, question: &str, conventions: Conventions) -> String {
    let task =
        exercise(given, &[question]).task(0, &Answers::new(), conventions, &Limits::default());
    task.unwrap().model
}

#[test]
fn either_production_zero_is_right_whichever_is_shown() {
    let shown = Conventions::from_iter([Convention::Augmented]);
    for question in [
        AUTOMATON,
        TABLE,
        r#"ask = "lr-state", method = "lr1""#,
        r#"ask = "lr-state-count", method = "lalr""#,
        r#"ask = "lr-row", method = "slr", path = "S""#,
        r#"ask = "lr-trace", method = "slr", word = "ab""#,
        r#"ask = "lalr-equations""#,
        r#"ask = "item-nfa""#,
        r#"ask = "viable-prefixes""#,
    ] {
        // The grammar without Z -> S gets that very production as its production 0.
        let with_given = model(PLAIN, question, Conventions::default()).replace("S'", "Z");
        let with_added = model(AUGMENTED, question, Conventions::default());
        assert_ne!(with_given, with_added);
        assert_ne!(model(AUGMENTED, question, shown), with_added);

        for conventions in [Conventions::default(), shown] {
            for answer in [&with_given, &with_added] {
                let answers = Answers::from([("0".to_owned(), answer.clone())]);
                let marks = exercise(AUGMENTED, &[question]).mark(
                    &answers,
                    conventions,
                    &Limits::default(),
                );
                assert_eq!(
                    marks.unwrap()[0].verdict,
                    Verdict::Right,
                    "{question}\n{answer}"
                );
            }
        }
    }
}

#[test]
fn a_table_follows_an_automaton_only_in_that_automatons_convention() {
    let automaton = model(PLAIN, AUTOMATON, Conventions::default()).replace("S'", "Z");
    let astray = automaton.replacen("on b go to 3", "on b go to 4", 1);
    let following = "|a|b|$|S\n0|s2|s4||1\n1|||acc|\n2|s2|s3||4\n3|||r2|\n4|||r1|";
    let marks = marked_parts(AUGMENTED, &[(AUTOMATON, &astray), (TABLE, following)]);
    assert_eq!(
        (marks[0].verdict, marks[1].verdict),
        (Verdict::Wrong, Verdict::Right)
    );

    let never_accepting = "|a|b|$|S\n0|s2|s3||1\n1|||r1|\n2|s2|s3||4\n3|||r3|\n4|||r2|";
    let marks = marked_parts(
        AUGMENTED,
        &[(AUTOMATON, &automaton), (TABLE, never_accepting)],
    );
    assert_eq!(
        (marks[0].verdict, marks[1].verdict),
        (Verdict::Right, Verdict::Wrong)
    );
}

#[test]
fn merged_states_may_have_the_numbers_of_the_students_own_automaton() {
    let grammar = r#"grammar = "S -> C C\nC -> c C | d""#;
    let lr1 = r#"ask = "lr-automaton", method = "lr1""#;
    let renumbered = model(grammar, lr1, Conventions::default())
        .replace("state ", "state 1")
        .replace("go to ", "go to 1");
    let merges = (r#"ask = "lalr-merge""#, "13 & 16, 14 & 17, 18 & 19");
    assert_eq!(
        marked_parts(grammar, &[(lr1, &renumbered), merges])[1].verdict,
        Verdict::Right
    );
    assert_eq!(marked_parts(grammar, &[merges])[0].verdict, Verdict::Wrong);
}
