//! Painting what a pane has in sight.

use super::selection::nearest;
use super::sheet::{LineOrigin, Pointer, ScreenLine, Sheet};
use super::{Pane, Rows};
use crate::figure::Panel;
use crate::tui::paint::{Beyond, Painter, columns};
use crate::wording::{Link, Span, Tone};
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

impl Pane {
    /// Draws the panel in a frame, with these facts lit.
    pub fn draw(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        panel: &Panel<'_>,
        focused: bool,
        lit: &[Link],
    ) {
        let inside = painter.frame(area, &panel.title, panel.aside.clone(), focused);
        let beyond = self.draw_unframed(inside, painter, panel, focused, lit);
        painter.more(inside, beyond);
    }

    /// Draws just the figure, and says where it has more than is in sight.
    pub fn draw_unframed(
        &self,
        inside: Rect,
        painter: &mut Painter<'_>,
        panel: &Panel<'_>,
        focused: bool,
        lit: &[Link],
    ) -> Beyond {
        self.is_shown.set(!inside.is_empty());
        if inside.is_empty() {
            return Beyond::default();
        }
        self.take_room(inside, painter);
        self.settle(panel);

        // The figure may have shrunk, or the pane grown, since it was scrolled.
        let mut view = self.view.borrow_mut();
        let mut sheet = view.sheet_pointing_at(panel, view.lit_cells.clone());
        let mut lines = view.lines(&sheet);
        if lines.len() < view.height(&sheet) && view.top() > LineOrigin::default() {
            view.end_with_last_line(&sheet);
            if sheet.columns.is_some() {
                sheet = view.sheet_pointing_at(panel, view.lit_cells.clone());
            }
            lines = view.lines(&sheet);
        }

        let (gutter, body) = columns(inside, 1);
        let pan = view.pan(&sheet);
        let lit_style = painter.lit();
        let selected_style = painter.selected_fact();
        let light = |span: &Span| match &span.link {
            Some(link) if lit.contains(link) || link.fact::<Pointer>().is_some() => lit_style,
            _ => Style::new(),
        };
        for (row, line) in sheet.heading.iter().enumerate() {
            let mut rule = Style::new();
            if row + 1 == sheet.heading.len() {
                rule = rule.add_modifier(Modifier::UNDERLINED);
            }
            painter.dressed(body, row, line, |span, _| rule.patch(light(span)));
        }

        let is_folded = matches!(view.rows, Rows::Only(_));
        for (index, ScreenLine { origin, line }) in lines.iter().enumerate() {
            let row = sheet.heading.len() + index;
            let mut selected = 0..0;
            if let Some(cursor) = self
                .cursor
                .filter(|cursor| focused && cursor.origin == *origin)
                && let Some(fact) = nearest(line, cursor.column)
            {
                selected = fact.columns;
            }
            let shown = line.clipped(pan, usize::from(body.width));
            painter.dressed(body, row, &shown, |span, column| {
                if selected.contains(&(column + pan)) {
                    selected_style
                } else {
                    light(span)
                }
            });

            if is_folded && index > 0 && !is_next(&sheet, lines[index - 1].origin, *origin) {
                painter.line(gutter, row, Span::new("┊", Tone::Strong));
            } else if is_new(panel, &sheet, &lines[index]) {
                painter.line(gutter, row, Span::new("▸", Tone::New));
            }
        }

        if lines.iter().all(|line| line.line.is_empty()) {
            let said = panel.when_empty.clone().toned(Tone::Dim);
            let wrapped = painter.wrap([said], body.width.saturating_sub(1));
            for (index, line) in wrapped.into_iter().enumerate() {
                painter.line(body, sheet.heading.len() + index, line);
            }
        }

        let below_last = |last: &ScreenLine| sheet.down(last.origin).nth(1).is_some();
        Beyond {
            up: view.top() > LineOrigin::default(),
            down: lines.last().is_some_and(below_last),
            left: view.left > 0,
            right: view.has_more_right(panel, &sheet, &lines),
        }
    }

    fn take_room(&self, inside: Rect, painter: &Painter<'_>) {
        let mut view = self.view.borrow_mut();
        if view.inside.as_size() != inside.as_size() {
            // What was pushed out of sight to the left may fit now.
            view.left = 0;
            self.is_settled.set(false);
        }
        view.inside = inside;
        view.glyphs = painter.look.glyphs;
    }

    /// The inside of its frame, and the lines of its figure that are in sight.
    #[cfg(test)]
    pub fn in_sight(&self, panel: &Panel<'_>) -> (Rect, Vec<crate::wording::Line>) {
        let view = self.view.borrow();
        let sheet = view.sheet(panel);
        let mut lines = sheet.heading.clone();
        for line in view.lines(&sheet) {
            lines.push(line.line.clipped(view.pan(&sheet), view.room().width + 1));
        }
        (view.inside, lines)
    }
}

fn is_next(sheet: &Sheet<'_>, above: LineOrigin, below: LineOrigin) -> bool {
    sheet
        .down(above)
        .nth(1)
        .is_some_and(|next| next.origin == below)
}

/// Whether the last step wrote on this line.
fn is_new(panel: &Panel<'_>, sheet: &Sheet<'_>, line: &ScreenLine) -> bool {
    let is_current_row = sheet.columns.is_some()
        && panel
            .focus
            .is_some_and(|focus| LineOrigin::at(focus.row, 0) == line.origin);
    is_current_row || line.line.0.iter().any(|span| span.tone == Tone::New)
}
