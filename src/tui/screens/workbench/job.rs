//! From the workbench's text to a lesson, off the drawing thread.

use super::colouring::{Colouring, PartRead};
use super::settling::Offer;
use crate::lesson::words::SuggestedWords;
use crate::lesson::{Lesson, Method, ParserTable, Request, WordUse, methods};
use crate::notation::amending::amended;
use crate::notation::source::tidy;
use crate::notation::{self, Annex, Document, Ending, Piece, Wanted, scanner};
use crate::theory::grammar::ProductionId;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::theory::scanner::Scanner;
use crate::tui::widgets::editor::Stretch;
use crate::wording::{Line, say};
use std::ops::Range;
use std::sync::Arc;

/// A line with just this on it separates the two inputs of a comparison.
pub(super) const VERSUS: &str = "vs";
/// A line with just this on it separates a grammar from its scanner.
const WITH: &str = "with";

pub(super) struct Assignment {
    pub text: String,
    pub ending: Ending,
    pub method: Option<&'static Method>,
    pub word: Option<String>,
    pub request: Request,
}

/// They come in this order, the most urgent first.
pub(super) enum Report {
    Unreadable(Unreadable),
    Read(ReadInput, Colouring),
    Taught(Lesson),
    Refused(Line),
    Offers(Vec<Offer>),
    Words(SuggestedWords),
    Overview(Line),
}

pub(super) struct Unreadable {
    pub message: String,
    pub stretch: Stretch,
    /// The text of the line that has the fault.
    pub line: String,
}

#[derive(Clone)]
pub(super) struct ReadInput {
    /// One, the two of a comparison, or a grammar and its scanner.
    pub documents: Vec<Document>,
    /// That of the first.
    pub annex: Annex,
    pub method: &'static Method,
}

impl ReadInput {
    /// The input itself, or the scanner under a grammar. With one, the word is a text and not a string of symbols.
    pub fn scanner(&self) -> Option<&Arc<Scanner>> {
        for document in &self.documents {
            if let Document::Scanner(scanner) = document {
                return Some(scanner);
            }
        }
        None
    }
}

