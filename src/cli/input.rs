//! Finding and reading what the arguments name.

use super::arguments::Inputs;
use crate::notation::Source;
use crate::notation::source::{LoadError, MAX_BYTES};
use crate::theory::limits::Limits;
use crate::tutor::{Exercise, bank, shelf};
use crate::wording::{say, say_counted};
use anyhow::{Result, bail};
use std::path::Path;
use std::sync::Arc;

/// How a text that was given with `-e` is named in an error.
const TYPED: &str = "<text>";

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn source(path: &Path) -> Result<Source, LoadError> {
    if is_standard_input(path) {
        return Source::load("<stdin>", std::io::stdin().lock());
    }
    Source::open(path)
}

impl Inputs {
    /// The files, then the texts.
    pub fn sources(&self, wanted: usize, command: &str) -> Result<Vec<Source>> {
        let given = self.files.len() + self.texts.len();
        if given != wanted {
            bail!(say_counted!(
                wanted,
                "{command} takes one input, and got {given}; an input is a file, - or -e TEXT",
                "{command} takes {count} inputs, and got {given}; an input is a file, - or -e TEXT",
                command,
                given
            ));
        }
        let mut sources = Vec::new();
        for path in &self.files {
            sources.push(source(path)?);
        }
        for text in &self.texts {
            if text.len() > MAX_BYTES {
                bail!(LoadError::TooLarge(TYPED.to_owned()));
            }
            sources.push(Source::typed(TYPED, text));
        }
        Ok(sources)
    }
}

/// A file comes before a built-in exercise of the same name.
pub(super) fn exercise(name: &Path) -> Result<Arc<Exercise>> {
    if !name.is_file()
        && let Some(built_in) = name.to_str().and_then(bank::find)
    {
        return Ok(built_in.clone());
    }
    if !name.exists() && !is_standard_input(name) {
        bail!(say!(
            "{name} is neither a file nor a built-in exercise; `dotto list` names those",
            name = name.display().to_string()
        ));
    }
    let exercise = shelf::from_source(&source(name)?, &Limits::default())?;
    Ok(Arc::new(exercise))
}
