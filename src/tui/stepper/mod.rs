//! Stepping through any lesson. There is one position: chapters before it are complete, and those after it empty.

mod inquiry;
mod layout;
mod story;
mod trial;

pub(super) use layout::{EditorNeeds, Sidecar};

use super::keys::{Command, typed};
use super::screen::{Context, Input};
use super::screens::pop_ups::Menu;
use super::widgets::pane::{Pane, SCROLLING};
use crate::figure::Panel;
use crate::lesson::{Fork, Lesson};
use crossterm::event::{KeyEvent, MouseEvent};
use inquiry::Inquiry;
use std::cell::Cell;
use std::sync::Arc;
use std::time::{Duration, Instant};
use trial::Trial;

pub(super) const LEGEND: &str = "What a step made is bold, with ▸ beside it, and what it was made from is underlined. A conflict has a !. Arrows on a frame's lower edge say that there is more to scroll to.";
const PACE: Duration = Duration::from_millis(900);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Focus {
    /// The editor, which belongs to the screen.
    Outside,
    Panel {
        chapter: usize,
        index: usize,
    },
    Story,
}

/// How far a lesson has been stepped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Bookmark {
    chapter: usize,
    /// How many of that chapter's steps are done.
    done: usize,
}

impl Bookmark {
    fn start_of(chapter: usize) -> Self {
        Self { chapter, done: 0 }
    }
}

/// Whether the screen has an editor beside the lesson, which Tab then visits too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EditorPane {
    Present,
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TabDirection {
    Forwards,
    Backwards,
}

pub(super) struct Stepper {
    pub lesson: Arc<Lesson>,
    /// None when the whole lesson is shown.
    position: Option<Bookmark>,
    pub focus: Focus,
    /// The chapter that the step keys work on.
    pub chapter: usize,
    /// The first of the chapters that share the screen; none for the last ones.
    window: Cell<Option<usize>>,
    panes: Vec<Vec<Pane>>,
    story: Pane,
    inquiry: Inquiry,
    trial: Option<Trial>,
    next_beat: Option<Instant>,
    pub zoomed: bool,
    diagrams: bool,
    /// The choices that the student just asked for; the screen runs the method again with them.
    pub chosen: Option<Vec<String>>,
    steps_on_arrival: bool,
}

impl Stepper {
    pub fn new(lesson: Arc<Lesson>) -> Self {
        let (story, inquiry, window) = (Pane::default(), Inquiry::default(), Cell::default());
        let mut stepper = Self {
            lesson: lesson.clone(),
            position: None,
            focus: Focus::Story,
            chapter: 0,
            window,
            panes: Vec::new(),
            story,
            inquiry,
            trial: None,
            next_beat: None,
            zoomed: false,
            diagrams: false,
            chosen: None,
            steps_on_arrival: false,
        };
        stepper.show(lesson);
        stepper.focus = Focus::Panel {
            chapter: stepper.chapter,
            index: 0,
        };
        stepper
    }

    /// Shows another lesson. After a choice it goes on from where it was.
    pub fn show(&mut self, lesson: Arc<Lesson>) {
        let is_alike = !self.panes.is_empty()
            && self.lesson.is_laid_out_like(&lesson)
            && self.chapter < lesson.chapters.len();
        let earlier = std::mem::replace(&mut self.lesson, lesson);
        // Freeing a large lesson takes longer than a frame.
        if earlier
            .chapters
            .iter()
            .any(|chapter| chapter.len() > 100_000)
        {
            _ = std::thread::Builder::new().spawn(move || drop(earlier));
        }
        if !is_alike {
            self.panes.clear();
            self.window.set(None);
            let count = self.lesson.main_chapters();
            self.chapter = (count.saturating_sub(3).max(1)..count)
                .find(|&index| {
                    self.lesson.chapters[index].len() > 0
                        && !self.lesson.chapters[index].is_preliminary()
                })
                .unwrap_or(count - 1);
        }
        self.panes.resize_with(self.lesson.chapters.len(), Vec::new);
        for (panes, chapter) in self.panes.iter_mut().zip(&self.lesson.chapters) {
            panes.resize_with(chapter.panels(0).len(), Pane::default);
        }
        if matches!(self.focus, Focus::Panel { chapter, index: panel } if !is_alike || self.panes.get(chapter).is_none_or(|panes| panel >= panes.len()))
        {
            self.focus = Focus::Panel {
                chapter: self.chapter,
                index: 0,
            };
        }
        let kept = self
            .position
            .filter(|_| std::mem::take(&mut self.steps_on_arrival) && is_alike);
        self.trial.take_if(|_| kept.is_none());
        self.go(kept.map(|Bookmark { chapter, done }| Bookmark {
            chapter,
            done: (done + 1).min(self.len(chapter)),
        }));
    }

