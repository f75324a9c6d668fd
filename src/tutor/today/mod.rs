//! Today: what the student should do next, and why. It is worked out from the saved work each time.

mod review;
mod revision;
mod setbacks;
mod skips;
#[cfg(test)]
mod tests;
mod variants;

pub(crate) use setbacks::Failure;
pub(crate) use skips::skip;
pub(crate) use variants::{Order, another_like};

use super::calendar::Clock;
use super::generate::Drill;
use super::kinds::Kind;
use super::progress::Progress;
use super::sitting::Sitting;
use super::store::Store;
use super::{Exercise, Mistake, bank, exam_topics, shelf};
use review::Memories;
use setbacks::Setback;
use skips::Skips;
use std::sync::Arc;

/// The key of the draft that names the exercise last worked on.
const LAST_EXERCISE: &str = "last-exercise";
/// It is enough for a whole paper. Older ones move up as these are put right.
const MOST_SETBACKS: usize = 15;

#[derive(Clone)]
pub(crate) enum Activity {
    Resume {
        paper: Arc<Exercise>,
        sitting: Sitting,
    },
    Part {
        exercise: Arc<Exercise>,
        part: usize,
    },
    Fresh(Drill),
}

/// Why a thing is on the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Paused,
    UnderWay,
    WentWrong {
        days_ago: usize,
    },
    FailedInPaper(Failure),
    /// It is on the skill of a part that went wrong.
    Variant,
    /// A named mistake would show in it.
    SameMistake,
    Due,
    BeforeExam,
    /// The first exercise of the course, for somebody who has done nothing yet.
    Start,
    New,
    /// The course has nothing new, and this skill has rested longest.
    Rested,
}

#[derive(Clone)]
pub(crate) struct Thing {
    pub activity: Activity,
    pub reason: Reason,
}

pub(super) fn note_under_way(exercise: &Exercise, store: &mut Store) {
    store.keep(LAST_EXERCISE, &exercise.id);
}

/// What was begun, what went wrong, what is due, then something new. It is never empty.
pub(crate) fn things(store: &mut Store, clock: &Clock) -> Vec<Thing> {
    let mut planner = Planner {
        memories: Memories::of(store.attempts(), clock),
        skips: Skips::load(store, clock),
        topics: exam_topics::chosen(store),
        things: Vec::new(),
        store,
        clock,
    };
    planner.add_paused_exam();
    planner.add_exercise_under_way();
    planner.add_setbacks();
    planner.add_habits();
    planner.add_due_skills();
    planner.add_revision();
    if !planner.add_new_exercise() {
        planner.add_rested_skill();
    }

    let mut things = planner.things;
    things.sort_by_key(|thing| planner.skips.rank(&thing.activity));
    things
}

/// What follows a part that the student goes on from. It is never an exam, whose clock would start unasked.
pub(crate) fn after(
    exercise: &Exercise,
    part: usize,
    store: &mut Store,
    clock: &Clock,
) -> Option<Thing> {
    skip(exercise, part, store, clock);
    let mut things = things(store, clock).into_iter();
    things.find(|thing| thing.reason != Reason::Paused)
}

struct Planner<'a> {
    store: &'a mut Store,
    clock: &'a Clock,
    memories: Memories,
    skips: Skips,
    /// Those chosen for the exam.
    topics: Vec<String>,
    things: Vec<Thing>,
}

