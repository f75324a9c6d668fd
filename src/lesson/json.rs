//! Values as the JSON output has them.

use crate::theory::grammar::Grammar;
use serde_json::{Map, Value, json};

pub(crate) type Json = Map<String, Value>;

pub(crate) fn grammar(grammar: &Grammar) -> Value {
    let productions = grammar.productions().map(|(_, production)| {
        json!({"head": grammar.name(production.head), "body": grammar.spell(production.body.iter().copied())})
    });
    json!({"start": grammar.name(grammar.start()), "productions": productions.collect::<Value>()})
}
