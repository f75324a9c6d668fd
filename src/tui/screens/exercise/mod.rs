//! Working an exercise: answer, check, take a hint, open the solution.

mod commands;
mod exam;
mod exhibits;
mod feedback;
mod header;
mod layout;
mod onward;
mod result;
#[cfg(test)]
mod tests;
mod view;
mod work;

use super::exporting::Exporter;
use crate::lesson::Refusal;
use crate::notation::Fault;
use crate::theory::limits::Limits;
use crate::tui::answers::{Field, Outcome};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Reply, Screen};
use crate::tui::screens::versions::Versions;
use crate::tui::widgets::pane::Pane;
use crate::tutor::blanks::Blank;
use crate::tutor::in_sight::Desk;
use crate::tutor::session::{Clock, MarkedAnswer, Session, SessionPart};
use crate::tutor::store::{Attempt, Store};
use crate::tutor::{Exercise, Question, Task, shelf};
use crate::wording::{phrase, say};
use crossterm::event::{KeyCode, KeyEvent, MouseEvent};
use exam::HandingIn;
use exhibits::Exhibits;
use onward::Onward;
use ratatui::layout::Rect;
use result::ResultPage;
use std::sync::Arc;
use std::time::{Duration, Instant};
use work::Report;

/// The pane that the keys go to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Focus {
    Answer,
    Exhibit(usize),
    Feedback,
}

/// What the screen shows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Parts,
    /// The result of an exam, or a notice while it is marked.
    Result,
    /// The parts, of which one was opened among the past attempts.
    PastAttempt,
}

/// What came while the part was being set.
enum TypedAhead {
    Input(Input),
    Command(Command),
}

/// Points without needless decimals.
fn points(value: f64) -> String {
    ((value * 100.0).round() / 100.0).to_string()
}

pub(super) struct ExerciseScreen {
    session: Session,
    /// The part that is shown.
    index: usize,
    task: Option<Result<Arc<Task>, Refusal>>,
    field: Field,
    /// It is for the form, which comes with the task.
    typed_ahead: Vec<TypedAhead>,
    focus: Focus,
    is_zoomed: bool,
    exhibits: Exhibits,
    feedback: Pane,
    /// The student has never had an answer marked, so the main keys are spelt out.
    is_first_ever: bool,
    versions: Versions,
    /// The work on the part that is shown. Turning to another part cancels it.
    job: Option<Job<Report>>,
    /// The work that goes on whatever part is shown.
    marking: Option<Job<Report>>,
    handing_in: HandingIn,
    clock: Clock,
    /// An exam has one once it is marked.
    result: Option<ResultPage>,
    page: Page,
    exporter: Exporter,
    /// The level that a fresh exercise was drawn at.
    level: Option<usize>,
    onward: Onward,
}

impl ExerciseScreen {
    pub fn new(exercise: Arc<Exercise>, context: &mut Context) -> Self {
        let session = Session::open(exercise, &mut context.store);
        for note in &session.exercise().file_notes {
            context.say(note);
        }
        exam::announce(&session, context);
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
        screen.page = Page::PastAttempt;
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
            focus: Focus::Answer,
            is_zoomed: false,
            exhibits: Exhibits::default(),
            feedback: Pane::default(),
            versions: Versions::default(),
            job: None,
            marking: None,
            handing_in: HandingIn::NotAsked,
            clock: Clock::starting(Instant::now()),
            result: None,
            page: Page::Parts,
            exporter: Exporter::default(),
            level: None,
            onward: Onward::Staying,
        };
        screen.turn_to(index, context);
        screen
    }

    fn exercise(&self) -> &Arc<Exercise> {
        self.session.exercise()
    }

    fn question(&self) -> &Question {
        &self.exercise().questions[self.index]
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
        self.focus = Focus::Answer;
        self.field = Field::new(Blank::Text, self.answer());
        self.lay_out_exhibits(context);
        self.feedback.restart();
        self.set_part(context);
    }

    fn desk(&self, context: &Context) -> Desk<'_> {
        Desk {
            exercise: self.exercise(),
            part: self.index,
            task: self.task().map(Arc::as_ref),
            answers: self.session.answers(),
            conventions: context.store.settings.conventions,
            glyphs: context.glyphs,
            is_being_sat: self.session.is_being_sat(),
        }
    }

    fn lay_out_exhibits(&mut self, context: &Context) {
        self.exhibits = Exhibits::new(self.desk(context).exhibits());
        self.exhibits.follow(&self.field.subject());
        self.focus = Focus::Answer;
    }

    /// Call it after anything that reached the field.
    fn edited(&mut self) {
        self.exhibits.follow(&self.field.subject());
        if self.field.text() != self.answer() {
            self.session.write(self.index, self.field.text().to_owned());
        }
    }

    fn is_open_to_typing(&self) -> bool {
        self.focus == Focus::Answer && !self.is_handed_in()
    }

    /// Takes in what is typed and not yet entered.
    fn rest(&mut self) {
        if self.task.is_some() && !self.is_handed_in() {
            self.field.rest();
            self.edited();
        }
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
}

