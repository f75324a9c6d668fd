//! An answer file maps each question's id to a text.

use super::exercise_file::parse_toml;
use super::{Answers, Exercise};
use crate::notation::Fault;
use crate::notation::fault::cited;
use toml::de::DeValue;

pub(crate) fn read(text: &str, exercise: &Exercise) -> Result<Answers, Fault> {
    let mut answers = Answers::new();
    for (id, value) in parse_toml(text)? {
        if !exercise
            .questions
            .iter()
            .any(|question| question.id == *id.get_ref())
        {
            let ids: Vec<_> = exercise
                .questions
                .iter()
                .map(|question| question.id.as_str())
                .collect();
            return Err(Fault {
                message: format!(
                    "the exercise has no question {}; it has {}",
                    cited(id.get_ref()),
                    ids.join(", ")
                ),
                span: id.span(),
            });
        }
        let answer = match value.get_ref() {
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Boolean(truth) => truth.to_string(),
            _ => {
                return Err(Fault {
                    message: "an answer is a text in quotes".to_owned(),
                    span: value.span(),
                });
            }
        };
        answers.insert(id.into_inner().into_owned(), answer);
    }
    Ok(answers)
}

/// A key and its text as TOML, on lines of its own if it has several.
pub(crate) fn entry(key: &str, text: &str) -> String {
    let text = text.trim_end_matches('\n');
    let value = match text.contains('\n') && !text.contains("'''") {
        true => format!("'''\n{text}\n'''"),
        false => toml::Value::from(text).to_string(),
    };
    let is_bare = !key.is_empty()
        && key
            .chars()
            .all(|sign| sign.is_ascii_alphanumeric() || "-_".contains(sign));
    format!(
        "{} = {value}\n",
        if is_bare {
            key.to_owned()
        } else {
            serde_json::Value::from(key).to_string()
        }
    )
}

pub(crate) fn print(answers: &Answers, exercise: &Exercise) -> String {
    exercise
        .questions
        .iter()
        .filter_map(|question| Some(entry(&question.id, answers.get(&question.id)?)))
        .collect()
}
