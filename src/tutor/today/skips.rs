//! What the student went on from. It waits at the end of today's list for a while.

use super::{Activity, setbacks};
use crate::tutor::Exercise;
use crate::tutor::calendar::Clock;
use crate::tutor::kinds::Kind;
use crate::tutor::store::Store;
use serde::{Deserialize, Serialize};

const DRAFT: &str = "skipped";
/// A skipped thing has its place again after this many marked answers, or on the next day.
const WAITS_FOR: usize = 8;

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Subject {
    Part { exercise: String, part: String },
    Skill(String),
}

impl Subject {
    fn part(exercise: &Exercise, part: usize) -> Self {
        Self::Part {
            exercise: exercise.id.clone(),
            part: exercise.questions[part].id.clone(),
        }
    }

    fn skill(kind: &Kind) -> Self {
        Self::Skill(kind.ask.to_owned())
    }
}

#[derive(Serialize, Deserialize)]
struct Skip {
    subject: Subject,
    at: u64,
}

/// Those that still wait, the earliest first.
pub(super) struct Skips(Vec<Skip>);

impl Skips {
    pub fn load(store: &mut Store, clock: &Clock) -> Self {
        let text = store.text(DRAFT).unwrap_or_default();
        let mut skips: Vec<Skip> = serde_json::from_str(&text).unwrap_or_default();
        let attempts = store.attempts();
        skips.retain(|skip| {
            let until_skip = attempts.partition_point(|attempt| attempt.at <= skip.at);
            let until_now = attempts.partition_point(|attempt| attempt.at <= clock.now);
            clock.day_of(skip.at) == clock.today() && until_now < until_skip + WAITS_FOR
        });
        Self(skips)
    }

    /// Its place among the things that wait. None, which sorts first, if it was not skipped.
    pub fn rank(&self, activity: &Activity) -> Option<usize> {
        let subject = match activity {
            Activity::Resume { .. } => return None,
            Activity::Part { exercise, part } => Subject::part(exercise, *part),
            Activity::Fresh(drill) => Subject::skill(drill.kind),
        };
        self.0.iter().position(|skip| skip.subject == subject)
    }

    fn add(&mut self, subject: Subject, at: u64) {
        self.0.retain(|skip| skip.subject != subject);
        self.0.push(Skip { subject, at });
    }
}

/// Notes that the student goes on from this part. To go on from a fresh exercise is to go on from its skill.
pub(crate) fn skip(exercise: &Exercise, part: usize, store: &mut Store, clock: &Clock) {
    let mut skips = Skips::load(store, clock);
    let kind = exercise.questions[part].kind;
    skips.add(Subject::part(exercise, part), clock.now);
    if setbacks::is_drill(&exercise.id, kind) {
        skips.add(Subject::skill(kind), clock.now);
    }
    store.keep(DRAFT, &serde_json::to_string(&skips.0).unwrap_or_default());
}
