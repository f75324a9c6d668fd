//! From a file's bytes to tidy text.

mod binary;
mod encoding;
mod tidy;

pub(crate) use binary::refuse_binary;
pub(crate) use tidy::{refuse_controls, tidy};

use super::fault::{Fault, ReadError, harmless};
use super::formats::Ending;
use super::{Reading, Wanted, read_file};
use crate::wording::say;
use encoding::Certainty;
use std::io::Read;
use std::path::Path;

pub(crate) const MAX_BYTES: usize = 16 << 20;

/// A text and where it came from.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub origin: String,
    pub ending: Ending,
    pub text: String,
    /// The text before it was tidied, where that made straight quotes of curly ones. A format with strings needs it.
    pub with_curly_quotes: Option<String>,
    pub notes: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LoadError {
    #[error("{}", say!("cannot read {file}: {cause}", file = .0, cause = .1.to_string()))]
    Io(String, std::io::Error),
    #[error("{}", say!("{file} is too large: the limit is 16 MiB", file = .0))]
    TooLarge(String),
    #[error(transparent)]
    Unreadable(#[from] ReadError),
}

impl LoadError {
    /// What is wrong, in one line.
    pub fn headline(&self) -> String {
        match self {
            Self::Unreadable(error) => error.headline(),
            Self::Io(..) | Self::TooLarge(_) => self.to_string(),
        }
    }
}

impl Source {
    pub fn typed(origin: &str, text: &str) -> Self {
        Self {
            origin: origin.to_owned(),
            ending: Ending::NONE,
            text: tidy(text),
            with_curly_quotes: tidy::tidy_but_for_quotes(text),
            notes: Vec::new(),
        }
    }

    pub fn open(path: &Path) -> Result<Self, LoadError> {
        let origin = harmless(&path.display().to_string());
        let file =
            std::fs::File::open(path).map_err(|cause| LoadError::Io(origin.clone(), cause))?;
        let mut source = Self::load(&origin, file)?;
        source.ending = Ending::of(path);
        Ok(source)
    }

    pub fn load(origin: &str, input: impl Read) -> Result<Self, LoadError> {
        let mut bytes = Vec::new();
        let read = input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause| LoadError::Io(origin.to_owned(), cause))?;
        if bytes.len() > MAX_BYTES {
            return Err(LoadError::TooLarge(origin.to_owned()));
        }
        Ok(Self::decode(origin, &bytes)?)
    }

    pub fn decode(origin: &str, bytes: &[u8]) -> Result<Self, ReadError> {
        refuse_binary(bytes).map_err(|fault| fault.located(origin, ""))?;
        let decoded = encoding::decode(bytes);
        let mut source = Self::typed(origin, &decoded.text);
        match decoded.certainty {
            Certainty::Known => {}
            Certainty::Guessed => {
                let note = say!(
                    "The file is not UTF-8, so it was read as Windows-1252. Check its accents."
                );
                source.notes.push(note.into());
            }
            Certainty::Damaged(encoding) => {
                let at = source.text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
                let message = say!(
                    "these bytes are not {encoding}, as the rest of the file is; save it again as UTF-8",
                    encoding = encoding.name()
                );
                return Err(source.locate(&Fault::at(at..at, message)));
            }
        }
        Ok(source)
    }

    /// What the text holds. The notes on its encoding come first.
    pub fn read(&self, wanted: Wanted) -> Result<Reading, ReadError> {
        let mut reading =
            read_file(&self.text, &self.ending, wanted).map_err(|fault| self.locate(&fault))?;
        reading.notes = [self.notes.clone(), reading.notes].concat();
        Ok(reading)
    }

    pub fn locate(&self, fault: &Fault) -> ReadError {
        fault.located(&self.origin, &self.text)
    }
}
