//! Which fresh exercise fits: its level, its LR method, and the mistake that should show in it.

use super::review::Memories;
use super::setbacks::named_mistake;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::tutor::calendar::Clock;
use crate::tutor::generate::Drill;
use crate::tutor::kinds::{Kind, Parameter};
use crate::tutor::store::Store;
use crate::tutor::{Exercise, Mistake, Question};
use std::collections::BTreeSet;

/// The subjects of level 1 are too small for some mistakes to show.
const LEVEL_FOR_MISTAKES: usize = 2;
/// A kind with few questions may have no new one left, and then an old one comes again.
const MOST_DRAWS: u64 = 8;

/// A skill that belongs to several of these topics takes their LR methods in turn.
pub(super) fn on_skill(kind: &'static Kind, topics: &[String], memories: &Memories) -> Drill {
    let mut methods = Vec::new();
    for topic in topics {
        if let Some(drill) = Drill::all_under(topic)
            .iter()
            .find(|drill| drill.kind == kind)
        {
            methods.push(drill.method);
        }
    }
    let turn = memories.get(kind).map_or(0, |memory| memory.days_tried);
    let method = match methods.len() {
        0 => None,
        count => methods[turn % count],
    };
    Drill {
        method,
        ..Drill::new(kind, memories.level(kind))
    }
}

pub(super) fn on_mistake(mistake: Mistake, method: Option<LrMethod>) -> Drill {
    Drill {
        mistake: Some(mistake),
        method,
        ..Drill::new(mistake.skill(), LEVEL_FOR_MISTAKES)
    }
}

pub(super) fn method_of(question: &Question) -> Option<LrMethod> {
    if !question.kind.parameters.contains(&Parameter::Method) {
        return None;
    }
    question.lr_method().ok()
}

/// A fresh variant of a part. `level` is the one that the exercise was drawn at, if that is known.
pub(crate) fn another_like(
    exercise: &Exercise,
    part: usize,
    level: Option<usize>,
    store: &Store,
    clock: &Clock,
) -> Drill {
    let question = &exercise.questions[part];
    let level = level.unwrap_or_else(|| Memories::of(store.attempts(), clock).level(question.kind));
    let mut drill = Drill {
        method: method_of(question),
        ..Drill::new(question.kind, level)
    };
    let mut latest_first = store.attempts().iter().rev();
    let last =
        latest_first.find(|attempt| attempt.exercise == exercise.id && attempt.part == question.id);
    if let Some(mistake) = last.and_then(named_mistake)
        && mistake.skill() == question.kind
    {
        drill.mistake = Some(mistake);
        drill.level = level.max(LEVEL_FOR_MISTAKES);
    }
    drill
}

/// A fresh exercise that is still to be drawn. Drawing may be slow, so this holds all that it needs.
pub(crate) struct Order {
    drill: Drill,
    /// The ids of the exercises that would not be new.
    known: BTreeSet<String>,
}

impl Order {
    pub fn new(drill: Drill, store: &Store) -> Self {
        let mut known = BTreeSet::new();
        for attempt in store.attempts() {
            if attempt.skill == drill.kind.ask {
                known.insert(attempt.exercise.clone());
            }
        }
        Self { drill, known }
    }

    pub fn other_than(mut self, exercise: &Exercise) -> Self {
        self.known.insert(exercise.id.clone());
        self
    }

    /// None if nothing was found, or if the work was cancelled.
    pub fn draw(&self, seed: u64, limits: &Limits) -> Option<Exercise> {
        // Seeds are handed out one after another, so the further tries go far from this one.
        const STRIDE: u64 = 1 << 32;
        let mut drawn = None;
        for turn in 0..MOST_DRAWS {
            let seed = seed.wrapping_add(turn * STRIDE);
            let Some(exercise) = self.drill.exercise(seed, limits).ok()? else {
                break;
            };
            if !self.known.contains(&exercise.id) {
                return Some(exercise);
            }
            drawn = Some(exercise);
        }
        drawn
    }
}
