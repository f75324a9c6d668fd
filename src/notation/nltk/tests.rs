use crate::notation::markup::Role;
use crate::notation::tests::generators::*;
use crate::theory::grammar::{Grammar, Symbol};
use crate::theory::testing::{grammars, seeded};
use proptest::prelude::*;

#[test]
fn a_bare_name_is_a_nonterminal() {
    let text = "# toy\n% start VP^S\nNP/NP -> \"it's\" | '#' 'a|b' |\nVP^S -> NP/NP \\\n  NP-SBJ\nNP-SBJ -> 'I'";
    let reading = read_in("NLTK", text);
    let grammar = grammar_of(&reading);
    assert_eq!(
        productions(grammar),
        [
            "NP/NP: 'it's'",
            "NP/NP: '#' 'a|b'",
            "NP/NP:",
            "VP^S: NP/NP NP-SBJ",
            "NP-SBJ: 'I'"
        ]
    );
    assert_eq!(grammar.name(grammar.start()), "VP^S");
    assert_eq!(reading.notes, [""; 0]);
    assert_eq!(places(&reading, text)[..3], ["\"it's\"", "'#' 'a|b'", "|"]);
    assert_eq!(role_of(&reading, text, "'I'"), Role::Terminal);
    assert_eq!(role_of(&reading, text, "toy"), Role::Aside);
}

#[test]
fn weights_are_dropped_with_a_note() {
    let reading = read_in("NLTK", "S -> 'a' S [.25] | noun [0.5] | [0.25]");
    assert_eq!(
        productions(grammar_of(&reading)),
        ["S: 'a' S", "S: noun", "S:"]
    );
    assert_noted_once(&reading, &["weights", "noun"]);
}

#[test]
fn a_grammar_is_found_in_its_program() {
    let programs = [
        "import nltk\ng = nltk.CFG.fromstring(\"\"\"\n  S -> 'a' S | \"b\"\n\"\"\")\nprint(g)",
        "'''Shows that S -> a.'''\ntext = r'''S -> 'a' S | 'b' '''\nCFG.fromstring(text)",
        "g = CFG.fromstring(\"S -> 'a' S\\nS -> 'b'\")",
    ];
    for program in programs {
        let reading = read_in("NLTK", program);
        assert_eq!(productions(grammar_of(&reading)), ["S: 'a' S", "S: 'b'"]);
        assert_noted_once(&reading, &["Python"]);
    }
}

#[test]
fn a_fault_is_told_in_nltks_terms() {
    let cases = [
        ("A -> ⌖'a", "never closed"),
        ("A -> 'a' ⌖# one", "line of its own"),
        ("A -> 'a' ⌖+ 'b'", "goes in quotes"),
        ("⌖| 'a' [0.5]", "backslash"),
        ("⌖A->B", "put a space"),
        ("A ⌖B -> 'a'", "must follow"),
        ("%⌖token a", "only directive"),
        ("%start ⌖T", "heads no production"),
        ("A⌖[NUM=sg] -> 'a'", "feature grammar"),
    ];
    for (rest, phrase) in cases {
        assert_fault("g", &format!("S -> A [1.0]\n{rest}"), phrase);
    }
    assert_fault(
        "g",
        "% start S\nS -> NP⌖[NUM=?n] VP[NUM=?n]",
        "feature grammar",
    );
}

fn written(grammar: &Grammar, noise: &mut Noise) -> String {
    let gaps = [" ", "\t", "  ", " \\\n  "];
    let weight = noise.pick(&["", "[0.5]"]);
    let mut text = noise.pick(&["", "% start S\n", "%start S\n"]).to_owned();
    let mut last_head = None;
    for (_, production) in grammar.productions() {
        if last_head == Some(production.head) && noise.pick(&["|", ""]) == "|" {
            text += "|";
        } else {
            text += noise.pick(&["\n", "\n\n  ", "\n # it's -> a comment\n"]);
            text += &format!("{}{}->", grammar.name(production.head), noise.pick(&gaps));
        }
        last_head = Some(production.head);
        for &symbol in &production.body {
            let quote = match symbol {
                Symbol::Terminal(_) => noise.pick(&["'", "\""]),
                Symbol::Nonterminal(_) => "",
            };
            text += &format!(
                "{}{quote}{}{quote}",
                noise.pick(&gaps),
                grammar.name(symbol)
            );
        }
        text += &format!(" {weight}");
    }
    if weight.is_empty() {
        return format!("g = CFG.fromstring(\"\"\"{text}\n\"\"\")");
    }
    text
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_layout_reads_as_the_grammar(grammar in grammars(), mut noise in Noise::any()) {
        let reading = read_in("NLTK", &written(&grammar, &mut noise));
        prop_assert_eq!(grammar_of(&reading), &*grammar);
    }
}
