//! Going on from an exercise: to the next thing of Today, or to another like this one.
//!
//! The new exercise takes this screen's place, so one `Esc` always leads back to the list.

use super::ExerciseScreen;
use crate::tui::jobs::Job;
use crate::tui::screen::{Context, Screen};
use crate::tutor::Exercise;
use crate::tutor::calendar::Clock;
use crate::tutor::generate::Drill;
use crate::tutor::session::Session;
use crate::tutor::today::{self, Activity, Order};
use crate::wording::phrase;
use std::sync::Arc;

/// How far the student is in going on.
pub(super) enum Onward {
    Staying,
    /// These two wait for an answer that is being marked, so that its attempt is not lost.
    ToNextThing,
    ToAnother,
    Drawing {
        level: usize,
        job: Option<Job<Option<Exercise>>>,
    },
}

impl ExerciseScreen {
    pub fn at_part(exercise: Arc<Exercise>, part: usize, context: &mut Context) -> Self {
        let session = Session::open(exercise, &mut context.store);
        Self::showing(session, part, context)
    }

    /// For a fresh exercise, so that another like it has the same level.
    pub fn drawn_at(mut self, level: Option<usize>) -> Self {
        self.level = level;
        self
    }

    pub(super) fn go_onward(&mut self, context: &mut Context) {
        if self.job.is_some() {
            return;
        }
        match self.onward {
            Onward::Staying | Onward::Drawing { .. } => {}
            Onward::ToNextThing => self.go_to_next_thing(context),
            Onward::ToAnother => self.go_to_another(context),
        }
        let Onward::Drawing { level, job } = &mut self.onward else {
            return;
        };
        let level = *level;
        match Job::take(job) {
            Some(Some(exercise)) => self.give_way_to(Arc::new(exercise), 0, Some(level), context),
            Some(None) => {
                self.onward = Onward::Staying;
                context.warn(phrase!("No exercise was found this time. Try again."));
            }
            None => {}
        }
    }

    fn go_to_next_thing(&mut self, context: &mut Context) {
        self.onward = Onward::Staying;
        // Today is worked out from what is saved.
        self.rest();
        self.save(&mut context.store);
        let next = today::after(
            self.exercise(),
            self.index,
            &mut context.store,
            &Clock::system(),
        );
        match next.map(|thing| thing.activity) {
            Some(Activity::Part { exercise, part }) => {
                self.give_way_to(exercise, part, None, context)
            }
            Some(Activity::Fresh(drill)) => self.start_drawing(drill, context),
            Some(Activity::Resume { .. }) | None => context.close(),
        }
    }

    fn go_to_another(&mut self, context: &mut Context) {
        let clock = Clock::system();
        let drill = today::another_like(
            self.exercise(),
            self.index,
            self.level,
            &context.store,
            &clock,
        );
        self.start_drawing(drill, context);
    }

    fn start_drawing(&mut self, drill: Drill, context: &mut Context) {
        let order = Order::new(drill, &context.store).other_than(self.exercise());
        let seed = context.next_seed();
        let job = Job::start(&context.waker, move |limits| order.draw(seed, limits));
        self.onward = Onward::Drawing {
            level: drill.level,
            job: Some(job),
        };
    }

    fn give_way_to(
        &mut self,
        exercise: Arc<Exercise>,
        part: usize,
        level: Option<usize>,
        context: &mut Context,
    ) {
        self.rest();
        self.save(&mut context.store);
        *self = Self::at_part(exercise, part, context).drawn_at(level);
        // Its part may be set already.
        self.poll(context);
    }
}
