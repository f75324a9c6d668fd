//! Taking the keys of a TOML table one by one, so that a fault gets its line and whatever is left is unknown.

use crate::notation::fault::cited;
use crate::notation::source::{refuse_controls, tidy};
use crate::notation::{Fault, Source};
use crate::wording::{Line, say};
use std::ops::Range;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The source with the text that is to be read as TOML.
///
/// Curly quotes inside a string are text. A word processor also puts them around strings, where they must be straight.
pub(crate) fn as_toml(source: &Source) -> Source {
    let mut chosen = source.clone();
    if let Some(curly) = &source.with_curly_quotes
        && lines_read(curly) >= lines_read(&source.text)
    {
        chosen.text = curly.clone();
    }
    chosen
}

/// How many lines come before the first fault.
fn lines_read(text: &str) -> usize {
    match parse(text) {
        Ok(_) => usize::MAX,
        Err(fault) => text[..text.floor_char_boundary(fault.span.start)]
            .matches('\n')
            .count(),
    }
}

pub(super) fn parse(text: &str) -> Result<DeTable<'_>, Fault> {
    refuse_controls(text)?;
    match DeTable::parse(text) {
        Ok(table) => Ok(table.into_inner()),
        Err(error) => Err(Fault {
            message: error.message().to_owned(),
            span: error.span().unwrap_or(0..0),
        }),
    }
}

pub(super) fn fault_at(span: Range<usize>, message: Line) -> Fault {
    Fault {
        message: message.into(),
        span,
    }
}

/// A tidied value, and where it stands in the file.
pub(super) struct Value {
    pub text: String,
    pub span: Range<usize>,
}

impl Value {
    /// A number or a truth value stands for its text.
    pub fn of(key: &str, value: &Spanned<DeValue<'_>>) -> Result<Self, Fault> {
        let span = value.span();
        let text = match value.get_ref() {
            DeValue::String(text) => tidy(text),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Boolean(truth) => truth.to_string(),
            _ => return Err(fault_at(span, say!("{key} takes a text in quotes", key))),
        };
        Ok(Self { text, span })
    }

    pub fn fault(&self, message: Line) -> Fault {
        fault_at(self.span.clone(), message)
    }

    fn without_controls(self) -> Result<Self, Fault> {
        match refuse_controls(&self.text) {
            Ok(()) => Ok(self),
            Err(fault) => Err(self.fault(fault.message.into())),
        }
    }
}

pub(super) struct Keys<'a> {
    pub file: &'a str,
    pub table: DeTable<'a>,
    pub span: Range<usize>,
}

impl Keys<'_> {
    pub fn value(&mut self, key: &str) -> Result<Option<Value>, Fault> {
        match self.table.remove(key) {
            Some(value) => Ok(Some(Value::of(key, &value)?.without_controls()?)),
            None => Ok(None),
        }
    }

    pub fn required(&mut self, key: &str) -> Result<Value, Fault> {
        let missing = fault_at(
            self.span.clone(),
            say!("the key {key} is missing here", key),
        );
        self.value(key)?.ok_or(missing)
    }

    pub fn trimmed(&mut self, key: &str) -> Result<Option<String>, Fault> {
        Ok(self.value(key)?.map(|value| value.text.trim().to_owned()))
    }

    pub fn list(&mut self, key: &str) -> Result<Vec<String>, Fault> {
        let Some(list) = self.table.remove(key) else {
            return Ok(Vec::new());
        };
        let Some(values) = list.get_ref().as_array() else {
            return Err(fault_at(
                list.span(),
                say!("{key} takes a list in square brackets", key),
            ));
        };
        let mut texts = Vec::new();
        for value in values.iter() {
            let value = Value::of(key, value)?.without_controls()?;
            texts.push(value.text.trim().to_owned());
        }
        Ok(texts)
    }

    /// Fails if a key is left.
    pub fn finish(self, allowed: &[&str]) -> Result<(), Fault> {
        let Some(key) = self.table.keys().min_by_key(|key| key.span().start) else {
            return Ok(());
        };
        let message = say!(
            "unknown key {key}; the keys here are {allowed}",
            key = cited(key.get_ref()),
            allowed = allowed.join(", ")
        );
        Err(fault_at(key.span(), message))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value_of_q(file: &str) -> String {
        let source = as_toml(&Source::typed("file", file));
        let table = parse(&source.text).unwrap();
        Value::of("q", &table["q"]).unwrap().text
    }

    #[test]
    fn curly_quotes_are_text_inside_a_string_and_quotes_around_one() {
        assert_eq!(value_of_q("q = \"“-”\"\r\n"), "\"-\"");
        assert_eq!(value_of_q("q = 'S’ -> S″'"), "S' -> S''");
        assert_eq!(value_of_q("q = “yes”"), "yes");
    }
}
