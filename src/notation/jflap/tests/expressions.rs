use super::{assert_notes, assert_refused, reading, structure, version_7, version_8};
use crate::notation::Document;
use crate::notation::jflap::write;
use crate::theory::limits::Limits;
use crate::theory::regular::Expression;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::tests::expressions;
use crate::theory::testing::seeded;
use proptest::prelude::*;
use std::sync::Arc;

fn old_expression(text: &str) -> String {
    version_7("re", &format!("<expression>{text}</expression>"))
}

#[test]
fn plus_is_union_and_other_signs_are_symbols() {
    for (text, meant, notes) in [
        ("(a+!)b*", "(a|ε)b*", &[][..]),
        ("a?", "a'?'", &[]),
        ("", "ε", &[]),
        ("a|b", "a|b", &["| was read as union"]),
    ] {
        let found = reading(&old_expression(text));
        assert_eq!(found.document, reading(meant).document, "{text:?}");
        assert_notes(&found, notes);
    }
}

#[test]
fn version_8_keeps_its_expression_beside_its_alphabet() {
    let alphabet = structure("input_alph", "<symbol>a</symbol><symbol>b</symbol>");
    let found = reading(&version_8(
        "regex",
        &(alphabet + &structure("exp", "<exp>(a+λ)b*</exp>")),
    ));
    assert_eq!(found.document, reading("(a|ε)b*").document);
    assert_notes(&found, &[]);
}

#[test]
fn a_missing_or_broken_expression_is_refused() {
    assert_refused(&version_7("re", ""), "<structure>", "has no expression");
    assert_refused(&old_expression("(a+b"), "<expression>", "never closed");
    assert_refused(
        &old_expression("(a+)"),
        "<expression>",
        "operand is missing",
    );
}

/// JFLAP's own check: `!` is a whole alternative, and an operator has its operands.
fn jflap_accepts(text: &str) -> bool {
    let signs: Vec<char> = format!("({text})").chars().collect();
    signs.windows(2).all(|pair| match (pair[0], pair[1]) {
        (before, '!') => "(+".contains(before),
        ('!', after) => ")+".contains(after),
        ('(' | '+', after) => !")+*".contains(after),
        _ => true,
    })
}

fn written(document: &Document) -> Result<String, String> {
    let file = write(document)?;
    let (_, rest) = file.split_once("<expression>").unwrap();
    Ok(rest.split_once("</expression>").unwrap().0.to_owned())
}

#[test]
fn what_jflap_lacks_is_simplified_away() {
    for (text, meant) in [
        ("aεb", "ab"),
        ("εa*ε*", "a*"),
        ("a?b", "(a+!)b"),
        ("(ab)+", "ab(ab)*"),
        ("a∅|b∅*", "b"),
        ("[ab]{2}", "(a+b)(a+b)"),
        ("ε", "!"),
    ] {
        assert_eq!(written(&reading(text).document).unwrap(), meant);
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_written_expression_passes_jflaps_check_and_keeps_its_language(expression in expressions()) {
        let limits = Limits::default();
        let automaton_for = |document: Document| match document {
            Document::Expression(expression) => automaton_of(&expression, &limits).unwrap(),
            _ => panic!("this is not an expression"),
        };
        let symbols = ["a".to_owned(), "b".to_owned()];
        let document = Document::Expression(Arc::new(Expression::new(expression.parts, &symbols)));
        // Only the empty language is refused.
        let text = written(&document).unwrap_or_else(|_| "∅".to_owned());
        prop_assert!(jflap_accepts(&text), "{}", text);
        let again = automaton_for(reading(&old_expression(&text)).document);
        prop_assert_eq!(difference(&automaton_for(document), &again, &limits), Ok(None), "{}", text);
    }
}