    /// Goes to the first step of the method's own construction.
    pub fn begin(&mut self) {
        self.enter();
        self.go(None);
        self.step_on();
    }

    /// Puts the last chapter at its start, ready to be stepped.
    pub fn begin_last(&mut self) {
        self.chapter = self.lesson.main_chapters() - 1;
        self.focus = Focus::Panel {
            chapter: self.chapter,
            index: 0,
        };
        self.go(Some(Bookmark::start_of(self.chapter)));
    }

    fn len(&self, chapter: usize) -> usize {
        self.lesson.chapters[chapter].len()
    }

    /// With diagrams on, an automaton's diagram takes its table's place.
    fn panels(&self, chapter: usize) -> Vec<Panel<'_>> {
        let mut panels = self.plain_panels(chapter);
        if self.diagrams {
            panels = panels
                .into_iter()
                .zip(&self.panes[chapter])
                .map(|(panel, pane)| panel.pictured(pane.revealed.get()))
                .collect();
        }
        panels
    }

    fn has_diagram(&self) -> bool {
        self.diagrams
            || [0, self.chapter].into_iter().any(|chapter| {
                self.plain_panels(chapter)
                    .iter()
                    .any(|panel| panel.diagram.is_some())
            })
    }

    fn plain_panels(&self, chapter: usize) -> Vec<Panel<'_>> {
        self.lesson.chapters[chapter].panels(match self.position {
            Some(current) if current.chapter == chapter => current.done,
            Some(current) if current.chapter < chapter && self.len(chapter) > 0 => 0,
            _ => self.len(chapter) + 1,
        })
    }

    fn end_of(&self, chapter: usize) -> Bookmark {
        Bookmark {
            chapter,
            done: self.len(chapter),
        }
    }

    fn fork(&self) -> Option<Fork> {
        let Bookmark { chapter, done } = self.position.unwrap_or(self.end_of(self.chapter));
        self.lesson.chapters[chapter].fork(done)
    }

    fn go(&mut self, position: Option<Bookmark>) {
        self.position = position;
        self.end_inquiry();
        self.story.restart();
        self.trial.iter_mut().for_each(Trial::reset);
        let Some(Bookmark { chapter, .. }) = position else {
            self.next_beat = None;
            return;
        };
        if self.chapter != chapter
            || matches!(self.focus, Focus::Panel { chapter: focused, .. } if focused != chapter)
        {
            self.turn_to(Focus::Panel { chapter, index: 0 });
        }
        self.panes[chapter].iter().for_each(Pane::follow_focus);
    }

    fn step_on(&mut self) {
        let has_steps = |&chapter: &usize| self.len(chapter) > 0;
        let next = match self
            .position
            .filter(|position| position.chapter == self.chapter)
        {
            Some(Bookmark { chapter, done }) if done < self.len(chapter) => Some(Bookmark {
                chapter,
                done: done + 1,
            }),
            Some(Bookmark { chapter, .. }) => (chapter + 1..self.lesson.main_chapters())
                .find(has_steps)
                .map(Bookmark::start_of),
            None => (self.chapter..self.panes.len())
                .find(has_steps)
                .map(|chapter| Bookmark { chapter, done: 1 }),
        };
        self.trial.take_if(|_| next.is_none());
        self.go(next);
    }

    fn step_back(&mut self) {
        let before = match self
            .position
            .filter(|position| position.chapter == self.chapter)
        {
            Some(Bookmark { chapter, done: 0 }) => (0..chapter)
                .rfind(|&earlier| self.len(earlier) > 0)
                .map(|earlier| self.end_of(earlier))
                .or(self.position),
            Some(Bookmark { chapter, done }) => Some(Bookmark {
                chapter,
                done: done - 1,
            }),
            None => self.len(self.chapter).checked_sub(1).map(|done| Bookmark {
                chapter: self.chapter,
                done,
            }),
        };
        self.go(before);
    }

    pub fn turn_to(&mut self, focus: Focus) {
        self.focus = focus;
        match focus {
            Focus::Panel { chapter, .. } if chapter > 0 => self.chapter = chapter,
            Focus::Outside => {
                (self.trial, self.next_beat) = (None, None);
                self.end_inquiry();
            }
            _ => {}
        }
    }

    /// Leaves the editor for the construction that is on show.
    pub fn enter(&mut self) {
        self.turn_to(Focus::Panel {
            chapter: self.chapter,
            index: 0,
        });
    }

    fn cycle(&mut self, direction: TabDirection, editor: EditorPane) {
        let panels = |chapter: usize| {
            (0..self.panes[chapter].len()).map(move |panel| Focus::Panel {
                chapter,
                index: panel,
            })
        };
        let stops: Vec<_> = (1..self.panes.len())
            .flat_map(panels)
            .chain([Focus::Story])
            .chain(panels(0))
            .chain((editor == EditorPane::Present).then_some(Focus::Outside))
            .collect();
        let at = stops
            .iter()
            .position(|&stop| stop == self.focus)
            .unwrap_or(0);
        match direction {
            TabDirection::Forwards if self.focus == Focus::Outside => self.enter(),
            TabDirection::Forwards => self.turn_to(stops[(at + 1) % stops.len()]),
            TabDirection::Backwards => self.turn_to(stops[(at + stops.len() - 1) % stops.len()]),
        }
        self.carry_inquiry_along();
    }

    pub fn is_typing(&self) -> bool {
        self.trial.is_some() && self.quiz().is_some()
    }

    /// Whether Esc has something to end here.
    pub fn is_busy(&self) -> bool {
        self.trial.is_some() || self.inquiry.is_on || self.zoomed
    }

    /// `own` are the screen's commands, which go after the most useful of these.
    pub fn commands(&self, own: &[Command]) -> Vec<Command> {
        use Command::*;
        let choosing = match self.fork().map(|fork| fork.options.len()) {
            Some(0) | None => vec![],
            Some(1..=9) => vec![Pick],
            Some(_) => vec![Pick, Choose],
        };
        match self.trial {
            Some(_) if self.is_typing() => {
                vec![
                    Answer,
                    Reveal,
                    Back,
                    NextPane,
                    PreviousPane,
                    Up,
                    Down,
                    PageUp,
                    PageDown,
                    Zoom,
                ]
            }
            Some(_) => [
                &choosing[..],
                &[StepOn, StepBack, Back, NextPane, PreviousPane],
                &SCROLLING,
            ]
            .concat(),
            None if self.inquiry.is_on => vec![
                Right,
                Left,
                Up,
                Down,
                Follow,
                Back,
                NextPane,
                PreviousPane,
                PageUp,
                PageDown,
                PanLeft,
                PanRight,
                Zoom,
            ],
            None => [
                &choosing[..],
                &[NextPane, PreviousPane, StepOn, StepBack, Play, Why],
                own,
                &[Try],
                if self.has_diagram() { &[Diagram] } else { &[] },
                &[Export, First, Last, Zoom, Back],
                &SCROLLING,
            ]
            .concat(),
        }
    }

    pub fn act(
        &mut self,
        command: Command,
        key: KeyEvent,
        editor: EditorPane,
        context: &mut Context,
    ) {
        let was_playing = self
            .next_beat
            .take_if(|_| {
                !matches!(
                    command,
                    Command::NextPane | Command::Zoom | Command::Diagram
                )
            })
            .is_some();
        match command {
            Command::NextPane => self.cycle(TabDirection::Forwards, editor),
            Command::PreviousPane => self.cycle(TabDirection::Backwards, editor),
            Command::StepOn => self.step_on(),
            Command::StepBack => self.step_back(),
            Command::First => self.go(Some(Bookmark::start_of(self.chapter))),
            Command::Last => self.go(None),
            Command::Play if !was_playing => self.beat(),
            Command::Zoom => self.zoomed = !self.zoomed,
            Command::Diagram => {
                self.diagrams = !self.diagrams;
                for pane in self.panes.iter_mut().flatten() {
                    pane.restart();
                    pane.follow_focus();
                }
            }
            Command::Why => self.begin_inquiry(context),
            Command::Follow => self.follow(context),
            Command::Try => self.begin_trial(),
            Command::Answer => self.check_answer(),
            Command::Reveal => self.reveal(),
            Command::Pick => self.pick(
                typed(key)
                    .and_then(|digit| digit.to_digit(10))
                    .map_or(0, |number| number as usize - 1),
            ),
            Command::Choose => context.open(Menu::new(
                "Choose",
                Command::Choose,
                self.fork()
                    .into_iter()
                    .flat_map(|fork| fork.options)
                    .map(|option| option.label),
            )),
            Command::Back if self.trial.is_some() => self.trial = None,
            Command::Back if self.inquiry.is_on => self.retreat(),
            Command::Back => self.zoomed = false,
            Command::PanLeft | Command::PanRight => {
                self.with_focused(|pane, panel| pane.scroll(panel, command))
            }
            _ if self.inquiry.is_on => self.move_selection(command),
            _ => self.with_focused(|pane, panel| pane.scroll(panel, command)),
        }
    }

    pub fn pick(&mut self, option: usize) {
        if let Some(picked) = self
            .fork()
            .and_then(|fork| fork.options.into_iter().nth(option))
        {
            if self.position.is_none() {
                self.position = Some(self.end_of(self.chapter));
            }
            self.chosen = Some(picked.choices);
            self.steps_on_arrival = true;
        }
    }

    fn with_focused<T: Default>(&mut self, act: impl FnOnce(&mut Pane, &Panel<'_>) -> T) -> T {
        self.with_pane(self.focus, act)
    }

    fn with_pane<T: Default>(
        &mut self,
        focus: Focus,
        act: impl FnOnce(&mut Pane, &Panel<'_>) -> T,
    ) -> T {
        match focus {
            Focus::Outside => T::default(),
            Focus::Story => {
                let panel = self.story_panel();
                act(&mut self.story, &panel)
            }
            Focus::Panel { chapter, index } => {
                let mut pane = std::mem::take(&mut self.panes[chapter][index]);
                let outcome = self
                    .panels(chapter)
                    .get(index)
                    .map(|panel| act(&mut pane, panel));
                self.panes[chapter][index] = pane;
                outcome.unwrap_or_default()
            }
        }
    }

    pub fn input(&mut self, input: Input) {
        if let Some(trial) = &mut self.trial {
            trial.answer.input(input);
        }
    }

    pub fn mouse(&mut self, event: MouseEvent) {
        let panels = self.panes.iter().enumerate().flat_map(|(chapter, panes)| {
            panes
                .iter()
                .enumerate()
                .map(move |(index, pane)| (Focus::Panel { chapter, index }, pane))
        });
        let Some((focus, _)) = panels
            .chain([(Focus::Story, &self.story)])
            .find(|(_, pane)| pane.is_under(event))
        else {
            return;
        };
        if self.with_pane(focus, |pane, panel| pane.mouse(panel, event)) {
            self.turn_to(focus);
            self.inquire_into_click();
        }
    }

    fn beat(&mut self) {
        self.step_on();
        self.next_beat =
            (self.position.is_some() && self.fork().is_none()).then(|| Instant::now() + PACE);
    }

    pub fn poll(&mut self) {
        if self.next_beat.is_some_and(|beat| beat <= Instant::now()) {
            self.beat();
        }
    }

    pub fn next_tick(&self) -> Option<Duration> {
        self.next_beat
            .map(|beat| beat.saturating_duration_since(Instant::now()))
    }
}
