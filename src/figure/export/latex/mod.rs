//! A page as a whole LaTeX document, for one run of pdflatex with the base packages and TikZ.
//!
//! Lists and tables are cut into pieces that TeX cannot break. LaTeX ties a heading to the piece after it, so no page
//! ends with a heading. A `longtable` would undo that tie, and would need a second run to line up.

mod list;
mod table;

use super::tex::{escaped, typeset};
use super::{Picture, PictureFormat};
use crate::figure::page::Page;
use crate::figure::{Figure, Glyphs, List, Panel, terminal};
use crate::wording::Line;
use std::io::{self, Write};

const PREAMBLE: &str = include_str!("preamble.tex");

const MOST_STATES_DRAWN: usize = 24;
/// About how many characters fit across the page.
const PAGE_WIDTH: usize = 96;
/// Two pieces of this many lines fill a page.
const LINES_A_PIECE: usize = 27;

pub(crate) struct LatexPage<W>(pub W);

/// A column whose cells are wrapped to this share of the line.
fn wrapped_column(share: f64) -> String {
    format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
}

impl<W: Write> LatexPage<W> {
    fn picture(&mut self, panel: &Panel<'_>) -> io::Result<()> {
        let Some(picture) = Picture::of(panel) else {
            return Ok(());
        };
        if let Picture::Graph(graph) = picture
            && graph.len > MOST_STATES_DRAWN
        {
            return Ok(());
        }
        if let Ok(tikz) = picture.export(PictureFormat::Tikz) {
            writeln!(self.0, "\\fitted{{{}}}\\par", tikz.trim_end())?;
        }
        Ok(())
    }
}

impl<W: Write> Page for LatexPage<W> {
    fn title(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "{PREAMBLE}\\section*{{{}}}", escaped(title))
    }

    fn heading(&mut self, heading: &str) -> io::Result<()> {
        writeln!(self.0, "\\subsection*{{{}}}", escaped(heading))
    }

    fn paragraph(&mut self, text: Line) -> io::Result<()> {
        writeln!(self.0, "{}\\par", typeset(&text))
    }

    fn numbered(&mut self, items: &mut dyn ExactSizeIterator<Item = Line>) -> io::Result<()> {
        writeln!(
            self.0,
            "\\begin{{enumerate}}\\setlength{{\\itemsep}}{{0pt}}"
        )?;
        for item in items {
            writeln!(self.0, "\\item {}", typeset(&item))?;
        }
        writeln!(self.0, "\\end{{enumerate}}")
    }

    fn panel(&mut self, panel: &Panel<'_>) -> io::Result<()> {
        let caption = escaped(&panel.caption().to_string());
        writeln!(self.0, "\\subsubsection*{{{caption}}}")?;
        self.picture(panel)?;
        match &panel.figure {
            Figure::List(list) if list.wraps => list::write(&mut self.0, list),
            Figure::List(list) => list::write_typewritten(&mut self.0, list),
            Figure::Table(table) => table::write(&mut self.0, table),
            // The picture is all there is to them.
            Figure::Trees(_) => Ok(()),
            Figure::Diagram(_) | Figure::Board(_) => {
                let lines = terminal::lines(&panel.figure, Glyphs::Ascii, PAGE_WIDTH);
                list::write_typewritten(&mut self.0, &List::of_lines(lines.collect()))
            }
        }
    }

    fn question(&mut self, heading: &str, prompt: Line, panels: &[Panel<'_>]) -> io::Result<()> {
        writeln!(self.0, "\\begin{{together}}")?;
        self.heading(heading)?;
        self.paragraph(prompt)?;
        if !panels.is_empty() {
            // Even a question that is longer than a page stays with the start of its first figure.
            writeln!(self.0, "\\tied")?;
        }
        for panel in panels {
            self.panel(panel)?;
        }
        writeln!(self.0, "\\end{{together}}")
    }

    fn finish(&mut self) -> io::Result<()> {
        writeln!(self.0, "\\end{{document}}")?;
        self.0.flush()
    }
}
