//! The screens.

mod exercise;
mod exercise_view;
mod options;
mod places;
pub(super) mod pop_ups;
mod shelves;
mod viewer;
mod workbench;
mod workbench_job;
mod workbench_view;

pub(super) use places::start;
