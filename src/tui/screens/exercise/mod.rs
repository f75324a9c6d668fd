//! Working an exercise: answer, check, take a hint, open the solution.

mod exam;
mod view;

use super::exporting::Exporter;
use super::viewer::Viewer;
use crate::lesson::Refusal;
use crate::notation::Fault;
use crate::notation::source::tidy;
use crate::theory::limits::{Limits, Stopped};
use crate::tui::jobs::Job;
use crate::tui::keys::Command;
use crate::tui::paint::Painter;
use crate::tui::screen::{Context, Input, Reply, Screen};
use crate::tui::widgets::editor::Editor;
use crate::tui::widgets::grid::Grid;
use crate::tui::widgets::pane::{Pane, SCROLLING};
use crate::tutor::progress::Progress;
use crate::tutor::sitting::Sitting;
use crate::tutor::store::{self, Attempt, Store};
use crate::tutor::{Answers, Exercise, Marked, Task, Verdict, shelf};
use crate::wording::Line;
use crossterm::event::{KeyEvent, MouseEvent};
use exam::Exam;
use ratatui::layout::Rect;
use std::sync::Arc;
use std::time::Duration;

enum Field {
    Text(Box<Editor>),
    Grid(Box<Grid>),
}

impl Field {
    pub fn text(&self) -> String {
        match self {
            Self::Text(editor) => editor.text(),
            Self::Grid(grid) => grid.text(),
        }
    }
}

#[derive(Default)]
struct Part {
    /// The last mark, with the tidied answer that it is about.
    marked: Option<(Marked, String)>,
    hints: Vec<String>,
    hints_taken: u8,
    saw_solution: bool,
    best: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Looking {
    Answer,
    Given,
    Feedback,
}

enum Report {
    Paper(Vec<Marked>),
    /// The parts of a paper that would earn nothing as they stand.
    Gaps(String),
    Past(Option<(Marked, String)>, usize),
    Set(Result<Arc<Task>, Refusal>),
    Marked(Marked, String),
    Hints([String; 3]),
    /// The job was dropped before its work was done.
    Cancelled,
}

pub(super) struct ExerciseScreen {
    exercise: Arc<Exercise>,
    index: usize,
    answers: Answers,
    parts: Vec<Part>,
    task: Option<Result<Arc<Task>, Refusal>>,
    field: Field,
    looking: Looking,
    zoomed: bool,
    given: Pane,
    feedback: Pane,
    is_first_ever: bool,
    has_versions: bool,
    job: Option<Job<Report>>,
    exam: Option<Exam>,
    marking: Option<Job<Report>>,
    exporter: Exporter,
}

impl ExerciseScreen {
    /// Opens at this part, or else at the first that is not solved.
    pub fn new(exercise: Arc<Exercise>, part: Option<usize>, context: &mut Context) -> Self {
        let store = &mut context.store;
        let draft = |index: usize| {
            Some((
                exercise.questions[index].id.clone(),
                store.text(&shelf::answer_key(&exercise, index))?,
            ))
        };
        let answers = (0..exercise.questions.len()).filter_map(draft).collect();
        let exam = Sitting::of(&exercise, store).map(Exam::new);
        let progress = Progress::of(store.attempts());
        let parts = (0..exercise.questions.len())
            .map(|index| Part {
                best: progress.best(&exercise, index),
                ..Part::default()
            })
            .collect();
        let (index, is_first_ever) = (
            part.or(progress.first_open(&exercise)).unwrap_or(0),
            store.attempts().is_empty() && exam.is_none(),
        );
        let (field, given, feedback) = (
            Field::Text(Box::new(Editor::new(""))),
            Pane::default(),
            Pane::default(),
        );
        let mut screen = Self {
            exercise,
            index,
            answers,
            parts,
            task: None,
            field,
            looking: Looking::Answer,
            zoomed: false,
            given,
            feedback,
            is_first_ever,
            has_versions: false,
            exam,
            marking: None,
            exporter: Exporter::default(),
            job: None,
        };
        let first_blank = (0..screen.parts.len())
            .find(|&own| !screen.is_answered(own))
            .filter(|_| screen.is_being_sat());
        screen.turn_to(part.or(first_blank).unwrap_or(index), context);
        screen
    }

    /// Shows a past answer with its mark. What was being written there is kept as another version.
    pub fn reopening(exercise: Arc<Exercise>, attempt: &Attempt, context: &mut Context) -> Self {
        let index = exercise
            .questions
            .iter()
            .position(|question| question.id == attempt.part)
            .unwrap_or(0);
        let key = shelf::answer_key(&exercise, index);
        if context.store.text(&key).map(|text| tidy(&text)).as_ref() != Some(&attempt.answer) {
            context.store.set_aside(&key);
            context.store.keep(&key, &attempt.answer);
        }
        let mut screen = Self::new(exercise, Some(index), context);
        let (exercise, answers, conventions, answer) = (
            screen.exercise.clone(),
            screen.answers.clone(),
            context.store.settings.conventions,
            attempt.answer.clone(),
        );
        let remark = move |limits: &Limits| {
            let task = exercise.task_or_model(index, &answers, conventions, limits);
            let marked = task.ok().and_then(|task| task.mark(&answer, limits).ok());
            Report::Past(marked.map(|marked| (marked, answer)), index)
        };
        screen.marking = Some(Job::start(&context.waker, remark));
        screen
    }

