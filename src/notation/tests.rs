use super::source::{Source, tidy};
use super::{Document, Wanted, read, read_as};
use crate::theory::limits::Limits;
use crate::theory::regular::equivalence::difference;
use crate::theory::regular::positions::automaton_of;
use crate::theory::regular::tests::{automata, expressions};
use crate::theory::regular::{Expression, FiniteAutomaton};
use crate::theory::testing::seeded;
use proptest::prelude::*;
use std::sync::Arc;

fn automaton(text: &str) -> (FiniteAutomaton, bool) {
    let reading = read_as(&tidy(text), Wanted::Regular)
        .unwrap_or_else(|fault| panic!("{text:?}: {}", fault.described(text)));
    let automaton = match &reading.document {
        Document::Automaton(automaton) => FiniteAutomaton::clone(automaton),
        Document::Expression(expression) => automaton_of(expression, &Limits::default()).unwrap(),
        other => panic!("{text:?} was read as {}", other.kind()),
    };
    (automaton, !reading.notes.is_empty())
}

fn assert_language(text: &str, expression: &str, noted: bool) {
    let (read, has_notes) = automaton(text);
    assert_eq!(
        (
            difference(&read, &automaton(expression).0, &Limits::default()).unwrap(),
            has_notes
        ),
        (None, noted),
        "{text:?}"
    );
}

