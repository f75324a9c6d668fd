//! The workbench: edit on the left, and everything else follows.

mod job;
mod view;

use super::exporting::Exporter;
use super::pop_ups::{Menu, Prompt};
use super::{options, paths};
use crate::lesson::{Given, Lesson, METHODS, Method, Request, Switch, WordUse};
use crate::notation::{Fault, Piece, Source};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Reply, Screen};
use crate::tui::stepper::{EditorPane, Focus, LEGEND, Stepper};
use crate::tui::widgets::editor::Editor;
use crate::tutor::store::{self, Store, atomic};
use crate::wording::{Line, Span, Tone, text};
use crossterm::event::{KeyEvent, MouseEvent, MouseEventKind};
use job::{Assignment, ReadInput, Report, VERSUS};
use ratatui::layout::Rect;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub(super) const SCRATCH: &str = "workbench";

enum Trouble {
    Unreadable(String, Fault),
    Refused(String),
}

pub(super) struct Workbench {
    editor: Editor,
    /// The key of its draft, and the text that needs no draft, since it is in a file or can be made again.
    key: String,
    clean: String,
    file: Option<PathBuf>,
    method: Option<&'static Method>,
    word: Option<String>,
    request: Request,
    /// The text that the first workbench of a chain started from.
    origin: Option<String>,
    read: Option<ReadInput>,
    trouble: Option<Trouble>,
    overview: Line,
    /// The method whose lesson the stepper last got.
    shown: Option<&'static str>,
    stepper: Stepper,
    job: Option<Job<Report>>,
    on_arrival: Option<Command>,
    is_started: bool,
    has_versions: bool,
    overwrites: Option<PathBuf>,
    exporter: Exporter,
}

impl Workbench {
    fn new(key: String, text: &str, clean: &str) -> Self {
        let mut stepper = Stepper::new(Arc::new(Lesson::new("", Given(Vec::new()))));
        stepper.turn_to(Focus::Outside);
        let request = Request {
            switches: vec![Switch::Explain],
            ..Request::default()
        };
        let (editor, clean, overview) = (Editor::new(text), clean.to_owned(), Line::default());
        Self {
            editor,
            key,
            clean,
            file: None,
            method: None,
            word: None,
            request,
            origin: None,
            read: None,
            trouble: None,
            overview,
            shown: None,
            stepper,
            job: None,
            on_arrival: None,
            is_started: false,
            has_versions: false,
            overwrites: None,
            exporter: Exporter::default(),
        }
    }

    pub fn from_draft(key: &str, store: &mut Store) -> Self {
        let mut workbench = Self::new(key.to_owned(), &store.text(key).unwrap_or_default(), "");
        let setup = store.text(&format!("setup/{key}")).unwrap_or_default();
        let (method, word) = setup
            .split_once('\n')
            .map_or((&setup[..], None), |(method, word)| {
                (method, Some(word.to_owned()))
            });
        (workbench.method, workbench.word) = (Method::named(method), word);
        Self {
            editor: workbench.editor.at_end(),
            ..workbench
        }
    }

    pub fn with_method(self, method: &'static Method) -> Self {
        Self {
            method: Some(method),
            ..self
        }
    }

    /// On a text that was not typed here. It gets a draft of its own once it is edited.
    pub fn on(text: &str, method: Option<&'static Method>, word: Option<String>) -> Self {
        let text = text.trim_end();
        Self {
            method,
            word,
            on_arrival: Some(Command::NextPane),
            ..Self::new(format!("{SCRATCH}/{}", store::now()), text, text)
        }
    }

    pub fn from_file(path: &Path, source: &Source, context: &mut Context) -> Self {
        let key = format!(
            "file/{}",
            std::path::absolute(path)
                .unwrap_or_else(|_| path.to_owned())
                .display()
        );
        context.store.set_aside(&key);
        source.notes.iter().for_each(|note| context.say(note));
        Self {
            file: Some(path.to_owned()),
            ..Self::new(key, &source.text, &source.text)
        }
    }

