//! Marks as a table for a teacher to read, and a summary of each question.

use super::class::Report;
use super::{percent, toned_verdict};
use crate::cli::output;
use crate::figure::Glyphs;
use crate::figure::page::Page;
use crate::figure::terminal::TextPage;
use crate::tutor::class::{FileMarks, Marking, Submission, Summary};
use crate::tutor::{Exercise, Verdict};
use crate::wording::{Line, Tone, say, say_counted, text};
use std::io::{self, BufWriter, StdoutLock};

const GAP: &str = "  ";
const FEEDBACK_INDENT: usize = 4;
/// A longer name only pushes its own row to the right.
const WIDEST_NAME: usize = 64;

pub(super) struct TableReport {
    page: TextPage<BufWriter<StdoutLock<'static>>>,
    /// Those of the file, the question and the verdict. They are known before any file is marked.
    widths: [usize; 3],
}

impl TableReport {
    pub fn new(marking: &Marking<'_>, submissions: &[Submission], glyphs: Glyphs) -> Self {
        let [file, question, verdict, _] = headings().map(|heading| glyphs.line(heading).width());
        let names = submissions
            .iter()
            .map(|submission| glyphs.width(&submission.name()));
        let ids = marking
            .questions()
            .iter()
            .map(|question| glyphs.width(&question.id));
        let verdicts = [
            Verdict::Right,
            Verdict::Wrong,
            Verdict::Blank,
            Verdict::Unreadable,
        ]
        .map(|verdict| glyphs.width(&toned_verdict(verdict).text));
        Self {
            page: output::text_page(glyphs),
            widths: [
                names.fold(file, usize::max).min(WIDEST_NAME),
                ids.fold(question, usize::max),
                verdicts.into_iter().fold(verdict, usize::max),
            ],
        }
    }

    /// A cell beyond the given widths is as wide as its text.
    fn row(&mut self, cells: &[Line], widths: &[usize]) -> io::Result<()> {
        let mut line = Line::default();
        for (column, cell) in cells.iter().enumerate() {
            let width = widths.get(column).copied().unwrap_or(0);
            let padded = self.page.glyphs.line(cell.clone()).padded(width);
            line.push(text![padded, GAP]);
        }
        self.page.line(line)
    }

    fn feedback(&mut self, sentences: &[String]) -> io::Result<()> {
        for said in sentences {
            let indent = " ".repeat(FEEDBACK_INDENT);
            self.page.wrapped(text![indent, said], FEEDBACK_INDENT)?;
        }
        Ok(())
    }

    fn counts(&mut self, summary: &Summary<'_>) -> io::Result<()> {
        let headings = [
            say!("Question"),
            say!("Right"),
            say!("Wrong"),
            say!("Blank"),
            say!("Unreadable"),
            say!("Mean score"),
        ]
        .map(|heading| self.page.glyphs.line(heading).toned(Tone::Strong));
        let mut widths = headings.each_ref().map(Line::width);
        widths[0] = self.widths[1];
        self.row(&headings, &widths)?;
        for counts in &summary.questions {
            let mut cells = vec![Line::from(&counts.question.id)];
            for count in [counts.right, counts.wrong, counts.blank, counts.unreadable] {
                cells.push(count.to_string().into());
            }
            if let Some(mean) = counts.mean_score() {
                cells.push(format!("{}%", percent(mean)).into());
            }
            self.row(&cells, &widths)?;
        }
        Ok(())
    }
}

fn headings() -> [Line; 4] {
    [
        say!("File"),
        say!("Question"),
        say!("Verdict"),
        say!("Points"),
    ]
}

fn points(earned: f64, out_of: u32) -> Line {
    format!("{earned:.2} / {out_of}").into()
}

impl Report for TableReport {
    fn begin(&mut self, exercise: &Exercise) -> io::Result<()> {
        output::notes(&exercise.notes);
        self.page.title(&exercise.title)?;
        self.page.line(Line::default())?;
        let widths = self.widths;
        self.row(&headings().map(|line| line.toned(Tone::Strong)), &widths)?;
        self.page.finish()
    }

    fn file(&mut self, name: &str, marks: &FileMarks<'_>) -> io::Result<()> {
        let widths = self.widths;
        let name = Line::from(&*self.page.glyphs.text(name));
        let total = points(marks.points(), marks.out_of());
        let has_several = marks.questions.len() > 1;

        // The cause is the same for every question, so it is told once.
        if has_several && let Some(cause) = &marks.unusable {
            let verdict = toned_verdict(Verdict::Unreadable).into();
            self.row(&[name, say!("total"), verdict, total], &widths)?;
            self.feedback(&[cause.told().into()])?;
            return self.page.finish();
        }

        for mark in &marks.questions {
            let cells = [
                name.clone(),
                Line::from(&mark.question.id),
                toned_verdict(mark.verdict).into(),
                points(mark.points(), mark.question.points),
            ];
            self.row(&cells, &widths)?;
            if mark.verdict != Verdict::Blank {
                self.feedback(&mark.feedback)?;
            }
        }
        if has_several {
            let cells = [name, say!("total"), Line::default(), total];
            self.row(&cells.map(|cell| cell.toned(Tone::Strong)), &widths)?;
        }
        self.page.finish()
    }

    fn end(&mut self, summary: &Summary<'_>) -> io::Result<()> {
        self.page.line(Line::default())?;
        self.counts(summary)?;
        for counts in &summary.questions {
            if let Some(&(mistake, count)) = counts.mistakes.first() {
                self.page.paragraph(say_counted!(
                    count,
                    "One answer to question {id} has a known mistake: {name}.",
                    "{count} answers to question {id} have the same known mistake: {name}.",
                    id = &counts.question.id,
                    name = mistake.name(),
                ))?;
            }
        }
        self.page.paragraph(say_counted!(
            summary.files,
            "Full marks: {right} of {count} file.",
            "Full marks: {right} of {count} files.",
            right = summary.right,
        ))?;
        self.page.finish()
    }
}
