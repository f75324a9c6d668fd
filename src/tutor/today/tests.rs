//! The rules of Today, on a clock that the tests set.

use super::*;
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::theory::lr::LrMethod;
use crate::tutor::exam_date::ExamDate;
use crate::tutor::generate::Dice;
use crate::tutor::kinds::{KINDS, lr_states, sets};
use crate::tutor::session::Session;
use crate::tutor::store::Attempt;
use jiff::civil::{Date, date};
use jiff::tz::TimeZone;
use std::collections::{BTreeMap, BTreeSet};

/// Daylight saving starts on 26 September 2027 in the east, and on 14 March in the west.
const FAR_EAST: &str = "NZST-12NZDT,M9.5.0,M4.1.0/3";
const FAR_WEST: &str = "HST10HDT,M3.2.0,M11.1.0";
const PLACES: [(&str, Date); 2] = [(FAR_EAST, date(2027, 9, 20)), (FAR_WEST, date(2027, 3, 8))];

const PAPER: &str = r#"
format = 1
title = "A paper"
minutes = 20
grammar = "S -> A b\nA -> a | eps"
question = [
    { id = "a", ask = "nullable" },
    { id = "b", ask = "first" },
    { id = "c", ask = "follow" },
    { id = "d", ask = "ll1-table" },
]
"#;

struct Learner {
    store: Store,
    clock: Clock,
    first_date: Date,
}

impl Learner {
    /// The work is kept in memory only.
    fn living_in((zone, first_date): (&str, Date)) -> Self {
        let zone = TimeZone::posix(zone).unwrap();
        let mut learner = Self {
            store: Store::open(None),
            clock: Clock { now: 0, zone },
            first_date,
        };
        learner.wakes(0, 9);
        learner
    }

    fn new() -> Self {
        Self::living_in(PLACES[0])
    }

    fn wakes(&mut self, day: i64, hour: i8) {
        let date = self.first_date + jiff::Span::new().days(day);
        let moment = self.clock.zone.to_timestamp(date.at(hour, 0, 0, 0));
        self.clock.now = moment.unwrap().as_millisecond() as u64;
    }

    fn sets_exam(&mut self, typed: &str) {
        let exam = ExamDate::read(typed, self.store.settings.exam, &self.clock);
        self.store.set_exam(exam.unwrap());
    }

    fn answers(
        &mut self,
        exercise: &str,
        part: &str,
        kind: &Kind,
        score: f64,
        mistakes: &[Mistake],
    ) {
        self.clock.now += 60_000;
        self.store.record(Attempt {
            at: self.clock.now,
            exercise: exercise.to_owned(),
            part: part.to_owned(),
            skill: kind.ask.to_owned(),
            score,
            mistakes: mistakes
                .iter()
                .map(|mistake| mistake.key().to_owned())
                .collect(),
            ..Attempt::default()
        });
    }

    fn drills(&mut self, kind: &Kind, score: f64, mistakes: &[Mistake]) {
        let id = format!("{}@{}", kind.ask, self.clock.now);
        self.answers(&id, "a", kind, score, mistakes);
    }

    fn works(&mut self, exercise: &Exercise, part: usize, score: f64) {
        let question = &exercise.questions[part];
        self.answers(&exercise.id, &question.id, question.kind, score, &[]);
    }

    fn does(&mut self, thing: &Thing, score: f64) {
        match &thing.activity {
            Activity::Part { exercise, part } => self.works(exercise, *part, score),
            Activity::Fresh(drill) => self.drills(drill.kind, score, &[]),
            Activity::Resume { .. } => panic!("no exam was begun"),
        }
    }

    fn things(&mut self) -> Vec<Thing> {
        let things = things(&mut self.store, &self.clock);
        assert!(!things.is_empty());
        things
    }

    fn reasons(&mut self) -> Vec<Reason> {
        self.things().iter().map(|thing| thing.reason).collect()
    }

    fn is_due(&self, kind: &Kind) -> bool {
        let memories = Memories::of(self.store.attempts(), &self.clock);
        memories.due(self.clock.today()).contains(&kind)
    }

    fn begins_paper(&mut self) -> Session {
        let paper = Arc::new(Exercise::parse("exam@00000000", PAPER).unwrap());
        let session = Session::open(paper, &mut self.store);
        session.save(&mut self.store);
        session
    }
}

