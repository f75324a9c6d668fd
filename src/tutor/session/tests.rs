//! The rules of tutoring, with no terminal.

use super::{Clock, Gaps, MarkedAnswer, Session};
use crate::lesson::Conventions;
use crate::theory::limits::Limits;
use crate::tutor::store::Store;
use crate::tutor::{Exercise, Marked, Mistake, Verdict};
use std::sync::Arc;
use std::time::{Duration, Instant};
use tempfile::TempDir;

const FILE: &str = r#"
format = 1
title = "Three parts"
grammar = "S -> A b\nA -> a | eps"

[[question]]
id = "a"
ask = "nullable"
points = 1

[[question]]
id = "b"
ask = "first"
points = 2

[[question]]
id = "c"
ask = "follow"
points = 4
"#;

const NULLABLE: &str = "{A}";
const FIRST_WITH_A_SLIP: &str = "S = {a, b, $}\nA = {a, eps}";
const FIRST: &str = "S = {a, b}\nA = {a, eps}";
const FOLLOW: &str = "S = {$}\nA = {b}";

const EXERCISE: &str = "three@00000000";
const EXAM: &str = "exam@00000000";

struct TestStudent {
    session: Session,
    store: Store,
    home: TempDir,
}

impl TestStudent {
    fn opening(id: &str) -> Self {
        let exercise = Arc::new(Exercise::parse(id, FILE).unwrap());
        Self::in_home(exercise, TempDir::new().unwrap())
    }

    fn in_home(exercise: Arc<Exercise>, home: TempDir) -> Self {
        let mut store = Store::open(Some(home.path().to_owned()));
        let session = Session::open(exercise, &mut store);
        Self {
            session,
            store,
            home,
        }
    }

    /// Nothing more is saved, as if dotto were killed.
    fn after_a_restart(self) -> Self {
        Self::in_home(self.session.exercise().clone(), self.home)
    }

    fn marks(&self) -> Vec<Marked> {
        let exercise = self.session.exercise();
        exercise
            .mark(
                self.session.answers(),
                Conventions::default(),
                &Limits::default(),
            )
            .unwrap()
    }

    fn checks(&mut self, part: usize, answer: &str) {
        self.session.write(part, answer.to_owned());
        let checked = MarkedAnswer {
            answer: answer.to_owned(),
            marked: self.marks().remove(part),
        };
        self.session.take_mark(part, checked, &mut self.store);
    }

    fn takes_a_hint(&mut self, part: usize) {
        let ladder = ["rule", "place", "step"].map(str::to_owned);
        self.session.take_hint(part, &ladder, &mut self.store);
    }

    /// The hints and the solution of the latest attempt on record.
    fn help_on_record(&self) -> (u8, bool) {
        let attempt = self.store.attempts().last().unwrap();
        (attempt.hints, attempt.solution)
    }
}

#[test]
fn hints_and_the_solution_still_count_after_a_restart() {
    let mut student = TestStudent::opening(EXERCISE);
    for _ in 0..3 {
        student.takes_a_hint(0);
    }
    student.session.open_solution(0, &mut student.store);
    let mut student = student.after_a_restart();
    student.checks(0, NULLABLE);
    assert_eq!(student.help_on_record(), (3, true));
}

#[test]
fn help_counts_for_its_own_part_only() {
    let mut student = TestStudent::opening(EXERCISE);
    student.takes_a_hint(0);
    student.checks(1, FIRST);
    assert_eq!(student.help_on_record(), (0, false));
}

#[test]
fn help_counts_until_the_part_is_solved() {
    let mut student = TestStudent::opening(EXERCISE);
    student.takes_a_hint(0);
    student.checks(0, "{S}");
    student.takes_a_hint(0);
    student.checks(0, NULLABLE);
    let mut hints: Vec<u8> = student
        .store
        .attempts()
        .iter()
        .map(|attempt| attempt.hints)
        .collect();
    hints.sort_unstable();
    assert_eq!(hints, [1, 2]);

    // Reading the solution of a solved part is not held against a later try.
    student.session.open_solution(0, &mut student.store);
    let mut student = student.after_a_restart();
    student.checks(0, "A");
    let again = student
        .store
        .attempts()
        .iter()
        .find(|attempt| attempt.answer == "A")
        .unwrap();
    assert_eq!((again.hints, again.solution), (0, false));
}

