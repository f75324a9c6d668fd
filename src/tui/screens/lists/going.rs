//! Going to a place.

use super::place::Place;
use super::screen::ShelfScreen;
use super::today;
use crate::lesson::Method;
use crate::tui::jobs::Job;
use crate::tui::screen::Context;
use crate::tui::screens::exercise::ExerciseScreen;
use crate::tui::screens::pop_ups::Reader;
use crate::tui::screens::workbench::{SCRATCH, Workbench};
use crate::tutor::generate::paper;
use crate::tutor::today::Order;
use crate::tutor::{Exercise, exam_topics, shelf};
use crate::wording::{Line, phrase};

impl Place {
    /// A fresh exercise is drawn off the drawing thread; its job is given back.
    pub fn go(self, context: &mut Context) -> Option<Job<Option<Exercise>>> {
        match self {
            Self::Fresh(drill) => {
                let order = Order::new(drill, &context.store);
                let seed = context.next_seed();
                return Some(Job::start(&context.waker, move |limits| {
                    order.draw(seed, limits)
                }));
            }
            Self::Paper(level) => {
                let topics = exam_topics::chosen(&mut context.store);
                let seed = context.next_seed();
                return Some(Job::start(&context.waker, move |limits| {
                    paper::paper(&topics, level, seed, limits).ok()?
                }));
            }
            Self::ExamTopic(topic) => exam_topics::toggle(topic, &mut context.store),
            Self::Attempt(attempt) => match shelf::reopen(&mut context.store, &attempt.exercise) {
                Some(exercise) => {
                    let screen = ExerciseScreen::reopening(exercise, &attempt, context);
                    context.open(screen);
                }
                None => context.open(Reader::new(
                    phrase!("Its exercise is gone; this was your answer"),
                    attempt.answer.lines().map(Line::from).collect(),
                )),
            },
            Self::Exercise(exercise) => {
                let screen = ExerciseScreen::new(exercise, context);
                context.open(screen);
            }
            Self::Part(exercise, part) => {
                let screen = ExerciseScreen::at_part(exercise, part, context);
                context.open(screen);
            }
            Self::ExamDate => context.open(today::exam_date_prompt(&context.store)),
            Self::Shelf(shelf) => context.open(ShelfScreen::new(shelf)),
            Self::Draft(key) => {
                let workbench = Workbench::from_draft(&key, &mut context.store);
                context.open(workbench);
            }
            Self::Method(method) => {
                let workbench = Workbench::from_draft(SCRATCH, &mut context.store);
                context.open(workbench.with_method(method));
            }
            Self::Example(example) => context.open(Workbench::on(
                &example.input,
                Method::named(&example.method),
                example.word.clone(),
            )),
            Self::Text(title, lines) => context.open(Reader::new(title, lines)),
            Self::Toggle(convention) => context.store.show(
                convention,
                !context.store.settings.conventions.has(convention),
            ),
        }
        None
    }
}
