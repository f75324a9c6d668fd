//! How a whole class did.

use super::marks::in_hundredths;
use super::{FileMarks, QuestionMark, Unusable};
use crate::tutor::{Mistake, Question, Verdict};

pub(crate) struct Summary<'a> {
    pub files: usize,
    /// The files in which every answer is right.
    pub right: usize,
    /// The files that hold a single answer, when nothing says to which question.
    pub without_question: usize,
    pub questions: Vec<QuestionSummary<'a>>,
}

pub(crate) struct QuestionSummary<'a> {
    pub question: &'a Question,
    pub right: usize,
    pub wrong: usize,
    pub blank: usize,
    pub unreadable: usize,
    /// Each known mistake with how often it was made, the commonest first.
    pub mistakes: Vec<(Mistake, usize)>,
    total_score: f64,
}

impl<'a> Summary<'a> {
    pub fn new(questions: &'a [Question]) -> Self {
        Self {
            files: 0,
            right: 0,
            without_question: 0,
            questions: questions.iter().map(QuestionSummary::new).collect(),
        }
    }

    pub fn add(&mut self, marks: &FileMarks<'_>) {
        self.files += 1;
        if marks.is_right() {
            self.right += 1;
        }
        if marks.unusable == Some(Unusable::NoQuestion) {
            self.without_question += 1;
        }
        for (summary, mark) in self.questions.iter_mut().zip(&marks.questions) {
            summary.add(mark);
        }
    }
}

impl<'a> QuestionSummary<'a> {
    fn new(question: &'a Question) -> Self {
        Self {
            question,
            right: 0,
            wrong: 0,
            blank: 0,
            unreadable: 0,
            mistakes: Vec::new(),
            total_score: 0.0,
        }
    }

    fn add(&mut self, mark: &QuestionMark<'_>) {
        match mark.verdict {
            Verdict::Right => self.right += 1,
            Verdict::Wrong => self.wrong += 1,
            Verdict::Blank => self.blank += 1,
            Verdict::Unreadable => self.unreadable += 1,
        }
        self.total_score += mark.score;
        for &mistake in &mark.mistakes {
            match self.mistakes.iter_mut().find(|(made, _)| *made == mistake) {
                Some((_, count)) => *count += 1,
                None => self.mistakes.push((mistake, 1)),
            }
        }
        self.mistakes
            .sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    }

    /// In hundredths. An unreadable answer is left out, since its worth is not known. None if all of them are.
    pub fn mean_score(&self) -> Option<f64> {
        let marked = self.right + self.wrong + self.blank;
        if marked == 0 {
            return None;
        }
        Some(in_hundredths(self.total_score / marked as f64))
    }
}
