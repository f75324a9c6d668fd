//! Values as the JSON output has them.

use crate::notation::Document;
use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::regular::FiniteAutomaton;
use serde_json::{Map, Value, json};

pub(crate) type Json = Map<String, Value>;

pub(crate) fn grammar(grammar: &Grammar) -> Value {
    let productions = grammar.productions().map(|(_, production)| {
        json!({"head": grammar.name(production.head), "body": grammar.spell(production.body.iter().copied())})
    });
    json!({"start": grammar.name(grammar.start()), "productions": productions.collect::<Value>()})
}

pub(crate) fn document(document: &Document) -> Value {
    match document {
        Document::Grammar(own) => grammar(own),
        Document::Automaton(own) => automaton(own),
        Document::Expression(_) | Document::Unrestricted(_) => document.print().trim_end().into(),
    }
}

fn automaton(automaton: &FiniteAutomaton) -> Value {
    let transitions = automaton.states().flat_map(|from| {
        let own = automaton.moves[from.index()].iter();
        own.map(move |&(on, to)| json!({"from": automaton.name(from), "on": on.map(|on| &automaton.alphabet[on.index()]), "to": automaton.name(to)}))
    });
    let accepting: Value = automaton
        .states()
        .filter(|&state| automaton.is_accepting(state))
        .map(|state| automaton.name(state))
        .collect();
    let mut json = json!({"states": automaton.names, "start": automaton.name(automaton.start), "accepting": accepting});
    json["transitions"] = transitions.collect();
    json
}

pub(crate) fn numbers(productions: &[ProductionId]) -> Value {
    productions.iter().map(|id| id.index()).collect()
}
