//! Shows how a text answer is read, while it is typed.

use crate::notation::Fault;
use crate::notation::source::tidy;
use crate::tui::jobs::{Job, Waker};
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::tutor::{AsRead, Task};
use crate::wording::{Line, Span, Tone, phrase, text};
use ratatui::layout::Rect;
use std::sync::Arc;

/// From this width on, it stands beside the text and not under it.
const WIDE: u16 = 84;
const LEAST_ROWS_OF_TEXT: u16 = 3;

pub(super) struct Echo {
    task: Arc<Task>,
    /// The text that is read or being read.
    text: String,
    /// The last reading stays in sight until the next is there.
    read: AsRead,
    job: Option<Job<AsRead>>,
}

impl Echo {
    pub fn new(task: Arc<Task>) -> Self {
        Self {
            task,
            text: String::new(),
            read: AsRead::default(),
            job: None,
        }
    }

    pub fn poll(&mut self, text: &str, waker: &Waker) {
        if text != self.text {
            self.text = text.to_owned();
            let task = self.task.clone();
            let text = text.to_owned();
            self.job = Some(Job::start(waker, move |limits| {
                task.as_read(&text, limits).unwrap_or_default()
            }));
        }
        while let Some(read) = Job::take(&mut self.job) {
            self.read = read;
        }
    }

    /// The fault of this very text.
    pub fn fault(&self, text: &str) -> Option<&Fault> {
        let is_current = self.job.is_none() && self.text == text && tidy(text) == text;
        self.read.fault.as_ref().filter(|_| is_current)
    }

    /// Gives the room that is left for the text.
    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>) -> Rect {
        if area.width >= WIDE {
            let (left, right) = columns(area, area.width * 11 / 20);
            let (rule, right) = columns(right, 2);
            for row in 0..usize::from(area.height) {
                painter.line(rule, row, Span::new("│", Tone::Dim));
            }
            let title = Line::from(phrase!("As read")).toned(Tone::Dim);
            self.draw_lines(title, right, painter);
            return left;
        }
        if self.read.lines.is_empty() || area.height <= LEAST_ROWS_OF_TEXT + 1 {
            return area;
        }
        let wanted = cells(painter.wrap(self.read.lines.clone(), area.width).len()) + 1;
        let most = (area.height / 2).min(area.height - LEAST_ROWS_OF_TEXT);
        let (upper, lower) = rows(area, area.height - wanted.min(most));
        let title = text!["── ", phrase!("As read"), " "];
        let rule = "─".repeat(usize::from(area.width).saturating_sub(title.width() + 1));
        self.draw_lines(title.and(rule).toned(Tone::Dim), lower, painter);
        upper
    }

    fn draw_lines(&self, title: Line, area: Rect, painter: &mut Painter<'_>) {
        painter.line(area, 0, title);
        let mut lines = painter.wrap(self.read.lines.clone(), area.width);
        let room = usize::from(area.height).saturating_sub(1);
        if lines.len() > room && room > 1 {
            lines[room - 1] = Span::new("…", Tone::Dim).into();
        }
        for (row, line) in lines.into_iter().enumerate() {
            painter.line(area, row + 1, line);
        }
    }
}
