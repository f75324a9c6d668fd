//! Which commands work in an exercise, and what each does.

use super::onward::Onward;
use super::{ExerciseScreen, Focus, Page, TypedAhead};
use crate::lesson::Lesson;
use crate::tui::keys::Command;
use crate::tui::screen::{Context, Screen};
use crate::tui::screens::exporting::Exporter;
use crate::tui::screens::pop_ups::Reader;
use crate::tui::screens::viewer::Viewer;
use crate::tui::widgets::pane::SCROLLING;
use crate::tutor::store::Store;
use crate::tutor::{Verdict, shelf};
use crate::wording::say;
use std::sync::Arc;

impl ExerciseScreen {
    pub(super) fn working_commands(&self) -> Vec<Command> {
        use Command::*;
        let mut commands = Vec::new();
        let mut of_field = Vec::new();
        if !self.is_typing() {
            // The keys that scroll come before those that turn to another part.
            commands.extend(SCROLLING);
        } else if self.is_open_to_typing() {
            of_field = self.field.commands();
        }
        if of_field.contains(&GiveUpMove) {
            commands.push(of_field.remove(0));
        }

        if self.session.is_being_sat() {
            commands.extend([NextPart, PreviousPart, HandIn, Pause]);
        } else {
            let is_practice = self.session.sitting().is_none();
            let has_parts = self.session.parts().len() > 1;
            let verdict = self
                .session
                .current_mark(self.index)
                .map(|last| last.marked.verdict);
            let is_right = verdict == Some(Verdict::Right);
            let is_marked = is_right || verdict == Some(Verdict::Wrong) || !is_practice;
            // The key bar has room for few. Once a part is marked, the ways on are among them.
            let offered = [
                (OtherVersion, self.versions.are_kept()),
                (NextPart, has_parts && (is_right || !is_practice)),
                (Solution, !is_practice),
                (Check, is_practice && !is_right),
                (Replay, self.replay().is_some()),
                (Hint, is_practice && is_marked && !is_right),
                (NextThing, is_marked),
                (Another, is_marked),
                (Check, is_practice),
                (Hint, is_practice),
                (Solution, true),
                (NextPart, has_parts),
                (PreviousPart, has_parts),
            ];
            for (command, works) in offered {
                if works && !commands.contains(&command) {
                    commands.push(command);
                }
            }
        }
        commands.extend(of_field);
        if !self.session.is_being_sat() {
            commands.push(Back);
        }
        commands.extend([Look, Zoom, Sheet]);
        if !self.session.is_being_sat() && !commands.contains(&NextThing) {
            commands.extend([NextThing, Another]);
        }
        commands
    }

    pub(super) fn obey(&mut self, command: Command, context: &mut Context) {
        if self.waits_for_task(command) {
            self.typed_ahead.push(TypedAhead::Command(command));
        } else {
            self.carry_out(command, context);
        }
    }

    /// While a part is being set, a command keeps its place after what was typed for that part.
    fn waits_for_task(&self, command: Command) -> bool {
        if self.task.is_some() || matches!(command, Command::Back | Command::Pause) {
            return false;
        }
        let needs_task = matches!(command, Command::Check | Command::Hint | Command::Solution);
        needs_task || !self.typed_ahead.is_empty()
    }

    fn carry_out(&mut self, command: Command, context: &mut Context) {
        let count = self.session.parts().len();
        if command != Command::HandIn {
            self.go_on_sitting();
        }
        match command {
            Command::HandIn => {
                self.rest();
                self.ask_to_hand_in(context);
            }
            Command::Sheet => context.open(Exporter::sheet_prompt()),
            Command::Back | Command::Pause => self.go_back(context),
            Command::NextPart => self.turn_to((self.index + 1) % count, context),
            Command::PreviousPart => self.turn_to((self.index + count - 1) % count, context),
            Command::NextThing => self.onward = Onward::ToNextThing,
            Command::Another => self.onward = Onward::ToAnother,
            Command::Check => self.check(context),
            Command::Hint => self.find_hint(context),
            Command::Solution => self.open_solution(context),
            Command::Replay => {
                if let Some(lesson) = self.replay() {
                    context.open(Viewer::replaying(lesson.clone()));
                }
            }
            Command::OtherVersion => self.swap_version(&mut context.store),
            Command::Zoom => self.is_zoomed = !self.is_zoomed,
            Command::Look => self.focus = self.next_focus(),
            _ => self.act_in_focus(command, context),
        }
    }

    /// First to the answer among the other panes, and only from there out of the exercise.
    fn go_back(&mut self, context: &mut Context) {
        if self.is_zoomed || self.focus != Focus::Answer {
            self.is_zoomed = false;
            self.focus = Focus::Answer;
            return;
        }
        self.rest();
        if self.result.is_some() && self.page == Page::Parts {
            self.page = Page::Result;
        } else {
            context.close();
        }
    }

    fn next_focus(&self) -> Focus {
        let next_exhibit = match self.focus {
            Focus::Answer => 0,
            Focus::Exhibit(index) => index + 1,
            Focus::Feedback => return Focus::Answer,
        };
        if next_exhibit < self.exhibits.all().len() {
            Focus::Exhibit(next_exhibit)
        } else if self.feedback_panel().is_some() {
            Focus::Feedback
        } else {
            Focus::Answer
        }
    }

    fn act_in_focus(&mut self, command: Command, context: &mut Context) {
        match self.focus {
            Focus::Answer => {
                if let Err(why_not) = self.field.act(command) {
                    context.say(why_not);
                }
                self.edited();
            }
            Focus::Exhibit(index) => self.exhibits.scroll(index, command, context.glyphs),
            Focus::Feedback => {
                if let Some(panel) = self.feedback_panel() {
                    self.feedback.scroll(&panel, command);
                }
            }
        }
    }

    fn open_solution(&mut self, context: &mut Context) {
        let Some(task) = self.task().cloned() else {
            return;
        };
        self.session.open_solution(self.index, &mut context.store);
        let title = say!("Solution to {part}", part = &self.question().id);
        let mut opening = Vec::from_iter(task.idea());
        opening.extend_from_slice(task.explanation());
        let Some((method, request)) = task.solution() else {
            context.open(Reader::new(title, opening));
            return;
        };
        let mut viewer = Viewer::solving(title, method, request, context);
        viewer.opening = opening;
        // The reason for a fact would take the place of the opening.
        if viewer.opening.is_empty() {
            viewer.subject = task.subject.clone();
        }
        context.open(viewer);
    }

    fn replay(&self) -> Option<&Arc<Lesson>> {
        let last = self.part().last_marked.as_ref()?;
        last.marked.mark.replay.as_ref()
    }

    fn swap_version(&mut self, store: &mut Store) {
        let key = shelf::answer_key(self.exercise(), self.index);
        let Some(text) = store.next_version(&key, self.field.text()) else {
            return;
        };
        self.field.replace(&text);
        self.edited();
    }
}
