//! A list from which one option is chosen, or any number are ticked.

use super::strips::{Strips, Viewport};
use super::{Marking, Outcome, Widget};
use crate::tui::keys::typed;
use crate::tui::paint::Painter;
use crate::tutor::Offered;
use crate::tutor::blanks::options::{NONE, chosen, listed, sought};
use crate::wording::{Line, say, text};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Picking {
    /// The cursor is the choice.
    One,
    /// The last option stands for none of the others.
    Several,
}

pub(super) struct Options {
    options: Vec<Offered>,
    picking: Picking,
    picked: BTreeSet<usize>,
    at: Option<usize>,
    /// The letters by which the cursor came where it is.
    letters: String,
    viewport: Viewport<usize>,
}

impl Options {
    pub fn choice(options: &[Offered]) -> Self {
        Self {
            options: options.to_vec(),
            picking: Picking::One,
            picked: BTreeSet::new(),
            at: None,
            letters: String::new(),
            viewport: Viewport::new(),
        }
    }

    pub fn ticks(options: &[Offered]) -> Self {
        let mut list = Self::choice(options);
        list.options.push(Offered::plain(NONE));
        list.picking = Picking::Several;
        list.at = Some(0);
        list
    }

    fn last(&self) -> usize {
        self.options.len().saturating_sub(1)
    }

    fn go(&mut self, place: usize) {
        if place >= self.options.len() {
            return;
        }
        self.at = Some(place);
        self.letters.clear();
        if self.picking == Picking::One {
            self.picked = BTreeSet::from([place]);
        }
    }

    fn go_down(&mut self) {
        self.go(self
            .at
            .filter(|&at| at < self.last())
            .map_or(0, |at| at + 1));
    }

    fn go_up(&mut self) {
        let above = self.at.and_then(|at| at.checked_sub(1));
        self.go(above.unwrap_or(self.last()));
    }

    /// A letter goes on with those before it if some option does, and otherwise starts afresh.
    fn seek(&mut self, sign: char) -> Outcome {
        for letters in [format!("{}{sign}", self.letters), sign.to_string()] {
            if let Some(place) = sought(&self.options, &letters) {
                self.go(place);
                self.letters = letters;
                return Outcome::Taken;
            }
        }
        Outcome::Idle
    }

    fn toggle(&mut self) {
        let Some(at) = self.at else { return };
        self.letters.clear();
        if self.picked.remove(&at) {
            return;
        }
        let none = self.last();
        self.picked.retain(|&other| other != none && at != none);
        self.picked.insert(at);
    }

    fn take_back(&mut self) {
        self.letters.clear();
        if let Some(at) = self.at {
            self.picked.remove(&at);
        }
        if self.picking == Picking::One {
            self.at = None;
        }
    }

    fn read(&self, text: &str) -> Option<BTreeSet<usize>> {
        if text.trim().is_empty() {
            return Some(BTreeSet::new());
        }
        if self.picking == Picking::One {
            return Some(BTreeSet::from([chosen(&self.options, text)?]));
        }
        let picked = BTreeSet::from_iter(listed(&self.options, text)?);
        (picked.len() == 1 || !picked.contains(&self.last())).then_some(picked)
    }
}

impl Widget for Options {
    fn text(&self) -> String {
        let mut answers = Vec::new();
        for &place in &self.picked {
            answers.push(self.options[place].answer.as_str());
        }
        answers.join(", ")
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(picked) = self.read(text) else {
            return false;
        };
        if self.picking == Picking::One {
            self.at = picked.first().copied();
        }
        self.picked = picked;
        self.letters.clear();
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        match (typed(key), key.code) {
            (Some(' '), _) if self.picking == Picking::Several => self.toggle(),
            (Some(sign), _) => return self.seek(sign),
            (_, KeyCode::Enter) if !self.picked.is_empty() => {
                self.letters.clear();
                return Outcome::Finished;
            }
            (_, KeyCode::Down | KeyCode::Right | KeyCode::Tab) => self.go_down(),
            (_, KeyCode::Up | KeyCode::Left | KeyCode::BackTab) => self.go_up(),
            (_, KeyCode::Home) => self.go(0),
            (_, KeyCode::End) => self.go(self.last()),
            (_, KeyCode::Backspace | KeyCode::Delete) => self.take_back(),
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    fn rest(&mut self) {
        self.letters.clear();
    }

    fn mouse(&mut self, event: MouseEvent) {
        if let Some(place) = self.viewport.clicked(event) {
            self.go(place);
            if self.picking == Picking::Several {
                self.toggle();
            }
        }
    }

    fn guide(&self) -> Line {
        match self.picking {
            Picking::One => say!("Choose with ↑ ↓ or by typing, then press Enter."),
            Picking::Several => {
                say!("Move with ↑ ↓, tick with Space, then press Enter.")
            }
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let mut strips = Strips::new(area, painter);
        // Where the next picked option starts in the text.
        let mut start = 0;
        for (place, option) in self.options.iter().enumerate() {
            let is_picked = self.picked.contains(&place);
            let mut sign = None;
            if is_picked {
                sign = marking.sign(start..start + option.answer.len());
                start += option.answer.len() + ", ".len();
            }
            let button = match (self.picking, is_picked) {
                (Picking::One, true) => "(•)",
                (Picking::One, false) => "( )",
                (Picking::Several, true) => "[x]",
                (Picking::Several, false) => "[ ]",
            };
            let mut opening = text![Line::from(sign).padded(1), button, " "];
            let indent = opening.width();
            let room = area.width.saturating_sub(indent as u16).max(1);
            for line in painter.wrap([option.line()], room) {
                strips.put(opening.padded(indent).and(line), place);
                if self.at == Some(place) {
                    strips.select();
                }
                strips.end_line();
                opening = Line::default();
            }
        }
        strips.draw(area, painter, focused, &self.viewport);
    }
}
