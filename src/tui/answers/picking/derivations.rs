//! Derivations and trees: the student picks a nonterminal and a production, and the next form is written for them.

use super::Target;
use super::dial::{Dial, Turn};
use super::window::Window;
use crate::theory::grammar::ProductionId;

use crate::tui::answers::{Marking, Outcome, Widget};
use crate::tui::paint::Painter;
use crate::tutor::blanks::picking::{DerivationBlank, DerivationSheet, PickedDerivation};
use crate::wording::{Line, say};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;

pub(in crate::tui::answers) struct DerivationPicker {
    pub(super) blank: DerivationBlank,
    pub(super) sheet: DerivationSheet,
    /// The derivation that is being worked on.
    pub(super) current: usize,
    /// The position of the selected nonterminal in its last form. None if that has none.
    pub(super) cursor: Option<usize>,
    dial: Dial,
    pub(super) list: Window,
    pub(super) drawing: Window,
}

#[derive(Clone, Copy)]
enum Way {
    Back,
    On,
}

impl DerivationPicker {
    pub fn new(blank: DerivationBlank) -> Self {
        Self {
            sheet: DerivationSheet::new(&blank),
            current: 0,
            cursor: Some(0),

            dial: Dial::new(blank.grammar()),
            list: Window::default(),
            drawing: Window::default(),
            blank,
        }
    }

    pub(super) fn derivation(&self) -> &PickedDerivation {
        &self.sheet.derivations[self.current]
    }

    fn rest_cursor(&mut self) {
        self.cursor = self.derivation().resting_place();
    }

    /// It goes round, so the far end is one key away.
    fn move_cursor(&mut self, way: Way) {
        let places = self.derivation().nonterminals();
        let Some(index) = places.iter().position(|&place| Some(place) == self.cursor) else {
            return;
        };
        let next = match way {
            Way::Back => index + places.len() - 1,
            Way::On => index + 1,
        };
        self.cursor = Some(places[next % places.len()]);
    }

    fn rewrite(&mut self, production: ProductionId) {
        let Some(position) = self.cursor else {
            return;
        };
        let body = self.blank.grammar().body(production);
        self.sheet.derivations[self.current].rewrite(position, body);
        self.rest_cursor();
    }

    fn take_back(&mut self) {
        match self.sheet.derivations[self.current].take_back() {
            Some(position) => self.cursor = Some(position),
            None => self.remove_tree(),
        }
    }

    fn remove_tree(&mut self) {
        self.sheet.derivations.remove(self.current);
        if self.sheet.derivations.is_empty() {
            self.sheet = DerivationSheet::new(&self.blank);
        }
        self.current = self.current.saturating_sub(1);
        self.rest_cursor();
    }

    /// A tree that is left before it is begun is dropped, so the trees are numbered as the marker numbers them.
    fn go_to_tree(&mut self, mut index: usize) {
        if index == self.current {
            return;
        }
        if !self.derivation().is_begun() {
            self.sheet.derivations.remove(self.current);
            index -= usize::from(index > self.current);
        }
        self.current = index;
        self.rest_cursor();
    }

    /// After the last tree comes a new one.
    fn next_tree(&mut self) {
        if self.current + 1 < self.sheet.derivations.len() {
            return self.go_to_tree(self.current + 1);
        }
        if !self.derivation().is_begun() {
            return self.go_to_tree(0);
        }
        let new = PickedDerivation::new(self.blank.grammar());
        self.sheet.derivations.push(new);
        self.go_to_tree(self.current + 1);
    }

    fn scroll(&mut self, rows: isize) -> Outcome {
        self.list.scroll(rows);
        self.drawing.scroll(rows);
        Outcome::Taken
    }

