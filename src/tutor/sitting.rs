//! The state of one mock exam: how much of its time is used, and whether it is handed in.

use super::store::Store;
use super::{Exercise, generate};
use serde::{Deserialize, Serialize};

const PREFIX: &str = "sitting/";
const MINUTES_A_POINT: u64 = 2;
pub(crate) const FULL_MARK: f64 = 30.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sitting {
    pub seconds_allowed: u64,
    pub seconds_used: u64,
    /// Out of 30, once it is handed in.
    pub mark: Option<f64>,
}

impl Sitting {
    /// None unless the exercise is a mock exam.
    pub fn of(exercise: &Exercise, store: &mut Store) -> Option<Self> {
        exercise
            .id
            .strip_prefix(generate::paper::STEM)?
            .strip_prefix('@')?;
        let saved = store
            .text(&format!("{PREFIX}{}", exercise.id))
            .and_then(|text| serde_json::from_str(&text).ok());
        Some(saved.unwrap_or(Self {
            seconds_allowed: 60 * MINUTES_A_POINT * u64::from(exercise.points()),
            ..Self::default()
        }))
    }

    pub fn keep(&self, exercise: &Exercise, store: &mut Store) {
        store.keep(
            &format!("{PREFIX}{}", exercise.id),
            &serde_json::to_string(self).unwrap_or_default(),
        );
    }

    /// Each with its exercise's id, the latest first.
    pub fn all(store: &mut Store) -> Vec<(String, Self)> {
        let mut sittings = Vec::new();
        for draft in store.drafts(PREFIX) {
            if let Ok(sitting) = serde_json::from_str(&draft.text) {
                sittings.push((draft.key[PREFIX.len()..].to_owned(), sitting));
            }
        }
        sittings
    }

    pub fn seconds_left(&self) -> u64 {
        self.seconds_allowed.saturating_sub(self.seconds_used)
    }
}
