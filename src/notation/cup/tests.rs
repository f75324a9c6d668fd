use crate::notation::Reading;
use crate::notation::markup::Role;
use crate::notation::tests::generators::*;
use crate::theory::grammar::{Associativity, Grammar};
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::lr::table::ParseTable;
use crate::theory::testing::{grammars, seeded};
use proptest::prelude::*;
use std::sync::Arc;

const SUMS: &str = r#"package course.sums;
import java_cup.runtime.*;
import static java.lang.Math.max;
parser code {: Lexer lexer; /* } */ String s = "terminal X;"; :}
action code {: int depth; :};
init with {: lexer.init(); :};
scan with {: return lexer.next(); :};
terminal PLUS, MINUS, /* never scanned */ NEGATIVE, SEMI;
terminal java.lang.Integer NUMBER;
non terminal Map<String, List<? extends Node>>[] sum;
nonterminal lines;
precedence left PLUS, MINUS;
precedence right NEGATIVE;
start with lines;
sum ::= sum:l PLUS sum:r {: RESULT = l + r; :}
      | MINUS sum:e {: RESULT = -e; :} %prec NEGATIVE // binds tightest
      | NUMBER ;
lines ::= lines sum {: a(); :} {: b(); :} SEMI | error SEMI | ;
"#;

fn conflicts(reading: &Reading) -> usize {
    let grammar = Arc::new(grammar_of(reading).clone());
    let table = ParseTable::build(&grammar, LrMethod::Lalr, &Limits::default());
    table.unwrap().conflicts.len()
}

#[test]
fn a_file_keeps_its_grammar_and_its_precedence() {
    let reading = read_in("CUP", SUMS);
    let grammar = grammar_of(&reading);
    assert_eq!(
        productions(grammar),
        [
            "sum: sum 'PLUS' sum",
            "sum: 'MINUS' sum",
            "sum: 'NUMBER'",
            "NT$0:",
            "lines: lines sum NT$0 'SEMI'",
            "lines: 'error' 'SEMI'",
            "lines:",
        ]
    );
    assert_eq!(grammar.name(grammar.start()), "lines");
    let ranks = grammar
        .productions()
        .filter_map(|(id, _)| grammar.ranked_as(id));
    assert_eq!(Vec::from_iter(ranks), ["NEGATIVE"]);
    let levels = grammar.levels().iter().map(|level| level.associativity);
    assert_eq!(
        Vec::from_iter(levels),
        [Associativity::Left, Associativity::Right]
    );
    assert_noted_once(&reading, &["Java code, types, labels", "NT$0", "recover"]);
    assert_eq!(
        places(&reading, SUMS)[..2],
        ["sum:l PLUS sum:r", "MINUS sum:e"]
    );
    assert_eq!(role_of(&reading, SUMS, "PLUS sum:r"), Role::Terminal);
    assert_eq!(role_of(&reading, SUMS, "sum:r"), Role::Nonterminal);
    assert_eq!(role_of(&reading, SUMS, "RESULT"), Role::Aside);
}

#[test]
fn what_has_no_precedence_has_the_lowest() {
    let dangling = "s ::= IF s | IF s ELSE s | X ;";
    let cases = [
        ("", dangling, 1, ""),
        ("precedence left ELSE;", dangling, 0, "IF"),
        ("precedence left IF;", dangling, 0, "ELSE"),
        ("precedence left X;", dangling, 1, ""),
        ("precedence left X;", "s ::= s s | X ;", 0, "LOWEST"),
    ];
    for (precedence, rules, left_over, lowest) in cases {
        let text = format!("terminal IF, ELSE, X; non terminal s; {precedence} {rules}");
        let reading = read_in("CUP", &text);
        assert_eq!(conflicts(&reading), left_over, "{text}");
        assert_eq!(reading.notes.is_empty(), lowest.is_empty(), "{text}");
        if !lowest.is_empty() {
            assert_eq!(grammar_of(&reading).levels()[0].names, [lowest]);
        }
    }
}

#[test]
fn a_fault_is_told_in_cups_terms() {
    let cases = [
        ("s ::= A ⌖B ;", "not declared"),
        ("⌖A ::= s ;", "needs a nonterminal"),
        ("precedence left ⌖s; s ::= A ;", "only a terminal"),
        ("precedence ⌖A; s ::= A ;", "left, right or nonassoc"),
        ("terminal ⌖A; s ::= A ;", "already declared"),
        ("terminal T B ⌖C; s ::= A ;", "commas"),
        ("terminal B\n⌖non terminal t;", "closing ;"),
        ("terminal List⌖<T B;", "never closed"),
        ("s ::= A\n⌖s ::= A A ;", "closing ;"),
        ("s ::= A⌖\n", "closing ;"),
        ("s ::= A ⌖{: x(); } ;", "never closed with `:}`"),
        ("s ::= A ⌖'+' ;", "no terminals in quotes"),
        ("s ::= A⌖* ;", "cannot stand in a CUP production"),
        ("s ⌖: A ;", "::= must follow"),
        (
            "non terminal t; start with ⌖t; s ::= A ;",
            "heads no production",
        ),
    ];
    for (rest, phrase) in cases {
        assert_fault(
            "g.cup",
            &format!("terminal A; non terminal s;\n{rest}"),
            phrase,
        );
    }
}

fn written(grammar: &Grammar, noise: &mut Noise) -> String {
    let gaps = [" ", "\n", "\t", " /* ; | */ ", " // ::= {:\n"];
    let types = ["", "String", "a.B<C, D<E>>", "int[]"];
    let mut words = vec![noise.pick(&["", "import a.*;", "parser code {: ; | :}"])];
    words.extend(["terminal", noise.pick(&types), "a", ",", "b", ",", "c", ";"]);
    for name in ["C", "B", "A", "S"] {
        words.push(noise.pick(&["non terminal", "nonterminal", "non\nterminal"]));
        words.extend([noise.pick(&types), name, ";"]);
    }
    words.push(noise.pick(&["", "start with S;"]));
    let mut last_head = None;
    for (_, production) in grammar.productions() {
        if last_head == Some(production.head) && noise.pick(&["|", ""]) == "|" {
            words.pop();
            words.push("|");
        } else {
            words.extend([grammar.name(production.head), "::="]);
        }
        last_head = Some(production.head);
        for &symbol in &production.body {
            words.extend([grammar.name(symbol), noise.pick(&["", "", ":x", ": left"])]);
        }
        words.extend([noise.pick(&["", "{: f('\"'); } :}", "{::}"]), ";"]);
    }
    words
        .iter()
        .flat_map(|&word| [word, noise.pick(&gaps)])
        .collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_layout_reads_as_the_grammar(grammar in grammars(), mut noise in Noise::any()) {
        let reading = read_in("CUP", &written(&grammar, &mut noise));
        prop_assert_eq!(grammar_of(&reading), &*grammar);
    }
}
