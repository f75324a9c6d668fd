//! How much of an automaton a step shows, and in which tones.

use crate::theory::regular::{AutomatonMove, State};
use crate::wording::{Line, Tone};

/// What of an automaton is there so far. A state or a move that is not there has no tone.
pub(crate) struct Showing<'a> {
    pub state_tone: Box<dyn Fn(State) -> Option<Tone> + 'a>,
    pub move_tone: Box<dyn Fn(AutomatonMove) -> Option<Tone> + 'a>,
    /// The states that are there come first, and are at most this many.
    pub rows: usize,
    /// Whether the start state and the accepting states are marked yet.
    pub has_ends: bool,
    pub focus: Option<State>,
    pub remarks: Option<RemarkColumn<'a>>,
}

/// A last column of the table, which says something about each state.
pub(crate) struct RemarkColumn<'a> {
    pub heading: Line,
    pub remark: Box<dyn Fn(State) -> Line + 'a>,
}

impl<'a> Showing<'a> {
    pub fn toned(
        state_tone: impl Fn(State) -> Option<Tone> + 'a,
        move_tone: impl Fn(AutomatonMove) -> Option<Tone> + 'a,
    ) -> Self {
        Self {
            state_tone: Box::new(state_tone),
            move_tone: Box::new(move_tone),
            rows: usize::MAX,
            has_ends: true,
            focus: None,
            remarks: None,
        }
    }

    pub fn all() -> Self {
        Self::toned(|_| Some(Tone::Plain), |_| Some(Tone::Plain))
    }

    /// Each step gives one state its moves. The states that wait are dim.
    pub fn row_by_row(done: usize, steps: usize) -> Self {
        if done == 0 {
            let mut nothing = Self::toned(|_| None, |_| None);
            nothing.rows = 0;
            return nothing;
        }
        let mut showing = Self::toned(
            move |state| Some(tone_at(state.index(), done).unwrap_or(Tone::Dim)),
            move |AutomatonMove { from, .. }| tone_at(from.index(), done),
        );
        if done <= steps {
            showing.focus = Some(State::new(done - 1));
        }
        showing
    }

    pub fn remarking(
        mut self,
        heading: impl Into<Line>,
        remark: impl Fn(State) -> Line + 'a,
    ) -> Self {
        self.remarks = Some(RemarkColumn {
            heading: heading.into(),
            remark: Box::new(remark),
        });
        self
    }
}

/// The tone of what step `made` brought, once `done` steps are taken. Until that step, it is not there.
pub(crate) fn tone_at(made: usize, done: usize) -> Option<Tone> {
    if made >= done {
        None
    } else if made + 1 == done {
        Some(Tone::New)
    } else {
        Some(Tone::Plain)
    }
}
