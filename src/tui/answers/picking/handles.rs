//! Handles: the student selects a stretch of the form and a production, and the rest of the row is written for them.

use super::dial::{Dial, Turn};
use super::window::{Resting, Window, wrapped};
use super::{Target, sign_or_space};
use crate::theory::grammar::ProductionId;
use crate::tui::answers::{Marking, Outcome, Widget};
use crate::tui::paint::{Painter, rows};
use crate::tutor::blanks::picking::Reductions;
use crate::wording::{Line, Link, Span, Tone, say, text};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent};
use ratatui::layout::Rect;
use std::ops::Range;

const GAP: &str = "  ";

pub(in crate::tui::answers) struct HandlePicker {
    reductions: Reductions,
    /// Of the last form. An empty one stands between two symbols, for ε.
    selection: Range<usize>,
    dial: Dial,
    window: Window,
}

/// The columns of one row.
struct HandleLine {
    sign: Option<Span>,
    form: Line,
    production: Line,
    prefix: Line,
}

impl HandlePicker {
    pub fn new(reductions: Reductions) -> Self {
        let mut picker = Self {
            dial: Dial::new(&reductions.given.voice.grammar),
            reductions,
            selection: 0..0,
            window: Window::default(),
        };
        picker.select(0, 1);
        picker
    }

    /// The selection is kept inside the form, and keeps its length where it can.
    fn select(&mut self, start: usize, length: usize) {
        let form_length = self.reductions.last_form().len();
        let length = length.min(form_length);
        let start = start.min(form_length - length);
        self.selection = start..start + length;
    }

    fn reduce(&mut self, production: ProductionId) {
        self.reductions.reduce(self.selection.clone(), production);
        self.select(self.selection.start, 1);
    }

    /// The keys that name no production.
    fn steer(&mut self, key: KeyEvent) -> Outcome {
        let start = self.selection.start;
        let length = self.selection.len();
        let is_shifted = key.modifiers.contains(KeyModifiers::SHIFT);
        match key.code {
            KeyCode::Right if is_shifted => self.select(start, length + 1),
            KeyCode::Left if is_shifted => self.select(start, length.saturating_sub(1)),
            KeyCode::Char(' ' | '+') => self.select(start, length + 1),
            KeyCode::Char('-') => self.select(start, length.saturating_sub(1)),
            KeyCode::Left | KeyCode::BackTab => self.select(start.saturating_sub(1), length),
            KeyCode::Right | KeyCode::Tab => self.select(start + 1, length),
            KeyCode::Home => self.select(0, length),
            KeyCode::End => self.select(usize::MAX, length),
            KeyCode::Backspace => {
                if let Some(stretch) = self.reductions.take_back() {
                    self.selection = stretch;
                }
            }
            _ => return Outcome::Idle,
        }
        // A number that was begun was meant for another selection.
        self.dial.number.give_up();
        Outcome::Taken
    }

    /// The last form, whose symbols can be clicked, with the selection.
    fn last_form(&self) -> Line {
        let mut symbols = self.reductions.given.spans(self.reductions.last_form());
        for (position, symbol) in symbols.iter_mut().enumerate() {
            symbol.link = Some(Link::new(Target::Symbol(position)));
        }
        with_stretch(&symbols, &self.selection, Tone::Chosen)
    }

    /// The heading, a row for each step, and the form that is still to be reduced.
    fn table(&self, focused: bool, marking: Marking<'_>) -> Vec<HandleLine> {
        let voice = &self.reductions.given.voice;
        let mut table = vec![HandleLine {
            sign: None,
            form: say!("form").toned(Tone::Dim),
            production: say!("handle").toned(Tone::Dim),
            prefix: say!("prefix").toned(Tone::Dim),
        }];
        let parts = self.reductions.written().parts;
        for ((form, step), part) in self.reductions.steps().zip(parts) {
            table.push(HandleLine {
                sign: marking.sign(part),
                form: with_stretch(
                    &self.reductions.given.spans(form),
                    &step.stretch,
                    Tone::Cause,
                ),
                production: voice.production(step.production).into(),
                prefix: voice.string(&form[..step.stretch.end]).into(),
            });
        }
        let form = self.reductions.last_form();
        table.push(HandleLine {
            sign: None,
            form: if focused {
                self.last_form()
            } else {
                voice.string(form).into()
            },
            production: Line::default(),
            prefix: Line::default(),
        });
        table
    }
}

