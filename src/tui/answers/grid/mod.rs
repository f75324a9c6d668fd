//! A table that is filled in cell by cell.

mod drawing;

use super::{Marking, Outcome, Subject, Widget};
use crate::notation::answers::actions::state_name;
use crate::tui::keys::typed;
use crate::tui::paint::Painter;
use crate::tutor::blanks::grid::{Entries, FilledGrid, GridPlace, GridShape, Rows};
use crate::wording::{Line, say};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use std::cell::{Cell, RefCell};

/// The ditto mark of a table on paper.
const REPEAT: char = '"';

pub(super) struct Grid {
    table: FilledGrid,
    at: GridPlace,
    /// Until something is typed in a cell, typing replaces it, as in a spreadsheet.
    is_typing: bool,
    last_entry: String,
    /// The first row and the first column in sight, beside the headings.
    scroll: Cell<GridPlace>,
    drawn: RefCell<Vec<(Rect, GridPlace)>>,
}

impl Grid {
    pub fn new(shape: GridShape) -> Self {
        let mut grid = Self {
            table: FilledGrid::new(shape),
            at: GridPlace::default(),
            is_typing: false,
            last_entry: String::new(),
            scroll: Cell::default(),
            drawn: RefCell::default(),
        };
        grid.start_row(0);
        grid
    }

    /// Goes to the nearest cell that may be changed.
    fn go(&mut self, row: usize, column: usize) {
        let row = row.min(self.table.height() - 1);
        let column = column
            .min(self.table.last_column(row))
            .max(self.table.first_column());
        self.at = GridPlace { row, column };
        self.is_typing = false;
    }

    /// A row that has no name yet starts with it.
    fn start_row(&mut self, row: usize) {
        self.go(row, usize::from(!self.table.name(row).is_empty()));
    }

    /// Whether there is a row below the cursor, once one is added where that may be done.
    fn reach_row_below(&mut self) -> bool {
        self.at.row + 1 < self.table.height() || self.table.add_row()
    }

    fn next_row(&mut self) {
        if self.reach_row_below() {
            self.start_row(self.at.row + 1);
        } else {
            self.start_row(0);
        }
    }

    fn next_cell(&mut self) {
        if self.at.column < self.table.last_column(self.at.row) {
            self.go(self.at.row, self.at.column + 1);
        } else {
            self.next_row();
        }
    }

    fn previous_cell(&mut self) {
        let GridPlace { row, column } = self.at;
        if column > self.table.first_column() {
            self.go(row, column - 1);
        } else if row > 0 {
            self.go(row - 1, usize::MAX);
        }
    }

    fn write(&mut self, entry: String) {
        self.table.write(self.at, &entry);
        self.is_typing = true;
        if self.at.column > 0 {
            self.last_entry = entry;
        }
    }

    fn type_sign(&mut self, sign: char) {
        if self.is_typing {
            self.write(format!("{}{sign}", self.table.cell(self.at)));
        } else if !sign.is_whitespace() {
            self.write(sign.to_string());
        }
    }

    fn take_back(&mut self) {
        let mut entry = self.table.cell(self.at).to_owned();
        entry.pop();
        self.write(entry);
    }

    /// Copies the cell to the left, or the last entry if that cell is empty. Just after an entry it fills the next
    /// cell of the row, so that `r2"""` makes four.
    fn repeat(&mut self) {
        let GridPlace { row, mut column } = self.at;
        column += usize::from(self.is_typing);
        if column > self.table.last_column(row) {
            return;
        }
        let mut entry = self.last_entry.clone();
        if column > 1 {
            let column = column - 1;
            let to_the_left = self.table.cell(GridPlace { row, column });
            if !to_the_left.is_empty() {
                entry = to_the_left.to_owned();
            }
        }
        if !entry.is_empty() {
            self.go(row, column);
            self.write(entry);
        }
    }
}

