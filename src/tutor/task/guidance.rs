//! The help that a task gives: its ladder of hints, and the words that open its solution.

use super::{Task, cannot_be_read};
use crate::lesson::methods;
use crate::notation::Document;
use crate::notation::source::tidy;
use crate::theory::Word;
use crate::theory::limits::{Limits, Stopped};
use crate::tutor::blanks::Blank;
use crate::tutor::mark::Aspect;
use crate::tutor::{Flaw, Verdict};
use crate::wording::{Line, Tone, say};

/// What a task knows about how to find its answer, beyond the rule of its kind.
#[derive(Default)]
pub(super) struct Guidance {
    /// The thought behind a design, from the exercise's author.
    pub idea: Option<String>,
    pub second_hint: Option<Line>,
    /// The third hint while nothing is written.
    pub first_step: Option<Line>,
    /// What each part of the model answer stands for.
    pub explanation: Vec<Line>,
    /// The word that the worked solution runs on the model answer.
    pub word_to_run: Option<Word>,
}

impl Task {
    /// For a design. `second_hint` says what the parts of an answer must do, without giving them. `explanation` says
    /// what each state or nonterminal of the model answer stands for, and is shown with the solution.
    pub(in crate::tutor) fn guided(mut self, second_hint: Line, explanation: Vec<Line>) -> Self {
        self.guidance.second_hint = Some(second_hint);
        self.guidance.explanation = explanation;
        self
    }

    pub(in crate::tutor) fn explained(mut self, explanation: Vec<Line>) -> Self {
        self.guidance.explanation = explanation;
        self
    }

    /// The third hint while nothing is written, in place of the first line of the model answer.
    pub(in crate::tutor) fn beginning_with(mut self, first_step: Line) -> Self {
        self.guidance.first_step = Some(first_step);
        self
    }

    /// No method finds a design, so its worked solution shows the model answer at work on a word.
    pub(in crate::tutor) fn solved_by_running(mut self, model: Document, word: Word) -> Self {
        self.method = Some(&methods::RUN);
        self.solved_on = Some(model);
        self.guidance.word_to_run = Some(word);
        self
    }

    /// What opens the solution.
    pub fn idea(&self) -> Option<Line> {
        let idea = self.guidance.idea.as_ref()?.replace('\n', " ");
        Some(say!(
            "[The idea:]({strong}) {idea}",
            strong = Tone::Strong,
            idea
        ))
    }

    /// What each part of the model answer stands for.
    pub fn explanation(&self) -> &[Line] {
        &self.guidance.explanation
    }

    /// The idea or the rule, then where to look, then one step done. The last two start from what is written so far.
    pub fn hints(&self, answer: &str, limits: &Limits) -> Result<[String; 3], Stopped> {
        let marked = self.mark(answer, limits)?;
        let first = match &self.guidance.idea {
            Some(idea) => Line::from(idea.replace('\n', " ")),
            None => Line::from(self.kind.rule),
        };
        let hints = if let Some(fault) = &marked.fault {
            [first, cannot_be_read(fault, &tidy(answer)), self.form()]
        } else if marked.verdict == Verdict::Right {
            [
                first,
                say!("What you have is right: check it."),
                say!("Nothing is missing."),
            ]
        } else {
            let flaw = match marked.mark.flaws.into_iter().next() {
                Some(flaw) => flaw,
                None => self.first_flaw_of_a_blank(limits)?,
            };
            let second = match &self.guidance.second_hint {
                Some(hint) => hint.clone(),
                None => flaw.place.look_at(),
            };
            [first, second, flaw.fix]
        };
        Ok(hints.map(String::from))
    }

    fn first_flaw_of_a_blank(&self, limits: &Limits) -> Result<Flaw, Stopped> {
        if let Some(step) = &self.guidance.first_step {
            return Ok(Flaw::of_whole(
                Aspect::Beginning,
                Line::default(),
                step.clone(),
            ));
        }
        if let Ok(mark) = self.run_marker("", limits)?
            && let Some(flaw) = mark.flaws.into_iter().next()
        {
            return Ok(flaw);
        }
        // A table's first line has only its headings, so one more is shown.
        let has_headings = matches!(self.blank, Blank::Grid(_)) || self.model.starts_with(' ');
        let lines = if has_headings { 2 } else { 1 };
        let opening: Vec<_> = self.model.lines().take(lines).collect();
        let fix = say!(
            "An answer can begin: {opening}",
            opening = opening.join("\n")
        );
        Ok(Flaw::of_whole(Aspect::Beginning, Line::default(), fix))
    }
}
