//! Where the panes go. A small window shows one chapter at a time; a larger one shows three, or five.

use super::{Focus, Stepper};
use crate::figure::{Figure, Glyphs, Panel, Room, terminal};
use crate::tui::paint::{Painter, cells, columns, rows};
use crate::tui::widgets::editor::Marks;
use crate::tui::widgets::pane::Pane;
use crate::tutor::quiz;
use crate::wording::{Line, Span, Tone, text};
use ratatui::layout::Rect;

/// What a screen shows beside the lesson.
#[derive(Default)]
pub(in crate::tui) struct Sidecar {
    pub editor: Option<EditorNeeds>,
    /// Stands after the last chapter, to say what would go there.
    pub placeholder: Option<Panel<'static>>,
    /// Takes the place of the story; the lesson is then out of date, and dimmed.
    pub trouble: Option<Panel<'static>>,
}

/// One of a chapter's panels.
#[derive(Clone, Copy)]
struct PanelAddress {
    chapter: usize,
    index: usize,
}

/// Whether the input keeps its area in a narrow window.
#[derive(Clone, Copy, PartialEq, Eq)]
enum InputSlot {
    Always,
    IfWide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct EditorNeeds {
    /// What its text and its gutter take.
    pub room: Room,
    /// It shows all that the lesson's first chapter would, so that chapter need not be in sight too.
    pub replaces_given: bool,
}

impl Stepper {
    /// The chapters' names, with the current one marked.
    pub fn tabs(&self) -> Line {
        let tab = |(index, name): (usize, String)| match index == self.chapter {
            true => Span::new(format!("[{name}]"), Tone::Strong),
            false => Span::new(name, Tone::Dim),
        };
        Line::joined(
            self.lesson
                .chapters
                .iter()
                .map(|chapter| chapter.name().to_string())
                .enumerate()
                .skip(1)
                .map(tab),
            " ",
        )
    }

    /// Gives the editor's area, which is empty when it has to wait its turn.
    pub fn draw(&self, area: Rect, painter: &mut Painter<'_>, sidecar: Sidecar) -> Rect {
        self.panes.iter().flatten().for_each(Pane::hide);
        let is_stale = sidecar.trouble.is_some();
        let story = sidecar.trouble.unwrap_or_else(|| self.story_panel());
        let (body, foot) = rows(area, area.height - self.story_height(&story, area, painter));
        let editor = match self.focus {
            Focus::Outside if self.zoomed => body,
            Focus::Panel { chapter, index } if self.zoomed => {
                self.panels(chapter)
                    .get(index)
                    .into_iter()
                    .for_each(|panel| {
                        self.draw_panel(body, painter, PanelAddress { chapter, index }, panel)
                    });
                Rect::default()
            }
            _ if body.is_empty() => Rect::default(),
            _ => self.draw_slots(
                body,
                painter,
                sidecar.editor.map(|editor| editor.room.height),
                sidecar.placeholder,
            ),
        };
        if is_stale {
            painter.dim(body);
        }
        self.draw_story(foot, painter, &story);
        editor
    }

    fn story_height(&self, story: &Panel<'_>, area: Rect, painter: &Painter<'_>) -> u16 {
        if self.zoomed && self.focus == Focus::Story {
            return area.height;
        }
        let lines = terminal::lines(&story.figure, painter.look.glyphs, 0).take(40);
        let needed =
            cells(painter.wrap(lines, area.width - 4).len()) + 2 + u16::from(self.is_typing());
        needed.clamp(
            if area.height < 30 { 5 } else { 6 },
            (area.height * 2 / 5).max(6),
        )
    }

    fn draw_story(&self, area: Rect, painter: &mut Painter<'_>, story: &Panel<'_>) {
        let (Some(trial), Some(quiz)) = (&self.trial, self.quiz()) else {
            return self
                .story
                .draw(area, painter, story, self.focus == Focus::Story, &[]);
        };
        let (told, answer) = rows(area, area.height - 1);
        self.story.follow_focus();
        self.story
            .draw(told, painter, story, self.focus == Focus::Story, &[]);
        let (label, field) = columns(answer, 9);
        painter.line(label, 0, text![" ", Span::new("Answer:", Tone::Strong)]);
        trial.answer.draw(
            field,
            painter,
            true,
            &Marks {
                placeholder: &quiz::example(&quiz.expected).to_string(),
                ..Marks::default()
            },
        );
    }

    fn draw_slots(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        editor_lines: Option<usize>,
        placeholder: Option<Panel<'_>>,
    ) -> Rect {
        let in_appendix = self.chapter >= self.lesson.main_chapters();
        let chapters = if in_appendix {
            self.panes.len()
        } else {
            self.lesson.main_chapters()
        };
        let count = chapters - 1 + usize::from(placeholder.is_some() && !in_appendix);
        let on_input = matches!(self.focus, Focus::Outside | Focus::Panel { chapter: 0, .. });
        let has_room = area.width < 110
            && !on_input
            && self.is_narrow(self.chapter, area.width - area.width * 2 / 5);
        let editor_lines = editor_lines.filter(|_| !has_room);
        let input_slot = if on_input || has_room {
            InputSlot::Always
        } else {
            InputSlot::IfWide
        };
        let slots = slots(area, if in_appendix { 1 } else { count }, input_slot);
        let shown = slots.len() - 1;
        let latest = (count + 1).saturating_sub(shown).max(1);
        let first = self
            .window
            .get()
            .unwrap_or(latest)
            .clamp(
                (self.chapter + 1).saturating_sub(shown).max(1),
                self.chapter.max(1),
            )
            .min(latest);
        self.window.set(Some(first));
        for (chapter, &slot) in (first..).zip(&slots[1..]) {
            match &placeholder {
                _ if chapter < chapters => self.draw_chapter(slot, painter, chapter),
                Some(panel) => Pane::default().draw(slot, painter, panel, false, &[]),
                None => {}
            }
        }
        let (editor, given) = match editor_lines {
            None => (Rect::default(), slots[0]),
            Some(_) if slots[0].width >= 72 => columns(slots[0], slots[0].width * 11 / 20),
            Some(lines) => rows(
                slots[0],
                (cells(lines) + 3).max(7).min(slots[0].height * 3 / 5),
            ),
        };
        if !given.is_empty() {
            self.draw_chapter(given, painter, 0);
        }
        editor
    }

