//! "Try it yourself": the stepper asks for each step before it shows it.

use super::{Bookmark, Stepper};
use crate::lesson::Quiz;
use crate::theory::limits::Limits;
use crate::tui::answers::{Field, Outcome};
use crate::tui::keys::Command;
use crate::tui::screen::Input;
use crate::tutor::blanks::Blank;
use crate::tutor::{Disclosure, Marked, Verdict, quiz};
use crate::wording::{Line, Span, Tone, say, text};

pub(super) struct Trial {
    pub answer: Field,
    /// Which of the next step's questions is open.
    asked: usize,
    /// The last wrong answer to it. Feedback climbs with the next one.
    wrong_answer: Option<String>,
    pub feedback: Line,
}

impl Trial {
    fn new() -> Self {
        Self {
            answer: Field::new(Blank::Line, ""),
            asked: 0,
            wrong_answer: None,
            feedback: Line::default(),
        }
    }
}

impl Stepper {
    pub(super) fn quiz(&self) -> Option<Quiz> {
        let trial = self.trial.as_ref()?;
        let Bookmark { chapter, done } = self.position?;
        if done >= self.len(chapter) {
            return None;
        }
        let step = self.lesson.chapters[chapter].step(done);
        step.quizzes.into_iter().nth(trial.asked)
    }

    /// Starts afresh on the first question of the next step.
    pub(super) fn reset_trial(&mut self) {
        self.open_question(0);
    }

    fn open_question(&mut self, asked: usize) {
        let Some(trial) = &mut self.trial else {
            return;
        };
        *trial = Trial {
            asked,
            ..Trial::new()
        };
        if let (Some(quiz), Some(trial)) = (self.quiz(), &mut self.trial) {
            trial.answer = Field::new(quiz::blank(&quiz.expected), "");
            trial.answer.placeholder = quiz::example(&quiz.expected).to_string();
        }
    }

    /// The field of the open question.
    pub(super) fn answer(&self) -> Option<&Field> {
        self.quiz()?;
        Some(&self.trial.as_ref()?.answer)
    }

    pub fn input(&mut self, input: Input) {
        if self.is_typing()
            && let Some(trial) = &mut self.trial
            && trial.answer.input(input) == Outcome::Finished
        {
            self.check_answer();
        }
    }

    pub fn act_on_answer(&mut self, command: Command) {
        if let Some(trial) = &mut self.trial
            && let Err(why_not) = trial.answer.act(command)
        {
            trial.feedback = why_not;
        }
    }

    pub(super) fn begin_trial(&mut self) {
        self.trial = Some(Trial::new());
        match self.position_in_chapter() {
            Some(position) => self.go(Some(position)),
            None => self.go_to_start(),
        }

        // A first step that only sets the scene is taken at once.
        let is_at_start = self.position.is_some_and(|position| position.done == 0);
        if is_at_start && self.len(self.chapter) > 1 && self.quiz().is_none() {
            self.step_on();
        }
    }

    pub(super) fn check_answer(&mut self) {
        let (Some(quiz), Some(trial)) = (self.quiz(), &mut self.trial) else {
            return;
        };
        trial.answer.rest();
        let typed = trial.answer.text().to_owned();
        trial.answer.select_all();
        let key = Command::Reveal.key_while_typing();
        if typed.trim().is_empty() {
            trial.feedback = say!("Give an answer, or press {key} to be shown it.", key);
            return;
        }
        let Ok(marked) = quiz::mark(&quiz.expected, &typed, &Limits::default()) else {
            trial.feedback = say!("This answer is too large to check.");
            return;
        };
        match marked.verdict {
            Verdict::Right => self.accept_answer(),
            Verdict::Wrong => self.object(typed, &marked),
            Verdict::Blank | Verdict::Unreadable => {
                trial.feedback = marked.feedback.join(" ").into()
            }
        }
    }

    /// As in an exercise, a first wrong try is told what sort of thing is wrong, and the next is told which.
    fn object(&mut self, typed: String, marked: &Marked) {
        let Some(trial) = &mut self.trial else {
            return;
        };
        let disclosure = match &trial.wrong_answer {
            Some(earlier) if *earlier != typed => Disclosure::All,
            Some(_) => return,
            None => Disclosure::Places,
        };
        trial.wrong_answer = Some(typed);
        let again = say!(
            "Try again, or {key} shows the step with its reason.",
            key = Command::Reveal.key_while_typing()
        );
        let said = marked.told(disclosure).join(" ");
        trial.feedback = text![Span::new("✗ ", Tone::Conflict), said].then(again);
    }

    /// Goes on to the step's next question, or else takes the step.
    fn accept_answer(&mut self) {
        if let Some(trial) = &self.trial {
            self.open_question(trial.asked + 1);
        }
        if self.quiz().is_none() {
            self.step_on();
        }
        if let Some(trial) = &mut self.trial {
            trial.feedback = text!["✓ ", say!("Right.")].toned(Tone::Good);
        }
    }
}
