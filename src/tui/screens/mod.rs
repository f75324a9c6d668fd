//! The screens.

mod exam;
mod exercise;
mod exercise_view;
mod exporting;
mod options;
mod places;
pub(super) mod pop_ups;
mod practice;
mod shelves;
mod viewer;
mod workbench;
mod workbench_job;
mod workbench_view;

pub(super) use places::start;
