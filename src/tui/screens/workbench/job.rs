//! From the workbench's text to a lesson, off the drawing thread.

use crate::lesson::{Lesson, Method, Request, WordUse, overview};
use crate::notation::source::tidy;
use crate::notation::{self, Document, Fault, Piece, Reading};
use crate::theory::limits::Limits;
use crate::wording::Line;
use std::ops::Range;

/// A line with just this on it parts the two inputs of a comparison.
pub(super) const VERSUS: &str = "vs";

pub(super) struct Order {
    pub text: String,
    pub method: Option<&'static Method>,
    pub word: Option<String>,
    pub request: Request,
}

pub(super) enum Report {
    /// The tidied text and where it fails.
    Unreadable(String, Fault),
    Read(Read),
    Taught(Result<Lesson, String>),
    Overview(Line),
}

pub(super) struct Read {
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

impl Order {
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
            .unwrap_or_else(|| Method::first_for(&documents[0]));
        let mut notes: Vec<_> = readings
            .iter()
            .flat_map(|reading| reading.notes.clone())
            .collect();
        report(Report::Read(Read {
            text,
            documents: documents.clone(),
            reading: readings[0].clone(),
            method,
        }));

        let typed = self.word.filter(|_| method.word != WordUse::None);
        let word = typed.and_then(|typed| {
            let split = documents[0].alphabet().split(Piece::whole(&typed));
            split
                .map_err(|fault| {
                    notes.push(format!("The word is left out, since {}.", fault.message))
                })
                .ok()
        });
        let request = Request {
            inputs: documents.iter().take(method.inputs).cloned().collect(),
            word,
            limits: limits.clone(),
            ..self.request
        };
        let taught = match method.word {
            _ if documents.len() < method.inputs => Err(format!(
                "This method compares two. Add a line with just {VERSUS} on it, and the second under it."
            )),
            WordUse::Required if request.word.is_none() => Err(notes
                .pop()
                .filter(|note| note.starts_with("The word"))
                .unwrap_or_else(|| "This method works on a word.".to_owned())
                + " Outside the editor, w gives one."),
            _ => method
                .teach(&request)
                .map_err(|refusal| format!("No result: {refusal}.")),
        };
        if limits.go_on().is_ok() {
            report(Report::Taught(
                taught.map(|lesson| lesson.noting(notes).prepared()),
            ));
            report(Report::Overview(overview(&documents[0], limits)));
        }
    }
}
