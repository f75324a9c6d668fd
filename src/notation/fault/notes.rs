//! What a reader says when it had to guess.

use super::LineAndColumn;
use crate::wording::{say, say_counted};
use std::fmt::Display;

/// Guesses and warnings. Each is said once, and a flood of them is cut short.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Notes {
    said: Vec<String>,
    unsaid: usize,
}

impl Notes {
    const MOST: usize = 30;

    pub fn add(&mut self, note: impl Into<String>) {
        let note = note.into();
        if self.said.contains(&note) {
            return;
        }
        if self.said.len() < Self::MOST {
            self.said.push(note);
        } else {
            self.unsaid += 1;
        }
    }

    /// Counting lines takes time, so it is done only for a note that will be said.
    pub fn add_at(&mut self, text: &str, offset: usize, note: impl Display) {
        if self.said.len() >= Self::MOST {
            self.unsaid += 1;
            return;
        }
        let line = LineAndColumn::of(text, offset).line;
        let placed = say!("Line {line}: {note}", line, note = note.to_string());
        self.said.push(placed.into());
    }

    pub fn finish(mut self) -> Vec<String> {
        self.said.dedup();
        if self.unsaid > 0 {
            let rest = say_counted!(
                self.unsaid,
                "There is one more note like these.",
                "There are {count} more notes like these."
            );
            self.said.push(rest.into());
        }
        self.said
    }
}
