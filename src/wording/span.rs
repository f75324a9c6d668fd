//! A stretch of text with one emphasis and one link, in which each piece of notation has its ink.

use super::link::{Fact, Link};
use super::{Line, Phrase};
use std::fmt;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// The part that a span plays at the moment.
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
    /// The tab that is open.
    Chosen,
    Conflict,
    Good,
}

/// What a piece of notation is. Each looks the same wherever it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Terminal,
    Nonterminal,
    Dot,
    Lookahead,
    State,
    Shift,
    Reduce,
    Goto,
    Accept,
}

#[derive(Clone, Debug, PartialEq)]
struct InkedBytes {
    bytes: Range<usize>,
    ink: Ink,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Span {
    /// More may be added at its end. Any other change would leave the inks in the wrong places.
    pub text: String,
    pub tone: Tone,
    pub link: Option<Link>,
    /// In order, and apart from one another.
    inks: Vec<InkedBytes>,
}

impl Span {
    /// The text keeps its inks, and loses its tones and links.
    pub fn new(text: impl Into<Self>, tone: Tone) -> Self {
        Self {
            tone,
            link: None,
            ..text.into()
        }
    }

    /// The text keeps its inks, and all of it names this one fact.
    pub fn fact(text: impl Into<Self>, fact: impl Fact) -> Self {
        Self {
            tone: Tone::Plain,
            link: Some(Link::new(fact)),
            ..text.into()
        }
    }

    pub fn inked(text: impl Into<Self>, ink: Ink) -> Self {
        let mut span = text.into();
        let bytes = 0..span.text.len();
        span.inks = vec![InkedBytes { bytes, ink }];
        span
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// Another text with this span's tone and link.
    pub fn with_text(&self, text: impl Into<Self>) -> Self {
        Self {
            tone: self.tone,
            link: self.link.clone(),
            ..text.into()
        }
    }

    /// Adds the text and the inks of another span.
    pub fn extend(&mut self, more: &Self) {
        let offset = self.text.len();
        self.text.push_str(&more.text);
        for InkedBytes { bytes, ink } in &more.inks {
            let bytes = bytes.start + offset..bytes.end + offset;
            self.inks.push(InkedBytes { bytes, ink: *ink });
        }
    }

    /// These bytes of it, with their inks.
    pub fn slice(&self, wanted: Range<usize>) -> Self {
        let mut part = self.with_text(&self.text[wanted.clone()]);
        for InkedBytes { bytes, ink } in &self.inks {
            let start = bytes.start.max(wanted.start);
            let end = bytes.end.min(wanted.end);
            if start < end {
                let bytes = start - wanted.start..end - wanted.start;
                part.inks.push(InkedBytes { bytes, ink: *ink });
            }
        }
        part
    }

    /// Its text, cut wherever the ink changes.
    pub fn strokes(&self) -> Vec<(&str, Option<Ink>)> {
        let mut strokes = Vec::with_capacity(2 * self.inks.len() + 1);
        let mut done = 0;
        for InkedBytes { bytes, ink } in &self.inks {
            let (Some(before), Some(inked)) = (
                self.text.get(done..bytes.start),
                self.text.get(bytes.clone()),
            ) else {
                break;
            };
            if !before.is_empty() {
                strokes.push((before, None));
            }
            strokes.push((inked, Some(*ink)));
            done = bytes.end;
        }
        if done < self.text.len() {
            strokes.push((&self.text[done..], None));
        }
        strokes
    }

    /// The same span with each stroke written another way.
    pub fn respelt(&self, respell: impl Fn(&str) -> String) -> Self {
        let mut span = self.with_text("");
        for (text, ink) in self.strokes() {
            match ink {
                Some(ink) => span.extend(&Self::inked(respell(text), ink)),
                None => span.text.push_str(&respell(text)),
            }
        }
        span
    }

    pub fn width(&self) -> usize {
        self.text.width()
    }
}

impl fmt::Display for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

impl From<Span> for String {
    fn from(span: Span) -> Self {
        span.text
    }
}

impl From<String> for Span {
    fn from(text: String) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }
}

impl From<&str> for Span {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<char> for Span {
    fn from(sign: char) -> Self {
        String::from(sign).into()
    }
}

impl From<&String> for Span {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<&Span> for Span {
    fn from(span: &Span) -> Self {
        span.clone()
    }
}

impl From<Phrase> for Span {
    fn from(phrase: Phrase) -> Self {
        phrase.to_string().into()
    }
}

/// The words with their inks, without tones or links.
impl From<Line> for Span {
    fn from(line: Line) -> Self {
        let mut joined = Self::default();
        for span in &line.0 {
            joined.extend(span);
        }
        joined
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wording::{say, text};

    fn item() -> Span {
        let head = Span::inked("S", Ink::Nonterminal);
        Span::fact(text![head, " → ", Span::inked("•", Ink::Dot)], 1)
    }

    #[test]
    fn inks_survive_a_sentence_a_clipping_and_a_respelling() {
        let sentence = Span::from(say!("Take {item}.", item = item()).clipped(5, 5));
        assert_eq!(
            sentence.respelt(|text| text.replace('→', "->")).strokes(),
            [
                ("S", Some(Ink::Nonterminal)),
                (" -> ", None),
                ("•", Some(Ink::Dot))
            ]
        );
    }

    #[test]
    fn inks_survive_wrapping() {
        let lines = Line::from(item()).wrapped(4, 0);
        let last = Span::from(lines[1].clone());
        assert_eq!(last.strokes(), [("•", Some(Ink::Dot))]);
    }
}
