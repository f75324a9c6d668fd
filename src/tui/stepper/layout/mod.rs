//! Where the panes go. They stay put while a chapter is stepped, and each has the room that its figure needs.

mod needs;
mod plan;
mod survey;
mod tiling;

use super::{Focus, PanelId, Stepper};
use crate::figure::{Figure, Panel, Room};
use crate::tui::answers::{Field, Marking};
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::tui::widgets::pane::Pane;
use crate::wording::Line;
use needs::Needs;
use plan::{Claim, Rank};
use ratatui::layout::Rect;
use std::cell::{Cell, RefCell};
use survey::Survey;

/// On a screen below this size only what the steps name gets room beside the chapter itself.
const ROOMY: Room = Room {
    width: 110,
    height: 28,
};
const MOST_SENTENCE_LINES: usize = 5;

/// What a screen shows beside the lesson.
#[derive(Default)]
pub(in crate::tui) struct Sidecar {
    pub editor: Option<EditorNeeds>,
    /// Stands after the last chapter, to say what would go there.
    pub placeholder: Option<Panel<'static>>,
    /// Takes the place of the story; the lesson is then out of date, and dimmed.
    pub trouble: Option<Panel<'static>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct EditorNeeds {
    /// What its text and its gutter take.
    pub room: Room,
    /// It shows all that the lesson's first chapter would, so that chapter need not be in sight too.
    pub replaces_given: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Occupant {
    Editor,
    Panel(PanelId),
    Placeholder,
}

/// What an arrangement was made for.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Occasion {
    area: Rect,
    editor: Option<EditorNeeds>,
    has_placeholder: bool,
}

struct Seating {
    occasion: Occasion,
    focus: Focus,
    seats: Vec<(Occupant, Rect)>,
}

/// What drawing remembers from frame to frame.
#[derive(Default)]
pub(super) struct Layout {
    survey: RefCell<Option<Survey>>,
    seating: RefCell<Option<Seating>>,
    editor: Cell<Option<EditorNeeds>>,
}

impl Layout {
    pub fn remeasure(&self) {
        self.survey.take();
        self.rearrange();
    }

    pub fn rearrange(&self) {
        self.seating.take();
    }

    pub fn editor_replaces_given(&self) -> bool {
        self.editor
            .get()
            .is_some_and(|editor| editor.replaces_given)
    }
}

