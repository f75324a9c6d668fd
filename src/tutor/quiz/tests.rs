use super::mark;
use crate::lesson::Expected;
use crate::notation::Alphabet;
use crate::theory::limits::Limits;
use crate::tutor::{Disclosure, Verdict};
use crate::wording::Ink;

fn word(symbols: &str) -> Vec<String> {
    symbols.split(' ').map(str::to_owned).collect()
}

/// What a first and a second wrong try are told.
fn told(expected: &Expected, answer: &str) -> [String; 2] {
    let marked = mark(expected, answer, &Limits::default()).unwrap();
    assert_eq!(marked.verdict, Verdict::Wrong, "{answer}");
    [Disclosure::Places, Disclosure::All].map(|disclosure| marked.told(disclosure).join(" "))
}

#[test]
fn the_missing_piece_is_named_only_at_the_second_try() {
    let among = Alphabet::new(["S", "x", "y"]);
    let set = Expected::Set {
        members: word("x y"),
        ink: Ink::Terminal,
        among: among.clone(),
    };
    assert_eq!(told(&set, "x"), ["A member is missing.", "y is missing."]);
    let productions = Expected::Productions {
        productions: vec![word("S x"), word("S")],
        grammar: None,
        among: among.clone(),
    };
    assert_eq!(
        told(&productions, "S -> x"),
        ["A production is missing.", "S → ε is missing."]
    );
    let string = Expected::Sequence {
        symbols: word("x S y"),
        among,
    };
    assert_eq!(
        told(&string, "xyy"),
        [
            "Look at the symbol in place 2.",
            "The symbol in place 2 is S."
        ]
    );
}

#[test]
fn a_step_is_read_as_an_answer_is() {
    let verdict =
        |expected: &Expected, answer| mark(expected, answer, &Limits::default()).unwrap().verdict;
    let set = Expected::Set {
        members: word("x y"),
        ink: Ink::Terminal,
        among: Alphabet::new(["x", "y"]),
    };
    assert_eq!(verdict(&set, "The set is x and y."), Verdict::Right);
    assert_eq!(verdict(&Expected::Number(4), "state 4"), Verdict::Right);
    assert_eq!(
        verdict(&Expected::Number(4), "more than 4"),
        Verdict::Unreadable
    );
    assert_eq!(
        verdict(&Expected::YesNo(true), "yes or no"),
        Verdict::Unreadable
    );
}

#[test]
fn an_attributes_value_is_compared_and_not_its_spelling() {
    let verdict = |wanted, answer| {
        let expected = Expected::Value(crate::notation::attributes::read_value(wanted).unwrap());
        mark(&expected, answer, &Limits::default()).unwrap().verdict
    };
    assert_eq!(verdict("2.5", "5/2"), Verdict::Right);
    assert_eq!(verdict("-4", "-4"), Verdict::Right);
    assert_eq!(verdict("-4", "4"), Verdict::Wrong);
    assert_eq!(verdict("'ab'", "ab"), Verdict::Right);
    assert_eq!(verdict("'ab'", "'ab'"), Verdict::Right);
    assert_eq!(verdict("'ab'", "ba"), Verdict::Wrong);
}
