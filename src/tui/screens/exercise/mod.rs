//! Working an exercise: answer, check, take a hint, open the solution.

mod exam;
mod view;

use super::exporting::Exporter;
use super::pop_ups::Reader;
use super::viewer::Viewer;
use crate::lesson::{Lesson, Refusal};
use crate::notation::Fault;
use crate::notation::source::tidy;
use crate::theory::limits::{Limits, Stopped};
use crate::tui::answers::{Field, Outcome};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Reply, Screen};
use crate::tui::widgets::pane::{Pane, SCROLLING};
use crate::tutor::blanks::Blank;
use crate::tutor::session::{Gaps, MarkedAnswer, Session, SessionPart};
use crate::tutor::store::{Attempt, Store};
use crate::tutor::{Exercise, Marked, Task, shelf};
use crate::wording::say;
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use exam::HandingIn;
use ratatui::layout::Rect;
use std::sync::Arc;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Looking {
    Answer,
    Given,
    Feedback,
}

/// What a job comes back with.
enum Report {
    Set(Result<Arc<Task>, Refusal>),
    Checked(MarkedAnswer),
    Hints([String; 3]),
    /// The mark of a past attempt at this part.
    Past(usize, MarkedAnswer),
    /// The marks of a paper that is not handed in yet. Only its gaps may be shown.
    Gaps(Vec<Marked>),
    Paper(Vec<Marked>),
    Refused(Refusal),
}

pub(super) struct ExerciseScreen {
    session: Session,
    /// The part that is shown.
    index: usize,
    task: Option<Result<Arc<Task>, Refusal>>,
    field: Field,
    /// What was typed while the part was being set. It is for the form, which comes with the task.
    typed_ahead: Vec<Input>,
    looking: Looking,
    zoomed: bool,
    given: Pane,
    feedback: Pane,
    is_first_ever: bool,
    has_versions: bool,
    /// The work on the part that is shown. Turning to another part cancels it.
    job: Option<Job<Report>>,
    /// The work that goes on whatever part is shown.
    marking: Option<Job<Report>>,
    handing_in: HandingIn,
    /// The moment up to which an exam's time has been counted.
    counted_to: Instant,
    exporter: Exporter,
}

impl ExerciseScreen {
    pub fn new(exercise: Arc<Exercise>, context: &mut Context) -> Self {
        let session = Session::open(exercise, &mut context.store);
        let index = session.part_to_do();
        Self::showing(session, index, context)
    }

    /// Shows a past answer with its mark.
    pub fn reopening(exercise: Arc<Exercise>, attempt: &Attempt, context: &mut Context) -> Self {
        let mut ids = exercise.questions.iter().map(|question| &question.id);
        let index = ids.position(|id| *id == attempt.part).unwrap_or(0);
        let session = Session::open_with(exercise.clone(), index, attempt, &mut context.store);
        let answers = session.answers().clone();
        let conventions = context.store.settings.conventions;
        let answer = attempt.answer.clone();
        let mark_again = move |limits: &Limits| {
            let task = exercise.task_or_model(index, &answers, conventions, limits)?;
            let marked = task.mark(&answer, limits)?;
            Ok(Report::Past(index, MarkedAnswer { answer, marked }))
        };
        let mut screen = Self::showing(session, index, context);
        screen.marking = Some(Job::start(&context.waker, |limits| {
            mark_again(limits).unwrap_or_else(Report::Refused)
        }));
        screen
    }

    fn showing(session: Session, index: usize, context: &Context) -> Self {
        let mut screen = Self {
            is_first_ever: context.store.attempts().is_empty() && session.sitting().is_none(),
            session,
            index,
            task: None,
            field: Field::new(Blank::Text, ""),
            typed_ahead: Vec::new(),
            looking: Looking::Answer,
            zoomed: false,
            given: Pane::default(),
            feedback: Pane::default(),
            has_versions: false,
            job: None,
            marking: None,
            handing_in: HandingIn::NotAsked,
            counted_to: Instant::now(),
            exporter: Exporter::default(),
        };
        screen.turn_to(index, context);
        screen
    }

    fn exercise(&self) -> &Arc<Exercise> {
        self.session.exercise()
    }

    fn task(&self) -> Option<&Arc<Task>> {
        self.task.as_ref()?.as_ref().ok()
    }

    fn part(&self) -> &SessionPart {
        &self.session.parts()[self.index]
    }

    fn answer(&self) -> &str {
        self.session.answer(self.index)
    }