#[test]
fn hints_climb_and_start_again_after_a_mark() {
    let mut student = TestStudent::opening(EXERCISE);
    student.takes_a_hint(0);
    assert_eq!(student.session.parts()[0].hints, ["rule"]);
    for _ in 0..3 {
        student.takes_a_hint(0);
    }
    assert_eq!(student.session.parts()[0].hints, ["rule", "place", "step"]);
    student.checks(0, "{S}");
    student.takes_a_hint(0);
    assert_eq!(student.session.parts()[0].hints, ["rule"]);
}

#[test]
fn a_first_wrong_try_is_told_where_and_the_next_is_told_what() {
    let told = |student: &TestStudent| {
        let part = &student.session.parts()[0];
        let marked = &part.last_marked.as_ref().unwrap().marked;
        (marked.told(part.disclosure), marked.feedback.clone())
    };
    let mut student = TestStudent::opening(EXERCISE);
    student.checks(0, "none");
    assert_eq!(told(&student).0, ["A member is missing."]);
    student.checks(0, "none");
    assert_eq!(told(&student).0, ["A member is missing."]);

    let mut student = student.after_a_restart();
    student.checks(0, "{}");
    let (shown, all) = told(&student);
    assert_eq!(shown, all);
    assert_ne!(shown, ["A member is missing."]);

    let mut student = TestStudent::opening(EXERCISE);
    student.takes_a_hint(0);
    student.checks(0, "none");
    assert_eq!(told(&student).0, all);
}

#[test]
fn a_blank_unreadable_or_repeated_answer_is_no_attempt() {
    let mut student = TestStudent::opening(EXERCISE);
    student.checks(0, "");
    student.checks(0, "{Z}");
    assert!(student.store.attempts().is_empty());
    student.checks(0, "{S}");
    student.checks(0, "{S}");
    assert_eq!(student.store.attempts().len(), 1);
}

#[test]
fn the_best_answer_of_each_part_earns_its_points() {
    let mut student = TestStudent::opening(EXERCISE);
    student.checks(0, NULLABLE);
    student.checks(0, "{S}");
    student.checks(1, FIRST_WITH_A_SLIP);
    student.checks(2, FOLLOW);
    assert_eq!(student.session.points_earned(), 6.2);
    let student = student.after_a_restart();
    assert_eq!(student.session.points_earned(), 6.2);
    assert_eq!(student.session.part_to_do(), 1);
    assert_eq!(student.session.answer(0), "{S}");
}

#[test]
fn a_mark_is_current_until_the_answer_changes() {
    let mut student = TestStudent::opening(EXERCISE);
    student.checks(0, NULLABLE);
    assert!(student.session.current_mark(0).is_some());
    student.session.write(0, "{S}".to_owned());
    assert!(student.session.current_mark(0).is_none());
}

#[test]
fn reopening_a_past_attempt_keeps_what_was_being_written() {
    let mut student = TestStudent::opening(EXERCISE);
    student.checks(0, "{S}");
    student.session.write(0, "{A, ".to_owned());
    student.session.save(&mut student.store);
    let attempt = student.store.attempts()[0].clone();
    let exercise = student.session.exercise().clone();
    let session = Session::open_with(exercise, 0, &attempt, &mut student.store);
    assert_eq!(session.answer(0), "{S}");
    let other = student
        .store
        .next_version(&format!("answer/{EXERCISE}/a"), "{S}");
    assert_eq!(other.as_deref(), Some("{A, "));
}

#[test]
fn an_exam_is_scaled_to_thirty_and_recorded_once() {
    let mut student = TestStudent::opening(EXAM);
    student.session.write(0, NULLABLE.to_owned());
    student.session.write(1, FIRST_WITH_A_SLIP.to_owned());
    assert_eq!(student.session.part_to_do(), 2);
    let marks = student.marks();
    let result = student.session.hand_in(marks, &mut student.store);

    // 2.2 of 7 points.
    assert_eq!(result.mark, 9.4);
    let verdicts: Vec<Verdict> = result.parts.iter().map(|part| part.verdict).collect();
    assert_eq!(verdicts, [Verdict::Right, Verdict::Wrong, Verdict::Blank]);
    assert_eq!(result.parts[2].worth, 4);
    assert_eq!(student.store.attempts().len(), 2);

    let mut student = student.after_a_restart();
    assert!(student.session.is_over() && !student.session.is_being_sat());
    let marks = student.marks();
    assert_eq!(student.session.hand_in(marks, &mut student.store).mark, 9.4);
    assert_eq!(student.store.attempts().len(), 2);
}