/// A form with a stretch in this tone. An empty stretch is shown as ε in its place.
fn with_stretch(symbols: &[Span], stretch: &Range<usize>, tone: Tone) -> Line {
    let mut lit = Line::joined(&symbols[stretch.clone()], " ");
    if stretch.is_empty() {
        lit = "ε".into();
    }
    let mut parts: Vec<Line> = symbols[..stretch.start].iter().map(Line::from).collect();
    parts.push(lit.toned(tone));
    parts.extend(symbols[stretch.end..].iter().map(Line::from));
    Line::joined(parts, " ")
}

impl Widget for HandlePicker {
    fn text(&self) -> String {
        self.reductions.written().text
    }

    fn load(&mut self, text: &str) -> bool {
        let Some(reductions) = self.reductions.read(text) else {
            return false;
        };
        self.reductions = reductions;
        self.dial.number.give_up();
        self.select(self.selection.start, 1);
        true
    }

    fn press(&mut self, key: KeyEvent) -> Outcome {
        match key.code {
            KeyCode::Up => self.window.scroll(-1),
            KeyCode::Down => self.window.scroll(1),
            code => {
                self.window.follow_the_cursor();
                match self.dial.press(code) {
                    Turn::Picked(production) => self.reduce(production),
                    Turn::Taken => {}
                    Turn::NotForTheDial => return self.steer(key),
                }
            }
        }
        Outcome::Taken
    }

    fn is_midway(&self) -> bool {
        self.dial.is_midway()
    }

    fn give_up_move(&mut self) {
        self.dial.number.give_up();
    }

    fn rest(&mut self) {
        if let Some(production) = self.dial.number.finish() {
            self.reduce(production);
        }
    }

    fn mouse(&mut self, event: MouseEvent) {
        if let Some(Target::Symbol(position)) = self.window.clicked(event) {
            self.select(position, 1);
        }
    }

    fn guide(&self) -> Line {
        if let Some(guide) = self.dial.guide() {
            return guide;
        }
        say!(
            "← → move, Space widens, - narrows (down to ε). A production's number reduces; Backspace goes back."
        )
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marking: Marking<'_>) {
        let glyphs = painter.look.glyphs;
        let mut table = self.table(focused, marking);
        let mut form_width = 0;
        let mut production_width = 0;
        let mut prefix_width = 0;
        for row in &mut table {
            row.form = glyphs.line(std::mem::take(&mut row.form));
            row.production = glyphs.line(std::mem::take(&mut row.production));
            form_width = form_width.max(row.form.width());
            production_width = production_width.max(row.production.width());
            prefix_width = prefix_width.max(glyphs.line(row.prefix.clone()).width());
        }

        // The rows are numbered as the feedback numbers them.
        let width = (table.len() - 1).to_string().len();
        let margin = 2 + width + GAP.len();
        let table_width = margin + form_width + production_width + prefix_width + 2 * GAP.len();
        let has_prefix_column = table_width < usize::from(area.width);
        let mut lines = Vec::new();
        for (index, row) in table.into_iter().enumerate() {
            let number = if index == 0 {
                String::new()
            } else {
                index.to_string()
            };
            let number = Span::new(format!(" {number:>width$}{GAP}"), Tone::Dim);
            let opening = text![sign_or_space(row.sign), number];
            if row.production.is_empty() {
                lines.push(opening.and(row.form));
                continue;
            }
            let line = text![opening, row.form.padded(form_width), GAP];
            if has_prefix_column {
                lines.push(text![
                    line,
                    row.production.padded(production_width),
                    GAP,
                    row.prefix
                ]);
                continue;
            }
            // A prefix that has no room for a column stands under its form.
            lines.push(line.and(row.production));
            lines.push(text![" ".repeat(margin), row.prefix.toned(Tone::Dim)]);
        }

        // The heading stays while the rows scroll.
        let heading_rows = if has_prefix_column { 1 } else { 2 };
        let (heading, body) = rows(area, heading_rows);
        for (row, line) in lines.drain(..usize::from(heading_rows)).enumerate() {
            painter.line(heading, row, line);
        }
        let lines = wrapped(lines, painter, body.width);
        self.window
            .draw(body, painter, &lines, Resting::AtTheBottom);
    }
}
