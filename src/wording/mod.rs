//! Lines of text, and the one way to write a sentence. Every room that speaks builds on this one.

mod line;
mod link;
mod lists;
pub(crate) mod sentence;
mod span;
mod wrap;

pub(crate) use line::{Line, text};
pub(crate) use link::Link;
pub(crate) use sentence::{Phrase, phrase, say, say_counted};
pub(crate) use span::{Ink, Span, Tone};
