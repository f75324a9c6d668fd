//! The screen that shows a list of places.

use super::exams::LastPause;
use super::place::{Entry, Place, Shelf};
use super::search::findable;
use super::shelves::paragraphs;
use super::today;
use crate::figure::Panel;
use crate::notation::Fault;
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, cells, centred, columns, crumbs, rows};
use crate::tui::screen::{Context, Reply, Screen};
use crate::tui::screens::exercise::ExerciseScreen;
use crate::tui::screens::pop_ups::Menu;
use crate::tui::screens::workbench::SCRATCH;
use crate::tui::widgets::listing::{Listing, MOVING};
use crate::tui::widgets::pane::Pane;
use crate::tutor::Exercise;
use crate::tutor::calendar::{Clock, Day};
use crate::wording::{Line, phrase};
use anyhow::Result;
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::sync::Arc;

const WIDE_SCREEN: u16 = 130;
const WIDEST_LIST: u16 = 100;

pub(super) struct ShelfScreen {
    shelf: Shelf,
    listing: Listing<Place>,
    last_pause: LastPause,
    theory: Pane,
    job: Option<Job<Option<Exercise>>>,
    /// The level of the fresh exercise that the job draws.
    level: Option<usize>,
    /// The day for which the list was made.
    day: Day,
}

impl ShelfScreen {
    pub fn new(shelf: Shelf) -> Self {
        Self {
            shelf,
            listing: Listing::default(),
            last_pause: LastPause::default(),
            theory: Pane::default(),
            job: None,
            level: None,
            day: Clock::system().today(),
        }
    }

    fn theory(&self) -> Option<Panel<'static>> {
        let Shelf::Topic(topic) = self.shelf else {
            return None;
        };
        Some(Panel::new(phrase!("In short"), paragraphs(&topic.theory)))
    }

    /// The areas of the theory and of the list: side by side if the screen is wide, and else one above the other.
    fn split(&self, body: Rect) -> (Rect, Rect) {
        if body.width >= WIDE_SCREEN {
            return columns(body, body.width / 2);
        }
        let list_height = cells(self.listing.len() + 2).min(body.height / 3);
        rows(body, body.height - list_height)
    }

    fn open_selected(&mut self, context: &mut Context) {
        if let Some(place) = self.listing.selected() {
            self.go(place.clone(), context);
        }
        // A tick may have changed.
        self.resume(context);
    }

    fn go(&mut self, place: Place, context: &mut Context) {
        self.level = match &place {
            Place::Fresh(drill) => Some(drill.level),
            _ => None,
        };
        self.job = place.go(context);
    }

    /// Today changes with each answer. The selection stays on a lasting entry wherever that has moved, and otherwise
    /// goes to the first thing.
    fn fill_with_today(&mut self, entries: Vec<Entry>) {
        let selected = self.listing.selected().cloned();
        self.listing.fill(entries);
        self.listing.select(0);
        if let Some(selected) = selected {
            self.listing
                .select_where(|place| place.is_same_as(&selected));
        }
    }
}

impl Screen for ShelfScreen {
    fn commands(&self) -> Vec<Command> {
        let mut commands = vec![Command::Select];
        if matches!(self.shelf, Shelf::Topic(_)) {
            commands.push(Command::Theory);
        }
        if self.shelf.has_today() {
            commands.push(Command::StartToday);
        }
        commands.extend([Command::Workbench, Command::Search]);
        if !matches!(self.shelf, Shelf::Home) {
            commands.push(Command::Back);
        }
        if self.shelf.has_today() {
            commands.push(Command::ExamDate);
        }
        commands.push(Command::Leave);
        commands.extend(MOVING);
        commands.extend([Command::Top, Command::Bottom]);
        commands
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        match (command, &self.shelf) {
            (Command::Select, _) => self.open_selected(context),
            (Command::StartToday, _) => {
                if let Some(place) = today::first_place(&mut context.store, &Clock::system()) {
                    self.go(place, context);
                }
            }
            (Command::ExamDate, _) => self.go(Place::ExamDate, context),
            (Command::Back, _) => context.close(),
            (Command::Workbench, _) => _ = Place::Draft(SCRATCH.to_owned()).go(context),
            (Command::Theory, Shelf::Topic(topic)) => {
                _ = Place::Text(topic.title.clone(), paragraphs(&topic.theory)).go(context)
            }
            (Command::Search, _) => {
                let mut items = Vec::new();
                for found in findable() {
                    let (line, _) = found.entry;
                    items.push((line, found.keywords));
                }
                context.open(Menu::searching(phrase!("Find"), command, items));
            }
            _ => self.listing.act(command),
        }
    }

    fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        if self.theory.is_under(event)
            && let Some(panel) = self.theory()
        {
            self.theory.mouse(&panel, event);
        } else if self.listing.mouse(event) {
            self.open_selected(context);
        }
    }

    fn reply(&mut self, asked: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        if let (Command::ExamDate, Reply::Typed(typed)) = (asked, &reply) {
            return today::take_exam_date(typed, context);
        }
        if let Reply::Picked(index) = reply
            && let Some(found) = findable().into_iter().nth(index)
            && let (_, Some(place)) = found.entry
        {
            self.go(place, context);
        }
        Ok(())
    }

    fn poll(&mut self, context: &mut Context) {
        match Job::take(&mut self.job) {
            Some(Some(exercise)) => {
                let screen = ExerciseScreen::new(Arc::new(exercise), context);
                context.open(screen.drawn_at(self.level));
            }
            Some(None) => context.warn(phrase!("No exercise was found this time. Try again.")),
            None => {}
        }
        // The list may have been left open overnight.
        if self.day != Clock::system().today() {
            self.resume(context);
        }
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn resume(&mut self, context: &mut Context) {
        self.day = Clock::system().today();
        let entries = self.shelf.entries(&mut context.store);
        if self.shelf.has_today() {
            self.fill_with_today(entries);
        } else {
            self.listing.fill(entries);
        }
        self.last_pause
            .follow(&mut self.listing, &mut context.store);
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let (header, body) = rows(area, 1);
        painter.line(header, 0, crumbs([self.shelf.title().into()]));
        let list = match self.theory() {
            Some(panel) => {
                let (theory, list) = self.split(body);
                self.theory.draw(theory, painter, &panel, false, &[]);
                list
            }
            None => centred(body, WIDEST_LIST, body.height),
        };
        let inside = painter.frame(list, "", Line::default(), false);
        self.listing.draw(inside, painter);
    }
}
