//! The top line: the exercise, a tab for each part, and the points or the time.

use super::{ExerciseScreen, exam, points};
use crate::tui::answers::tick_sign;
use crate::tui::paint::{Painter, crumbs};
use crate::tutor::Tick;
use crate::wording::{Line, Span, Tone, say, text};
use ratatui::layout::Rect;

/// The program's name, and the spaces between the parts of the line.
const FIXED_WIDTH: usize = 12;
const SHORTEST_TITLE: usize = 10;
/// From this width on there is room for an exam's time and total.
const WIDE: u16 = 130;

impl ExerciseScreen {
    pub(super) fn draw_header(&self, area: Rect, painter: &mut Painter<'_>) {
        let mut status = self.status().and(" ");
        if area.width >= WIDE
            && let Some(sitting) = self.session.sitting()
        {
            let terms = sitting.terms(self.exercise()).toned(Tone::Dim);
            status = text![terms, "  ", status];
        }
        let room = usize::from(area.width).saturating_sub(status.width() + FIXED_WIDTH);
        let tabs = self.tabs(room.saturating_sub(SHORTEST_TITLE));
        let title = Line::from(&self.exercise().title);
        let title = painter.shortened(title, room.saturating_sub(tabs.width()));
        painter.ends(area, crumbs([title, tabs]), status);
    }

    fn status(&self) -> Line {
        if let Some(sitting) = self.session.sitting() {
            return exam::status(sitting);
        }
        if let Some(progress) = self.job.as_ref().and_then(|job| job.progress()) {
            return progress.into();
        }
        say!(
            "{earned}/{worth} points",
            earned = points(self.session.points_earned()),
            worth = self.exercise().points().to_string(),
        )
    }

    /// All of them if they fit, and else the one that is shown.
    fn tabs(&self, room: usize) -> Line {
        let count = self.session.parts().len();
        let all = Line::joined((0..count).map(|index| self.tab(index)), " ");
        if all.width() <= room {
            return all;
        }
        let place = say!("{number} of {count}", number = self.index + 1, count);
        text![self.tab(self.index), " ", place]
    }

    fn tab(&self, index: usize) -> Line {
        let sign = match self.session.parts()[index].best {
            Some(score) if score >= 1.0 => Some(tick_sign(Tick::Right)),
            Some(_) => Some(tick_sign(Tick::Wrong)),
            None if self.session.is_being_sat() && self.session.is_answered(index) => {
                Some(Span::new("·", Tone::Strong))
            }
            None => None,
        };
        let id = &self.exercise().questions[index].id;
        if index == self.index {
            return text![Span::new(format!("[{id}]"), Tone::Strong), sign];
        }
        text![id, sign]
    }
}
