//! Texts as they come from slides, sheets, forums and other tools' boxes.

use crate::notation::source::tidy;
use crate::notation::{Document, Reading, read};

fn reading(text: &str) -> Reading {
    read(&tidy(text)).unwrap_or_else(|fault| panic!("{text:?}: {fault:?}"))
}

/// Each text must mean the grammar beside it. Some note must have the given words, or there must be none.
fn check(cases: &[(&str, &str, Option<&str>)]) {
    let mut failures = Vec::new();
    for &(text, meant, words) in cases {
        let Ok(found) = read(&tidy(text)) else {
            failures.push(format!("{text:?}: {:?}", read(&tidy(text)).err()));
            continue;
        };
        let has_right_notes = match words {
            Some(words) => found.notes.iter().any(|note| note.contains(words)),
            None => found.notes.is_empty(),
        };
        let printed = found.document.print();
        let reads_back = reading(&printed).document == found.document;
        if found.document != reading(meant).document || !has_right_notes || !reads_back {
            failures.push(format!("{text:?}: {printed:?} {:?}", found.notes));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

const NESTED: &str = "S -> a S b | ε";
const CHAIN: &str = "S -> a B\nB -> b B | c";

#[test]
fn a_lone_sign_may_be_epsilon() {
    check(&[
        (
            "S -> aA\nA -> Ab | .",
            "S -> a A\nA -> A b | '.'",
            Some("write ε"),
        ),
        ("S -> aSb | 0", "S -> a S b | '0'", Some("write ε")),
        ("S -> aSb | -", "S -> a S b | '-'", Some("write ε")),
        (
            "S -> B S | B\nB -> 0 | 1",
            "S -> B S | B\nB -> '0' | '1'",
            None,
        ),
        ("S -> 0S | 0", "S -> '0' S | '0'", None),
        ("S -> 0 | aS | ε", "S -> '0' | a S | ε", None),
        ("S -> a O a\nO -> + | -", "S -> a O a\nO -> '+' | '-'", None),
        ("S -> a S b .\nS -> .", NESTED, Some("end of a rule")),
        ("S -> a S b\nS -> ''", NESTED, None),
    ]);
}

#[test]
fn a_closing_sign_is_layout_or_a_terminal() {
    let ended = Some("end of a rule");
    check(&[
        ("S -> aB;\nB -> bB;\nB -> c", CHAIN, ended),
        ("S -> a B ;\nB -> b B ;\nB -> c", CHAIN, ended),
        ("S -> a B.\nB -> b B | c", CHAIN, ended),
        ("S -> aB,\nB -> bB | c", CHAIN, ended),
        ("S -> a S b . # nested\nS -> .", NESTED, Some("comment")),
        ("S -> ;\nS -> a", "S -> ';' | a", None),
        ("S : a B ;\nB : b B | c", CHAIN, ended),
        ("S -> id = E ;\nE -> id", "S -> id = E ';'\nE -> id", None),
        ("S -> a ; S | a ;\nS -> b", "S -> a ';' S | a ';' | b", None),
        ("S -> E ;\nE -> a", "S -> E ';'\nE -> a", Some("was kept")),
        ("S -> aB\nB -> c.", "S -> a B\nB -> c '.'", Some("was kept")),
        (
            "%token ;\nS -> A;\nA -> B;\nB -> b",
            "S -> A ';'\nA -> B ';'\nB -> b",
            None,
        ),
    ]);
}

#[test]
fn other_signs_stand_for_the_arrow() {
    let noted = Some("arrow");
    check(&[
        ("S-aB\nB-bB|c", CHAIN, noted),
        ("1. S – aB\n2. B – bB\n | c", CHAIN, noted),
        ("S - > aB\nB - > bB | c", CHAIN, noted),
        ("S -&gt; aB\nB -&gt; bB | c", CHAIN, noted),
        ("S ® aB\nB ® bB | c", CHAIN, noted),
        ("S-aB\nB->bB|c", CHAIN, noted),
        ("S->aB\nB-bB|c", CHAIN, noted),
        ("S-aSb|ε", NESTED, noted),
        (
            "Stmt-if Expr\nExpr-id",
            "Stmt -> if Expr\nExpr -> id",
            noted,
        ),
        ("G = (V, T, P, S)\nV = {S, B}\nS-aB;\nB-bB|c", CHAIN, noted),
        ("S ::== a B\nB ::== b B | c", CHAIN, noted),
        ("S :- a B\nB :- b B | c", CHAIN, noted),
        ("S −→ aB\nB −→ bB | c", CHAIN, None),
        ("S =⇒ aSb | ε", NESTED, None),
        (
            "A-list = a B-list\nB-list = b",
            "A-list ::= a B-list\nB-list ::= b",
            None,
        ),
        ("S - the first one\nS -> aSb | ε", NESTED, Some("skipped")),
    ]);
    assert!(matches!(reading("A-Z").document, Document::Expression(_)));
}

#[test]
fn a_terminal_keeps_its_name_beside_a_nonterminal() {
    check(&[
        ("S -> go\ngo -> \"go\"", "S -> go'\ngo' -> go", Some("both")),
        ("<digit> ::= digit", "digit' -> digit", Some("both")),
        (
            "S -> 'S' S' | a\nS' -> b",
            "S_1 -> 'S' S' | a\nS' -> b",
            Some("both"),
        ),
    ]);
}

#[test]
fn a_left_side_may_have_long_names() {
    let meant = "<Top> -> a <Mid>\n<Mid> -> b\na <Mid> -> a c";
    check(&[
        ("Top -> a Mid\nMid -> b\na Mid -> a c", meant, None),
        ("<Top> -> a<Mid>\n<Mid> -> b\na<Mid> -> a c", meant, None),
        (
            "S -> a Mid\na Mid -> a c",
            "<S> -> a <Mid>\na <Mid> -> a c",
            None,
        ),
        (
            "top -> a mid\nmid -> b\na mid -> c",
            "<top> -> a <mid>\n<mid> -> b\na <mid> -> c",
            None,
        ),
        (
            "Top -> NUM Mid\nNUM Mid -> c",
            "<Top> -> NUM <Mid>\nNUM <Mid> -> c",
            None,
        ),
        (
            "S -> aBC\nBC -> CB\na C -> a",
            "S -> a B C\nB C -> C B\na C -> a",
            None,
        ),
    ]);
    let text = "Top → a Mid\nMid → b\na Mid → a c\n";
    assert_eq!(reading(text).document.print(), text);
}

#[test]
fn a_second_grammar_is_pointed_out() {
    let both = "S -> a S | b\nE -> E c | d";
    let merged = "S -> a S | b | S c | d";
    check(&[
        (both, both, Some("start on line 2")),
        (
            "S -> a\n\nE -> d",
            "S -> a\nE -> d",
            Some("start on line 3"),
        ),
        (
            "G1:\nS -> aS | b\nG2:\nE -> Ec | d",
            both,
            Some("start on line 4"),
        ),
        (
            "G1: S -> aS | b\nG2: S -> Sc | d",
            merged,
            Some("start on line 2"),
        ),
        (
            "S -> aS | b\n\nS -> Sc | d",
            merged,
            Some("start on line 3"),
        ),
        (
            "S -> aS | b\nExercise 2\nS -> Sc | d",
            merged,
            Some("start on line 3"),
        ),
        (
            "S -> aS | b\n# Grammar 2\nS -> Sc | d",
            merged,
            Some("start on line 3"),
        ),
        ("S -> aS\n\nS -> b\n\nS -> Sc\n\nS -> d", merged, None),
        ("S -> aB\n\nB -> bB | c", CHAIN, None),
        ("S -> a\nE -> d", "S -> a\nE -> d", None),
        ("A -> a\nS -> A b", "A -> a\nS -> A b", Some("%start S")),
    ]);
    assert_eq!(reading(both).document.print(), "S → a S | b\nE → E c | d\n");
}

#[test]
fn a_tuple_declares_its_parts() {
    let backwards = "%start S\nB -> b B | c\nS -> a B";
    check(&[
        (
            "G = ({S, B}, {a, b, c}, {S -> aB, B -> bB | c}, S)",
            CHAIN,
            None,
        ),
        (
            "Let G = ({B,S}, {a,b,c}, P, S), where\nB -> bB | c\nS -> aB",
            backwards,
            None,
        ),
        (
            "G = <{a,b,c}, {B,S}, S, P> with P = {\nB -> bB | c\nS -> aB\n}.",
            backwards,
            None,
        ),
        (
            "G = (V, T, P, S)\nV = {S, B}\nT = {a, b, c}\nP = {S -> aB, B -> bB | c}",
            CHAIN,
            None,
        ),
        (
            "G = (N, Σ, R, S) where N = {S}, Σ = {a, b} and R = {S → aSb | ε}",
            NESTED,
            None,
        ),
        (
            "G = (V, X, P, S)\nV = {E}, X = {or, ro}\nE -> orE | ro\nS = E",
            "E -> 'or' E | 'ro'",
            None,
        ),
        (
            "B -> bB | c\nS -> aB\nwhere S is the start symbol.",
            backwards,
            None,
        ),
        ("G = (V, T, P, S)\nE -> a", "E -> a", Some("first head")),
        (
            "G = (V, T, P, S)\nP = S -> aB\nB -> bB | c",
            CHAIN,
            Some("label"),
        ),
    ]);
}

#[test]
fn punctuation_becomes_no_symbol_in_silence() {
    check(&[
        (
            "D -> 0 | 1 | ... | 4",
            "D -> 0 | 1 | 2 | 3 | 4",
            Some("between 1 and 4"),
        ),
        (
            "D -> x1 | … | xn",
            "D -> x 1 | '…' | x n",
            Some("write them all"),
        ),
        ("word -> a-z", "word -> 'a-z'", Some("range")),
        ("S -> aS/b", "S -> a S '/' b", Some("bar")),
        ("S -> aS, b", "S -> a S ',' b", Some("bar")),
        ("S -> a S \\| b", "S -> a S '\\\\' | b", Some("layout")),
        (
            "list -> x, list | x",
            "list -> 'x,' list | x",
            Some("space before"),
        ),
        ("- `S -> aB`\n- `B -> bB | c`", CHAIN, None),
        ("> S -> aB\n> B -> bB | c", CHAIN, None),
    ]);
}
