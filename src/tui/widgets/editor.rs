//! The text editor. `TextArea` keeps the text and its history; the marks and the gutter are drawn here.

use crate::notation::fault::{LineAndColumn, harmless};
use crate::tui::keys::typed;
use crate::tui::paint::{Painter, SELECTED, cells, columns};
use crate::tui::screen::Input;
use crate::wording::{Line, Span, Tone};
use crossterm::event::{KeyCode, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use std::cell::Cell;
use std::ops::Range;
use tui_textarea::{CursorMove, TextArea};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(in crate::tui) struct Editor {
    area: TextArea<'static>,
    one_line: bool,
    /// The first line and screen column in sight, and where the text was last drawn.
    scroll: Cell<(usize, usize)>,
    drawn: Cell<Rect>,
}

/// Characters of one line, all counted from 0.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Stretch {
    pub line: usize,
    pub columns: Range<usize>,
}

impl Stretch {
    /// The first line of a span of bytes.
    pub fn of(text: &str, span: &Range<usize>) -> Self {
        let LineAndColumn { line, column } = LineAndColumn::of(text, span.start);
        let length = text.get(span.clone()).map_or(0, |own| {
            own.chars().take_while(|&sign| sign != '\n').count()
        });
        Self {
            line: line - 1,
            columns: column - 1..column - 1 + length.max(1),
        }
    }
}

#[derive(Default)]
pub(in crate::tui) struct Marks<'a> {
    pub stretches: Vec<(Stretch, Style)>,
    /// What stands before a line.
    pub gutter: Option<&'a dyn Fn(usize) -> Line>,
    pub placeholder: &'a str,
    /// The line to keep in sight while the editor has no focus.
    pub reveal: Option<usize>,
}

impl Editor {
    pub fn new(text: &str) -> Self {
        let mut area = TextArea::new(text.split('\n').map(str::to_owned).collect());
        area.set_max_histories(5000);
        Self {
            area,
            one_line: false,
            scroll: Cell::default(),
            drawn: Cell::default(),
        }
    }

    pub fn one_line(text: &str) -> Self {
        Self {
            one_line: true,
            ..Self::new(text)
        }
        .at_end()
    }

