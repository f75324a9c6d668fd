//! The lists from which the student chooses what to do.

mod exams;
mod going;
mod opening;
mod place;
mod practice;
mod screen;
mod search;
mod shelves;
mod today;

pub(in crate::tui) use opening::{open_typed_path, start};
