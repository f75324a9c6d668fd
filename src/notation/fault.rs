//! What a reader says when a text cannot be read, or when it had to guess.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::ops::Range;

/// A cause, and the bytes of the tidied text that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub message: String,
    pub span: Range<usize>,
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineAndColumn {
    pub line: usize,
    pub column: usize,
}

impl LineAndColumn {
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        Self {
            line,
            column: before
                .chars()
                .rev()
                .take_while(|&sign| sign != '\n')
                .count()
                + 1,
        }
    }
}

/// A text that cannot be read. It prints as `name:line:column: cause`, then the line with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{origin}:{}:{}: {message}\n{excerpt}", place.line, place.column)]
pub struct ReadError {
    origin: String,
    place: LineAndColumn,
    message: String,
    excerpt: String,
}

impl ReadError {
    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.place.column
    }

    /// The place and the cause, without the excerpt.
    pub(crate) fn headline(&self) -> String {
        let LineAndColumn { line, column } = self.place;
        format!("{}:{line}:{column}: {}", self.origin, self.message)
    }
}

impl Fault {
    pub fn at_start(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span: 0..0,
        }
    }

    pub fn located(&self, origin: &str, text: &str) -> ReadError {
        let (origin, message) = (harmless(origin), harmless(&self.message));
        ReadError {
            origin,
            place: LineAndColumn::of(text, self.span.start),
            message,
            excerpt: self.excerpt(text),
        }
    }

    /// The cause with its place, in one line.
    pub fn described(&self, text: &str) -> String {
        let LineAndColumn { line, column } = LineAndColumn::of(text, self.span.start);
        format!("line {line}, column {column}: {}", harmless(&self.message))
    }

    fn excerpt(&self, text: &str) -> String {
        const REACH: usize = 60;
        let start = text.floor_char_boundary(self.span.start);
        let mut before: Vec<_> = text[..start]
            .chars()
            .rev()
            .take_while(|&sign| sign != '\n')
            .take(REACH)
            .collect();
        before.reverse();
        let before = harmless(&String::from_iter(before));
        let after: String = text[start..]
            .chars()
            .take_while(|&sign| sign != '\n')
            .take(REACH)
            .collect();
        let marked = harmless(&after[..after.floor_char_boundary(self.span.len())]).len();
        let line = format!("{before}{} ", harmless(&after));
        let caret = AnnotationKind::Primary.span(before.len()..before.len() + marked);
        let snippet = Snippet::source(&line)
            .line_start(LineAndColumn::of(text, start).line)
            .annotation(caret);
        let drawn = Renderer::plain().render(&[Level::ERROR.primary_title("").element(snippet)]);
        drawn
            .lines()
            .skip(1)
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
    }
}

/// Characters that move the cursor, start an escape code or reorder the text around them.
pub(crate) fn is_control(sign: char) -> bool {
    (sign.is_control() && !matches!(sign, '\n' | '\t'))
        || matches!(sign, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Text that is safe to print on a terminal.
pub(crate) fn harmless(text: &str) -> String {
    text.replace(is_control, "\u{fffd}")
}

/// A user's text inside a message, cut short if it is long.
pub(crate) fn cited(text: &str) -> String {
    const LONGEST: usize = 40;
    let short: String = text.chars().take(LONGEST).collect();
    format!(
        "`{short}{}`",
        if short.len() < text.len() { "…" } else { "" }
    )
}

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
        match self.said.contains(&note) {
            true => {}
            false if self.said.len() < Self::MOST => self.said.push(note),
            false => self.unsaid += 1,
        }
    }

    /// Counting lines takes time, so it is done only for a note that will be said.
    pub fn add_at(&mut self, text: &str, offset: usize, note: impl std::fmt::Display) {
        match self.said.len() < Self::MOST {
            true => self.said.push(format!(
                "Line {}: {note}",
                LineAndColumn::of(text, offset).line
            )),
            false => self.unsaid += 1,
        }
    }

    pub fn finish(mut self) -> Vec<String> {
        self.said.dedup();
        if self.unsaid > 0 {
            self.said
                .push(format!("There are {} more notes like these.", self.unsaid));
        }
        self.said
    }
}
