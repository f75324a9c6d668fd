//! Putting lines and frames on the screen. Colours are the terminal's own, and each has a cue that is not a colour.

use crate::figure::Glyphs;
use crate::wording::{Ink, Line, Span, Tone, text};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Style};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    pub glyphs: Glyphs,
    pub colour: bool,
}

pub(super) struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    pub cursor: Option<Position>,
}

pub(super) const SELECTED: Style = Style::new().add_modifier(Modifier::REVERSED);

/// In which directions there is more than is in sight.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Beyond {
    pub up: bool,
    pub down: bool,
    pub left: bool,
    pub right: bool,
}

impl From<[bool; 4]> for Beyond {
    fn from([up, down, left, right]: [bool; 4]) -> Self {
        Self {
            up,
            down,
            left,
            right,
        }
    }
}

pub(super) fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

impl Painter<'_> {
    fn coloured(&self, colour: Color, modifier: Modifier) -> Style {
        let style = Style::new().add_modifier(modifier);
        if self.look.colour {
            style.fg(colour)
        } else {
            style
        }
    }

    pub fn style(&self, tone: Tone) -> Style {
        match tone {
            Tone::Plain => Style::new(),
            Tone::Dim => Style::new().add_modifier(Modifier::DIM),
            Tone::Strong => Style::new().add_modifier(Modifier::BOLD),
            Tone::New => self.coloured(Color::Green, Modifier::BOLD),
            Tone::Cause => self.coloured(Color::Magenta, Modifier::UNDERLINED),
            Tone::Conflict => self.coloured(Color::Red, Modifier::BOLD),
            Tone::Chosen => SELECTED.add_modifier(Modifier::BOLD),
            Tone::Good => self.coloured(Color::Green, Modifier::empty()),
        }
    }

    /// A shift has the colour of the terminal that it moves over, a goto that of its nonterminal, and a reduction
    /// that of the lookahead that calls for it.
    pub fn ink(&self, ink: Ink) -> Style {
        match ink {
            Ink::Terminal | Ink::Shift => self.coloured(Color::Green, Modifier::empty()),
            Ink::Nonterminal | Ink::Goto => self.coloured(Color::LightBlue, Modifier::empty()),
            Ink::Lookahead | Ink::Reduce => self.coloured(Color::Magenta, Modifier::empty()),
            Ink::State => self.coloured(Color::Cyan, Modifier::empty()),
            Ink::Dot => self.coloured(Color::Red, Modifier::BOLD),
            Ink::Accept => self.coloured(Color::Green, Modifier::BOLD),
        }
    }

    /// For what a step or a reason names: a highlighter's stroke, which reads the same on dark and on light.
    pub fn lit(&self) -> Style {
        let style = Style::new().remove_modifier(Modifier::DIM | Modifier::BOLD);
        if self.look.colour {
            style.fg(Color::Black).bg(Color::LightYellow)
        } else {
            style.add_modifier(Modifier::REVERSED)
        }
    }

    /// For the fact that "why?" is asked of. It must stand out from what is lit, with colours or without.
    pub fn selected_fact(&self) -> Style {
        let style = SELECTED.add_modifier(Modifier::BOLD | Modifier::UNDERLINED);
        style.remove_modifier(Modifier::DIM).fg(Color::Reset)
    }

    /// Draws a line on one row of an area. `dress` may add to a span's style, given the column where it starts.
    pub fn dressed(
        &mut self,
        area: Rect,
        row: usize,
        line: &Line,
        dress: impl Fn(&Span, usize) -> Style,
    ) {
        let y = area.y.saturating_add(cells(row));
        if y >= area.bottom() {
            return;
        }
        let mut x = area.x;
        for span in &line.0 {
            let dressing = dress(span, usize::from(x - area.x));
            for (text, ink) in span.strokes() {
                let mut style = self.style(span.tone);
                // A conflict is red whatever it is made of, and a dimmed colour is too faint to read.
                if let Some(ink) = ink
                    && !matches!(span.tone, Tone::Conflict | Tone::Dim)
                {
                    style = style.patch(self.ink(ink));
                }
                let text = self.look.glyphs.text(text);
                let room = usize::from(area.right() - x);
                (x, _) = self
                    .buffer
                    .set_stringn(x, y, text, room, style.patch(dressing));
            }
        }
    }

    /// A line that does not fit ends in an ellipsis.
    pub fn line(&mut self, area: Rect, row: usize, line: impl Into<Line>) {
        let line = self.shortened(line.into(), usize::from(area.width));
        self.dressed(area, row, &line, |_, _| Style::new());
    }

    pub fn shortened(&self, line: Line, width: usize) -> Line {
        let (line, ellipsis) = (
            self.look.glyphs.line(line),
            self.look.glyphs.line("…".into()),
        );
        if line.width() > width {
            line.clipped(0, width.saturating_sub(ellipsis.width()))
                .and(ellipsis)
        } else {
            line
        }
    }

    /// One row with a part at each end. The right one gives way.
    pub fn ends(&mut self, area: Rect, left: Line, right: Line) {
        let (left, right) = (self.look.glyphs.line(left), self.look.glyphs.line(right));
        let room = usize::from(area.width)
            .checked_sub(right.width())
            .filter(|&room| room > left.width());
        self.line(
            area,
            0,
            room.map_or(left.clone(), |room| left.padded(room).and(right)),
        );
    }

    pub fn wrap(&self, lines: impl IntoIterator<Item = Line>, width: u16) -> Vec<Line> {
        lines
            .into_iter()
            .flat_map(|line| self.look.glyphs.line(line).wrapped(usize::from(width), 0))
            .collect()
    }

    /// Clears an area, frames it and gives its inside. The focused frame has a double line.
    pub fn frame(
        &mut self,
        area: Rect,
        title: impl Into<Line>,
        aside: Line,
        focused: bool,
    ) -> Rect {
        if area.width < 4 || area.height < 2 {
            return Rect::new(area.x, area.y, 0, 0);
        }
        area.positions()
            .for_each(|position| self.buffer[position].reset());
        let [
            top_left,
            top_right,
            bottom_left,
            bottom_right,
            level,
            upright,
        ] = if focused {
            ["╔", "╗", "╚", "╝", "═", "║"]
        } else {
            ["┌", "┐", "└", "┘", "─", "│"]
        };
        let inner = usize::from(area.width) - 2;
        let edge = |text: String| Span::new(text, if focused { Tone::Plain } else { Tone::Dim });
        let spaced = |line: Line| {
            if line.is_empty() {
                line
            } else {
                text![" ", line, " "]
            }
        };
        let aside = Some(spaced(self.look.glyphs.line(aside)))
            .filter(|aside| aside.width() + 10 <= inner)
            .unwrap_or_default();
        let title = spaced(self.shortened(
            title.into().toned(Tone::Strong),
            inner.saturating_sub(aside.width() + 2),
        ));
        let rule = level.repeat(inner.saturating_sub(title.width() + aside.width()));
        self.dressed(
            area,
            0,
            &text![
                edge(top_left.into()),
                title,
                edge(rule),
                aside,
                edge(top_right.into())
            ],
            |_, _| Style::new(),
        );
        let (left, right) = (
            Rect { width: 1, ..area },
            Rect {
                x: area.right() - 1,
                width: 1,
                ..area
            },
        );
        for row in 1..usize::from(area.height) - 1 {
            [left, right]
                .into_iter()
                .for_each(|side| self.line(side, row, edge(upright.into())));
        }
        self.line(
            area,
            usize::from(area.height) - 1,
            edge(format!(
                "{bottom_left}{}{bottom_right}",
                level.repeat(inner)
            )),
        );
        Rect::new(area.x + 1, area.y + 1, area.width - 2, area.height - 2)
    }

    /// Arrows on a frame's lower edge say in which directions there is more.
    pub fn more(&mut self, inside: Rect, beyond: impl Into<Beyond>) {
        let Beyond {
            up,
            down,
            left,
            right,
        } = beyond.into();
        let mut arrows = String::new();
        for (has_more, arrow) in [(left, '◀'), (up, '▲'), (down, '▼'), (right, '▶')] {
            if has_more {
                arrows.push(arrow);
            }
        }
        let width = cells(arrows.chars().count()) + 2;
        if !arrows.is_empty() && inside.width > width {
            self.line(
                Rect::new(inside.right() - width, inside.bottom(), width, 1),
                0,
                format!(" {arrows} "),
            );
        }
    }

    pub fn dim(&mut self, area: Rect) {
        self.buffer
            .set_style(area, Style::new().add_modifier(Modifier::DIM));
    }
}

/// An area cut in two, the first part this wide.
pub(super) fn columns(area: Rect, first: u16) -> (Rect, Rect) {
    let first = first.min(area.width);
    (
        Rect {
            width: first,
            ..area
        },
        Rect {
            x: area.x + first,
            width: area.width - first,
            ..area
        },
    )
}

pub(super) fn rows(area: Rect, first: u16) -> (Rect, Rect) {
    let first = first.min(area.height);
    (
        Rect {
            height: first,
            ..area
        },
        Rect {
            y: area.y + first,
            height: area.height - first,
            ..area
        },
    )
}

pub(super) fn centred(area: Rect, width: u16, height: u16) -> Rect {
    let (width, height) = (width.min(area.width), height.min(area.height));
    Rect::new(
        area.x + (area.width - width) / 2,
        area.y + (area.height - height) / 3,
        width,
        height,
    )
}

/// The name of the program, then where the student is.
pub(super) fn crumbs(parts: impl IntoIterator<Item = Line>) -> Line {
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    text![
        " ",
        Line::joined(
            [Span::new("dotto", Tone::Strong).into()]
                .into_iter()
                .chain(parts),
            "  "
        )
    ]
}
