//! Holding an outcome to its expectations.

use super::expectation::{Expectation, Expectations};
use super::model::automaton::Automaton;
use super::model::grammar::Grammar;
use super::model::{Word, expression, spaced};
use super::outcome::Outcome;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;
use std::fmt::Debug;

/// The languages of grammars cannot be compared whole, so their words are, up to this length.
const LONGEST_WORD: usize = 7;

/// An error is a complaint: it says what was found and what was expected.
type Judgement = Result<(), String>;

pub fn complaints(expectations: &Expectations, outcome: &Outcome) -> Vec<String> {
    if outcome.has_escape_code {
        return vec!["an escape code was printed".to_owned()];
    }
    if let Err(complaint) = same(outcome.exit_code, Some(expectations.exit_code())) {
        let feedback = &outcome.output["feedback"];
        return vec![format!(
            "exit code: {complaint}; error {:?}, feedback {feedback}",
            outcome.cause
        )];
    }
    let mut complaints = Vec::new();
    for (key, expectation) in &expectations.0 {
        if let Err(complaint) = judge(expectation, outcome) {
            complaints.push(format!("{key}: {complaint}"));
        }
    }
    complaints
}

fn judge(expectation: &Expectation, outcome: &Outcome) -> Judgement {
    let output = &outcome.output;
    match expectation {
        Expectation::Json(values) => has_values(output, values, Value::clone),
        Expectation::Sets(values) => has_values(output, values, with_sorted_lists),
        Expectation::Noted(expected) => {
            let notes: Vec<String> = field(output, "notes")?;
            same(!notes.is_empty(), *expected)
                .map_err(|complaint| format!("{complaint}: {notes:?}"))
        }
        Expectation::Refused(phrases) => {
            if phrases
                .iter()
                .any(|phrase| has_phrase(&outcome.cause, phrase))
            {
                return Ok(());
            }
            Err(format!("{:?} has none of {phrases:?}", outcome.cause))
        }
        Expectation::ReadAs(text) => same_grammar(field(output, "grammar")?, text),
        Expectation::ResultGrammar(text) => same_grammar(field(output, "result")?, text),
        Expectation::SameWords(expected) => {
            let before = field::<Grammar>(output, "grammar")?.words(LONGEST_WORD);
            let after = field::<Grammar>(output, "result")?.words(LONGEST_WORD);
            let difference = before.symmetric_difference(&after).next();
            same(difference.is_none(), *expected)
                .map_err(|complaint| format!("{complaint}: {difference:?}"))
        }
        Expectation::ResultShape(shape) => {
            let result: Grammar = field(output, "result")?;
            if shape.fits(&result) {
                return Ok(());
            }
            Err(format!("{result:?} is not {shape:?}"))
        }
        Expectation::Language(text) => has_language(output, &expression::automaton(text)),
        Expectation::Deterministic(expected) => same(
            field::<Automaton>(output, "result")?.is_deterministic(),
            *expected,
        ),
        Expectation::ResultStates(count) => same(
            field::<Vec<String>>(&output["result"], "states")?.len(),
            *count,
        ),
        Expectation::LrTable(rows) => has_table(output, rows, lr_row),
        Expectation::CykTable(rows) => has_table(output, rows, cyk_row),
        Expectation::Actions(actions) => same(field(output, "actions")?, spaced(actions)),
        Expectation::Witness(word) => same(field(output, "word")?, spaced(word)),
        Expectation::HasWitness(expected) => {
            same(field::<Option<Word>>(output, "word")?.is_some(), *expected)
        }
        Expectation::WitnessLength(length) => same(field::<Word>(output, "word")?.len(), *length),
        Expectation::WitnessIsAmbiguous(expected) => {
            let grammar: Grammar = field(output, "grammar")?;
            let word: Word = field(output, "word")?;
            same(grammar.has_several_trees(&word), *expected)
        }
        Expectation::Causes(causes) => same(&proven_causes(output)?, causes),
        Expectation::ExampleWith(symbol) => has_example_with(output, symbol),
        Expectation::Verdict(verdict) => same(&field::<String>(output, "verdict")?, verdict),
        Expectation::Score { min, max } => {
            let score: f64 = field(output, "score")?;
            if *min <= score && score <= *max {
                return Ok(());
            }
            Err(format!("found {score}, expected {min} to {max}"))
        }
    }
}

fn same<T: PartialEq + Debug>(found: T, expected: T) -> Judgement {
    if found == expected {
        return Ok(());
    }
    Err(format!("found {found:?}, expected {expected:?}"))
}