    fn run(&mut self, context: &Context) {
        let request = Request {
            conventions: context.store.settings.conventions,
            ..self.request.clone()
        };
        let assignment = Assignment {
            text: self.editor.text(),
            method: self.method,
            word: self.word.clone(),
            request,
        };
        self.job = Some(Job::reporting(&context.waker, move |limits, report| {
            assignment.carry_out(limits, report)
        }));
    }

    fn changed(&mut self, context: &Context) {
        self.request.choices.clear();
        self.run(context);
    }

    pub fn current_method(&self) -> Option<&'static Method> {
        self.read.as_ref().map(|read| read.method).or(self.method)
    }

    fn offered(&self) -> Vec<&'static Method> {
        METHODS
            .iter()
            .copied()
            .filter(|method| {
                self.read
                    .as_ref()
                    .is_none_or(|read| method.suits(&read.documents[0]))
            })
            .collect()
    }

    fn ask_method(&self, context: &mut Context) {
        let offered = self.offered();
        let line = |method: &&Method| {
            (
                text![
                    Line::from(method.title).padded(24),
                    Span::new(method.about, Tone::Dim)
                ],
                method.name.to_owned(),
            )
        };
        let current = offered.iter().position(|method| {
            self.current_method()
                .is_some_and(|own| own.name == method.name)
        });
        context.open(
            Menu::searching(
                "Method",
                Command::Method,
                offered.iter().map(line).collect(),
            )
            .at(current.unwrap_or(0)),
        );
    }

    fn ask_word(&self, context: &mut Context) {
        let symbols = self.read.iter().flat_map(|read| {
            read.documents[0]
                .alphabet()
                .names()
                .take(30)
                .map(str::to_owned)
                .collect::<Vec<_>>()
        });
        let advice = format!(
            "Its symbols are {}. Spaces are optional. Nothing, or eps, is the empty word.",
            symbols.collect::<Vec<_>>().join(" ")
        );
        context.open(Prompt::new(
            "Word",
            Command::Word,
            self.word.as_deref().unwrap_or_default(),
            advice,
        ));
    }

    fn take_method(&mut self, method: &'static Method, context: &mut Context) {
        self.method = Some(method);
        let lacks_second =
            method.inputs > self.read.as_ref().map_or(2, |read| read.documents.len());
        if let Some(origin) = self.origin.as_ref().filter(|_| lacks_second) {
            self.editor
                .replace(&format!("{}\n{VERSUS}\n{origin}", self.editor.text()));
            self.clean = self.editor.text();
        }
        let fits = |word: &String| {
            self.read.iter().all(|read| {
                read.documents[0]
                    .alphabet()
                    .split(Piece::whole(word))
                    .is_ok()
            })
        };
        if method.word == WordUse::Required && !self.word.as_ref().is_some_and(fits) {
            self.ask_word(context);
        }
    }

    fn use_result(&self, context: &mut Context) {
        let Some(result) = &self.stepper.lesson.result else {
            return;
        };
        let origin = self.origin.clone().or_else(|| {
            self.read
                .as_ref()
                .map(|read| read.documents[0].print().trim_end().to_owned())
        });
        context.open(Self {
            origin,
            on_arrival: Some(Command::Method),
            ..Self::on(&result.print(), None, self.word.clone())
        });
    }

    fn save_as(&mut self, path: PathBuf, context: &mut Context) -> Result<(), Fault> {
        let text = self.editor.text();
        paths::may_write(&path, self.file.as_deref(), &mut self.overwrites)?;
        let ending = if text.ends_with('\n') { "" } else { "\n" };
        atomic::write(&path, format!("{text}{ending}").as_bytes())
            .map_err(|error| Fault::at_start(format!("Not saved: {error}.")))?;
        context.say(format!("Saved {}.", path.display()));
        if self.key != SCRATCH {
            self.clean = text;
        }
        self.file = Some(path);
        Ok(())
    }

    fn take(&mut self, report: Report, context: &mut Context) {
        match report {
            Report::Unreadable(text, fault) => {
                self.trouble = Some(Trouble::Unreadable(text, fault))
            }
            Report::Read(read) => self.read = Some(read),
            Report::Overview(line) => self.overview = line,
            Report::Taught(Err(said)) => {
                self.trouble = Some(Trouble::Refused(said));
                // The last result stays only while it is this method's.
                if let Some(read) = self
                    .read
                    .as_ref()
                    .filter(|read| self.shown.is_some_and(|own| own != read.method.name))
                {
                    self.stepper
                        .show(Arc::new(Lesson::new("", Given(read.documents.clone()))));
                }
            }
            Report::Taught(Ok(lesson)) => {
                (self.trouble, self.shown) =
                    (None, self.current_method().map(|method| method.name));
                self.stepper.show(Arc::new(lesson));
                match self.on_arrival.take() {
                    Some(Command::Word) => self.stepper.begin_last(),
                    Some(Command::Method) => {
                        self.stepper.enter();
                        self.ask_method(context);
                    }
                    Some(_) => self.stepper.enter(),
                    None => {}
                }
            }
        }
    }
}

