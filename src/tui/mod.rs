//! The terminal interface: state, `update(event)` and `view(&state)`. It knows figures and answer shapes, and no algorithm.

mod answers;
mod app;
mod jobs;
mod keys;
mod paint;
mod screen;
mod screens;
mod stepper;
mod terminal;
#[cfg(test)]
mod tests;
mod widgets;

pub(crate) use paint::Look;
pub(crate) use terminal::run;
