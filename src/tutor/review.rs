//! What is due. Each skill is a card of the FSRS scheduler, replayed from the record of attempts.

use super::Mistake;
use super::kinds::Kind;
use super::store::Attempt;
use chrono::{DateTime, Utc};
use rs_fsrs::{Card, FSRS, Parameters, Rating};
use std::collections::BTreeMap;

const DAY: u64 = 24 * 60 * 60 * 1000;
/// A mistake keeps coming back if it is in two of this many last attempts at the skills that it showed in.
const RECENT: usize = 5;

pub(crate) struct Due {
    pub kind: &'static Kind,
    pub level: usize,
    pub mistake: Option<Mistake>,
}

fn rating(attempt: &Attempt) -> Rating {
    match attempt.score {
        _ if attempt.solution => Rating::Again,
        1.0.. if attempt.hints == 0 => Rating::Good,
        0.75.. => Rating::Hard,
        _ => Rating::Again,
    }
}

fn moment(milliseconds: u64) -> DateTime<Utc> {
    // The year 3000, so that no interval added to it can overflow.
    DateTime::from_timestamp_millis(milliseconds.min(32_503_680_000_000) as i64).unwrap_or_default()
}

/// Mistakes that keep coming back, then the skills that are longest overdue.
pub(crate) fn due(attempts: &[Attempt], now: u64) -> Vec<Due> {
    let mut due = Vec::new();
    for &mistake in Mistake::ALL {
        if keeps_coming_back(attempts, mistake) {
            due.push(Due {
                kind: mistake.skill(),
                level: 2,
                mistake: Some(mistake),
            });
        }
    }

    let mut cards = Vec::from_iter(cards(attempts));
    cards.sort_by_key(|(_, card)| card.due);
    for (skill, card) in cards {
        if card.due <= moment(now)
            && let Some(kind) = Kind::named(skill)
        {
            due.push(Due {
                kind,
                level: level_for(&card),
                mistake: None,
            });
        }
    }
    due
}

/// The card of each skill that was tried.
fn cards(attempts: &[Attempt]) -> BTreeMap<&str, Card> {
    let scheduler = FSRS::new(Parameters {
        enable_short_term: false,
        maximum_interval: 60,
        ..Parameters::default()
    });
    let mut cards: BTreeMap<&str, Card> = BTreeMap::new();
    let mut last_days: BTreeMap<&str, u64> = BTreeMap::new();
    for attempt in attempts {
        // Only a day's first try says what was remembered.
        let day = attempt.at / DAY;
        let last_day = last_days.insert(&attempt.skill, day);
        if last_day == Some(day) {
            continue;
        }
        let card = cards.remove(attempt.skill.as_str()).unwrap_or_default();
        let scheduled = scheduler.next(card, moment(attempt.at), rating(attempt));
        cards.insert(&attempt.skill, scheduled.card);
    }
    cards
}

/// A skill that is remembered for more days is asked at a higher level.
fn level_for(card: &Card) -> usize {
    if card.stability > 20.0 {
        3
    } else if card.stability > 3.0 {
        2
    } else {
        1
    }
}

fn keeps_coming_back(attempts: &[Attempt], mistake: Mistake) -> bool {
    const LOOKED_AT: usize = 300;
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
    chances
        .take(RECENT)
        .filter(|attempt| has_it(attempt))
        .count()
        >= 2
}

#[cfg(test)]
mod tests {
    use super::*;

    fn attempt(day: u64, score: f64, mistakes: &[&str]) -> Attempt {
        Attempt {
            at: day * DAY,
            skill: "follow".to_owned(),
            score,
            mistakes: mistakes.iter().map(|&own| own.to_owned()).collect(),
            ..Attempt::default()
        }
    }

    #[test]
    fn a_failed_skill_is_due_sooner_than_a_known_one() {
        let first_due = |attempts: &[Attempt]| {
            (10..100)
                .find(|day| !due(attempts, day * DAY).is_empty())
                .unwrap()
        };
        assert!(first_due(&[attempt(10, 0.0, &[])]) < first_due(&[attempt(10, 1.0, &[])]));
        assert!(
            first_due(&[attempt(10, 1.0, &[])])
                < first_due(&[attempt(6, 1.0, &[]), attempt(10, 1.0, &[])])
        );
    }

    #[test]
    fn a_mistake_is_due_while_it_keeps_coming_back() {
        let mut attempts = vec![attempt(1, 0.5, &["end-missing"])];
        assert!(due(&attempts, DAY).is_empty());
        attempts.push(attempt(1, 0.5, &["end-missing"]));
        assert_eq!(due(&attempts, DAY)[0].mistake, Some(Mistake::EndMissing));
        attempts.extend((0..4).map(|_| attempt(1, 1.0, &[])));
        assert!(due(&attempts, DAY).is_empty());
    }
}