fn skill_of(thing: &Thing) -> &'static str {
    match &thing.activity {
        Activity::Part { exercise, part } => exercise.questions[*part].kind.ask,
        Activity::Fresh(drill) => drill.kind.ask,
        Activity::Resume { .. } => "",
    }
}

fn first_run() -> &'static Exercise {
    bank::find("first-run").unwrap()
}

#[test]
fn a_newcomer_starts_at_the_first_exercise() {
    let things = Learner::new().things();
    assert!(matches!(
        &things[..],
        [Thing { reason: Reason::Start, activity: Activity::Part { exercise, part: 0 } }] if exercise.id == "first-run"
    ));
}

#[test]
fn a_paused_exam_comes_first_then_mistakes_then_what_is_due_then_what_is_new() {
    use Reason::*;
    let mut learner = Learner::new();
    learner.drills(&sets::FIRST, 1.0, &[]);
    learner.wakes(30, 9);
    learner.works(first_run(), 0, 0.0);
    learner.begins_paper();
    let wrong = WentWrong { days_ago: 0 };
    assert_eq!(learner.reasons(), [Paused, wrong, Variant, Due, New]);
    let next = after(first_run(), 0, &mut learner.store, &learner.clock);
    assert_eq!(next.unwrap().reason, Variant);
}

#[test]
fn a_wrong_part_stays_until_it_is_right_and_its_variant_until_a_fresh_one_is() {
    use Reason::*;
    let mut learner = Learner::new();
    learner.works(first_run(), 0, 0.5);
    learner.wakes(3, 9);
    assert_eq!(learner.reasons(), [WentWrong { days_ago: 3 }, Variant, New]);
    learner.works(first_run(), 0, 1.0);
    assert_eq!(learner.reasons(), [Variant, New]);
    learner.drills(first_run().questions[0].kind, 1.0, &[]);
    assert_eq!(learner.reasons(), [New]);
}

#[test]
fn a_named_mistake_brings_an_exercise_in_which_it_would_show() {
    let mut learner = Learner::new();
    learner.drills(
        &lr_states::LR_AUTOMATON,
        0.5,
        &[Mistake::ClosureStoppedEarly],
    );
    let things = learner.things();
    assert!(
        matches!(&things[0].activity, Activity::Fresh(drill) if drill.mistake == Some(Mistake::ClosureStoppedEarly))
    );
    assert_eq!(
        [skill_of(&things[0]), skill_of(&things[1])],
        ["lr-state", "lr-automaton"]
    );
}

#[test]
fn a_mistake_stays_while_it_keeps_coming_back() {
    let mut learner = Learner::new();
    learner.drills(&sets::FOLLOW, 0.5, &[Mistake::EndMissing]);
    learner.drills(&sets::FOLLOW, 0.5, &[Mistake::EndMissing]);
    for _ in 0..4 {
        assert!(learner.reasons().contains(&Reason::SameMistake));
        learner.drills(&sets::FOLLOW, 1.0, &[]);
    }
    assert_eq!(learner.reasons(), [Reason::New]);
}

#[test]
fn the_wrong_blank_and_unreadable_parts_of_a_paper_can_be_worked_again() {
    let mut learner = Learner::new();
    let mut session = learner.begins_paper();
    session.write(0, "{A}".to_owned());
    session.write(1, "S = {a}\nA = {a}".to_owned());
    session.write(2, "}{ ?".to_owned());
    let marks = session.exercise().mark(
        session.answers(),
        Conventions::default(),
        &Limits::default(),
    );
    session.hand_in(marks.unwrap(), &mut learner.store);
    // A session stamps its attempts with the machine's clock.
    learner.clock.now = crate::tutor::store::now();

    let things = learner.things();
    let listed: Vec<_> = things
        .iter()
        .map(|thing| (skill_of(thing), thing.reason))
        .collect();
    let expected = [
        ("first", Reason::FailedInPaper(Failure::Wrong)),
        ("follow", Reason::FailedInPaper(Failure::Unreadable)),
        ("follow", Reason::Variant),
        ("ll1-table", Reason::FailedInPaper(Failure::Blank)),
        ("ll1-table", Reason::Variant),
    ];
    assert!(
        expected.iter().all(|entry| listed.contains(entry)),
        "{listed:?}"
    );
    assert!(listed.iter().all(|(skill, _)| *skill != "nullable"));

    let Activity::Part { exercise, .. } = &things[0].activity else {
        panic!("{listed:?}");
    };
    assert!(
        Session::open(exercise.clone(), &mut learner.store)
            .sitting()
            .is_none()
    );
    for thing in &things {
        learner.does(thing, 1.0);
    }
    assert_eq!(learner.reasons(), [Reason::New]);
}

