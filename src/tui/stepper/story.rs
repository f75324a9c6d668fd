//! The words under the figures: the outcome, a step's sentence, a reason, or a question.

use super::commands::NUMBERED_OPTIONS;
use super::{Bookmark, Stepper};
use crate::figure::Panel;
use crate::tui::keys::Command;
use crate::wording::{Line, Span, Tone, phrase, say, text};

impl Stepper {
    /// It has no frame, so it opens with what it is.
    pub(super) fn story_panel(&self) -> Panel<'static> {
        let (label, mut lines) = if !self.inquiry.trail.is_empty() {
            (self.inquiry_label(), self.inquiry.reason.clone())
        } else if let Some(position) = self.position {
            (self.step_label(position), self.step_lines(position))
        } else {
            (Line::default(), self.outcome_lines())
        };
        if let Some(first) = lines.first_mut()
            && !label.is_empty()
        {
            *first = text![label.toned(Tone::Strong), "  ", std::mem::take(first)];
        }

        // The feedback on a trial comes last, and must not be scrolled away.
        let last = lines.len().checked_sub(1).filter(|_| self.trial.is_some());
        Panel::new("", lines).focus(last)
    }

    fn inquiry_label(&self) -> Line {
        match self.inquiry.trail.len() {
            1 => phrase!("Why?").into(),
            depth => say!("Why? ({depth} deep)", depth),
        }
    }

    pub(super) fn step_label(&self, Bookmark { chapter, done }: Bookmark) -> Line {
        let steps = self.len(chapter);
        if self.next_beat.is_some() {
            say!("Playing {done} of {steps}", done, steps)
        } else {
            say!("Step {done} of {steps}", done, steps)
        }
    }

    fn outcome_lines(&self) -> Vec<Line> {
        let mut lines = self.lesson.opening.clone();
        lines.extend(self.lesson.verdict.iter().cloned());
        for note in &self.lesson.notes {
            lines.push(say!(
                "[Note:]({strong}) {note}",
                strong = Tone::Strong,
                note
            ));
        }
        lines.extend(self.options());
        lines
    }

    fn step_lines(&self, Bookmark { chapter, done }: Bookmark) -> Vec<Line> {
        let mut sentence = None;
        if done > 0 {
            sentence = Some(self.lesson.chapters[chapter].step(done - 1).sentence);
        }
        let next_key = Command::StepOn.key();

        let mut lines = Vec::new();
        if let (Some(trial), Some(quiz)) = (&self.trial, self.quiz()) {
            lines.extend(sentence.map(|sentence| sentence.toned(Tone::Dim)));
            lines.push(quiz.question.toned(Tone::Strong));
            if !trial.feedback.is_empty() {
                lines.push(trial.feedback.clone());
            }
            return lines;
        }
        lines.push(match sentence {
            Some(sentence) => sentence,
            None => say!(
                "Nothing is done yet. {next_key} takes the first step.",
                next_key
            ),
        });
        lines.extend(self.options());
        if let Some(trial) = &self.trial {
            let unasked = say!("The next step asks nothing: {next_key} takes it.", next_key);
            lines.push(trial.feedback.clone().then(unasked.toned(Tone::Dim)));
        }
        lines
    }

    fn options(&self) -> Option<Line> {
        let mut numbered = Vec::new();
        for (number, option) in (1..=NUMBERED_OPTIONS).zip(self.fork()?.options) {
            let key = Span::new(format!("[{number}] "), Tone::Strong);
            numbered.push(text![key, option.label]);
        }
        if numbered.is_empty() {
            return None;
        }
        Some(Line::joined(numbered, "   "))
    }
}
