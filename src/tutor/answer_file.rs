//! An answer file maps each question's id to a text.

use super::toml_table::{self, Value, fault_at};
use super::{Answers, Exercise};
use crate::notation::fault::cited;
use crate::notation::source::tidy;
use crate::notation::{Fault, Source};
use crate::wording::say;

/// Whether a file is meant as an answer file, however faulty. A typed answer such as `states = 4` is TOML too, but
/// it names no question and has no text in quotes.
pub(super) fn is_meant_by(source: &Source, exercise: &Exercise) -> bool {
    let is_id = |key: &str| exercise.questions.iter().any(|question| question.id == key);
    let text = toml_table::as_toml(source).text;
    if let Ok(table) = toml_table::parse(&text) {
        return table.keys().any(|key| is_id(key.get_ref()))
            || table.values().all(|value| value.get_ref().is_str());
    }

    // A broken one is known by its first entry: a question's id, and then a text in quotes.
    let mut lines = text.lines().map(str::trim);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('#'));
    let Some((key, value)) = first.and_then(|line| line.split_once('=')) else {
        return false;
    };
    is_id(key.trim().trim_matches(['"', '\''])) && value.trim_start().starts_with(['"', '\''])
}

pub(crate) fn read(text: &str, exercise: &Exercise) -> Result<Answers, Fault> {
    let mut ids = Vec::new();
    for question in &exercise.questions {
        ids.push(question.id.as_str());
    }
    let mut answers = Answers::new();
    for (key, value) in toml_table::parse(text)? {
        let id = tidy(key.get_ref());
        if !ids.contains(&id.as_str()) {
            let message = say!(
                "the exercise has no question {id}; it has {ids}",
                id = cited(&id),
                ids = ids.join(", ")
            );
            return Err(fault_at(key.span(), message));
        }
        let answer = Value::of(&cited(&id), &value)?;
        answers.insert(id, answer.text);
    }
    Ok(answers)
}

/// A key and its text as TOML, on lines of its own if it has several.
pub(crate) fn entry(key: &str, text: &str) -> String {
    let text = text.trim_end_matches('\n');
    let value = if text.contains('\n') && !text.contains("'''") {
        format!("'''\n{text}\n'''")
    } else {
        toml::Value::from(text).to_string()
    };
    let is_bare = |sign: char| sign.is_ascii_alphanumeric() || "-_".contains(sign);
    if !key.is_empty() && key.chars().all(is_bare) {
        return format!("{key} = {value}\n");
    }
    format!("{} = {value}\n", serde_json::Value::from(key))
}

pub(crate) fn print(answers: &Answers, exercise: &Exercise) -> String {
    let mut toml = String::new();
    for question in &exercise.questions {
        if let Some(answer) = answers.get(&question.id) {
            toml += &entry(&question.id, answer);
        }
    }
    toml
}
