//! Answers as students write them on paper: right ones in every dress, and wrong ones that look right.

use super::{marked, marked_parts};
use crate::tutor::Verdict;

const NESTED: &str = r#"grammar = "S -> eps | a S b""#;
const ONE_B: &str = r#"automaton = "a b\n->s s 1\n*1 2 3\n*2 2 3\n3 3 3""#;
const SMALL: &str = r#"grammar = "S -> A b\nA -> a""#;
const LR_TRACE: &str = r#"ask = "lr-trace", method = "slr", word = """#;
const LL_TRACE: &str = r#"ask = "ll1-trace", word = "ab""#;
const STATE: &str = r#"ask = "lr-state", method = "lr0", path = "a""#;
const EQUATIONS: &str = r#"ask = "lalr-equations""#;
const ROUNDS: &str = r#"automaton = "start: 0\naccept: 3\n0 -a-> 1\n1 -a-> 2\n2 -a-> 3\n3 -a-> 3""#;

fn misjudged(verdict: Verdict, cases: &[(&str, &str, &str)]) -> Vec<String> {
    let marks = cases
        .iter()
        .map(|(given, question, answer)| (answer, marked(given, question, answer)));
    marks
        .filter(|(_, own)| own.verdict != verdict)
        .map(|(answer, own)| format!("{answer:?}: {:?}", own.feedback))
        .collect()
}

#[test]
fn a_right_answer_is_right_in_any_dress() {
    let cases = [
        (NESTED, STATE, "S -> a.Sb\nS -> .aSb | ."),
        (NESTED, STATE, "{(2,1), (1,0), (2,0)}"),
        (
            NESTED,
            r#"ask = "lr-table""#,
            "|a|b|$|S\n0|T2|R(1)|R(1)|G1\n1|E|E|A|E\n2|T2|R(1)|R(1)|G3\n3|E|T4|E|E\n4|E|R(2)|R(2)|E",
        ),
        (NESTED, LR_TRACE, "1. 0 | $ | r1\n2. 0 S 1 | $ | acc"),
        (NESTED, LR_TRACE, "q0 | | $ | r1\nq0q1 | S | $ | acc"),
        (NESTED, LR_TRACE, "0 | | $ | r1\n01 | S | $ | acc"),
        (
            NESTED,
            LL_TRACE,
            "input | stack | action\nab$ | S$ | S->aSb\nab$ | aSb$ | match\nb$ | Sb$ | S->eps\nb$ | b$ | match\n$ | $ | acc",
        ),
        (
            NESTED,
            LL_TRACE,
            "S$ | ab$ |\naSb$ | ab$ | output S->aSb\nSb$ | b$ | match a\nb$ | b$ | output S->eps\n$ | $ | match b",
        ),
        (
            NESTED,
            r#"ask = "cnf""#,
            "S->XaY|XaXb|eps\nY->SXb\nXa->a\nXb->b",
        ),
        (
            NESTED,
            r#"ask = "cnf""#,
            "S-><a><Sb>|<a><b>|eps\n<Sb>->S<b>\n<a>->a\n<b>->b",
        ),
        (
            NESTED,
            r#"ask = "cnf""#,
            "A->a\nB->b\nS -> AX | AB | eps\nX -> SB",
        ),
        (NESTED, r#"ask = "remove-epsilon""#, "S -> aSb | ab | eps"),
        (NESTED, r#"ask = "tree-walk", word = "ab""#, "S a S eps b"),
        (
            r#"grammar = "E -> E + E | n""#,
            r#"ask = "ambiguous""#,
            "n+n+n\nE=>E+E=>E+E+E=>n+E+E=>n+n+E=>n+n+n\nE=>E+E=>n+E=>n+E+E=>n+n+E=>n+n+n",
        ),
        (
            SMALL,
            EQUATIONS,
            "x0 = {$}\nx1 = x2 = x0\nx3 = {b}\nx4 = x2 U x4 = {$}",
        ),
        (
            ONE_B,
            r#"ask = "dfa-count", method = "minimize""#,
            "1 accepting, 3 states",
        ),
        (
            ONE_B,
            r#"ask = "dfa-count", method = "minimize""#,
            "states: 3, accepting: 1",
        ),
        (
            ROUNDS,
            r#"ask = "partition""#,
            "{0,1,2} {3}\n{0} {1} {2} {3}",
        ),
    ];
    assert_eq!(misjudged(Verdict::Right, &cases), [""; 0]);
}

#[test]
fn a_wrong_answer_is_wrong_however_right_it_looks() {
    let cases = [
        (NESTED, r#"ask = "remove-epsilon""#, "S -> aSb | eps"),
        (
            NESTED,
            r#"ask = "cnf""#,
            "Z -> AB | AX | a\nS -> AX | AB | eps\nX -> SB\nA -> a\nB -> b",
        ),
        (
            NESTED,
            LL_TRACE,
            "S$ | ab$ | match\naSb$ | ab$ | match\nSb$ | b$ | S->eps\nb$ | b$ | match\n$ | $ | acc",
        ),
        (
            NESTED,
            LL_TRACE,
            "S$ | ab$ | S->aSb\naSb$ | ab$ | S->eps\nSb$ | b$ | S->eps\nb$ | b$ | match\n$ | $ | acc",
        ),
        (
            SMALL,
            EQUATIONS,
            "x0 = {$}\nx1 = x2 = x0\nx3 = x0 = {b}\nx4 = {$}",
        ),
        (ONE_B, r#"ask = "arden""#, "Ls = a*ba*"),
        (
            ROUNDS,
            r#"ask = "partition""#,
            "{0,1,2} {3}\n{0} {1,2} {3}\n{0} {1} {2} {3}",
        ),
    ];
    assert_eq!(misjudged(Verdict::Wrong, &cases), [""; 0]);
}

#[test]
fn the_courses_normal_form_has_the_trees_of_its_table() {
    let trees = (
        r#"ask = "trees", of = "0", word = "aabb""#,
        "S=>AX=>aX=>aSB=>aABB=>aaBB=>aabB=>aabb",
    );
    let marks = marked_parts(
        NESTED,
        &[
            (
                r#"ask = "cnf""#,
                "S -> AX | AB | eps\nX -> SB\nA -> a\nB -> b",
            ),
            trees,
        ],
    );
    assert_eq!(marks[1].verdict, Verdict::Right, "{:?}", marks[1].feedback);
    let table = (r#"ask = "cyk-table", word = "ab""#, "A | B\n-");
    let marks = marked_parts(
        NESTED,
        &[
            (r#"ask = "cnf""#, "S -> AX | eps\nX -> SB\nA -> a\nB -> b"),
            table,
        ],
    );
    assert!(
        marks[1]
            .feedback
            .iter()
            .any(|said| said.contains("yet the word is in the language"))
    );
}

#[test]
fn a_list_that_lacks_one_viable_prefix_keeps_most_of_its_marks() {
    let marked = marked(SMALL, r#"ask = "viable-prefixes""#, "eps, a, A, Ab");
    assert_eq!(
        (marked.score(), marked.mark.word),
        (0.8, Some(vec!["S".to_owned()]))
    );
}

#[test]
fn names_of_states_alone_are_no_automaton_and_cost_no_attempt() {
    let cases = ["x", "state 0\nstate 1"]
        .map(|answer| (NESTED, r#"ask = "lr-automaton", method = "slr""#, answer));
    assert_eq!(misjudged(Verdict::Unreadable, &cases), [""; 0]);
}
