//! What each key does in the table and at the word.

use super::{AutomatonWidget, Typing};
use crate::tui::answers::Outcome;
use crate::tutor::blanks::automaton::has_open_bracket;
use crossterm::event::KeyCode;

/// These are notation in the answer's text, so no name is typed with them.
const NOT_IN_NAMES: &str = "\"\\=:|";

impl AutomatonWidget {
    pub(super) fn press_in_table(&mut self, key: KeyCode) -> Outcome {
        match key {
            KeyCode::Char(sign) => return self.type_sign(sign),
            KeyCode::Backspace => self.take_back(),
            KeyCode::Delete => self.delete(),
            _ => {
                self.finish_typing();
                return self.move_cursor(key);
            }
        }
        Outcome::Taken
    }

    pub(super) fn press_at_word(&mut self, key: KeyCode) -> Outcome {
        match key {
            KeyCode::Char(sign) => self.word.push(sign),
            KeyCode::Backspace => _ = self.word.pop(),
            KeyCode::Enter | KeyCode::Delete => self.word.clear(),
            KeyCode::Up | KeyCode::BackTab => self.is_at_word = false,
            KeyCode::Tab => {
                self.is_at_word = false;
                if self.is_at_new_row() {
                    self.go_to_first_cell(0);
                }
            }
            _ => return Outcome::Idle,
        }
        self.run = self.blank.run(&self.table, &self.word);
        Outcome::Taken
    }

    fn go_to_word(&mut self) {
        self.finish_typing();
        self.is_at_word = true;
        self.run = self.blank.run(&self.table, &self.word);
    }

    /// A row that is there has its name already, so the work starts in its first cell.
    fn go_to_first_cell(&mut self, row: usize) {
        self.go_to(row, Some(0));
    }

    fn move_cursor(&mut self, key: KeyCode) -> Outcome {
        let row = self.cursor.row;
        let column = self.cursor.column;
        let next_column = column.map_or(0, |column| column + 1);
        let last_column = self.usual_columns().checked_sub(1);
        match key {
            KeyCode::Tab | KeyCode::Down if self.is_at_new_row() => self.go_to_word(),
            KeyCode::Tab if next_column < self.usual_columns() => {
                self.go_to(row, Some(next_column))
            }
            KeyCode::Enter if column.is_none() => self.go_to_first_cell(row),
            KeyCode::Tab | KeyCode::Enter => self.go_to_first_cell(row + 1),
            KeyCode::BackTab if column.is_none() && row > 0 => self.go_to(row - 1, last_column),
            KeyCode::BackTab | KeyCode::Left => {
                self.go_to(row, column.and_then(|column| column.checked_sub(1)));
            }
            KeyCode::Right => self.go_to(row, Some(next_column.min(self.blank.empty_column()))),
            KeyCode::Up if self.is_at_new_row() => self.go_to_first_cell(row.saturating_sub(1)),
            KeyCode::Up => self.go_to(row.saturating_sub(1), column),
            KeyCode::Down => self.go_to(row + 1, column),
            KeyCode::Home => self.go_to(row, None),
            KeyCode::End => self.go_to(row, last_column),
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    fn type_sign(&mut self, sign: char) -> Outcome {
        let typed = self.typing.as_ref().map(|typing| typing.text.as_str());
        let is_in_item = typed.is_some_and(has_open_bracket);
        let is_typing = typed.is_some();
        match sign {
            _ if is_in_item => self.edit(|typing| typing.text.push(sign)),
            '?' => self.go_to_word(),
            '>' | '→' => self.toggle(|typing| {
                // Out of habit, it may come as an arrow.
                if typing.text.ends_with('-') {
                    typing.text.pop();
                }
                typing.starts = !typing.starts;
            }),
            '*' => self.toggle(|typing| typing.accepts = !typing.accepts),
            _ if NOT_IN_NAMES.contains(sign) => return Outcome::Idle,
            // A separator adds to what is there, and anything else replaces it.
            ' ' | ',' if !is_typing => {
                let present = self.blank.as_typed(&self.table, self.cursor);
                if present.is_empty() {
                    return Outcome::Idle;
                }
                self.edit(|typing| typing.text = format!("{present}{sign}"));
            }
            _ => self.edit(|typing| typing.text.push(sign)),
        }
        Outcome::Taken
    }

    /// Changes a mark of the cursor's row, and leaves its name and its cells as they are.
    fn toggle(&mut self, change: fn(&mut Typing)) {
        if self.typing.is_some() || self.is_at_new_row() {
            return self.edit(change);
        }
        let mut marks = self.start_typing();
        change(&mut marks);
        let mut table = marks.before;
        table.rows[self.cursor.row].starts = marks.starts;
        table.rows[self.cursor.row].accepts = marks.accepts;
        self.take(table);
    }

    fn take_back(&mut self) {
        let mut text = match &self.typing {
            Some(typing) => typing.text.clone(),
            None => self.blank.as_typed(&self.table, self.cursor),
        };
        if text.pop().is_some() {
            return self.edit(|typing| typing.text = text);
        }
        self.finish_typing();
        self.move_cursor(KeyCode::BackTab);
    }

    fn delete(&mut self) {
        self.finish_typing();
        let mut table = self.table.clone();
        match self.cursor.column {
            Some(column) => self.cursor.row = table.set_cell(self.cursor.row, column, &[]),
            None if self.is_at_new_row() => return,
            None => table.remove_row(self.cursor.row),
        }
        self.take(table);
    }

    fn start_typing(&self) -> Typing {
        let row = self.table.rows.get(self.cursor.row);
        Typing {
            text: String::new(),
            before: self.table.clone(),
            spot: self.cursor,
            starts: row.is_some_and(|row| row.starts),
            accepts: row.is_some_and(|row| row.accepts),
        }
    }

    /// Changes what is being typed, and copies it into the table.
    fn edit(&mut self, change: impl FnOnce(&mut Typing)) {
        let mut typing = self.typing.take().unwrap_or_else(|| self.start_typing());
        change(&mut typing);

        let mut table = typing.before.clone();
        let mut row = typing.spot.row;
        if let Some(column) = typing.spot.column {
            let targets = self.blank.targets_typed(&typing.text, &table);
            row = table.set_cell(row, column, &targets);
        } else if let Some(name) = self.blank.name_typed(&typing.text, &table)
            && table.find(&name).is_none()
        {
            match table.rows.get_mut(row) {
                Some(renamed) => renamed.name = name,
                None => row = table.row_for(&name),
            }
        }
        if let Some(marked) = table.rows.get_mut(row) {
            marked.starts = typing.starts;
            marked.accepts = typing.accepts;
        }
        self.cursor.row = row;
        self.typing = Some(typing);
        self.take(table);
    }

    /// A new row with the name of an old one is that old row.
    pub(super) fn finish_typing(&mut self) {
        let old_row = self.name_in_use().filter(|_| self.is_at_new_row());
        if let (Some(typing), Some(row)) = (self.typing.take(), old_row) {
            let mut table = typing.before;
            table.rows[row].starts |= typing.starts;
            table.rows[row].accepts |= typing.accepts;
            self.cursor.row = row;
            self.take(table);
        }
    }
}
