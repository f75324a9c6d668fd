//! What a screen has drawn on an editor's text and beside it.

use crate::notation::fault::LineAndColumn;
use crate::wording::{Line, Link};
use ratatui::style::Style;
use std::ops::Range;

/// Characters of one line, all counted from 0.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Stretch {
    pub line: usize,
    pub columns: Range<usize>,
}

impl Stretch {
    /// The first line of a span of bytes.
    pub fn of(text: &str, span: &Range<usize>) -> Self {
        let LineAndColumn { line, column } = LineAndColumn::of(text, span.start);
        let spanned = text.get(span.clone()).unwrap_or_default();
        let length = spanned.chars().take_while(|&sign| sign != '\n').count();
        Self {
            line: line - 1,
            columns: column - 1..column - 1 + length.max(1),
        }
    }
}

/// The style of the character at a line and a column.
pub(in crate::tui) type StyledColumns<'a> = &'a dyn Fn(usize, usize) -> Style;

#[derive(Default)]
pub(in crate::tui) struct Marks<'a> {
    /// It is asked only about the characters in sight.
    pub colours: Option<StyledColumns<'a>>,
    /// These are drawn over the colours.
    pub stretches: Vec<(Stretch, Style)>,
    /// What stands before a line. That of the last line sets the width.
    pub gutter: Option<&'a dyn Fn(usize) -> Line>,
    /// The facts to light in the gutter.
    pub lit: &'a [Link],
    /// A long line goes on in the next row, and is not scrolled sideways.
    pub wraps: bool,
    pub placeholder: &'a str,
    /// What to keep in sight while the editor has no focus, the most wanted first.
    pub reveal: Vec<Stretch>,
}
