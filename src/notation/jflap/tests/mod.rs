mod automata;
mod expressions;
mod grammars;
mod refusals;

use crate::notation::source::tidy;
use crate::notation::{Reading, read};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Up to version 7 the type is an element.
fn version_7(kind: &str, content: &str) -> String {
    format!("{DECLARATION}<structure>&#13;\n<type>{kind}</type>\n{content}</structure>")
}

fn version_8(kind: &str, content: &str) -> String {
    format!("{DECLARATION}{}", structure(kind, content))
}

/// In version 8 the whole and each of its parts is a structure, whose type is an attribute.
fn structure(kind: &str, content: &str) -> String {
    format!("<structure type=\"{kind}\">\n{content}</structure>\n")
}

fn reading(file: &str) -> Reading {
    read(&tidy(file)).unwrap_or_else(|fault| panic!("{file}: {}", fault.message))
}

/// There is just one note for each opening, in this order.
#[track_caller]
fn assert_notes(reading: &Reading, openings: &[&str]) {
    assert_eq!(reading.notes.len(), openings.len(), "{:?}", reading.notes);
    for (note, opening) in reading.notes.iter().zip(openings) {
        assert!(note.starts_with(opening), "{note}");
    }
}

/// `place` is how the text that the fault points at starts.
#[track_caller]
fn assert_refused(file: &str, place: &str, cause: &str) {
    let fault = read(file).unwrap_err();
    assert!(fault.message.contains(cause), "{}", fault.message);
    let marked = &file[fault.span.start..];
    assert!(marked.starts_with(place), "{marked}");
}
