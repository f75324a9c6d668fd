//! The state of one mock exam: when it was begun, how much of its time is used, and whether it is handed in.

use super::store::Store;
use super::{Exercise, generate, shelf};
use crate::wording::{Line, say_counted};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const PREFIX: &str = "sitting/";
/// A paper that is handed in takes no more answers. It is worked again in a copy, whose id has this before its own.
pub(super) const COPY: &str = "again/";
pub(super) const MINUTES_A_POINT: u32 = 2;
pub(crate) const FULL_MARK: f64 = 30.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sitting {
    pub seconds_allowed: u64,
    pub seconds_used: u64,
    /// Out of 30, once it is handed in.
    pub mark: Option<f64>,
    /// In milliseconds since 1970. Where saved work does not say, it is when the sitting was last saved.
    #[serde(default)]
    pub begun: u64,
    /// When it was last begun or resumed, in the same way.
    #[serde(default)]
    pub resumed: u64,
}

/// None unless the exercise is a timed paper. One that is called `exam` is, even if its file names no time.
pub(super) fn minutes_allowed(exercise: &Exercise) -> Option<u32> {
    if exercise.id.starts_with(COPY) {
        return None;
    }
    if exercise.minutes.is_some() {
        return exercise.minutes;
    }
    let (stem, _) = exercise.id.rsplit_once('@')?;
    (stem == generate::paper::STEM).then(|| MINUTES_A_POINT * exercise.points())
}

/// What stands at the head of a paper.
pub(super) fn terms(minutes: u32, points: u32) -> Line {
    let time = say_counted!(
        minutes as usize,
        "Time: {count} minute.",
        "Time: {count} minutes."
    );
    time.then(say_counted!(
        points as usize,
        "Total: {count} point.",
        "Total: {count} points."
    ))
}

impl Sitting {
    /// Begins a paper, or resumes it with the time that it was given. None unless the exercise is a timed paper.
    pub(super) fn take_up(exercise: &Exercise, store: &mut Store, now: u64) -> Option<Self> {
        let minutes = minutes_allowed(exercise)?;
        let mut sitting = Self {
            seconds_allowed: 60 * u64::from(minutes),
            begun: now,
            ..Self::default()
        };
        let mut latest = 0;
        for (id, saved) in Self::all(store) {
            latest = latest.max(saved.resumed);
            if id == exercise.id {
                sitting = saved;
            }
        }
        // It comes first among the papers, even if the computer's clock was put back.
        if sitting.mark.is_none() {
            sitting.resumed = now.max(latest.saturating_add(1));
        }
        Some(sitting)
    }

    pub fn keep(&self, exercise: &Exercise, store: &mut Store) {
        store.keep(
            &format!("{PREFIX}{}", exercise.id),
            &serde_json::to_string(self).unwrap_or_default(),
        );
    }

    /// Each with its exercise's id. The one that was last worked on comes first.
    pub fn all(store: &mut Store) -> Vec<(String, Self)> {
        let mut sittings = Vec::new();
        for draft in store.drafts(PREFIX) {
            let Ok(mut sitting) = serde_json::from_str::<Self>(&draft.text) else {
                continue;
            };
            if sitting.begun == 0 {
                sitting.begun = draft.at;
                sitting.resumed = draft.at;
            }
            sittings.push((draft.key[PREFIX.len()..].to_owned(), sitting));
        }
        sittings.sort_by_key(|(_, sitting)| std::cmp::Reverse(sitting.resumed));
        sittings
    }

    /// When the sitting of the paper with this id last changed.
    pub fn saved_at(id: &str, store: &mut Store) -> u64 {
        let draft = store.draft(&format!("{PREFIX}{id}"));
        draft.map_or(0, |draft| draft.at)
    }

    pub fn seconds_left(&self) -> u64 {
        self.seconds_allowed.saturating_sub(self.seconds_used)
    }

    /// Its time and its total.
    pub fn terms(&self, exercise: &Exercise) -> Line {
        let minutes = u32::try_from(self.seconds_allowed / 60).unwrap_or(u32::MAX);
        terms(minutes, exercise.points())
    }
}

/// A paper that was begun, with what tells it from the others.
pub(crate) struct SavedPaper {
    pub exercise: Arc<Exercise>,
    pub sitting: Sitting,
    /// The first paper that was begun has number 1.
    pub number: usize,
}

impl SavedPaper {
    /// The one that was last worked on comes first.
    pub fn all(store: &mut Store) -> Vec<Self> {
        let mut papers = Vec::new();
        for (id, sitting) in Sitting::all(store) {
            if let Some(exercise) = shelf::reopen(store, &id) {
                papers.push(Self {
                    exercise,
                    sitting,
                    number: 0,
                });
            }
        }
        let mut oldest_first: Vec<&mut Self> = papers.iter_mut().rev().collect();
        oldest_first.sort_by_key(|paper| paper.sitting.begun);
        for (index, paper) in oldest_first.into_iter().enumerate() {
            paper.number = index + 1;
        }
        papers
    }

    pub fn answered_parts(&self, store: &mut Store) -> usize {
        let mut answered = 0;
        for part in 0..self.exercise.questions.len() {
            let answer = store.text(&shelf::answer_key(&self.exercise, part));
            if answer.is_some_and(|answer| !answer.trim().is_empty()) {
                answered += 1;
            }
        }
        answered
    }
}
