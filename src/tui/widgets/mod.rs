//! The parts that screens are made of.

pub(super) mod editor;
pub(super) mod listing;
pub(super) mod pane;
