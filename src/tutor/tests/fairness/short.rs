use super::{Sample, Trial, hold};
use crate::tutor::Verdict::{self, Right, Unreadable, Wrong};
use crate::tutor::kinds::Kind;
use crate::tutor::kinds::{
    choice, chomsky, classes, conflict_cause, membership, prefixes, search_ends,
};
use crate::tutor::tests::marked;

const fn one_value(kind: &'static Kind) -> Trial {
    Trial {
        kind,
        no_work: every_option,
        slips: None,
    }
}

pub(super) static TRIALS: &[Trial] = &[
    one_value(&membership::MEMBER),
    one_value(&chomsky::CHOMSKY_TYPE),
    one_value(&classes::IN_CLASS),
    one_value(&conflict_cause::CONFLICT_CAUSE),
    one_value(&prefixes::IS_VIABLE),
    one_value(&search_ends::SEARCH_ENDS),
    one_value(&choice::CHOICE),
    Trial {
        kind: &classes::CLASSES,
        no_work: |sample| {
            let mut answers = every_option(sample);
            answers.push("none".to_owned());
            answers.retain(|answer| *answer != sample.task.model);
            answers
        },
        slips: Some(one_class_off),
    },
    Trial {
        kind: &membership::WORDS,
        no_work: |sample| {
            let inside = sample.task.model.replace("out:", "in:");
            let outside = sample.task.model.replace("in:", "out:");
            vec![inside + &outside, "in:\nout:".to_owned()]
        },
        slips: Some(|sample| {
            let model = &sample.task.model;
            vec![
                model.replacen("in:", "out:", 1),
                model.lines().skip(1).collect::<Vec<_>>().join("\n"),
            ]
        }),
    },
];

fn every_option(sample: &Sample) -> Vec<String> {
    let options = sample.task.options.iter();
    let all: Vec<&str> = options.map(|option| option.answer.as_str()).collect();
    assert!(all.len() > 1);
    vec![all.join(", ")]
}

fn one_class_off(sample: &Sample) -> Vec<String> {
    let held: Vec<&str> = sample.task.model.split(", ").collect();
    if held == ["LR(1)"] {
        return vec!["LALR(1), LR(1)".to_owned()];
    }
    if held.len() < 2 {
        return Vec::new();
    }
    let mut answers = Vec::new();
    for left_out in 0..held.len() {
        let mut kept = held.clone();
        kept.remove(left_out);
        answers.push(kept.join(", "));
    }
    answers
}

#[test]
fn marks_are_fair() {
    hold(TRIALS);
}

#[track_caller]
fn expect(grammar: &str, question: &str, answers: &[(&str, Verdict)]) {
    for &(answer, verdict) in answers {
        let marked = marked(&format!("grammar = {grammar:?}"), question, answer);
        assert_eq!(marked.verdict, verdict, "{answer}: {:?}", marked.feedback);
    }
}

#[test]
fn yes_and_no_are_said_in_the_terms_of_the_question() {
    expect(
        "S -> ab | ac",
        r#"ask = "in-class", method = "ll1""#,
        &[
            ("It is not LL(1)", Right),
            ("No, the table has a conflict.", Right),
            ("Non è LL(1).", Right),
            ("No conflicts, so it is LL(1)", Wrong),
            ("No, it is LL(1)", Unreadable),
            ("It is not LR(0)", Unreadable),
            ("no idea", Unreadable),
        ],
    );
    expect(
        "S -> aSb | ε",
        r#"ask = "member", word = "aab""#,
        &[
            ("aab is not in the language", Right),
            ("No, \"a a b\" ∉ L(G)", Right),
            ("aab non appartiene al linguaggio", Right),
            ("rejected", Right),
            ("aab ∈ L", Wrong),
            ("abb is not in the language", Unreadable),
            ("yes or no", Unreadable),
        ],
    );
    expect(
        "S -> aSb | ε",
        r#"ask = "is-viable", path = "a S""#,
        &[
            ("Yes, aS is a viable prefix.", Right),
            ("not viable", Wrong),
        ],
    );
    expect(
        "S -> Sa | b",
        r#"ask = "search-ends", word = "ba", pruning = false"#,
        &[
            ("It never ends.", Right),
            ("No, it loops for ever", Right),
            ("termina", Wrong),
        ],
    );
}

#[test]
fn classes_follow_from_the_boundary_between_them() {
    expect(
        "S -> L = R | R\nL -> * R | id\nR -> L",
        r#"ask = "classes""#,
        &[
            ("LALR(1), not SLR(1)", Right),
            (
                "It is LALR(1) and LR(1), but neither SLR(1) nor LL(1).",
                Right,
            ),
            (
                "LL(1): no\nLR(0): no\nSLR(1): no\nLALR(1): yes\nLR(1): yes",
                Right,
            ),
            ("LALR(1)", Wrong),
            ("LALR(1), not LR(1)", Wrong),
            ("LALR(1), not LALR(1)", Unreadable),
            ("LALR(1) or LR(1)", Unreadable),
        ],
    );
}

#[test]
fn a_type_or_a_cause_may_come_with_its_name() {
    expect(
        "S -> aS | b",
        r#"ask = "chomsky-type""#,
        &[
            ("Type 3 (regular)", Right),
            ("tipo 3, lineare destra", Right),
            ("3, left-linear", Wrong),
            ("context-free, not regular", Wrong),
            ("Type 3 (context-free)", Unreadable),
            ("at least 3", Unreadable),
            ("4", Unreadable),
        ],
    );
    expect(
        "E -> E + E | n",
        r#"ask = "conflict-cause", path = "E + E""#,
        &[
            ("The grammar is ambiguous.", Right),
            ("La grammatica è ambigua", Right),
            ("follow (LALR(1) settles it)", Wrong),
            ("not ambiguous", Unreadable),
            ("ambiguous, merge", Unreadable),
        ],
    );
}

#[test]
fn words_are_listed_under_labels_or_in_sentences() {
    expect(
        "S -> aSb | ε",
        r#"ask = "words""#,
        &[
            (
                "In the language: ab, aabb\nNot in the language: a, ba",
                Right,
            ),
            ("Accepted:\n- ε\n- ab\nRejected:\n- a\n- b", Right),
            (
                "a b and a a b b are in L; a and \"ba\" are not in L.",
                Right,
            ),
            ("ab ∈ L\naabb ∈ L\na ∉ L\nb ∉ L", Right),
            ("Appartengono: {ab, aabb}\nNon appartengono: {a, b}", Right),
            ("in: ab, ab\nout: a, b", Wrong),
            ("ab, aabb", Unreadable),
        ],
    );
}
