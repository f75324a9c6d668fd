//! Texts that cannot be read, or only by a guess.

use crate::notation::read;

#[test]
fn a_fault_has_its_place_and_cause() {
    for (text, said) in [
        ("((a|b)c", "line 1, column 1: this bracket is never closed"),
        ("a|*", "line 1, column 3: `*` has nothing before it"),
        ("(a∪)", "line 1, column 4: an operand is missing"),
        ("a^n", "line 1, column 2: a power in a regular expression"),
        ("a b\np p q\n*q - -", "line 1, column 1: no start state"),
        (
            "a b\n->p p q p",
            "line 2, column 9: this row has more cells",
        ),
        (
            "start: p\np -a-> q\nand then",
            "line 3, column 1: `and then` is not understood",
        ),
        (
            "<structure><type>pda</type></structure>",
            "line 1, column 12: this JFLAP file holds a pushdown automaton",
        ),
        (
            "%%\na: b { c",
            "line 2, column 6: this code is never closed",
        ),
    ] {
        let fault = read(text).unwrap_err();
        assert!(
            fault.described(text).starts_with(said),
            "{text:?}: {}",
            fault.described(text)
        );
    }
    assert!(
        read(&format!(
            "<structure>{}</structure>",
            "<a b='/>'>".repeat(100_000)
        ))
        .unwrap_err()
        .message
        .contains("too deep")
    );
}

#[test]
fn a_doubtful_text_gets_its_likely_reading_or_a_note() {
    for (text, meant, is_noted) in [
        (
            "S -> ABS | AB\nAB -> BA\nA -> a\nB -> b",
            "S -> A B S | A B\nA B -> B A\nA -> a\nB -> b",
            false,
        ),
        (
            "S -> XaXb\nXa -> a\nXb -> b",
            "S -> Xa Xb\nXa -> a\nXb -> b",
            false,
        ),
        (
            "S -> aSB | ab\nBa -> aB",
            "S -> a S B | a b\nB a -> a B",
            false,
        ),
        ("S -> aSb (1)\nS -> ab (2)", "S -> a S b | a b", true),
        ("S -> a S b | ab", "S -> a S b | 'ab'", true),
        (
            "start: 0\naccept: 1\n0 -a|b-> 1",
            "start: 0\naccept: 1\n0 -a,b-> 1",
            true,
        ),
        ("a e\n->0 0 1\n*1 - -", "a 'e'\n->0 0 1\n*1 - -", true),
        ("a{0,1}b", "a?b", true),
        ("Σ*a", "'Σ'*a", true),
    ] {
        let reading = read(text).unwrap();
        assert_eq!(
            (reading.document, !reading.notes.is_empty()),
            (read(meant).unwrap().document, is_noted),
            "{text:?}"
        );
    }
}
