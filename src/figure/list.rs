//! A list of blocks of rows. A row is made only when it is asked for, so drawing costs what is visible.

use crate::wording::{Line, Tone, text};
use std::ops::RangeInclusive;

const INDENT: &str = "  ";
/// What separates a row's text from its remark, in character cells.
const GAP: &str = "   ";

/// Blocks of rows. A few paragraphs are a list too.
pub(crate) struct List<'a> {
    pub len: usize,
    pub block: Box<dyn Fn(usize) -> Block<'a> + 'a>,
    /// False if the lines are laid out against each other, and must be scrolled instead.
    pub wraps: bool,
    /// Its blocks are narrow, as states are, and stand side by side on a screen that has the room.
    pub flows: bool,
}

/// Rows that belong together. One state of a real grammar has a thousand, so they too are made on demand.
pub(crate) struct Block<'a> {
    pub len: usize,
    pub row: Box<dyn Fn(usize) -> Row + 'a>,
    /// How wide the rows' texts are taken to be. The remarks line up after that, and a rule is that long.
    pub text_width: usize,
    /// The first and the last row that the latest step made.
    pub new: Option<RangeInclusive<usize>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Row {
    /// A text at the margin. The remark, which may be empty, stands in a column of its own.
    Text { text: Line, remark: Line },
    /// The same, under a heading.
    Indented { text: Line, remark: Line },
    /// A thin line between indented rows, as under a kernel.
    Rule,
}

impl Row {
    pub fn indented(text: impl Into<Line>) -> Self {
        Self::Indented {
            text: text.into(),
            remark: Line::default(),
        }
    }

    fn is_new(&self) -> bool {
        match self {
            Self::Text { text, remark } | Self::Indented { text, remark } => text
                .0
                .iter()
                .chain(&remark.0)
                .any(|span| span.tone == Tone::New),
            Self::Rule => false,
        }
    }
}

impl From<Line> for Row {
    fn from(text: Line) -> Self {
        Self::Text {
            text,
            remark: Line::default(),
        }
    }
}

impl<'a> List<'a> {
    pub fn new<Rows: Into<Block<'a>>>(len: usize, block: impl Fn(usize) -> Rows + 'a) -> Self {
        Self {
            len,
            block: Box::new(move |index| block(index).into()),
            wraps: true,
            flows: false,
        }
    }

    pub fn flowing(self) -> Self {
        Self {
            flows: true,
            ..self
        }
    }

    pub fn of_lines(lines: Vec<Line>) -> Self {
        Self::new(lines.len(), move |index| vec![lines[index].clone()])
    }

    fn blocks(&self) -> impl Iterator<Item = Block<'a>> {
        (0..self.len).map(&self.block)
    }

    /// Every row, laid out in character cells.
    pub fn lines(&self) -> impl Iterator<Item = Line> {
        self.blocks()
            .flat_map(|block| (0..block.len).map(move |index| block.line(index)))
    }
}

impl Block<'_> {
    pub fn of_rows(rows: Vec<Row>, text_width: usize) -> Self {
        let first_new = rows.iter().position(Row::is_new);
        let last_new = rows.iter().rposition(Row::is_new);
        Self {
            len: rows.len(),
            row: Box::new(move |index| rows[index].clone()),
            text_width,
            new: first_new.zip(last_new).map(|(first, last)| first..=last),
        }
    }

    /// One row, laid out in character cells.
    pub fn line(&self, index: usize) -> Line {
        match (self.row)(index) {
            Row::Text { text, remark } => self.beside(text, remark),
            Row::Indented { text, remark } => text![INDENT, self.beside(text, remark)],
            Row::Rule => text![INDENT, "╌".repeat(self.text_width)].toned(Tone::Dim),
        }
    }

    /// How far the rest of a row is indented when it has to be wrapped. A paragraph's is not.
    pub fn hang(&self, index: usize) -> usize {
        match (self.row)(index) {
            Row::Text { .. } | Row::Rule => 0,
            Row::Indented { .. } => 2 * INDENT.len(),
        }
    }

    fn beside(&self, text: Line, remark: Line) -> Line {
        if remark.is_empty() {
            return text;
        }
        text.padded(self.text_width).and(GAP).and(remark)
    }
}

impl From<Vec<Line>> for Block<'_> {
    fn from(lines: Vec<Line>) -> Self {
        Self::of_rows(lines.into_iter().map(Row::from).collect(), 0)
    }
}
