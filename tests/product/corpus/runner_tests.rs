//! The runner can fail: it refuses a case with a slip in it, and notices a wrong expectation of every sort.

use super::case::Corpus;
use super::expectation::Expectations;
use super::outcome::Outcome;
use super::{failures, judge};
use serde_json::{Value, json};

const NESTED: &str = "text = 'S -> aSb | ε'";
const SUMS: &str = "text = 'E -> E + E | n'";
const EXERCISE: &str = r#"save_as = 'exercise.toml'
text = """format = 1
regex = 'a*'
question = [{ id = 'q', ask = 'minimal-dfa' }]""""#;

fn corpus_of(input: &str, case: &str) -> Result<Corpus, String> {
    Corpus::parse(&format!(
        "[[input]]\n{input}\n[[input.case]]\nname = 'probe'\n{case}"
    ))
}

/// The first value holds and the second does not, so it is the value that makes the case fail.
#[track_caller]
fn assert_told_apart(input: &str, run: &str, key: &str, right: &str, wrong: &str) {
    let failures_with = |value: &str| {
        failures(&corpus_of(input, &format!("{run}\nexpect.{key} = {value}")).unwrap())
    };
    assert_eq!(failures_with(right), Vec::<String>::new());
    let failures = failures_with(wrong);
    assert_eq!(failures.len(), 1, "{failures:?}");
    assert!(failures[0].starts_with("probe: "), "{failures:?}");
}

#[test]
fn a_case_with_a_slip_is_refused() {
    let sound = "solve = 'slr'\nexpect.noted = false";
    assert!(corpus_of(NESTED, sound).is_ok());
    let twice = format!("{sound}\n[[input.case]]\nname = 'probe'\n{sound}");
    for (input, case, cause) in [
        (NESTED, "solve = 'slr'", "missing field `expect`"),
        (NESTED, "solve = 'slr'\nexpect = {}", "expects nothing"),
        (NESTED, "solve = 'slr'\nexpect.json = {}", "expects nothing"),
        (
            NESTED,
            "solve = 'slr'\nexpect.refused = ['']",
            "expects nothing",
        ),
        (
            NESTED,
            "solve = 'slr'\nexpect.notde = true",
            "unknown variant `notde`",
        ),
        (
            NESTED,
            "solve = 'slr'\nexpect.noted = 'yes'",
            "invalid type",
        ),
        (
            NESTED,
            "solve = 'cnf'\nexpect.result_shape = 'round'",
            "unknown variant `round`",
        ),
        (NESTED, "wrod = 'ab'", "unknown field `wrod`"),
        (NESTED, "expect.noted = false", "either solve or answer"),
        (NESTED, &twice, "two cases have this name"),
        ("txet = 'a'", sound, "unknown field `txet`"),
        ("", sound, "either a text or a file"),
        (
            "text = 'a'\ncase = []\n[[input]]\ntext = 'b'",
            sound,
            "has no case",
        ),
    ] {
        let refusal = corpus_of(input, case).err().unwrap();
        assert!(refusal.contains(cause), "{case}: {refusal}");
    }
    assert!(Corpus::parse("input = []").is_err());
}

#[test]
fn wrong_values_notes_and_refusals_fail() {
    let sets = "solve = 'first-follow'";
    assert_told_apart(
        NESTED,
        "solve = 'slr'",
        "json",
        "{ states = 5 }",
        "{ states = 6 }",
    );
    assert_told_apart(
        NESTED,
        "solve = 'slr'",
        "json",
        "{ states = 5 }",
        "{ staets = 5 }",
    );
    assert_told_apart(NESTED, sets, "json.follow.S", "['b', '$']", "['$', 'b']");
    assert_told_apart(NESTED, sets, "sets.follow.S", "['$', 'b']", "['b']");
    assert_told_apart(NESTED, sets, "noted", "false", "true");

    // The cause is not looked for in the quoted input, in the file's name or inside a word.
    let headless = "text = \"S -> a\\n-> zebra\"\nsave_as = 'giraffe.txt'";
    for wrong in ["['zebra']", "['giraffe']", "['hea']"] {
        assert_told_apart(headless, sets, "refused", "['head']", wrong);
    }
}

#[test]
fn an_unexpected_refusal_or_success_fails() {
    let refused = corpus_of("text = ''", "solve = 'slr'\nexpect.noted = false").unwrap();
    assert!(failures(&refused)[0].starts_with("probe: exit code"));
    let solved = corpus_of(NESTED, "solve = 'slr'\nexpect.refused = ['empty']").unwrap();
    assert!(failures(&solved)[0].starts_with("probe: exit code"));
}

