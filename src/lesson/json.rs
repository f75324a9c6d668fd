//! Values as the JSON output has them.

use crate::theory::grammar::{Grammar, ProductionId};
use crate::theory::regular::{AutomatonMove, FiniteAutomaton};
use serde_json::{Map, Value, json};

pub(crate) type Json = Map<String, Value>;

pub(crate) fn grammar(grammar: &Grammar) -> Value {
    let mut productions = Vec::new();
    for (_, production) in grammar.productions() {
        productions.push(json!({
            "head": grammar.name(production.head),
            "body": grammar.spell(production.body.iter().copied()),
        }));
    }
    let mut json = json!({"start": grammar.name(grammar.start())});
    json["productions"] = productions.into();
    json
}

pub(crate) fn automaton(automaton: &FiniteAutomaton) -> Value {
    let mut accepting = Vec::new();
    let mut transitions = Vec::new();
    for from in automaton.states() {
        if automaton.is_accepting(from) {
            accepting.push(automaton.name(from));
        }
        for &AutomatonMove { on, to, .. } in automaton.moves_from(from) {
            transitions.push(json!({
                "from": automaton.name(from),
                "on": on.map(|symbol| &automaton.alphabet[symbol.index()]),
                "to": automaton.name(to),
            }));
        }
    }
    let mut json = json!({
        "states": automaton.names,
        "start": automaton.name(automaton.start),
        "accepting": accepting,
    });
    // Moved in, since `json!` would copy them all.
    json["transitions"] = transitions.into();
    json
}

pub(crate) fn numbers(productions: &[ProductionId]) -> Value {
    productions.iter().map(|id| id.index()).collect()
}
