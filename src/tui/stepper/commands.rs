//! The commands that a lesson takes, and what each does.

use super::focus::Way;
use super::{EditorPane, Stepper};
use crate::tui::keys::{Command, typed};
use crate::tui::screen::Context;
use crate::tui::screens::pop_ups::Menu;
use crate::tui::widgets::pane::SCROLLING;
use crate::wording::phrase;
use crossterm::event::KeyEvent;

/// There are digits for so many options.
pub(super) const NUMBERED_OPTIONS: usize = 9;

impl Stepper {
    pub fn is_typing(&self) -> bool {
        self.trial.is_some() && self.quiz().is_some()
    }

    /// Whether Esc has something to end here.
    pub fn is_busy(&self) -> bool {
        self.trial.is_some() || self.inquiry.is_on || self.zoomed
    }

    /// The screen's commands go after the most useful of these.
    pub fn commands(&self, of_screen: &[Command]) -> Vec<Command> {
        use Command::*;
        if let Some(answer) = self.answer() {
            // Esc gives up a move before it ends the trial.
            let (mut commands, editing): (Vec<_>, Vec<_>) = answer
                .commands()
                .into_iter()
                .partition(|&command| command == GiveUpMove);
            commands.extend([Answer, Reveal]);
            if !commands.contains(&GiveUpMove) {
                commands.push(Back);
            }
            // A widget has its own use for Tab and the arrows.
            if answer.is_text() {
                commands.extend([NextPane, PreviousPane, Up, Down]);
            }
            commands.extend(editing);
            commands.extend([PageUp, PageDown, Zoom]);
            return commands;
        }
        if self.trial.is_none() && self.inquiry.is_on {
            let selecting = [Right, Left, Up, Down, Follow, Back, NextPane, PreviousPane];
            return [&selecting[..], &[PageUp, PageDown, PanLeft, PanRight, Zoom]].concat();
        }

        let mut commands = Vec::new();
        let options = self.fork().map_or(0, |fork| fork.options.len());
        if options > 0 {
            commands.push(Pick);
        }
        if options > NUMBERED_OPTIONS {
            commands.push(Choose);
        }
        commands.extend([StepOn, StepBack]);
        if self.trial.is_some() {
            commands.extend([Back, NextPane, PreviousPane]);
        } else {
            commands.extend([Why, NextPane, PreviousPane]);
            commands.extend(of_screen);
            commands.extend([Try, Play]);
            if self.has_diagram() {
                commands.push(Diagram);
            }
            commands.extend([Zoom, NextChapter, PreviousChapter]);
            commands.extend([Export, First, Last, Back]);
        }
        commands.extend(SCROLLING);
        commands
    }

    fn has_diagram(&self) -> bool {
        let mut chapters = self.lesson.chapters.iter();
        chapters.any(|chapter| {
            chapter
                .panels(0)
                .iter()
                .any(|panel| panel.diagram.is_some())
        })
    }

    pub fn act(
        &mut self,
        command: Command,
        key: KeyEvent,
        editor: EditorPane,
        context: &mut Context,
    ) {
        // Any key pauses, except those that only change the view.
        let was_playing = self.next_beat.is_some();
        if !matches!(
            command,
            Command::NextPane | Command::Zoom | Command::Diagram
        ) {
            self.next_beat = None;
        }
        match command {
            Command::NextPane => self.cycle_panes(Way::Forwards, editor),
            Command::PreviousPane => self.cycle_panes(Way::Backwards, editor),
            Command::NextChapter => self.cycle_chapters(Way::Forwards),
            Command::PreviousChapter => self.cycle_chapters(Way::Backwards),
            Command::StepOn | Command::Reveal => self.step_on(),
            Command::StepBack => self.step_back(),
            Command::First => self.go_to_start(),
            Command::Last => self.go(None),
            Command::Play if was_playing => {}
            Command::Play => self.beat(),
            Command::Zoom => self.zoomed = !self.zoomed,
            Command::Diagram => self.toggle_diagrams(),
            Command::Why => self.begin_inquiry(context),
            Command::Follow => self.follow(context),
            Command::Try => self.begin_trial(),
            Command::Answer => self.check_answer(),
            Command::Undo
            | Command::Redo
            | Command::AsText
            | Command::AsForm
            | Command::GiveUpMove => self.act_on_answer(command),
            Command::Pick => self.pick_by_digit(key),
            Command::Choose => self.list_options(context),
            Command::Back if self.trial.is_some() => self.trial = None,
            Command::Back if self.inquiry.is_on => self.retreat(),
            Command::Back => self.zoomed = false,
            Command::PanLeft | Command::PanRight => self.scroll(command),
            _ if self.inquiry.is_on => self.move_selection(command),
            _ => self.scroll(command),
        }
    }

    fn scroll(&mut self, command: Command) {
        self.with_focused(|pane, panel| pane.scroll(panel, command));
    }

    fn toggle_diagrams(&mut self) {
        self.diagrams = !self.diagrams;
        self.layout.remeasure();
        for pane in self.panes.iter_mut().flatten() {
            pane.restart();
        }
        self.light_step();
    }

    fn pick_by_digit(&mut self, key: KeyEvent) {
        if let Some(digit) = typed(key)
            && let Some(number @ 1..) = digit.to_digit(10)
        {
            self.pick(number as usize - 1);
        }
    }

    fn list_options(&self, context: &mut Context) {
        if let Some(fork) = self.fork() {
            let labels = fork.options.into_iter().map(|option| option.label);
            context.open(Menu::new(phrase!("Choose"), Command::Choose, labels));
        }
    }
}
