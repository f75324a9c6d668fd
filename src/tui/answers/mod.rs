//! Where an answer is entered: a widget for each shape of answer, and a text editor behind them all.
//!
//! The student decides, and the widget copies. It never decides, never refuses a wrong step, and never shows how long
//! the answer is. The answer is still a text, which is what is saved, marked and undone.

mod automaton;
mod echo;
mod field;
mod grid;
mod lr_states;
mod options;
mod parse;
mod partition;
mod picking;
mod sets;
mod strips;
#[cfg(test)]
mod tests;
mod widget;

pub(in crate::tui) use field::Field;
pub(in crate::tui) use widget::{Marking, Outcome, Subject, Widget, tick_sign};

use crate::tutor::blanks::Blank;

/// An empty widget for a blank. None where the answer is just text.
fn widget_for(blank: &Blank) -> Option<Box<dyn Widget>> {
    Some(match blank {
        Blank::Derivations(blank) => Box::new(picking::DerivationPicker::new(*blank.clone())),
        Blank::Handles(blank) => Box::new(picking::HandlePicker::new(*blank.clone())),
        Blank::Tape(blank) => Box::new(picking::TapeCutter::new(blank.clone())),
        Blank::Productions(blank) => Box::new(picking::ProductionPicker::new(*blank.clone())),
        Blank::Automaton(blank) => Box::new(automaton::AutomatonWidget::new(blank.clone())),

        Blank::Line | Blank::Text | Blank::Outline(_) => return None,

        Blank::LrStates(blank) => Box::new(lr_states::LrStates::new(blank)),

        Blank::Choice(listed) => Box::new(options::Options::choice(listed)),
        Blank::Ticks(listed) => Box::new(options::Options::ticks(listed)),

        Blank::Parse(blank) => Box::new(parse::ParseWidget::new(blank.clone())),

        Blank::Grid(shape) => Box::new(grid::Grid::new(shape.clone())),
        Blank::Sets(blank) => Box::new(sets::Sets::new(blank.clone())),
        Blank::Partition(blank) => Box::new(partition::Partition::new(blank.clone())),
    })
}
