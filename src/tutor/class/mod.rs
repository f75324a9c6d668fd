//! Marking a class: finding the files, telling what each holds, and marking them side by side.
//!
//! Whatever is wrong with one file becomes that file's result, and never stops the others.

mod format;
mod listing;
mod marking;
mod marks;
mod submission;
mod summary;
#[cfg(test)]
mod tests;
mod unusable;
mod workers;

pub(crate) use format::Format;
pub(crate) use listing::submissions;
pub(crate) use marking::Marking;
pub(crate) use marks::{FileMarks, QuestionMark};
pub(crate) use submission::{STANDARD_INPUT, Submission};
pub(crate) use summary::Summary;
pub(crate) use unusable::Unusable;