    pub fn at_end(mut self) -> Self {
        self.area.move_cursor(CursorMove::Bottom);
        self.area.move_cursor(CursorMove::End);
        self
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    pub fn lines(&self) -> &[String] {
        self.area.lines()
    }

    /// It can be undone.
    pub fn replace(&mut self, text: &str) {
        self.area.select_all();
        self.area.cut();
        self.area.insert_str(text);
    }

    /// The next key replaces the text, unless it moves the cursor.
    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    pub fn undo(&mut self) -> bool {
        self.area.undo()
    }

    pub fn redo(&mut self) -> bool {
        self.area.redo()
    }

    /// True if the text changed.
    pub fn input(&mut self, input: Input) -> bool {
        let key = match input {
            Input::Paste(text) if self.one_line => {
                return self
                    .area
                    .insert_str(harmless(text.trim()).replace('\n', "; "));
            }
            Input::Paste(text) => return self.area.insert_str(harmless(&text)),
            Input::Key(key) => key,
        };
        let by_word = key
            .modifiers
            .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        let (motion, times) = match (typed(key), key.code) {
            (Some(sign), _) => return self.area.insert_str(harmless(&sign.to_string())),
            (_, KeyCode::Enter | KeyCode::Char('j')) => {
                return !self.one_line && self.area.insert_str("\n");
            }
            (_, KeyCode::Backspace) if by_word => return self.area.delete_word(),
            (_, KeyCode::Backspace | KeyCode::Char('h')) => return self.area.delete_char(),
            (_, KeyCode::Delete) => return self.area.delete_next_char(),
            (_, KeyCode::Char('w')) => return self.area.delete_word(),
            (_, KeyCode::Char('k')) => return self.area.delete_line_by_end(),
            (_, KeyCode::Char('u')) => return self.area.delete_line_by_head(),
            (_, KeyCode::Char('x')) => return self.area.cut(),
            (_, KeyCode::Char('v')) => return self.area.paste(),
            (_, KeyCode::Char('z')) => return self.undo(),
            (_, KeyCode::Char('y')) => return self.redo(),
            (_, KeyCode::Char('a')) => {
                self.area.select_all();
                return false;
            }
            (_, KeyCode::Left) => (
                if by_word {
                    CursorMove::WordBack
                } else {
                    CursorMove::Back
                },
                1,
            ),
            (_, KeyCode::Right) => (
                if by_word {
                    CursorMove::WordForward
                } else {
                    CursorMove::Forward
                },
                1,
            ),
            (_, KeyCode::Up) => (CursorMove::Up, 1),
            (_, KeyCode::Down) => (CursorMove::Down, 1),
            (_, KeyCode::PageUp) => (CursorMove::Up, self.drawn.get().height),
            (_, KeyCode::PageDown) => (CursorMove::Down, self.drawn.get().height),
            (_, KeyCode::Home) => (
                if by_word {
                    CursorMove::Top
                } else {
                    CursorMove::Head
                },
                1,
            ),
            (_, KeyCode::End) => (
                if by_word {
                    CursorMove::Bottom
                } else {
                    CursorMove::End
                },
                1,
            ),
            _ => return false,
        };
        match key.modifiers.contains(KeyModifiers::SHIFT) {
            true if !self.area.is_selecting() => self.area.start_selection(),
            true => {}
            false => self.area.cancel_selection(),
        }
        (0..times).for_each(|_| self.area.move_cursor(motion));
        false
    }

    /// True if the event was over the text.
    pub fn mouse(&mut self, event: MouseEvent) -> bool {
        let (drawn, (top, left)) = (self.drawn.get(), self.scroll.get());
        if !drawn.contains(Position::new(event.column, event.row)) {
            return false;
        }
        self.area.cancel_selection();
        match event.kind {
            MouseEventKind::ScrollUp => (0..3).for_each(|_| self.area.move_cursor(CursorMove::Up)),
            MouseEventKind::ScrollDown => {
                (0..3).for_each(|_| self.area.move_cursor(CursorMove::Down))
            }
            _ => {
                let line = (top + usize::from(event.row - drawn.y)).min(self.lines().len() - 1);
                let mut room = left + usize::from(event.column - drawn.x);
                let fits = |sign: &char| {
                    room.checked_sub(sign.width().unwrap_or(1))
                        .map(|rest| room = rest)
                        .is_some()
                };
                let column = self.lines()[line].chars().take_while(fits).count();
                self.area
                    .move_cursor(CursorMove::Jump(cells(line), cells(column)));
            }
        }
        true
    }

    /// For an editor that is not on the screen, so that no click finds it.
    pub fn hide(&self) {
        self.drawn.set(Rect::default());
    }

    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>, focused: bool, marks: &Marks<'_>) {
        let gutter_width = marks.gutter.map_or(0, |gutter| {
            painter
                .look
                .glyphs
                .line(gutter(self.lines().len() - 1))
                .width()
        });
        let (gutter_area, text_area) = columns(area, cells(gutter_width));
        self.drawn.set(text_area);
        let (height, width) = (
            usize::from(text_area.height).max(1),
            usize::from(text_area.width).max(1),
        );
        let (row, column) = (self.area.cursor().0, self.area.cursor().1);
        let x = painter
            .look
            .glyphs
            .text(&self.lines()[row].chars().take(column).collect::<String>())
            .width();
        let kept = marks.reveal.filter(|_| !focused).unwrap_or(row);
        let top = self
            .scroll
            .get()
            .0
            .min(self.lines().len().saturating_sub(height))
            .clamp((kept + 1).saturating_sub(height), kept);
        let left = if !focused || x < width {
            0
        } else {
            self.scroll.get().1.clamp(x + 1 - width, x)
        };
        self.scroll.set((top, left));

        let mut cut_off = false;
        for (index, text) in self.lines().iter().enumerate().skip(top).take(height) {
            painter.line(
                gutter_area,
                index - top,
                marks.gutter.map(|gutter| gutter(index)),
            );
            cut_off |= self.draw_line(
                painter,
                Rect {
                    y: text_area.y + cells(index - top),
                    height: 1,
                    ..text_area
                },
                (index, text),
                left,
                marks,
            );
        }
        if self.area.is_empty() {
            let hint = painter.wrap(
                marks
                    .placeholder
                    .lines()
                    .map(|line| Line::from(line).toned(Tone::Dim)),
                text_area.width,
            );
            hint.into_iter()
                .enumerate()
                .for_each(|(row, line)| painter.line(text_area, row, line));
        }
        if !self.one_line {
            painter.more(
                area,
                [
                    top > 0,
                    top + height < self.lines().len(),
                    left > 0,
                    cut_off,
                ],
            );
        }
        if focused && !text_area.is_empty() {
            painter.cursor = Some(Position::new(
                text_area.x + cells(x - left),
                text_area.y + cells(row - top),
            ));
        }
    }

    /// True if the line goes on past the right edge.
    fn draw_line(
        &self,
        painter: &mut Painter<'_>,
        area: Rect,
        (index, text): (usize, &str),
        left: usize,
        marks: &Marks<'_>,
    ) -> bool {
        let glyphs = painter.look.glyphs;
        let visible: String = text
            .chars()
            .take(2 * (left + usize::from(area.width)) + 2)
            .collect();
        let line = Line::from(Span::new(glyphs.text(&visible).into_owned(), Tone::Plain));
        painter.dressed(
            area,
            0,
            &line.clipped(left, usize::from(area.width)),
            |_, _| Style::new(),
        );
        let selection = self
            .area
            .selection_range()
            .filter(|(from, to)| (from.0..=to.0).contains(&index));
        let selected = selection.map(|(from, to)| {
            (
                if from.0 == index { from.1 } else { 0 }..if to.0 == index {
                    to.1
                } else {
                    usize::MAX
                },
                SELECTED,
            )
        });
        let stretches = marks
            .stretches
            .iter()
            .filter(|(own, _)| own.line == index)
            .map(|(own, style)| (own.columns.clone(), *style));
        for (stretch, style) in stretches.chain(selected) {
            let x = |column: usize| {
                cells(
                    glyphs
                        .text(
                            &visible
                                .chars()
                                .chain([' '])
                                .take(column)
                                .collect::<String>(),
                        )
                        .width()
                        .saturating_sub(left),
                )
            };
            let marked = Rect {
                x: area.x.saturating_add(x(stretch.start)),
                width: x(stretch.end) - x(stretch.start),
                ..area
            };
            painter.buffer.set_style(marked.intersection(area), style);
        }
        line.width() > left + usize::from(area.width)
    }
}
