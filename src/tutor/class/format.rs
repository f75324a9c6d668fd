//! What a file holds. That is settled first, and after that its faults are those of its format.

use super::{STANDARD_INPUT, Unusable};
use crate::notation::formats::{FORMATS, format_of};
use crate::notation::{self, Ending, Reading, Source, Wanted, jflap};
use crate::tutor::task::LONGEST_ANSWER;
use crate::tutor::{Exercise, answer_file};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// TOML, with a text for each question.
    AnswerFile,
    Jflap,
    /// A grammar or an automaton as another program writes it, such as a yacc file.
    OtherProgram,
    /// One answer, as it would be typed.
    Text,
}

impl Format {
    pub(super) fn by_ending(path: &Path) -> Option<Self> {
        let ending = Ending::of(path);
        if ending.is_among(&["toml"]) {
            return Some(Self::AnswerFile);
        }
        if ending.is_among(jflap::FORMAT.endings) {
            return Some(Self::Jflap);
        }
        if FORMATS.iter().any(|format| ending.is_among(format.endings)) {
            return Some(Self::OtherProgram);
        }
        None
    }

    /// The ending decides, and failing that the content. Standard input is an answer file unless a question is chosen.
    pub(super) fn of(
        path: &Path,
        source: &Source,
        exercise: &Exercise,
        chosen: Option<usize>,
    ) -> Self {
        if let Some(format) = Self::by_ending(path) {
            return format;
        }
        if jflap::is_meant_by(&source.text) {
            return Self::Jflap;
        }
        let is_piped_in = path == Path::new(STANDARD_INPUT) && chosen.is_none();
        if is_piped_in || answer_file::is_meant_by(source, exercise) {
            return Self::AnswerFile;
        }
        if format_of(&source.text, &source.ending).is_some() {
            return Self::OtherProgram;
        }
        Self::Text
    }
}

/// Another program's file as the text of an answer, and the guesses that were made in reading it.
pub(super) struct Converted {
    pub text: String,
    pub notes: Vec<String>,
}

impl Converted {
    /// The readers of answers take JFLAP's XML as it is, so no name of a state has to survive being printed.
    pub fn from_jflap(source: &Source) -> Result<Self, Unusable> {
        if !source.text.trim_start().starts_with('<') {
            return Err(Unusable::NotJflap);
        }
        // A curly quote in a name would end its attribute once the text is tidied.
        let xml = match &source.with_curly_quotes {
            Some(curly) => Source::typed("", &curly.replace(['“', '”'], "&quot;")).text,
            None => source.text.clone(),
        };
        let reading = jflap::read_answer(notation::Piece::whole(&xml))
            .map_err(|fault| Unusable::Faulty(fault.described(&xml)))?;
        // Most of the XML is layout, which must not count against the length of an answer.
        if xml.len() > LONGEST_ANSWER || !jflap::is_meant_by(&xml) {
            return Ok(Self::printed(reading));
        }
        Ok(Self {
            text: xml,
            notes: reading.notes,
        })
    }

    pub fn from_other_program(source: &Source) -> Result<Self, Unusable> {
        match notation::read_file(&source.text, &source.ending, Wanted::Any) {
            Ok(reading) => Ok(Self::printed(reading)),
            Err(fault) => Err(Unusable::Faulty(fault.described(&source.text))),
        }
    }

    fn printed(reading: Reading) -> Self {
        Self {
            text: reading.document.print(),
            notes: reading.notes,
        }
    }
}
