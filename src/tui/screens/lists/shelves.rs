//! What the lists hold: home, a topic, a teacher's folder, the glossary and the settings.

use super::exams;
use super::place::{Entry, Place, Shelf, entry, heading, remark};
use super::practice;
use super::today;
use crate::lesson::Convention;
use crate::notation::source::LoadError;
use crate::tui::screens::options::ticked;
use crate::tui::screens::workbench::SCRATCH;
use crate::tutor::bank::Topic;
use crate::tutor::calendar::Clock;
use crate::tutor::progress::Progress;
use crate::tutor::store::Store;
use crate::tutor::{Exercise, bank};
use crate::wording::{Line, Span, Tone, phrase, say, say_counted, text};
use std::sync::Arc;

/// It is empty only if nothing is done, and full only if all is.
fn bar(done: usize, all: usize) -> Line {
    const WIDTH: usize = 10;
    let mut full = (done * WIDTH).div_ceil(all.max(1));
    if done < all {
        full = full.min(WIDTH - 1);
    }
    text![
        Span::new("█".repeat(full), Tone::Good),
        Span::new("░".repeat(WIDTH - full), Tone::Dim)
    ]
}

fn exercise_entry(exercise: &Arc<Exercise>, progress: &Progress<'_>) -> Entry {
    let sign = if progress.is_solved(exercise) {
        Span::new("✓ ", Tone::Good)
    } else {
        Span::new("  ", Tone::Plain)
    };
    let done = progress.solved_parts(exercise);
    let all = exercise.questions.len();
    let count = say_counted!(
        all,
        "{done} of {count} part",
        "{done} of {count} parts",
        done
    );
    let parts = text![bar(done, all), " ", count];
    entry(
        text![sign, &exercise.title],
        parts,
        Place::Exercise(exercise.clone()),
    )
}

/// An indented paragraph keeps its lines. Any other becomes one line, to be wrapped.
pub(super) fn paragraphs(text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    for paragraph in text.trim_end().split("\n\n") {
        if !lines.is_empty() {
            lines.push(Line::default());
        }
        if paragraph.starts_with("  ") {
            lines.extend(paragraph.lines().map(Line::from));
        } else {
            lines.push(paragraph.replace('\n', " ").into());
        }
    }
    lines
}

impl Shelf {
    pub fn title(&self) -> String {
        match self {
            Self::Home => phrase!("a tutor for formal languages and parsing").into(),
            Self::Topic(topic) => topic.title.clone(),
            Self::Folder(name, _) => name.clone(),
            Self::Texts => phrase!("Your texts").into(),
            Self::Glossary => phrase!("Glossary").into(),
            Self::Today => phrase!("Today").into(),
            Self::Fresh(topic) => say!("Fresh exercises: {topic}", topic = &topic.title).into(),
            Self::Exams => phrase!("Mock exam").into(),
            Self::History => phrase!("Past attempts").into(),
            Self::Settings => phrase!("Notation").into(),
        }
    }

    pub fn entries(&self, store: &mut Store) -> Vec<Entry> {
        let clock = Clock::system();
        match self {
            Self::Home => home(store, &clock),
            Self::Topic(topic) => topic_entries(topic, store),
            Self::Folder(_, files) => folder(files, store),
            Self::Texts => texts(store),
            Self::Glossary => glossary(),
            Self::Today => today::whole(store, &clock),
            Self::Fresh(topic) => practice::fresh(&topic.id),
            Self::Exams => exams::exams(store),
            Self::History => practice::history(store, &clock),
            Self::Settings => settings(store),
        }
    }
}

fn topic_entries(topic: &'static Topic, store: &Store) -> Vec<Entry> {
    let progress = Progress::of(store.attempts());
    let mut entries = Vec::new();
    if let Some(example) = &topic.example {
        entries.push(entry(
            phrase!("Worked example"),
            phrase!("step through it with the arrows"),
            Place::Example(example),
        ));
    }
    for exercise in &topic.exercises {
        entries.push(exercise_entry(exercise, &progress));
    }
    entries.push(entry(
        phrase!("Fresh exercises"),
        phrase!("as many as you like, at three levels"),
        Place::Shelf(Shelf::Fresh(topic)),
    ));
    entries
}

