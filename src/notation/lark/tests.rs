use crate::notation::markup::Role;
use crate::notation::tests::generators::*;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::testing::{grammars, seeded};
use proptest::prelude::*;

const SUMS: &str = r#"// Sums.
?sum.2: sum "+" _atom -> add  # a comment
    // between the lines

    | sum PLUS \
      NUMBER
!_atom: "let"i | /[a-z]\/+/i | "0".."9" | "\"" | INDENT | far |
start: sum
PLUS.-1: "+"
%import common (WS, INT)
%import common.FLOAT -> NUMBER
%import .other.far
%declare INDENT DEDENT
%ignore WS | /#.*/
"#;

#[test]
fn a_file_keeps_its_rules() {
    let reading = read_in("Lark", SUMS);
    let grammar = grammar_of(&reading);
    assert_eq!(
        productions(grammar),
        [
            "sum: sum 'PLUS' _atom",
            "sum: sum 'PLUS' 'NUMBER'",
            "_atom: 'let'",
            r"_atom: '/[a-z]\/+/i'",
            r#"_atom: '"0".."9"'"#,
            "_atom: '\"'",
            "_atom: 'INDENT'",
            "_atom: 'far'",
            "_atom:",
            "start: sum",
        ]
    );
    assert_eq!(grammar.name(grammar.start()), "start");
    assert_noted_once(
        &reading,
        &["priorities", "aliases", "flag i", "range", "`far`"],
    );
    assert_eq!(places(&reading, SUMS)[0], "sum \"+\" _atom");
    assert_eq!(role_of(&reading, SUMS, "NUMBER"), Role::Terminal);
    assert_eq!(role_of(&reading, SUMS, "_atom"), Role::Nonterminal);
    assert_eq!(role_of(&reading, SUMS, "add"), Role::Aside);
}

#[test]
fn operators_and_templates_have_their_words() {
    let cases: [(&str, &[&str]); 7] = [
        (
            r#"start: ["a" | "b"] "c"?"#,
            &["", "a", "a c", "b", "b c", "c"],
        ),
        (r#"start: "a" ~ 2..3 | "b"~1"#, &["a a", "a a a", "b"]),
        (
            "start: list{\"a\", \",\"}\nlist{x, sep}: x (sep x)*",
            &["a", "a , a"],
        ),
        (
            "start: two{two{\"a\"}} | two{\"+\"} | two{\"-\"}\ntwo{x}: x x",
            &["+ +", "- -"],
        ),
        ("start: on{two}\non{f}: f{\"a\"}\ntwo{x}: x x", &["a a"]),
        ("start: \"a\"\n%extend start: \"b\"", &["a", "b"]),
        ("start: \"a\"\n%override start: \"b\"", &["b"]),
    ];
    for (text, expected) in cases {
        assert_eq!(words(&read_in("Lark", text), 3), expected, "{text}");
    }
}

#[test]
fn a_grammar_is_found_in_its_program() {
    let program = "from lark import Lark\nparser = Lark(r'''\n  start: \"a\"+\n''', parser='lalr')";
    assert_eq!(words(&read_in("Lark", program), 2), ["a", "a a"]);
}

#[test]
fn a_fault_is_told_in_larks_terms() {
    let cases = [
        ("start: ⌖item", "neither defined nor imported"),
        ("start: ⌖Item", "mixes the cases"),
        ("start: ⌖'a'", "double quotes"),
        ("start: \"a\"⌖;", "no semicolon"),
        ("start: ⌖(\"a\"\nb: \"b\")", "not closed"),
        ("start: ⌖/a", "never closed"),
        ("start: \"a\"\n⌖start: \"b\"", "already defined"),
        ("start: \"a\"\n%extend ⌖b: \"b\"", "only after"),
        ("start: \"a\"\n%⌖left \"a\"", "directives"),
        ("start: ⌖t\nt{x}: x", "must be 1"),
        ("start: ⌖\"a\" ~ 3..2", "upper bound"),
        ("start: ⌖\"a\" ~ 99999999999999999999999", "too often"),
        ("⌖A: /a+/", "no rule"),
    ];
    for (text, phrase) in cases {
        assert_fault("g.lark", text, phrase);
    }
    let deep = format!("start: {}⌖{}", "[".repeat(64), "(".repeat(100_000));
    assert_fault("g.lark", &deep, "nested too deeply");
}

#[test]
fn a_template_that_grows_for_ever_is_refused() {
    let fault = super::read("start: t{\"a\"}\nt{x}: x | t{t{x}}").unwrap_err();
    assert!(
        fault.message.contains("pass the limit"),
        "{}",
        fault.message
    );
}

fn written(grammar: &Grammar, noise: &mut Noise) -> String {
    let gaps = [" ", "\t", " \\\n "];
    let mut text = noise.pick(&["", "// it's\n", "\n  "]).to_owned();
    for head in grammar.nonterminals() {
        text += noise.pick(&["", "?", "!", "!?"]);
        text += &format!(
            "{}_{}",
            grammar.name(head).to_lowercase(),
            noise.pick(&["", ".2"])
        );
        let mut sign = ":";
        for &production in grammar.alternatives(head) {
            text += sign;
            sign = noise.pick(&[" |", "\n  |", " // \" /\n\n # note\n|"]);
            for &symbol in grammar.body(production) {
                text += noise.pick(&gaps);
                let name = grammar.name(symbol);
                text += &match (symbol, noise.pick(&["name", "literal"])) {
                    (Symbol::Nonterminal(_), _) => format!("{}_", name.to_lowercase()),
                    (Symbol::Terminal(_), "name") => name.to_uppercase(),
                    (Symbol::Terminal(_), _) => format!("\"{name}\""),
                };
            }
            text += noise.pick(&["", " -> alias"]);
        }
        text += noise.pick(&["\n", " # end\n\n"]);
    }
    text + "A: \"a\"\nB: \"b\"\nC: \"c\"\n%ignore /[\" ]/"
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_layout_reads_as_the_grammar(
        grammar in grammars().prop_filter("defined", |grammar| defines_all(grammar)),
        mut noise in Noise::any(),
    ) {
        let reading = read_in("Lark", &written(&grammar, &mut noise));
        let read = grammar_of(&reading);
        let lines = sorted_productions(read).into_iter().map(|line| line.replace('_', ""));
        prop_assert_eq!(Vec::from_iter(lines), sorted_productions(&grammar));
        prop_assert_eq!(read.terminals().len(), grammar.terminals().len());
        prop_assert_eq!(read.name(read.start()), "s_");
    }
}
