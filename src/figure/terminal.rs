//! A page as plain text, coloured if it goes to a terminal.

use super::grid::Grid;
use super::page::Page;
use super::{Figure, Glyphs, Panel, tree};
use crate::wording::{Line, Tone, text};
use std::io::{self, Write};

pub(crate) struct TextPage<W> {
    pub out: W,
    pub glyphs: Glyphs,
    pub colour: bool,
    /// Sentences are wrapped to this. Tables and lists never are, so that they can be copied.
    pub width: usize,
}

impl<W: Write> TextPage<W> {
    pub fn line(&mut self, line: Line) -> io::Result<()> {
        let mut spans = self.glyphs.line(line).0;
        while spans
            .pop_if(|last| last.text.trim_end().is_empty())
            .is_some()
        {}
        for (index, span) in spans.iter().enumerate() {
            let text = if index + 1 == spans.len() {
                span.text.trim_end()
            } else {
                &span.text
            };
            match escape_code(span.tone).filter(|_| self.colour) {
                Some(code) => write!(self.out, "\x1b[{code}m{text}\x1b[0m")?,
                None => self.out.write_all(text.as_bytes())?,
            }
        }
        writeln!(self.out)
    }

    pub fn wrapped(&mut self, line: Line, indent: usize) -> io::Result<()> {
        self.glyphs
            .line(line)
            .wrapped(self.width, indent)
            .into_iter()
            .try_for_each(|line| self.line(line))
    }
}

/// A whole figure, line by line. Only a drawing is fitted to `room`.
pub(crate) fn lines<'a>(
    figure: &'a Figure<'_>,
    glyphs: Glyphs,
    room: usize,
) -> Box<dyn Iterator<Item = Line> + 'a> {
    match figure {
        Figure::List(list) => Box::new(list.lines()),
        Figure::Table(table) => {
            let grid = Grid::whole(table, glyphs);
            Box::new(
                grid.heading()
                    .into_iter()
                    .chain((0..table.rows).flat_map(move |row| grid.row(row))),
            )
        }
        Figure::Diagram(graph) => Box::new(super::diagram::draw(graph, glyphs).lines.into_iter()),
        Figure::Board(board) => {
            let room = super::Room {
                width: room,
                ..super::Room::UNLIMITED
            };
            let easel = super::Easel {
                glyphs,
                room,
                named: &[],
            };
            Box::new(super::board::draw(board, easel).into_iter())
        }
        Figure::Trees(trees) => Box::new(tree::draw(trees, glyphs, room).into_iter()),
    }
}

fn escape_code(tone: Tone) -> Option<&'static str> {
    match tone {
        Tone::Plain | Tone::New | Tone::Cause => None,
        Tone::Dim => Some("2"),
        Tone::Strong | Tone::Chosen => Some("1"),
        Tone::Conflict => Some("1;31"),
        Tone::Good => Some("32"),
    }
}

impl<W: Write> Page for TextPage<W> {
    fn title(&mut self, title: &str) -> io::Result<()> {
        let title = self.glyphs.line(title.into()).toned(Tone::Strong);
        let rule = "═".repeat(title.width());
        self.line(title)?;
        self.line(rule.into())
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        writeln!(self.out)?;
        self.line(Line::from(heading).toned(Tone::Strong))
    }

    fn paragraph(&mut self, text: Line) -> io::Result<()> {
        writeln!(self.out)?;
        self.wrapped(text, 0)
    }

    fn numbered(&mut self, items: &mut dyn ExactSizeIterator<Item = Line>) -> io::Result<()> {
        let digits = items.len().to_string().len();
        items.enumerate().try_for_each(|(index, item)| {
            self.wrapped(
                text![format!("  {:>digits$}. ", index + 1), item],
                digits + 4,
            )
        })
    }

    fn panel(&mut self, panel: &Panel<'_>) -> io::Result<()> {
        writeln!(self.out)?;
        let aside = (!panel.aside.is_empty()).then(|| text![": ", panel.aside.clone()]);
        self.line(text![Line::from(&panel.title).toned(Tone::Strong), aside])?;
        lines(&panel.figure, self.glyphs, self.width.saturating_sub(2))
            .try_for_each(|line| self.line(text!["  ", line]))
    }

    fn finish(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
