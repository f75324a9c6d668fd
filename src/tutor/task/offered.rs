//! The options that a question lists.

use crate::wording::{Line, Span, Tone, text};

#[derive(Clone, Debug)]
pub(crate) struct Offered {
    /// A letter or a number that stands for it, or nothing.
    pub label: String,
    /// The answer that picks it.
    pub answer: String,
    /// What it means, where the answer does not say.
    pub meaning: Line,
}

impl Offered {
    pub fn plain(answer: &str) -> Self {
        Self::meaning(answer, Line::default())
    }

    pub fn meaning(answer: &str, meaning: Line) -> Self {
        Self {
            label: String::new(),
            answer: answer.to_owned(),
            meaning,
        }
    }

    /// As it stands in a list.
    pub fn line(&self) -> Line {
        let mut line = Line::default();
        if !self.label.is_empty() {
            line.push(format!("{}) ", self.label));
        }
        line.push(Span::new(&self.answer, Tone::Strong));
        if !self.meaning.is_empty() {
            line.push(text![": ", self.meaning.clone()]);
        }
        line
    }
}