    pub fn task(&self) -> Option<&Arc<Task>> {
        self.task.as_ref()?.as_ref().ok()
    }

    pub fn id(&self) -> &String {
        &self.exercise.questions[self.index].id
    }

    pub fn answer(&self) -> &str {
        self.answers.get(self.id()).map_or("", String::as_str)
    }

    fn turn_to(&mut self, index: usize, context: &Context) {
        (self.index, self.task, self.looking) = (index, None, Looking::Answer);
        self.field = Field::Text(Box::new(Editor::new(self.answer()).at_end()));
        self.given.restart();
        self.feedback.restart();
        let (exercise, answers, conventions) = (
            self.exercise.clone(),
            self.answers.clone(),
            context.store.settings.conventions,
        );
        self.job = Some(Job::start(&context.waker, move |limits| {
            Report::Set(
                exercise
                    .task_or_model(index, &answers, conventions, limits)
                    .map(Arc::new),
            )
        }));
    }

    fn edited(&mut self) {
        self.answers.insert(self.id().clone(), self.field.text());
    }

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
            work(&task, answer, limits).unwrap_or(Report::Cancelled)
        }));
    }

    fn take(&mut self, report: Report, context: &mut Context) {
        self.feedback.restart();
        match report {
            Report::Cancelled => {}
            Report::Paper(marks) => self.take_marks(marks, context),
            Report::Gaps(gaps) => context.say(gaps + "^D again hands the paper in, for good."),
            Report::Past(marked, index) => self.parts[index].marked = marked,
            Report::Set(task) => {
                if let Some(shape) = task.as_ref().ok().and_then(|task| task.grid().cloned()) {
                    self.field = Field::Grid(Box::new(Grid::new(shape, self.answer())));
                }
                self.task = Some(task);
            }
            Report::Hints(hints) => {
                let part = &mut self.parts[self.index];
                let level = (part.hints.len() + 1).min(hints.len());
                (part.hints, part.hints_taken) =
                    (hints[..level].to_vec(), part.hints_taken.saturating_add(1));
                self.feedback.reveal(level - 1);
            }
            Report::Marked(marked, answer) => {
                let is_repeat = self.parts[self.index]
                    .marked
                    .as_ref()
                    .is_some_and(|(_, earlier)| *earlier == answer);
                if matches!(marked.verdict, Verdict::Right | Verdict::Wrong) && !is_repeat {
                    self.record(&marked, &answer, &mut context.store);
                }
                let part = &mut self.parts[self.index];
                part.hints.clear();
                part.marked = Some((marked, answer));
            }
        }
    }

    fn record(&mut self, marked: &Marked, answer: &str, store: &mut Store) {
        self.save(store);
        let (question, part) = (
            &self.exercise.questions[self.index],
            &mut self.parts[self.index],
        );
        part.best = Some(marked.score().max(part.best.unwrap_or(0.0)));
        store.record(Attempt {
            hints: part.hints_taken,
            solution: part.saw_solution,
            ..Attempt::at_part(&self.exercise, question, marked, answer, store::now())
        });
    }

    fn replay(&self) -> Option<&Arc<crate::lesson::Lesson>> {
        self.parts[self.index]
            .marked
            .as_ref()?
            .0
            .mark
            .replay
            .as_ref()
    }

    fn swap_version(&mut self, store: &mut Store) {
        let Some(text) = store.next_version(
            &shelf::answer_key(&self.exercise, self.index),
            &self.field.text(),
        ) else {
            return;
        };
        match &mut self.field {
            Field::Text(editor) => editor.replace(&text),
            Field::Grid(grid) => grid.replace(&text),
        }
        self.edited();
    }
}

impl Screen for ExerciseScreen {
    fn commands(&self) -> Vec<Command> {
        use Command::*;
        let moving = if !self.is_typing() {
            &SCROLLING[..]
        } else if self.is_handed_in() {
            &[][..]
        } else {
            &[Undo, Redo][..]
        };
        if self.is_being_sat() {
            return [
                &[NextPart, PreviousPart, HandIn, Pause, Look, Zoom, Sheet],
                moving,
            ]
            .concat();
        }
        let is_open = self.exam.is_none();
        let offered = [
            self.has_versions.then_some(OtherVersion),
            is_open.then_some(Check),
            (is_open && self.is_typing() && self.task().is_some_and(|task| task.takes_one_line()))
                .then_some(Submit),
            self.replay().map(|_| Replay),
            is_open.then_some(Hint),
            Some(Solution),
            (self.parts.len() > 1).then_some(NextPart),
        ];
        offered
            .into_iter()
            .flatten()
            .chain([PreviousPart, Back, Look, Zoom, Sheet])
            .chain(moving.iter().copied())
            .collect()
    }

    fn is_typing(&self) -> bool {
        self.looking == Looking::Answer
    }

