//! The lists for daily work: what is due, fresh exercises and past attempts.

use super::place::{Entry, Place, entry, remark};
use crate::tutor::Mistake;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::Kind;
use crate::tutor::review::{self, Due};
use crate::tutor::store::{self, Store};
use crate::wording::{Line, Span, Tone, phrase, say, text};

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
