//! Drawing an exercise. The given data and the question stay in sight while the student answers.

use super::{ExerciseScreen, Looking};
use crate::figure::terminal::lines;
use crate::figure::{Glyphs, List, Panel};
use crate::lesson::{Chapter, Given};
use crate::notation::table;
use crate::tui::answers::{Marking, tick_sign};
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, columns, crumbs, rows};
use crate::tutor::session::MarkedAnswer;
use crate::tutor::{Tick, Verdict};
use crate::wording::{Line, Span, Tone, say, say_counted, text};
use ratatui::layout::Rect;

/// What the first exercise ever says of its keys.
fn guide() -> Line {
    say!(
        "Type your answer above, then press {check} to have it marked. If you are stuck, {hint} gives a hint and {solution} opens the worked solution.",
        check = Command::Check.key(),
        hint = Command::Hint.key(),
        solution = Command::Solution.key(),
    )
}

/// Points without needless decimals.
pub(super) fn points(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

impl ExerciseScreen {
    pub(super) fn view(&self, area: Rect, painter: &mut Painter<'_>, progress: Line) {
        let (header, body) = rows(area, 1);
        self.draw_header(header, painter, progress);
        let feedback = self.feedback_panel();
        let needed = cells(
            painter
                .wrap(
                    lines(&feedback.figure, painter.look.glyphs, 0),
                    area.width - 4,
                )
                .len(),
        ) + 2;
        let (upper, mut feedback_area) = rows(
            body,
            body.height - needed.clamp(4, (body.height * 2 / 5).max(4)),
        );
        let widest = area.width * if !self.field.is_text() { 36 } else { 45 } / 100;
        let wanted = self
            .given_lines(painter.look.glyphs, None)
            .iter()
            .map(Line::width)
            .max()
            .unwrap_or(0);
        let (mut given, mut answer) = columns(
            upper,
            (cells(wanted) + 4).clamp((area.width * 3 / 10).min(widest), widest),
        );
        if self.zoomed {
            let only = |looking| {
                if self.looking == looking {
                    body
                } else {
                    Rect::default()
                }
            };
            (given, answer, feedback_area) = (
                only(Looking::Given),
                only(Looking::Answer),
                only(Looking::Feedback),
            );
        }
        let panel = self.given_panel(
            painter.look.glyphs,
            usize::from(given.width.saturating_sub(4)),
        );
        self.given
            .draw(given, painter, &panel, self.looking == Looking::Given, &[]);
        self.feedback.draw(
            feedback_area,
            painter,
            &feedback,
            self.looking == Looking::Feedback,
            &[],
        );
        self.draw_answer(answer, painter);
    }

    fn draw_header(&self, area: Rect, painter: &mut Painter<'_>, progress: Line) {
        let tab = |index: usize| {
            let (id, part) = (
                &self.exercise().questions[index].id,
                &self.session.parts()[index],
            );
            let sign = part.best.map(|best| {
                tick_sign(if best >= 1.0 {
                    Tick::Right
                } else {
                    Tick::Wrong
                })
            });
            let sign = sign.or_else(|| {
                (self.session.is_being_sat() && self.session.is_answered(index))
                    .then(|| Span::new("·", Tone::Strong))
            });
            if index == self.index {
                text![Span::new(format!("[{id}]"), Tone::Strong), sign]
            } else {
                text![id, sign]
            }
        };
        let earned = self.session.points_earned();
        let right = if progress.is_empty() {
            format!("{}/{} points ", points(earned), self.exercise().points()).into()
        } else {
            progress
        };
        let room = usize::from(area.width).saturating_sub(right.width() + 12);
        let all = Line::joined((0..self.session.parts().len()).map(tab), " ");
        let tabs = if all.width() + 10 <= room {
            all
        } else {
            text![
                tab(self.index),
                format!(" {} of {}", self.index + 1, self.session.parts().len())
            ]
        };
        let title = painter.shortened(
            Line::from(&self.exercise().title),
            room.saturating_sub(tabs.width()),
        );
        painter.ends(area, crumbs([title, tabs]), right);
    }

    /// The inputs, then the student's earlier answers that this part may need. Prose is wrapped to `width`, or left out.
    fn given_lines(&self, glyphs: Glyphs, width: Option<usize>) -> Vec<Line> {
        let prose = |text: &str| {
            width
                .filter(|_| !text.is_empty())
                .into_iter()
                .flat_map(|width| {
                    [
                        glyphs
                            .line(text.replace('\n', " ").into())
                            .wrapped(width, 0),
                        vec![Line::default()],
                    ]
                    .concat()
                })
                .collect::<Vec<_>>()
        };
        let question = &self.exercise().questions[self.index];
        let given = Given(
            self.task()
                .map_or(&question.inputs, |task| &task.request.inputs)
                .clone(),
        );
        let mut all = Vec::new();
        for panel in given.panels(0).into_iter().filter(|_| !question.hidden) {
            all.extend((given.0.len() > 1).then(|| Line::from(&panel.title).toned(Tone::Dim)));
            all.extend(lines(&panel.figure, glyphs, width.unwrap_or(60)).chain([Line::default()]));
        }
        all.extend(prose(&self.exercise().statement));
        for earlier in self.exercise().questions[..self.index]
            .iter()
            .rev()
            .filter(|earlier| earlier.shares_input_with(question) && earlier.kind.is_worked_from())
        {
            let Some(answer) = self
                .session
                .answers()
                .get(&earlier.id)
                .filter(|answer| !answer.trim().is_empty())
            else {
                continue;
            };
            let cells: Vec<_> = answer
                .lines()
                .map(|line| line.split('\t').map(str::to_owned).collect())
                .collect();
            all.push(Span::new(format!("your answer to {}", earlier.id), Tone::Dim).into());
            all.extend(
                table::print(&cells)
                    .lines()
                    .map(Line::from)
                    .chain([Line::default()]),
            );
        }
        all.pop();
        all
    }

    pub(super) fn given_panel(&self, glyphs: Glyphs, width: usize) -> Panel<'static> {
        Panel::new(
            "Given",
            List {
                wraps: false,
                ..List::of_lines(self.given_lines(glyphs, Some(width)))
            },
        )
    }

    pub(super) fn feedback_panel(&self) -> Panel<'static> {
        let (part, worth) = (self.part(), self.exercise().questions[self.index].points);
        if !part.hints.is_empty() {
            let hint = |(index, hint): (usize, &String)| {
                hint.lines()
                    .enumerate()
                    .map(|(row, line)| {
                        text![
                            (row == 0).then(|| Span::new(format!("{}. ", index + 1), Tone::Strong)),
                            line
                        ]
                    })
                    .collect()
            };
            let hints: Vec<Vec<Line>> = part.hints.iter().enumerate().map(hint).collect();
            return Panel::new(
                "Hint",
                List::new(hints.len(), move |index| hints[index].clone()),
            )
            .aside(format!("{} of 3", part.hints.len()));
        }
        let Some(MarkedAnswer { answer, marked }) = &part.last_marked else {
            let shape = self.task().map(|task| {
                text![
                    task.form().and(" "),
                    task.typing_help(),
                    task.basis.as_ref().map(|basis| format!(" {basis}"))
                ]
            });
            let guide = self.is_first_ever.then(guide);
            let panel = Panel::new(
                "How to answer",
                guide.into_iter().chain(shape).collect::<Vec<_>>(),
            );
            return panel.aside(
                self.session
                    .is_being_sat()
                    .then_some("marked when you hand in"),
            );
        };
        let mut said: Vec<Line> = marked
            .told(part.disclosure)
            .iter()
            .map(Line::from)
            .collect();
        if let Some(fault) = &marked.fault
            && let Some(place) = self.field.place_of(fault.span.start)
            && answer == self.field.text()
        {
            said[0] = place.then(say!(
                "This cannot be read, so it is not marked: {cause}.",
                cause = &fault.message
            ));
        }
        let title = match marked.verdict {
            Verdict::Right => {
                let solution = Command::Solution.key();
                said.push(if self.index + 1 < self.session.parts().len() {
                    say!(
                        "{next} goes to the next part, and {solution} shows the worked solution.",
                        next = Command::NextPart.key(),
                        solution
                    )
                } else {
                    say!(
                        "{back} goes back, and {solution} shows the worked solution.",
                        back = Command::Back.key(),
                        solution
                    )
                });
                "✓ Right".to_owned()
            }
            Verdict::Wrong => {
                let opening = if self.session.sitting().is_some() {
                    ""
                } else {
                    "Not yet: "
                };
                format!(
                    "✗ {opening}{} of {worth}",
                    points(marked.score() * f64::from(worth))
                )
            }
            _ if self.session.sitting().is_some() => {
                format!("✗ 0 of {worth}: {}", marked.verdict.key())
            }
            Verdict::Blank | Verdict::Unreadable => {
                "Not marked, and no attempt is counted".to_owned()
            }
        };
        said.extend(marked.mark.replay.as_ref().map(|_| {
            say!(
                "{key} replays that word on your own answer.",
                key = Command::Replay.key()
            )
        }));
        Panel::new(title, said).aside(
            self.session
                .current_mark(self.index)
                .is_none()
                .then_some("changed since"),
        )
    }

    fn draw_answer(&self, area: Rect, painter: &mut Painter<'_>) {
        let question = &self.exercise().questions[self.index];
        let (focused, worth) = (
            self.looking == Looking::Answer,
            say_counted!(question.points as usize, "{count} point", "{count} points"),
        );
        let inside = columns(
            painter.frame(
                area,
                format!("{}  {}", question.id, question.kind.title),
                worth,
                focused,
            ),
            1,
        )
        .1;
        let prompt = match &self.task {
            Some(Ok(task)) => task.prompt.replace('\n', " "),
            Some(Err(refusal)) => format!("This part cannot be set: {refusal}."),
            None => String::new(),
        };
        let mut prompt = vec![Line::from(prompt)];
        if let Some(task) = self.task()
            && self.field.is_text()
        {
            prompt.extend(task.listed_options());
        }
        let prompt = painter.wrap(prompt, inside.width.saturating_sub(1));
        let (asked, field) = rows(
            inside,
            (cells(prompt.len()) + u16::from(inside.height > 12))
                .min(inside.height.saturating_sub(2)),
        );
        prompt
            .into_iter()
            .enumerate()
            .for_each(|(row, line)| painter.line(asked, row, line));
        let mut marking = Marking::default();
        if let Some(MarkedAnswer { answer, marked }) = self.session.current_mark(self.index)
            && answer == self.field.text()
        {
            marking = Marking {
                ticks: &marked.mark.ticks,
                fault: marked.fault.as_ref(),
            };
        }
        self.field.draw(field, painter, focused, marking);
    }
}