fn folder(files: &[Result<Arc<Exercise>, Arc<LoadError>>], store: &Store) -> Vec<Entry> {
    let progress = Progress::of(store.attempts());
    let mut entries = Vec::new();
    for file in files {
        match file {
            Ok(exercise) => entries.push(exercise_entry(exercise, &progress)),
            Err(error) => {
                let headline = Line::from(error.headline()).toned(Tone::Conflict);
                let report = error.to_string().lines().map(Line::from).collect();
                let place = Place::Text(phrase!("This file cannot be read").into(), report);
                entries.push((headline, Some(place)));
            }
        }
    }
    entries
}

fn settings(store: &Store) -> Vec<Entry> {
    let mut entries = vec![remark(phrase!(
        "Every notation is always read. Those ticked are also shown."
    ))];
    for convention in Convention::ALL {
        let line = ticked(
            store.settings.conventions.has(convention),
            convention.about(),
        );
        entries.push((line, Some(Place::Toggle(convention))));
    }
    entries
}

fn texts(store: &mut Store) -> Vec<Entry> {
    const LINES_SHOWN: usize = 6;
    let mut entries = Vec::new();
    for draft in store.drafts(SCRATCH) {
        if draft.key != SCRATCH && !draft.text.is_empty() {
            let beginning = Line::joined(draft.text.lines().take(LINES_SHOWN), " ; ");
            entries.push((beginning, Some(Place::Draft(draft.key))));
        }
    }
    entries
}

fn home(store: &mut Store, clock: &Clock) -> Vec<Entry> {
    let mut entries = today::opening(store, clock);
    let has_texts = !texts(store).is_empty();
    let progress = Progress::of(store.attempts());
    entries.extend(heading(phrase!("Topics")));
    for topic in bank::topics() {
        let solved = topic
            .exercises
            .iter()
            .filter(|exercise| progress.is_solved(exercise))
            .count();
        let all = topic.exercises.len();
        entries.push(entry(
            &topic.title,
            text![
                bar(solved, all),
                " ",
                say!("{solved} of {all}", solved, all)
            ],
            Place::Shelf(Shelf::Topic(topic)),
        ));
    }
    entries.extend(heading(phrase!("More")));
    entries.extend([
        today::exam_date_entry(store, clock),
        mock_exam(),
        workbench(),
    ]);
    if has_texts {
        entries.push(entry(
            phrase!("Your texts"),
            phrase!("examples and results that you edited"),
            Place::Shelf(Shelf::Texts),
        ));
    }
    if !store.attempts().is_empty() {
        entries.push(entry(
            phrase!("Past attempts"),
            phrase!("reopen any marked answer"),
            Place::Shelf(Shelf::History),
        ));
    }
    entries.extend(references());
    entries
}

pub(super) fn mock_exam() -> Entry {
    entry(
        phrase!("Mock exam"),
        phrase!("a timed paper, marked out of 30"),
        Place::Shelf(Shelf::Exams),
    )
}

pub(super) fn workbench() -> Entry {
    entry(
        phrase!("Workbench"),
        phrase!("a grammar or automaton of your own"),
        Place::Draft(SCRATCH.to_owned()),
    )
}

pub(super) fn references() -> [Entry; 2] {
    [
        entry(
            phrase!("Glossary"),
            phrase!("with the Italian terms"),
            Place::Shelf(Shelf::Glossary),
        ),
        entry(
            phrase!("Notation"),
            phrase!("I and J, T/R/A, two stacks and more"),
            Place::Shelf(Shelf::Settings),
        ),
    ]
}

pub(super) fn glossary() -> Vec<Entry> {
    let mut entries = Vec::new();
    for term in bank::glossary() {
        let mut lines = vec![Line::from(term.meaning)];
        if !term.italian.is_empty() {
            lines.push(say!("In Italian: {term}.", term = &term.italian).toned(Tone::Dim));
        }
        let place = Place::Text(term.name.clone(), lines);
        entries.push(entry(term.name, &term.italian, place));
    }
    entries
}
