//! From the workbench's text to a lesson, off the drawing thread.

use crate::lesson::{Lesson, Method, Request, WordUse};
use crate::notation::source::tidy;
use crate::notation::{self, Document, Fault, Piece, Reading};
use crate::theory::limits::Limits;
use crate::wording::{Line, say};
use std::ops::Range;

/// A line with just this on it parts the two inputs of a comparison.
pub(super) const VERSUS: &str = "vs";

pub(super) struct Assignment {
    pub text: String,
    pub method: Option<&'static Method>,
    pub word: Option<String>,
    pub request: Request,
}

pub(super) enum Report {
    /// The tidied text and where it fails.
    Unreadable(String, Fault),
    Read(ReadInput),
    Taught(Result<Lesson, String>),
    Overview(Line),
}

pub(super) struct ReadInput {
    pub text: String,
    pub documents: Vec<Document>,
    pub reading: Reading,
    pub method: &'static Method,
}

fn parts(text: &str) -> Vec<Range<usize>> {
    match Piece::whole(text)
        .lines()
        .find(|line| line.trim().text == VERSUS)
    {
        Some(line) => vec![0..line.at, line.span().end..text.len()],
        None => std::iter::once(0..text.len()).collect(),
    }
}

impl Assignment {
    pub fn carry_out(self, limits: &Limits, report: &dyn Fn(Report)) {
        let text = tidy(&self.text);
        let read = |part: Range<usize>| {
            notation::read(&text[part.clone()]).map_err(|fault| Fault {
                span: fault.span.start + part.start..fault.span.end + part.start,
                ..fault
            })
        };
        let readings = match parts(&text)
            .into_iter()
            .map(read)
            .collect::<Result<Vec<_>, _>>()
        {
            Ok(readings) => readings,
            Err(fault) => return report(Report::Unreadable(text, fault)),
        };
        let documents: Vec<_> = readings
            .iter()
            .map(|reading| reading.document.clone())
            .collect();
        let method = self
            .method
            .filter(|method| method.suits(&documents[0]))
            .unwrap_or_else(|| documents[0].as_input().first_method());
        let mut notes: Vec<_> = readings
            .iter()
            .flat_map(|reading| reading.notes.clone())
            .collect();
        report(Report::Read(ReadInput {
            text,
            documents: documents.clone(),
            reading: readings[0].clone(),
            method,
        }));

        // A word that does not read is left out, and the lesson is given without it if it can be.
        let mut word = None;
        let mut word_fault = None;
        if let Some(typed) = &self.word
            && method.word != WordUse::None
        {
            match documents[0].alphabet().split(Piece::whole(typed)) {
                Ok(split) => word = Some(split),
                Err(fault) => {
                    word_fault = Some(say!(
                        "The word is left out, since {cause}.",
                        cause = fault.message
                    ))
                }
            }
        }
        let request = Request {
            inputs: documents.iter().take(method.inputs).cloned().collect(),
            word,
            limits: limits.clone(),
            ..self.request
        };
        let taught = if documents.len() < method.inputs {
            Err(say!(
                "This method compares two. Add a line with just {versus} on it, and the second under it.",
                versus = VERSUS,
            ))
        } else if method.word == WordUse::Required && request.word.is_none() {
            let cause = word_fault.unwrap_or_else(|| say!("This method works on a word."));
            Err(cause.then(say!("Outside the editor, w gives one.")))
        } else {
            notes.extend(word_fault.map(String::from));
            match method.teach(&request) {
                Ok(lesson) => Ok(lesson.noting(notes).prepared()),
                Err(refusal) => Err(say!("No result: {cause}.", cause = refusal.to_string())),
            }
        };
        if limits.go_on().is_ok() {
            report(Report::Taught(taught.map_err(String::from)));
            report(Report::Overview(documents[0].as_input().overview(limits)));
        }
    }
}
