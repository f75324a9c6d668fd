//! A page as plain text, coloured if it goes to a terminal.

use super::grid::Grid;
use super::page::Page;
use super::{Easel, Figure, Glyphs, Panel, Room, drawing};
use crate::wording::{Ink, Line, Span, Tone, text};
use std::io::{self, Write};

const INDENT: &str = "  ";

pub(crate) struct TextPage<W> {
    pub out: W,
    pub glyphs: Glyphs,
    pub colour: bool,
    /// Sentences are wrapped to this. Tables and lists never are, so that they can be copied.
    pub width: usize,
}

impl<W: Write> TextPage<W> {
    pub fn line(&mut self, line: Line) -> io::Result<()> {
        for span in without_end_spaces(self.glyphs.line(line)).0 {
            if self.colour {
                self.coloured(&span)?;
            } else {
                self.out.write_all(span.text.as_bytes())?;
            }
        }
        writeln!(self.out)
    }

    pub fn wrapped(&mut self, line: Line, indent: usize) -> io::Result<()> {
        for part in self.glyphs.line(line).wrapped(self.width, indent) {
            self.line(part)?;
        }
        Ok(())
    }

    fn coloured(&mut self, span: &Span) -> io::Result<()> {
        for (text, ink) in span.strokes() {
            let mut codes = Vec::from_iter(tone_code(span.tone));
            // A conflict is red whatever it is made of.
            if span.tone != Tone::Conflict {
                codes.extend(ink.map(ink_code));
            }
            if codes.is_empty() {
                self.out.write_all(text.as_bytes())?;
            } else {
                write!(self.out, "\x1b[{}m{text}\x1b[0m", codes.join(";"))?;
            }
        }
        Ok(())
    }
}

fn without_end_spaces(mut line: Line) -> Line {
    while let Some(last) = line.0.pop() {
        let kept = last.text.trim_end().len();
        if kept > 0 {
            line.push(last.slice(0..kept));
            break;
        }
    }
    line
}

/// A whole figure, line by line. Only trees and boards are fitted to the width, since a diagram would lose states.
pub(crate) fn lines<'a>(
    figure: &'a Figure<'_>,
    glyphs: Glyphs,
    width: usize,
) -> Box<dyn Iterator<Item = Line> + 'a> {
    let room = match figure {
        Figure::List(list) => return Box::new(list.lines()),
        Figure::Table(table) => {
            let grid = Grid::whole(table, glyphs);
            let heading = grid.heading();
            let rows = (0..table.rows).flat_map(move |row| grid.row(row));
            return Box::new(heading.into_iter().chain(rows));
        }
        Figure::Diagram(_) => Room::UNLIMITED,
        Figure::Trees(_) | Figure::Board(_) => Room {
            width,
            ..Room::UNLIMITED
        },
    };
    let easel = Easel {
        glyphs,
        room,
        named: &[],
    };
    Box::new(drawing::draw(figure, easel).into_iter().flatten())
}

/// A page has no latest step, so what is new looks like the rest.
fn tone_code(tone: Tone) -> Option<&'static str> {
    match tone {
        Tone::Plain | Tone::New | Tone::Cause => None,
        Tone::Dim => Some("2"),
        Tone::Strong | Tone::Chosen => Some("1"),
        Tone::Conflict => Some("1;31"),
        Tone::Good => Some("32"),
    }
}

/// The colours that the screens use: green, light blue, magenta, cyan, bold red and bold green.
fn ink_code(ink: Ink) -> &'static str {
    match ink {
        Ink::Terminal | Ink::Shift => "32",
        Ink::Nonterminal | Ink::Goto => "94",
        Ink::Lookahead | Ink::Reduce => "35",
        Ink::State => "36",
        Ink::Dot => "1;31",
        Ink::Accept => "1;32",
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
        for (index, item) in items.enumerate() {
            let number = format!("{INDENT}{:>digits$}. ", index + 1);
            self.wrapped(text![&number, item], number.len())?;
        }
        Ok(())
    }

    fn panel(&mut self, panel: &Panel<'_>) -> io::Result<()> {
        let mut caption = Line::from(&panel.title).toned(Tone::Strong);
        if !panel.aside.is_empty() {
            caption.push(text![": ", panel.aside.clone()]);
        }
        writeln!(self.out)?;
        self.line(caption)?;

        let width = self.width.saturating_sub(INDENT.len());
        for line in lines(&panel.figure, self.glyphs, width) {
            self.line(text![INDENT, line])?;
        }
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(line: Line, colour: bool) -> String {
        let mut page = TextPage {
            out: Vec::new(),
            glyphs: Glyphs::Ascii,
            colour,
            width: 80,
        };
        page.line(line).unwrap();
        String::from_utf8(page.out).unwrap()
    }

    fn production() -> Line {
        text![
            Span::inked("S", Ink::Nonterminal),
            " → ",
            Span::inked("a ", Ink::Terminal),
            " "
        ]
    }

    #[test]
    fn inks_are_colours_on_a_terminal_and_nothing_in_a_pipe() {
        assert_eq!(
            printed(production(), true),
            "\x1b[94mS\x1b[0m -> \x1b[32ma\x1b[0m\n"
        );
        assert_eq!(printed(production(), false), "S -> a\n");
    }

    #[test]
    fn a_conflict_is_red_whatever_its_ink() {
        let shift = Span::inked("s2", Ink::Shift).toned(Tone::Conflict);
        assert_eq!(printed(shift.into(), true), "\x1b[1;31ms2\x1b[0m\n");
    }
}
