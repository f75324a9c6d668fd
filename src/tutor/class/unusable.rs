//! Why a whole file cannot be marked.

use crate::wording::{Line, say};

/// A text in a variant is the cause as the system or a reader gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unusable {
    CannotOpen(String),
    /// A pipe, a socket or a device, which could keep its reader waiting for ever.
    NotAFile,
    LinkToFolder,
    NameNotUtf8,
    TooLarge,
    Empty,
    NotText,
    /// Its ending says JFLAP, and its content does not.
    NotJflap,
    AnExercise,
    /// It holds one answer, and nothing says to which of several questions.
    NoQuestion,
    /// It holds an automaton, a grammar or an expression, and the question asks for none of these.
    MustBeTyped,
    Faulty(String),
    MarkingStopped(String),
    /// The fault is the program's, not the file's.
    MarkingFailed,
}

impl Unusable {
    pub fn told(&self) -> Line {
        match self {
            Self::CannotOpen(cause) => say!("This cannot be opened: {cause}.", cause),
            Self::NotAFile => say!("This is a pipe or a device, not a file."),
            Self::LinkToFolder => say!(
                "This is a link to a folder elsewhere, and it was not followed. Name that folder to have it marked."
            ),
            Self::NameNotUtf8 => {
                say!("The name of this file is not UTF-8. Rename it to have it marked.")
            }
            Self::TooLarge => say!("This file is too large: the limit is 16 MiB."),
            Self::Empty => say!("This file is empty."),
            Self::NotText => say!(
                "This file is not plain text. A picture, an archive, a PDF or a word processor's document cannot be marked."
            ),
            Self::NotJflap => {
                say!("This file is named as a JFLAP file, but it does not hold JFLAP's XML.")
            }
            Self::AnExercise => say!("This file is an exercise, not an answer to one."),
            Self::NoQuestion => say!(
                "This file holds a single answer, but the exercise has several questions and none was chosen."
            ),
            Self::MustBeTyped => say!(
                "This file holds an automaton, a grammar or an expression. The question asks for something else, which has to be typed."
            ),
            Self::Faulty(cause) => say!("This file cannot be read: {cause}.", cause),
            Self::MarkingStopped(cause) => say!("This file cannot be marked: {cause}.", cause),
            Self::MarkingFailed => {
                say!("dotto failed while marking this file. Please mark it by hand.")
            }
        }
    }
}
