//! The work that is done off the drawing thread: setting a part, marking it and finding hints.

use super::{ExerciseScreen, TypedAhead, exam};
use crate::lesson::Refusal;
use crate::notation::source::tidy;
use crate::theory::limits::{Limits, Stopped};
use crate::tui::answers::Field;
use crate::tui::jobs::Job;
use crate::tui::screen::{Context, Screen};
use crate::tutor::session::{Gaps, MarkedAnswer};
use crate::tutor::{Exercise, Marked, Task};
use crate::wording::say;
use std::sync::Arc;

/// What a job comes back with.
pub(super) enum Report {
    Set(Result<Arc<Task>, Refusal>),
    Checked(MarkedAnswer),
    Hints([String; 3]),
    /// The mark of a past attempt at this part.
    Past(usize, MarkedAnswer),
    Gaps(Gaps),
    Paper(Vec<Marked>),
    Refused(Refusal),
}

impl ExerciseScreen {
    pub(super) fn set_part(&mut self, context: &Context) {
        let index = self.index;
        let exercise = self.exercise().clone();
        let answers = self.session.answers().clone();
        let conventions = context.store.settings.conventions;
        let set = if self.session.is_being_sat() {
            Exercise::task_as_sat
        } else {
            Exercise::task_or_model
        };
        self.job = Some(Job::start(&context.waker, move |limits| {
            let task = set(&exercise, index, &answers, conventions, limits);
            Report::Set(task.map(Arc::new))
        }));
    }

    pub(super) fn check(&mut self, context: &Context) {
        self.rest();
        self.start(context, |task, answer, limits| {
            let marked = task.mark(&answer, limits)?;
            Ok(Report::Checked(MarkedAnswer { answer, marked }))
        });
    }

    pub(super) fn find_hint(&mut self, context: &Context) {
        self.start(context, |task, answer, limits| {
            task.hints(&answer, limits).map(Report::Hints)
        });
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

    pub(super) fn take(&mut self, report: Report, context: &mut Context) {
        self.feedback.restart();
        match report {
            Report::Set(task) => self.take_task(task, context),
            Report::Checked(checked) => {
                self.is_first_ever = false;
                self.session
                    .take_mark(self.index, checked, &mut context.store);
            }
            Report::Hints(ladder) => {
                self.session
                    .take_hint(self.index, &ladder, &mut context.store);
                self.feedback.reveal(self.part().hints.len() - 1);
            }
            Report::Past(index, past) => self.session.recall_mark(index, past),
            Report::Gaps(gaps) => context.say(exam::gaps_warning(&gaps)),
            Report::Paper(marks) => self.take_marks(marks, context),
            Report::Refused(refusal) => {
                context.warn(say!(
                    "This could not be marked: {cause}.",
                    cause = refusal.to_string()
                ));
            }
        }
    }

    fn take_task(&mut self, task: Result<Arc<Task>, Refusal>, context: &mut Context) {
        self.task = Some(task);
        if let Some(task) = self.task()
            && !self.desk(context).withholds_form()
        {
            self.field = Field::for_task(task, self.answer());
        }
        self.lay_out_exhibits(context);

        // One of these may turn to another part, for which the rest then wait.
        for typed in std::mem::take(&mut self.typed_ahead) {
            match typed {
                TypedAhead::Input(input) => self.input(input, context),
                TypedAhead::Command(command) => self.obey(command, context),
            }
        }
    }
}