impl Widget for Grid {
    fn text(&self) -> String {
        self.table.written().text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(table) = FilledGrid::read(&self.table.shape, text) else {
            return false;
        };
        self.table = table;
        if self.at.row == self.table.height() {
            self.table.add_row();
        }
        self.go(self.at.row, self.at.column);
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        let GridPlace { row, column } = self.at;
        match (typed(key), key.code) {
            (Some(REPEAT), _) => self.repeat(),
            (Some(sign), _) => self.type_sign(sign),
            (_, KeyCode::Backspace) => self.take_back(),
            (_, KeyCode::Delete) => {
                self.table.write(self.at, "");
                self.is_typing = false;
            }
            (_, KeyCode::Enter) => self.next_row(),
            (_, KeyCode::Tab) => self.next_cell(),
            (_, KeyCode::BackTab) => self.previous_cell(),
            (_, KeyCode::Left) => self.go(row, column.saturating_sub(1)),
            (_, KeyCode::Right) => self.go(row, column + 1),
            (_, KeyCode::Up) => self.go(row.saturating_sub(1), column),
            (_, KeyCode::Down) => {
                // A key that is held down must not add rows without end.
                if !self.table.is_unfilled(row) {
                    self.reach_row_below();
                }
                self.go(row + 1, column);
            }
            (_, KeyCode::Home) => self.go(row, 1),
            (_, KeyCode::End) => self.go(row, usize::MAX),
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    fn rest(&mut self) {
        self.is_typing = false;
    }

    fn mouse(&mut self, event: MouseEvent) {
        let pointer = Position::new(event.column, event.row);
        let mut drawn = self.drawn.get_mut().iter();
        let Some(&(_, place)) = drawn.find(|(area, _)| area.contains(pointer)) else {
            return;
        };
        match event.kind {
            MouseEventKind::Down(_) => self.go(place.row, place.column),
            MouseEventKind::ScrollUp => self.go(self.at.row.saturating_sub(1), self.at.column),
            MouseEventKind::ScrollDown => self.go(self.at.row + 1, self.at.column),
            _ => {}
        }
    }

    fn guide(&self) -> Line {
        let entry = match (&self.table.shape.entries, self.at.column) {
            (Entries::PairsOfStates, 0) => say!("Type this row's pair of states, as in p,x."),
            (Entries::PairsOfStates, _) => say!("Type the pair that it goes to, as in p,x."),
            (_, 0) => say!("Type the name of this row's state."),
            (&Entries::Actions { terminals }, column) if column > terminals => {
                if self.table.shape.rows == Rows::OpenEnded {
                    say!("Type the state to go to, if there is one.")
                } else {
                    say!("Type g if there is a goto.")
                }
            }
            (Entries::Actions { .. }, _) if self.table.shape.rows == Rows::OpenEnded => {
                say!("Type s4, r2 or acc, and s4/r2 for a conflict.")
            }
            (Entries::Actions { .. }, _) => say!("Type s, r2 or acc, and s/r2 for a conflict."),
            (
                Entries::Productions {
                    numbers_need_brackets: true,
                    ..
                },
                _,
            ) => say!("Type a production's number in brackets, as in (2)."),
            (Entries::Productions { .. }, _) => {
                say!("Type a production's number, or two as in 1/2.")
            }
            (Entries::Decisions, _) => say!("Type shift, reduce or error."),
            (Entries::Nonterminals, _) => say!("Type the nonterminals, as in A,B, or - for none."),
        };
        entry.then(say!("Tab moves on, Enter starts a row, and \" repeats."))
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        self.draw_table(area, painter, focused, marking);
    }

    fn wanted_width(&self) -> u16 {
        self.natural_width()
    }

    fn subject(&self) -> Subject {
        let shape = &self.table.shape;
        let name = self.table.name(self.at.row);
        let rows_are_states =
            matches!(shape.entries, Entries::Actions { .. }) && shape.rows == Rows::OpenEnded;
        if !rows_are_states || name.is_empty() {
            return Subject::default();
        }
        Subject {
            state: Some(state_name(name)),
            symbol: None,
        }
    }

    fn place_of(&self, offset: usize) -> Option<Line> {
        let stretches = self.table.written().stretches;
        let (place, _) = stretches
            .iter()
            .find(|(_, stretch)| stretch.contains(&offset))?;
        let row = self.table.name(place.row);
        let number = place.row + 1;
        let Some(index) = place.column.checked_sub(1) else {
            return Some(say!("Look at the name of row number {number}.", number));
        };
        let column = &self.table.shape.captions[index];
        if row.is_empty() {
            return Some(say!(
                "Look at row number {number} under {column}.",
                number,
                column
            ));
        }
        Some(say!("Look at row {row} under {column}.", row, column))
    }
}
