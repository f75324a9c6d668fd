//! The chapters of a lesson as a row of tabs.

use super::Stepper;
use crate::wording::{Line, Span, Tone, text};
use std::ops::Range;

impl Stepper {
    /// The current tab, with as many of its neighbours as fit.
    pub fn tabs(&self, room: usize) -> Line {
        let count = self.lesson.chapters.len();
        let mut shown = 1..count;
        while shown.len() > 1 && self.row_of_tabs(shown.clone()).width() > room {
            let before = self.chapter.saturating_sub(shown.start);
            let after = (shown.end - 1).saturating_sub(self.chapter);
            if before > after {
                shown.start += 1;
            } else {
                shown.end -= 1;
            }
        }
        self.row_of_tabs(shown)
    }

    fn row_of_tabs(&self, shown: Range<usize>) -> Line {
        if shown.is_empty() {
            return Line::default();
        }
        let edge = |sign: &str| Span::new(sign, Tone::Dim);
        let mut row = Line::from(edge(if shown.start > 1 { "‹" } else { "│" }));
        for index in shown.clone() {
            let name = self.lesson.chapters[index].name();
            if index == self.chapter {
                row.push(text!["[", name, "]"].toned(Tone::Chosen));
            } else {
                row.push(text![" ", name, " "]);
            }
            let hides_more = index + 1 == shown.end && shown.end < self.lesson.chapters.len();
            row.push(edge(if hides_more { "›" } else { "│" }));
        }
        row
    }
}