/// A grammar may have the symbol `with` on a line of its own, so that line counts only above a scanner.
fn line_before_scanner(whole: Piece<'_>) -> Option<Piece<'_>> {
    let lines = whole.lines().filter(|line| line.trim().text == WITH);
    let line = lines.last()?;
    let rest = &whole.text[line.span().end..];
    if scanner::is_meant_by(rest) {
        return Some(line);
    }
    let Document::Scanner(_) = notation::read(rest).ok()?.document else {
        return None;
    };
    Some(line)
}

fn spans_of_inputs(text: &str) -> Vec<Range<usize>> {
    let whole = Piece::whole(text);
    let versus = whole.lines().find(|line| line.trim().text == VERSUS);
    match versus.or_else(|| line_before_scanner(whole)) {
        Some(line) => vec![0..line.at, line.span().end..text.len()],
        None => vec![whole.span()],
    }
}

fn read_inputs(text: &str, ending: &Ending) -> Result<Vec<PartRead>, Unreadable> {
    let mut parts = Vec::new();
    for span in spans_of_inputs(text) {
        let start = span.start;
        match notation::read_file(&text[span], ending, Wanted::Any) {
            Ok(reading) => parts.push(PartRead { start, reading }),
            Err(fault) => {
                let stretch =
                    Stretch::of(text, &(start + fault.span.start..start + fault.span.end));
                let line = text.lines().nth(stretch.line).unwrap_or_default();
                return Err(Unreadable {
                    message: fault.message,
                    stretch,
                    line: line.to_owned(),
                });
            }
        }
    }
    Ok(parts)
}

fn suggested_words(read: &ReadInput, limits: &Limits) -> SuggestedWords {
    // The rules are evaluated on an LR parser's tree, so a conflict of that parser is worth a try.
    let mut table = read.method.table;
    if *read.method == methods::ATTRIBUTES {
        table = ParserTable::Lr(LrMethod::Lalr);
    }
    let words = SuggestedWords::of(&read.documents[0], table, limits);
    if let Document::Grammar(grammar) = &read.documents[0]
        && let Some(definition) = &read.annex.attributes
    {
        return words.with_lexemes(grammar, definition);
    }
    words
}

impl Assignment {
    pub fn carry_out(mut self, limits: &Limits, report: &dyn Fn(Report)) {
        let text = tidy(&self.text);
        let parts = match read_inputs(&text, &self.ending) {
            Ok(parts) => parts,
            Err(unreadable) => return report(Report::Unreadable(unreadable)),
        };
        let mut documents = Vec::new();
        let mut notes = Vec::new();
        for part in &parts {
            documents.push(part.reading.document.clone());
            notes.extend_from_slice(&part.reading.notes);
        }
        let document = &parts[0].reading.document;
        let annex = parts[0].reading.annex.clone();
        let method = match self.method {
            Some(method) if method.suits(document) => method,
            _ if annex.attributes.is_some() => &methods::ATTRIBUTES,
            _ => document.as_input().first_method(),
        };
        let read = ReadInput {
            documents,
            annex,
            method,
        };
        let zero = self.given_production_zero(document, method);
        let mut colouring = Colouring::of(&text, &parts);
        if let Some(zero) = zero {
            colouring.renumber(zero);
        }
        report(Report::Read(read.clone(), colouring));

        self.request.annex = read.annex.clone();
        let taught = self.teach(&read, notes, limits);
        if limits.go_on().is_err() {
            return;
        }
        match taught {
            Ok(lesson) => {
                let advice = lesson.advice.clone();
                report(Report::Taught(lesson));
                let (first_input, rest) = text.split_at(spans_of_inputs(&text)[0].end);
                let offers = advice.into_iter().filter_map(|advice| {
                    let mut amendment = advice.amendment.clone();
                    if let Some(zero) = zero {
                        for rank in &mut amendment.ranks {
                            rank.production = rank.production.as_written(zero);
                        }
                    }
                    let text = amended(first_input, &parts[0].reading, &amendment)? + rest;
                    Some(Offer { advice, text })
                });
                report(Report::Offers(offers.collect()));
            }
            Err(cause) => report(Report::Refused(cause)),
        }
        // A string of terminals is no text for a scanner.
        if read.scanner().is_none() {
            report(Report::Words(suggested_words(&read, limits)));
        }
        report(Report::Overview(document.as_input().overview(limits)));
    }

    /// The production of the text that the lesson will number 0.
    fn given_production_zero(&self, document: &Document, method: &Method) -> Option<ProductionId> {
        let Document::Grammar(grammar) = document else {
            return None;
        };
        if !method.takes_given_production_zero(&self.request) {
            return None;
        }
        grammar.given_production_zero()
    }

    fn teach(
        self,
        read: &ReadInput,
        mut notes: Vec<String>,
        limits: &Limits,
    ) -> Result<Lesson, Line> {
        let ReadInput {
            documents, method, ..
        } = read;
        if let [Document::Scanner(_), Document::Grammar(_)] = documents[..] {
            notes.push(
                say!(
                    "To parse the tokens, put the grammar first, and the scanner under the line {with}.",
                    with = WITH
                )
                .into(),
            );
        }
        if documents.len() < method.inputs {
            return Err(say!(
                "This method compares two. Add a line with just {versus} on it, and the second under it.",
                versus = VERSUS,
            ));
        }

        let scanner = if method.takes_scanner() {
            read.scanner()
        } else {
            None
        };
        let mut request = Request {
            inputs: documents[..method.inputs].to_vec(),
            scanner: scanner.cloned(),
            limits: limits.clone(),
            ..self.request
        };

        // A word that does not read is left out, and the lesson is given without it if it can be.
        let mut word_fault = None;
        if let Some(typed) = &self.word
            && method.word != WordUse::None
            && let Err(fault) = request.take_word(typed)
        {
            let cause = fault.message;
            word_fault = Some(say!("The word is left out, since {cause}.", cause));
        }
        if method.word == WordUse::Required && request.word.is_none() {
            let cause = word_fault.unwrap_or_else(|| say!("This method works on a word."));
            return Err(cause.then(say!("Outside the editor, w gives one.")));
        }
        notes.extend(word_fault.map(String::from));

        match method.teach(&request) {
            Ok(lesson) => Ok(lesson.noting(notes).prepared()),
            Err(refusal) => Err(say!("No result: {cause}.", cause = refusal.to_string())),
        }
    }
}
