//! A window on a figure: it scrolls, follows the steps, and selects the facts in it.

mod drawing;
mod following;
mod selection;
mod sheet;
mod sighting;
mod view;

use crate::figure::Panel;
use crate::figure::flow::BlockSizes;
use crate::tui::keys::Command;
use crate::wording::Link;
use crossterm::event::MouseEvent;
use ratatui::layout::{Margin, Position};
use selection::Cursor;
use sheet::LineOrigin;
use std::cell::{Cell, RefCell};
use view::{Rows, View};

pub(in crate::tui) const SCROLLING: [Command; 6] = [
    Command::Up,
    Command::Down,
    Command::PageUp,
    Command::PageDown,
    Command::PanLeft,
    Command::PanRight,
];

/// What is in sight depends on the size, which only drawing knows; hence the cells.
#[derive(Default)]
pub(in crate::tui) struct Pane {
    view: RefCell<View>,
    cursor: Option<Cursor>,
    /// What the pane keeps in sight, until the student scrolls it.
    aim: Cell<Option<Aim>>,
    /// The view has been moved for that aim, at its present size.
    is_settled: Cell<bool>,
    is_shown: Cell<bool>,
}

#[derive(Clone, Copy)]
enum Aim {
    Facts,
    Block(usize),
    Cursor,
}

/// The facts to light, the most important first.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Lighting {
    pub facts: Vec<Link>,
    /// So many of them are named in the sentence. The others go along with those.
    pub named: usize,
}

impl Pane {
    fn aim_at(&self, aim: Aim) {
        self.aim.set(Some(aim));
        self.is_settled.set(false);
    }

    /// Keeps these facts in sight, and what the last step made.
    pub fn follow(&self, lighting: &Lighting) {
        let mut view = self.view.borrow_mut();
        view.facts.clone_from(&lighting.facts);
        view.named = lighting.named;
        view.lit_cells.clear();
        self.aim_at(Aim::Facts);
    }

    /// Keeps in sight what the last step made.
    pub fn follow_focus(&self) {
        self.follow(&Lighting::default());
    }

    pub fn reveal(&self, block: usize) {
        self.aim_at(Aim::Block(block));
    }

    /// The first of the facts that it follows of which this figure knows the block or the node.
    pub fn followed_block(&self, panel: &Panel<'_>) -> Option<usize> {
        self.view.borrow().facts.iter().find_map(&panel.locate)
    }

    /// Has a flowing list keep the columns that it will need once it is finished.
    pub fn expect_sizes(&self, sizes: Option<BlockSizes>) {
        self.view.borrow_mut().sizes = sizes;
    }

    /// Back to the top, for another figure in the same place.
    pub fn restart(&mut self) {
        let View { inside, glyphs, .. } = *self.view.get_mut();
        let view = View {
            inside,
            glyphs,
            ..View::default()
        };
        *self = Self {
            view: RefCell::new(view),
            is_shown: self.is_shown.clone(),
            ..Self::default()
        };
    }

    pub fn deselect(&mut self) {
        self.cursor = None;
    }

    pub fn hide(&self) {
        self.is_shown.set(false);
    }

    pub fn is_shown(&self) -> bool {
        self.is_shown.get()
    }

    pub fn is_under(&self, event: MouseEvent) -> bool {
        let framed = self.view.borrow().inside.outer(Margin::new(1, 1));
        self.is_shown() && framed.contains(Position::new(event.column, event.row))
    }

    pub fn scroll(&mut self, panel: &Panel<'_>, command: Command) {
        self.settle(panel);
        self.aim.set(None);
        self.view.get_mut().scroll(panel, command);
    }

    /// Moves the view to what the pane aims at, unless it is there already.
    fn settle(&self, panel: &Panel<'_>) {
        if self.is_settled.replace(true) {
            return;
        }
        let mut view = self.view.borrow_mut();
        match (self.aim.get(), self.cursor) {
            (Some(Aim::Facts), _) => view.follow(panel),
            (Some(Aim::Block(block)), _) => view.show_block(panel, block),
            (Some(Aim::Cursor), Some(cursor)) => view.show_cursor(panel, cursor),
            (Some(Aim::Cursor), None) | (None, _) => {}
        }
    }
}

impl View {
    /// Shows a whole block, or else its beginning.
    fn show_block(&mut self, panel: &Panel<'_>, block: usize) {
        let sheet = self.sheet(panel);
        let band = block / sheet.per_band;
        if band >= sheet.len {
            return;
        }
        let height = self.height(&sheet);
        let lines = sheet.lines_of(band, 0..height + 1);
        let wanted: Vec<LineOrigin> = lines.map(|line| line.origin).collect();
        let top = following::scrolled_to(&wanted, self.top(), &sheet, height);
        self.rows = Rows::From(top.unwrap_or(LineOrigin::at(band, 0)));
    }
}
