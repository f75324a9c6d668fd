//! The text editor. `TextArea` keeps the text and its history; the marks and the gutter are drawn here.

mod drawing;
mod folding;
mod keys;
mod marks;
mod wrapping;

pub(in crate::tui) use marks::{Marks, Stretch};

use crate::tui::paint::cells;
use drawing::Sight;
use std::cell::RefCell;
use tui_textarea::{CursorMove, TextArea};

const MOST_UNDONE: usize = 5000;

pub(in crate::tui) struct Editor {
    area: TextArea<'static>,
    one_line: bool,
    replacements: Vec<Replacement>,
    sight: RefCell<Sight>,
}

/// The history has a replacement as two edits, with an empty text between them. It is undone as one.
struct Replacement {
    before: String,
    after: String,
}

impl Editor {
    pub fn new(text: &str) -> Self {
        let mut area = TextArea::new(text.split('\n').map(str::to_owned).collect());
        area.set_max_histories(MOST_UNDONE);
        Self {
            area,
            one_line: false,
            replacements: Vec::new(),
            sight: RefCell::default(),
        }
    }

    pub fn one_line(text: &str) -> Self {
        let mut editor = Self::new(text);
        editor.one_line = true;
        editor.at_end()
    }

    pub fn at_end(mut self) -> Self {
        self.area.move_cursor(CursorMove::Bottom);
        self.area.move_cursor(CursorMove::End);
        self
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    pub fn lines(&self) -> &[String] {
        self.area.lines()
    }

    pub fn is_blank(&self) -> bool {
        self.lines().iter().all(|line| line.trim().is_empty())
    }

    /// Counted from 0.
    pub fn cursor_line(&self) -> usize {
        self.area.cursor().0
    }

    /// Whether something other than a space stands just before the cursor.
    pub fn is_after_text(&self) -> bool {
        let line = &self.lines()[self.cursor_line()];
        let before = line.chars().take(self.area.cursor().1).last();
        before.is_some_and(|sign| !sign.is_whitespace())
    }

    pub fn go_to(&mut self, line: usize, column: usize) {
        self.area
            .move_cursor(CursorMove::Jump(cells(line), cells(column)));
    }

    /// One undo brings the earlier text back.
    pub fn replace(&mut self, text: &str) {
        let before = self.text();
        self.area.select_all();
        self.area.insert_str(text);
        if !before.is_empty() && !text.is_empty() {
            let after = self.text();
            self.replacements.push(Replacement { before, after });
        }
    }

    /// The next key replaces the text, unless it moves the cursor.
    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    /// True if the text changed.
    pub fn undo(&mut self) -> bool {
        let text = self.text();
        let has_changed = self.area.undo();
        let mut replacements = self.replacements.iter();
        if self.area.is_empty() && replacements.any(|replacement| replacement.after == text) {
            self.area.undo();
        }
        has_changed
    }

    /// True if the text changed.
    pub fn redo(&mut self) -> bool {
        let text = self.text();
        let has_changed = self.area.redo();
        let mut replacements = self.replacements.iter();
        if self.area.is_empty() && replacements.any(|replacement| replacement.before == text) {
            self.area.redo();
        }
        has_changed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_replacement_is_one_edit() {
        let mut editor = Editor::new("a\nb");
        editor.replace("c\nd");
        assert!(editor.undo());
        assert_eq!(editor.text(), "a\nb");
        assert!(editor.redo());
        assert_eq!(editor.text(), "c\nd");
    }
}
