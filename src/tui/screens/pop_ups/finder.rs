//! A list that typing narrows.

use super::WIDTH;
use crate::tui::paint::{Painter, cells, centred, columns, rows};
use crate::tui::screen::Input;
use crate::tui::widgets::editor::{Editor, Marks};
use crate::tui::widgets::listing::Listing;
use crate::tutor::search::matches;
use crate::wording::{Line, phrase, text};
use ratatui::layout::Rect;

/// The frame and the field.
const FIXED_ROWS: u16 = 3;

pub(in crate::tui) struct Findable {
    pub line: Line,
    /// More words that find it, beside those shown.
    pub keywords: String,
    /// A lower tier comes first, however well the others match.
    pub tier: u8,
}

impl From<Line> for Findable {
    fn from(line: Line) -> Self {
        Self {
            line,
            keywords: String::new(),
            tier: 0,
        }
    }
}

/// The order of the fields is the order of the list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    tier: u8,
    rank: u8,
    index: usize,
}

pub(super) struct Finder {
    title: String,
    items: Vec<Findable>,
    query: Editor,
    /// The indices of the items that are found.
    pub listing: Listing<usize>,
}

impl Finder {
    pub fn new(title: String, items: Vec<Findable>) -> Self {
        let mut finder = Self {
            title,
            items,
            query: Editor::one_line(""),
            listing: Listing::default(),
        };
        finder.narrow();
        finder
    }

    pub fn input(&mut self, input: Input) {
        if self.query.input(input) {
            self.narrow();
        }
    }

    fn narrow(&mut self) {
        let query = self.query.text();
        let mut found = Vec::new();
        for (index, item) in self.items.iter().enumerate() {
            if let Some(rank) = matches(&query, &item.line.to_string(), &item.keywords) {
                let tier = item.tier;
                found.push(Found { tier, rank, index });
            }
        }
        found.sort_unstable();

        let mut entries = Vec::new();
        for Found { index, .. } in found {
            entries.push((self.items[index].line.clone(), Some(index)));
        }
        self.listing.fill(entries);
        self.listing.select(0);
    }

    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let height = cells(self.items.len().max(1)).saturating_add(FIXED_ROWS);
        let place = centred(area, WIDTH, height);
        let inside = painter.frame(place, &self.title, Line::default(), true);
        let (field, list) = rows(inside, 1);
        let (_, field) = columns(field, 1);

        let placeholder = phrase!("type to narrow the list").to_string();
        let marks = Marks {
            placeholder: &placeholder,
            ..Marks::default()
        };
        self.query.draw(field, painter, true, &marks);
        self.listing.draw(list, painter);
        if self.listing.len() == 0 {
            painter.line(list, 0, text![" ", phrase!("Nothing has these words.")]);
        }
    }
}
