//! The shape of an answer, which decides how it is typed in.

use super::Offered;
use crate::lesson::Refusal;
use crate::tutor::Setting;
use crate::tutor::blanks::Blank;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    YesNo,
    /// A number, or a few of them.
    Number,
    /// One of the options that the task offers.
    Choice,
    /// Any number of those options.
    Ticks,
    Set,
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
            Self::Set | Self::Lines => Blank::Text,
            Self::Grid(lay_out) => Blank::Grid(lay_out(setting)?),
            Self::Form(make) => make(setting)?,
        })
    }
}

/// A table to fill in. It is marked as the text with bars that it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GridShape {
    /// None where rows and columns need no names in the text, as in a CYK table.
    pub headings: Option<Vec<String>>,
    /// Shown above the columns.
    pub captions: Vec<String>,
    /// Shown above the rows' names.
    pub corner: String,
    pub labels: Vec<String>,
    /// The student names the rows and may add more, so their number gives nothing away.
    pub open_ended: bool,
    /// Each row is a cell shorter than the one before.
    pub triangular: bool,
}

impl GridShape {
    pub fn new(headings: Vec<String>, labels: Vec<String>) -> Self {
        Self {
            captions: headings.clone(),
            headings: Some(headings),
            corner: String::new(),
            labels,
            open_ended: false,
            triangular: false,
        }
    }

    pub fn open_ended(corner: impl Into<String>, headings: Vec<String>, first_label: &str) -> Self {
        Self {
            corner: corner.into(),
            open_ended: true,
            ..Self::new(headings, vec![first_label.to_owned()])
        }
    }
}
