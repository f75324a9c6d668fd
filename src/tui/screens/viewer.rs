//! A lesson on its own: a worked solution, or a word replayed on the student's answer.

use super::exporting::Exporter;
use super::options;
use crate::figure::Panel;
use crate::lesson::{Given, Lesson, Method, Refusal, Request};
use crate::notation::Fault;
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::{Painter, crumbs, rows};
use crate::tui::screen::{Context, Input, Reply, Screen};
use crate::tui::stepper::{EditorPane, LEGEND, Sidecar, Stepper};
use crate::wording::{Line, Link, say};
use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Rect;
use std::sync::Arc;
use std::time::Duration;

/// What makes a lesson again, with other choices or options.
#[derive(Clone)]
struct Recipe {
    method: &'static Method,
    request: Request,
}

pub(super) struct Viewer {
    title: String,
    stepper: Stepper,
    /// A replay has none.
    recipe: Option<Recipe>,
    job: Option<Job<Result<Lesson, Refusal>>>,
    refusal: Option<Refusal>,
    exporter: Exporter,
    /// The fact to show when the lesson arrives.
    pub subject: Option<Link>,
    /// What the lesson says first.
    pub opening: Vec<Line>,
}

impl Viewer {
    fn new(title: String, lesson: Arc<Lesson>) -> Self {
        Self {
            title,
            stepper: Stepper::new(lesson),
            recipe: None,
            job: None,
            refusal: None,
            exporter: Exporter::default(),
            subject: None,
            opening: Vec::new(),
        }
    }

    pub fn replaying(lesson: Arc<Lesson>) -> Self {
        let mut viewer = Self::new(lesson.title.clone(), lesson);
        viewer.stepper.begin_last();
        viewer
    }

    pub fn solving(
        title: impl Into<String>,
        method: &'static Method,
        request: Request,
        context: &Context,
    ) -> Self {
        // The input is shown by itself until the lesson arrives.
        let given = Lesson::new("", Given(request.inputs.clone()));
        let title = format!("{}: {}", title.into(), method.title);
        let mut viewer = Self::new(title, Arc::new(given));
        viewer.recipe = Some(Recipe { method, request });
        viewer.run(context);
        viewer
    }

    fn take(&mut self, taught: Result<Lesson, Refusal>) {
        match taught {
            Ok(mut lesson) => {
                lesson.opening = self.opening.clone();
                self.refusal = None;
                self.stepper.show(Arc::new(lesson));
            }
            Err(refusal) => self.refusal = Some(refusal),
        }
        if let Some(fact) = self.subject.take() {
            self.stepper.point_at(fact);
        }
    }

    fn run(&mut self, context: &Context) {
        let Some(Recipe { method, request }) = self.recipe.clone() else {
            return;
        };
        let conventions = context.store.settings.conventions;
        self.job = Some(Job::start(&context.waker, move |limits| {
            method
                .teach(&Request {
                    conventions,
                    limits: limits.clone(),
                    ..request
                })
                .map(Lesson::prepared)
        }));
    }

    fn toggle_option(&mut self, index: usize, context: &mut Context) {
        let Some(Recipe { method, request }) = &mut self.recipe else {
            return;
        };
        options::toggle(
            index,
            method.switches,
            &mut request.switches,
            &mut context.store,
        );
        self.run(context);
    }

    /// Makes the lesson again if the student has chosen another action at a conflict.
    fn take_choices(&mut self, context: &mut Context) {
        let Some(choices) = self.stepper.chosen.take() else {
            return;
        };
        let Some(recipe) = &mut self.recipe else {
            context.say(say!(
                "This replay always takes the first action of a cell. → goes on."
            ));
            return;
        };
        recipe.request.choices = choices;
        self.run(context);
    }

    fn export(&mut self, path: &str, context: &Context) -> Result<(), Fault> {
        let mut input = None;
        if let Some(recipe) = &self.recipe {
            input = recipe.request.inputs.first().cloned();
        }
        let lesson = self.stepper.lesson.clone();
        self.exporter
            .lesson(path, lesson, self.stepper.chapter, input, context)
    }
}

impl Screen for Viewer {
    fn commands(&self) -> Vec<Command> {
        let mut commands = self.stepper.commands(&[]);
        if self.recipe.is_some() && commands.contains(&Command::Play) {
            commands.push(Command::Options);
        }
        commands
    }

    fn is_typing(&self) -> bool {
        self.stepper.is_typing()
    }

    fn act(&mut self, command: Command, key: KeyEvent, context: &mut Context) {
        match (command, &self.recipe) {
            (Command::Export, _) => context.open(Exporter::lesson_prompt()),
            (Command::Back, _) if !self.stepper.is_busy() => context.close(),
            (Command::Options, Some(Recipe { method, request })) => context.open(options::menu(
                method.switches,
                &request.switches,
                &context.store,
            )),
            _ => self.stepper.act(command, key, EditorPane::Absent, context),
        }
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        self.stepper.input(input);
    }

    fn mouse(&mut self, event: MouseEvent, _: &mut Context) {
        self.stepper.mouse(event);
    }

    fn reply(&mut self, asked: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        match reply {
            Reply::Picked(index) if asked == Command::Options => self.toggle_option(index, context),
            Reply::Picked(option) => self.stepper.pick(option),
            Reply::Typed(path) => self.export(&path, context)?,
        }
        Ok(())
    }

    fn poll(&mut self, context: &mut Context) {
        self.take_choices(context);
        while let Some(taught) = Job::take(&mut self.job) {
            self.take(taught);
        }
        self.stepper.poll();
        self.exporter.poll(context);
    }

    fn next_tick(&self) -> Option<Duration> {
        let ticks = [
            self.job.as_ref().map(Job::next_tick),
            self.stepper.next_tick(),
        ];
        ticks.into_iter().flatten().min()
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn advice(&self) -> Vec<String> {
        vec![LEGEND.to_string()]
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let (header, body) = rows(area, 1);
        painter.ends(
            header,
            crumbs([
                Line::from(&self.title),
                self.stepper.tabs(usize::from(area.width) / 2),
            ]),
            self.job.as_ref().and_then(Job::progress).into(),
        );
        let trouble = self
            .refusal
            .as_ref()
            .map(|refusal| Panel::new(say!("No result"), vec![refusal.to_string().into()]));
        self.stepper.draw(
            body,
            painter,
            Sidecar {
                trouble,
                ..Sidecar::default()
            },
        );
    }
}
