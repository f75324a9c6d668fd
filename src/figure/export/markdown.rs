//! A page as Markdown. Lists and drawings go in code blocks, which keep their layout.

use crate::figure::page::Page;
use crate::figure::terminal::lines;
use crate::figure::{Easel, Figure, Glyphs, Panel, Room, Table, diagram};
use crate::wording::Line;
use std::io::{self, Write};

const MOST_STATES_DRAWN: usize = 12;
const CODE_WIDTH: usize = 120;
const SHORTEST_FENCE: usize = 3;

/// These mean something wherever they stand.
const MARKUP: &str = "\\`*_[]#|$~!";
/// These make a list or a heading if nothing but digits stands before them.
const OPENERS: &str = "-+.)=";

pub(crate) struct MarkdownPage<W>(pub W);

fn escaped(text: &str) -> String {
    let mut markdown = String::new();
    let mut is_at_start = true;
    for sign in Glyphs::Unicode.text(text.trim()).chars() {
        if MARKUP.contains(sign) || is_at_start && OPENERS.contains(sign) {
            markdown.push('\\');
        }
        match sign {
            '<' => markdown.push_str("&lt;"),
            '>' => markdown.push_str("&gt;"),
            '&' => markdown.push_str("&amp;"),
            _ => markdown.push(sign),
        }
        is_at_start &= sign.is_ascii_digit();
    }
    markdown
}

impl<W: Write> MarkdownPage<W> {
    fn code(&mut self, lines: impl IntoIterator<Item = Line>) -> io::Result<()> {
        let mut text = String::new();
        for line in lines {
            text.push_str(Glyphs::Unicode.line(line).to_string().trim_end());
            text.push('\n');
        }

        // The fence is longer than any run of backticks inside it.
        let longest_run = text.split(|sign| sign != '`').map(str::len).max();
        let fence = "`".repeat(SHORTEST_FENCE.max(longest_run.unwrap_or(0) + 1));
        writeln!(self.0, "\n{fence}text\n{}\n{fence}", text.trim_end())
    }

    fn table(&mut self, table: &Table<'_>) -> io::Result<()> {
        writeln!(self.0)?;
        self.row((0..table.columns).map(&table.heading))?;
        writeln!(self.0, "|{}", " --- |".repeat(table.columns))?;
        for row in 0..table.rows {
            self.row(table.row(row))?;
        }
        Ok(())
    }

    fn row(&mut self, cells: impl IntoIterator<Item = Line>) -> io::Result<()> {
        for cell in cells {
            write!(self.0, "| {} ", escaped(&cell.to_string()))?;
        }
        writeln!(self.0, "|")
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
        for (index, item) in items.enumerate() {
            writeln!(self.0, "{}. {}", index + 1, escaped(&item.to_string()))?;
        }
        Ok(())
    }

    fn panel(&mut self, panel: &Panel<'_>) -> io::Result<()> {
        writeln!(self.0, "\n### {}", escaped(&panel.caption().to_string()))?;
        let Figure::Table(table) = &panel.figure else {
            return self.code(lines(&panel.figure, Glyphs::Unicode, CODE_WIDTH));
        };
        self.table(table)?;
        if let Some(graph) = &panel.diagram
            && graph.len <= MOST_STATES_DRAWN
        {
            let easel = Easel {
                glyphs: Glyphs::Unicode,
                room: Room::UNLIMITED,
                named: &[],
            };
            self.code(diagram::draw(graph, easel))?;
        }
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