#[test]
fn wrong_grammars_and_languages_fail() {
    let clean = "solve = 'clean'";
    assert_told_apart(
        NESTED,
        clean,
        "read_as",
        "'S -> ε | a S b'",
        "'S -> aSb | ε'",
    );
    assert_told_apart(
        NESTED,
        clean,
        "result_grammar",
        "'S -> a S b | ε'",
        "'S -> a S b'",
    );
    assert_told_apart(NESTED, "solve = 'cnf'", "same_words", "true", "false");
    assert_told_apart(
        NESTED,
        "solve = 'cnf'",
        "result_shape",
        "'chomsky'",
        "'right-linear'",
    );

    let regular = "text = \"a b\\n->p p q\\n*q - -\"";
    for run in [
        "solve = 'subset'",
        "solve = 'arden'",
        "solve = 'to-grammar'",
    ] {
        assert_told_apart(regular, run, "language", "'b|aa*b'", "'aa*b'");
    }
    assert_told_apart(
        regular,
        "solve = 'subset'",
        "deterministic",
        "true",
        "false",
    );
    assert_told_apart(
        "text = 'a*'",
        "solve = 'thompson'",
        "deterministic",
        "false",
        "true",
    );
    assert_told_apart(regular, "solve = 'minimize'", "result_states", "3", "2");
}

#[test]
fn wrong_tables_and_parses_fail() {
    let single = "text = 'S -> a'";
    let slr = "solve = 'slr'\nword = 'a'";
    let table = "['a=s2 S=1', '$=acc', '$=r1']";
    assert_told_apart(
        single,
        slr,
        "lr_table",
        table,
        "['a=s2 S=1', '$=r1', '$=acc']",
    );
    assert_told_apart(single, slr, "actions", "'s2 r1 acc'", "'r1 s2 acc'");
    let cyk = "solve = 'cyk'\nword = 'aa'";
    assert_told_apart(
        single,
        cyk,
        "cyk_table",
        "['{S} {S}', '{}']",
        "['{S} {S}', '{S}']",
    );
}

#[test]
fn wrong_evidence_fails() {
    let ambiguity = "solve = 'ambiguity'";
    assert_told_apart(SUMS, ambiguity, "witness", "'n + n + n'", "'n + n'");
    assert_told_apart(SUMS, ambiguity, "has_witness", "true", "false");
    assert_told_apart(SUMS, ambiguity, "witness_length", "5", "3");
    assert_told_apart(SUMS, ambiguity, "witness_is_ambiguous", "true", "false");
    let explain = "solve = 'slr'\nflags = ['--explain']";
    assert_told_apart(SUMS, explain, "causes", "['ambiguous']", "['follow']");
    assert_told_apart(SUMS, explain, "example_with", "'+'", "'*'");
}

#[test]
fn wrong_marks_fail() {
    assert_told_apart(EXERCISE, "answer = ''", "verdict", "'blank'", "'wrong'");
    let right = "answer = \"start: p\\naccept: p\\np -a-> p\"";
    assert_told_apart(EXERCISE, right, "verdict", "'right'", "'wrong'");
    assert_told_apart(
        EXERCISE,
        right,
        "score",
        "{ min = 1, max = 1 }",
        "{ min = 0, max = 0.9 }",
    );
}

/// Outputs that dotto never gives have to be made up.
#[test]
fn a_false_proof_a_lost_word_and_an_escape_code_fail() {
    let complaints = |expect: Value, output: Value, has_escape_code: bool| {
        let expectations: Expectations = serde_json::from_value(expect).unwrap();
        let outcome = Outcome {
            exit_code: Some(0),
            output,
            cause: String::new(),
            has_escape_code,
        };
        judge::complaints(&expectations, &outcome).len()
    };
    let single = json!({"head": "S", "body": ["a"]});
    let pairs = json!({"start": "S", "productions": [single, {"head": "S", "body": ["S", "S"]}]});
    for (conflicts, symbol, length, expected) in [
        (1, "a", 3, 0),
        (1, "a", 2, 1),
        (1, "b", 3, 1),
        (2, "a", 3, 1),
    ] {
        let explanation =
            json!({"cause": "ambiguous", "symbol": symbol, "word": vec!["a"; length]});
        let output = json!({"grammar": pairs, "conflicts": conflicts, "explained": [explanation]});
        assert_eq!(
            complaints(json!({"causes": ["ambiguous"]}), output, false),
            expected
        );
    }
    let lossy = json!({"grammar": pairs, "result": {"start": "S", "productions": [single]}});
    assert_eq!(complaints(json!({"same_words": true}), lossy, false), 1);
    assert_eq!(
        complaints(json!({"has_witness": false}), json!({}), false),
        1
    );
    assert_eq!(
        complaints(json!({"noted": false}), json!({"notes": []}), true),
        1
    );
}
