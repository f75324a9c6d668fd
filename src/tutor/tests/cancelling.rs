//! Work that is called off stops, and never comes out as a verdict.

use super::exercise;
use crate::figure::Glyphs;
use crate::figure::terminal::TextPage;
use crate::lesson::{Conventions, Expected, Refusal};
use crate::theory::limits::{Limits, Stopped};
use crate::tutor::generate::{Drill, paper};
use crate::tutor::kinds::KINDS;
use crate::tutor::sheet::{self, Printed};
use crate::tutor::{Answers, Exercise, Verdict, quiz};

fn cancelled() -> Limits {
    let limits = Limits::default();
    limits.cancel();
    limits
}

fn normal_form() -> Exercise {
    exercise(r#"grammar = "S -> a S b | eps""#, &[r#"ask = "cnf""#])
}

fn is_cancelled<T>(outcome: Result<T, Refusal>) -> bool {
    matches!(outcome, Err(Refusal::Stopped(Stopped::Cancelled)))
}

#[test]
fn setting_and_marking_an_exercise_stop() {
    let exercise = normal_form();
    let blank = Answers::new();
    let conventions = Conventions::default();
    assert!(is_cancelled(exercise.task(
        0,
        &blank,
        conventions,
        &cancelled()
    )));
    assert!(is_cancelled(exercise.task_or_model(
        0,
        &blank,
        conventions,
        &cancelled()
    )));
    assert!(is_cancelled(exercise.mark(
        &blank,
        conventions,
        &cancelled()
    )));
    assert!(is_cancelled(exercise.model_answers(&cancelled())));
}

#[test]
fn a_cancelled_marking_gives_no_verdict_and_no_hint() {
    let task = normal_form()
        .task(
            0,
            &Answers::new(),
            Conventions::default(),
            &Limits::default(),
        )
        .unwrap();
    for answer in [task.model.as_str(), "S -> a", "->", ""] {
        assert_eq!(
            task.mark(answer, &cancelled()).err(),
            Some(Stopped::Cancelled)
        );
        assert_eq!(task.hints(answer, &cancelled()), Err(Stopped::Cancelled));
    }
}

#[test]
fn drawing_an_exercise_or_a_paper_stops() {
    for &kind in KINDS {
        let drawn = Drill::new(kind, 3).exercise(1, &cancelled());
        assert_eq!(drawn.err(), Some(Stopped::Cancelled));
    }
    assert_eq!(
        paper::paper(&[], 3, 1, &cancelled()).err(),
        Some(Stopped::Cancelled)
    );
}

#[test]
fn writing_a_sheet_stops() {
    for printed in [Printed::Questions, Printed::Solutions] {
        let mut page = TextPage {
            out: Vec::new(),
            glyphs: Glyphs::Unicode,
            colour: false,
            width: 80,
        };
        assert!(sheet::write(&normal_form(), &mut page, printed, &cancelled()).is_err());
    }
}

#[test]
fn a_cancelled_quiz_gives_no_judgement() {
    let judged = quiz::mark(&Expected::Number(2), "2", &cancelled());
    assert_eq!(judged.err(), Some(Stopped::Cancelled));
}

#[test]
fn a_task_is_marked_under_the_limits_of_the_marking_and_not_those_of_its_setting() {
    for &kind in KINDS {
        let drawn = Drill::new(kind, 1)
            .exercise(0, &Limits::default())
            .unwrap()
            .unwrap();
        let setting = Limits::default();
        let task = drawn
            .task(0, &Answers::new(), Conventions::default(), &setting)
            .unwrap();
        setting.cancel();
        let marked = task.mark(&task.model, &Limits::default()).unwrap();
        assert_eq!(marked.verdict, Verdict::Right, "{}", kind.ask);
    }
}
