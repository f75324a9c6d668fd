//! What a reader says when a text cannot be read, or when it had to guess.

mod excerpt;
mod notes;

pub(crate) use notes::Notes;

use crate::wording::say;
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
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        Self {
            line: before.bytes().filter(|&byte| byte == b'\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }
}

/// A text that cannot be read. It prints as `name:line:column: cause`, then the line with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.with_excerpt())]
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

    fn with_excerpt(&self) -> String {
        if self.excerpt.is_empty() {
            return self.headline();
        }
        format!("{}\n{}", self.headline(), self.excerpt)
    }

    /// The place and the cause, without the excerpt.
    pub(crate) fn headline(&self) -> String {
        let LineAndColumn { line, column } = self.place;
        format!("{}:{line}:{column}: {}", self.origin, self.message)
    }
}

impl Fault {
    pub fn at(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span,
        }
    }

    pub fn at_start(message: impl Into<String>) -> Self {
        Self::at(0..0, message)
    }

    pub fn located(&self, origin: &str, text: &str) -> ReadError {
        ReadError {
            origin: harmless(origin),
            place: LineAndColumn::of(text, self.span.start),
            message: harmless(&self.message),
            excerpt: excerpt::draw(text, &self.span),
        }
    }

    /// The cause with its place, in one line.
    pub fn described(&self, text: &str) -> String {
        let LineAndColumn { line, column } = LineAndColumn::of(text, self.span.start);
        let cause = harmless(&self.message);
        say!("line {line}, column {column}: {cause}", line, column, cause).into()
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
    if short.len() < text.len() {
        return format!("`{short}…`");
    }
    format!("`{short}`")
}
