//! `dotto check`: one file or a whole class.

mod class;
mod json;
mod single;
mod spreadsheet;
mod table;

use super::arguments::{Check, MarksFormat};
use super::input;
use crate::figure::Glyphs;
use crate::notation::fault::cited;
use crate::tutor::class::Marking;
use crate::tutor::{Exercise, Verdict};
use crate::wording::{Line, Span, Tone, say};
use anyhow::{Error, Result, anyhow};
use std::io;
use std::process::ExitCode;

pub(super) fn run(arguments: &Check, glyphs: Glyphs) -> Result<ExitCode> {
    let exercise = input::exercise(&arguments.exercise)?;
    let marking = match &arguments.question {
        None => Marking::of_all(&exercise),
        Some(id) => {
            Marking::of_question(&exercise, id).ok_or_else(|| no_such_question(&exercise, id))?
        }
    };
    let is_right = match (&arguments.answers[..], arguments.format) {
        ([path], MarksFormat::Text) if !path.is_dir() => single::as_text(&marking, path, glyphs)?,
        ([path], MarksFormat::Json) if !path.is_dir() => single::as_json(&marking, path, glyphs)?,
        _ => class::run(&marking, arguments, glyphs)?,
    };
    Ok(ExitCode::from(u8::from(!is_right)))
}

fn question_ids(exercise: &Exercise) -> Line {
    Line::joined(exercise.questions.iter().map(|question| &question.id), ", ")
}

fn no_such_question(exercise: &Exercise, id: &str) -> Error {
    anyhow!(say!(
        "the exercise has no question {id}; it has {ids}",
        id = cited(id),
        ids = question_ids(exercise)
    ))
}

fn how_to_choose(exercise: &Exercise) -> Line {
    say!(
        "a file with a single answer needs --question, since the exercise has several questions: {ids}",
        ids = question_ids(exercise)
    )
}

/// The exit code is the mark, and must not turn into success because nobody read the rest.
fn despite_closed_pipe(printed: io::Result<()>) -> io::Result<()> {
    match printed {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

fn toned_verdict(verdict: Verdict) -> Span {
    match verdict {
        Verdict::Right => Span::new(say!("right").to_string(), Tone::Good),
        Verdict::Wrong => Span::new(say!("wrong").to_string(), Tone::Conflict),
        Verdict::Blank => Span::new(say!("blank").to_string(), Tone::Conflict),
        Verdict::Unreadable => Span::new(say!("unreadable").to_string(), Tone::Conflict),
    }
}

fn percent(score: f64) -> usize {
    (score * 100.0).round() as usize
}