#[test]
fn the_skills_to_practise_go_by_points_lost() {
    let mut student = TestStudent::opening(EXAM);
    student.session.write(1, FIRST.to_owned());
    student.session.write(2, "S = {}\nA = {b}".to_owned());
    let marks = student.marks();
    let follow_lost = 4.0 * (1.0 - marks[2].score());
    let result = student.session.hand_in(marks, &mut student.store);

    let [follow, nullable] = &result.weaknesses[..] else {
        panic!("the right part is no weakness, and the blank one is");
    };
    assert_eq!(
        (follow.drill.kind.ask, follow.lost),
        ("follow", follow_lost)
    );
    assert_eq!(follow.mistakes, [Mistake::EndMissing]);
    assert_eq!(follow.drill.mistake, Some(Mistake::EndMissing));
    assert_eq!((nullable.drill.kind.ask, nullable.lost), ("nullable", 1.0));
    assert_eq!(nullable.parts, [0]);
}

#[test]
fn the_clock_leaves_out_the_time_for_which_dotto_was_stopped() {
    let start = Instant::now();
    let mut clock = Clock::starting(start);
    let readings = [900, 1_100, 2_000, 602_500, 603_000];
    let seconds = readings.map(|after| clock.read(start + Duration::from_millis(after)));
    assert_eq!(seconds, [0, 1, 1, 0, 1]);
}

#[test]
fn a_paper_in_older_saved_work_keeps_its_time() {
    let mut student = TestStudent::opening(EXAM);
    let saved = r#"{"seconds_allowed":4560,"seconds_used":2,"mark":null}"#;
    student.store.keep(&format!("sitting/{EXAM}"), saved);
    let session = Session::open(student.session.exercise().clone(), &mut student.store);
    assert_eq!(session.sitting().unwrap().seconds_left(), 4558);
    assert!(session.sitting().unwrap().begun > 0);
}

#[test]
fn the_gaps_do_not_tell_which_states_are_reachable() {
    let file = r#"
        format = 1
        automaton = "a\n->p q\n*q p\nr p"
        question = [{ id = "1", ask = "partition" }]
    "#;
    let exercise = Exercise::parse(EXAM, file).unwrap();
    for (answer, faults) in [("{p} {q}", 0), ("{p, r} {q}", 0), ("{p, r}", 0), ("{z}", 1)] {
        let answers = [("1".to_owned(), answer.to_owned())].into();
        let gaps = Gaps::of(
            &exercise,
            &answers,
            Conventions::default(),
            &Limits::default(),
        );
        assert_eq!(gaps.unwrap().unreadable.len(), faults, "{answer}");
    }
}

#[test]
fn the_gaps_of_a_paper_give_no_verdict_away() {
    let mut student = TestStudent::opening(EXAM);
    student.session.write(0, "{Z}".to_owned());
    student.session.write(1, FIRST_WITH_A_SLIP.to_owned());
    let session = &student.session;
    let gaps = Gaps::of(
        session.exercise(),
        session.answers(),
        Conventions::default(),
        &Limits::default(),
    )
    .unwrap();
    assert_eq!(
        gaps,
        Gaps {
            blank: vec!["c".to_owned()],
            unreadable: vec!["a".to_owned()]
        }
    );
}

#[test]
fn an_exam_has_two_minutes_a_point_and_its_clock_is_saved() {
    let mut student = TestStudent::opening(EXAM);
    student.session.pass_time(3, &mut student.store);
    student.session.pass_time(3, &mut student.store);
    let mut student = student.after_a_restart();
    assert_eq!(
        student.session.sitting().unwrap().seconds_left(),
        7 * 120 - 6
    );
    student.session.pass_time(7 * 120 - 7, &mut student.store);
    assert!(!student.session.is_over());
    student.session.pass_time(1, &mut student.store);
    assert!(student.session.is_over() && student.session.is_being_sat());
}