impl Planner<'_> {
    fn add(&mut self, activity: Activity, reason: Reason) {
        self.things.push(Thing { activity, reason });
    }

    /// A skill gets one fresh exercise, for its most pressing reason. One that aims at a mistake serves for all.
    fn add_fresh(&mut self, drill: Drill, reason: Reason) {
        for thing in &self.things {
            if let Activity::Fresh(listed) = &thing.activity
                && listed.kind == drill.kind
                && (drill.mistake.is_none() || drill.mistake == listed.mistake)
            {
                return;
            }
        }
        self.add(Activity::Fresh(drill), reason);
    }

    fn drill_on(&self, kind: &'static Kind) -> Drill {
        variants::on_skill(kind, &self.topics, &self.memories)
    }

    fn add_paused_exam(&mut self) {
        for (id, sitting) in Sitting::all(self.store) {
            if sitting.mark.is_none()
                && let Some(paper) = shelf::reopen(self.store, &id)
            {
                self.add(Activity::Resume { paper, sitting }, Reason::Paused);
                return;
            }
        }
    }

    fn add_exercise_under_way(&mut self) {
        // Of a paper, only the parts that failed are worked again.
        if let Some(id) = self.store.text(LAST_EXERCISE)
            && let Some(exercise) = shelf::reopen(self.store, &id)
            && !setbacks::is_paper(&exercise)
            && let Some(part) = Progress::of(self.store.attempts()).next_untried(&exercise)
        {
            self.add(Activity::Part { exercise, part }, Reason::UnderWay);
        }
    }

    fn add_setbacks(&mut self) {
        let mut open = setbacks::all(self.store);
        open.retain(|setback| !setback.is_put_right() || !setback.is_overcome);
        let mut listed = 0;
        for setback in &open {
            // A corrected part only asks for a variant, which its skill may have already.
            let before = self.things.len();
            if !setback.is_put_right() || !self.has_fresh(setback.kind) {
                self.add_setback(setback);
            }
            if self.things.len() > before {
                listed += 1;
            }
            if listed == MOST_SETBACKS {
                break;
            }
        }
    }

    fn has_fresh(&self, kind: &Kind) -> bool {
        let mut activities = self.things.iter().map(|thing| &thing.activity);
        activities.any(|activity| matches!(activity, Activity::Fresh(drill) if drill.kind == kind))
    }

    /// The part itself, and then its variants.
    fn add_setback(&mut self, setback: &Setback) {
        let mut drill = self.drill_on(setback.kind);
        if let Some(exercise) = setback.reopen(self.store)
            && let Some(part) = exercise
                .questions
                .iter()
                .position(|question| question.id == setback.part)
        {
            drill.method = variants::method_of(&exercise.questions[part]);
            let reason = if setback.is_in_paper {
                Reason::FailedInPaper(setback.failure)
            } else {
                let days_ago = self.clock.days_ago(setback.at);
                Reason::WentWrong { days_ago }
            };
            if !setback.is_put_right() {
                self.add(Activity::Part { exercise, part }, reason);
            }
        }
        if setback.is_overcome {
            return;
        }
        if let Some(mistake) = setback.mistake {
            self.add_fresh(
                variants::on_mistake(mistake, drill.method),
                Reason::SameMistake,
            );
        }
        self.add_fresh(drill, Reason::Variant);
    }

    fn add_habits(&mut self) {
        for &mistake in Mistake::ALL {
            if review::keeps_coming_back(self.store.attempts(), mistake) {
                self.add_fresh(variants::on_mistake(mistake, None), Reason::SameMistake);
            }
        }
    }

    fn add_due_skills(&mut self) {
        for kind in self.memories.due(self.clock.today()) {
            self.add_fresh(self.drill_on(kind), Reason::Due);
        }
    }

    fn add_revision(&mut self) {
        let Some(exam) = self.store.settings.exam else {
            return;
        };
        let skills = exam_topics::skills(&self.topics);
        for kind in revision::share(exam, &skills, &self.memories, self.clock) {
            self.add_fresh(self.drill_on(kind), Reason::BeforeExam);
        }
    }

    /// False if the course has none left. While an exam is ahead, the topics left out of it are passed over.
    fn add_new_exercise(&mut self) -> bool {
        let exam = self.store.settings.exam;
        let is_exam_ahead = exam.is_some_and(|exam| exam.days_left(self.clock).is_some());
        let under_way = self.store.text(LAST_EXERCISE);
        let is_newcomer = self.store.attempts().is_empty() && under_way.is_none();
        let progress = Progress::of(self.store.attempts());
        for (index, exercise) in bank::exercises().enumerate() {
            let is_left_out =
                is_exam_ahead && exam_topics::is_left_out(&exercise.topic, &self.topics);
            if is_left_out || under_way.as_ref() == Some(&exercise.id) {
                continue;
            }
            let Some(part) = progress.next_untried(exercise) else {
                continue;
            };
            let activity = Activity::Part {
                exercise: exercise.clone(),
                part,
            };
            if self.skips.rank(&activity).is_some() {
                continue;
            }
            if is_newcomer && index == 0 {
                self.add(activity, Reason::Start);
            } else {
                self.add(activity, Reason::New);
            }
            return true;
        }
        false
    }

    fn add_rested_skill(&mut self) {
        let mut skills = exam_topics::skills(&self.topics);
        skills.retain(|kind| !self.has_fresh(kind));
        let drills = skills.into_iter().map(|kind| self.drill_on(kind));
        let longest_rested = drills.min_by_key(|&drill| {
            let last_try = self.memories.get(drill.kind).map(|memory| memory.last_at);
            (self.skips.rank(&Activity::Fresh(drill)), last_try)
        });
        if let Some(drill) = longest_rested {
            self.add(Activity::Fresh(drill), Reason::Rested);
        }
    }
}
