//! Drawing an exercise. The given data and the question stay in sight while the student answers.

use super::layout::{Demands, FRAME_COLUMNS, FRAME_ROWS, Plan};
use super::{ExerciseScreen, Focus};
use crate::figure::{Panel, terminal};
use crate::tui::answers::Marking;
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::wording::{Line, say, say_counted};
use ratatui::layout::Rect;

/// With more rows than this under the prompt, one of them is left empty.
const ROOMY: u16 = 12;

impl ExerciseScreen {
    pub(super) fn view(&self, area: Rect, painter: &mut Painter<'_>) {
        let (header, body) = rows(area, 1);
        self.draw_header(header, painter);

        let feedback = self.feedback_panel();
        let plan = self.plan(body, feedback.as_ref(), painter);
        let focused_exhibit = match self.focus {
            Focus::Exhibit(index) => Some(index),
            Focus::Answer | Focus::Feedback => None,
        };
        self.exhibits.draw(&plan.exhibits, painter, focused_exhibit);
        match &feedback {
            Some(panel) => {
                let is_focused = self.focus == Focus::Feedback;
                self.feedback
                    .draw(plan.feedback, painter, panel, is_focused, &[]);
            }
            None => self.feedback.hide(),
        }
        if !plan.answer.is_empty() {
            self.draw_answer(plan.answer, painter);
        }
    }

    fn plan(&self, body: Rect, feedback: Option<&Panel<'_>>, painter: &Painter<'_>) -> Plan {
        let glyphs = painter.look.glyphs;
        let rows_of = |panel: &Panel<'_>| {
            let lines = terminal::lines(&panel.figure, glyphs, 0);
            cells(painter.wrap(lines, body.width - FRAME_COLUMNS).len())
        };
        let demands = Demands {
            exhibits: self.exhibits.all(),
            glyphs,
            prompt_rows: &|width| cells(self.prompt(width, painter).len()),
            answer_width: self.field.wanted_width(),
            is_text: self.field.is_text(),
            feedback_rows: feedback.map(rows_of),
        };
        let plan = demands.plan(body);

        // To look at a folded exhibit is to zoom it.
        let is_folded = |index: usize| plan.exhibits[index].height <= FRAME_ROWS;
        if !self.is_zoomed && !matches!(self.focus, Focus::Exhibit(index) if is_folded(index)) {
            return plan;
        }
        let mut zoomed = Plan {
            exhibits: vec![Rect::default(); plan.exhibits.len()],
            ..Plan::default()
        };
        match self.focus {
            Focus::Answer => zoomed.answer = body,
            Focus::Exhibit(index) => zoomed.exhibits[index] = body,
            Focus::Feedback => zoomed.feedback = body,
        }
        zoomed
    }

    /// Its lines in a frame of this width.
    fn prompt(&self, width: u16, painter: &Painter<'_>) -> Vec<Line> {
        let mut lines = Vec::new();
        match &self.task {
            Some(Ok(task)) => {
                lines.push(task.prompt.replace('\n', " ").into());
                // A widget lists the options itself.
                if self.field.is_text() {
                    lines.extend(task.listed_options());
                }
            }
            Some(Err(refusal)) => lines.push(say!(
                "This part cannot be set: {cause}.",
                cause = refusal.to_string()
            )),
            None => {}
        }
        painter.wrap(lines, width.saturating_sub(FRAME_COLUMNS).max(1))
    }

    fn draw_answer(&self, area: Rect, painter: &mut Painter<'_>) {
        let question = self.question();
        let is_focused = self.focus == Focus::Answer;
        let title = format!("{}  {}", question.id, question.kind.title);
        let points = question.points as usize;
        let worth = match self.session.sitting() {
            Some(_) => say_counted!(
                points,
                "{count} point of the paper's {total}",
                "{count} points of the paper's {total}",
                total = self.exercise().points() as usize
            ),
            None => say_counted!(points, "{count} point", "{count} points"),
        };
        let inside = painter.frame(area, title, worth, is_focused);
        let (_, inside) = columns(inside, 1);

        let prompt = self.prompt(area.width, painter);
        let mut prompt_rows = cells(prompt.len());
        if inside.height.saturating_sub(prompt_rows) > ROOMY {
            prompt_rows += 1;
        }
        let (asked, field) = rows(inside, prompt_rows.min(inside.height.saturating_sub(1)));
        for (row, line) in prompt.into_iter().enumerate() {
            painter.line(asked, row, line);
        }
        self.field.draw(field, painter, is_focused, self.marking());
    }

    /// The ticks of the last mark, for as long as the answer is the one that was marked.
    fn marking(&self) -> Marking<'_> {
        match self.session.current_mark(self.index) {
            Some(last) if last.answer == self.field.text() => Marking {
                ticks: &last.marked.mark.ticks,
                fault: last.marked.fault.as_ref(),
            },
            _ => Marking::default(),
        }
    }
}
