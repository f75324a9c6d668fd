//! Where an answer is entered: a widget for each shape of answer, and a text editor behind them all.
//!
//! The student decides, and the widget copies. It never decides, never refuses a wrong step, and never shows how long
//! the answer is. The answer is still a text, which is what is saved, marked and undone.

mod echo;
mod field;
#[cfg(test)]
mod tests;
mod widget;

pub(in crate::tui) use field::Field;
pub(in crate::tui) use widget::{Marking, Outcome, Subject, Widget, tick_sign};

use super::widgets::grid::Grid;
use crate::tutor::blanks::Blank;

/// An empty widget for a blank. None where the answer is just text.
fn widget_for(blank: &Blank) -> Option<Box<dyn Widget>> {
    Some(match blank {
        Blank::Line | Blank::Text => return None,

        Blank::Choice(_) | Blank::Ticks(_) => return None,

        Blank::Grid(shape) => Box::new(Grid::new(shape.clone(), "")),
    })
}
