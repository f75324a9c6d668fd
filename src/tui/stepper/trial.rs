//! "Try it yourself": the stepper asks for each step before it shows it.

use super::{Bookmark, Stepper};
use crate::lesson::Quiz;
use crate::theory::limits::Limits;
use crate::tui::widgets::editor::Editor;
use crate::tutor::quiz::{self, Judgement};
use crate::wording::{Line, Span, Tone, text};

pub(super) struct Trial {
    pub answer: Editor,
    /// Which of the next step's questions is open.
    asked: usize,
    pub feedback: Line,
}

impl Trial {
    pub fn reset(&mut self) {
        *self = Self::new();
    }

    fn new() -> Self {
        Self {
            answer: Editor::one_line(""),
            asked: 0,
            feedback: Line::default(),
        }
    }
}

impl Stepper {
    pub(super) fn quiz(&self) -> Option<Quiz> {
        let Bookmark { chapter, done } = self
            .position
            .filter(|&Bookmark { chapter, done }| done < self.len(chapter))?;
        self.lesson.chapters[chapter]
            .step(done)
            .quizzes
            .into_iter()
            .nth(self.trial.as_ref()?.asked)
    }

    pub(super) fn begin_trial(&mut self) {
        self.trial = Some(Trial::new());
        self.go(self
            .position
            .filter(|position| position.chapter == self.chapter)
            .or(Some(Bookmark::start_of(self.chapter))));
        if self.position == Some(Bookmark::start_of(self.chapter))
            && self.len(self.chapter) > 1
            && self.quiz().is_none()
        {
            self.step_on();
        }
    }

    pub(super) fn reveal(&mut self) {
        self.step_on();
    }

    pub(super) fn check_answer(&mut self) {
        let (Some(quiz), Some(trial)) = (self.quiz(), &mut self.trial) else {
            return;
        };
        let typed = trial.answer.text();
        trial.answer.select_all();
        let wrong = |said: Line| {
            text![
                Span::new("✗ ", Tone::Conflict),
                said,
                " Try again, or ^T shows the step with its reason."
            ]
        };
        trial.feedback = match quiz::judge(&quiz.expected, &typed, &Limits::default()) {
            _ if typed.trim().is_empty() => "Type an answer, or ^T to be shown it.".into(),
            Err(_) => return,
            Ok(Judgement::Unreadable(fault)) => {
                format!("This cannot be read: {}.", fault.message).into()
            }
            Ok(Judgement::Wrong(said)) => wrong(said),
            Ok(Judgement::Right) => {
                *trial = Trial {
                    asked: trial.asked + 1,
                    ..Trial::new()
                };
                if self.quiz().is_none() {
                    self.step_on();
                }
                self.trial
                    .iter_mut()
                    .for_each(|trial| trial.feedback = Span::new("✓ Right.", Tone::Good).into());
                return;
            }
        };
    }
}