    fn turn_to(&mut self, index: usize, context: &Context) {
        self.rest();
        self.index = index;
        self.task = None;
        self.looking = Looking::Answer;
        self.field = Field::new(Blank::Text, self.answer());
        self.given.restart();
        self.feedback.restart();
        let exercise = self.exercise().clone();
        let answers = self.session.answers().clone();
        let conventions = context.store.settings.conventions;
        self.job = Some(Job::start(&context.waker, move |limits| {
            let task = exercise.task_or_model(index, &answers, conventions, limits);
            Report::Set(task.map(Arc::new))
        }));
    }

    fn edited(&mut self) {
        if self.field.text() != self.answer() {
            self.session.write(self.index, self.field.text().to_owned());
        }
    }

    fn is_open_to_typing(&self) -> bool {
        self.looking == Looking::Answer && !self.is_handed_in()
    }

    /// Takes in what is typed and not yet entered.
    fn rest(&mut self) {
        if self.task.is_some() && !self.is_handed_in() {
            self.field.rest();
            self.edited();
        }
    }

    fn check(&mut self, context: &Context) {
        self.rest();
        self.start(context, |task, answer, limits| {
            let marked = task.mark(&answer, limits)?;
            Ok(Report::Checked(MarkedAnswer { answer, marked }))
        });
    }

    fn enter(&mut self, input: Input, context: &mut Context) {
        let is_tab = matches!(&input, Input::Key(key) if key.code == KeyCode::Tab);
        let outcome = self.field.input(input);
        self.edited();
        match outcome {
            Outcome::Finished if self.session.sitting().is_none() => self.check(context),
            Outcome::Idle if is_tab && self.session.parts().len() > 1 => {
                context.say(say!(
                    "{key} goes to the next part.",
                    key = Command::NextPart.key()
                ));
            }
            Outcome::Taken | Outcome::Idle | Outcome::Finished => {}
        }
    }

    /// Starts some work on the answer as it stands.
    fn start(
        &mut self,
        context: &Context,
        work: fn(&Task, String, &Limits) -> Result<Report, Stopped>,
    ) {
        let Some(task) = self.task().cloned() else {
            return;
        };
        let answer = tidy(self.answer());
        self.job = Some(Job::start(&context.waker, move |limits| {
            work(&task, answer, limits).unwrap_or_else(|stopped| Report::Refused(stopped.into()))
        }));
    }

    fn take(&mut self, report: Report, context: &mut Context) {
        self.feedback.restart();
        match report {
            Report::Set(task) => {
                if let Ok(task) = &task {
                    self.field = Field::for_task(task, self.answer());
                }
                self.task = Some(task);
                for input in std::mem::take(&mut self.typed_ahead) {
                    self.enter(input, context);
                }
            }
            Report::Checked(checked) => {
                self.session
                    .take_mark(self.index, checked, &mut context.store)
            }
            Report::Hints(ladder) => {
                self.session
                    .take_hint(self.index, &ladder, &mut context.store);
                self.feedback.reveal(self.part().hints.len() - 1);
            }
            Report::Past(index, past) => self.session.recall_mark(index, past),
            Report::Gaps(marks) => {
                context.say(exam::gaps_warning(&Gaps::of(self.exercise(), &marks)))
            }
            Report::Paper(marks) => {
                let result = self.session.hand_in(marks, &mut context.store);
                context.open(exam::result_sheet(self.exercise(), &result));
            }
            Report::Refused(refusal) => {
                context.warn(say!(
                    "This could not be marked: {cause}.",
                    cause = refusal.to_string()
                ));
            }
        }
    }

