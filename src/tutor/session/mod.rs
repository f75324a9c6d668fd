//! A student at work on one exercise: their answers, the help that they took, and what counts as an attempt.
//!
//! A screen shows this state and sends it the student's moves. Marking may be slow, so the screen runs it, and hands
//! the mark to the session.

mod exam;
mod help;
mod result;
#[cfg(test)]
mod tests;

pub(crate) use exam::{Clock, Gaps};
pub(crate) use result::{ExamResult, PartResult, Weakness};

use super::progress::Progress;
use super::sitting::Sitting;
use super::store::{self, Attempt, Store};
use super::{Answers, Disclosure, Exercise, Marked, Verdict, shelf, today};
use crate::notation::source::tidy;
use help::Help;
use std::sync::Arc;

/// A mark, with the tidied answer that it is about.
#[derive(Clone)]
pub(crate) struct MarkedAnswer {
    pub answer: String,
    pub marked: Marked,
}

/// How one part of the exercise stands.
#[derive(Default)]
pub(crate) struct SessionPart {
    pub last_marked: Option<MarkedAnswer>,
    /// How much of that mark is told.
    pub disclosure: Disclosure,
    /// The hints given since the last mark, the gentlest first.
    pub hints: Vec<String>,
    /// The best score so far, or in an exam the score that was handed in.
    pub best: Option<f64>,
}

pub(crate) struct Session {
    exercise: Arc<Exercise>,
    answers: Answers,
    parts: Vec<SessionPart>,
    /// Only a mock exam has one.
    sitting: Option<Sitting>,
}

impl Session {
    /// Takes the work up where it was left.
    pub fn open(exercise: Arc<Exercise>, store: &mut Store) -> Self {
        let mut answers = Answers::new();
        for (part, question) in exercise.questions.iter().enumerate() {
            if let Some(answer) = store.text(&shelf::answer_key(&exercise, part)) {
                answers.insert(question.id.clone(), answer);
            }
        }
        let sitting = Sitting::take_up(&exercise, store, store::now());
        let progress = Progress::of(store.attempts());
        let mut parts = Vec::new();
        for part in 0..exercise.questions.len() {
            parts.push(SessionPart {
                best: progress.best(&exercise, part),
                ..SessionPart::default()
            });
        }
        Self {
            exercise,
            answers,
            parts,
            sitting,
        }
    }

    /// Opens with a past attempt as the answer to this part. What was being written there is kept as another version.
    pub fn open_with(
        exercise: Arc<Exercise>,
        part: usize,
        attempt: &Attempt,
        store: &mut Store,
    ) -> Self {
        let key = shelf::answer_key(&exercise, part);
        let written = store.text(&key).unwrap_or_default();
        if tidy(&written) != attempt.answer {
            store.set_aside(&key);
            store.keep(&key, &attempt.answer);
        }
        Self::open(exercise, store)
    }

    pub fn exercise(&self) -> &Arc<Exercise> {
        &self.exercise
    }

    pub fn parts(&self) -> &[SessionPart] {
        &self.parts
    }

    pub fn answers(&self) -> &Answers {
        &self.answers
    }

    pub fn answer(&self, part: usize) -> &str {
        match self.answers.get(&self.exercise.questions[part].id) {
            Some(answer) => answer,
            None => "",
        }
    }

    pub fn is_answered(&self, part: usize) -> bool {
        !self.answer(part).trim().is_empty()
    }

    /// The part to go on with: in an exam the first that is blank, and otherwise the first that is not solved.
    pub fn part_to_do(&self) -> usize {
        for (index, part) in self.parts.iter().enumerate() {
            let is_done = if self.is_being_sat() {
                self.is_answered(index)
            } else {
                part.best >= Some(1.0)
            };
            if !is_done {
                return index;
            }
        }
        0
    }

    /// The last mark of a part, while its answer is still the one that was marked.
    pub fn current_mark(&self, part: usize) -> Option<&MarkedAnswer> {
        let last = self.parts[part].last_marked.as_ref()?;
        if last.answer == tidy(self.answer(part)) {
            Some(last)
        } else {
            None
        }
    }

