//! Before an exam every chosen skill comes round, a share of them each day.

use super::review::Memories;
use crate::tutor::calendar::{Clock, Day};
use crate::tutor::exam_date::ExamDate;
use crate::tutor::kinds::Kind;

/// Work from more days before the exam than this does not count as revision for it.
const LAST_ROUND: i64 = 14;

/// What is left of today's share of the skills. There is none from the day of the exam on.
pub(super) fn share(
    exam: ExamDate,
    skills: &[&'static Kind],
    memories: &Memories,
    clock: &Clock,
) -> Vec<&'static Kind> {
    let Some(days_left @ 1..) = exam.days_left(clock) else {
        return Vec::new();
    };
    let today = clock.today();
    let mut start = Day::of(exam.date).plus(-LAST_ROUND);
    if let Some(set_on) = exam.set_on {
        start = start.max(Day::of(set_on).min(today));
    }
    // Until the last round starts, only the skills that were never tried are waiting.
    let is_waiting = |last_day: Option<Day>| match last_day {
        Some(day) => start <= today && day < start,
        None => true,
    };

    let mut waiting = Vec::new();
    let mut done_today = 0;
    for &kind in skills {
        match memories.get(kind) {
            Some(memory) if memory.last_day == today => {
                if is_waiting(memory.day_before) {
                    done_today += 1;
                }
            }
            memory => {
                let last_day = memory.map(|memory| memory.last_day);
                if is_waiting(last_day) {
                    waiting.push((last_day, kind));
                }
            }
        }
    }

    // The share is worked out afresh each morning, so a missed day is spread over those that are left.
    let share = (waiting.len() + done_today).div_ceil(days_left);
    waiting.sort_by_key(|&(last_day, _)| last_day);
    waiting.truncate(share.saturating_sub(done_today));
    waiting.into_iter().map(|(_, kind)| kind).collect()
}
