//! What the student should do next.

use super::progress::Progress;
use super::review::{self, Due};
use super::sitting::Sitting;
use super::store::Store;
use super::{Exercise, bank, shelf};
use std::sync::Arc;

/// The key of the draft that names the exercise last worked on.
const LAST_EXERCISE: &str = "last-exercise";

pub(crate) enum Suggestion {
    /// A mock exam that was paused.
    Resume {
        paper: Arc<Exercise>,
        sitting: Sitting,
    },
    /// The exercise that was last worked on, and is not solved.
    Continue(Arc<Exercise>),
    /// The most pressing of `count` things that are due.
    Review { first: Due, count: usize },
    /// The first exercise of the course, for somebody who has done nothing yet.
    Start(Arc<Exercise>),
    /// The next exercise of the course.
    Advance(Arc<Exercise>),
}

pub(super) fn note_under_way(exercise: &Exercise, store: &mut Store) {
    store.keep(LAST_EXERCISE, &exercise.id);
}

/// The most pressing first: what was begun, then what is about to fade, then what is new.
pub(crate) fn suggestions(store: &mut Store, now: u64) -> Vec<Suggestion> {
    let mut suggestions = Vec::new();
    for (id, sitting) in Sitting::all(store) {
        if sitting.mark.is_none()
            && let Some(paper) = shelf::reopen(store, &id)
        {
            suggestions.push(Suggestion::Resume { paper, sitting });
            break;
        }
    }

    let last = store
        .text(LAST_EXERCISE)
        .and_then(|id| shelf::reopen(store, &id));
    let progress = Progress::of(store.attempts());
    let under_way = last.filter(|exercise| !progress.is_solved(exercise));
    if let Some(exercise) = &under_way {
        suggestions.push(Suggestion::Continue(exercise.clone()));
    }

    let due = review::due(store.attempts(), now);
    let count = due.len();
    if let Some(first) = due.into_iter().next() {
        suggestions.push(Suggestion::Review { first, count });
    }

    for exercise in bank::exercises() {
        let is_under_way = under_way
            .as_ref()
            .is_some_and(|begun| begun.id == exercise.id);
        if is_under_way || progress.is_solved(exercise) {
            continue;
        }
        if store.attempts().is_empty() && under_way.is_none() {
            suggestions.push(Suggestion::Start(exercise.clone()));
        } else {
            suggestions.push(Suggestion::Advance(exercise.clone()));
        }
        break;
    }
    suggestions
}
