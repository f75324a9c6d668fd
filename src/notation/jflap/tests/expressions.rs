use super::{assert_notes, assert_refused, reading, structure, version_7, version_8};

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
}
