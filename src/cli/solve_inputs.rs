//! The inputs of `dotto solve`: the method's own, and the scanner that a parsing method may be given.

use super::arguments::Solve;
use super::input;
use crate::notation::{Document, Reading, Source, Wanted};
use crate::theory::scanner::Scanner;
use crate::wording::say;
use anyhow::{Result, bail};
use std::sync::Arc;

pub(super) struct Inputs {
    /// As many as the method takes.
    pub own: Vec<Input>,
    pub scanner: Option<GivenScanner>,
}

pub(super) struct Input {
    pub origin: String,
    pub reading: Reading,
}

pub(super) struct GivenScanner {
    pub scanner: Arc<Scanner>,
    pub notes: Vec<String>,
}

pub(super) fn read(arguments: &Solve) -> Result<Inputs> {
    let method = arguments.method;
    let name = method.name;
    if arguments.scanner.is_some() && !method.takes_scanner() {
        bail!(say!(
            "{name} parses no word with a grammar, so it takes no --scanner",
            name
        ));
    }
    let given = arguments.inputs.files.len() + arguments.inputs.texts.len();
    let has_scanner_as_input =
        method.takes_scanner() && arguments.scanner.is_none() && given == method.inputs + 1;
    let wanted = method.inputs + usize::from(has_scanner_as_input);

    let mut own = Vec::new();
    for source in arguments.inputs.sources(wanted, name)? {
        own.push(Input::of(&source, method.wanted())?);
    }

    let mut scanner = None;
    if let Some(path) = &arguments.scanner {
        let input = Input::of(&input::source(path)?, Wanted::Any)?;
        let Some(given) = input.as_scanner() else {
            bail!(say!(
                "{origin}:1:1: --scanner needs a flex file, or rules such as token NUM = [0-9]+",
                origin = input.origin
            ));
        };
        scanner = Some(given);
    } else if has_scanner_as_input {
        // Files come before texts, so the scanner may stand in either place.
        let Some(place) = own.iter().rposition(Input::is_scanner) else {
            bail!(say!(
                "{name} takes one input, and got {given}; a second input can only be a scanner",
                name,
                given
            ));
        };
        scanner = own.remove(place).as_scanner();
    }
    Ok(Inputs { own, scanner })
}

impl Input {
    fn of(source: &Source, wanted: Wanted) -> Result<Self> {
        Ok(Self {
            origin: source.origin.clone(),
            reading: source.read(wanted)?,
        })
    }

    fn is_scanner(&self) -> bool {
        matches!(self.reading.document, Document::Scanner(_))
    }

    fn as_scanner(&self) -> Option<GivenScanner> {
        let Document::Scanner(scanner) = &self.reading.document else {
            return None;
        };
        Some(GivenScanner {
            scanner: scanner.clone(),
            notes: self.reading.notes.clone(),
        })
    }
}
