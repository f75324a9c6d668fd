//! Finding and reading what the arguments name.

use super::arguments::Inputs;
use crate::notation::source::MAX_BYTES;
use crate::notation::{self, Reading, Source};
use crate::theory::limits::Limits;
use crate::tutor::{Exercise, bank, shelf};
use anyhow::{Result, bail};
use std::path::Path;
use std::sync::Arc;

pub(super) fn source(path: &Path) -> Result<Source> {
    Ok(if path == Path::new("-") {
        Source::load("<stdin>", std::io::stdin().lock())?
    } else {
        Source::open(path)?
    })
}

impl Inputs {
    /// The files, then the texts.
    pub fn sources(&self, wanted: usize, who: &str) -> Result<Vec<Source>> {
        let given = self.files.len() + self.texts.len();
        if given != wanted {
            let needs = if wanted == 1 {
                "one input"
            } else {
                "two inputs"
            };
            bail!("{who} takes {needs}, and got {given}; an input is a file, - or -e TEXT");
        }
        if self.texts.iter().any(|text| text.len() > MAX_BYTES) {
            bail!("the text is too large: the limit is 16 MiB");
        }
        self.files
            .iter()
            .map(|path| source(path))
            .chain(
                self.texts
                    .iter()
                    .map(|text| Ok(Source::typed("<text>", text))),
            )
            .collect()
    }
}

/// Its notes hold those on the encoding too.
pub(super) fn reading(source: &Source, wanted: notation::Wanted) -> Result<Reading> {
    let reading = notation::read_file(&source.text, &source.ending, wanted)
        .map_err(|fault| source.locate(&fault))?;
    Ok(Reading {
        notes: [source.notes.clone(), reading.notes].concat(),
        ..reading
    })
}

pub(super) fn exercise(name: &Path) -> Result<Arc<Exercise>> {
    match name.to_str().and_then(bank::find) {
        Some(built_in) if !name.is_file() => Ok(built_in.clone()),
        None if !name.exists() && name != Path::new("-") => {
            bail!(
                "{} is neither a file nor a built-in exercise; `dotto list` names those",
                name.display()
            )
        }
        _ => Ok(Arc::new(shelf::from_source(
            &source(name)?,
            &Limits::default(),
        )?)),
    }
}
