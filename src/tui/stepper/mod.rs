//! Stepping through any lesson. There is one position: chapters before it are complete, and those after it empty.

mod commands;
mod focus;
mod inquiry;
mod layout;
mod moving;
mod story;
mod tabs;
#[cfg(test)]
mod tests;
mod trial;

pub(super) use layout::{EditorNeeds, Sidecar};

use super::widgets::pane::{Lighting, Pane};
use crate::figure::Panel;
use crate::lesson::Lesson;
use crate::wording::{Phrase, phrase};
use inquiry::Inquiry;
use layout::Layout;
use std::sync::Arc;
use std::time::Instant;
use trial::Trial;

pub(super) const LEGEND: Phrase = phrase!(
    "Whatever a step names is lit in every pane. What it made is bold, with ▸ beside it, and what that was made from is underlined. A conflict has a !. A ┊ stands where lines or columns are folded away, and arrows on a frame's lower edge say that there is more to scroll to."
);
/// Freeing a lesson with more steps takes longer than a frame.
const MOST_STEPS_FREED_AT_ONCE: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PanelId {
    chapter: usize,
    index: usize,
}

impl PanelId {
    fn first_of(chapter: usize) -> Self {
        Self { chapter, index: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Focus {
    /// The editor, which belongs to the screen.
    Outside,
    Panel(PanelId),
    Story,
}

/// How far a lesson has been stepped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Bookmark {
    chapter: usize,
    /// How many of that chapter's steps are done.
    done: usize,
}

/// Whether the screen has an editor beside the lesson, which Tab then visits too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EditorPane {
    Present,
    Absent,
}

pub(super) struct Stepper {
    pub lesson: Arc<Lesson>,
    /// None when the whole lesson is shown.
    position: Option<Bookmark>,
    pub focus: Focus,
    /// The chapter that the step keys work on.
    pub chapter: usize,
    /// For each chapter, one for each of its panels.
    panes: Vec<Vec<Pane>>,
    story: Pane,
    layout: Layout,
    /// What the step, or the reason that is being read, names.
    lighting: Lighting,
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
        let mut stepper = Self {
            lesson: lesson.clone(),
            position: None,
            focus: Focus::Story,
            chapter: 0,
            panes: Vec::new(),
            story: Pane::default(),
            layout: Layout::default(),
            lighting: Lighting::default(),
            inquiry: Inquiry::default(),
            trial: None,
            next_beat: None,
            zoomed: false,
            diagrams: false,
            chosen: None,
            steps_on_arrival: false,
        };
        stepper.show(lesson);
        stepper.enter();
        stepper
    }

    /// Shows another lesson. After a choice it goes on from where it was.
    pub fn show(&mut self, lesson: Arc<Lesson>) {
        let is_alike = !self.panes.is_empty()
            && self.lesson.is_laid_out_like(&lesson)
            && self.chapter < lesson.chapters.len();
        free(std::mem::replace(&mut self.lesson, lesson));
        self.layout = Layout::default();
        if !is_alike {
            self.panes.clear();
            self.chapter = self.opening_chapter();
        }
        self.panes.resize_with(self.lesson.chapters.len(), Vec::new);
        for (panes, chapter) in self.panes.iter_mut().zip(&self.lesson.chapters) {
            panes.resize_with(chapter.panels(0).len(), Pane::default);
        }
        if let Focus::Panel(focused) = self.focus
            && (!is_alike || self.pane(focused).is_none())
        {
            self.enter();
        }

        let goes_on = std::mem::take(&mut self.steps_on_arrival) && is_alike;
        match self.position {
            Some(Bookmark { chapter, done }) if goes_on && chapter < self.panes.len() => {
                let done = (done + 1).min(self.len(chapter));
                self.go(Some(Bookmark { chapter, done }));
            }
            _ => {
                self.trial = None;
                self.go(None);
            }
        }
    }

    /// The method's own construction: the first of the last three chapters that does more than prepare.
    fn opening_chapter(&self) -> usize {
        if let Some(index) = self.lesson.opening_of_the_word() {
            return index;
        }
        let count = self.lesson.main_chapters();
        for index in count.saturating_sub(3).max(1)..count {
            let chapter = &self.lesson.chapters[index];
            if chapter.len() > 0 && !chapter.is_preliminary() {
                return index;
            }
        }
        count - 1
    }

    fn len(&self, chapter: usize) -> usize {
        self.lesson.chapters[chapter].len()
    }

    fn pane(&self, id: PanelId) -> Option<&Pane> {
        self.panes.get(id.chapter)?.get(id.index)
    }

    fn panel_ids(&self) -> Vec<PanelId> {
        let mut ids = Vec::new();
        for (chapter, panes) in self.panes.iter().enumerate() {
            for index in 0..panes.len() {
                ids.push(PanelId { chapter, index });
            }
        }
        ids
    }

    /// How many of a chapter's steps its figures show. One more than it has stands for the finished figures.
    fn steps_shown(&self, chapter: usize) -> usize {
        match self.position {
            Some(current) if current.chapter == chapter => current.done,
            Some(current) if current.chapter < chapter && self.len(chapter) > 0 => 0,
            _ => self.len(chapter) + 1,
        }
    }

    /// A chapter's figures as they stand now.
    fn panels(&self, chapter: usize) -> Vec<Panel<'_>> {
        self.panels_after(chapter, self.steps_shown(chapter))
    }

    /// With diagrams on, an automaton's diagram takes its table's place.
    fn panels_after(&self, chapter: usize, done: usize) -> Vec<Panel<'_>> {
        let panels = self.lesson.chapters[chapter].panels(done);
        if !self.diagrams {
            return panels;
        }
        let mut pictured = Vec::new();
        for (panel, pane) in panels.into_iter().zip(&self.panes[chapter]) {
            let node = pane.followed_block(&panel);
            pictured.push(panel.pictured(node));
        }
        pictured
    }
}

fn free(lesson: Arc<Lesson>) {
    let mut chapters = lesson.chapters.iter();
    if chapters.any(|chapter| chapter.len() > MOST_STEPS_FREED_AT_ONCE) {
        // If no thread can be had, the lesson is freed here after all.
        let _ = std::thread::Builder::new().spawn(move || drop(lesson));
    }
}
