//! Text with emphasis, and with links to the facts it names.

use super::{Link, Span, Tone};
use std::fmt;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Line(pub Vec<Span>);

/// A line of notation or layout, made of strings, spans and other lines. Words go through `say!` instead.
macro_rules! text {
    ($($part:expr),* $(,)?) => { $crate::wording::Line::default()$(.and($part))* };
}
pub(crate) use text;

impl Line {
    pub fn and(mut self, more: impl Into<Line>) -> Self {
        self.push(more);
        self
    }

    pub fn push(&mut self, more: impl Into<Line>) {
        self.0.extend(more.into().0);
    }

    /// This line with another sentence after it.
    pub fn then(mut self, sentence: impl Into<Line>) -> Self {
        self.add_sentence(sentence);
        self
    }

    /// Adds a sentence, after a space unless it is the first. An empty one adds nothing.
    pub fn add_sentence(&mut self, sentence: impl Into<Line>) {
        let sentence = sentence.into();
        if !self.is_empty() && !sentence.is_empty() {
            self.push(" ");
        }
        self.push(sentence);
    }

    pub fn joined(parts: impl IntoIterator<Item = impl Into<Line>>, separator: &str) -> Self {
        let mut line = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                line.push(separator);
            }
            line.push(part);
        }
        line
    }

    /// Gives this tone to whatever has none of its own.
    pub fn toned(mut self, tone: Tone) -> Self {
        for span in &mut self.0 {
            if span.tone == Tone::Plain {
                span.tone = tone;
            }
        }
        self
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(Span::width).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|span| span.text.is_empty())
    }

    pub fn links(&self) -> impl Iterator<Item = &Link> {
        self.0.iter().filter_map(|span| span.link.as_ref())
    }

    pub fn padded(self, width: usize) -> Self {
        let missing = width.saturating_sub(self.width());
        self.and(" ".repeat(missing))
    }

    /// Adds a span, as part of the last one if they have the same tone and link.
    pub(super) fn append(&mut self, span: Span) {
        match self.0.last_mut() {
            Some(last) if last.tone == span.tone && last.link == span.link => {
                last.extend(&span);
            }
            _ => self.0.push(span),
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for span in &self.0 {
            formatter.write_str(&span.text)?;
        }
        Ok(())
    }
}

/// The words alone, without tones or links.
impl From<Line> for String {
    fn from(line: Line) -> Self {
        line.to_string()
    }
}

impl From<Span> for Line {
    fn from(span: Span) -> Self {
        Self(vec![span])
    }
}

impl From<&Span> for Line {
    fn from(span: &Span) -> Self {
        span.clone().into()
    }
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        if text.is_empty() {
            return Self::default();
        }
        Span::from(text).into()
    }
}

impl From<&str> for Line {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Line {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl<T: Into<Line>> From<Option<T>> for Line {
    fn from(part: Option<T>) -> Self {
        match part {
            Some(part) => part.into(),
            None => Self::default(),
        }
    }
}
