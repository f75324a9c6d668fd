//! What must hold of every reader on any text. The seeded tests and the fuzzer both check it.

use super::formats::FORMATS;
use super::source::{refuse_controls, tidy};
use super::{Fault, Reading, Wanted, read, read_as};
use std::ops::Range;

/// How a text fared, if all was sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Read,
    Refused,
}

#[derive(Debug)]
#[expect(dead_code, reason = "the fields are shown through Debug")]
pub(crate) enum Unsound {
    PlaceOutsideText(Range<usize>),
    FaultWithoutCause,
    ReadsBackOtherwise { printed: String },
}

/// Gives the text to one reader, whatever it looks like. The reader is a format's name in lower case, or `grammar`,
/// `automaton`, `expression` or `scanner`. Under any other name the text is recognised first, as a user's is.
pub(crate) fn check(reader: &str, text: &str) -> Result<Outcome, Unsound> {
    let text = tidy(text);
    let format = FORMATS
        .iter()
        .find(|format| format.name.eq_ignore_ascii_case(reader));
    let outcome = match (format, reader) {
        (Some(format), _) => refuse_controls(&text).and_then(|()| (format.read)(&text)),
        (None, "grammar") => read_as(&text, Wanted::Grammar),
        (None, "automaton") => read_as(&text, Wanted::Automaton),
        (None, "expression") => read_as(&text, Wanted::Expression),
        (None, "scanner") => read_as(&text, Wanted::Scanner),
        (None, _) => read(&text),
    };
    match outcome {
        Ok(reading) => check_reading(&reading, &text),
        Err(fault) => check_fault(&fault, &text),
    }
}

fn check_reading(reading: &Reading, text: &str) -> Result<Outcome, Unsound> {
    for place in &reading.places {
        check_place(place, text)?;
    }
    for casting in &reading.markup.castings {
        check_place(&casting.span, text)?;
    }
    let printed = reading.document.print();
    match read(&tidy(&printed)) {
        Ok(again) if again.document == reading.document => Ok(Outcome::Read),
        Ok(_) | Err(_) => Err(Unsound::ReadsBackOtherwise { printed }),
    }
}

fn check_fault(fault: &Fault, text: &str) -> Result<Outcome, Unsound> {
    check_place(&fault.span, text)?;
    if fault.located("text", text).message().is_empty() {
        return Err(Unsound::FaultWithoutCause);
    }
    Ok(Outcome::Refused)
}

fn check_place(place: &Range<usize>, text: &str) -> Result<(), Unsound> {
    if place.start > place.end || place.end > text.len() {
        return Err(Unsound::PlaceOutsideText(place.clone()));
    }
    Ok(())
}
