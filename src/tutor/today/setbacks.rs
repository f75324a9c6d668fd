//! The parts that went wrong, and whether they have been put right.

use super::review::is_success;
use crate::tutor::kinds::Kind;
use crate::tutor::sitting::{COPY, Sitting, minutes_allowed};
use crate::tutor::store::{Attempt, Store};
use crate::tutor::{Exercise, Mistake, shelf};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The parts without an answer are looked for in this many of the latest papers.
const PAPERS_LOOKED_AT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Wrong,
    /// Only a part of a paper fails in these two ways.
    Blank,
    Unreadable,
}

/// The last failure at one part.
pub(super) struct Setback {
    /// The id of its exercise. For a copy of a paper, it is the paper's.
    pub exercise: String,
    pub part: String,
    pub is_in_paper: bool,
    pub kind: &'static Kind,
    pub at: u64,
    pub failure: Failure,
    pub mistake: Option<Mistake>,
    /// The part itself was answered rightly afterwards.
    pub is_corrected: bool,
    /// So was a question on the same skill, in another exercise and at the first try.
    pub is_overcome: bool,
}

impl Setback {
    /// A part of the course has to be corrected. A drawn question is one of many, and any of them will do.
    pub fn is_put_right(&self) -> bool {
        let is_drawn = self.is_in_paper || is_drill(&self.exercise, self.kind);
        self.is_corrected || (is_drawn && self.is_overcome)
    }

    /// The exercise in which the part can be tried again.
    pub fn reopen(&self, store: &mut Store) -> Option<Arc<Exercise>> {
        let exercise = shelf::reopen(store, &self.exercise)?;
        if !self.is_in_paper {
            return Some(exercise);
        }
        Some(Arc::new(Exercise {
            id: format!("{COPY}{}", exercise.id),
            ..Exercise::clone(&exercise)
        }))
    }
}

/// Whether the id is that of a fresh exercise on this skill.
pub(super) fn is_drill(id: &str, kind: &Kind) -> bool {
    id.split_once('@').is_some_and(|(stem, _)| stem == kind.ask)
}

/// Whether it is a timed paper, or the copy of one.
pub(super) fn is_paper(exercise: &Exercise) -> bool {
    exercise.id.starts_with(COPY) || minutes_allowed(exercise).is_some()
}

fn original(id: &str) -> &str {
    id.strip_prefix(COPY).unwrap_or(id)
}

pub(super) fn named_mistake(attempt: &Attempt) -> Option<Mistake> {
    let mut keys = attempt.mistakes.iter();
    keys.find_map(|key| Mistake::with_key(key))
}

/// The latest first, and the parts of a paper in its order.
pub(super) fn all(store: &mut Store) -> Vec<Setback> {
    let mut papers = Vec::new();
    for (id, sitting) in Sitting::all(store) {
        if sitting.mark.is_some() {
            papers.push(id);
        }
    }
    let mut setbacks = unanswered_parts(&papers, store);
    let mut index_of: FxHashMap<(String, String), usize> = FxHashMap::default();
    for (index, setback) in setbacks.iter().enumerate() {
        index_of.insert((setback.exercise.clone(), setback.part.clone()), index);
    }

    let mut last_successes: FxHashMap<&str, &Attempt> = FxHashMap::default();
    let mut handed_in_at: FxHashMap<&str, u64> = FxHashMap::default();
    for attempt in store.attempts() {
        let exercise = original(&attempt.exercise);
        let place = (exercise.to_owned(), attempt.part.clone());
        if papers.contains(&attempt.exercise) {
            handed_in_at.entry(exercise).or_insert(attempt.at);
        }
        if attempt.score >= 1.0 {
            if let Some(&index) = index_of.get(&place) {
                setbacks[index].is_corrected = true;
            } else if is_success(attempt) {
                last_successes.insert(&attempt.skill, attempt);
            }
        } else if let Some(kind) = Kind::named(&attempt.skill) {
            let setback = Setback {
                exercise: place.0.clone(),
                part: place.1.clone(),
                is_in_paper: papers.contains(&place.0),
                kind,
                at: attempt.at,
                failure: Failure::Wrong,
                mistake: named_mistake(attempt),
                is_corrected: false,
                is_overcome: false,
            };
            if let Some(&index) = index_of.get(&place) {
                setbacks[index] = setback;
            } else {
                index_of.insert(place, setbacks.len());
                setbacks.push(setback);
            }
        }
    }

    for setback in &mut setbacks {
        // The unanswered parts of a paper are as old as its answers, and come after them.
        if setback.failure != Failure::Wrong
            && let Some(&at) = handed_in_at.get(setback.exercise.as_str())
        {
            setback.at = at.saturating_sub(1);
        }
        if let Some(success) = last_successes.get(setback.kind.ask) {
            setback.is_overcome =
                success.at > setback.at && original(&success.exercise) != setback.exercise;
        }
    }
    setbacks.sort_by_key(|setback| std::cmp::Reverse(setback.at));
    setbacks
}

/// A blank or unreadable answer is no attempt, so the record has nothing on these parts of a paper.
fn unanswered_parts(papers: &[String], store: &mut Store) -> Vec<Setback> {
    let mut setbacks = Vec::new();
    for id in papers.iter().take(PAPERS_LOOKED_AT) {
        let Some(paper) = shelf::reopen(store, id) else {
            continue;
        };
        let at = Sitting::saved_at(id, store);
        for (part, question) in paper.questions.iter().enumerate() {
            let mut attempts = store.attempts().iter();
            if attempts.any(|attempt| attempt.exercise == *id && attempt.part == question.id) {
                continue;
            }
            let failure = match store.text(&shelf::answer_key(&paper, part)) {
                Some(answer) if !answer.trim().is_empty() => Failure::Unreadable,
                _ => Failure::Blank,
            };
            setbacks.push(Setback {
                exercise: id.clone(),
                part: question.id.clone(),
                is_in_paper: true,
                kind: question.kind,
                at,
                failure,
                mistake: None,
                is_corrected: false,
                is_overcome: false,
            });
        }
    }
    setbacks
}
