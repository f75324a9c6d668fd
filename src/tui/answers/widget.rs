//! What every widget for an answer does.

use crate::notation::Fault;
use crate::tui::paint::Painter;
use crate::tutor::Tick;
use crate::wording::{Line, Span, Tone};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::ops::Range;

pub(in crate::tui) trait Widget {
    /// The answer. It is empty until the student has decided something, and `load` takes it back as it is.
    fn text(&self) -> String;

    /// Takes this answer in place of its own, and keeps the cursor near where it was. It gives false, and stays as it
    /// was, if it cannot hold all that the text says. Undoing is loading an earlier text.
    fn load(&mut self, text: &str) -> bool;

    /// Gets every key that is not a command of the screen: characters, Enter, Tab, the arrows, Backspace and Delete.
    fn press(&mut self, key: KeyEvent) -> Outcome;

    /// Whether a move is half entered, which Esc would give up.
    fn is_midway(&self) -> bool {
        false
    }

    fn give_up_move(&mut self) {}

    /// The answer is about to be checked or left, so what is typed and could be part of it is taken in.
    fn rest(&mut self) {}

    /// The event may lie outside the widget.
    fn mouse(&mut self, _event: MouseEvent) {}

    /// What the keys do just now, in one or two short sentences. It is shown under the widget.
    fn guide(&self) -> Line;

    /// It works from 44 columns by 8 rows, uses whatever more it gets, and keeps its cursor in sight.
    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>);

    /// How many columns it could use well.
    fn wanted_width(&self) -> u16 {
        u16::MAX
    }

    /// What the student is working from just now, for the screen to keep in sight.
    fn subject(&self) -> Subject {
        Subject::default()
    }

    /// Says where an offset of `text` is, for a fault. None leaves it to the line and the column.
    fn place_of(&self, _offset: usize) -> Option<Line> {
        None
    }
}

/// What a key did, beside any change of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Outcome {
    Taken,
    /// The key means nothing here.
    Idle,
    /// It completed an answer of one decision, which may now be checked.
    Finished,
}

/// Names as the student wrote them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) struct Subject {
    /// A state of the given or the earlier automaton, or a row of the earlier table.
    pub state: Option<String>,
    /// A column of the earlier table.
    pub symbol: Option<String>,
}

/// What the last mark says of the places in the widget's `text`. It is empty once the answer has changed.
#[derive(Clone, Copy, Default)]
pub(in crate::tui) struct Marking<'a> {
    /// Each with its offset.
    pub ticks: &'a [(usize, Tick)],
    pub fault: Option<&'a Fault>,
}

impl Marking<'_> {
    /// The sign for a stretch of the text: that of a fault in it, or else of its worst tick.
    pub fn sign(self, stretch: Range<usize>) -> Option<Span> {
        let holds = |offset: usize| stretch.contains(&offset) || offset == stretch.start;
        if self.fault.is_some_and(|fault| holds(fault.span.start)) {
            return Some(Span::new("?", Tone::Conflict));
        }
        let ticks = self.ticks.iter().filter(|&&(offset, _)| holds(offset));
        ticks.map(|&(_, tick)| tick).max().map(tick_sign)
    }
}

pub(in crate::tui) fn tick_sign(tick: Tick) -> Span {
    match tick {
        Tick::Right => Span::new("✓", Tone::Good),
        Tick::Follows => Span::new("~", Tone::Plain),
        Tick::Wrong => Span::new("✗", Tone::Conflict),
    }
}
