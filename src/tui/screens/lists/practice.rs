//! The lists of fresh exercises and of past attempts.

use super::place::{Entry, Place, entry};
use crate::tutor::Mistake;
use crate::tutor::calendar::Clock;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::Kind;
use crate::tutor::store::{Attempt, Store};
use crate::wording::{Line, Span, Tone, say, say_counted, text};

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
pub(super) fn history(store: &Store, clock: &Clock) -> Vec<Entry> {
    const SHOWN: usize = 500;
    let latest = store.attempts().iter().rev().take(SHOWN);
    latest
        .map(|attempt| attempt_entry(attempt, clock))
        .collect()
}

fn attempt_entry(attempt: &Attempt, clock: &Clock) -> Entry {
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
        day_name(clock.days_ago(attempt.at)),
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

fn day_name(days_ago: usize) -> Line {
    match days_ago {
        0 => say!("today"),
        _ => say_counted!(days_ago, "yesterday", "{count} days ago"),
    }
}
