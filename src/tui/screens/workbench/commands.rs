//! The workbench as a screen: which commands it has, and where each goes.

use super::{Trouble, Workbench};
use crate::lesson::WordUse;
use crate::notation::Fault;
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Reply, Screen};
use crate::tui::screens::exporting::Exporter;
use crate::tui::screens::{options, paths};
use crate::tui::stepper::{EditorPane, Focus, LEGEND};
use crate::tutor::store::Store;
use crate::wording::say;
use crossterm::event::{KeyEvent, MouseEvent, MouseEventKind};
use ratatui::layout::Rect;
use std::time::Duration;

impl Workbench {
    fn editing_commands(&self) -> Vec<Command> {
        use Command::{Back, NextPane, Open, PreviousPane, Redo, Save, Undo, Zoom};
        let mut commands = Vec::new();
        if self.versions.are_kept() {
            commands.push(Command::OtherVersion);
        }
        commands.extend([NextPane, PreviousPane, Save, Open, Undo, Redo, Zoom, Back]);
        let place = if self.editor.is_blank() {
            0
        } else {
            commands.len()
        };
        commands.insert(place, Command::Example);
        // Their keys are text here, but the list of commands can run them.
        commands.extend([Command::Method, Command::Options]);
        commands
    }

    fn stepping_commands(&self) -> Vec<Command> {
        let mut foremost = Vec::new();
        if !self.request.choices.is_empty() {
            foremost.push(Command::Unpick);
        }
        if !self.offers.is_empty() {
            foremost.push(Command::Settle);
        }
        if self.has_settled {
            foremost.push(Command::Undo);
        }
        foremost.push(Command::Method);
        let method = self.current_method();
        if method.is_some_and(|method| method.word != WordUse::None) {
            foremost.push(Command::Word);
        }
        if self.stepper.lesson.result.is_some() && self.trouble.is_none() {
            foremost.push(Command::UseResult);
        }

        // The stepper has no Export while it waits for an answer, and then these must wait too.
        let mut commands = self.stepper.commands(&foremost);
        let is_export = |command: &Command| *command == Command::Export;
        if let Some(place) = commands.iter().position(is_export) {
            commands.insert(place, Command::Edit);
            commands.extend([
                Command::Options,
                Command::Save,
                Command::Open,
                Command::Example,
            ]);
        }
        commands
    }

    /// Esc ends one thing at a time: slow work, then editing, then what the stepper is at, then the screen.
    fn back(&mut self, key: KeyEvent, context: &mut Context) {
        if self.job.as_ref().and_then(Job::progress).is_some() {
            self.job = None;
            self.trouble = Some(Trouble::Refused(say!(
                "Cancelled. An edit, or another method, starts the work again."
            )));
        } else if self.is_editing() && self.read.is_some() && !self.stepper.zoomed {
            self.stepper.enter();
        } else if self.stepper.is_busy() {
            self.stepper
                .act(Command::Back, key, EditorPane::Present, context);
        } else {
            context.close();
        }
    }
}

impl Screen for Workbench {
    fn commands(&self) -> Vec<Command> {
        if self.is_editing() {
            self.editing_commands()
        } else {
            self.stepping_commands()
        }
    }

    fn is_typing(&self) -> bool {
        self.is_editing() || self.stepper.is_typing()
    }

    fn act(&mut self, command: Command, key: KeyEvent, context: &mut Context) {
        match command {
            Command::Back => self.back(key, context),
            Command::Edit => self.stepper.turn_to(Focus::Outside),
            // The answer of a trial has its own history.
            Command::Undo | Command::Redo if !self.is_editing() && self.stepper.is_typing() => {
                self.stepper.act_on_answer(command)
            }
            Command::Undo if self.editor.undo() => self.edited(context),
            Command::Redo if self.editor.redo() => self.edited(context),
            Command::OtherVersion => self.swap_version(context),
            Command::Method => self.ask_method(context),
            Command::Example => self.ask_example(context),
            Command::Settle => self.ask_settlement(context),
            Command::Word => self.ask_word(context),
            Command::Options => {
                let menu = options::menu(self.switches(), &self.request.switches, &context.store);
                context.open(menu);
            }
            Command::Export => context.open(Exporter::lesson_prompt()),
            Command::UseResult => self.use_result(context),
            Command::Unpick => {
                self.request.choices.pop();
                self.run(context);
            }
            Command::Open => Self::ask_path_to_open(context),
            Command::Save => self.ask_path_to_save(context),
            _ => self.stepper.act(command, key, EditorPane::Present, context),
        }
    }

    fn input(&mut self, input: Input, context: &mut Context) {
        if matches!(input, Input::Paste(_)) && !self.is_typing() {
            self.stepper.turn_to(Focus::Outside);
        }
        if !self.is_editing() {
            self.stepper.input(input);
        } else if self.editor.input(input) {
            self.edited(context);
        }
    }

    fn mouse(&mut self, event: MouseEvent, _: &mut Context) {
        if !self.editor.mouse(event) {
            self.stepper.mouse(event);
        } else if matches!(event.kind, MouseEventKind::Down(_)) {
            self.stepper.turn_to(Focus::Outside);
        }
    }

    fn reply(&mut self, asked: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        match (asked, reply) {
            (Command::Choose, Reply::Picked(option)) => self.stepper.pick(option),
            (Command::Method, Reply::Picked(index)) => self.take_method(index, context),
            (Command::Example, Reply::Picked(index)) => self.take_example(index, context),
            (Command::Settle, Reply::Picked(index)) => self.settle(index, context),
            (Command::Options, Reply::Picked(index)) => {
                let offered = self.switches();
                let switches = &mut self.request.switches;
                options::toggle(index, offered, switches, &mut context.store);
                self.restart(context);
            }
            (Command::Export, Reply::Typed(path)) => {
                let lesson = self.stepper.lesson.clone();
                let input = self.document().cloned();
                self.exporter
                    .lesson(&path, lesson, self.stepper.chapter, input, context)?;
            }
            (Command::Save, Reply::Typed(path)) => {
                self.save_as(paths::typed_path(&path)?, context)?;
            }
            (Command::Word, Reply::Typed(word)) => self.take_word(word, context)?,
            _ => {}
        }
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
        self.versions.watch(&self.key, context);
    }

    fn next_tick(&self) -> Option<Duration> {
        let job_tick = self.job.as_ref().map(Job::next_tick);
        job_tick.into_iter().chain(self.stepper.next_tick()).min()
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn resume(&mut self, context: &mut Context) {
        if !self.is_started {
            self.is_started = true;
            self.run(context);
        }
    }

    fn save(&mut self, store: &mut Store) {
        self.keep_draft(store);
    }

    fn advice(&self) -> Vec<String> {
        let typing = say!(
            "Type a grammar as S -> a S b | eps, an expression as (a|b)*abb, or an automaton as lines such as \
             p -a-> q under start: p and accept: q. Tab leaves the editor; then m picks the method and w the word."
        );
        let declaring = say!(
            "Above a grammar, %token id makes id one terminal. %left + -, %right ^ and %nonassoc < declare \
             precedence: later lines bind tighter."
        );
        let editing = say!(
            "In the editor, Shift with the arrows selects, ^A selects all, ^X cuts, ^V puts it back, and ^W, ^U \
             and ^K delete."
        );
        vec![
            typing.into(),
            declaring.into(),
            editing.into(),
            LEGEND.to_string(),
        ]
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        self.view(area, painter);
    }
}
