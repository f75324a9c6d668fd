//! What the lists hold: home, a topic, a teacher's folder, the glossary, the settings, the search.

use super::place::{Entry, Place, Shelf, entry, heading};
use super::practice;
use crate::lesson::{Convention, METHODS};
use crate::tui::screens::exercise::LAST_EXERCISE;
use crate::tui::screens::options::ticked;
use crate::tui::screens::workbench::SCRATCH;
use crate::tutor::progress::Progress;
use crate::tutor::store::{self, Store};
use crate::tutor::{Exercise, bank, review, shelf};
use crate::wording::{Line, Span, Tone, text};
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
                            convention.described().1,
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

fn home(store: &mut Store) -> Vec<Entry> {
    let last = store
        .text(LAST_EXERCISE)
        .and_then(|id| shelf::reopen(store, &id));
    let (has_texts, sittings, due) = (
        !texts(store).is_empty(),
        practice::sittings(store, true),
        review::due(store.attempts(), store::now()),
    );
    let progress = Progress::of(store.attempts());
    let mut entries = vec![(Span::new("Next", Tone::Strong).into(), None)];
    let open = last.filter(|exercise| !progress.is_solved(exercise));
    let next = bank::exercises().find(|exercise| {
        !progress.is_solved(exercise) && open.as_ref().is_none_or(|open| open.id != exercise.id)
    });
    let opening = if store.attempts().is_empty() && open.is_none() {
        "Start here: a short guided exercise"
    } else {
        "The next exercise"
    };
    entries.extend(sittings.into_iter().take(1));
    entries.extend(open.map(|exercise| {
        entry(
            "Continue",
            &exercise.title,
            Place::Exercise(exercise.clone()),
        )
    }));
    entries.extend(
        due.first()
            .map(|first| practice::due_entry(first, &format!("Review: {} due", due.len()))),
    );
    entries.extend(
        next.map(|exercise| entry(opening, &exercise.title, Place::Exercise(exercise.clone()))),
    );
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

fn mock_exam() -> Entry {
    entry(
        "Mock exam",
        "a timed paper, marked out of 30",
        Place::Shelf(Shelf::Exams),
    )
}

fn workbench() -> Entry {
    entry(
        "Workbench",
        "a grammar or automaton of your own",
        Place::Draft(SCRATCH.to_owned()),
    )
}

fn references() -> [Entry; 2] {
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

fn glossary() -> impl Iterator<Item = (Entry, String)> {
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

/// Everything that the search can find, with the words that find it beside those shown.
pub(super) fn findable() -> Vec<(Entry, String)> {
    let methods = METHODS.iter().map(|method| {
        (
            entry(
                method.title,
                format!("method: {}", method.about),
                Place::Method(method),
            ),
            method.name.to_owned(),
        )
    });
    let topics = bank::topics().iter().map(|topic| {
        (
            entry(&topic.title, "topic", Place::Shelf(Shelf::Topic(topic))),
            topic.id.clone(),
        )
    });
    let exercises = bank::exercises().map(|exercise| {
        let skills: Vec<_> = exercise
            .questions
            .iter()
            .map(|question| question.kind.title.to_string())
            .collect();
        (
            entry(
                &exercise.title,
                format!("exercise {}", exercise.id),
                Place::Exercise(exercise.clone()),
            ),
            skills.join(" "),
        )
    });
    let more = [mock_exam(), workbench()]
        .into_iter()
        .chain(references())
        .map(|own| (own, String::new()));
    topics
        .chain(more)
        .chain(methods)
        .chain(exercises)
        .chain(glossary())
        .collect()
}
