//! Everywhere that a list, the search or a path can lead.

use super::exercise::ExerciseScreen;
use super::pop_ups::Reader;
use super::practice;
use super::shelves::{Shelf, ShelfScreen};
use super::workbench::{SCRATCH, Workbench};
use crate::figure::Line;
use crate::lesson::{Convention, Method};
use crate::notation::{Fault, Source};
use crate::tui::jobs::Job;
use crate::tui::screen::Context;
use crate::tutor::bank::{self, Example};
use crate::tutor::generate::{Order, paper};
use crate::tutor::store::{self, Attempt};
use crate::tutor::{Exercise, shelf};
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone)]
pub(super) enum Place {
    Exercise(Arc<Exercise>),
    Shelf(Shelf),
    /// The workbench, on the draft with this key.
    Draft(String),
    Method(&'static Method),
    Example(&'static Example),
    Text(String, Vec<Line>),
    Toggle(Convention),
    ExamTopic(&'static str),
    Attempt(Box<Attempt>),
    Fresh(Order),
    /// A new mock exam at this level.
    Paper(usize),
}

impl Place {
    /// A fresh exercise is drawn off the drawing thread; its job is given back.
    pub fn go(self, context: &mut Context) -> Option<Job<Option<Exercise>>> {
        match self {
            Self::Fresh(order) => return Some(Job::start(&context.waker, move |_| order.exercise(store::now()))),
            Self::Paper(level) => {
                let topics = practice::chosen_topics(&mut context.store);
                return Some(Job::start(&context.waker, move |_| paper::paper(&topics, level, store::now())));
            }
            Self::ExamTopic(topic) => practice::toggle_topic(topic, &mut context.store),
            Self::Attempt(attempt) => match shelf::reopen(&mut context.store, &attempt.exercise) {
                Some(exercise) => {
                    let screen = ExerciseScreen::reopening(exercise, &attempt, context);
                    context.open(screen);
                }
                None => context.open(Reader::new(
                    "Its exercise is gone; this was your answer",
                    attempt.answer.lines().map(Line::from).collect(),
                )),
            },
            Self::Exercise(exercise) => {
                let screen = ExerciseScreen::new(exercise, None, context);
                context.open(screen);
            }
            Self::Shelf(shelf) => context.open(ShelfScreen::new(shelf)),
            Self::Draft(key) => {
                let workbench = Workbench::from_draft(&key, &mut context.store);
                context.open(workbench);
            }
            Self::Method(method) => {
                let own = Workbench::from_draft(SCRATCH, &mut context.store);
                context.open(own.with_method(method));
            }
            Self::Example(example) => {
                context.open(Workbench::on(&example.input, Method::named(&example.method), example.word.clone()))
            }
            Self::Text(title, lines) => context.open(Reader::new(title, lines)),
            Self::Toggle(convention) => {
                context.store.show(convention, !context.store.settings.conventions.has(convention))
            }
        }
        None
    }
}

/// The home screen, with what a path names on top of it.
pub(in crate::tui) fn start(path: Option<&Path>, context: &mut Context) -> Result<()> {
    Place::Shelf(Shelf::Home).go(context);
    path.map_or(Ok(()), |path| open_path(path, context))
}

pub(super) fn open_path(path: &Path, context: &mut Context) -> Result<()> {
    if path.is_dir() {
        return open_folder(path, context);
    }
    if let Some(exercise) = path.to_str().and_then(bank::find).filter(|_| !path.exists()) {
        Place::Exercise(exercise.clone()).go(context);
        return Ok(());
    }
    let source = Source::open(path)?;
    if Exercise::is_meant_by(&source.text) {
        Place::Exercise(Arc::new(shelf::from_source(&source)?)).go(context);
    } else {
        let workbench = Workbench::from_file(path, &source, context);
        context.open(workbench);
    }
    Ok(())
}

fn open_folder(folder: &Path, context: &mut Context) -> Result<()> {
    let read = |path: &PathBuf| {
        shelf::from_file(path).transpose().map(|read| read.map(Arc::new).map_err(|error| error.to_string()))
    };
    let exercises: Vec<_> = shelf::files_in(folder).iter().filter_map(read).collect();
    if exercises.is_empty() {
        bail!("{} holds no exercise files, which end in .toml", folder.display());
    }
    Place::Shelf(Shelf::Folder(folder.display().to_string(), exercises)).go(context);
    Ok(())
}

/// A path as a shell would take it: without quotes, and with ~ for the home folder.
pub(super) fn typed_path(typed: &str) -> Result<PathBuf, Fault> {
    let typed = typed.trim().trim_matches(['"', '\'']);
    let in_home = typed
        .strip_prefix("~/")
        .or_else(|| typed.strip_prefix("~\\"))
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    if typed.is_empty() {
        Err(Fault::at_start("Type a path, or Esc to go back."))
    } else {
        Ok(in_home.unwrap_or_else(|| typed.into()))
    }
}

/// Another file than `own` is written over only when it is asked for twice.
pub(super) fn may_write(path: &Path, own: Option<&Path>, asked: &mut Option<PathBuf>) -> Result<(), Fault> {
    if own != Some(path) && path.exists() && asked.take().as_deref() != Some(path) {
        *asked = Some(path.to_owned());
        return Err(Fault::at_start("That file is there already. Enter again writes over it."));
    }
    Ok(())
}
