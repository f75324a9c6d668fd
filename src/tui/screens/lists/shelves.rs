//! What the lists hold: home, a topic, a teacher's folder, the glossary and the settings.

use super::place::{Entry, Place, Shelf, entry, heading};
use super::practice;
use crate::lesson::Convention;
use crate::notation::source::LoadError;
use crate::tui::screens::options::ticked;
use crate::tui::screens::workbench::SCRATCH;
use crate::tutor::next::{self, Suggestion};
use crate::tutor::progress::Progress;
use crate::tutor::store::{self, Store};
use crate::tutor::{Exercise, bank, review};
use crate::wording::{Line, Span, Tone, say, text};
use std::sync::Arc;

fn bar(done: usize, all: usize) -> Line {
    const WIDTH: usize = 10;
    let full = (done * WIDTH)
        .div_ceil(all.max(1))
        .min(WIDTH - usize::from(done < all));
    text![
        Span::new("█".repeat(full), Tone::Good),
        Span::new("░".repeat(WIDTH - full), Tone::Dim),
        format!(" {done} of {all}")
    ]
}

fn exercise_entry(exercise: &Arc<Exercise>, progress: &Progress<'_>) -> Entry {
    let sign = if progress.is_solved(exercise) {
        Span::new("✓ ", Tone::Good)
    } else {
        Span::new("  ", Tone::Plain)
    };
    let parts = text![
        bar(progress.solved_parts(exercise), exercise.questions.len()),
        " parts"
    ];
    entry(
        text![sign, &exercise.title],
        parts,
        Place::Exercise(exercise.clone()),
    )
}

pub(super) fn paragraphs(text: &str) -> Vec<Line> {
    let paragraph = |own: &str| {
        if own.starts_with("  ") {
            own.lines().map(Line::from).collect()
        } else {
            vec![own.replace('\n', " ").into()]
        }
    };
    text.trim_end()
        .split("\n\n")
        .map(paragraph)
        .collect::<Vec<_>>()
        .join(&Line::default())
}

impl Shelf {
    pub fn title(&self) -> String {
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

    pub fn entries(&self, store: &mut Store) -> Vec<Entry> {
        match self {
            Self::Home => home(store),
            Self::Topic(topic) => {
                let progress = Progress::of(store.attempts());
                let example = topic.example.iter().map(|example| {
                    entry(
                        "Worked example",
                        "step through it with the arrows",
                        Place::Example(example),
                    )
                });
                let fresh = entry(
                    "Fresh exercises",
                    "as many as you like, at three levels",
                    Place::Shelf(Shelf::Fresh(topic)),
                );
                example
                    .chain(
                        topic
                            .exercises
                            .iter()
                            .map(|exercise| exercise_entry(exercise, &progress)),
                    )
                    .chain([fresh])
                    .collect()
            }
            Self::Folder(_, files) => {
                let progress = Progress::of(store.attempts());
                let faulty = |error: &Arc<LoadError>| {
                    (
                        Line::from(error.headline()).toned(Tone::Conflict),
                        Some(Place::Text(
                            "This file does not read".to_owned(),
                            error.to_string().lines().map(Line::from).collect(),
                        )),
                    )
                };
                files
                    .iter()
                    .map(|file| {
                        file.as_ref()
                            .map_or_else(faulty, |exercise| exercise_entry(exercise, &progress))
                    })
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
                    vec![(
                        "Nothing is due. A skill comes back here when it is about to fade.".into(),
                        None,
                    )]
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
                        ticked(
                            store.settings.conventions.has(convention),
                            convention.about(),
                        ),
                        Some(Place::Toggle(convention)),
                    )
                };
                [(
                    "Every notation is always read. Those ticked are also shown.".into(),
                    None,
                )]
                .into_iter()
                .chain(Convention::ALL.map(line))
                .collect()
            }
        }
    }
}

fn texts(store: &mut Store) -> Vec<Entry> {
    let drafts = store
        .drafts(SCRATCH)
        .into_iter()
        .filter(|draft| draft.key != SCRATCH && !draft.text.is_empty());
    drafts
        .map(|draft| {
            (
                draft
                    .text
                    .lines()
                    .take(6)
                    .collect::<Vec<_>>()
                    .join(" ; ")
                    .into(),
                Some(Place::Draft(draft.key)),
            )
        })
        .collect()
}

fn suggestion_entry(suggestion: Suggestion) -> Entry {
    let exercise_entry = |name: Line, exercise: Arc<Exercise>| {
        entry(name, exercise.title.clone(), Place::Exercise(exercise))
    };
    match suggestion {
        Suggestion::Resume { paper, sitting } => practice::paper_entry(paper, &sitting),
        Suggestion::Continue(exercise) => exercise_entry(say!("Continue"), exercise),
        Suggestion::Review { first, count } => {
            practice::due_entry(&first, say!("Review: {count} due", count))
        }
        Suggestion::Start(exercise) => {
            exercise_entry(say!("Start here: a short guided exercise"), exercise)
        }
        Suggestion::Advance(exercise) => exercise_entry(say!("The next exercise"), exercise),
    }
}

fn home(store: &mut Store) -> Vec<Entry> {
    let mut entries = vec![(Span::new("Next", Tone::Strong).into(), None)];
    for suggestion in next::suggestions(store, store::now()) {
        entries.push(suggestion_entry(suggestion));
    }
    let has_texts = !texts(store).is_empty();
    let progress = Progress::of(store.attempts());
    entries.extend(heading("Topics"));
    for topic in bank::topics() {
        let solved = topic
            .exercises
            .iter()
            .filter(|exercise| progress.is_solved(exercise))
            .count();
        entries.push(entry(
            &topic.title,
            bar(solved, topic.exercises.len()),
            Place::Shelf(Shelf::Topic(topic)),
        ));
    }
    entries.extend(heading("More"));
    entries.extend([mock_exam(), workbench()]);
    entries.extend(has_texts.then(|| {
        entry(
            "Your texts",
            "examples and results that you edited",
            Place::Shelf(Shelf::Texts),
        )
    }));
    if !store.attempts().is_empty() {
        entries.push(entry(
            "Review",
            "all that is due",
            Place::Shelf(Shelf::Review),
        ));
        entries.push(entry(
            "Past attempts",
            "reopen any marked answer",
            Place::Shelf(Shelf::History),
        ));
    }
    entries.extend(references());
    entries
}

pub(super) fn mock_exam() -> Entry {
    entry(
        "Mock exam",
        "a timed paper, marked out of 30",
        Place::Shelf(Shelf::Exams),
    )
}

pub(super) fn workbench() -> Entry {
    entry(
        "Workbench",
        "a grammar or automaton of your own",
        Place::Draft(SCRATCH.to_owned()),
    )
}

pub(super) fn references() -> [Entry; 2] {
    [
        entry(
            "Glossary",
            "with the Italian terms",
            Place::Shelf(Shelf::Glossary),
        ),
        entry(
            "Notation",
            "I and J, T/R/A, two stacks and more",
            Place::Shelf(Shelf::Settings),
        ),
    ]
}

pub(super) fn glossary() -> impl Iterator<Item = (Entry, String)> {
    bank::glossary().into_iter().map(|term| {
        let italian = (!term.italian.is_empty())
            .then(|| Line::from(format!("In Italian: {}.", term.italian)).toned(Tone::Dim));
        let place = Place::Text(
            term.name.clone(),
            [term.meaning.into()].into_iter().chain(italian).collect(),
        );
        (entry(term.name, &term.italian, place), "term".to_owned())
    })
}
