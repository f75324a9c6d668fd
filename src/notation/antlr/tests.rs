use crate::notation::markup::Role;
use crate::notation::tests::generators::*;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::testing::{grammars, seeded};
use proptest::prelude::*;

const POWERS: &str = r#"/** Sums and powers. */
grammar Powers;
options { language = Java; }
tokens { INDENT, DEDENT }
@parser::members { String close = "}"; char open = '{'; /* } */ }
sum[int[] depth] returns [int value] throws A, B locals [String s = "]"]
@init { $value = 0; }
  : <assoc=right> left=sum[d] '^' right=sum[d] # Power
  | {allowed()}? sum[d] PLUS { act(); } sum[d] # Plus
  | '+' ids+=ID # Sign
  | 'ID' '\'' '\n' # Odd
  ;
  catch [Exception e] { recover(); }
  finally { }
file : sum[0] EOF ;
PLUS : '+' ;
POWER : '^' ;
ID : LETTER [a-z;'{\]]* ;
fragment LETTER : 'a'..'z' ;
WS : [ \t]+ -> skip ;
mode INSIDE;
"#;

#[test]
fn a_file_keeps_its_parser_rules() {
    let reading = read_in("ANTLR", POWERS);
    let grammar = grammar_of(&reading);
    assert_eq!(
        productions(grammar),
        [
            "sum: sum '^' sum",
            "sum: sum 'PLUS' sum",
            "sum: 'PLUS' 'ID'",
            r"sum: ''ID'' ''' '\n'",
            "file: sum",
        ]
    );
    assert_eq!(grammar.name(grammar.start()), "file");
    let noted = [
        "lexer rules, fragments, modes",
        "assoc",
        "predicate",
        "by their order",
        "`file`",
    ];
    assert_noted_once(&reading, &noted);
    assert_eq!(places(&reading, POWERS)[2], "'+' ids+=ID");
    assert_eq!(role_of(&reading, POWERS, "'^'"), Role::Terminal);
    assert_eq!(role_of(&reading, POWERS, "sum[0]"), Role::Nonterminal);
    assert_eq!(role_of(&reading, POWERS, "act()"), Role::Aside);
}

#[test]
fn operators_and_sets_have_their_words() {
    let cases: [(&str, &[&str]); 7] = [
        (
            "s : A? ('b' | C)+? ;",
            &["A C", "A b", "C", "C C", "C b", "b", "b C", "b b"],
        ),
        (
            "s : (options { greedy = false; } : A)* ;",
            &["", "A", "A A"],
        ),
        (
            "s : ~(A | ',') ; A : 'a' ; B : 'b'+ ; C : ',' ; W : ' ' -> skip ;",
            &["B"],
        ),
        (
            "s : 'x' . ; tokens { T } fragment F : 'f' ;",
            &["x T", "x x"],
        ),
        ("s : A (B | EOF) ;", &["A B", "A EOF"]),
        ("t : A ; s : t t ;", &["A A"]),
        ("import Other; s : A far ;", &["A far"]),
    ];
    for (rules, expected) in cases {
        let reading = read_in("ANTLR", &format!("parser grammar G; {rules}"));
        assert_eq!(words(&reading, 2), expected, "{rules}");
    }
}

#[test]
fn rules_with_no_header_need_a_sign_or_the_ending() {
    assert_eq!(words(&read_named("g.g4", "s : A B? ;"), 2), ["A", "A B"]);
    assert_eq!(
        words(&read_in("ANTLR", "s : A ;\nW : ' ' -> skip ;"), 2),
        ["A"]
    );
}

#[test]
fn a_fault_is_told_in_antlrs_terms() {
    let cases = [
        ("s : A ⌖t ;", "no ANTLR rule defines"),
        ("s : A\n⌖t : B ;", "lacks its closing ;"),
        ("s : A ; A : 'a'\nB ⌖: 'b' ;", "lacks its closing ;"),
        ("s : A ; ⌖s : B ;", "already defined"),
        ("s : ⌖(A | B ;", "never closed"),
        ("s : A ⌖{ f(); ;", "never closed"),
        ("s : ⌖\"a\" ;", "single quotes"),
        ("s : ⌖[a-z] ;", "only in a lexer rule"),
        ("s : ⌖'' ;", "cannot be empty"),
        ("s : ⌖~A ;", "matches none"),
        ("s : A⌖^ B ;", "ANTLR 3"),
        ("s : A B ⌖-> ^(A B) ;", "ANTLR 3"),
        ("s : (A)⌖=> A ;", "ANTLR 3"),
        ("tokens { A ⌖= 'a'; } s : A ;", "ANTLR 3"),
    ];
    for (rules, phrase) in cases {
        assert_fault("g.g4", &format!("grammar G;\n{rules}"), phrase);
    }
    assert_fault("g", "⌖lexer grammar G;\nA : 'a' ;", "lexer grammar");
    assert_fault("g.g4", "⌖grammar G;\nA : 'a' ;", "no parser rule");
    let deep = format!(
        "grammar G; s : {}⌖{} ;",
        "(".repeat(64),
        "(".repeat(100_000)
    );
    assert_fault("g", &deep, "nested too deeply");
}

fn written(grammar: &Grammar, noise: &mut Noise) -> String {
    let gaps = [" ", "\n", " /* ; ' */ ", " // | {\n"];
    let mut words = vec![noise.pick(&["grammar G;", "parser grammar G;"]).to_owned()];
    for head in grammar.nonterminals() {
        words.push(format!("{}_", grammar.name(head).to_lowercase()));
        words.push(
            noise
                .pick(&["", "returns [int[] v]", "@after { '}' }"])
                .to_owned(),
        );
        let mut sign = ":";
        for &production in grammar.alternatives(head) {
            words.push(sign.to_owned());
            sign = "|";
            for &symbol in grammar.body(production) {
                words.push(
                    noise
                        .pick(&["", "", "x=", "xs +=", "{ { \"}\" } }", "{p}?"])
                        .to_owned(),
                );
                let name = grammar.name(symbol);
                words.push(match (symbol, noise.pick(&["name", "literal"])) {
                    (Symbol::Nonterminal(_), _) => format!("{}_", name.to_lowercase()),
                    (Symbol::Terminal(_), "name") => name.to_uppercase(),
                    (Symbol::Terminal(_), _) => format!("'{name}'"),
                });
            }
            words.push(noise.pick(&["", "# Label"]).to_owned());
        }
        words.push(";".to_owned());
    }
    words.push("A : 'a' ; B : 'b' ; C : 'c' ; Q : ['\";] ;".to_owned());
    words
        .iter()
        .flat_map(|word| [word.as_str(), noise.pick(&gaps)])
        .collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_layout_reads_as_the_grammar(
        grammar in grammars().prop_filter("defined", |grammar| defines_all(grammar)),
        mut noise in Noise::any(),
    ) {
        let reading = read_in("ANTLR", &written(&grammar, &mut noise));
        let read = grammar_of(&reading);
        let lines = sorted_productions(read).into_iter().map(|line| line.replace('_', ""));
        prop_assert_eq!(Vec::from_iter(lines), sorted_productions(&grammar));
        prop_assert_eq!(read.terminals().len(), grammar.terminals().len());
    }
}