impl Stepper {
    /// Gives the editor's area, which is empty when it has to wait its turn.
    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>, sidecar: Sidecar) -> Rect {
        for pane in self.panes.iter().flatten() {
            pane.hide();
        }
        self.layout.editor.set(sidecar.editor);
        self.keep_survey_fresh(usize::from(area.width), painter);

        let is_stale = sidecar.trouble.is_some();
        let story = sidecar.trouble.unwrap_or_else(|| self.story_panel());
        let story_height = self.story_height(&story, area, painter);
        let (body, foot) = rows(area, area.height.saturating_sub(story_height));

        let mut editor = Rect::default();
        for (occupant, seat) in self.seats(body, sidecar.placeholder.as_ref(), painter) {
            match (occupant, &sidecar.placeholder) {
                (Occupant::Editor, _) => editor = seat,
                (Occupant::Panel(id), _) => self.draw_panel(id, seat, painter),
                (Occupant::Placeholder, Some(panel)) => {
                    Pane::default().draw(seat, painter, panel, false, &[]);
                }
                (Occupant::Placeholder, None) => {}
            }
        }
        if is_stale {
            painter.dim(body);
        }
        self.draw_story(foot, painter, &story);
        editor
    }

    fn keep_survey_fresh(&self, width: usize, painter: &Painter<'_>) {
        let stepped = self.position.map(|position| position.chapter);
        let is_fresh = self.layout.survey.borrow().as_ref().is_some_and(|survey| {
            let has_chapter = survey
                .panes
                .iter()
                .any(|pane| pane.id.chapter == self.chapter);
            survey.stepped == stepped && survey.width == width && has_chapter
        });
        if is_fresh {
            return;
        }
        let survey = self.survey(width, painter.look.glyphs);
        for surveyed in &survey.panes {
            if let Some(pane) = self.pane(surveyed.id) {
                pane.expect_sizes(surveyed.needs.blocks.clone());
            }
        }
        self.layout.survey.replace(Some(survey));
        self.layout.rearrange();
    }

    fn focused_occupant(&self) -> Option<Occupant> {
        match self.focus {
            Focus::Outside => Some(Occupant::Editor),
            Focus::Panel(id) => Some(Occupant::Panel(id)),
            Focus::Story => None,
        }
    }

    fn seats(
        &self,
        area: Rect,
        placeholder: Option<&Panel<'_>>,
        painter: &Painter<'_>,
    ) -> Vec<(Occupant, Rect)> {
        let focused = self.focused_occupant();
        if area.is_empty() {
            return Vec::new();
        }
        if self.zoomed {
            return focused
                .map(|occupant| (occupant, area))
                .into_iter()
                .collect();
        }

        // The panes move only if they must: for one that was out of sight, or into or out of the editor.
        let occasion = Occasion {
            area,
            editor: self.layout.editor.get(),
            has_placeholder: placeholder.is_some(),
        };
        let mut kept = self.layout.seating.borrow_mut();
        if let Some(seating) = &*kept
            && seating.occasion == occasion
            && (seating.focus == Focus::Outside) == (self.focus == Focus::Outside)
            && focused.is_none_or(|focused| seating.seats.iter().any(|seat| seat.0 == focused))
        {
            return seating.seats.clone();
        }
        let seats = self.arrange(area, placeholder, painter);
        *kept = Some(Seating {
            occasion,
            focus: self.focus,
            seats: seats.clone(),
        });
        seats
    }

    fn arrange(
        &self,
        area: Rect,
        placeholder: Option<&Panel<'_>>,
        painter: &Painter<'_>,
    ) -> Vec<(Occupant, Rect)> {
        let screen = tiling::room_of(area);
        let editor = self
            .layout
            .editor
            .get()
            .map(|editor| Needs::of_editor(editor.room));
        let placeholder = placeholder.map(|panel| Needs::of(panel, painter.look.glyphs, 34));
        let survey = self.layout.survey.borrow();

        let mut occupants = Vec::new();
        let mut claims = Vec::new();
        let mut claim = |occupant: Occupant, rank: Option<Rank>, needs| {
            let is_focused = self.focused_occupant() == Some(occupant);
            if let Some(rank) = if is_focused {
                Some(Rank::Focused)
            } else {
                rank
            } {
                occupants.push(occupant);
                claims.push(Claim { rank, needs });
            }
        };
        if let Some(needs) = &editor {
            // An editor that only repeats the first pane gives way while a lesson is stepped.
            let repeats = self.position.is_some() && !self.layout.editor_replaces_given();
            claim(
                Occupant::Editor,
                Some(if repeats { Rank::Spare } else { Rank::Named }),
                needs,
            );
        }
        for pane in survey.iter().flat_map(|survey| &survey.panes) {
            let mut rank = self.rank(pane);
            // The numbers in a table and in a trace mean nothing without the productions.
            if pane.id.chapter == 0 && editor.is_none() && self.position.is_none() {
                rank = Some(Rank::Named);
            }
            claim(Occupant::Panel(pane.id), rank, &pane.needs);
        }
        if let Some(needs) = placeholder.as_ref().filter(|_| self.position.is_none()) {
            claim(Occupant::Placeholder, Some(Rank::Spare), needs);
        }

        let areas = plan::allot(&claims, area, !screen.holds(ROOMY));
        let mut seats: Vec<_> = occupants.into_iter().zip(areas).collect();
        seats.retain(|(_, seat)| !seat.is_empty());
        seats
    }

    fn draw_panel(&self, id: PanelId, area: Rect, painter: &mut Painter<'_>) {
        if let (Some(pane), Some(panel)) = (self.pane(id), self.panels(id.chapter).get(id.index)) {
            let is_focused = self.focus == Focus::Panel(id);
            pane.draw(area, painter, panel, is_focused, self.lit());
        }
    }

    /// As high as the chapter's longer sentences, so that the panes above it need not move with each step.
    fn story_height(&self, story: &Panel<'_>, area: Rect, painter: &Painter<'_>) -> u16 {
        if self.zoomed && self.focus == Focus::Story {
            return area.height;
        }
        let mut needed = usize::from(self.rows_for_answer());
        let mut margins = 2;
        if is_framed(story) {
            needed += 2;
            margins += 2;
        }
        if let Figure::List(list) = &story.figure {
            let lines = list.lines().take(usize::from(area.height));
            needed += painter
                .wrap(lines, area.width.saturating_sub(margins))
                .len();
        }
        let survey = self.layout.survey.borrow();
        let usual = survey.as_ref().map_or(0, |survey| survey.sentence_lines);
        let mut usual = usual.clamp(2, MOST_SENTENCE_LINES);
        if self.trial.is_some() {
            usual += 3;
        }
        let mut most = area.height * 2 / 5;
        if self.rows_for_answer() > 1 {
            // One more row is kept for the feedback, so that the panes do not move when it comes.
            needed += 1;
            most = area.height * 3 / 5;
        }
        cells(needed.max(usual)).min(most)
    }

    fn rows_for_answer(&self) -> u16 {
        self.answer().map_or(0, Field::wanted_height)
    }

    fn draw_story(&self, area: Rect, painter: &mut Painter<'_>, story: &Panel<'_>) {
        let is_focused = self.focus == Focus::Story;
        if is_framed(story) {
            return self.story.draw(area, painter, story, is_focused, &[]);
        }
        let mut told = area;
        if let Some(answer) = self.answer() {
            const ROWS_FOR_QUESTION: u16 = 3;
            let height = self
                .rows_for_answer()
                .min(area.height.saturating_sub(ROWS_FOR_QUESTION))
                .max(1);
            let under;
            (told, under) = rows(area, area.height.saturating_sub(height));
            answer.draw(columns(under, 1).1, painter, true, Marking::default());
            self.story.follow_focus();
        }

        // With no frame to say so, the margins show the focus and where there is more.
        let beyond = self
            .story
            .draw_unframed(told, painter, story, is_focused, &[]);
        let (rest, right_margin) = columns(told, told.width.saturating_sub(1));
        let last_row = usize::from(told.height).saturating_sub(1);
        for row in 0..usize::from(told.height) {
            let mark = if is_focused { "║" } else { " " };
            painter.line(columns(rest, 1).0, row, Line::from(mark));
        }
        if beyond.up {
            painter.line(right_margin, 0, "▲");
        }
        if beyond.down {
            painter.line(right_margin, last_row, "▼");
        }
    }
}

/// A trouble has a title, and so a frame. The lesson's own words have neither.
fn is_framed(story: &Panel<'_>) -> bool {
    !story.title.is_empty()
}