    fn open_solution(&mut self, context: &mut Context) {
        let Some(task) = self.task().cloned() else {
            return;
        };
        self.session.open_solution(self.index, &mut context.store);
        let title = say!(
            "Solution to {part}",
            part = &self.exercise().questions[self.index].id
        );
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
        self.part()
            .last_marked
            .as_ref()?
            .marked
            .mark
            .replay
            .as_ref()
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

impl Screen for ExerciseScreen {
    fn commands(&self) -> Vec<Command> {
        use Command::*;
        let mut commands = Vec::new();
        let mut local = Vec::new();
        if !self.is_typing() {
            // The keys that scroll come before those that turn to another part.
            commands.extend(SCROLLING);
        } else if self.is_open_to_typing() {
            local = self.field.commands();
        }
        if local.contains(&GiveUpMove) {
            commands.push(local.remove(0));
        }

        if self.session.is_being_sat() {
            commands.extend([NextPart, PreviousPart, HandIn, Pause]);
        } else {
            let is_practice = self.session.sitting().is_none();
            let offered = [
                (OtherVersion, self.has_versions),
                (Check, is_practice),
                (Replay, self.replay().is_some()),
                (Hint, is_practice),
                (Solution, true),
                (NextPart, self.session.parts().len() > 1),
                (PreviousPart, self.session.parts().len() > 1),
            ];
            for (command, works) in offered {
                if works {
                    commands.push(command);
                }
            }
        }
        commands.extend(local);
        if !self.session.is_being_sat() {
            commands.push(Back);
        }
        commands.extend([Look, Zoom, Sheet]);
        commands
    }

    fn is_typing(&self) -> bool {
        self.looking == Looking::Answer
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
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
            Command::Back | Command::Pause if self.zoomed || !self.is_typing() => {
                (self.zoomed, self.looking) = (false, Looking::Answer)
            }
            Command::Back | Command::Pause => {
                self.rest();
                context.close();
            }
            Command::NextPart => self.turn_to((self.index + 1) % count, context),
            Command::PreviousPart => self.turn_to((self.index + count - 1) % count, context),
            Command::Check => self.check(context),
            Command::Hint => self.start(context, |task, answer, limits| {
                task.hints(&answer, limits).map(Report::Hints)
            }),
            Command::Solution => self.open_solution(context),
            Command::Replay => self
                .replay()
                .into_iter()
                .for_each(|lesson| context.open(Viewer::replaying(lesson.clone()))),
            Command::OtherVersion => self.swap_version(&mut context.store),
            Command::Zoom => self.zoomed = !self.zoomed,
            Command::Look => {
                self.looking = match self.looking {
                    Looking::Answer => Looking::Given,
                    Looking::Given => Looking::Feedback,
                    Looking::Feedback => Looking::Answer,
                }
            }
            Command::Undo
            | Command::Redo
            | Command::AsText
            | Command::AsForm
            | Command::GiveUpMove => {
                if let Err(why_not) = self.field.act(command) {
                    context.say(why_not);
                }
                self.edited();
            }
            _ if self.looking == Looking::Given => self.given.scroll(
                &self.given_panel(context.glyphs, self.given.width()),
                command,
            ),
            _ => self.feedback.scroll(&self.feedback_panel(), command),
        }
    }

    fn input(&mut self, input: Input, context: &mut Context) {
        self.go_on_sitting();
        if !self.is_open_to_typing() {
            return;
        }
        if self.task.is_none() {
            self.typed_ahead.push(input);
        } else {
            self.enter(input, context);
        }
    }

    fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        if self.given.is_under(event) {
            self.looking = if self
                .given
                .mouse(&self.given_panel(context.glyphs, self.given.width()), event)
            {
                Looking::Given
            } else {
                self.looking
            };
        } else if self.feedback.is_under(event) {
            self.looking = if self.feedback.mouse(&self.feedback_panel(), event) {
                Looking::Feedback
            } else {
                self.looking
            };
        } else {
            self.looking = Looking::Answer;
            if self.is_open_to_typing() {
                self.field.mouse(event);
                self.edited();
            }
        }
    }

    fn reply(&mut self, _: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        let Reply::Typed(path) = reply else {
            return Ok(());
        };
        self.exporter.sheet(
            &path,
            self.exercise().clone(),
            !self.session.is_being_sat(),
            context,
        )
    }

    fn poll(&mut self, context: &mut Context) {
        self.run_clock(context);
        while let Some(report) = Job::take(&mut self.job).or_else(|| Job::take(&mut self.marking)) {
            self.take(report, context);
        }
        self.field.poll(&context.waker);
        self.exporter.poll(context);
        self.has_versions = context
            .store
            .has_other_versions(&shelf::answer_key(self.exercise(), self.index));
    }

    fn next_tick(&self) -> Option<Duration> {
        match &self.job {
            Some(job) => Some(job.next_tick()),
            None => self.next_second(),
        }
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn save(&mut self, store: &mut Store) {
        self.session.save(store);
    }

    fn advice(&self) -> Vec<String> {
        let own = self
            .task()
            .into_iter()
            .flat_map(|task| [task.form().into()].into_iter().chain(task.typing_help()));
        let ascii = "Everything can be typed in ASCII: -> for the arrow, => for a derivation step, a full stop for an item's dot, eps for the empty word, {} for the empty set. Any order and any numbering of states is right.";
        let grid = "In a grid, typing replaces a cell, and Backspace edits it. Beside an answer ✓ is right, ✗ is wrong, and ~ follows correctly from an earlier slip.";
        own.chain([ascii, grid].map(str::to_owned)).collect()
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        let status = match self.session.sitting() {
            Some(sitting) => exam::status(sitting),
            None => self.job.as_ref().and_then(Job::progress).into(),
        };
        self.view(area, painter, status);
    }
}
