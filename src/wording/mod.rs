//! Lines of text, and the one way to write a sentence. Every room that speaks builds on this one.

mod line;
mod link;
mod lists;
pub(crate) mod sentence;
mod wrap;

pub(crate) use line::{Line, Span, Tone, text};
pub(crate) use link::Link;
pub(crate) use sentence::{Phrase, phrase, say, say_counted};
