use crate::notation::{Document, Ending, Reading, Wanted, read, read_file};
use crate::theory::grammar::extended::tests::extended_grammars;
use crate::theory::grammar::extended::{ExtendedGrammar, Named, Term, Times};
use crate::theory::testing::{language, seeded};
use proptest::prelude::*;
use std::path::Path;

fn productions(reading: &Reading) -> String {
    let Document::Grammar(grammar) = &reading.document else {
        panic!("{:?} is no grammar", reading.document);
    };
    let mut rules = Vec::new();
    for head in grammar.nonterminals() {
        let mut bodies = Vec::new();
        for &id in grammar.alternatives(head) {
            let body = grammar.spell(grammar.body(id).iter().copied()).join(" ");
            bodies.push(if body.is_empty() {
                "ε".to_owned()
            } else {
                body
            });
        }
        rules.push(format!("{} → {}", grammar.name(head), bodies.join(" | ")));
    }
    rules.join("; ")
}

fn assert_readings(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for &(text, expected) in cases {
        let found = match read(text) {
            Ok(reading) => productions(&reading),
            Err(fault) => fault.described(text),
        };
        if found != expected {
            wrong.push(format!("{text}\n   found {found}\nexpected {expected}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn iso_is_read() {
    assert_readings(&[
        (
            "(* a (* nested *) comment *)\nwhole number = first digit, { digit } ;\nfirst digit = '1' ;\ndigit = '0' | first digit ;",
            "whole number → first digit digit_list; digit_list → digit digit_list | ε; first digit → 1; digit → 0 | first digit",
        ),
        ("s = 3 * 'a', 'b';", "s → a a a b"),
        ("s = {'a'}-, 'b'.", "s → a a_list b; a_list → a a_list | ε"),
        (
            "s = (/ 'a' /), (: 'b' :) / 'c';",
            "s → a_opt b_list | c; a_opt → a | ε; b_list → b b_list | ε",
        ),
        ("s = | 'a', s; t = ;", "s → ε | a s; t → ε"),
        ("s = ? any letter ?, '\\';", "s → ? any letter ? \\"),
        (
            "s = t - 'b', '.';\nt = d - 'c';\nd = 'a' | 'b' | 'c';",
            "s → a .; t → a | b; d → a | b | c",
        ),
    ]);
}

#[test]
fn wirth_and_w3c_are_read() {
    assert_readings(&[
        ("D = \"0\" … \"2\" .", "D → 0 | 1 | 2"),
        ("d = \"a\" | ... | \"c\" | \"\"\"\" .", "d → a | b | c | \""),
        (
            "Call = ident \"(\" [ Call ] \")\" .",
            "Call → ident ( Call_opt ); Call_opt → Call | ε",
        ),
        (
            "[1] n ::= [+-]? d+ /* signed */ [ WFC: Small ]\n[2a] d ::= [0-1#x41]\n  | #xA",
            "n → n_opt d d_list; n_opt → + | - | ε; d_list → d d_list | ε; d → 0 | 1 | A | #xA",
        ),
        (
            "s ::= '\"' [^\"]* '\"'",
            "s → \" s_rep \"; s_rep → [^\"] s_rep | ε",
        ),
        (
            "s ::= ([a-c] - 'b')+",
            "s → s_choice s_choice_list; s_choice → a | c; s_choice_list → s_choice s_choice_list | ε",
        ),
    ]);
}

#[test]
fn mixtures_are_read() {
    let sums = "E → T E_rep; E_rep → + T E_rep | ε; T → ( E ) | id";
    assert_readings(&[
        ("E -> T { + T }\nT -> ( E ) | id", sums),
        ("E -> T{+T}\nT -> (E)|id", sums),
        ("E -> T ('+' T)*\nT -> ( E ) | id", sums),
        ("E → T (+ T)*\nT → '(' E ')' | id", sums),
        ("E = T { + T }\nT = ( E ) | id", sums),
        (
            "<e> ::= <t> { (\"+\" | \"-\") <t> }\n<t> ::= n",
            "e → t e_rep; e_choice → + | -; e_rep → e_choice t e_rep | ε; t → n",
        ),
        (
            "T -> F {(*|/) F}\nF -> n",
            "T → F T_rep; T_choice → * | /; T_rep → T_choice F T_rep | ε; F → n",
        ),
        (
            "stmt -> if e then stmt [ else stmt ] | { stmt } | id := e",
            "stmt → if e then stmt stmt_opt | { stmt } | id := e; stmt_opt → else stmt | ε",
        ),
        (
            "block -> { stmt* }\nstmt -> id [ n ] ; | block",
            "block → { stmt_list }; stmt_list → stmt stmt_list | ε; stmt → id [ n ] ; | block",
        ),
        (
            "args -> E (',' E)*\nE -> E + n | n",
            "args → E args_rep; args_rep → , E args_rep | ε; E → E + n | n",
        ),
        (
            "S -> (aS|b)*c",
            "S → S_rep c; S_rep → a S S_rep | b S_rep | ε",
        ),
        (
            "S -> a_list a*",
            "S → a_list a_list2; a_list2 → a a_list2 | ε",
        ),
        (
            "%ebnf\nS -> { a } [ b ]",
            "S → a_list b_opt; a_list → a a_list | ε; b_opt → b | ε",
        ),
        (
            "%ebnf\nS -> a{1,3}",
            "S → a S_opt; a_opt → a | ε; S_opt → a a_opt | ε",
        ),
    ]);
}

#[test]
fn signs_that_are_plainly_terminals_are_left_to_the_plain_reader() {
    for text in [
        "E -> E * E | [ E ] | { E } | n",
        "S -> (S)S | ε",
        "block -> { stmts }\nstmts -> s ; stmts | ε",
        "<block> ::= { <stmts> }\n<stmts> ::= s",
        "R -> R* | (R) | a",
        "R -> (R|R) | (RR) | R* | a",
        "S -> SS+ | SS* | a",
        "E -> E+T | T\nT -> F* | F\nF -> (E) | a",
        "E -> E+T | T\nT -> T*F | F\nF -> (E) | id",
        "V -> id [ E ] | id\nE -> V '|' V",
        "P -> ( | ) | a",
        "D -> T id [ num ] ;\nT -> int",
        "S -> AB+\nA -> a\nB -> b",
        "V = {S, B}\nP = {S -> aB, B -> bB | c}",
        "r = (a|b)*abb",
        "start: p\naccept: q\nδ(p, a) = {p, q}",
        "  a b\n->p {p,q} p\n*q - -",
    ] {
        assert_eq!(
            super::recognise::by_content(text),
            crate::notation::formats::Likeness::Unlike,
            "{text}"
        );
    }
}

#[test]
fn the_ending_asks_for_operators_and_quotes_for_terminals() {
    let in_file = |text| read_file(text, &Ending::of(Path::new("g.EBNF")), Wanted::Any).unwrap();
    assert_eq!(
        productions(&in_file("S -> { a }")),
        "S → a_list; a_list → a a_list | ε"
    );
    assert_eq!(productions(&in_file("S -> '{' a '}'")), "S → { a }");
    assert_eq!(
        productions(&in_file("E -> E+E | E * E | (E) | n")),
        "E → E + E | E * E | ( E ) | n"
    );
}

#[test]
fn a_guess_has_a_note_and_a_sure_reading_only_points_to_the_lesson() {
    let notes = |text| read(text).unwrap().notes;
    assert!(notes("E -> T { + T }\nT -> n")[0].contains("put them in quotes"));
    let sure = notes("E = T { '+' T } .\nT = 'n' .");
    assert_eq!(sure.len(), 1);
    assert!(sure[0].contains("expand-ebnf"));
}

#[test]
fn a_fault_has_its_place_and_cause() {
    let deep = format!(
        "%ebnf\ns = {}'a'{}",
        "[".repeat(100_000),
        "]".repeat(100_000)
    );
    let tall = format!("s ::= 'a'{}", "?".repeat(100_000));
    let counts = format!("s = {}'a';", "2 * ".repeat(100_000));
    for (text, place, cause) in [
        ("s = 'a', { 'b' ;", "line 1, column 10", "never closed"),
        ("s = 'a', 'b' } ;", "line 1, column 14", "closes no bracket"),
        (
            "s = { 'a' }, 'b ;\nt = 'c';",
            "line 1, column 14",
            "quote is never closed",
        ),
        ("s = { 'a' } - 'a', 'b';", "line 1, column 13", "exception"),
        ("s = letter - 'a', 'b';", "line 1, column 12", "exception"),
        (
            "s = 99999999999999999999999 * 'a';",
            "line 1, column 5",
            "too often",
        ),
        ("s ::= 'x' [z-a]+", "line 1, column 11", "backwards"),
        ("s ::= #xD800", "line 1, column 7", "no character"),
        (
            "%ebnf\n%start t\ns -> a*",
            "line 2, column 8",
            "heads no rule",
        ),
        ("%ebnf", "line 1, column 1", "no rule"),
        (&deep, "line 2", "nested too deeply"),
        (&tall, "line 1", "nested too deeply"),
        (&counts, "line 1", "nested too deeply"),
    ] {
        let said = read(text).unwrap_err().described(text);
        assert!(said.starts_with(place) && said.contains(cause), "{said}");
    }
}

#[test]
fn each_production_has_the_place_of_its_alternative() {
    let text = "s ::= 'a'* | 'b'";
    let places = read(text).unwrap().places;
    let written: Vec<&str> = places.into_iter().map(|place| &text[place]).collect();
    assert_eq!(written, ["'a'*", "'b'", "'a'*", "'a'*"]);
}

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    Iso,
    Wirth,
    W3c,
}

fn written(term: &Term, dialect: Dialect) -> String {
    let all = |terms: &[Term], between| {
        let texts: Vec<_> = terms.iter().map(|term| written(term, dialect)).collect();
        format!("( {} )", texts.join(between))
    };
    let then = if dialect == Dialect::Iso { ", " } else { " " };
    let (operand, times) = match term {
        Term::Symbol(Named::Terminal(name)) => return format!("\"{name}\""),
        Term::Symbol(Named::Nonterminal(name)) => return name.clone(),
        Term::Sequence(parts) if parts.is_empty() => return "\"\"".to_owned(),
        Term::Sequence(parts) => return all(parts, then),
        Term::Choice(alternatives) => return all(alternatives, " | "),
        Term::Repeated(operand, times) => (written(operand, dialect), *times),
    };
    match (times, dialect) {
        (Times::Optional, Dialect::W3c) => format!("( {operand} )?"),
        (Times::ZeroOrMore, Dialect::W3c) => format!("( {operand} )*"),
        (Times::OneOrMore, Dialect::W3c) => format!("( {operand} )+"),
        (Times::Optional, _) => format!("[ {operand} ]"),
        (Times::ZeroOrMore, _) => format!("{{ {operand} }}"),
        (Times::OneOrMore, Dialect::Iso) => format!("{{ {operand} }}-"),
        (Times::OneOrMore, Dialect::Wirth) => format!("{operand} {{ {operand} }}"),
        (Times::Counted { least, most }, Dialect::Iso) => match most {
            Some(most) => format!("{least} * ( {operand} ), {} * [ {operand} ]", most - least),
            None => format!("{least} * ( {operand} ), {{ {operand} }}"),
        },
        (Times::Counted { least, most }, _) => {
            let most = most.map(|most| most.to_string()).unwrap_or_default();
            format!("( {operand} ){{{least},{most}}}")
        }
    }
}

fn text_of(grammar: &ExtendedGrammar, dialect: Dialect) -> String {
    let mut text = "%ebnf\n".to_owned();
    for rule in &grammar.rules {
        let head = &rule.head;
        let bodies: Vec<_> = rule
            .alternatives
            .iter()
            .map(|term| written(term, dialect))
            .collect();
        let bodies = bodies.join(" | ");
        text += &match dialect {
            Dialect::Iso => format!("{head} = {bodies}, \"\" ;\n"),
            Dialect::Wirth => format!("{head} = {bodies} .\n"),
            Dialect::W3c => format!("{head} ::= {bodies}\n"),
        };
    }
    // Only a quoted terminal shows that bare brackets are no terminals.
    let terminator = if dialect == Dialect::W3c { "" } else { "." };
    let definer = if dialect == Dialect::W3c { "::=" } else { "=" };
    text + &format!("Z {definer} \"z\" {terminator}")
}

const FRAGMENTS: &[&str] = &[
    "a",
    "S",
    "é",
    " ",
    " ",
    "\n",
    "\nS = ",
    "\n<t> ::= ",
    "'x'",
    "\"",
    "|",
    ",",
    ";",
    ".",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "*",
    "+",
    "?",
    "-",
    "3",
    "#x",
    "…",
    "^",
    "<",
    ">",
    "/",
    ":",
    "%",
    "\\",
];

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_dialect_reads_back_with_the_same_words(grammar in extended_grammars()) {
        let words = crate::theory::grammar::extended::tests::matched_words(&grammar, 3);
        for dialect in [Dialect::Iso, Dialect::Wirth, Dialect::W3c] {
            let text = text_of(&grammar, dialect);
            let document = read(&text).unwrap().document;
            let Document::Grammar(expanded) = &document else {
                panic!("{text}");
            };
            prop_assert_eq!(&language(expanded, 3), &words, "{}", text);
            prop_assert_eq!(read(&document.print()).unwrap().document, document);
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_reads_or_has_a_fault_within_it(fragments in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..14)) {
        let text = format!("%ebnf\nS = {}", fragments.concat());
        match read(&text) {
            Ok(reading) => {
                let again = read(&reading.document.print()).map(|again| again.document);
                prop_assert_eq!(again, Ok(reading.document), "{}", text);
            }
            Err(fault) => prop_assert!(text.get(fault.span).is_some()),
        }
    }
}
