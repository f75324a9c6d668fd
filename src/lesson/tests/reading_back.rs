//! What is exported as DOT or JSON reads back as the same thing.

use crate::figure::export::{Picture, PictureFormat};
use crate::notation::automaton::tests::{automaton_in, outline};
use crate::notation::{Document, read};
use crate::theory::limits::Limits;
use crate::theory::regular::tests::{automata, expressions};
use crate::theory::testing::{grammars, seeded};
use proptest::prelude::*;
use proptest::sample::subsequence;
use serde_json::json;
use std::sync::Arc;

const NAMES: &[&str] = &[
    "a", "e", "start", "n0", "ε", "eps", "λ", "-", "->", ";", ",", "a,b", "|", "a|b", "/", "'",
    "\"", "\\", "\\n", "\\N", "&amp;", "a b", "{x,y}", "∅", "<b>", "$", "L", "語",
];

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn an_automaton_reads_back(mut automaton in automata(), symbols in subsequence(NAMES, 2), names in subsequence(NAMES, 8)) {
        automaton.alphabet = symbols.into_iter().map(str::to_owned).collect();
        automaton.alphabet.sort();
        automaton.names = names[..automaton.state_count()].iter().map(|&name| name.to_owned()).collect();
        let document = Document::Automaton(Arc::new(automaton.clone()));
        let input = document.as_input();
        let panel = input.picture(&Limits::default()).ok().unwrap();
        let dot = Picture::of(&panel).unwrap().export(PictureFormat::Dot).ok().unwrap();
        let solved = json!({"notes": [], "states": 1, "result": input.json()});

        for text in [dot, input.json().to_string(), format!("{solved:#}")] {
            // Neither format lists the symbols that no move has.
            let (again, _) = automaton_in(&text, read(&text));
            prop_assert_eq!(&again.names, &automaton.names, "{}", text);
            prop_assert_eq!(outline(&again), outline(&automaton), "{}", text);
            prop_assert_eq!(again.has_empty_moves(), automaton.has_empty_moves(), "{}", text);
        }
    }

    #[test]
    fn a_result_reads_back(grammar in grammars(), expression in expressions()) {
        let is_defined = |nonterminal| grammar.productions().any(|(_, production)| production.head == nonterminal);
        let mut documents = vec![read(&Document::Expression(Arc::new(expression)).print()).unwrap().document];
        // JSON cannot tell a nonterminal with no production from a terminal.
        if grammar.nonterminals().all(is_defined) {
            documents.push(Document::Grammar(grammar.clone()));
        }
        for document in documents {
            let text = json!({"notes": [], "result": document.as_input().json()}).to_string();
            prop_assert_eq!(read(&text).unwrap().document.print(), document.print(), "{}", text);
        }
    }
}
