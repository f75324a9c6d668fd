//! Everywhere that an entry of a list, the search or a path can lead.

use crate::lesson::{Convention, Method};
use crate::notation::source::LoadError;
use crate::tutor::Exercise;
use crate::tutor::bank::{Example, Topic};
use crate::tutor::generate::Drill;
use crate::tutor::store::Attempt;
use crate::wording::{Line, Phrase, Span, Tone, text};
use std::mem::discriminant;
use std::sync::Arc;

/// What is said of each entry lines up after this many columns.
const NAME_WIDTH: usize = 35;

#[derive(Clone)]
pub(super) enum Place {
    Exercise(Arc<Exercise>),
    /// An exercise, opened at this part.
    Part(Arc<Exercise>, usize),
    Shelf(Shelf),
    /// The workbench, on the draft with this key.
    Draft(String),
    Method(&'static Method),
    Example(&'static Example),
    Text(String, Vec<Line>),
    Toggle(Convention),
    ExamTopic(&'static str),
    ExamDate,
    Attempt(Box<Attempt>),
    Fresh(Drill),
    /// A new mock exam at this level.
    Paper(usize),
}

#[derive(Clone)]
pub(super) enum Shelf {
    Home,
    Topic(&'static Topic),
    /// Each file's exercise, or why it does not read.
    Folder(String, Vec<Result<Arc<Exercise>, Arc<LoadError>>>),
    Texts,
    Settings,
    Glossary,
    Today,
    Fresh(&'static Topic),
    Exams,
    History,
}

impl Place {
    /// Whether both are the same lasting entry of the home screen. The things of Today come and go, and never are.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shelf(Shelf::Topic(one)), Self::Shelf(Shelf::Topic(other))) => {
                one.id == other.id
            }
            (Self::Shelf(one), Self::Shelf(other)) => discriminant(one) == discriminant(other),
            (Self::Draft(one), Self::Draft(other)) => one == other,
            _ => false,
        }
    }
}

impl Shelf {
    pub fn has_today(&self) -> bool {
        matches!(self, Self::Home | Self::Today)
    }
}

/// A line of a list, and where it leads: the shape that `Listing::fill` takes.
pub(super) type Entry = (Line, Option<Place>);

/// A line that cannot be chosen.
pub(super) fn remark(text: impl Into<Line>) -> Entry {
    (text.into(), None)
}

pub(super) fn heading(text: Phrase) -> [Entry; 2] {
    [remark(""), remark(Span::new(text, Tone::Strong))]
}

pub(super) fn entry(name: impl Into<Line>, about: impl Into<Line>, place: Place) -> Entry {
    (
        text![
            name.into().padded(NAME_WIDTH),
            " ",
            about.into().toned(Tone::Dim)
        ],
        Some(place),
    )
}