    fn act(&mut self, command: Command, _: KeyEvent, context: &mut Context) {
        let count = self.parts.len();
        if command != Command::HandIn {
            self.go_on_sitting();
        }
        match command {
            Command::HandIn => self.ask_to_hand_in(context),
            Command::Sheet => context.open(Exporter::sheet_prompt()),
            Command::Back | Command::Pause if self.zoomed || !self.is_typing() => {
                (self.zoomed, self.looking) = (false, Looking::Answer)
            }
            Command::Back | Command::Pause => context.close(),
            Command::NextPart => self.turn_to((self.index + 1) % count, context),
            Command::PreviousPart => self.turn_to((self.index + count - 1) % count, context),
            Command::Check | Command::Submit => {
                if let Field::Grid(grid) = &mut self.field {
                    grid.rest();
                }
                self.start(context, |task, answer, limits| {
                    Ok(Report::Marked(task.mark(&answer, limits)?, answer))
                });
            }
            Command::Hint => self.start(context, |task, answer, limits| {
                task.hints(&answer, limits).map(Report::Hints)
            }),
            Command::Solution => {
                let Some(Ok((method, request))) = self.task().map(|task| task.solution()) else {
                    return;
                };
                self.parts[self.index].saw_solution = true;
                let mut viewer = Viewer::solving(
                    format!("Solution to {}", self.id()),
                    method,
                    request,
                    context,
                );
                viewer.subject = self.task().and_then(|task| task.subject.clone());
                context.open(viewer);
            }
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
            Command::Undo | Command::Redo => {
                match &mut self.field {
                    Field::Text(editor) if command == Command::Redo => editor.redo(),
                    Field::Text(editor) => editor.undo(),
                    Field::Grid(grid) => grid.undo(command == Command::Redo),
                };
                self.edited();
            }
            _ if self.looking == Looking::Given => self.given.scroll(
                &self.given_panel(context.glyphs, self.given.width()),
                command,
            ),
            _ => self.feedback.scroll(&self.feedback_panel(), command),
        }
    }

    fn input(&mut self, input: Input, _: &mut Context) {
        self.go_on_sitting();
        let is_closed = self.looking != Looking::Answer || self.is_handed_in();
        let changed = match &mut self.field {
            _ if is_closed => false,
            Field::Text(editor) => editor.input(input),
            Field::Grid(grid) => grid.input(input),
        };
        if changed {
            self.edited();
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
            match &mut self.field {
                Field::Text(editor) => editor.mouse(event),
                Field::Grid(grid) => grid.mouse(event),
            };
        }
    }

    fn reply(&mut self, _: Command, reply: Reply, context: &mut Context) -> Result<(), Fault> {
        let Reply::Typed(path) = reply else {
            return Ok(());
        };
        self.exporter
            .sheet(&path, self.exercise.clone(), !self.is_being_sat(), context)
    }

    fn poll(&mut self, context: &mut Context) {
        self.run_clock(context);
        while let Some(report) = Job::take(&mut self.job).or_else(|| Job::take(&mut self.marking)) {
            self.take(report, context);
        }
        self.exporter.poll(context);
        self.has_versions = context
            .store
            .has_other_versions(&shelf::answer_key(&self.exercise, self.index));
    }

    fn next_tick(&self) -> Option<Duration> {
        self.job
            .as_ref()
            .map(Job::next_tick)
            .or_else(|| self.exam.as_ref()?.next_tick())
    }

    fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn save(&mut self, store: &mut Store) {
        if let Some(exam) = &self.exam {
            shelf::keep(store, &self.exercise);
            exam.sitting.keep(&self.exercise, store);
        } else if self.answers.values().any(|answer| !answer.is_empty()) {
            shelf::keep(store, &self.exercise);
            store.keep(LAST_EXERCISE, &self.exercise.id);
        }
        for (index, question) in self.exercise.questions.iter().enumerate() {
            store.keep(
                &shelf::answer_key(&self.exercise, index),
                self.answers.get(&question.id).map_or("", String::as_str),
            );
        }
    }

    fn advice(&self) -> Vec<String> {
        let own = self.task().into_iter().flat_map(|task| {
            [format!("This answer's shape: {}.", task.example)]
                .into_iter()
                .chain(task.typing_help())
        });
        let ascii = "Everything can be typed in ASCII: -> for the arrow, => for a derivation step, a full stop for an item's dot, eps for the empty word, {} for the empty set. Any order and any numbering of states is right.";
        let grid = "In a grid, typing replaces a cell, and Backspace edits it. Beside an answer ✓ is right, ✗ is wrong, and ~ follows correctly from an earlier slip.";
        own.chain([ascii, grid].map(str::to_owned)).collect()
    }

    fn draw(&self, area: Rect, painter: &mut Painter<'_>) {
        self.view(
            area,
            painter,
            self.exam.as_ref().map_or_else(
                || Line::from(self.job.as_ref().and_then(Job::progress)),
                Exam::status,
            ),
        );
    }
}

/// The key of the draft that names the exercise last worked on.
pub(super) const LAST_EXERCISE: &str = "last-exercise";
