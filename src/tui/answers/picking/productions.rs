//! Some productions of a grammar, ticked by their numbers.

use super::dial::{Dial, Turn};
use super::window::{Resting, Window, wrapped};
use super::{Target, sign_or_space};
use crate::theory::grammar::ProductionId;
use crate::tui::answers::{Marking, Outcome, Widget};
use crate::tui::paint::Painter;
use crate::tutor::blanks::picking::PickedProductions;
use crate::wording::{Line, Span, Tone, say, text};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;

pub(in crate::tui::answers) struct ProductionPicker {
    productions: PickedProductions,
    cursor: ProductionId,
    dial: Dial,
    window: Window,
}

impl ProductionPicker {
    pub fn new(productions: PickedProductions) -> Self {
        Self {
            dial: Dial::new(&productions.given.voice.grammar),
            productions,
            cursor: ProductionId::new(1),
            window: Window::default(),
        }
    }

    fn count(&self) -> usize {
        self.productions.given.voice.grammar.production_count()
    }

    fn toggle(&mut self, production: ProductionId) {
        self.cursor = production;
        self.productions.toggle(production);
    }

    /// The keys that are no part of a number.
    fn steer(&mut self, key: KeyCode) -> Outcome {
        let number = self.cursor.index();
        match key {
            KeyCode::Up | KeyCode::BackTab if number > 1 => {
                self.cursor = ProductionId::new(number - 1);
            }
            KeyCode::Down | KeyCode::Tab if number < self.count() => {
                self.cursor = ProductionId::new(number + 1);
            }
            KeyCode::Char(' ') if number <= self.count() => self.toggle(self.cursor),
            KeyCode::Backspace => {
                self.cursor = self.productions.picked.pop().unwrap_or(self.cursor);
            }
            KeyCode::Enter if !self.productions.picked.is_empty() => return Outcome::Finished,
            _ => return Outcome::Idle,
        }
        self.dial.number.give_up();
        Outcome::Taken
    }
}

impl Widget for ProductionPicker {
    fn text(&self) -> String {
        self.productions.written().text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(picked) = self.productions.read(text) else {
            return false;
        };
        self.productions.picked = picked;
        self.dial.number.give_up();
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        match self.dial.press(key.code) {
            Turn::Picked(production) => self.toggle(production),
            Turn::Taken => {}
            Turn::NotForTheDial => return self.steer(key.code),
        }
        Outcome::Taken
    }

    fn is_midway(&self) -> bool {
        self.dial.is_midway()
    }

    fn give_up_move(&mut self) {
        self.dial.number.give_up();
    }

    fn rest(&mut self) {
        if let Some(production) = self.dial.number.finish() {
            self.toggle(production);
        }
    }

    fn mouse(&mut self, event: MouseEvent) {
        if let Some(Target::Production(production)) = self.window.clicked(event) {
            self.toggle(production);
        }
    }

    fn guide(&self) -> Line {
        if let Some(guide) = self.dial.guide() {
            return guide;
        }
        say!("A production's number ticks it or unticks it. Enter hands the answer in.")
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let voice = &self.productions.given.voice;
        let parts = self.productions.written().parts;
        let width = self.count().to_string().len();
        let mut lines = Vec::new();
        for (production, _) in voice.grammar.productions() {
            let mut picked = self.productions.picked.iter();
            let place = picked.position(|&picked| picked == production);
            let sign = place.and_then(|place| marking.sign(parts[place].clone()));
            let target = Target::Production(production);
            let mut tick = Span::fact(if place.is_some() { "[x]" } else { "[ ]" }, target);
            if focused && production == self.cursor {
                tick.tone = Tone::Chosen;
            }
            let number = Span::new(format!(" {:>width$} ", production.index()), Tone::Dim);
            let rule = Span::fact(voice.production(production), target);
            lines.push(text![sign_or_space(sign), " ", tick, number, rule]);
        }
        let lines = wrapped(lines, painter, area.width);
        self.window.draw(area, painter, &lines, Resting::AtTheTop);
    }
}