#[test]
fn automata_and_expressions_read_alike_however_typed() {
    for text in [
        "   a  b\n->p p  q\n*q -  -",
        "     a  b\n-> p p  q\n * q",
        "state a b\n→p p q\nq* ∅ ∅",
        "| δ | a | b |\n|---|---|---|\n| → p | p | q |\n| * q | – | – |",
        "state;a;b\r\n->p;p;q\r\n*q;;\r\n;;\r\n",
        ",a,b\n->p,\"p,p\",q\n*q,,",
        "\ta\tb\n->p\t{p}\t{q}\n*q",
        "  a b ε\n→p {p} ∅ {q}\nq ∅ {r} ∅\n*r ∅ ∅ ∅",
        "a b\n->{p,r} {r, p} {q}\n*{q} ∅ ∅\n∅ ∅ ∅",
        "a b\np p q\nq - -\nstart: p\naccept: q",
        "start: p\nfinal: q\nδ(p, a) = p\nδ(p, b) = {q}",
        "q0 = p\nF = {q}\n(p,a) -> p\np, b -> q",
        "start: p\naccept: q\np a p\np b q",
        "# one b\nstart state: p\naccepting states: q\np --a--> p\np -eps-> r\nr -b→ q",
        "```text\n   a  b\n->p p  q\n*q -  -\n```",
        "sep=;\nstate;a;b\n->p;p;q\n*q;;",
        "a^* · b",
        "{a}*{b} ∪ {}",
        "(eps|a+)b",
        "$a^{*} \\cdot b$",
        "<structure><type>re</type><expression>(a+!)*b</expression></structure>",
        "<structure><type>fa</type><state id='7' name='x'><final/></state><state id='2' name='x'><initial/></state>\
         <transition><from>2</from><to>7</to><read>b</read></transition>\
         <transition><from>2</from><to>2</to><read>a</read></transition></structure>",
    ] {
        assert_language(text, "a*b", false);
    }
    for text in [
        "b + a a* b",
        "r = a*b",
        "a b\n->p p q\n->r r q\n*q - -",
        "a b\n->p p q\n*q x x",
        "June report,,\n,,\nstate,a,b\n->p,p,q\n*q,,",
        "Ex 1;;\nstato;a;b\n->p;p;q\n*q;-;-",
        "My automaton for June\na b\n->p p q\n*q - -",
    ] {
        assert_language(text, "a*b", true);
    }
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (text, said) in [
        ("((a|b)c", "line 1, column 1: this bracket is never closed"),
        ("a|*", "line 1, column 3: `*` has nothing before it"),
        ("(a|)", "line 1, column 4: an operand is missing"),
        ("a^3", "line 1, column 2: powers are not supported"),
        ("a b\np p q\n*q - -", "line 1, column 1: no start state"),
        (
            "a b\n->p p q p",
            "line 2, column 9: this row has more cells",
        ),
        (
            "start: p\np -a-> q\nand then",
            "line 3, column 1: this line is not a move",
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
fn a_yacc_file_keeps_its_grammar_and_drops_its_code() {
    let text = "%{\n#define CLOSE \"%}\"\n%}\n%define api.pure full\n%union { struct { int n; } v; }\n\
        %token <std::vector<int>> NUM 258 _(\"number\")\n%left '-'\n%right NEG\n%%\n\
        top[t]: { begin('}'); } e '\\n' { /* } */ end(\"{\"); }\ne: e[l] '-' e // no terminator\n \
        | '-' e %prec NEG | \"number\" | %empty | error ;\n%%\nint main(void) { return 0; }";
    let reading = read(text).unwrap();
    let printed = "%left '-'\n%right 'NEG'\n%start <top>\n<$@1> → ε\n<top> → <$@1> <e> '\\\\n'\n<e> → <e> '-' <e> | '-' <e> %prec 'NEG' | 'NUM' | ε | 'error'\n";
    assert_eq!(
        (reading.document.print().as_str(), &reading.notes[..]),
        (printed, &[][..])
    );
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "Città -> à | è\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<_>>()
    };
    let files = [
        (
            "\u{feff}Citta\u{300} ->\u{a0}a\u{300} | è\r\n"
                .as_bytes()
                .to_vec(),
            false,
        ),
        (utf16(u16::to_le_bytes, "\u{feff}"), false),
        (utf16(u16::to_be_bytes, ""), false),
        (b"Citt\xe0 -> \xe0 | \xe8\r".to_vec(), true),
    ];
    for (bytes, noted) in files {
        let source = Source::decode("file", &bytes).unwrap();
        assert_eq!(
            (source.text.as_str(), !source.notes.is_empty()),
            (text, noted)
        );
    }
}

const NAMES: &[&str] = &[
    "a", "e", "p", "s", "id", "ε", "eps", "-", ">", "->", "=", ":", ",", "|", "*", "(", "'", "\"",
    " ", "#", "{x,y}", "q", "∅", "<", "%", "/", "\\", "語",
];

const FRAGMENTS: &[&str] = &[
    "S",
    "A'",
    "a",
    "id",
    " ",
    "  ",
    "\n",
    "\t",
    "->",
    "→",
    "::=",
    ":",
    "=",
    "|",
    ";",
    ",",
    ".",
    "'",
    "\"",
    "<",
    ">",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "*",
    "+",
    "-",
    "ε",
    "é",
    "語",
    "\\to",
    "\\",
    "$",
    "_{",
    "%%\n",
    "%token ",
    "%left ",
    "%prec ",
    "%start ",
    "#",
    "/*",
    "*/",
    "start: ",
    "accept: ",
    "-a->",
    "δ(",
    "1",
    "<structure>",
    "<type>fa</type>",
    "</structure>",
];

fn scrambled_texts() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(FRAGMENTS), 0..16)
        .prop_map(|fragments| fragments.concat())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_printed_expression_reads_back(expression in expressions(), names in prop::sample::subsequence(NAMES, 2)) {
        let names: Vec<_> = names.into_iter().map(str::to_owned).collect();
        let document = Document::Expression(Arc::new(Expression::new(expression.parts, &names)));
        prop_assert_eq!(read(&document.print()).map(|reading| reading.document), Ok(document.clone()), "{}", document.print());
    }

    #[test]
    fn a_printed_automaton_reads_back(automaton in automata(), symbols in prop::sample::subsequence(NAMES, 2), names in prop::option::of(prop::sample::subsequence(NAMES, 8))) {
        let mut automaton = FiniteAutomaton { alphabet: symbols.into_iter().map(str::to_owned).collect(), ..automaton };
        automaton.alphabet.sort();
        automaton.names.iter_mut().zip(names.into_iter().flatten()).for_each(|(own, name)| *own = name.to_owned());
        let document = Document::Automaton(Arc::new(automaton));
        prop_assert_eq!(read(&document.print()).map(|reading| reading.document), Ok(document.clone()), "{}", document.print());
    }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_reads_or_has_a_fault_within_it(text in scrambled_texts()) {
        match read(&text) {
            Ok(reading) => prop_assert_eq!(read(&reading.document.print()).map(|again| again.document), Ok(reading.document.clone()), "{}", reading.document.print()),
            Err(fault) => prop_assert!(fault.span.end <= text.len() && !fault.located("t", &text).message().is_empty()),
        }
    }
}

/// Each was found by fuzzing.
#[test]
fn odd_texts_read_back_as_they_were_read() {
    for text in [
        "start: ''\n'' -a-> q",
        "start: p\np -a-> '' q",
        "S -> a\u{374}b",
        "S -> x ,a:,B\\to y",
        "S -> ',B→' x\nT -> ';C→d' y",
        "%%\n<structure>><type>fa</type>",
        "<>-><structure>",
        "%%\nx: 'a ' b",
    ] {
        if let Ok(reading) = read(&tidy(text)) {
            let printed = reading.document.print();
            assert_eq!(
                read(&tidy(&printed)).map(|again| again.document),
                Ok(reading.document),
                "{text:?} as {printed:?}"
            );
        }
    }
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
        ("a{2}b", "a2b", true),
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
