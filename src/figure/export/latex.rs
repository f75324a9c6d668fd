//! A page as a whole LaTeX document, for pdflatex with the base packages and TikZ.

use super::tex::{escaped, typeset};
use super::{Picture, PictureFormat};
use crate::figure::page::Page;
use crate::figure::{Figure, List, Panel, Row, Table};
use crate::wording::{Line, Tone};
use std::io::{self, Write};

const MOST_STATES_DRAWN: usize = 24;
/// How many characters fit across the page.
const PAGE_WIDTH: usize = 96;

const ROWS_A_PAGE: usize = 44;

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,array,longtable,graphicx,tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\LTleft}{0pt}
\setcounter{LTchunksize}{500}
\raggedright
\newsavebox{\drawing}
\newlength{\drawingwidth}
\newlength{\drawingheight}
% Shrinks a drawing to the page, and never enlarges it. Where its type would fall under 7 points, the page grows.
\newcommand{\fitted}[1]{\sbox{\drawing}{#1}%
  \setlength{\drawingwidth}{0.7\wd\drawing}\setlength{\drawingheight}{0.7\ht\drawing}%
  \ifdim\wd\drawing>\linewidth\sbox{\drawing}{\resizebox{\linewidth}{!}{\usebox{\drawing}}}\fi
  \ifdim\ht\drawing>0.8\textheight\sbox{\drawing}{\resizebox{!}{0.8\textheight}{\usebox{\drawing}}}\fi
  \ifdim\wd\drawing<\drawingwidth\oversized\else\usebox{\drawing}\fi}
\newcommand{\oversized}{\sbox{\drawing}{\resizebox{\drawingwidth}{!}{\usebox{\drawing}}}%
  \ifdim\drawingheight>0.8\textheight\sbox{\drawing}{\vbox to 0.8\textheight{\copy\drawing\vss}}\fi
  \leavevmode\rlap{\usebox{\drawing}}\par\penalty0
  \ifdim\drawingwidth>\linewidth\global\advance\pdfpagewidth\dimexpr\drawingwidth-\linewidth\relax\fi
  \global\advance\pdfpageheight\dimexpr\drawingheight-\ht\drawing\relax
  \thispagestyle{empty}\newpage
  \global\pdfpagewidth\paperwidth\global\pdfpageheight\paperheight}
\begin{document}";

pub(crate) struct LatexPage<W>(pub W);

impl<W: Write> LatexPage<W> {
    fn list(&mut self, list: &List<'_>) -> io::Result<()> {
        if !list.wraps {
            let line = |line: Line| {
                format!(
                    "\\mbox{{\\small\\ttfamily {}}}\\\\\n",
                    escaped(&line.to_string()).replace(' ', "~")
                )
            };
            return writeln!(
                self.0,
                "{}\\mbox{{}}\\par",
                list.lines().map(line).collect::<String>()
            );
        }
        let is_wide = list.lines().any(|line| line.width() > PAGE_WIDTH);
        let columns = if is_wide {
            "p{0.7\\linewidth}p{0.25\\linewidth}"
        } else {
            "ll"
        };
        writeln!(self.0, "\\begin{{longtable}}{{@{{}}{columns}}}")?;
        for row in list.rows() {
            match row {
                Row::Text { text, remark } => self.list_row("", &text, &remark)?,
                Row::Indented { text, remark } => self.list_row("\\quad ", &text, &remark)?,
                Row::Rule => writeln!(
                    self.0,
                    "\\noalign{{\\vskip1pt}}\\multispan1\\quad\\dotfill\\\\"
                )?,
            }
        }
        writeln!(self.0, "\\end{{longtable}}")
    }

    fn list_row(&mut self, indent: &str, text: &Line, remark: &Line) -> io::Result<()> {
        write!(self.0, "{indent}{}", typeset(text))?;
        if !remark.is_empty() {
            write!(self.0, " & {}", typeset(remark))?;
        }
        writeln!(self.0, "\\\\")
    }

    /// A table of many columns is cut into several, each with the first column again.
    fn table(&mut self, table: &Table<'_>) -> io::Result<()> {
        let rows: Vec<Vec<Line>> = [(0..table.columns)
            .map(|column| (table.heading)(column).toned(Tone::Strong))
            .collect()]
        .into_iter()
        .chain((0..table.rows).map(|row| table.row(row)))
        .collect();
        let widths: Vec<_> = (0..table.columns)
            .map(|column| {
                rows.iter()
                    .map(|row| row[column].width())
                    .max()
                    .unwrap_or(0)
                    + 3
            })
            .collect();
        let mut first = 1;
        while first == 1 || first < table.columns {
            let fits = |&end: &usize| {
                table.columns <= 5
                    || widths[0] + widths[first..end].iter().sum::<usize>() <= PAGE_WIDTH
            };
            let end = (first + 1..=table.columns)
                .take_while(fits)
                .last()
                .unwrap_or(first + 1);
            let columns = || [0].into_iter().chain(first..end.min(table.columns));
            let total: usize = columns()
                .map(|column| widths[column].min(PAGE_WIDTH / 2))
                .sum();
            let is_wrapped = columns().map(|column| widths[column]).sum::<usize>() > PAGE_WIDTH;
            let kind = |column: usize| match column {
                _ if is_wrapped => format!(
                    ">{{\\raggedright\\arraybackslash}}p{{{:.2}\\linewidth}}",
                    0.85 * widths[column].min(PAGE_WIDTH / 2) as f64 / total as f64
                ),
                _ => format!(
                    "{}{}",
                    if table.divider == Some(column) || column == 1 && table.columns > 5 {
                        "|"
                    } else {
                        ""
                    },
                    if table.right_aligned == Some(column) {
                        "r"
                    } else {
                        "l"
                    }
                ),
            };
            let typed = |row: &Vec<Line>| {
                columns()
                    .map(|column| typeset(&row[column]))
                    .collect::<Vec<_>>()
                    .join(" & ")
                    + "\\\\\n"
            };
            // A longtable lines up with its heading only on a second run of pdflatex, so a long table is cut instead.
            let at_once = if is_wrapped {
                ROWS_A_PAGE / 4
            } else {
                ROWS_A_PAGE
            };
            for part in rows[1..]
                .chunks(at_once)
                .chain(rows.get(..0).filter(|_| table.rows == 0))
            {
                writeln!(
                    self.0,
                    "\\begin{{tabular}}{{{}}}",
                    columns().map(kind).collect::<String>()
                )?;
                let body: String = part.iter().map(typed).collect();
                writeln!(
                    self.0,
                    "{}\\hline\n{body}\\end{{tabular}}\\par",
                    typed(&rows[0])
                )?;
            }
            first = end;
        }
        Ok(())
    }
}

impl<W: Write> Page for LatexPage<W> {
    fn title(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "{PREAMBLE}\n\\section*{{{}}}", escaped(title))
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
        writeln!(
            self.0,
            "\\subsubsection*{{{}}}",
            escaped(&panel.caption().to_string())
        )?;
        let picture = Picture::of(panel).filter(|_| {
            panel
                .diagram
                .as_ref()
                .is_none_or(|graph| graph.len <= MOST_STATES_DRAWN)
        });
        if let Some(Ok(tikz)) = picture.map(|picture| picture.export(PictureFormat::Tikz)) {
            writeln!(self.0, "\\fitted{{{}}}\\par", tikz.trim_end())?;
        }
        match &panel.figure {
            Figure::List(list) if list.len > 0 => self.list(list),
            Figure::Table(table) => self.table(table),
            _ => Ok(()),
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        writeln!(self.0, "\\end{{document}}")?;
        self.0.flush()
    }
}
