//! What a student writes around the formal part of an answer: plain words, labels, bullets and numbering.
//!
//! Every reader of answers goes through this layer. No word is ignored: one that is neither known here nor part of the
//! question's notation makes the answer unreadable.

mod claims;
mod frame;
mod lexicon;
mod lines;
#[cfg(test)]
mod tests;

pub(crate) use claims::{Claim, Claims, after_string, spelt_as};
pub(crate) use frame::{formal_part, says_none, without_closing, without_opening};
pub(crate) use lexicon::{Plain, nouns, plain_word};
pub(crate) use lines::{body, entries, is_heading, numbered, without_list_marks};
