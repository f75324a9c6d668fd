//! The shape of an answer, which decides how it is typed in.

use super::Offered;
use crate::lesson::Refusal;
use crate::tutor::Setting;
use crate::tutor::blanks::Blank;
use crate::tutor::blanks::grid::GridShape;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    YesNo,
    /// A number, or a few of them.
    Number,
    /// One of the options that the task offers.
    Choice,
    /// Any number of those options.
    Ticks,
    /// Text of any number of lines.
    Lines,
    /// A table to fill in, with the function that lays it out.
    Grid(fn(&Setting<'_>) -> Result<GridShape, Refusal>),
    /// Any other form, with the function that makes it from what is given.
    Form(fn(&Setting<'_>) -> Result<Blank, Refusal>),
}

impl Shape {
    /// The options that every question of this shape has.
    pub fn options(self) -> Vec<Offered> {
        if matches!(self, Self::YesNo) {
            return vec![Offered::plain("yes"), Offered::plain("no")];
        }
        Vec::new()
    }

    pub fn blank(self, setting: &Setting<'_>) -> Result<Blank, Refusal> {
        Ok(match self {
            Self::YesNo | Self::Choice => Blank::Choice(self.options()),
            Self::Ticks => Blank::Ticks(self.options()),
            Self::Number => Blank::Line,
            Self::Lines => Blank::Text,
            Self::Grid(lay_out) => Blank::Grid(lay_out(setting)?),
            Self::Form(make) => make(setting)?,
        })
    }
}
