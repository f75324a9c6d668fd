use crate::notation::{Ending, Source, Wanted, read, read_file};
use std::path::Path;

/// A text, and the words that name it.
const REFUSED: &[(&str, &str)] = &[
    (
        "rule token = parse\n| ['0'-'9']+ { N }\n| eof -> x",
        "ocamllex",
    ),
    (
        "PARSER_BEGIN(P)\npublic class P {}\nPARSER_END(P)\nvoid s() : {} { \"a\" }",
        "JavaCC",
    ),
    ("grammar;\npub S: u8 = { \"a\" => 1, };", "LALRPOP"),
    ("%token_type {int}\ns ::= A s B.\ns ::= .", "Lemon"),
    (
        "module.exports = grammar({\n rules: { s: $ => 'a' } });",
        "tree-sitter",
    ),
    (
        "Tokens\n a = 'a';\nProductions\n s = {one} a | {more} s a;",
        "SableCC",
    ),
    (
        "COMPILER S\nPRODUCTIONS\n S = \"a\" {\"b\"}.\nEND S.",
        "Coco/R",
    ),
    ("s -> \"a\" s {% id %}\n | null", "nearley"),
    (
        "Add. Exp ::= Exp \"+\" Exp ;\nLit. Exp ::= Integer ;",
        "BNFC",
    ),
    ("\"Start Symbol\" = <S>\n<S> ::= a <S> |", "GOLD"),
    ("number = 1*DIGIT [\".\" 1*DIGIT]", "ABNF"),
    ("letter = %x41-5A / %x61-7A", "ABNF"),
    ("Sum <- Term ('+' Term)*\nTerm <- 'n' / '(' Sum ')'", "PEG"),
    ("sum = { term ~ (\"+\" ~ term)* }", "PEG"),
    ("s --> np, vp.\nnp --> [she].\nvp --> [sleeps].", "Prolog"),
    (
        "format = 1\ngrammar = 'S -> a'\n[[question]]\nask = 'first'",
        "exercise file",
    ),
    (
        "\\begin{tikzpicture}\n\\node[state] (p) {p};\n\\path[->] (p) edge (p);",
        "TikZ",
    ),
    ("stateDiagram-v2\n[*] --> p\np --> q: a", "Mermaid"),
    ("@startuml\np --> q : a\n@enduml", "PlantUML"),
    ("HOA: v1\nStates: 2", "infinite words"),
    (
        "#states\np\n#initial\np\n#transitions\np:a>p",
        "web simulator",
    ),
    ("L = {a^n b^n | n >= 0}", "set with conditions"),
    ("---\nstates:\n  p:\n    a: q", "YAML"),
    (
        "#include <stdio.h>\nint f(struct s *p) { return p->x; }",
        "source code",
    ),
    ("def accepts(word) -> bool:\n    return True", "source code"),
    (
        "the words over a and b that end in abb",
        "no form that dotto knows",
    ),
    (
        "Write a grammar for the balanced words.\nThen build its table.",
        "no form that dotto knows",
    ),
    ("apple\npear\nplum", "no form that dotto knows"),
];

#[test]
fn each_is_refused_by_its_name() {
    for (text, name) in REFUSED {
        let fault = read(text).expect_err(text);
        assert!(fault.message.contains(name), "{text}\n{}", fault.message);
    }
}

#[test]
fn texts_that_only_resemble_them_are_read() {
    for text in [
        "def -> function id ( )\nfunction -> f",
        "from -> from id import id",
        "grammar -> rule ; grammar | rule ;\nrule -> r",
        "s --> a s b | c",
        "%%\ns\n: 'a' s\n{ go(); }\n| ;",
        "%token A\n%%\ns: A\n{ go(); }\n;",
        "S = 1*0",
        "{a, b}*{ab, ba}",
        "ab ba ab",
        "        coin   push\n->locked open   locked\n*open    open   locked",
        "stmt : while expr do stmt\nstmt : skip\nexpr : true",
    ] {
        assert!(read(text).is_ok(), "{text}\n{:?}", read(text).err());
    }
}

#[test]
fn an_ending_names_a_file_that_has_no_sure_sign_unless_it_was_typed_for_dotto() {
    let ending = Ending::of(Path::new("sums.pegjs"));
    let fault = read_file("sum = term '+' sum / term", &ending, Wanted::Any).unwrap_err();
    assert!(fault.message.contains("PEG"));
    assert!(read_file("S -> a S | b", &ending, Wanted::Any).is_ok());
}

#[test]
fn a_file_that_is_not_text_is_named() {
    let files: [(&[u8], &str); 5] = [
        (b"%PDF-1.7\n", "PDF"),
        (b"{\\rtf1 S -> a}", "RTF"),
        (b"PK\x03\x04\x14\x00", "zip"),
        (b"\x89PNG\r\n", "picture"),
        (b"\x7fELF\x02\x01\x01\x00\x00\x00", "binary"),
    ];
    for (bytes, name) in files {
        let error = Source::decode("file", bytes).unwrap_err();
        assert!(error.message().contains(name), "{error}");
    }
}
