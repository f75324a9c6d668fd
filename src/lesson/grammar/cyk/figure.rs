//! The CYK table as a figure. Column 0 has the rows' labels, and the triangle stands to the right of it.

use super::chapter::{CykChapter, CykFact};
use crate::figure::{Panel, Table};
use crate::lesson::{Convention, inks};
use crate::theory::parsing::cyk::{Backpointer, CykCell, CykEntry};
use crate::wording::{Line, Span, Tone, phrase, say, text};
use std::ops::Range;

/// How many backpointers of each new entry have their ends lit up.
const MOST_BACKPOINTERS_LIT: usize = 50;

#[derive(Clone, Copy)]
enum TriangleLayout {
    RowForEachLength,
    RowForEachStart,
}

impl TriangleLayout {
    fn cell_at(self, row: usize, column: usize) -> CykCell {
        match self {
            Self::RowForEachLength => CykCell {
                start: column - 1,
                length: row + 1,
            },
            Self::RowForEachStart => CykCell {
                start: row,
                length: column,
            },
        }
    }

    fn row_and_column(self, cell: CykCell) -> (usize, usize) {
        match self {
            Self::RowForEachLength => (cell.length - 1, cell.start + 1),
            Self::RowForEachStart => (cell.start, cell.length),
        }
    }

    fn heading(self, column: usize, word: &[String]) -> Line {
        match self {
            Self::RowForEachLength if column == 0 => phrase!("length").into(),
            Self::RowForEachLength => position_label(column - 1, word),
            Self::RowForEachStart if column == 0 => phrase!("from").into(),
            Self::RowForEachStart => say!("length {length}", length = column),
        }
    }

    fn row_label(self, row: usize, word: &[String]) -> Line {
        match self {
            Self::RowForEachLength => (row + 1).to_string().into(),
            Self::RowForEachStart => position_label(row, word),
        }
    }
}

/// A position, counted from 1, and its symbol.
fn position_label(start: usize, word: &[String]) -> Line {
    let fact = CykFact::Part(CykCell { start, length: 1 });
    let symbol = Span::fact(inks::terminal(&word[start]), fact);
    text![(start + 1).to_string(), " ", symbol]
}

/// The table as it stands after `done` steps.
struct TriangleView<'a> {
    chapter: &'a CykChapter,
    layout: TriangleLayout,
    done: usize,
    /// The cell that the latest step filled.
    latest: Option<CykCell>,
    /// The entries that it was filled from.
    causes: Vec<CykEntry>,
}

pub(super) fn panel(chapter: &CykChapter, done: usize) -> Panel<'_> {
    let word = &chapter.word;
    let view = TriangleView::after(chapter, done);
    let layout = view.layout;
    let focus = view.latest.map(|cell| layout.row_and_column(cell));

    let heading = move |column| layout.heading(column, word);
    let cells =
        move |row, columns: Range<usize>| columns.map(|column| view.content(row, column)).collect();
    let mut table = Table::new((word.len(), word.len() + 1), heading, cells);
    table.least_width = 5;
    table.divider = Some(1);
    Panel::new(phrase!("CYK table"), table)
        .focus_cell(focus)
        .when_empty(say!(
            "The empty word needs no table. A longer word has a cell for each of its parts."
        ))
        .locating(move |fact| {
            let cell = match *fact.fact()? {
                CykFact::Entry(entry) => entry.cell,
                CykFact::EmptyCell(cell) => cell,
                CykFact::Part(_) => return None,
            };
            let (row, _) = layout.row_and_column(cell);
            Some(row)
        })
}

impl<'a> TriangleView<'a> {
    fn after(chapter: &'a CykChapter, done: usize) -> Self {
        let layout = if chapter.voice.conventions.has(Convention::CykByStart) {
            TriangleLayout::RowForEachStart
        } else {
            TriangleLayout::RowForEachLength
        };
        let mut view = Self {
            chapter,
            layout,
            done,
            latest: None,
            causes: Vec::new(),
        };
        if done > 0
            && let Some(cell) = chapter.order.cell_at(done - 1, chapter.word.len())
        {
            view.latest = Some(cell);
            view.causes = causes_of(chapter, cell);
        }
        view
    }

    fn content(&self, row: usize, column: usize) -> Line {
        let chapter = self.chapter;
        if column == 0 {
            return self.layout.row_label(row, &chapter.word);
        }
        let cell = self.layout.cell_at(row, column);
        if !self.is_filled(cell) {
            return Line::default();
        }

        let entries = chapter
            .table
            .nonterminals_in(cell)
            .map(|nonterminal| self.entry(CykEntry::new(nonterminal, cell)));
        let content = Line::joined(entries, ",");
        if !content.is_empty() {
            return content;
        }

        let mut empty_set = Span::fact("∅", CykFact::EmptyCell(cell));
        if self.latest == Some(cell) {
            empty_set.tone = Tone::New;
        }
        empty_set.into()
    }

    fn is_filled(&self, cell: CykCell) -> bool {
        let word_length = self.chapter.word.len();
        let is_in_triangle = cell.end() <= word_length;
        is_in_triangle && self.chapter.order.step_of(cell, word_length) < self.done
    }

    fn entry(&self, entry: CykEntry) -> Span {
        let tone = if self.latest == Some(entry.cell) {
            Tone::New
        } else if self.causes.contains(&entry) {
            Tone::Cause
        } else {
            Tone::Plain
        };
        let name = self.chapter.voice.symbol(entry.nonterminal);
        Span::fact(name, CykFact::Entry(entry)).toned(tone)
    }
}

/// The entries that a cell's backpointers lead to.
fn causes_of(chapter: &CykChapter, cell: CykCell) -> Vec<CykEntry> {
    let mut causes = Vec::new();
    for nonterminal in chapter.table.nonterminals_in(cell) {
        let entry = CykEntry::new(nonterminal, cell);
        for backpointer in chapter.table.backpointers(entry, MOST_BACKPOINTERS_LIT) {
            if let Backpointer::Split { left, right, .. } = backpointer {
                causes.push(left);
                causes.push(right);
            }
        }
    }
    causes
}
