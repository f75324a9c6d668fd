//! Tokens: the student stretches a selection over the text, and picks the name that cuts it off.

use super::Target;
use super::window::{Resting, Window};
use crate::notation::answers::tokens::Label;
use crate::tui::answers::{Marking, Outcome, Widget};
use crate::tui::paint::{Painter, cells, rows};
use crate::tutor::blanks::picking::Tape;
use crate::wording::{Line, Span, Tone, say, text};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use ratatui::layout::Rect;

/// So many names have a digit of their own.
const DIGITS: usize = 9;

pub(in crate::tui::answers) struct TapeCutter {
    tape: Tape,
    /// The tokens' names, and then the error.
    labels: Vec<Label>,
    /// How many characters of the rest are selected.
    length: usize,
    /// The label that Enter would pick.
    cursor: usize,
    tape_window: Window,
    label_window: Window,
}

/// A piece of the tape, with what stands under it.
struct Column {
    text: Line,
    below: Line,
}

impl TapeCutter {
    pub fn new(tape: Tape) -> Self {
        let mut labels: Vec<Label> = tape.names.0.iter().cloned().map(Label::Token).collect();
        labels.push(Label::Error);
        Self {
            tape,
            labels,
            length: 1,
            cursor: 0,
            tape_window: Window::default(),
            label_window: Window::default(),
        }
    }

    fn select(&mut self, length: usize) {
        self.length = length.min(self.tape.rest().len()).max(1);
    }

    fn cut(&mut self, label: Option<Label>) {
        self.tape.cut(self.length, label);
        self.select(1);
    }

    fn pick(&mut self, index: usize) {
        self.cursor = index;
        self.cut(Some(self.labels[index].clone()));
    }

    /// The label that a digit stands for.
    fn numbered(&self, sign: char) -> Option<usize> {
        let index = (sign.to_digit(10)? as usize).checked_sub(1)?;
        (index < self.labels.len()).then_some(index)
    }

    /// A column for each cut, and one for each character that is left.
    fn columns(&self, focused: bool, marking: Marking<'_>) -> Vec<Column> {
        let mut columns = Vec::new();
        let mut parts = self.tape.written().parts.into_iter().enumerate();
        for cut in &self.tape.cuts {
            let signs = &self.tape.signs[cut.stretch.clone()];
            let lexeme: String = signs.iter().copied().map(Tape::shown).collect();
            let mut column = Column {
                text: Span::new(lexeme.clone(), Tone::Dim).into(),
                below: Line::default(),
            };
            if let Some(label) = &cut.label
                && let Some((index, part)) = parts.next()
            {
                // The tokens are numbered as the feedback numbers them.
                let number = Span::new(format!("{} ", index + 1), Tone::Dim);
                let name = Span::new(self.tape.names.spelt(label), Tone::Strong);
                column.text = lexeme.into();
                column.below = text![number, name, Line::from(marking.sign(part))];
            }
            columns.push(column);
            columns.push(Column {
                text: Span::new(" │ ", Tone::Dim).into(),
                below: Span::new(" │ ", Tone::Dim).into(),
            });
        }
        for (offset, &sign) in self.tape.signs[self.tape.rest()].iter().enumerate() {
            let mut span = Span::fact(Tape::shown(sign), Target::Symbol(offset));
            let mut below = Line::default();
            if focused && offset < self.length {
                span.tone = Tone::Chosen;
                below = "^".into();
            }
            let text = span.into();
            columns.push(Column { text, below });
        }
        columns
    }

    fn label_columns(&self, focused: bool) -> Vec<Line> {
        let mut columns = Vec::new();
        for (index, label) in self.labels.iter().enumerate() {
            let mut name = Span::fact(self.tape.names.spelt(label), Target::Label(index));
            if focused && index == self.cursor && !self.tape.rest().is_empty() {
                name.tone = Tone::Chosen;
            }
            let mut key = String::new();
            if index < DIGITS {
                key = format!("[{}] ", index + 1);
            }
            columns.push(text![Span::new(key, Tone::Dim), name, "  "]);
        }
        columns
    }
}

/// The columns side by side, in bands of two rows with an empty row between.
fn banded(columns: Vec<Column>, painter: &Painter<'_>, width: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut upper = Line::default();
    let mut lower = Line::default();
    for column in columns {
        let text = painter.look.glyphs.line(column.text);
        let below = painter.look.glyphs.line(column.below);
        let column_width = text.width().max(below.width());
        if !upper.is_empty() && upper.width() + column_width > width {
            lines.extend([upper, lower, Line::default()]);
            upper = Line::default();
            lower = Line::default();
        }
        upper.push(text.padded(column_width));
        lower.push(below.padded(column_width));
    }
    lines.extend([upper, lower]);
    lines
}

/// As many on each line as fit.
fn flowed(parts: Vec<Line>, painter: &Painter<'_>, width: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for part in parts {
        let part = painter.look.glyphs.line(part);
        match lines.last_mut() {
            Some(line) if line.width() + part.width() <= width => line.push(part),
            _ => lines.push(part),
        }
    }
    lines
}

impl Widget for TapeCutter {
    fn text(&self) -> String {
        self.tape.written().text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(tape) = self.tape.read(text) else {
            return false;
        };
        self.tape = tape;
        self.select(1);
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        let count = self.labels.len();
        match key.code {
            KeyCode::Right => self.select(self.length + 1),
            KeyCode::Left => self.select(self.length - 1),
            KeyCode::Home => self.select(1),
            KeyCode::End => self.select(usize::MAX),
            KeyCode::Down | KeyCode::Tab => self.cursor = (self.cursor + 1) % count,
            KeyCode::Up | KeyCode::BackTab => self.cursor = (self.cursor + count - 1) % count,
            KeyCode::Enter if self.tape.rest().is_empty() => return Outcome::Finished,
            KeyCode::Enter => self.pick(self.cursor),
            KeyCode::Char(' ') => self.cut(None),
            KeyCode::Char(sign) => match self.numbered(sign) {
                Some(index) => self.pick(index),
                None => return Outcome::Idle,
            },
            KeyCode::Backspace => match self.tape.cuts.pop() {
                Some(cut) if cut.label == Some(Label::Error) => self.select(1),
                Some(cut) => self.select(cut.stretch.len()),
                None => return Outcome::Idle,
            },
            _ => return Outcome::Idle,
        }
        Outcome::Taken
    }

    fn mouse(&mut self, event: MouseEvent) {
        if let Some(Target::Symbol(offset)) = self.tape_window.clicked(event) {
            self.select(offset + 1);
        }
        if let Some(Target::Label(index)) = self.label_window.clicked(event) {
            self.pick(index);
        }
    }

    fn guide(&self) -> Line {
        if self.tape.rest().is_empty() {
            return say!("Enter hands the answer in. Backspace takes the last cut back.");
        }
        say!(
            "← → select, and a name's number cuts (or Tab and Enter). Space skips; Backspace goes back."
        )
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let width = usize::from(area.width.saturating_sub(1));
        let tape = banded(self.columns(focused, marking), painter, width);
        let labels = flowed(self.label_columns(focused), painter, width);

        // The names stand above the tape, so that they stay put while it grows.
        let label_rows = cells(labels.len()).min(area.height / 2);
        let (top, below) = rows(area, label_rows);
        let (_, bottom) = rows(below, u16::from(below.height > 2));
        self.label_window
            .draw(top, painter, &labels, Resting::AtTheTop);
        self.tape_window
            .draw(bottom, painter, &tape, Resting::AtTheBottom);
    }
}
