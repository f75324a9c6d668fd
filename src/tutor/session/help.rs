//! The help that a student took on one part. It is saved at once, so that leaving dotto does not wipe the slate.

use crate::tutor::Exercise;
use crate::tutor::store::Store;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Help {
    pub hints: u8,
    pub solution: bool,
    /// The feedback on each was help too.
    pub wrong_tries: u8,
}

fn key(exercise: &Exercise, part: usize) -> String {
    format!("help/{}/{}", exercise.id, exercise.questions[part].id)
}

impl Help {
    pub fn taken(exercise: &Exercise, part: usize, store: &mut Store) -> Self {
        let Some(text) = store.text(&key(exercise, part)) else {
            return Self::default();
        };
        serde_json::from_str(&text).unwrap_or_default()
    }

    pub fn keep(self, exercise: &Exercise, part: usize, store: &mut Store) {
        let text = serde_json::to_string(&self).unwrap_or_default();
        store.keep(&key(exercise, part), &text);
    }

    pub fn forget(exercise: &Exercise, part: usize, store: &mut Store) {
        store.keep(&key(exercise, part), "");
    }
}
