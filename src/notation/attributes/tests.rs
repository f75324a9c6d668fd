use super::{print, read_value, split_word};
use crate::notation::markup::Role;
use crate::notation::soundness;
use crate::notation::{Document, read};
use crate::theory::attributes::Definition;
use crate::theory::grammar::Grammar;
use std::sync::Arc;

const SEED: &str = include_str!("../../../fuzz/seeds/grammar/attributes.txt");

pub(super) fn attributed(text: &str) -> (Arc<Grammar>, Arc<Definition>) {
    let reading = read(text).unwrap_or_else(|fault| panic!("{text}\n{}", fault.described(text)));
    let Document::Grammar(grammar) = reading.document else {
        panic!("no grammar: {text}");
    };
    (grammar, reading.annex.attributes.expect(text))
}

fn printed(text: &str) -> String {
    let (grammar, definition) = attributed(text);
    print(&definition, &grammar)
}

#[test]
fn every_layout_reads_as_the_same_rules() {
    let plain = "E → E1 + T { E.v = E1.v + T.v; E.n = 1 }\nE → T { E.v = T.v }\nT → num { T.v = num.lexval }\n";
    let last = "\nT -> num {T.v=num.lexval}";
    for start in [
        "E -> E₁ + T { E.v := E₁.v + T.v; E.n := 1; } | T { E.v = T.v }",
        "E -> E_1 + T { E.v = E1.v + T.v\n E.n = 1 }\n  | T { E.v = T.v }",
        "E -> E' + T {\n  E.v = E'.v\n    + T.v // a sum }\n  E.n = 1\n}\nE -> T\n  { E.v = T.v }",
        "# E -> x { E.v = }\nE -> E2+T {E.v=E2.v+T.v} {E.n=1}|T{E.v=T.v}",
    ] {
        assert_eq!(printed(&format!("{start}{last}")), plain, "{start}");
    }
}

#[test]
fn odd_productions_keep_their_rules() {
    for (typed, expected) in [
        (
            "S -> aS1b { S.n = S1.n + 1 } | { S.n = 0 }",
            "S → a S1 b { S.n = S1.n + 1 }\nS → ε { S.n = 0 }\n",
        ),
        (
            "S -> 0S₁1 { S.n = S₁.n } | 01 { S.n = 0 }",
            "S → 0 S1 1 { S.n = S1.n }\nS → 0 1 { S.n = 0 }\n",
        ),
        (
            "S -> a | { print('}') } b {\nprint('|')\n} c",
            "S → a\nS → { print('}') } b { print('|') } c\n",
        ),
        ("S -> a { print(1) }\n     b", "S → a { print(1) } b\n"),
        (
            "S -> num1 + num2 { S.v = num2.lexval }",
            "S → num1 + num2 { S.v = num2.lexval }\n",
        ),
        (
            "T' -> a T1' { T'.v = T'₁.v } | b",
            "T' → a T'1 { T'.v = T'1.v }\nT' → b\n",
        ),
        (
            "S -> A1 { S.v = A1.v }\nA1 -> a { A1.v = 1 }",
            "S → A1 { S.v = A1.v }\nA1 → a { A1.v = 1 }\n",
        ),
        (
            "B -> { B1 } { B.d = B1.d } | x",
            "B → '{' B1 '}' { B.d = B1.d }\nB → 'x'\n",
        ),
    ] {
        assert_eq!(printed(typed), expected, "{typed}");
        assert_eq!(printed(expected), expected);
    }
}

#[test]
fn brackets_are_printed_only_where_they_are_needed() {
    for formula in [
        "1 - (2 - 3) - 4",
        "(2 ^ 3) ^ 4 ^ 5",
        "-2 ^ 2 * (-2) ^ -1",
        "(if true then 1 else 2) + 3",
        "not (true or false) and (1 < 2) == true",
        "'it\\'s\\n' || f(g(), max(1, 0.5))",
    ] {
        let text = format!("S → a {{ S.v = {formula} }}\n");
        assert_eq!(printed(&text), text);
    }
}

#[test]
fn other_braces_keep_their_meaning() {
    for text in [
        "block -> { stmts }\nstmts -> id = id ; | print ( id )",
        "S -> { id = E } | {print(E)}\nE -> id",
        "list = item { ',' item } ;\nitem = 'x' ;",
        "%token a\n%%\ns : a { s.v = 1; print(\"x\"); } ;\n",
    ] {
        assert!(read(text).unwrap().annex.attributes.is_none(), "{text}");
    }
}

