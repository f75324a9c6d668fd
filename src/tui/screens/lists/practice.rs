//! The lists for daily work: what is due, fresh exercises, mock exams and past attempts.

use super::place::{Entry, Place, entry, heading, remark};
use crate::tui::keys::Command;
use crate::tui::screens::options::ticked;
use crate::tutor::generate::{Drill, paper};
use crate::tutor::kinds::Kind;
use crate::tutor::review::{self, Due};
use crate::tutor::sitting::Sitting;
use crate::tutor::store::{self, Store};
use crate::tutor::{Exercise, Mistake, bank, exam_topics, shelf};
use crate::wording::{Line, Span, Tone, phrase, say, say_counted, text};
use std::sync::Arc;

pub(super) fn due_entry(due: &Due, name: impl Into<Line>) -> Entry {
    let about = match due.mistake {
        Some(mistake) => say!("again: {mistake}", mistake = mistake.name()),
        None => due.kind.title.into(),
    };
    let drill = Drill {
        mistake: due.mistake,
        ..Drill::new(due.kind, due.level)
    };
    entry(name, about, Place::Fresh(drill))
}

pub(super) fn due(store: &Store) -> Vec<Entry> {
    let mut entries = Vec::new();
    for due in review::due(store.attempts(), store::now()) {
        entries.push(due_entry(&due, due.kind.title));
    }
    if entries.is_empty() {
        entries.push(remark(phrase!(
            "Nothing is due. A skill comes back here when it is about to fade."
        )));
    }
    entries
}

pub(super) fn fresh(topic: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    for drill in Drill::all_under(topic) {
        entries.push(entry(
            drill.kind.title,
            say!("level {level}", level = drill.level),
            Place::Fresh(drill),
        ));
    }
    entries
}

pub(super) fn paper_entry(paper: Arc<Exercise>, sitting: &Sitting) -> Entry {
    let place = Place::Exercise(paper);
    if let Some(mark) = sitting.mark {
        return entry(
            say!("Handed in"),
            say!("{mark} out of 30", mark = mark.to_string()),
            place,
        );
    }
    let minutes = (sitting.seconds_left() / 60) as usize;
    let left = say_counted!(minutes, "{count} minute left", "{count} minutes left");
    entry(say!("Resume the mock exam"), left, place)
}

fn papers(store: &mut Store) -> Vec<Entry> {
    const SHOWN: usize = 20;
    let mut entries = Vec::new();
    for (id, sitting) in Sitting::all(store).into_iter().take(SHOWN) {
        if let Some(paper) = shelf::reopen(store, &id) {
            entries.push(paper_entry(paper, &sitting));
        }
    }
    entries
}

pub(super) fn exams(store: &mut Store) -> Vec<Entry> {
    let mut entries = vec![remark(say!(
        "A timed paper, with no feedback until it is handed in. {key} pauses it.",
        key = Command::Pause.key(),
    ))];
    for level in 1..=3 {
        entries.push(entry(
            say!("Start a paper at level {level}", level),
            phrase!("long problems, then short questions"),
            Place::Paper(level),
        ));
    }

    entries.extend(heading(phrase!("Its topics")));
    let chosen = exam_topics::chosen(store);
    for topic in bank::topics() {
        if paper::topics().any(|id| id == topic.id) {
            let line = ticked(chosen.contains(&topic.id), &topic.title);
            entries.push((line, Some(Place::ExamTopic(&topic.id))));
        }
    }

    let earlier = papers(store);
    if !earlier.is_empty() {
        entries.extend(heading(phrase!("Your papers")));
        entries.extend(earlier);
    }
    entries
}

/// The latest attempts first.
pub(super) fn history(store: &Store) -> Vec<Entry> {
    const SHOWN: usize = 500;
    let latest = store.attempts().iter().rev().take(SHOWN);
    latest.map(attempt_entry).collect()
}

fn attempt_entry(attempt: &store::Attempt) -> Entry {
    let sign = if attempt.score >= 1.0 {
        Span::new("✓ ", Tone::Good)
    } else {
        Span::new("✗ ", Tone::Conflict)
    };
    let skill = match Kind::named(&attempt.skill) {
        Some(kind) => Line::from(kind.title),
        None => Line::from(&attempt.skill),
    };

    let exercise = attempt.exercise.split('@').next().unwrap_or_default();
    let mut facts = vec![
        Line::from(format!("{:.0}%", attempt.score * 100.0)),
        time_since(attempt.at),
        say!(
            "{exercise} part {part}",
            exercise = exercise,
            part = attempt.part.to_string()
        ),
    ];
    for key in &attempt.mistakes {
        if let Some(mistake) = Mistake::with_key(key) {
            facts.push(mistake.name().into());
        }
    }
    let place = Place::Attempt(Box::new(attempt.clone()));
    entry(text![sign, skill], Line::joined(facts, ", "), place)
}

fn time_since(moment: u64) -> Line {
    const MILLISECONDS_IN_HOUR: u64 = 3_600_000;
    let hours = (store::now().saturating_sub(moment) / MILLISECONDS_IN_HOUR) as usize;
    match hours {
        0 => say!("this hour"),
        1..48 => say!("{hours} h ago", hours),
        _ => say!("{days} days ago", days = hours / 24),
    }
}
