//! The result of a mock exam: the mark, the points of each part, and what to practise.

use super::{ExerciseScreen, Page, exam};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, centred, columns, crumbs, rows};
use crate::tui::screen::Context;
use crate::tui::screens::exporting::Exporter;
use crate::tui::widgets::listing::{Listing, MOVING};
use crate::tutor::generate::Drill;
use crate::tutor::session::{ExamResult, PartResult, Weakness};
use crate::tutor::sitting::{FULL_MARK, Sitting};
use crate::tutor::{Exercise, Verdict};
use crate::wording::{Line, Span, Tone, phrase, say, say_counted, text};
use crossterm::event::MouseEvent;
use ratatui::layout::Rect;
use std::sync::Arc;

const WIDEST_PAGE: u16 = 110;
const NARROWEST_COLUMN: u16 = 37;
/// It keeps a part's points away from the next column's number.
const COLUMN_GAP: u16 = 4;
const BAR_WIDTH: usize = 30;
/// The frame, the mark, and the empty row under it.
const ROWS_AROUND_PARTS: u16 = 4;
const SKILL_WIDTH: usize = 32;
const LOSS_WIDTH: usize = 18;

pub(super) struct ResultPage {
    result: ExamResult,
    to_practise: Listing<Drill>,
    drawing: Option<Job<Option<Exercise>>>,
}

impl ResultPage {
    pub fn new(result: ExamResult) -> Self {
        let mut entries = Vec::new();
        for weakness in &result.weaknesses {
            entries.push((weakness_line(weakness, &result), Some(weakness.drill)));
            for mistake in &weakness.mistakes {
                let named = say!("Mistake: {mistake}.", mistake = mistake.name());
                entries.push((text!["    ", named], None));
            }
        }
        if entries.is_empty() {
            entries.push((
                say!("You lost no points, so there is nothing to make up."),
                None,
            ));
        }
        let mut to_practise = Listing::default();
        to_practise.fill(entries);
        Self {
            result,
            to_practise,
            drawing: None,
        }
    }

    fn practise(&mut self, context: &mut Context) {
        if let Some(&drill) = self.to_practise.selected() {
            let seed = context.next_seed();
            self.drawing = Some(Job::start(&context.waker, move |limits| {
                drill.exercise(seed, limits).ok()?
            }));
        }
    }

    pub fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        if self.to_practise.mouse(event) {
            self.practise(context);
        }
    }

    pub fn poll(&mut self, context: &mut Context) {
        match Job::take(&mut self.drawing) {
            Some(Some(exercise)) => {
                let screen = ExerciseScreen::new(Arc::new(exercise), context);
                context.open(screen);
            }
            Some(None) => context.warn(phrase!("No exercise was found this time. Try again.")),
            None => {}
        }
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>, paper: &Exercise, sitting: &Sitting) {
        let page = centred(area, WIDEST_PAGE, area.height);
        let column_count = (page.width.saturating_sub(3) / NARROWEST_COLUMN).max(1);
        let part_rows = cells(self.result.parts.len()).div_ceil(column_count);
        let wanted = part_rows.saturating_add(ROWS_AROUND_PARTS);
        let (upper, lower) = rows(page, wanted.min(page.height * 3 / 5));

        let time = say_counted!(
            (sitting.seconds_allowed / 60) as usize,
            "{used} of {count} minute used",
            "{used} of {count} minutes used",
            used = sitting
                .seconds_used
                .min(sitting.seconds_allowed)
                .div_ceil(60) as usize
        );
        let inside = painter.frame(upper, phrase!("Result"), time, false);
        let (_, inside) = columns(inside, 1);
        painter.line(inside, 0, self.mark_line(paper));
        let (_, parts) = rows(inside, 2);
        self.draw_parts(parts, column_count, painter);

        let (practice, _) = rows(lower, cells(self.to_practise.len() + 2));
        let order = say!("the greatest loss first");
        let inside = painter.frame(practice, phrase!("What to practise"), order, true);
        self.to_practise.draw(inside, painter);
    }

    fn mark_line(&self, paper: &Exercise) -> Line {
        let mark = say!("{mark} out of 30", mark = self.result.mark.to_string());
        let full = ((self.result.mark / FULL_MARK * BAR_WIDTH as f64) as usize).min(BAR_WIDTH);
        let points = say_counted!(
            paper.points() as usize,
            "{earned} of {count} point",
            "{earned} of {count} points",
            earned = tenths(self.result.earned)
        );
        text![
            mark.toned(Tone::Strong),
            "  ",
            Span::new("█".repeat(full), Tone::Good),
            Span::new("░".repeat(BAR_WIDTH - full), Tone::Dim),
            "  ",
            points
        ]
    }

    /// Each column is read downwards. If there are too many parts, the last place says where the others are.
    fn draw_parts(&self, area: Rect, column_count: u16, painter: &mut Painter<'_>) {
        let parts = &self.result.parts;
        let height = usize::from(area.height);
        let places = height * usize::from(column_count);
        let width = (area.width + COLUMN_GAP) / column_count;
        let id_widths = parts.iter().map(|part| Line::from(&part.id).width());
        let id_width = id_widths.max().unwrap_or(0);
        for (index, part) in parts.iter().enumerate().take(places) {
            let (_, rest) = columns(area, width * cells(index / height));
            let (column, _) = columns(rest, width.saturating_sub(COLUMN_GAP));
            let line = if index + 1 == places && parts.len() > places {
                say!(
                    "{key} shows the other parts.",
                    key = Command::MarkedParts.key()
                )
            } else {
                part_line(part, id_width, usize::from(column.width), painter)
            };
            painter.line(column, index % height, line);
        }
    }
}

