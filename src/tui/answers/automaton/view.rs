//! Shares the room between the table, the diagram, the observations and the word.

use super::diagram::room_of;
use super::{AutomatonWidget, Target};
use crate::figure::{Glyphs, Room};
use crate::tui::answers::Marking;
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::wording::{Ink, Line, Span, Tone, say, text};
use ratatui::layout::{Position, Rect};

/// A state with one neighbour takes about this much.
const SMALLEST_DIAGRAM: Room = Room {
    width: 18,
    height: 4,
};
/// Each such number of rows pays for one line of remarks.
const ROWS_FOR_A_REMARK: u16 = 9;
const MOST_REMARKS: u16 = 3;

impl AutomatonWidget {
    pub(super) fn draw_all(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        focused: bool,
        marking: Marking<'_>,
    ) {
        self.drawn.borrow_mut().clear();
        let remark_rows = (area.height / ROWS_FOR_A_REMARK).clamp(1, MOST_REMARKS);
        let (upper, lower) = rows(area, area.height.saturating_sub(remark_rows + 1));
        let (word_area, remarks_area) = rows(lower, 1);

        let glyphs = painter.look.glyphs;
        let sheet = self.sheet(glyphs);
        let (table_area, diagram_area) = self.share(upper, sheet.size(), glyphs);
        if !table_area.is_empty() {
            self.draw_sheet(&sheet, table_area, painter, focused, marking);
        }
        if let Some(diagram_area) = diagram_area {
            if self.table.rows.is_empty() {
                let note = say!("Your automaton is drawn here.").toned(Tone::Dim);
                painter.line(diagram_area, 1, note);
            } else {
                self.draw_diagram(diagram_area, painter);
            }
        }

        self.draw_word(word_area, painter, focused);
        for (row, remark) in self.remarks().into_iter().enumerate() {
            painter.line(remarks_area, row, remark);
        }
    }

    /// The table comes first. The diagram goes where all of it fits, or else where there is more room.
    fn share(&self, area: Rect, table: Room, glyphs: Glyphs) -> (Rect, Option<Rect>) {
        let beside = columns(area, cells(table.width + 1));
        let whole = self.diagram_size(glyphs);
        let can_spare_a_row = table.height + whole.height < usize::from(area.height);
        let under = rows(area, cells(table.height + usize::from(can_spare_a_row)));
        let mut ways = vec![beside, under];
        ways.retain(|&(_, rest)| room_of(rest).holds(SMALLEST_DIAGRAM));
        if let Some(&(table, rest)) = ways.iter().find(|(_, rest)| room_of(*rest).holds(whole)) {
            return (table, Some(rest));
        }

        // A word is best followed on the whole diagram, so the table makes way for that.
        if self.is_at_word && (ways.is_empty() || room_of(area).holds(whole)) {
            return (Rect::default(), Some(area));
        }
        match ways.into_iter().max_by_key(|(_, rest)| rest.area()) {
            Some((table, rest)) => (table, Some(rest)),
            None => (area, None),
        }
    }

    fn draw_word(&self, area: Rect, painter: &mut Painter<'_>, focused: bool) {
        if area.is_empty() {
            return;
        }
        self.drawn.borrow_mut().push((area, Target::Word));
        let tone = if self.is_at_word {
            Tone::Strong
        } else {
            Tone::Dim
        };
        let word = Span::inked(&self.word, Ink::Terminal);
        let mut line = text![say!("Try a word:").toned(tone), " ", word];
        if !self.is_at_word {
            // The last word stays, to be watched while the table is mended.
            if !self.word.is_empty() {
                line = text![line, "  ", self.verdict()];
            }
            return painter.line(area, 0, line);
        }

        let line = painter.look.glyphs.line(line);
        let room = usize::from(area.width) - 1;
        let mut end = line.clipped(line.width().saturating_sub(room), room);
        if focused {
            painter.cursor = Some(Position::new(area.x + cells(end.width()), area.y));
        }
        if self.word.is_empty() {
            end.push(Span::new("ε", Tone::Dim));
        }
        painter.line(area, 0, end);
    }

    fn verdict(&self) -> Line {
        let tone = match self.run.is_accepted {
            Some(true) => Tone::Good,
            Some(false) => Tone::Strong,
            None => Tone::Plain,
        };
        self.run.verdict.clone().toned(tone)
    }

    fn remarks(&self) -> Vec<Line> {
        if self.is_at_word {
            return vec![self.verdict(), self.path()];
        }
        let mut remarks = Vec::from_iter(self.warning_of_name());
        remarks.extend(self.blank.observations(&self.table));
        remarks
    }

    /// `p -a-> q -b-> r`.
    fn path(&self) -> Line {
        let mut line = Line::default();
        for step in &self.run.path {
            if line.is_empty() {
                line.push(self.table.state(step.from));
            }
            let symbol = self.blank.column_heading(step.column);
            line.push(text![" -", symbol, "-> ", self.table.state(step.to)]);
        }
        line
    }
}
