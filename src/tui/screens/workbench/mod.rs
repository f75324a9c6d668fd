//! The workbench: a text in an editor, and the lesson that follows from it.

mod choosing;
mod colouring;
mod commands;
mod editor_pane;
mod examples;
mod gutter;
mod job;
mod keeping;
mod settling;
#[cfg(test)]
mod tests;
mod view;

use super::exporting::Exporter;
use crate::lesson::words::SuggestedWords;
use crate::lesson::{Given, Lesson, Method, Request, Switch};
use crate::notation::Document;
use crate::notation::Ending;
use crate::tui::jobs::Job;
use crate::tui::screen::Context;
use crate::tui::screens::versions::Versions;
use crate::tui::stepper::{Focus, Stepper};
use crate::tui::widgets::editor::Editor;
use crate::tutor::store;
use crate::wording::Line;
use colouring::Colouring;
use gutter::Gutter;
use job::{Assignment, ReadInput, Report, Unreadable};
use settling::Offer;
use std::path::PathBuf;
use std::sync::Arc;

pub(super) const SCRATCH: &str = "workbench";

enum Trouble {
    Unreadable(Unreadable),
    Refused(Line),
}

/// What to do when the next lesson arrives.
#[derive(Clone, Copy)]
enum Arrival {
    FirstStep,
    /// Go to the start of the chapter that works on the word.
    Word,
    AskMethod,
}

pub(super) struct Workbench {
    editor: Editor,
    colouring: Colouring,
    gutter: Gutter,
    /// The key of its draft.
    key: String,
    /// The text that needs no draft, since it is in a file or can be made again.
    clean: String,
    file: Option<PathBuf>,
    /// The method that the student chose. It may not suit the text.
    method: Option<&'static Method>,
    word: Option<String>,
    request: Request,
    /// The text that the first workbench of a chain started from.
    origin: Option<String>,
    /// The last text that read.
    read: Option<ReadInput>,
    trouble: Option<Trouble>,
    overview: Line,
    words: SuggestedWords,
    offers: Vec<Offer>,
    /// The last edit was made by `Settle`, so it can be undone from outside the editor.
    has_settled: bool,
    /// The method whose lesson the stepper last got.
    shown: Option<&'static Method>,
    stepper: Stepper,
    job: Option<Job<Report>>,
    on_arrival: Option<Arrival>,
    is_started: bool,
    versions: Versions,
    /// The file that the student was warned of writing over.
    overwrites: Option<PathBuf>,
    exporter: Exporter,
}

fn lesson_without_steps(inputs: Vec<Document>) -> Arc<Lesson> {
    Arc::new(Lesson::new("", Given(inputs)))
}

impl Workbench {
    fn new(key: String, editor: Editor) -> Self {
        let mut stepper = Stepper::new(lesson_without_steps(Vec::new()));
        stepper.turn_to(Focus::Outside);
        let mut workbench = Self {
            editor,
            colouring: Colouring::default(),
            gutter: Gutter::default(),
            key,
            clean: String::new(),
            file: None,
            method: None,
            word: None,
            request: Request {
                switches: vec![Switch::Explain],
                ..Request::default()
            },
            origin: None,
            read: None,
            trouble: None,
            overview: Line::default(),
            words: SuggestedWords::default(),
            offers: Vec::new(),
            has_settled: false,
            shown: None,
            stepper,
            job: None,
            on_arrival: None,
            is_started: false,
            versions: Versions::default(),
            overwrites: None,
            exporter: Exporter::default(),
        };
        workbench.follow_text();
        workbench
    }

    pub fn with_method(mut self, method: &'static Method) -> Self {
        self.method = Some(method);
        self
    }

    /// On a text that was not typed here, at its first step. It gets a draft of its own once it is edited.
    pub fn on(text: &str, method: Option<&'static Method>, word: Option<String>) -> Self {
        let text = text.trim_end();
        let key = format!("{SCRATCH}/{}", store::now());
        Self {
            clean: text.to_owned(),
            method,
            word,
            on_arrival: Some(Arrival::FirstStep),
            ..Self::new(key, Editor::new(text))
        }
    }

    pub fn current_method(&self) -> Option<&'static Method> {
        self.read.as_ref().map(|read| read.method).or(self.method)
    }

    /// The first input, as it last read.
    fn document(&self) -> Option<&Document> {
        self.read.as_ref()?.documents.first()
    }

    fn is_editing(&self) -> bool {
        self.stepper.focus == Focus::Outside
    }

    fn run(&mut self, context: &Context) {
        let assignment = Assignment {
            text: self.editor.text(),
            ending: self.file.as_deref().map(Ending::of).unwrap_or_default(),
            method: self.method,
            word: self.word.clone(),
            request: Request {
                conventions: context.store.settings.conventions,
                ..self.request.clone()
            },
        };
        self.job = Some(Job::reporting(&context.waker, move |limits, report| {
            assignment.carry_out(limits, report);
        }));
    }

    /// Runs the method afresh. The choices that were made at its forks no longer apply.
    fn restart(&mut self, context: &Context) {
        self.request.choices.clear();
        self.offers.clear();
        self.run(context);
    }

    fn edited(&mut self, context: &Context) {
        self.on_arrival = None;
        self.has_settled = false;
        self.words = SuggestedWords::default();
        if self.editor.is_blank() {
            self.read = None;
            self.overview = Line::default();
            self.stepper.show(lesson_without_steps(Vec::new()));
            self.stepper.turn_to(Focus::Outside);
        }
        self.follow_text();
        self.restart(context);
    }

    fn follow_text(&mut self) {
        self.colouring.follow(self.editor.lines());
        self.gutter = Gutter::beside(&self.colouring);
    }

    fn take(&mut self, report: Report, context: &mut Context) {
        match report {
            Report::Unreadable(_) if self.editor.is_blank() => self.trouble = None,
            Report::Unreadable(unreadable) => self.trouble = Some(Trouble::Unreadable(unreadable)),
            Report::Read(read, colouring) => {
                self.read = Some(read);
                self.colouring = colouring;
                self.follow_text();
            }
            Report::Taught(lesson) => self.show(lesson, context),
            Report::Refused(cause) => self.refuse(cause),
            Report::Offers(offers) => self.offers = offers,
            Report::Words(words) => self.words = words,
            Report::Overview(overview) => self.overview = overview,
        }
    }

    fn show(&mut self, lesson: Lesson, context: &mut Context) {
        self.trouble = None;
        self.shown = self.current_method();
        self.stepper.show(Arc::new(lesson));
        match self.on_arrival.take() {
            Some(Arrival::FirstStep) => self.stepper.begin(),
            Some(Arrival::Word) => self.stepper.begin_last(),
            Some(Arrival::AskMethod) => {
                self.stepper.enter();
                self.ask_method(context);
            }
            None => {}
        }
    }

    fn refuse(&mut self, cause: Line) {
        self.trouble = Some(Trouble::Refused(cause));

        // The last result stays only while it is this method's.
        if let Some(read) = &self.read
            && self.shown.is_some_and(|shown| shown != read.method)
        {
            let inputs = read.documents.clone();
            self.stepper.show(lesson_without_steps(inputs));
        }
    }
}
