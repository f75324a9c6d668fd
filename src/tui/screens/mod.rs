//! The screens.

mod exercise;
mod exporting;
mod lists;
mod options;
mod paths;
pub(super) mod pop_ups;
mod versions;
mod viewer;
mod workbench;

pub(super) use lists::{open_typed_path, start};
