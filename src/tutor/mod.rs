//! Exercises, marking, hints, generation and the learner's record.

pub(crate) mod answer_file;
pub(crate) mod bank;
pub(crate) mod blanks;
pub(crate) mod calendar;
mod chaining;
pub(crate) mod class;
pub(crate) mod exam_date;
pub(crate) mod exam_topics;
pub(crate) mod examples;
mod exercise;
mod exercise_file;
pub(crate) mod generate;
pub(crate) mod in_sight;
pub(crate) mod kinds;
mod mark;
mod mistakes;
pub(crate) mod progress;
pub(crate) mod quiz;
pub(crate) mod search;
pub(crate) mod session;
mod shapes;
pub(crate) mod sheet;
pub(crate) mod shelf;
pub(crate) mod sitting;
pub(crate) mod store;
mod task;
#[cfg(test)]
mod tests;
pub(crate) mod today;
pub(crate) mod toml_table;

pub(crate) use exercise::{Answers, Exercise, Question};
pub(crate) use mark::{Disclosure, Flaw, Mark, Marked, Tick, Verdict};
pub(crate) use mistakes::Mistake;
pub(crate) use task::{AsRead, Offered, Setting, Task};
