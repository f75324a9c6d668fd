//! How well each skill is known. A skill is a card of the FSRS scheduler, replayed from the record of attempts.

use crate::tutor::Mistake;
use crate::tutor::calendar::{Clock, Day};
use crate::tutor::kinds::{KINDS, Kind};
use crate::tutor::store::Attempt;
use chrono::{DateTime, Utc};
use rs_fsrs::{Card, FSRS, Parameters, Rating};
use std::collections::BTreeMap;

const LONGEST_INTERVAL: i32 = 60;
/// After a long break, the skills that faded come back at this many a day.
const MOST_REVIEWS_A_DAY: usize = 8;

/// What the record says of one skill that was tried.
pub(super) struct Memory {
    card: Card,
    /// The last day on which it was tried, and the one before that.
    pub last_day: Day,
    pub day_before: Option<Day>,
    pub days_tried: usize,
    /// The moment of its last attempt.
    pub last_at: u64,
    /// Whether it was due on its last day.
    was_due: bool,
    /// Whether any answer went wrong on its last day.
    has_failed: bool,
}

impl Memory {
    fn due_on(&self) -> Day {
        if self.has_failed {
            return self.last_day.plus(1);
        }
        self.last_day.plus(self.card.scheduled_days.max(1))
    }

    /// A skill that is remembered for more days is asked at a higher level.
    fn level(&self) -> usize {
        if self.card.stability > 20.0 {
            3
        } else if self.card.stability > 3.0 {
            2
        } else {
            1
        }
    }
}

/// The memory of each skill that was tried, by its name in saved work.
pub(super) struct Memories(BTreeMap<String, Memory>);

impl Memories {
    pub fn of(attempts: &[Attempt], clock: &Clock) -> Self {
        let scheduler = FSRS::new(Parameters {
            enable_short_term: false,
            maximum_interval: LONGEST_INTERVAL,
            ..Parameters::default()
        });
        let mut memories: BTreeMap<String, Memory> = BTreeMap::new();
        for attempt in attempts {
            let day = clock.day_of(attempt.at);
            // Only a day's first try says what was remembered, but any failure brings the skill back tomorrow.
            if let Some(memory) = memories.get_mut(&attempt.skill)
                && day <= memory.last_day
            {
                memory.last_at = attempt.at;
                memory.has_failed |= !is_success(attempt);
                continue;
            }
            let before = memories.get(&attempt.skill);
            let card = before.map(|memory| memory.card.clone()).unwrap_or_default();
            let memory = Memory {
                card: scheduler.next(card, midnight(day), rating(attempt)).card,
                last_day: day,
                last_at: attempt.at,
                day_before: before.map(|memory| memory.last_day),
                days_tried: before.map_or(0, |memory| memory.days_tried) + 1,
                was_due: before.is_some_and(|memory| memory.due_on() <= day),
                has_failed: !is_success(attempt),
            };
            memories.insert(attempt.skill.clone(), memory);
        }
        Self(memories)
    }

    pub fn get(&self, kind: &Kind) -> Option<&Memory> {
        self.0.get(kind.ask)
    }

    pub fn level(&self, kind: &Kind) -> usize {
        self.get(kind).map_or(1, Memory::level)
    }

    /// Every skill that failed yesterday, then a day's share of the others, the longest overdue first.
    pub fn due(&self, today: Day) -> Vec<&'static Kind> {
        let mut due = Vec::new();
        let mut fading = Vec::new();
        let mut reviewed_today = 0;
        for &kind in KINDS {
            let Some(memory) = self.get(kind) else {
                continue;
            };
            if memory.last_day == today && memory.was_due {
                reviewed_today += 1;
            } else if memory.has_failed && memory.due_on() == today {
                due.push(kind);
            } else if memory.due_on() <= today {
                fading.push((memory.due_on(), kind));
            }
        }
        fading.sort_by_key(|&(due_on, _)| due_on);
        let room = MOST_REVIEWS_A_DAY.saturating_sub(reviewed_today + due.len());
        for (_, kind) in fading.into_iter().take(room) {
            due.push(kind);
        }
        due
    }
}

/// Full marks, and not copied from the solution.
pub(super) fn is_success(attempt: &Attempt) -> bool {
    attempt.score >= 1.0 && !attempt.solution
}

fn rating(attempt: &Attempt) -> Rating {
    match attempt.score {
        _ if attempt.solution => Rating::Again,
        1.0.. if attempt.hints == 0 => Rating::Good,
        0.75.. => Rating::Hard,
        _ => Rating::Again,
    }
}

/// The scheduler counts spans of 24 hours. Given midnights only, it counts the student's days.
fn midnight(day: Day) -> DateTime<Utc> {
    const SECONDS_A_DAY: i64 = 24 * 60 * 60;
    DateTime::from_timestamp(day.number() * SECONDS_A_DAY, 0).unwrap_or_default()
}

/// Whether it is in two of the last five attempts in which it could have shown.
pub(super) fn keeps_coming_back(attempts: &[Attempt], mistake: Mistake) -> bool {
    const LOOKED_AT: usize = 300;
    const RECENT: usize = 5;
    let latest = &attempts[attempts.len().saturating_sub(LOOKED_AT)..];
    let has_it = |attempt: &Attempt| attempt.mistakes.iter().any(|key| key == mistake.key());

    // It could have shown in the skill that practises it, and in any where it did show.
    let mut skills = vec![mistake.skill().ask];
    for attempt in latest {
        if has_it(attempt) {
            skills.push(&attempt.skill);
        }
    }
    let chances = latest
        .iter()
        .rev()
        .filter(|attempt| skills.contains(&attempt.skill.as_str()));
    let showings = chances.take(RECENT).filter(|attempt| has_it(attempt));
    showings.count() >= 2
}