#[test]
fn there_is_something_to_do_when_the_whole_bank_is_solved() {
    let mut learner = Learner::new();
    for exercise in bank::exercises() {
        for part in 0..exercise.questions.len() {
            learner.works(exercise, part, 1.0);
        }
    }
    let mut skills = BTreeSet::new();
    for _ in 0..5 {
        let last = learner.things().pop().unwrap();
        assert_eq!(last.reason, Reason::Rested);
        assert!(skills.insert(skill_of(&last)));
        learner.does(&last, 1.0);
    }
}

#[test]
fn a_skipped_thing_waits_for_some_answers_or_for_the_next_day() {
    let is_first = |learner: &mut Learner| matches!(learner.reasons()[0], Reason::WentWrong { .. });
    let mut learner = Learner::new();
    learner.works(first_run(), 0, 0.0);
    skip(first_run(), 0, &mut learner.store, &learner.clock);
    for _ in 0..8 {
        assert!(!is_first(&mut learner));
        learner.drills(&sets::FIRST, 1.0, &[]);
    }
    assert!(is_first(&mut learner));
    skip(first_run(), 0, &mut learner.store, &learner.clock);
    assert!(!is_first(&mut learner));
    learner.wakes(1, 7);
    assert!(is_first(&mut learner));
}

#[test]
fn a_failure_at_night_is_due_the_next_morning_also_when_the_clocks_change() {
    for place in PLACES {
        for day in 0..8 {
            let mut learner = Learner::living_in(place);
            // The morning's success does not hide it.
            learner.wakes(day, 0);
            learner.drills(&sets::FOLLOW, 1.0, &[]);
            learner.wakes(day, 22);
            learner.drills(&sets::FOLLOW, 0.0, &[]);
            learner.wakes(day, 23);
            assert!(!learner.is_due(&sets::FOLLOW));
            let evening = learner.clock.now;
            assert_eq!(learner.clock.days_ago(evening - 22 * 3_600_000), 0);
            learner.wakes(day + 1, 0);
            assert!(learner.is_due(&sets::FOLLOW));
            assert_eq!(learner.clock.days_ago(evening), 1);
        }
    }
}

#[test]
fn a_skill_that_is_known_better_rests_longer() {
    let rest_after = |days: &[i64]| {
        let mut learner = Learner::new();
        for &day in days {
            learner.wakes(day, 9);
            learner.drills(&sets::FOLLOW, 1.0, &[]);
        }
        let mut day = 10;
        while !learner.is_due(&sets::FOLLOW) {
            day += 1;
            learner.wakes(day, 9);
        }
        day - 10
    };
    assert!(1 < rest_after(&[10]) && rest_after(&[10]) < rest_after(&[6, 10]));
}

#[test]
fn a_known_skill_comes_round_before_the_exam_and_a_past_date_changes_nothing() {
    let mut learner = Learner::new();
    for day in [0, 3, 13] {
        learner.wakes(day, 9);
        learner.drills(&sets::FOLLOW, 1.0, &[]);
    }
    learner.wakes(14, 9);
    assert_eq!(learner.reasons(), [Reason::New]);
    for topic in exam_topics::chosen(&mut learner.store) {
        if topic != "first-follow" {
            exam_topics::toggle(&topic, &mut learner.store);
        }
    }
    learner.sets_exam("tomorrow");
    let mut things = learner.things();
    things.retain(|thing| thing.reason == Reason::BeforeExam);
    assert_eq!(
        things.iter().map(skill_of).collect::<Vec<_>>(),
        ["nullable", "first", "follow"]
    );
    learner.wakes(16, 9);
    assert_eq!(learner.reasons(), [Reason::New]);
}

