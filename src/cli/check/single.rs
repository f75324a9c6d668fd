//! The marks of one file, question by question.

use super::{despite_closed_pipe, how_to_choose, json, percent, toned_verdict};
use crate::cli::{input, output};
use crate::figure::Glyphs;
use crate::figure::page::Page;
use crate::tutor::class::{FileMarks, Format, Marking, Unusable};
use crate::tutor::{answer_file, toml_table};
use crate::wording::{Line, Tone, say, say_counted, text};
use anyhow::{Result, bail};
use std::io;
use std::path::Path;

struct Outcome<'a> {
    marks: FileMarks<'a>,
    notes: Vec<String>,
}

/// The result is whether every answer is right.
pub(super) fn as_text(marking: &Marking<'_>, path: &Path, glyphs: Glyphs) -> Result<bool> {
    let Outcome { marks, notes } = mark(marking, path)?;
    output::notes(&notes);
    despite_closed_pipe(print(&marking.exercise().title, &marks, glyphs))?;
    Ok(marks.is_right())
}

/// The result is whether every answer is right.
pub(super) fn as_json(marking: &Marking<'_>, path: &Path, glyphs: Glyphs) -> Result<bool> {
    let Outcome { marks, notes } = mark(marking, path)?;
    despite_closed_pipe(output::json(&json::of_single(&notes, &marks), glyphs))?;
    Ok(marks.is_right())
}

fn mark<'a>(marking: &Marking<'a>, path: &Path) -> Result<Outcome<'a>> {
    let exercise = marking.exercise();
    let source = input::source(path)?;
    let mut notes = exercise.notes.clone();

    // A lone answer file is an argument like any other, so a fault in it is shown with its line.
    if marking.format_of(path, &source) == Format::AnswerFile {
        let toml = toml_table::as_toml(&source);
        let answers =
            answer_file::read(&toml.text, exercise).map_err(|fault| toml.locate(&fault))?;
        notes.extend(toml.notes);
        let marks = marking.mark(&answers)?;
        return Ok(Outcome { marks, notes });
    }

    let marks = marking.mark_file(path, &source);
    if marks.unusable == Some(Unusable::NoQuestion) {
        bail!(how_to_choose(exercise));
    }
    Ok(Outcome { marks, notes })
}

fn print(title: &str, marks: &FileMarks<'_>, glyphs: Glyphs) -> io::Result<()> {
    let mut page = output::text_page(glyphs);
    page.title(title)?;
    for mark in &marks.questions {
        let question = mark.question;
        let heading = Line::from(format!("{}  {}: ", question.id, question.kind.title));
        let score = say_counted!(
            question.points as usize,
            "{percent}% of {count} point",
            "{percent}% of {count} points",
            percent = percent(mark.score),
        );
        page.paragraph(text![
            heading.toned(Tone::Strong),
            toned_verdict(mark.verdict),
            ", ",
            score
        ])?;
        for said in &mark.feedback {
            page.wrapped(text!["   ", said], 3)?;
        }
    }
    page.paragraph(say!(
        "{earned} of {total} points.",
        earned = marks.points().to_string(),
        total = marks.out_of().to_string()
    ))?;
    page.finish()
}