    /// Whether a chapter is one small table, which leaves room for the productions that its numbers stand for.
    fn is_narrow(&self, chapter: usize, width: u16) -> bool {
        let panels = self.lesson.chapters[chapter].panels(self.len(chapter) + 1);
        let [
            Panel {
                figure: figure @ Figure::Table(table),
                diagram: None,
                ..
            },
        ] = &panels[..]
        else {
            return false;
        };
        let fits = |line: Line| line.width() + 4 <= usize::from(width);
        table.rows * table.columns <= 400 && terminal::lines(figure, Glyphs::Ascii, 0).all(fits)
    }

    /// A wide pane has room for the table beside the diagram.
    fn draw_panel(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        place: PanelAddress,
        panel: &Panel<'_>,
    ) {
        let is_wide = matches!(panel.figure, Figure::Diagram(_)) && area.width >= 100;
        let plain = is_wide
            .then(|| {
                self.plain_panels(place.chapter)
                    .into_iter()
                    .nth(place.index)
            })
            .flatten();
        let (beside, area) = columns(
            area,
            if plain.is_some() {
                (area.width * 3 / 8).min(50)
            } else {
                0
            },
        );
        if let Some(plain) = plain {
            let pane = Pane::default();
            pane.follow_focus();
            pane.draw(beside, painter, &plain, false, self.lit());
        }
        self.draw_pane(area, painter, place, panel);
    }

    fn draw_chapter(&self, area: Rect, painter: &mut Painter<'_>, chapter: usize) {
        let panels = self.panels(chapter);
        let focused = if let Focus::Panel {
            chapter: in_focus,
            index,
        } = self.focus
        {
            if in_focus == chapter { index } else { 0 }
        } else {
            0
        };
        let first = focused.min(panels.len().saturating_sub(2));
        let is_drawn = panels
            .iter()
            .skip(first)
            .take(2)
            .any(|panel| matches!(panel.figure, Figure::Diagram(_)));
        let areas = match panels.get(first + 1).map(|second| &second.figure) {
            None => vec![(first, area)],
            Some(_) if panels.len() == 3 && area.width >= 72 && area.height >= 24 => {
                let (upper, lower) = rows(area, area.height * 2 / 5);
                let (left, right) = columns(lower, area.width / 2);
                vec![(0, upper), (1, left), (2, right)]
            }
            Some(second) if area.width >= 72 && !(is_drawn && area.height >= 26) => {
                let (least, half) = (area.width * 3 / 10, area.width / 2);
                let second_width = match (&panels[first].figure, second) {
                    (Figure::Trees(_), _) => half,
                    (_, Figure::Trees(_)) if focused == first => least,
                    (_, Figure::Trees(_)) => {
                        let lines =
                            terminal::lines(second, painter.look.glyphs, usize::from(area.width));
                        cells(lines.map(|line| line.width() + 4).max().unwrap_or(0))
                            .clamp(least, half)
                    }
                    _ => half,
                };
                let (left, right) = columns(area, area.width - second_width);
                vec![(first, left), (first + 1, right)]
            }
            Some(_) if area.height >= 18 || (chapter == 0 && area.height >= 6) => {
                let (upper, lower) = rows(area, area.height / 2);
                vec![(first, upper), (first + 1, lower)]
            }
            Some(_) => vec![(focused, area)],
        };
        for (index, area) in areas {
            panels.get(index).into_iter().for_each(|panel| {
                self.draw_panel(area, painter, PanelAddress { chapter, index }, panel)
            });
        }
    }

    fn draw_pane(
        &self,
        area: Rect,
        painter: &mut Painter<'_>,
        PanelAddress { chapter, index }: PanelAddress,
        panel: &Panel<'_>,
    ) {
        if let Some(pane) = self.panes[chapter].get(index) {
            pane.draw(
                area,
                painter,
                panel,
                self.focus == Focus::Panel { chapter, index },
                self.lit(),
            );
        }
    }
}

/// The input's area, then one for each chapter that there is room for.
fn slots(area: Rect, chapters: usize, input_slot: InputSlot) -> Vec<Rect> {
    let halves = |area: Rect| rows(area, area.height / 2);
    if area.width < 110 || area.height < 22 || chapters < 2 {
        let input_width = if input_slot == InputSlot::Always || area.width >= 110 {
            (area.width * 2 / 5).min(60)
        } else {
            0
        };
        let (input, chapter) = columns(area, input_width);
        return vec![input, chapter];
    }
    if area.width >= 180 && chapters > 3 {
        let (left, rest) = columns(area, area.width * 3 / 10);
        let (middle, right) = columns(rest, rest.width * 9 / 20);
        let ((input, third), (first, fourth), (second, fifth)) =
            (halves(left), halves(middle), halves(right));
        return match chapters {
            4 => vec![input, first, second, third.union(fourth), fifth],
            _ => vec![input, first, second, third, fourth, fifth],
        };
    }
    let (left, right) = columns(area, area.width * 2 / 5);
    let ((input, second), (first, third)) = (halves(left), halves(right));
    if chapters == 2 {
        vec![left, first, third]
    } else {
        vec![input, first, second, third]
    }
}