#[test]
fn places_and_colours_cover_the_indices() {
    let text = "E -> E1 + E₂ { E.v = 1 } | a { E.v = 2 }";
    let reading = read(text).unwrap();
    let places: Vec<_> = reading
        .places
        .iter()
        .map(|place| &text[place.clone()])
        .collect();
    assert_eq!(places, ["E1 + E₂", "a"]);
    let role_at = |part: &str| {
        let at = text.find(part).unwrap();
        let castings = &reading.markup.castings;
        castings
            .iter()
            .rfind(|casting| casting.span.contains(&at))
            .unwrap()
            .role
    };
    assert_eq!(role_at("₂"), Role::Nonterminal);
    assert_eq!(role_at("E.v"), Role::Aside);
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (text, place, cause) in [
        ("S -> a { S.v = 1; S.v = 2 }", "S.v", "twice"),
        ("S -> a { S.v = T.v }", "T", "unknown"),
        ("S -> a { S.v = integer }", "integer", "unknown"),
        ("S -> a { S.v = a.size }", "a.size", "lexval"),
        ("S -> a S { S.v = 1 }", "S", "more than once"),
        ("S -> a S1 { S.v = 1; S1.v = 2 }", "S1.v", "both"),
        ("S -> a { S.v = 1; a.lexval = 2 }", "a.lexval", "terminal"),
        ("S -> a { S.v = 1 2 }", "2", "operator"),
        ("S -> a { S.v = 1 < 2 < 3 }", "<", "row"),
        ("S -> a { S.v = 'x }", "'x ", "quote"),
        ("S -> a { S.v = 1\nS -> b { S.v = 2 }", "{", "closes"),
        (
            "S -> a { S.v = 1 } | a { S.w = 2 }",
            "{ S.w = 2 }",
            "before",
        ),
        ("S -> a { S.v = 1 } | b { add(S.v) }", "add", "cannot start"),
    ] {
        let fault = read(text).unwrap_err();
        assert_eq!(&text[fault.span.clone()], place, "{text}");
        assert!(fault.message.contains(cause), "{text}: {}", fault.message);
    }
}

#[test]
fn nesting_is_bounded() {
    for piece in ["(", "-", "1+", "2^", "f(", "if "] {
        let text = format!("S -> a {{ S.v = {}1 }}", piece.repeat(50_000));
        assert!(
            read(&text).unwrap_err().message.contains("limit"),
            "{piece}"
        );
    }
}

#[test]
fn a_damaged_text_is_read_or_refused_soundly() {
    assert_eq!(printed(&printed(SEED)), printed(SEED));
    for (at, sign) in SEED.char_indices() {
        let after = &SEED[at + sign.len_utf8()..];
        for put in ["", "'", "{", "\n", "₁"] {
            let text = format!("{}{put}{after}", &SEED[..at]);
            let outcome = soundness::check("grammar", &text);
            assert!(outcome.is_ok(), "{text}\n{outcome:?}");
        }
    }
}

#[test]
fn a_value_is_read_but_not_computed() {
    for (typed, value) in [
        ("13.250", "13.25"),
        ("-2/6", "-1/3"),
        ("1/8", "0.125"),
        ("True", "true"),
        ("f(\"a\",-1)", "f('a', -1)"),
    ] {
        assert_eq!(read_value(typed).unwrap().quoted(), value);
    }
    for typed in ["2 + 3", "1/0", "E.v", "", "1 2"] {
        assert!(read_value(typed).is_err(), "{typed}");
    }
}

#[test]
fn numerals_and_names_stand_for_terminals() {
    let (grammar, definition) = attributed("S -> if id + num { S.v = id.lexeme || num.lexval }");
    let word = split_word(&grammar, &definition, "if iffy+1.5 x2 7").unwrap();
    assert_eq!(
        grammar.spell(word.terminals),
        ["if", "id", "+", "num", "id", "num"]
    );
    assert_eq!(word.lexemes, ["if", "iffy", "+", "1.5", "x2", "7"]);
    assert_eq!(
        split_word(&grammar, &definition, "1 ? 2").unwrap_err().span,
        2..3
    );
    assert!(split_word(&grammar, &definition, &"9".repeat(20_000)).is_err());
}
