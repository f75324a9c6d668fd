//! A finite automaton as a table, which is drawn as it is typed and on which any word can be run.

mod diagram;
mod keys;
mod sheet;
#[cfg(test)]
mod tests;
mod view;

use super::{Marking, Outcome, Subject, Widget};
use crate::tui::paint::Painter;
use crate::tutor::blanks::automaton::{AutomatonBlank, Run, Sort, Table, TableSpot, Writing};
use crate::wording::{Line, say};
use crossterm::event::{KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::{Cell, RefCell};

pub(super) struct AutomatonWidget {
    blank: AutomatonBlank,
    /// It already has what is being typed, so that is drawn and saved at once.
    table: Table,
    writing: Writing,
    /// The row after the table's last is where a new state is named. It has no cells.
    cursor: TableSpot,
    typing: Option<Typing>,
    /// The cursor has left the table for the word.
    is_at_word: bool,
    word: String,
    run: Run,
    /// The first row and the first column in sight.
    scroll: Cell<(usize, usize)>,
    /// What the last frame drew where, for the mouse.
    drawn: RefCell<Vec<(Rect, Target)>>,
    diagram: diagram::Cache,
}

/// A name or a cell that is being written. Each key writes it anew into the table as it was before.
struct Typing {
    text: String,
    before: Table,
    spot: TableSpot,
    /// The marks of its row, which may be set before it has a name.
    starts: bool,
    accepts: bool,
}

#[derive(Clone, Copy)]
enum Target {
    Table(TableSpot),
    Word,
}

impl AutomatonWidget {
    pub fn new(blank: AutomatonBlank) -> Self {
        Self {
            table: blank.empty_table(),
            blank,
            writing: Writing::default(),
            cursor: TableSpot::default(),
            typing: None,
            is_at_word: false,
            word: String::new(),
            run: Run::default(),
            scroll: Cell::default(),
            drawn: RefCell::default(),
            diagram: diagram::Cache::default(),
        }
    }

    /// Makes all that follows from the table.
    fn take(&mut self, table: Table) {
        self.table = table;
        self.writing = self.blank.write(&self.table);
        self.diagram = diagram::Cache::default();
        self.run = self.blank.run(&self.table, &self.word);
        self.go_to(self.cursor.row, self.cursor.column);
    }

    fn go_to(&mut self, row: usize, column: Option<usize>) {
        let row = row.min(self.table.rows.len());
        let column = column.filter(|_| row < self.table.rows.len());
        self.cursor = TableSpot { row, column };
    }

    fn is_at_new_row(&self) -> bool {
        self.cursor.row == self.table.rows.len()
    }

    /// How many columns Tab goes through. Where ε-moves would be a mistake, theirs is left out until it has one.
    fn usual_columns(&self) -> usize {
        let empty = self.blank.empty_column();
        let has_empty = self.blank.sort.has_empty_moves() || self.table.uses_column(empty);
        empty + usize::from(has_empty)
    }

    /// The name that is being typed, if another row has it already.
    fn name_in_use(&self) -> Option<usize> {
        let typing = self.typing.as_ref()?;
        if typing.spot.column.is_some() {
            return None;
        }
        let name = self.blank.name_typed(&typing.text, &typing.before)?;
        let row = typing.before.find(&name)?;
        (row != typing.spot.row).then_some(row)
    }

    fn keys_here(&self) -> Line {
        let by_sets = self.blank.sort == Sort::DfaOfSets;
        let is_naming = self.cursor.column.is_none();
        let is_new = self.is_at_new_row() || self.typing.is_some();
        match (is_naming, by_sets) {
            (true, _) if !is_new => say!("Type to rename the state. Del removes it."),
            (true, true) => say!("Type the members of a new state, then Tab."),
            (true, false) => say!("Type the name of a new state, then Tab."),
            (false, true) => say!("Type the target's members, with spaces between."),
            (false, false) if self.blank.sort.is_deterministic() => {
                say!("Type the target, then Tab. Enter ends the row.")
            }
            (false, false) => say!("Type the targets, then Tab. Enter ends the row."),
        }
    }
}

impl Widget for AutomatonWidget {
    fn text(&self) -> String {
        self.writing.text.clone()
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(table) = self.blank.read(text) else {
            return false;
        };
        // What could not be written down again would be lost with the next key.
        if self.blank.read(&self.blank.write(&table).text).as_ref() != Some(&table) {
            return false;
        }
        // On an answer that is just opened, a stray key should not rename a state.
        if self.table.rows.is_empty() && self.usual_columns() > 0 {
            self.cursor.column = Some(0);
        }
        self.typing = None;
        self.take(table);
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        if self.is_at_word {
            return self.press_at_word(key.code);
        }
        self.press_in_table(key.code)
    }

    fn is_midway(&self) -> bool {
        self.typing.is_some() || self.is_at_word
    }

    fn give_up_move(&mut self) {
        self.is_at_word = false;
        if let Some(typing) = self.typing.take() {
            self.cursor = typing.spot;
            self.take(typing.before);
        }
    }

    fn rest(&mut self) {
        self.finish_typing();
        self.is_at_word = false;
    }

    fn mouse(&mut self, event: MouseEvent) {
        if event.kind != MouseEventKind::Down(MouseButton::Left) {
            return;
        }
        let position = Position::new(event.column, event.row);
        let is_hit = |(area, _): &&(Rect, Target)| area.contains(position);
        let Some((_, target)) = self.drawn.borrow().iter().find(is_hit).copied() else {
            return;
        };
        self.rest();
        match target {
            Target::Table(spot) => self.go_to(spot.row, spot.column),
            Target::Word => self.is_at_word = true,
        }
    }

    fn guide(&self) -> Line {
        if self.is_at_word {
            return say!(
                "Type a word to run on your automaton. Enter clears it, and Tab goes back to the table."
            );
        }
        self.keys_here()
            .then(say!("Press > for start, * for accepting, ? for a word."))
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        self.draw_all(area, painter, focused, marking);
    }

    fn subject(&self) -> Subject {
        let row = self.table.rows.get(self.cursor.row);
        let column = self.cursor.column;
        let symbol = column.and_then(|column| self.blank.symbol(column));
        Subject {
            state: row.and_then(|row| self.blank.given_state_in(&row.name)),
            symbol: symbol.map(str::to_owned),
        }
    }

    fn place_of(&self, _offset: usize) -> Option<Line> {
        // The text always reads back, so a fault is of the whole: it has no start, or it is too large.
        Some(say!("Look at your table."))
    }
}
