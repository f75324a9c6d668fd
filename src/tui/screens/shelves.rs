//! The screens that are lists of places: home, a topic, a teacher's folder, the settings.

use super::exercise::LAST_EXERCISE;
use super::options::ticked;
use super::places::Place;
use super::pop_ups::Menu;
use super::practice;
use super::workbench::SCRATCH;
use super::workbench_view::crumbs;
use crate::figure::{Line, Panel, Span, Tone, text};
use crate::lesson::{Convention, METHODS};
use crate::notation::Fault;
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, centred, columns, rows};
use crate::tui::screen::{Context, Reply, Screen};
use crate::tui::widgets::listing::{Listing, MOVING};
use crate::tui::widgets::pane::Pane;
use crate::tutor::bank::{self, Topic};
use crate::tutor::progress::Progress;
use crate::tutor::review;
use crate::tutor::store::{self, Store};
use crate::tutor::{Exercise, shelf};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::sync::Arc;

#[derive(Clone)]
pub(super) enum Shelf {
    Home,
    Topic(&'static Topic),
    /// Each file's exercise, or why it does not read.
    Folder(String, Vec<Result<Arc<Exercise>, String>>),
    Texts,
    Settings,
    Glossary,
    Review,
    Fresh(&'static Topic),
    Exams,
    History,
}

pub(super) type Entry = (Line, Option<Place>);

pub(super) fn heading(text: &str) -> [Entry; 2] {
    [(Line::default(), None), (Span::new(text, Tone::Strong).into(), None)]
}

pub(super) fn entry(name: impl Into<Line>, about: impl Into<Line>, place: Place) -> Entry {
    (text![name.into().padded(35), " ", about.into().toned(Tone::Dim)], Some(place))
}

fn bar(done: usize, all: usize) -> Line {
    const WIDTH: usize = 10;
    let full = (done * WIDTH).div_ceil(all.max(1)).min(WIDTH - usize::from(done < all));
    text![
        Span::new("█".repeat(full), Tone::Good),
        Span::new("░".repeat(WIDTH - full), Tone::Dim),
        format!(" {done} of {all}")
    ]
}

fn exercise_entry(exercise: &Arc<Exercise>, progress: &Progress<'_>) -> Entry {
    let sign = if progress.is_solved(exercise) { Span::new("✓ ", Tone::Good) } else { Span::new("  ", Tone::Plain) };
    let parts = text![bar(progress.solved_parts(exercise), exercise.questions.len()), " parts"];
    entry(text![sign, &exercise.title], parts, Place::Exercise(exercise.clone()))
}

pub(super) fn paragraphs(text: &str) -> Vec<Line> {
    let paragraph = |own: &str| {
        if own.starts_with("  ") { own.lines().map(Line::from).collect() } else { vec![own.replace('\n', " ").into()] }
    };
    text.trim_end().split("\n\n").map(paragraph).collect::<Vec<_>>().join(&Line::default())
}

impl Shelf {
    fn title(&self) -> String {
        match self {
            Self::Home => "a tutor for formal languages and parsing".to_owned(),
            Self::Topic(topic) => topic.title.clone(),
            Self::Folder(name, _) => name.clone(),
            Self::Texts => "Your texts".to_owned(),
            Self::Glossary => "Glossary".to_owned(),
            Self::Review => "Due for review".to_owned(),
            Self::Fresh(topic) => format!("Fresh exercises: {}", topic.title),
            Self::Exams => "Mock exam".to_owned(),
            Self::History => "Past attempts".to_owned(),
            Self::Settings => "Notation".to_owned(),
        }
    }

    fn entries(&self, store: &mut Store) -> Vec<Entry> {
        match self {
            Self::Home => home(store),
            Self::Topic(topic) => {
                let progress = Progress::of(store.attempts());
                let example = topic
                    .example
                    .iter()
                    .map(|example| entry("Worked example", "step through it with the arrows", Place::Example(example)));
                let fresh =
                    entry("Fresh exercises", "as many as you like, at three levels", Place::Shelf(Shelf::Fresh(topic)));
                example
                    .chain(topic.exercises.iter().map(|exercise| exercise_entry(exercise, &progress)))
                    .chain([fresh])
                    .collect()
            }
            Self::Folder(_, files) => {
                let progress = Progress::of(store.attempts());
                let faulty = |error: &String| {
                    (
                        Line::from(error.lines().next()).toned(Tone::Conflict),
                        Some(Place::Text(
                            "This file does not read".to_owned(),
                            error.lines().map(Line::from).collect(),
                        )),
                    )
                };
                files
                    .iter()
                    .map(|file| file.as_ref().map_or_else(faulty, |exercise| exercise_entry(exercise, &progress)))
                    .collect()
            }
            Self::Texts => texts(store),
            Self::Glossary => glossary().map(|(entry, _)| entry).collect(),
            Self::Review => {
                let due: Vec<_> = review::due(store.attempts(), store::now())
                    .iter()
                    .map(|due| practice::due_entry(due, due.kind.title))
                    .collect();
                if due.is_empty() {
                    vec![("Nothing is due. A skill comes back here when it is about to fade.".into(), None)]
                } else {
                    due
                }
            }
            Self::Fresh(topic) => practice::fresh(&topic.id),
            Self::Exams => practice::exams(store),
            Self::History => practice::history(store),
            Self::Settings => {
                let line = |convention: Convention| {
                    (
                        ticked(store.settings.conventions.has(convention), convention.described().1),
                        Some(Place::Toggle(convention)),
                    )
                };
                [("Every notation is always read. Those ticked are also shown.".into(), None)]
                    .into_iter()
                    .chain(Convention::ALL.map(line))
                    .collect()
            }
        }
    }
}

fn texts(store: &mut Store) -> Vec<Entry> {
    let drafts = store.drafts(SCRATCH).into_iter().filter(|draft| draft.key != SCRATCH && !draft.text.is_empty());
    drafts
        .map(|draft| (draft.text.lines().take(6).collect::<Vec<_>>().join(" ; ").into(), Some(Place::Draft(draft.key))))
        .collect()
}

fn home(store: &mut Store) -> Vec<Entry> {
    let last = store.text(LAST_EXERCISE).and_then(|id| shelf::reopen(store, &id));
    let (has_texts, sittings, due) =
        (!texts(store).is_empty(), practice::sittings(store, true), review::due(store.attempts(), store::now()));
    let progress = Progress::of(store.attempts());
    let mut entries = vec![(Span::new("Next", Tone::Strong).into(), None)];
    let open = last.filter(|exercise| !progress.is_solved(exercise));
    let next = bank::exercises()
        .find(|exercise| !progress.is_solved(exercise) && open.as_ref().is_none_or(|open| open.id != exercise.id));
    let opening = if store.attempts().is_empty() && open.is_none() {
        "Start here: a short guided exercise"
    } else {
        "The next exercise"
    };
    entries.extend(sittings.into_iter().take(1));
    entries.extend(open.map(|exercise| entry("Continue", &exercise.title, Place::Exercise(exercise.clone()))));
    entries.extend(due.first().map(|first| practice::due_entry(first, &format!("Review: {} due", due.len()))));
    entries.extend(next.map(|exercise| entry(opening, &exercise.title, Place::Exercise(exercise.clone()))));
    entries.extend(heading("Topics"));
    for topic in bank::topics() {
        let solved = topic.exercises.iter().filter(|exercise| progress.is_solved(exercise)).count();
        entries.push(entry(&topic.title, bar(solved, topic.exercises.len()), Place::Shelf(Shelf::Topic(topic))));
    }
    entries.extend(heading("More"));
    entries.push(entry("Mock exam", "a timed paper, marked out of 30", Place::Shelf(Shelf::Exams)));
    entries.push(entry("Workbench", "a grammar or automaton of your own", Place::Draft(SCRATCH.to_owned())));
    entries.extend(
        has_texts.then(|| entry("Your texts", "examples and results that you edited", Place::Shelf(Shelf::Texts))),
    );
    if !store.attempts().is_empty() {
        entries.push(entry("Review", "all that is due", Place::Shelf(Shelf::Review)));
        entries.push(entry("Past attempts", "reopen any marked answer", Place::Shelf(Shelf::History)));
    }
    entries.push(entry("Glossary", "with the Italian terms", Place::Shelf(Shelf::Glossary)));
    entries.push(entry("Notation", "I and J, T/R/A, two stacks and more", Place::Shelf(Shelf::Settings)));
    entries
}

fn glossary() -> impl Iterator<Item = (Entry, String)> {
    bank::glossary().into_iter().map(|term| {
        let italian =
            (!term.italian.is_empty()).then(|| Line::from(format!("In Italian: {}.", term.italian)).toned(Tone::Dim));
        let place = Place::Text(term.name.clone(), [term.meaning.into()].into_iter().chain(italian).collect());
        (entry(term.name, &term.italian, place), "term".to_owned())
    })
}

/// Everything that the search can find, with the words that find it beside those shown.
fn findable() -> Vec<(Entry, String)> {
    let methods = METHODS.iter().map(|method| {
        (entry(method.title, format!("method: {}", method.about), Place::Method(method)), method.name.to_owned())
    });
    let topics = bank::topics()
        .iter()
        .map(|topic| (entry(&topic.title, "topic", Place::Shelf(Shelf::Topic(topic))), topic.id.clone()));
    let exercises = bank::exercises().map(|exercise| {
        let skills: Vec<_> = exercise.questions.iter().map(|question| question.kind.title).collect();
        (
            entry(&exercise.title, format!("exercise {}", exercise.id), Place::Exercise(exercise.clone())),
            skills.join(" "),
        )
    });
    topics.chain(methods).chain(exercises).chain(glossary()).collect()
}

pub(super) struct ShelfScreen {
    shelf: Shelf,
    listing: Listing<Place>,
    theory: Pane,
    job: Option<Job<Option<Exercise>>>,
}

impl ShelfScreen {
    pub fn new(shelf: Shelf) -> Self {
        Self { shelf, listing: Listing::default(), theory: Pane::default(), job: None }
    }

    fn theory(&self) -> Option<Panel<'static>> {
        if let Shelf::Topic(topic) = self.shelf {
            Some(Panel::new("In short", paragraphs(&topic.theory)))
        } else {
            None
        }
    }

    fn open_selected(&mut self, context: &mut Context) {
        self.job = self.listing.selected().cloned().and_then(|place| place.go(context));
        self.resume(context);
    }
}

impl Screen for ShelfScreen {
    fn commands(&self) -> Vec<Command> {
        let way_out = if matches!(self.shelf, Shelf::Home) { Command::Leave } else { Command::Back };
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
                findable().into_iter().map(|((line, _), words)| (line, words)).collect(),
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
                    rows(body, body.height - (cells(self.listing.len()) + 2).min(body.height / 3))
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
