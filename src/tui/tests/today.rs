//! Today, through the screens.

use super::Student;
use crate::figure::Glyphs;
use crossterm::event::{Event, KeyCode};

const NEXT: u8 = 12;
const ANOTHER: u8 = 10;

fn pressing(mut student: Student, function_key: u8) -> Student {
    student
        .app
        .update(Event::Key(KeyCode::F(function_key).into()));
    student
}

fn header(student: &Student) -> String {
    student.sees(80, 24).lines().next().unwrap().to_owned()
}

fn after_a_mistake() -> Student {
    Student::at_home().keys("\nno\n").reading("✗")
}

#[test]
fn a_week_before_the_exam() {
    // The date itself is out of sight, or else replaced, since it depends on the day of the test.
    let student = after_a_mistake().keys("⎋Din 7 days\n↑");
    let date = student.app.context.store.settings.exam.unwrap().date;
    let home = (student.sees(80, 24) + "\n" + &student.sees(140, 40))
        .replace(&date.to_string(), "YYYY-MM-DD");
    // Under a full list for today, the last topics need a scroll on a small screen.
    assert!(student.sees(80, 24).contains("LR(1) and LALR(1) parsing"));
    assert!(student.sees(140, 40).contains("Whole exam papers"));
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("today_at_home", home);
    });
    student.keys("↓↓↓↓↓\n").snapshot("today");
}

#[test]
fn the_exam_date_is_set_refused_changed_and_cleared() {
    let student = Student::at_home()
        .keys("D31/2/2099\n")
        .reading("February 2099 has no day 31.")
        .keys("⎋Dtomorrow\n")
        .reading("The exam is tomorrow.")
        .keys("D\n")
        .reading("The exam is tomorrow.")
        .keys("Din 2 weeks\n")
        .reading("14 days are left")
        .keys("Dnone\n");
    assert!(!student.sees(140, 40).contains("days are left"));
}

#[test]
fn the_ways_on_are_offered_once_a_part_is_marked() {
    let offers = |student: &Student| {
        let screen = student.sees(80, 24);
        screen.contains("F12 next") && screen.contains("F10 another")
    };
    assert!(!offers(&Student::at_home().keys("\n")));
    assert!(offers(&after_a_mistake()));
    assert!(offers(&Student::at_home().keys("\nyes\n")));
}

#[test]
fn going_on_never_comes_straight_back_and_piles_up_no_screens() {
    let mut student = pressing(Student::at_home(), NEXT).keys("no\n");
    let mut seen = vec![header(&student)];
    for _ in 0..6 {
        student = pressing(student, NEXT);
        assert!(!seen.contains(&header(&student)), "{seen:?}");
        seen.push(header(&student));
    }
    assert!(seen[1].contains("level 1"), "{seen:?}");
    student
        .keys("⎋")
        .reading("Topics")
        .reading("went wrong today");
}

#[test]
fn another_is_fresh_and_keeps_the_method_and_what_was_typed() {
    let student = Student::opening(Some("brackets-lr0"), Glyphs::Unicode).keys("⇟s9");
    let student = pressing(student, ANOTHER)
        .reading("level 1")
        .reading("LR(0)");
    let first = student.sees(140, 40);
    let student = pressing(student, ANOTHER).reading("LR(0)");
    assert_ne!(student.sees(140, 40), first);
    student.keys("⎋/brackets-lr0\n⇟").reading("s9");
}

#[test]
fn an_exam_has_no_way_on_and_enter_resumes_it_from_home() {
    let student = Student::at_home().keys("⇥↑↑↑\n\n").reading(" left");
    let student = pressing(pressing(student, NEXT), ANOTHER).reading("Mock exam, level 1");
    student
        .keys("⎋⎋")
        .reading("▸ Resume")
        .keys("\n")
        .reading("Mock exam, level 1");
}
