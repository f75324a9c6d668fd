//! The screen that shows a list of places, and going to one of them.

mod place;
mod practice;
mod shelves;

use super::exercise::ExerciseScreen;
use super::paths::typed_path;
use super::pop_ups::{Menu, Reader};
use super::workbench::{SCRATCH, Workbench};
use crate::figure::Panel;
use crate::lesson::Method;
use crate::notation::{Fault, Source};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, centred, columns, crumbs, rows};
use crate::tui::screen::{Context, Reply, Screen};
use crate::tui::widgets::listing::{Listing, MOVING};
use crate::tui::widgets::pane::Pane;
use crate::tutor::generate::paper;
use crate::tutor::{Exercise, bank, exam_topics, shelf};
use crate::wording::Line;
use anyhow::{Result, bail};
use crossterm::event::{KeyEvent, MouseEvent};
use place::{Place, Shelf};
use ratatui::layout::Rect;
use shelves::{findable, paragraphs};
use std::path::{Path, PathBuf};
use std::sync::Arc;

impl Place {
    /// A fresh exercise is drawn off the drawing thread; its job is given back.
    pub fn go(self, context: &mut Context) -> Option<Job<Option<Exercise>>> {
        match self {
            Self::Fresh(drill) => {
                let seed = context.next_seed();
                return Some(Job::start(&context.waker, move |limits| {
                    drill.exercise(seed, limits).ok()?
                }));
            }
            Self::Paper(level) => {
                let (topics, seed) = (exam_topics::chosen(&mut context.store), context.next_seed());
                return Some(Job::start(&context.waker, move |limits| {
                    paper::paper(&topics, level, seed, limits).ok()?
                }));
            }
            Self::ExamTopic(topic) => exam_topics::toggle(topic, &mut context.store),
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
                exercise
                    .notes
                    .iter()
                    .filter(|_| bank::find(&exercise.id).is_none())
                    .for_each(|note| context.say(note));
                let screen = ExerciseScreen::new(exercise, context);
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
            Self::Example(example) => context.open(Workbench::on(
                &example.input,
                Method::named(&example.method),
                example.word.clone(),
            )),
            Self::Text(title, lines) => context.open(Reader::new(title, lines)),
            Self::Toggle(convention) => context.store.show(
                convention,
                !context.store.settings.conventions.has(convention),
            ),
        }
        None
    }
}

/// The home screen, with what a path names on top of it.
pub(in crate::tui) fn start(path: Option<&Path>, context: &mut Context) -> Result<()> {
    Place::Shelf(Shelf::Home).go(context);
    path.map_or(Ok(()), |path| open_path(path, context))
}

pub(in crate::tui) fn open_typed_path(typed: &str, context: &mut Context) -> Result<(), Fault> {
    let first_line = |error: anyhow::Error| {
        Fault::at_start(error.to_string().lines().next().unwrap_or_default())
    };
    open_path(&typed_path(typed)?, context).map_err(first_line)
}

fn open_path(path: &Path, context: &mut Context) -> Result<()> {
    if path.is_dir() {
        return open_folder(path, context);
    }
    if let Some(exercise) = path
        .to_str()
        .and_then(bank::find)
        .filter(|_| !path.exists())
    {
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
        shelf::from_file(path)
            .transpose()
            .map(|read| read.map(Arc::new).map_err(|error| error.to_string()))
    };
    let exercises: Vec<_> = shelf::files_in(folder).iter().filter_map(read).collect();
    if exercises.is_empty() {
        bail!(
            "{} holds no exercise files, which end in .toml",
            folder.display()
        );
    }
    Place::Shelf(Shelf::Folder(folder.display().to_string(), exercises)).go(context);
    Ok(())
}

struct ShelfScreen {
    shelf: Shelf,
    listing: Listing<Place>,
    theory: Pane,
    job: Option<Job<Option<Exercise>>>,
}

impl ShelfScreen {
    fn new(shelf: Shelf) -> Self {
        Self {
            shelf,
            listing: Listing::default(),
            theory: Pane::default(),
            job: None,
        }
    }

    fn theory(&self) -> Option<Panel<'static>> {
        if let Shelf::Topic(topic) = self.shelf {
            Some(Panel::new("In short", paragraphs(&topic.theory)))
        } else {
            None
        }
    }

    fn open_selected(&mut self, context: &mut Context) {
        self.job = self
            .listing
            .selected()
            .cloned()
            .and_then(|place| place.go(context));
        self.resume(context);
    }
}

impl Screen for ShelfScreen {
    fn commands(&self) -> Vec<Command> {
        let way_out = if matches!(self.shelf, Shelf::Home) {
            Command::Leave
        } else {
            Command::Back
        };
        let theory = matches!(self.shelf, Shelf::Topic(_)).then_some(Command::Theory);
        [Command::Select]
            .into_iter()
            .chain(theory)
            .chain([Command::Workbench, Command::Search, way_out])
            .chain(MOVING)
            .chain([Command::Top, Command::Bottom])
            .collect()
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        match (command, &self.shelf) {
            (Command::Select, _) => self.open_selected(context),
            (Command::Back, _) => context.close(),
            (Command::Workbench, _) => _ = Place::Draft(SCRATCH.to_owned()).go(context),
            (Command::Theory, Shelf::Topic(topic)) => {
                _ = Place::Text(topic.title.clone(), paragraphs(&topic.theory)).go(context)
            }
            (Command::Search, _) => context.open(Menu::searching(
                "Find",
                command,
                findable()
                    .into_iter()
                    .map(|((line, _), words)| (line, words))
                    .collect(),
            )),
            _ => self.listing.act(command),
        }
    }

    fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        match self.theory().filter(|_| self.theory.is_under(event)) {
            Some(panel) => _ = self.theory.mouse(&panel, event),
            None if self.listing.mouse(event) => self.open_selected(context),
            None => {}
        }
    }

    fn reply(&mut self, _: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        if let Reply::Picked(index) = reply {
            findable()
                .into_iter()
                .nth(index)
                .and_then(|((_, place), _)| place)
                .into_iter()
                .for_each(|place| _ = place.go(context));
        }
        Ok(())
    }

    fn poll(&mut self, context: &mut Context) {
        match Job::take(&mut self.job) {
            Some(Some(exercise)) => _ = Place::Exercise(Arc::new(exercise)).go(context),
            Some(None) => context.warn("No exercise was found this time. Try again."),
            None => {}
        }
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn resume(&mut self, context: &mut Context) {
        self.listing.fill(self.shelf.entries(&mut context.store));
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let (header, body) = rows(area, 1);
        painter.line(header, 0, crumbs([self.shelf.title().into()]));
        let list = match self.theory() {
            Some(panel) => {
                let (theory, list) = if body.width >= 130 {
                    columns(body, body.width / 2)
                } else {
                    rows(
                        body,
                        body.height - (cells(self.listing.len()) + 2).min(body.height / 3),
                    )
                };
                self.theory.draw(theory, painter, &panel, false, &[]);
                list
            }
            None => centred(body, 100, body.height),
        };
        let inside = painter.frame(list, "", Line::default(), false);
        self.listing.draw(inside, painter);
    }
}
