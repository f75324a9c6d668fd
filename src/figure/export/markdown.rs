//! A page as Markdown. Lists and drawings go in code blocks, which keep their layout.

use crate::figure::page::Page;
use crate::figure::terminal::lines;
use crate::figure::{Figure, Glyphs, Panel, diagram};
use crate::wording::Line;
use std::io::{self, Write};

const MOST_STATES_DRAWN: usize = 12;

pub(crate) struct MarkdownPage<W>(pub W);

fn escaped(text: &str) -> String {
    let text = Glyphs::Unicode.text(text.trim());
    let opens_list = text
        .find(|sign: char| !sign.is_ascii_digit())
        .filter(|&at| text[at..].starts_with(['-', '+', '.', ')', '=']));
    let spell = |(at, sign): (usize, char)| match sign {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        _ if "\\`*_[]#|$~!".contains(sign) || opens_list == Some(at) => format!("\\{sign}"),
        _ => sign.to_string(),
    };
    text.char_indices().map(spell).collect()
}

impl<W: Write> MarkdownPage<W> {
    fn code(&mut self, lines: impl Iterator<Item = Line>) -> io::Result<()> {
        let text: String = lines
            .map(|line| Glyphs::Unicode.line(line).to_string().trim_end().to_owned() + "\n")
            .collect();
        let fence = "`".repeat(
            text.split(|sign| sign != '`')
                .map(str::len)
                .max()
                .unwrap_or(0)
                .max(2)
                + 1,
        );
        writeln!(self.0, "\n{fence}text\n{}\n{fence}", text.trim_end())
    }
}

impl<W: Write> Page for MarkdownPage<W> {
    fn title(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "# {}", escaped(title))
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        writeln!(self.0, "\n## {}", escaped(heading))
    }

    fn paragraph(&mut self, text: Line) -> io::Result<()> {
        writeln!(self.0, "\n{}", escaped(&text.to_string()))
    }

    fn numbered(&mut self, items: &mut dyn ExactSizeIterator<Item = Line>) -> io::Result<()> {
        writeln!(self.0)?;
        items.enumerate().try_for_each(|(index, item)| {
            writeln!(self.0, "{}. {}", index + 1, escaped(&item.to_string()))
        })
    }

    fn panel(&mut self, panel: &Panel<'_>) -> io::Result<()> {
        writeln!(self.0, "\n### {}", escaped(&panel.caption().to_string()))?;
        let Figure::Table(table) = &panel.figure else {
            return self.code(lines(&panel.figure, Glyphs::Unicode, 120));
        };
        let row = |cells: Vec<Line>| {
            format!(
                "| {} |",
                cells
                    .iter()
                    .map(|cell| escaped(&cell.to_string()))
                    .collect::<Vec<_>>()
                    .join(" | ")
            )
        };
        writeln!(
            self.0,
            "\n{}\n|{}",
            row((0..table.columns).map(&table.heading).collect()),
            " --- |".repeat(table.columns)
        )?;
        (0..table.rows).try_for_each(|index| writeln!(self.0, "{}", row(table.row(index))))?;
        panel
            .diagram
            .iter()
            .filter(|graph| graph.len <= MOST_STATES_DRAWN)
            .try_for_each(|graph| {
                self.code(diagram::draw(graph, Glyphs::Unicode).lines.into_iter())
            })
    }

    fn finish(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
