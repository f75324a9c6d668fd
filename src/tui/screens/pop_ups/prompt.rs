//! A line to type.

use crate::notation::Fault;
use crate::notation::source::tidy;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, SELECTED, cells, centred, columns, rows};
use crate::tui::screen::{Context, Input, Move, Reply, Screen};
use crate::tui::widgets::editor::{Editor, Marks, Stretch};
use crate::wording::{Line, Span, Tone, text};
use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

pub(in crate::tui) struct Prompt {
    title: String,
    asked: Command,
    advice: String,
    field: Editor,
    fault: Option<Fault>,
}

impl Prompt {
    pub fn new(
        title: impl Into<String>,
        asked: Command,
        text: &str,
        advice: impl Into<String>,
    ) -> Self {
        Self {
            title: title.into(),
            asked,
            advice: advice.into(),
            field: Editor::one_line(text),
            fault: None,
        }
    }
}

impl Screen for Prompt {
    fn commands(&self) -> Vec<Command> {
        vec![Command::Confirm, Command::Back]
    }

    fn is_pop_up(&self) -> bool {
        true
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        context.moves.push(if command == Command::Confirm {
            Move::Reply(self.asked, Reply::Typed(tidy(&self.field.text())))
        } else {
            Move::Close
        });
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        if self.field.input(input) {
            self.fault = None;
        }
    }

    fn refused(&mut self, fault: Fault) {
        self.fault = Some(fault);
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let text = self.field.text();
        let pointed = self
            .fault
            .as_ref()
            .filter(|fault| !fault.span.is_empty())
            .map(|fault| Stretch::of(&text, &fault.span));
        let caret = Line::from(
            pointed
                .as_ref()
                .map(|own| " ".repeat(own.columns.start) + &"^".repeat(own.columns.len())),
        );
        let said = match (&self.fault, &pointed) {
            (Some(fault), Some(own)) => {
                text![
                    Span::new(
                        format!("Column {}: ", own.columns.start + 1),
                        Tone::Conflict
                    ),
                    &fault.message
                ]
            }
            (Some(fault), None) => Line::from(&fault.message).toned(Tone::Conflict),
            (None, _) => Line::from(&self.advice).toned(Tone::Dim),
        };
        let said = painter.wrap([said], 72.min(area.width) - 4);
        let inside = painter.frame(
            centred(area, 72, cells(said.len()) + 4),
            &self.title,
            Line::default(),
            true,
        );
        let (field, rest) = rows(columns(inside, 1).1, 1);
        let stretches = pointed
            .map(|own| (own, SELECTED.patch(painter.style(Tone::Conflict))))
            .into_iter()
            .collect();
        self.field.draw(
            field,
            painter,
            true,
            &Marks {
                stretches,
                ..Marks::default()
            },
        );
        let caret = Some(caret.toned(Tone::Conflict))
            .filter(|_| text.chars().count() < usize::from(field.width))
            .unwrap_or_default();
        [caret]
            .into_iter()
            .chain(said)
            .enumerate()
            .for_each(|(row, line)| painter.line(rest, row, line));
    }
}
