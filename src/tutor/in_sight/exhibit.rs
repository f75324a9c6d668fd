//! One thing that stays in sight: its figure, the room that it needs, and the facts in it that can be pointed at.

use super::data::{Data, state_named};
use super::own_automaton::OwnAutomaton;
use super::own_table::OwnTable;
use crate::figure::{Glyphs, List, Panel, Room};
use crate::lesson::regular::view::{Showing, View};
use crate::notation::table;
use crate::tutor::blanks::lr_states::OwnState;
use crate::wording::{Line, Link};

/// A figure that scrolls to what is worked on is of use from this many rows.
const ROWS_TO_WORK_FROM: usize = 7;
/// One that is only looked at is of use from this many.
const ROWS_TO_GLANCE_AT: usize = 3;

pub(crate) struct Exhibit {
    pub title: String,
    content: Content,
    /// The answer speaks of its states or rows by the same names.
    is_followed: bool,
}

pub(super) enum Content {
    Data(Data),
    /// With the room that it takes when it is whole.
    Diagram(View, Room),
    States(Box<OwnAutomaton>),
    Table(OwnTable),
    /// An answer just as it was typed.
    Written(Vec<Line>),
}

/// How many rows a figure can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Heights {
    /// With fewer it is of little use.
    pub least: usize,
    /// It shows all its data.
    pub enough: usize,
    /// It also shows its remarks.
    pub all: usize,
}

impl Heights {
    pub(super) fn of(rows: usize) -> Self {
        Self {
            least: rows,
            enough: rows,
            all: rows,
        }
    }
}

impl Content {
    /// Cells that are separated by tabs are lined up.
    pub fn written(answer: &str) -> Self {
        let mut text = answer.trim_end().to_owned();
        if text.contains('\t') {
            let mut rows = Vec::new();
            for line in text.lines() {
                rows.push(line.split('\t').map(str::to_owned).collect());
            }
            text = table::print(&rows);
        }
        Self::Written(text.lines().map(Line::from).collect())
    }
}

impl Exhibit {
    pub(super) fn new(title: Line, content: Content) -> Self {
        Self {
            title: title.into(),
            is_followed: matches!(content, Content::Data(_) | Content::Diagram(..)),
            content,
        }
    }

    pub(super) fn followed(self, is_followed: bool) -> Self {
        Self {
            is_followed,
            ..self
        }
    }

    /// A diagram is seen whole or not at all. Everything else scrolls.
    pub fn is_diagram(&self) -> bool {
        matches!(self.content, Content::Diagram(..))
    }

    /// How many columns it could use well.
    pub fn width(&self) -> usize {
        match &self.content {
            Content::Data(data) => data.width(),
            Content::Diagram(_, size) => size.width,
            Content::States(states) => states.width(),
            Content::Table(table) => table.size.width,
            Content::Written(lines) => Room::taken_by(lines).width,
        }
    }

    pub fn heights(&self, width: usize, glyphs: Glyphs) -> Heights {
        let rows = match &self.content {
            Content::Data(data) => return data.heights(width, glyphs),
            Content::Diagram(_, size) => return Heights::of(size.height),
            Content::States(states) => states.height(width),
            Content::Table(table) => table.size.height,
            Content::Written(lines) => lines.len(),
        };
        let least = if self.is_followed {
            ROWS_TO_WORK_FROM
        } else {
            ROWS_TO_GLANCE_AT
        };
        Heights {
            least: least.min(rows),
            ..Heights::of(rows)
        }
    }

    pub fn panel(&self, room: Room, glyphs: Glyphs) -> Panel<'_> {
        match &self.content {
            Content::Data(data) => unwrapped(&self.title, data.lines(room, glyphs)),
            Content::Diagram(view, _) => diagram_of(view, &self.title),
            Content::States(states) => states.panel(&self.title),
            Content::Table(table) => table.panel(&self.title),
            Content::Written(lines) => unwrapped(&self.title, lines.clone()),
        }
    }

    /// What it has of the state or row, and of the column, that the student is working from.
    pub fn facts_about(&self, state: Option<&str>, symbol: Option<&str>) -> Vec<Link> {
        let Some(state) = state.filter(|_| self.is_followed) else {
            return Vec::new();
        };
        let fact = match &self.content {
            Content::Data(data) => data.state_named(state),
            Content::Diagram(view, _) => state_named(view, state),
            Content::States(_) => Some(OwnState::link(state)),
            Content::Table(table) => table.fact_about(state, symbol),
            Content::Written(_) => None,
        };
        Vec::from_iter(fact)
    }
}

fn unwrapped<'a>(title: &str, lines: Vec<Line>) -> Panel<'a> {
    let mut list = List::of_lines(lines);
    list.wraps = false;
    Panel::new(title, list)
}

pub(super) fn diagram_of<'a>(view: &View, title: &str) -> Panel<'a> {
    let panel = view.clone().panel(title, Showing::all());
    panel.aside(Line::default()).pictured(None)
}
