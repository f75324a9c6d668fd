//! The lists for daily work: what is due, fresh exercises, mock exams and past attempts.

use super::place::{Entry, Place, entry, heading};
use crate::tui::screens::options::ticked;
use crate::tutor::generate::{Drill, paper};
use crate::tutor::kinds::Kind;
use crate::tutor::review::Due;
use crate::tutor::sitting::Sitting;
use crate::tutor::store::{self, Store};
use crate::tutor::{Exercise, Mistake, bank, exam_topics, shelf};
use crate::wording::{Line, Span, Tone, say, say_counted, text};
use std::sync::Arc;

pub(super) fn due_entry(due: &Due, name: impl Into<Line>) -> Entry {
    let about = due.mistake.map_or_else(
        || due.kind.title.to_string(),
        |mistake| format!("again: {}", mistake.name()),
    );
    entry(
        name,
        about,
        Place::Fresh(Drill {
            mistake: due.mistake,
            ..Drill::new(due.kind, due.level)
        }),
    )
}

pub(super) fn fresh(topic: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    for drill in Drill::all_under(topic) {
        entries.push(entry(
            drill.kind.title,
            format!("level {}", drill.level),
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
    let mut entries = vec![(
        "A timed paper, with no feedback until it is handed in. Esc pauses it.".into(),
        None,
    )];
    entries.extend((1..=3).map(|level| {
        entry(
            format!("Start a paper at level {level}"),
            "long problems, then short questions",
            Place::Paper(level),
        )
    }));
    entries.extend(heading("Its topics"));
    let chosen = exam_topics::chosen(store);
    let topics = bank::topics()
        .iter()
        .filter(|topic| paper::topics().any(|own| own == topic.id));
    entries.extend(topics.map(|topic| {
        (
            ticked(chosen.contains(&topic.id), &topic.title),
            Some(Place::ExamTopic(&topic.id)),
        )
    }));
    let earlier = papers(store);
    entries.extend(
        heading("Your papers")
            .into_iter()
            .filter(|_| !earlier.is_empty()),
    );
    entries.extend(earlier);
    entries
}

pub(super) fn history(store: &Store) -> Vec<Entry> {
    const SHOWN: usize = 500;
    let line = |attempt: &store::Attempt| {
        let sign = if attempt.score >= 1.0 {
            Span::new("✓ ", Tone::Good)
        } else {
            Span::new("✗ ", Tone::Conflict)
        };
        let when = match store::now().saturating_sub(attempt.at) / 3_600_000 {
            0 => "this hour".to_owned(),
            hours @ ..48 => format!("{hours} h ago"),
            hours => format!("{} days ago", hours / 24),
        };
        let mistakes: String = attempt
            .mistakes
            .iter()
            .filter_map(|key| Mistake::with_key(key))
            .map(|own| format!(", {}", own.name()))
            .collect();
        let about = format!(
            "{:.0}%, {when}, {} part {}{mistakes}",
            attempt.score * 100.0,
            attempt.exercise.split('@').next().unwrap_or_default(),
            attempt.part
        );
        entry(
            text![
                sign,
                Kind::named(&attempt.skill)
                    .map_or(attempt.skill.clone(), |kind| kind.title.to_string())
            ],
            about,
            Place::Attempt(Box::new(attempt.clone())),
        )
    };
    store
        .attempts()
        .iter()
        .rev()
        .take(SHOWN)
        .map(line)
        .collect()
}
