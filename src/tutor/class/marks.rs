//! What is kept of a file once it is marked.

use super::Unusable;
use crate::theory::Word;
use crate::tutor::{Marked, Mistake, Question, Verdict};

#[derive(Clone, Debug)]
pub(crate) struct QuestionMark<'a> {
    pub question: &'a Question,
    pub verdict: Verdict,
    /// From 0 to 1.
    pub score: f64,
    pub feedback: Vec<String>,
    /// A shortest word on which the answer and the key differ.
    pub word: Option<Word>,
    pub mistakes: Vec<Mistake>,
}

impl<'a> QuestionMark<'a> {
    pub(super) fn of(question: &'a Question, marked: Marked) -> Self {
        Self {
            question,
            verdict: marked.verdict,
            score: marked.score(),
            feedback: marked.feedback,
            word: marked.mark.word,
            mistakes: marked.mark.mistakes,
        }
    }

    pub(super) fn unusable(question: &'a Question, cause: &Unusable) -> Self {
        Self {
            question,
            verdict: Verdict::Unreadable,
            score: 0.0,
            feedback: vec![cause.told().into()],
            word: None,
            mistakes: Vec::new(),
        }
    }

    /// In hundredths.
    pub fn points(&self) -> f64 {
        in_hundredths(self.score * f64::from(self.question.points))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct FileMarks<'a> {
    /// There is one for each question that is being marked, even if the file cannot be used.
    pub questions: Vec<QuestionMark<'a>>,
    pub unusable: Option<Unusable>,
}

impl FileMarks<'_> {
    pub fn is_right(&self) -> bool {
        self.questions
            .iter()
            .all(|mark| mark.verdict == Verdict::Right)
    }

    /// In hundredths.
    pub fn points(&self) -> f64 {
        in_hundredths(self.questions.iter().map(QuestionMark::points).sum())
    }

    pub fn out_of(&self) -> u32 {
        self.questions.iter().map(|mark| mark.question.points).sum()
    }

    /// Adds notes on how the file was read to the feedback, unless a marker has already said them.
    pub(super) fn add_notes(&mut self, notes: &[String]) {
        for mark in &mut self.questions {
            for note in notes {
                if !mark.feedback.contains(note) {
                    mark.feedback.push(note.clone());
                }
            }
        }
    }
}

pub(super) fn in_hundredths(number: f64) -> f64 {
    (number * 100.0).round() / 100.0
}
