//! What a case can expect. Each variant is a key under `expect`.

use super::model::shape::Shape;
use serde::Deserialize;
use serde_json::{Map, Value};
use std::collections::BTreeSet;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Expectation {
    /// These keys of the output have exactly these values.
    Json(Map<String, Value>),
    /// The same, but the innermost lists may be in any order.
    Sets(Map<String, Value>),
    /// Whether there is a note.
    Noted(bool),
    /// The input is refused, and the cause has one of these phrases as whole words.
    Refused(Vec<String>),

    /// The input is read as this grammar, whose symbols are all spaced.
    ReadAs(String),
    /// The result is this grammar, with its productions in any order.
    ResultGrammar(String),
    /// Whether the result has the same short words as the input.
    SameWords(bool),
    ResultShape(Shape),
    /// The result has the language of this expression.
    Language(String),
    Deterministic(bool),
    ResultStates(usize),

    /// A row for each state, such as `a=s2 b=r1/r3 S=4`.
    LrTable(Vec<String>),
    /// A row for each length, such as `{A X} {} {S}`.
    CykTable(Vec<String>),
    /// The parser's actions, spaced.
    Actions(String),

    /// The word that is given as evidence, with its symbols spaced.
    Witness(String),
    HasWitness(bool),
    WitnessLength(usize),
    /// Whether the witness has several parse trees.
    WitnessIsAmbiguous(bool),
    /// Every conflict is explained, by just these causes, and each ambiguity by a true example.
    Causes(BTreeSet<String>),
    /// The example of some conflict has this symbol.
    ExampleWith(String),

    Verdict(String),
    Score {
        min: f64,
        max: f64,
    },
}

/// At least one expectation, each with its key.
#[derive(Deserialize)]
#[serde(try_from = "Map<String, Value>")]
pub struct Expectations(pub Vec<(String, Expectation)>);

impl TryFrom<Map<String, Value>> for Expectations {
    type Error = String;

    fn try_from(table: Map<String, Value>) -> Result<Self, String> {
        if table.is_empty() {
            return Err("a case expects nothing".to_owned());
        }
        let mut expectations = Vec::new();
        for (key, value) in table {
            let entry = serde_json::json!({ &key: value });
            let expectation = Expectation::deserialize(entry).map_err(|error| error.to_string())?;
            if expectation.is_vacuous() {
                return Err(format!("{key} expects nothing"));
            }
            expectations.push((key, expectation));
        }
        Ok(Self(expectations))
    }
}

impl Expectation {
    fn is_vacuous(&self) -> bool {
        match self {
            Self::Json(values) | Self::Sets(values) => values.is_empty(),
            Self::Refused(phrases) => phrases.is_empty() || phrases.iter().any(String::is_empty),
            _ => false,
        }
    }
}

impl Expectations {
    pub fn exit_code(&self) -> i32 {
        for (_, expectation) in &self.0 {
            match expectation {
                Expectation::Refused(_) => return 2,
                Expectation::Verdict(verdict) if verdict != "right" => return 1,
                _ => {}
            }
        }
        0
    }
}
