//! Writing a lesson, a picture or a sheet to a file. The file's ending picks the format.

use super::paths::{may_write, typed_path};
use super::pop_ups::Prompt;
use crate::figure::page::Page;
use crate::lesson::export::{Target, convert};
use crate::lesson::{Detail, Lesson};
use crate::notation::{Document, Fault};
use crate::theory::limits::Limits;
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::screen::Context;
use crate::tutor::Exercise;
use crate::tutor::sheet::{self, Printed};
use crate::tutor::store::atomic;
use crate::wording::{Line, phrase, say};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Exporter {
    overwrites: Option<PathBuf>,
    /// It ends with what was written, or with the cause of its failure.
    job: Option<Job<Result<Line, String>>>,
}

/// Collects a page until the export is cancelled.
struct Cancellable<'a> {
    bytes: &'a mut Vec<u8>,
    limits: &'a Limits,
}

impl Write for Cancellable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.limits.go_on().map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A cancelled export leaves the file as it was.
fn write(path: &Path, bytes: &[u8], limits: &Limits) -> Result<Line, String> {
    limits.go_on().map_err(|stopped| stopped.to_string())?;
    atomic::write(path, bytes).map_err(|error| error.to_string())?;
    Ok(say!("Wrote {path}.", path = path.display().to_string()))
}

fn paged(
    target: Target,
    limits: &Limits,
    fill: impl FnOnce(&mut dyn Page) -> io::Result<()>,
) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let writer = Cancellable {
        bytes: &mut bytes,
        limits,
    };
    let mut page = target
        .page(writer)
        .ok_or(phrase!("this needs the ending .md, .tex or .txt"))?;
    fill(page.as_mut()).map_err(|error| error.to_string())?;
    drop(page);
    Ok(bytes)
}

impl Exporter {
    pub fn lesson_prompt() -> Prompt {
        Prompt::new(
            phrase!("Export"),
            Command::Export,
            "",
            phrase!(
                "A file's path. Its ending picks what goes in: .md, .tex or .txt for the lesson; .svg, .dot or .tikz for this chapter's automaton or tree; .jff or .y for the result, or else the input."
            ),
        )
    }

    pub fn sheet_prompt() -> Prompt {
        Prompt::new(
            phrase!("Print as a sheet"),
            Command::Sheet,
            "",
            phrase!(
                "A file's path, ending in .md, .tex or .txt. The solutions go in a second file beside it."
            ),
        )
    }

    fn destination(&mut self, typed: &str) -> Result<(PathBuf, Target), Fault> {
        let path = typed_path(typed)?;
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        let Some(target) = Target::named(&ending) else {
            return Err(Fault::at_start(phrase!(
                "End it in .md, .tex, .txt, .svg, .dot, .tikz, .jff or .y."
            )));
        };
        may_write(&path, None, &mut self.overwrites)?;
        Ok((path, target))
    }

    pub fn lesson(
        &mut self,
        typed: &str,
        lesson: Arc<Lesson>,
        chapter: usize,
        input: Option<Document>,
        context: &Context,
    ) -> Result<(), Fault> {
        let (path, target) = self.destination(typed)?;
        let work = move |limits: &Limits| {
            let bytes = match target {
                Target::Picture(format) => lesson.picture(Some(chapter), format)?.into_bytes(),
                Target::Jflap | Target::Yacc => {
                    let document = lesson.result.as_ref().or(input.as_ref());
                    let document = document.ok_or(phrase!("there is nothing to convert"))?;
                    convert(document, target, limits)?.into_bytes()
                }
                _ => paged(target, limits, |page| lesson.print(page, Detail::Steps))?,
            };
            write(&path, &bytes, limits)
        };
        self.job = Some(Job::start(&context.waker, work));
        Ok(())
    }

    /// An exam that is still being sat keeps its solutions.
    pub fn sheet(
        &mut self,
        typed: &str,
        exercise: Arc<Exercise>,
        with_solutions: bool,
        context: &Context,
    ) -> Result<(), Fault> {
        let (path, target) = self.destination(typed)?;
        let beside = path.with_extension(format!(
            "solutions.{}",
            path.extension().unwrap_or_default().to_string_lossy()
        ));
        if with_solutions && beside.exists() && !path.exists() {
            return Err(Fault::at_start(say!(
                "\"{path}\" is there already. Choose another name.",
                path = beside.display().to_string(),
            )));
        }
        let work = move |limits: &Limits| {
            let print = |path: &Path, printed| {
                let bytes = paged(target, limits, |page| {
                    sheet::write(&exercise, page, printed, limits)
                })?;
                write(path, &bytes, limits)
            };
            let mut written = print(&path, Printed::Questions)?;
            if with_solutions {
                written.add_sentence(print(&beside, Printed::Solutions)?);
            }
            Ok(written)
        };
        self.job = Some(Job::start(&context.waker, work));
        Ok(())
    }

    pub fn poll(&mut self, context: &mut Context) {
        match Job::take(&mut self.job) {
            Some(Ok(said)) => context.say(said),
            Some(Err(cause)) => context.warn(say!("Not exported: {cause}.", cause)),
            None => {}
        }
    }
}