#[test]
fn a_fortnight_of_study_in_two_time_zones() {
    const MISSED: [i64; 3] = [3, 8, 9];
    const MOST_SKILLS_A_DAY: usize = 20;
    for place in PLACES {
        let mut learner = Learner::living_in(place);
        let mut dice = Dice::new(1, place.0, 1);
        learner.sets_exam("in 14 days");
        let mut first_days = BTreeMap::new();
        let mut failed = BTreeSet::new();
        for day in (0..14).filter(|day| !MISSED.contains(day)) {
            learner.wakes(day, 7);
            let listed: BTreeSet<_> = learner.things().iter().map(skill_of).collect();
            if !MISSED.contains(&(day - 1)) {
                assert!(
                    failed.is_subset(&listed),
                    "day {day}: {failed:?} {listed:?}"
                );
            }
            failed.clear();

            // The learner studies at night, and stops at the first new thing.
            learner.wakes(day, 22);
            let mut worked = BTreeSet::new();
            for answers in 0.. {
                assert!(answers < 2 * MOST_SKILLS_A_DAY, "day {day}");
                let thing = learner.things().remove(0);
                let is_failure = dice.percent(20);
                learner.does(&thing, if is_failure { 0.0 } else { 1.0 });
                worked.insert(skill_of(&thing));
                first_days.entry(skill_of(&thing)).or_insert(day);
                if is_failure {
                    failed.insert(skill_of(&thing));
                }
                if thing.reason == Reason::New {
                    break;
                }
            }
            assert!(worked.len() <= MOST_SKILLS_A_DAY, "day {day}: {worked:?}");
        }
        for kind in KINDS.iter().filter(|kind| !kind.topics.is_empty()) {
            assert!(first_days.contains_key(kind.ask), "{}", kind.ask);
        }
        assert!(first_days.values().any(|&day| day >= 12));
    }
}

#[test]
fn every_part_of_the_bank_has_another_like_it() {
    let learner = Learner::new();
    let mut tried: Vec<(&str, Option<LrMethod>)> = Vec::new();
    for exercise in bank::exercises() {
        for (part, question) in exercise.questions.iter().enumerate() {
            let drill = another_like(exercise, part, None, &learner.store, &learner.clock);
            if drill.method.is_none() || tried.contains(&(drill.kind.ask, drill.method)) {
                continue;
            }
            tried.push((drill.kind.ask, drill.method));
            let fresh = Order::new(drill, &learner.store).draw(1, &Limits::default());
            let fresh = fresh.unwrap_or_else(|| panic!("{} {:?}", drill.kind.ask, drill.method));
            assert_eq!(fresh.questions[0].kind, question.kind);
        }
    }
    assert!(tried.contains(&("lr-automaton", Some(LrMethod::Lr1))));
}

#[test]
fn an_exam_date_is_read_in_many_forms() {
    let clock = Learner::new().clock;
    let read = |typed| ExamDate::read(typed, None, &clock);
    let forms = [
        "2028-01-15",
        "15/1",
        " 15.01.28 ",
        "15/1/2028",
        "15 Jan",
        "January 15th, 2028",
        "in 117 days",
    ];
    for typed in forms {
        assert_eq!(
            read(typed).unwrap().unwrap().date,
            date(2028, 1, 15),
            "{typed}"
        );
    }
    assert_eq!(read("20/9").unwrap().unwrap().date, date(2027, 9, 20));
    assert_eq!(read("in a week").unwrap().unwrap().date, date(2027, 9, 27));
    assert_eq!(read("None").unwrap(), None);
    let faults = [
        ("1/15", "no month 15"),
        ("31/4", "has no day 31"),
        ("2027-09-19", "past"),
        ("in 99999999999 weeks", "five years"),
        ("9999-12-31", "five years"),
        ("in -3 days", "Write a date"),
        ("7", "Write a date"),
        ("è/ù", "Write a date"),
    ];
    for (typed, cause) in faults {
        assert!(read(typed).unwrap_err().message.contains(cause), "{typed}");
    }
}

#[test]
fn the_exam_date_is_saved_exported_and_cleared() {
    let home = tempfile::TempDir::new().unwrap();
    let open = || Store::open(Some(home.path().to_owned()));
    let mut learner = Learner::new();
    learner.sets_exam("15/1");
    open().import(learner.store.export().as_bytes()).unwrap();
    assert!(open().settings.exam.is_some());
    assert_eq!(open().settings.exam, learner.store.settings.exam);
    open().set_exam(None);
    assert_eq!(open().settings.exam, None);

    let file = home.path().join("settings.toml");
    std::fs::write(&file, "exam_date = 2028-01-15").unwrap();
    assert_eq!(open().settings.exam.unwrap().date, date(2028, 1, 15));
    std::fs::write(&file, "exam_date = \"soon\"").unwrap();
    assert!(open().troubles()[0].contains("not a date"));
}