impl Screen for ExerciseScreen {
    fn commands(&self) -> Vec<Command> {
        if self.page == Page::Result {
            return self.result_commands();
        }
        self.working_commands()
    }

    fn is_typing(&self) -> bool {
        self.focus == Focus::Answer && self.page != Page::Result
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        if self.page == Page::Result {
            self.act_on_result(command, context);
        } else {
            self.obey(command, context);
        }
    }

    fn input(&mut self, input: Input, context: &mut Context) {
        self.go_on_sitting();
        if !self.is_open_to_typing() {
            return;
        }
        if self.task.is_none() {
            self.typed_ahead.push(TypedAhead::Input(input));
        } else {
            self.enter(input, context);
        }
    }

    fn mouse(&mut self, event: MouseEvent, context: &mut Context) {
        if self.page == Page::Result {
            if let Some(result) = &mut self.result {
                result.mouse(event, context);
            }
        } else if let Some(index) = self.exhibits.under(event) {
            if self.exhibits.mouse(index, event, context.glyphs) {
                self.focus = Focus::Exhibit(index);
            }
        } else if self.feedback.is_under(event) {
            if let Some(panel) = self.feedback_panel()
                && self.feedback.mouse(&panel, event)
            {
                self.focus = Focus::Feedback;
            }
        } else {
            self.focus = Focus::Answer;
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
        if let Some(result) = &mut self.result {
            result.poll(context);
        }
        self.go_onward(context);
        self.field.poll(&context.waker);
        self.exporter.poll(context);
        let draft = shelf::answer_key(self.exercise(), self.index);
        self.versions.watch(&draft, context);
    }

    fn next_tick(&self) -> Option<Duration> {
        let of_job = self.job.as_ref().map(Job::next_tick);
        of_job.into_iter().chain(self.next_second()).min()
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    #[cfg(unix)]
    fn continued(&mut self) {
        self.clock = Clock::starting(Instant::now());
    }

    fn save(&mut self, store: &mut Store) {
        self.session.save(store);
    }

    fn advice(&self) -> Vec<String> {
        let mut advice = Vec::new();
        if self.page == Page::Result {
            return advice;
        }
        if let Some(task) = self.task() {
            advice.push(task.form().into());
            advice.extend(self.typing_help());
        }
        let general = [
            phrase!(
                "Everything can be typed in ASCII: -> for the arrow, => for a derivation step, a full stop for an item's dot, eps for the empty word, {} for the empty set. Any order and any numbering of states is right."
            ),
            phrase!(
                "Beside an answer ✓ is right, ✗ is wrong, and ~ follows correctly from an earlier slip."
            ),
        ];
        advice.extend(general.map(String::from));
        advice
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        if self.page == Page::Result {
            self.draw_result(area, painter);
        } else {
            self.view(area, painter);
        }
    }
}
