//! The pane of words: the outcome, a step's sentence, a reason, or a question.

use super::{Bookmark, Stepper};
use crate::figure::Panel;
use crate::wording::{Line, Span, Tone, text};

impl Stepper {
    pub(super) fn story_panel(&self) -> Panel<'static> {
        if !self.inquiry.trail.is_empty() {
            let depth = self.inquiry.trail.len();
            return Panel::new("Why", self.inquiry.reason.clone())
                .aside((depth > 1).then(|| format!("{depth} deep")));
        }
        let Some(Bookmark {
            chapter: index,
            done,
        }) = self.position
        else {
            let notes = self
                .lesson
                .notes
                .iter()
                .map(|note| text![Span::new("Note: ", Tone::Strong), note]);
            return Panel::new(
                "Outcome",
                notes
                    .chain(self.lesson.verdict.iter().cloned())
                    .chain(self.options())
                    .collect::<Vec<_>>(),
            );
        };
        let chapter = &self.lesson.chapters[index];
        let sentence = done.checked_sub(1).map(|last| chapter.step(last).sentence);
        let lines: Vec<_> =
            match (&self.trial, self.quiz()) {
                (Some(trial), Some(quiz)) => {
                    let feedback = Some(trial.feedback.clone()).filter(|line| !line.is_empty());
                    sentence
                        .map(|line| line.toned(Tone::Dim))
                        .into_iter()
                        .chain([quiz.question.toned(Tone::Strong)])
                        .chain(feedback)
                        .collect()
                }
                _ => [sentence
                    .unwrap_or_else(|| "Nothing is done yet. → takes the first step.".into())]
                .into_iter()
                .chain(self.options())
                .chain(self.trial.as_ref().map(|trial| {
                    text![
                        trial.feedback.clone(),
                        (!trial.feedback.is_empty()).then_some(" "),
                        Span::new("The next step asks nothing: → takes it.", Tone::Dim)
                    ]
                }))
                .collect(),
            };
        let state = if self.trial.is_some() {
            "try it yourself, "
        } else if self.next_beat.is_some() {
            "playing, "
        } else {
            ""
        };
        let last = lines.len() - 1;
        Panel::new(chapter.name(), lines)
            .aside(format!("{state}step {done} of {}", chapter.len()))
            .focus(self.trial.as_ref().map(|_| last))
    }

    fn options(&self) -> Option<Line> {
        let options = self.fork()?.options.into_iter().take(9).enumerate();
        let numbered = options.map(|(index, option)| {
            text![
                Span::new(format!("[{}] ", index + 1), Tone::Strong),
                option.label
            ]
        });
        Some(Line::joined(numbered, "   ")).filter(|line| !line.is_empty())
    }
}