    /// The points of each part's best answer, added up.
    pub fn points_earned(&self) -> f64 {
        let mut earned = 0.0;
        for (part, question) in self.parts.iter().zip(&self.exercise.questions) {
            earned += part.best.unwrap_or(0.0) * f64::from(question.points);
        }
        earned
    }

    pub fn write(&mut self, part: usize, answer: String) {
        self.answers
            .insert(self.exercise.questions[part].id.clone(), answer);
    }

    /// Gives one more of these hints than before, or the last one again.
    pub fn take_hint(&mut self, part: usize, ladder: &[String], store: &mut Store) {
        let given = (self.parts[part].hints.len() + 1).min(ladder.len());
        self.parts[part].hints = ladder[..given].to_vec();
        self.count_help(part, store, |help| {
            help.hints = help.hints.saturating_add(1)
        });
    }

    pub fn open_solution(&mut self, part: usize, store: &mut Store) {
        self.count_help(part, store, |help| help.solution = true);
    }

    fn count_help(&self, part: usize, store: &mut Store, count: impl FnOnce(&mut Help)) {
        // Reading on after a right answer is no help with it.
        let current = self.current_mark(part);
        if current.is_some_and(|current| current.marked.verdict == Verdict::Right) {
            return;
        }
        let mut help = Help::taken(&self.exercise, part, store);
        count(&mut help);
        help.keep(&self.exercise, part, store);
    }

    /// Takes the mark of an answer that the student had checked. It is an attempt, unless the answer is blank,
    /// cannot be read, or is the one that was just marked.
    pub fn take_mark(&mut self, part: usize, checked: MarkedAnswer, store: &mut Store) {
        let last = self.parts[part].last_marked.as_ref();
        let is_repeat = last.is_some_and(|last| last.answer == checked.answer);
        if is_attempt(&checked.marked) && !is_repeat {
            // The exercise is saved first, so that no attempt on record is without it.
            self.save(store);
            self.parts[part].disclosure = self.disclosure_of_next_try(part, store);
            self.record(part, &checked, store);
            let best = self.parts[part].best.unwrap_or(0.0);
            self.parts[part].best = Some(best.max(checked.marked.score()));
        }
        self.parts[part].hints.clear();
        self.parts[part].last_marked = Some(checked);
    }

    /// A first wrong try is only told where to look. The rest comes with the next try, or after a hint.
    fn disclosure_of_next_try(&self, part: usize, store: &mut Store) -> Disclosure {
        if Help::taken(&self.exercise, part, store) == Help::default() {
            Disclosure::Places
        } else {
            Disclosure::All
        }
    }

    /// Shows the mark of a past attempt again. Nothing is recorded.
    pub fn recall_mark(&mut self, part: usize, past: MarkedAnswer) {
        self.parts[part].disclosure = Disclosure::All;
        self.parts[part].last_marked = Some(past);
    }

    fn record(&self, part: usize, checked: &MarkedAnswer, store: &mut Store) {
        let question = &self.exercise.questions[part];
        let help = Help::taken(&self.exercise, part, store);
        store.record(Attempt {
            hints: help.hints,
            solution: help.solution,
            ..Attempt::at_part(
                &self.exercise,
                question,
                &checked.marked,
                &checked.answer,
                store::now(),
            )
        });

        // Help counts until the part is solved. Whoever does it again later starts afresh.
        if checked.marked.verdict == Verdict::Right {
            Help::forget(&self.exercise, part, store);
        } else {
            let wrong_tries = help.wrong_tries.saturating_add(1);
            Help {
                wrong_tries,
                ..help
            }
            .keep(&self.exercise, part, store);
        }
    }

    pub fn save(&self, store: &mut Store) {
        if let Some(sitting) = &self.sitting {
            shelf::keep(store, &self.exercise);
            sitting.keep(&self.exercise, store);
        } else if self.answers.values().any(|answer| !answer.is_empty()) {
            shelf::keep(store, &self.exercise);
            today::note_under_way(&self.exercise, store);
        }
        for part in 0..self.parts.len() {
            store.keep(&shelf::answer_key(&self.exercise, part), self.answer(part));
        }
    }
}

fn is_attempt(marked: &Marked) -> bool {
    match marked.verdict {
        Verdict::Right | Verdict::Wrong => true,
        Verdict::Blank | Verdict::Unreadable => false,
    }
}
