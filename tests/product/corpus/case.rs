//! A corpus file: inputs, and the cases that are run on each.

use super::expectation::Expectations;
use serde::Deserialize;
use std::collections::BTreeSet;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Corpus {
    #[serde(rename = "input")]
    pub inputs: Vec<Input>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Input {
    text: Option<Text>,
    /// A file in `tests/corpus/files`, in place of a text.
    file: Option<String>,
    save_as: Option<String>,
    #[serde(default)]
    encoding: Encoding,
    #[serde(rename = "case")]
    pub cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub name: String,
    /// The method to run on the input.
    pub solve: Option<String>,
    /// The answer to have marked, where the input is an exercise.
    pub answer: Option<String>,
    pub second_input: Option<String>,
    pub word: Option<Text>,
    #[serde(default)]
    pub flags: Vec<String>,
    pub expect: Expectations,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Text {
    Literal(String),
    Joined(Vec<Text>),
    Repeated(Repetition),
}

/// In each copy `{n}` is the number of the copy, from 0, and `{n+1}` is that of the next.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Repetition {
    repeat: String,
    times: usize,
}

#[derive(Default, Deserialize)]
enum Encoding {
    #[default]
    #[serde(rename = "utf-8")]
    Utf8,
    #[serde(rename = "utf-16le")]
    Utf16LittleEndian,
    #[serde(rename = "windows-1252")]
    Windows1252,
}

impl Corpus {
    /// Refuses whatever would be skipped in silence, since a slip in a case must not make it pass.
    pub fn parse(text: &str) -> Result<Self, String> {
        let corpus: Self = toml::from_str(text).map_err(|error| error.message().to_owned())?;
        if corpus.inputs.is_empty() {
            return Err("there is no input".to_owned());
        }
        let mut names = BTreeSet::new();
        for input in &corpus.inputs {
            if input.text.is_some() == input.file.is_some() {
                return Err("an input has either a text or a file".to_owned());
            }
            if input.cases.is_empty() {
                return Err("an input has no case".to_owned());
            }
            for case in &input.cases {
                if case.solve.is_some() == case.answer.is_some() {
                    return Err(format!("{}: give either solve or answer", case.name));
                }
                if !names.insert(&case.name) {
                    return Err(format!("{}: two cases have this name", case.name));
                }
            }
        }
        Ok(corpus)
    }
}

impl Input {
    pub fn file_name(&self) -> &str {
        let named = self.save_as.as_deref().or(self.file.as_deref());
        named.unwrap_or("input.txt")
    }

    pub fn bytes(&self) -> Vec<u8> {
        let text = if let Some(file) = &self.file {
            std::fs::read_to_string(super::folder().join("files").join(file)).unwrap()
        } else {
            self.text.as_ref().unwrap().written_out()
        };
        match self.encoding {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16LittleEndian => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Windows1252 => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        }
    }
}

impl Text {
    pub fn written_out(&self) -> String {
        match self {
            Self::Literal(text) => text.clone(),
            Self::Joined(parts) => parts.iter().map(Self::written_out).collect(),
            Self::Repeated(repetition) => repetition.written_out(),
        }
    }
}

impl Repetition {
    fn written_out(&self) -> String {
        if !self.repeat.contains("{n") {
            return self.repeat.repeat(self.times);
        }
        let mut text = String::new();
        for number in 0..self.times {
            let copy = self.repeat.replace("{n}", &number.to_string());
            text += &copy.replace("{n+1}", &(number + 1).to_string());
        }
        text
    }
}
