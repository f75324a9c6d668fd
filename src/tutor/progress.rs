//! How far the student has come in each exercise.

use super::Exercise;
use super::store::Attempt;
use rustc_hash::FxHashMap;

/// The best score of each part that was ever marked.
pub(crate) struct Progress<'a>(FxHashMap<(&'a str, &'a str), f64>);

impl<'a> Progress<'a> {
    pub fn of(attempts: &'a [Attempt]) -> Self {
        let mut best = FxHashMap::default();
        for attempt in attempts {
            let score = best
                .entry((attempt.exercise.as_str(), attempt.part.as_str()))
                .or_insert(0.0);
            *score = attempt.score.max(*score);
        }
        Self(best)
    }

    pub fn best(&self, exercise: &Exercise, part: usize) -> Option<f64> {
        self.0
            .get(&(exercise.id.as_str(), exercise.questions[part].id.as_str()))
            .copied()
    }

    pub fn first_open(&self, exercise: &Exercise) -> Option<usize> {
        (0..exercise.questions.len())
            .find(|&part| self.best(exercise, part).is_none_or(|score| score < 1.0))
    }

    /// The first part that is not solved, unless it went wrong.
    pub fn next_untried(&self, exercise: &Exercise) -> Option<usize> {
        let part = self.first_open(exercise)?;
        self.best(exercise, part).is_none().then_some(part)
    }

    pub fn solved_parts(&self, exercise: &Exercise) -> usize {
        (0..exercise.questions.len())
            .filter(|&part| self.best(exercise, part).is_some_and(|score| score >= 1.0))
            .count()
    }

    pub fn is_solved(&self, exercise: &Exercise) -> bool {
        self.first_open(exercise).is_none()
    }
}