    /// The keys that name no production.
    fn steer(&mut self, key: KeyCode) -> Outcome {
        let has_trees = self.blank.wanted.is_trees();
        let places = self.derivation().nonterminals();
        match key {
            KeyCode::Home => self.cursor = places.first().copied(),
            KeyCode::End => self.cursor = places.last().copied(),
            KeyCode::Tab if has_trees => self.next_tree(),
            KeyCode::BackTab if has_trees => self.go_to_tree(self.current.saturating_sub(1)),
            KeyCode::Delete if has_trees => self.remove_tree(),
            KeyCode::Left | KeyCode::BackTab => self.move_cursor(Way::Back),
            KeyCode::Right | KeyCode::Tab => self.move_cursor(Way::On),
            KeyCode::Backspace => self.take_back(),
            KeyCode::Char('n' | 'N') if self.blank.wanted.has_a_word() => self.sheet.denies = true,
            _ => return Outcome::Idle,
        }
        // A number that was begun was meant for what the cursor has left.
        self.dial.number.give_up();
        Outcome::Taken
    }

    fn guide_to_trees(&self) -> Line {
        let is_untouched = !self
            .sheet
            .derivations
            .iter()
            .any(PickedDerivation::is_begun);
        if is_untouched && self.blank.wanted.has_a_word() {
            return say!(
                "Type a production's number to grow the tree. If the word has no tree, press n."
            );
        }
        if self.cursor.is_none() {
            return say!(
                "Tab goes on to another tree, and Delete removes this one. Backspace takes a step back."
            );
        }
        say!(
            "← → pick a leaf; a production's number grows it. Backspace goes back; Tab goes to another tree."
        )
    }
}

impl Widget for DerivationPicker {
    fn text(&self) -> String {
        self.sheet.written(&self.blank).text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(sheet) = self.sheet.read(&self.blank, text) else {
            return false;
        };
        // An undo goes to the tree that it changes, where the next step is wanted.
        let old = self.sheet.written(&self.blank).text;
        let new = sheet.written(&self.blank).text;
        let same = old
            .lines()
            .zip(new.lines())
            .take_while(|(old, new)| old == new);
        self.current = same.count().min(sheet.derivations.len() - 1);
        self.sheet = sheet;
        self.dial.number.give_up();
        self.rest_cursor();
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        if self.sheet.denies {
            if !matches!(key.code, KeyCode::Backspace | KeyCode::Delete) {
                return Outcome::Idle;
            }
            self.sheet.denies = false;
            return Outcome::Taken;
        }
        match key.code {
            KeyCode::Up => return self.scroll(-1),
            KeyCode::Down => return self.scroll(1),
            _ => {}
        }
        self.list.follow_the_cursor();
        self.drawing.follow_the_cursor();
        if self.cursor.is_none() {
            return self.steer(key.code);
        }
        match self.dial.press(key.code) {
            Turn::Picked(production) => self.rewrite(production),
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
            self.rewrite(production);
        }
        if !self.derivation().is_begun() && self.current + 1 < self.sheet.derivations.len() {
            self.remove_tree();
        }
    }

    fn mouse(&mut self, event: MouseEvent) {
        let target = self.list.clicked(event).or(self.drawing.clicked(event));
        match target {
            Some(Target::Symbol(place)) if self.derivation().nonterminals().contains(&place) => {
                self.cursor = Some(place);
            }
            Some(Target::Tree(index)) if index < self.sheet.derivations.len() => {
                self.dial.number.give_up();
                self.go_to_tree(index);
            }
            _ => {}
        }
    }

    fn guide(&self) -> Line {
        if self.sheet.denies {
            return say!("Backspace takes this back.");
        }
        if let Some(guide) = self.dial.guide() {
            return guide;
        }
        if self.blank.wanted.is_trees() {
            return self.guide_to_trees();
        }
        if !self.derivation().is_begun() {
            return say!(
                "Type a production's number for the first step. If the word is not in the language, press n."
            );
        }
        if self.cursor.is_none() {
            return say!(
                "No nonterminal is left. Backspace takes a step back, and n says \"not in the language\"."
            );
        }
        say!(
            "← → pick a nonterminal; a number rewrites it. Backspace goes back; n says \"not in the language\"."
        )
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        self.view(area, painter, focused, marking);
    }
}
