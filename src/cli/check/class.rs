//! The marks of many files, printed as they are made.

use super::json::JsonReport;
use super::spreadsheet::CsvReport;
use super::table::TableReport;
use super::{despite_closed_pipe, how_to_choose};
use crate::cli::arguments::{Check, MarksFormat};
use crate::cli::output;
use crate::cli::progress::ProgressLine;
use crate::figure::Glyphs;
use crate::tutor::Exercise;
use crate::tutor::class::{self, FileMarks, Marking, STANDARD_INPUT, Submission, Summary};
use crate::wording::say;
use anyhow::{Result, bail};
use std::io;
use std::path::Path;

/// Where the system has this link, it leads to the file into which the marks are being written.
const OWN_OUTPUT: &str = "/dev/stdout";

/// A way to print a class's marks. Each call leaves nothing in a buffer.
pub(super) trait Report {
    fn begin(&mut self, exercise: &Exercise) -> io::Result<()>;
    fn file(&mut self, name: &str, marks: &FileMarks<'_>) -> io::Result<()>;
    fn end(&mut self, summary: &Summary<'_>) -> io::Result<()>;
}

/// The result is whether every answer is right.
pub(super) fn run(marking: &Marking<'_>, arguments: &Check, glyphs: Glyphs) -> Result<bool> {
    let submissions = find(arguments)?;
    let mut report: Box<dyn Report> = match arguments.format {
        MarksFormat::Text => Box::new(TableReport::new(marking, &submissions, glyphs)),
        MarksFormat::Json => Box::new(JsonReport::new(glyphs)),
        MarksFormat::Csv => Box::new(CsvReport::new(glyphs)),
    };
    let mut summary = Summary::new(marking.questions());

    despite_closed_pipe(report.begin(marking.exercise()))?;
    let mut progress = ProgressLine::new(glyphs);
    let marked = |done: usize| say!("Marked {done} of {total}", done, total = submissions.len());
    progress.show(&marked(0));
    let printed = marking.mark_all(&submissions, |submission, marks| {
        summary.add(&marks);
        progress.wipe();
        despite_closed_pipe(report.file(&submission.name(), &marks))?;
        progress.show(&marked(summary.files));
        Ok(())
    });
    progress.wipe();
    printed?;
    despite_closed_pipe(report.end(&summary))?;

    // If no file could be marked for lack of the flag, it is the arguments that are at fault.
    if summary.without_question == summary.files {
        bail!(how_to_choose(marking.exercise()));
    }
    if summary.without_question > 0 {
        output::notes(&[how_to_choose(marking.exercise()).into()]);
    }
    Ok(summary.right == summary.files)
}

/// Fails if there is nothing at all to mark, which must not pass for a class that is all right.
fn find(arguments: &Check) -> Result<Vec<Submission>> {
    let named = &arguments.answers;
    if let [only] = &named[..]
        && only != Path::new(STANDARD_INPUT)
        && let Err(cause) = only.metadata()
    {
        bail!(say!(
            "cannot read {path}: {cause}",
            path = only.display().to_string(),
            cause = cause.to_string()
        ));
    }
    let submissions = class::submissions(named, &[&arguments.exercise, Path::new(OWN_OUTPUT)]);
    if submissions.is_empty() {
        let paths: Vec<_> = named.iter().map(|path| path.to_string_lossy()).collect();
        bail!(say!(
            "there is no file to mark in {paths}",
            paths = paths.join(", ")
        ));
    }
    Ok(submissions)
}
