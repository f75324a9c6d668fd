//! A text that the student cuts into tokens, right or wrong.

use super::{Written, has_comments};
use crate::notation::Piece;
use crate::notation::answers::tokens::{Label, TokenNames, TypedToken};
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Tape {
    pub signs: Vec<char>,
    pub names: TokenNames,
    /// From left to right, with no gap.
    pub cuts: Vec<Cut>,
}

#[derive(Clone)]
pub(crate) struct Cut {
    pub stretch: Range<usize>,
    /// None for what is skipped, which the answer leaves out.
    pub label: Option<Label>,
}

impl Tape {
    /// A character as it stands on the tape, where a space must be seen.
    pub fn shown(sign: char) -> String {
        crate::theory::scanner::shown(sign)
    }

    pub fn new(text: &str, names: TokenNames) -> Self {
        Self {
            signs: text.chars().collect(),
            names,
            cuts: Vec::new(),
        }
    }

    /// What is not cut yet.
    pub fn rest(&self) -> Range<usize> {
        let start = self.cuts.last().map_or(0, |cut| cut.stretch.end);
        start..self.signs.len()
    }

    /// Cuts so many characters off the rest. An error takes all of it.
    pub fn cut(&mut self, length: usize, label: Option<Label>) {
        let mut stretch = self.rest();
        if label != Some(Label::Error) {
            stretch.end = stretch.end.min(stretch.start + length);
        }
        if !stretch.is_empty() {
            self.cuts.push(Cut { stretch, label });
        }
    }

    /// It has a part for each cut that is not skipped.
    pub fn written(&self) -> Written {
        let mut written = Written::default();
        for cut in &self.cuts {
            if let Some(label) = &cut.label {
                let text: String = self.signs[cut.stretch.clone()].iter().collect();
                written.add(" ", &self.names.print(label, &text));
            }
        }
        written
    }

    /// The cuts that an answer makes. None unless each token has a text, and these follow each other on the tape.
    pub fn read(&self, answer: &str) -> Option<Self> {
        if has_comments(answer) {
            return None;
        }
        let mut read = self.clone();
        // An answer does not say what is skipped, so the cuts that it opens with stay where they were made.
        while !read.cuts.is_empty() && !read.opens(answer) {
            read.cuts.pop();
        }
        let kept = read.written().parts.len();
        for token in self
            .names
            .read(Piece::whole(answer))
            .ok()?
            .iter()
            .skip(kept)
        {
            read.place(token)?;
        }
        Some(read)
    }

    /// Whether its last cut is a token, and the answer starts with all that it has.
    fn opens(&self, answer: &str) -> bool {
        let ends_in_a_token = self.cuts.last().is_some_and(|cut| cut.label.is_some());
        let rest = answer.strip_prefix(&self.written().text);
        ends_in_a_token && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    }

    /// Cuts a token where its text is next found, and skips what lies before it.
    fn place(&mut self, token: &TypedToken) -> Option<()> {
        let rest = &self.signs[self.rest()];
        if token.label == Label::Error {
            if rest.is_empty() || !token.texts.is_empty() {
                return None;
            }
            self.cut(rest.len(), Some(Label::Error));
            return Some(());
        }
        for text in token.texts.iter().filter(|text| !text.is_empty()) {
            let signs: Vec<char> = text.chars().collect();
            if let Some(gap) = rest.windows(signs.len()).position(|found| found == signs) {
                self.cut(gap, None);
                self.cut(signs.len(), Some(token.label.clone()));
                return Some(());
            }
        }
        None
    }
}