/// A missing key is a complaint, and is not taken for null.
fn field<T: DeserializeOwned>(object: &Value, key: &str) -> Result<T, String> {
    let Some(value) = object.get(key) else {
        return Err(format!("the output has no key {key}"));
    };
    T::deserialize(value).map_err(|error| format!("{key} is {value}: {error}"))
}

fn has_values(
    output: &Value,
    values: &Map<String, Value>,
    normalise: fn(&Value) -> Value,
) -> Judgement {
    for (key, expected) in values {
        let found: Value = field(output, key)?;
        if normalise(&found) != normalise(expected) {
            return Err(format!("{key} is {found}, expected {expected}"));
        }
    }
    Ok(())
}

/// Only the innermost lists are sets: the order of rows and states matters.
fn with_sorted_lists(value: &Value) -> Value {
    let mut value = value.clone();
    if let Value::Object(entries) = &mut value {
        for entry in entries.values_mut() {
            *entry = with_sorted_lists(entry);
        }
    } else if let Value::Array(members) = &mut value {
        if members
            .iter()
            .any(|member| member.is_array() || member.is_object())
        {
            return members.iter().map(with_sorted_lists).collect();
        }
        members.sort_by_key(Value::to_string);
    }
    value
}

/// Case is ignored, and the phrase may not start or end in the middle of a word.
fn has_phrase(text: &str, phrase: &str) -> bool {
    let text = text.to_lowercase();
    let phrase = phrase.to_lowercase();
    let runs_on = |left: &str, right: &str| {
        left.ends_with(char::is_alphanumeric) && right.starts_with(char::is_alphanumeric)
    };
    text.match_indices(&phrase).any(|(start, _)| {
        !runs_on(&text[..start], &phrase) && !runs_on(&phrase, &text[start + phrase.len()..])
    })
}

fn same_grammar(mut found: Grammar, expected: &str) -> Judgement {
    let mut expected = Grammar::parse(expected);
    found.productions.sort();
    expected.productions.sort();
    same(found, expected)
}

/// The result may be an expression, a grammar or an automaton.
fn has_language(output: &Value, expected: &Automaton) -> Judgement {
    let result = &output["result"];
    let difference = if let Some(text) = result.as_str() {
        expression::automaton(text).difference(expected)
    } else if result.get("productions").is_some() {
        let words = field::<Grammar>(output, "result")?.words(LONGEST_WORD);
        words
            .symmetric_difference(&expected.words(LONGEST_WORD))
            .next()
            .cloned()
    } else {
        field::<Automaton>(output, "result")?.difference(expected)
    };
    match difference {
        Some(word) => Err(format!("the languages differ on {word:?}")),
        None => Ok(()),
    }
}

fn has_table(output: &Value, rows: &[String], parse_row: fn(&str) -> Value) -> Judgement {
    let table: Value = rows.iter().map(|row| parse_row(row)).collect();
    let values = Map::from_iter([("table".to_owned(), table)]);
    has_values(output, &values, with_sorted_lists)
}

fn lr_row(row: &str) -> Value {
    let mut cells = Map::new();
    for cell in row.split_whitespace() {
        // The symbol itself may be `=`.
        let (symbol, actions) = cell.rsplit_once('=').unwrap();
        cells.insert(symbol.to_owned(), actions.split('/').collect());
    }
    Value::Object(cells)
}

fn cyk_row(row: &str) -> Value {
    let cells = row.split_terminator('}');
    cells
        .map(|cell| json!(spaced(&cell.replace('{', ""))))
        .collect()
}

fn proven_causes(output: &Value) -> Result<BTreeSet<String>, String> {
    let grammar: Grammar = field(output, "grammar")?;
    let explanations: Vec<Value> = field(output, "explained")?;
    let conflicts: usize = field(output, "conflicts")?;
    if explanations.len() != conflicts {
        return Err(format!(
            "{conflicts} conflicts have {} explanations",
            explanations.len()
        ));
    }
    let mut causes = BTreeSet::new();
    for explanation in &explanations {
        let cause: String = field(explanation, "cause")?;
        if cause == "ambiguous" {
            let word: Word = field(explanation, "word")?;
            let lookahead: String = field(explanation, "symbol")?;
            let meets_lookahead = lookahead == "$" || word.contains(&lookahead);
            if !meets_lookahead || !grammar.has_several_trees(&word) {
                return Err(format!("{word:?} shows no ambiguity on {lookahead}"));
            }
        }
        causes.insert(cause);
    }
    Ok(causes)
}

fn has_example_with(output: &Value, symbol: &String) -> Judgement {
    for explanation in field::<Vec<Value>>(output, "explained")? {
        let example: Option<Word> = field(&explanation, "word")?;
        if example.is_some_and(|word| word.contains(symbol)) {
            return Ok(());
        }
    }
    Err(format!("no example has {symbol}"))
}
