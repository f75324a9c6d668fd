//! Text with emphasis, and with links to the facts it names.

use std::any::Any;
use std::fmt::{self, Debug};
use std::sync::Arc;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Dim,
    Strong,
    /// What this step made.
    New,
    /// What this step made it from.
    Cause,
    Conflict,
    Good,
}

trait Reference: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + Send + Sync + PartialEq> Reference for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A fact of any type. Whoever made it can get it back; everybody else can only compare it.
#[derive(Clone, Debug)]
pub(crate) struct Link(Arc<dyn Reference>);

impl Link {
    pub fn new(fact: impl Any + Debug + Send + Sync + PartialEq) -> Self {
        Self(Arc::new(fact))
    }

    pub fn fact<T: Any>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl PartialEq for Link {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0 as &dyn Any)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Span {
    pub text: String,
    pub tone: Tone,
    pub link: Option<Link>,
}

impl Span {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self {
            text: text.into(),
            tone,
            link: None,
        }
    }

    pub fn fact(text: impl Into<String>, fact: impl Any + Debug + Send + Sync + PartialEq) -> Self {
        Self {
            text: text.into(),
            tone: Tone::Plain,
            link: Some(Link::new(fact)),
        }
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn width(&self) -> usize {
        self.text.width()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Line(pub Vec<Span>);

/// A line made of strings, spans and other lines.
macro_rules! text {
    ($($part:expr),* $(,)?) => { $crate::figure::Line::default()$(.and($part))* };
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

    pub fn joined(parts: impl IntoIterator<Item = impl Into<Line>>, separator: &str) -> Self {
        let mut line = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            line = line.and(if index > 0 { separator } else { "" }).and(part);
        }
        line
    }

    /// `a, b and c`. A long list is cut short, and says how much it leaves out.
    pub fn listed(parts: impl IntoIterator<Item = impl Into<Line>>) -> Self {
        const LONGEST: usize = 12;
        let mut parts = parts.into_iter();
        let mut named: Vec<Line> = parts.by_ref().take(LONGEST).map(Into::into).collect();
        named.extend(
            Some(parts.count())
                .filter(|&more| more > 0)
                .map(|more| format!("{more} more").into()),
        );
        match named.pop() {
            Some(last) if !named.is_empty() => Self::joined(named, ", ").and(" and ").and(last),
            last => last.unwrap_or_default(),
        }
    }

    /// Gives this tone to whatever has none of its own.
    pub fn toned(mut self, tone: Tone) -> Self {
        self.0
            .iter_mut()
            .filter(|span| span.tone == Tone::Plain)
            .for_each(|span| span.tone = tone);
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

    /// The part between two screen columns. Half a wide character becomes a space.
    pub fn clipped(&self, from: usize, width: usize) -> Self {
        let (mut column, mut clipped) = (0, Self::default());
        for span in &self.0 {
            let mut text = String::new();
            for sign in span.text.chars() {
                let end = column + sign.width().unwrap_or(0);
                if column >= from && end <= from + width {
                    text.push(sign);
                } else if column < from + width && end > from {
                    text.push(' ');
                }
                column = end;
            }
            clipped.0.extend((!text.is_empty()).then(|| Span {
                text,
                tone: span.tone,
                link: span.link.clone(),
            }));
        }
        clipped
    }

    /// Breaks at spaces where it can, and keeps a linked span whole where it fits. Later lines are indented.
    pub fn wrapped(self, width: usize, indent: usize) -> Vec<Self> {
        let width = width.max(2);
        if self.width() <= width {
            return vec![self];
        }
        let indent = indent.min(width / 2);
        let (mut lines, mut line, mut used) = (Vec::new(), Self::default(), 0);
        for word in self.unbreakable(width - indent) {
            let needed = word.width()
                - word.0.last().map_or(0, |last| {
                    last.text.len() - last.text.trim_end_matches(' ').len()
                });
            if used + needed > width && used > indent {
                lines.push(std::mem::replace(&mut line, " ".repeat(indent).into()));
                used = indent;
            }
            let mut word = word;
            while used + word.to_string().trim_end().width() > width {
                let room = width - used;
                let head = word.clipped(0, room);
                let taken = head.to_string().trim_end().width().max(1);
                lines.push(std::mem::replace(&mut line, " ".repeat(indent).into()).and(head));
                (word, used) = (word.clipped(taken, usize::MAX / 2), indent);
            }
            used += word.width();
            word.0.into_iter().for_each(|span| line.append(span));
        }
        lines.push(line);
        lines
            .into_iter()
            .map(|line| line.clipped(0, width))
            .collect()
    }

    fn append(&mut self, span: Span) {
        match self
            .0
            .last_mut()
            .filter(|last| last.tone == span.tone && last.link == span.link)
        {
            Some(last) => last.text.push_str(&span.text),
            None => self.0.push(span),
        }
    }

    /// The runs between which a line may break, each with the space that ends it.
    fn unbreakable(self, widest: usize) -> Vec<Self> {
        let mut words = vec![Self::default()];
        for span in self.0 {
            let whole = span.link.is_some() && span.width() < widest;
            for part in span.text.split_inclusive(|sign| sign == ' ' && !whole) {
                let last = words.len() - 1;
                words[last].0.push(Span {
                    text: part.to_owned(),
                    tone: span.tone,
                    link: span.link.clone(),
                });
                words.extend(part.ends_with(' ').then(Self::default));
            }
        }
        words
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|span| formatter.write_str(&span.text))
    }
}

impl From<Span> for Line {
    fn from(span: Span) -> Self {
        Self(vec![span])
    }
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        if text.is_empty() {
            Self::default()
        } else {
            Span::new(text, Tone::Plain).into()
        }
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
        part.map(Into::into).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrap(line: Line, width: usize) -> Vec<String> {
        line.wrapped(width, 2)
            .iter()
            .map(|line| line.to_string().trim_end().to_owned())
            .collect()
    }

    #[test]
    fn wrapping_keeps_links_whole_and_loses_nothing() {
        assert_eq!(
            wrap(text!["because of ", Span::fact("S → a • b", 1), "."], 16),
            ["because of", "  S → a • b."]
        );
        assert_eq!(wrap("abcdefghij".into(), 6), ["abcdef", "  ghij"]);
        assert_eq!(wrap("語語語語".into(), 5), ["語語", "  語", "  語"]);
    }

    #[test]
    fn links_are_equal_by_type_and_value() {
        assert_eq!(Link::new(1_u8), Link::new(1_u8));
        assert_ne!(Link::new(1_u8), Link::new(1_u16));
    }
}
