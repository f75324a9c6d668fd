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

/// A dim or coloured word in a reversed row would be a patch of another background.
pub(super) const SELECTED_ROW: Style = SELECTED.remove_modifier(Modifier::DIM).fg(Color::Reset);

const SHORTEST_TITLE: usize = 10;

struct Border {
    top_left: &'static str,
    top_right: &'static str,
    bottom_left: &'static str,
    bottom_right: &'static str,
    level: &'static str,
    upright: &'static str,
    tone: Tone,
}

const SINGLE: Border = Border {
    top_left: "┌",
    top_right: "┐",
    bottom_left: "└",
    bottom_right: "┘",
    level: "─",
    upright: "│",
    tone: Tone::Dim,
};
const DOUBLE: Border = Border {
    top_left: "╔",
    top_right: "╗",
    bottom_left: "╚",
    bottom_right: "╝",
    level: "═",
    upright: "║",
    tone: Tone::Plain,
};

fn spaced(line: Line) -> Line {
    if line.is_empty() {
        return line;
    }
    text![" ", line, " "]
}

/// In which directions there is more than is in sight.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Beyond {
    pub up: bool,
    pub down: bool,
    pub left: bool,
    pub right: bool,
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
        let line = self.look.glyphs.line(line);
        if line.width() <= width {
            return line;
        }
        let ellipsis = self.look.glyphs.line("…".into());
        line.clipped(0, width.saturating_sub(ellipsis.width()))
            .and(ellipsis)
    }

    /// One row with a part at each end. The right one gives way.
    pub fn ends(&mut self, area: Rect, left: Line, right: Line) {
        let mut line = self.look.glyphs.line(left);
        let right = self.look.glyphs.line(right);
        let room = usize::from(area.width).saturating_sub(right.width());
        if line.width() < room {
            line = line.padded(room).and(right);
        }
        self.line(area, 0, line);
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
        for position in area.positions() {
            self.buffer[position].reset();
        }
        let border = if focused { &DOUBLE } else { &SINGLE };
        let edge = |text: &str| Span::new(text, border.tone);
        let inner = usize::from(area.width) - 2;

        // The top edge carries the title, and the aside if that leaves room for some of the title.
        let mut aside = spaced(self.look.glyphs.line(aside));
        if aside.width() + SHORTEST_TITLE > inner {
            aside = Line::default();
        }
        let title_room = inner.saturating_sub(aside.width() + 2);
        let title = spaced(self.shortened(title.into().toned(Tone::Strong), title_room));
        let rule = border
            .level
            .repeat(inner.saturating_sub(title.width() + aside.width()));
        let top = text![
            edge(border.top_left),
            title,
            edge(&rule),
            aside,
            edge(border.top_right)
        ];
        self.line(area, 0, top);

        let (left, _) = columns(area, 1);
        let (_, right) = columns(area, area.width - 1);
        let last_row = usize::from(area.height) - 1;
        let upright = Line::from(edge(border.upright));
        for row in 1..last_row {
            self.dressed(left, row, &upright, |_, _| Style::new());
            self.dressed(right, row, &upright, |_, _| Style::new());
        }

        let rule = border.level.repeat(inner);
        let bottom = text![
            edge(border.bottom_left),
            edge(&rule),
            edge(border.bottom_right)
        ];
        self.line(area, last_row, bottom);
        Rect::new(area.x + 1, area.y + 1, area.width - 2, area.height - 2)
    }

    /// Arrows on a frame's lower edge say in which directions there is more.
    pub fn more(&mut self, inside: Rect, beyond: Beyond) {
        let Beyond {
            up,
            down,
            left,
            right,
        } = beyond;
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

/// An area cut in two, the first part this high.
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
    let width = width.min(area.width);
    let height = height.min(area.height);
    Rect::new(
        area.x + (area.width - width) / 2,
        area.y + (area.height - height) / 3,
        width,
        height,
    )
}

/// The name of the program, then where the student is.
pub(super) fn crumbs(parts: impl IntoIterator<Item = Line>) -> Line {
    let mut line = text![" ", Span::new("dotto", Tone::Strong)];
    for part in parts {
        if !part.is_empty() {
            line.push(text!["  ", part]);
        }
    }
    line
}
