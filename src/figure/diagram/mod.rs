//! State diagrams. One arrangement in layers serves the terminal's boxes and the printed curves.

mod boxes;
mod layers;

pub(crate) use boxes::draw;
pub(crate) use layers::{Arrangement, Slot};
