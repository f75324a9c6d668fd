//! What a kind of question consists of. No field has a default, so a kind that leaves one out does not compile.

use crate::lesson::Refusal;
use crate::tutor::generate::{Aim, Dice, Drawn};
use crate::tutor::task::Shape;
use crate::tutor::{Setting, Task};
use crate::wording::Phrase;

#[derive(Debug)]
pub(crate) struct Kind {
    /// Its name in an exercise file, on the command line and in saved work.
    pub ask: &'static str,
    /// The skill that it tests.
    pub title: Phrase,
    /// Where it is offered for practice.
    pub topics: &'static [TopicId],
    pub points: u32,
    /// How many grammars, automata or expressions it is about.
    pub inputs: usize,
    /// What a question of this kind may say, beside what every question may.
    pub parameters: &'static [Parameter],
    /// An earlier part of this kind is built on even where `of` does not say so.
    pub builds_on: Option<&'static Kind>,
    pub afterwards: Afterwards,
    pub shape: Shape,
    /// The first hint. The others come from the flaws that the marker finds.
    pub rule: Phrase,
    /// Computes the key, and gives the prompt, the model answer and the marker.
    pub set: fn(&Setting<'_>) -> Result<Task, Refusal>,
    /// Draws something to ask about. It gives None to be called again.
    pub(in crate::tutor) draw: fn(&Aim, &mut Dice) -> Option<Drawn>,
    /// Judges the key of a question that was drawn.
    pub(in crate::tutor) is_worth_asking: fn(&Aim, &Setting<'_>) -> Result<bool, Refusal>,
}

/// Each kind is one `static`.
impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Kind {
    /// Whether later parts on the same input are worked from its answer, which should then stay in sight.
    pub fn is_worked_from(&self) -> bool {
        self.afterwards == Afterwards::StaysInSight
    }
}

/// What becomes of an answer when the student goes on to later parts on the same input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Afterwards {
    /// They are worked from it.
    StaysInSight,
    PutAway,
}

/// A key of a question's table that only some kinds have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Parameter {
    Method,
    Path,
    Word,
    Choose,
    Order,
    Form,
    Model,
    Search,
    Pruning,
    Only,
    EmptyWord,
    Attribute,
    /// It is a list, which `Question::options` holds.
    Options,
    Key,
    Why,
}

impl Parameter {
    /// Its name in an exercise file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Method => "method",
            Self::Path => "path",
            Self::Word => "word",
            Self::Choose => "choose",
            Self::Order => "order",
            Self::Form => "form",
            Self::Model => "model",
            Self::Search => "search",
            Self::Pruning => "pruning",
            Self::Only => "only",
            Self::EmptyWord => "empty_word",
            Self::Attribute => "attribute",
            Self::Options => "options",
            Self::Key => "key",
            Self::Why => "why",
        }
    }
}

/// A topic of the course.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TopicId {
    Automata,
    Expressions,
    Scanners,
    Grammars,
    NormalForms,
    FirstFollow,
    TopDown,
    Lr0Slr,
    Lalr,
    ViablePrefixes,
    Attributes,
}

impl TopicId {
    /// Its name in the bank and on the command line.
    pub fn key(self) -> &'static str {
        match self {
            Self::Automata => "automata",
            Self::Expressions => "expressions",
            Self::Scanners => "scanners",
            Self::Grammars => "grammars",
            Self::NormalForms => "normal-forms",
            Self::FirstFollow => "first-follow",
            Self::TopDown => "top-down",
            Self::Lr0Slr => "lr0-slr",
            Self::Lalr => "lalr",
            Self::ViablePrefixes => "viable-prefixes",
            Self::Attributes => "attributes",
        }
    }
}