fn tenths(points: f64) -> String {
    ((points * 10.0).round() / 10.0).to_string()
}

fn part_line(part: &PartResult, id_width: usize, width: usize, painter: &Painter<'_>) -> Line {
    let sign = match part.verdict {
        Verdict::Right => Span::new("✓", Tone::Good),
        Verdict::Wrong | Verdict::Unreadable => Span::new("✗", Tone::Conflict),
        Verdict::Blank => Span::new("·", Tone::Dim),
    };
    let share = Line::from(format!(" {}/{}", tenths(part.earned), part.worth));
    let name = text![
        Line::from(&part.id).padded(id_width),
        " ",
        sign,
        " ",
        part.kind.title
    ];
    let room = width.saturating_sub(share.width());
    painter.shortened(name, room).padded(room).and(share)
}

fn weakness_line(weakness: &Weakness, result: &ExamResult) -> Line {
    let mut parts = Vec::new();
    for &place in &weakness.parts {
        let part = &result.parts[place];
        parts.push(match part.verdict {
            Verdict::Blank => say!("part {part} blank", part = &part.id),
            Verdict::Unreadable => say!("part {part} unreadable", part = &part.id),
            Verdict::Right | Verdict::Wrong => say!("part {part} wrong", part = &part.id),
        });
    }
    // A loss is never rounded to nothing.
    let lost = say!(
        "points lost: {points}",
        points = tenths(weakness.lost.max(0.1))
    );
    text![
        Line::from(weakness.drill.kind.title).padded(SKILL_WIDTH),
        " ",
        lost.padded(LOSS_WIDTH),
        Line::joined(parts, ", ").toned(Tone::Dim)
    ]
}

impl ExerciseScreen {
    pub(super) fn result_commands(&self) -> Vec<Command> {
        let Some(page) = &self.result else {
            return vec![Command::Back];
        };
        let mut commands = Vec::new();
        if page.to_practise.selected().is_some() {
            commands.push(Command::Practise);
        }
        commands.extend([Command::MarkedParts, Command::Back, Command::Sheet]);
        commands.extend(MOVING);
        commands
    }

    pub(super) fn act_on_result(&mut self, command: Command, context: &mut Context) {
        let Some(page) = &mut self.result else {
            context.close();
            return;
        };
        match command {
            Command::Back => context.close(),
            Command::Practise => page.practise(context),
            Command::MarkedParts => {
                page.drawing = None;
                self.page = Page::Parts;
            }
            Command::Sheet => context.open(Exporter::sheet_prompt()),
            _ => page.to_practise.act(command),
        }
    }

    pub(super) fn draw_result(&self, area: Rect, painter: &mut Painter<'_>) {
        let Some(sitting) = self.session.sitting() else {
            return;
        };
        let (header, body) = rows(area, 1);
        let title = crumbs([Line::from(&self.exercise().title)]);
        painter.ends(header, title, exam::status(sitting).and(" "));
        if let Some(page) = &self.result {
            page.draw(body, painter, self.exercise(), sitting);
        } else if self.marking.is_some() {
            painter.line(body, 1, text![" ", say!("Your paper is being marked.")]);
        }
    }
}