impl Screen for Workbench {
    fn commands(&self) -> Vec<Command> {
        use Command::*;
        let versions = self.has_versions.then_some(OtherVersion);
        if self.stepper.focus == Focus::Outside {
            return versions
                .into_iter()
                .chain([NextPane, PreviousPane, Save, Open, Undo, Redo, Zoom, Back])
                .collect();
        }
        let word = self
            .current_method()
            .is_some_and(|method| method.word != WordUse::None)
            .then_some(Word);
        let result =
            (self.stepper.lesson.result.is_some() && self.trouble.is_none()).then_some(UseResult);
        let unpick = (!self.request.choices.is_empty()).then_some(Unpick);
        let own: Vec<_> = unpick
            .into_iter()
            .chain([Method])
            .chain(word)
            .chain(result)
            .collect();
        let mut commands = self.stepper.commands(&own);
        if let Some(place) = commands.iter().position(|&command| command == Export) {
            commands.insert(place, Edit);
            commands.extend([Options, Save, Open]);
        }
        commands
    }

    fn is_typing(&self) -> bool {
        self.stepper.focus == Focus::Outside || self.stepper.is_typing()
    }

    fn act(&mut self, command: Command, key: KeyEvent, context: &mut Context) {
        match command {
            Command::Back if self.job.as_ref().is_some_and(|job| job.progress().is_some()) => {
                self.job = None;
                self.trouble =
                    Some(Trouble::Refused("Cancelled. An edit, or another method, starts the work again.".to_owned()));
            }
            Command::Back if self.stepper.focus == Focus::Outside && self.read.is_some() && !self.stepper.zoomed => {
                self.stepper.enter()
            }
            Command::Back if !self.stepper.is_busy() => context.close(),
            Command::Edit => self.stepper.turn_to(Focus::Outside),
            Command::Undo if self.editor.undo() => self.changed(context),
            Command::Redo if self.editor.redo() => self.changed(context),
            Command::OtherVersion => {
                context
                    .store
                    .next_version(&self.key, &self.editor.text())
                    .iter()
                    .for_each(|text| self.editor.replace(text));
                self.changed(context);
            }
            Command::Method => self.ask_method(context),
            Command::Word => self.ask_word(context),
            Command::Options => context.open(options::menu(
                self.current_method().map_or(&[], |method| method.switches),
                &self.request.switches,
                &context.store,
            )),
            Command::Export => context.open(Exporter::lesson_prompt()),
            Command::UseResult => self.use_result(context),
            Command::Unpick => {
                self.request.choices.pop();
                self.run(context);
            }
            Command::Open => context.open(Prompt::new(
                "Open",
                command,
                "",
                "The path of a grammar, an automaton, an expression, an exercise or a folder of them.",
            )),
            Command::Save => {
                let path = self.file.as_ref().map(|path| path.display().to_string()).unwrap_or_default();
                context.open(Prompt::new("Save as", command, &path, "The path of the file to write."));
            }
            _ => self.stepper.act(command, key, EditorPane::Present, context),
        }
    }

    fn input(&mut self, input: Input, context: &mut Context) {
        if matches!(input, Input::Paste(_)) && !self.is_typing() {
            self.stepper.turn_to(Focus::Outside);
        }
        match self.stepper.focus {
            Focus::Outside => {
                if self.editor.input(input) {
                    self.on_arrival = None;
                    self.changed(context);
                }
            }
            _ => self.stepper.input(input),
        }
    }

    fn mouse(&mut self, event: MouseEvent, _: &mut Context) {
        match self.editor.mouse(event) {
            true if matches!(event.kind, MouseEventKind::Down(_)) => {
                self.stepper.turn_to(Focus::Outside)
            }
            true => {}
            false => self.stepper.mouse(event),
        }
    }

    fn reply(&mut self, asked: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        match (asked, reply) {
            (Command::Choose, Reply::Picked(option)) => {
                self.stepper.pick(option);
                return Ok(());
            }
            (Command::Export, Reply::Typed(path)) => {
                return self.exporter.lesson(
                    &path,
                    self.stepper.lesson.clone(),
                    self.stepper.chapter,
                    self.read.as_ref().map(|read| read.documents[0].clone()),
                    context,
                );
            }
            (Command::Save, Reply::Typed(path)) => {
                return self.save_as(paths::typed_path(&path)?, context);
            }
            (Command::Method, Reply::Picked(index)) => self
                .offered()
                .get(index)
                .into_iter()
                .for_each(|method| self.take_method(method, context)),
            (Command::Options, Reply::Picked(index)) => options::toggle(
                index,
                self.current_method().map_or(&[], |method| method.switches),
                &mut self.request.switches,
                &mut context.store,
            ),
            (_, Reply::Typed(word)) => {
                self.read.iter().try_for_each(|read| {
                    read.documents[0]
                        .alphabet()
                        .split(Piece::whole(&word))
                        .map(drop)
                })?;
                self.word = Some(word);
                self.on_arrival = self
                    .current_method()
                    .filter(|method| method.word == WordUse::Optional)
                    .map(|_| Command::Word);
            }
            _ => {}
        }
        self.changed(context);
        Ok(())
    }

    fn poll(&mut self, context: &mut Context) {
        if let Some(choices) = self.stepper.chosen.take() {
            self.request.choices = choices;
            self.run(context);
        }
        while let Some(report) = Job::take(&mut self.job) {
            self.take(report, context);
        }
        self.stepper.poll();
        self.exporter.poll(context);
        if !std::mem::replace(
            &mut self.has_versions,
            context.store.has_other_versions(&self.key),
        ) && self.has_versions
        {
            context.say("Another version of this text was kept, from unsaved edits or another window: ^N in the editor swaps it in.");
        }
    }

    fn next_tick(&self) -> Option<Duration> {
        self.job
            .as_ref()
            .map(Job::next_tick)
            .into_iter()
            .chain(self.stepper.next_tick())
            .min()
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn resume(&mut self, context: &mut Context) {
        if !std::mem::replace(&mut self.is_started, true) {
            self.run(context);
        }
    }

    fn save(&mut self, store: &mut Store) {
        let text = Some(self.editor.text())
            .filter(|text| *text != self.clean)
            .unwrap_or_default();
        store.keep(&self.key, &text);
        if !text.is_empty() {
            let setup = [self.method.map_or("", |method| method.name)]
                .into_iter()
                .chain(self.word.as_deref());
            store.keep(
                &format!("setup/{}", self.key),
                &setup.collect::<Vec<_>>().join("\n"),
            );
        }
    }

    fn advice(&self) -> Vec<String> {
        let typing = "Type a grammar as S -> a S b | eps, an expression as (a|b)*abb, or an automaton as lines such as p -a-> q under start: p and accept: q. Tab leaves the editor; then m picks the method and w the word.";
        let editing = "In the editor, Shift with the arrows selects, ^A selects all, ^X cuts, ^V puts it back, and ^W, ^U and ^K delete.";
        let declaring = "Above a grammar, %token id makes id one terminal. %left + -, %right ^ and %nonassoc < declare precedence: later lines bind tighter.";
        [typing, declaring, editing, LEGEND]
            .map(str::to_owned)
            .into()
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        self.view(area, painter);
    }
}
